import {
  field,
  NAME_FIELDS,
  numberOf,
  recordMaker,
  SSN_FIELD,
  type AgencyFile,
  type Context,
  type FileContext,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { isRetired } from './codes';
import type { Contributions } from './contribution-types';
import { envelope, fileName, formatOf, recordsAround } from './formats';
import { matchOf } from './membership';
import type { Settings } from './settings';

/** Every field of both formats. A layout places those that it has. */
const detailFields = {
  ssn: { ...SSN_FIELD, required: false },
  clientId: field.digits('Client ID'),
  ...NAME_FIELDS,
  middleName: field.text('Middle Name', { column: 'middle_name' }),
  middleInitial: field.text('Middle Initial', { column: 'middle_name' }),
  transactionType: field.text('Transaction Type'),
  memberCode: field.text('Member Code'),
  programMemberCode: field.text('Benefit Program Member Code'),
  account: field.text('Account'),
  tier: field.text('Benefit Structure', { aliases: ['Tier'], column: 'tier' }),
  assignmentCode: field.text('Assignment Code', { column: 'assignment_code' }),
  timeBase: field.text('Time Base', { column: 'time_base' }),
  serviceType: field.text('Service Type'),
  classificationCode: field.text('Classification Code', { column: 'classification_code' }),
  baseHours: field.number('Base Hours', { aliases: ['Full Time Base Hours for Position'], column: 'full_time_hours' }),
  payRate: field.money('Pay Rate', { aliases: ['Annualized Pay Rate'], column: 'pay_rate' }),
  payCode: field.text('Pay Code'),
  contributionCode: field.text('Contribution Code'),
  rateDigits: field.digits('Contribution Rate', { aliases: ['Member Contribution Rate'] }),
  memberRate: field.text('Member Percentage'),
  employerRate: field.text('Employer Percentage'),
  serviceStart: field.date('Service Period Start', { column: 'period_start' }),
  serviceEnd: field.date('Service Period End', { column: 'period_end' }),
  payDate: field.date('Pay Schedule Date', { aliases: ['Pay Date'] }),
  payPeriodEnd: field.date('Pay Period End Date'),
  earnings: field.money('Earnings', { signed: true }),
  base: field.money('Earnings Under the Cap', { signed: true }),
  member: field.money('Member Contribution', {
    signed: true,
    aliases: ['Employee Contribution', 'Contribution Amount'],
  }),
  employer: field.money('Employer Contribution', { signed: true }),
} as const;

type Field = keyof typeof detailFields;

const recordsNeeding = (...needed: Field[]): RecordTypes =>
  recordsAround('detail', { fields: detailFields }, ['earnings', 'member', ...needed]);

const SERVICE: Field[] = ['assignmentCode', 'payRate', 'serviceStart', 'serviceEnd'];

export const f496Records = recordsNeeding('ssn', 'memberCode', 'payCode', 'contributionCode', ...SERVICE);
export const vdfRecords = recordsNeeding('ssn');
export const contributionFileRecords = recordsNeeding('transactionType', 'programMemberCode', ...SERVICE);

const record = recordMaker({ detail: { fields: detailFields } });

const PROGRAM_MEMBER_CODES: Record<string, string | undefined> = { DB: 'DB1', CB: 'CB1', ALTERNATIVE: 'CB2' };

const TIME_BASES: Record<string, string | undefined> = {
  daily: 'PTDL',
  substitute: 'SUBS',
  'reduced-workload': 'RWPM',
};

const [MEMBER, NONMEMBER] = ['1', '2'];
const [RETIREE_ASSIGNMENT, NO_CONTRIBUTION, ANNUALIZED] = ['61', '0', '0'];

/** A line's codes in both formats. Those that the job aids do not give come from the extract or the settings. */
export function codesOf(facts: Contributions['facts'], context: Context<Contributions>) {
  const { plan, account, employmentType = '' } = facts;
  const given = context.settings.lineCodes[(account ?? plan) as keyof Settings['lineCodes']] ?? {};
  const retiree = isRetired(plan) && formatOf(context) === 'old';
  return {
    memberCode: plan === 'DB' ? MEMBER : NONMEMBER,
    assignmentCode: retiree ? RETIREE_ASSIGNMENT : (facts.assignmentCode ?? given.assignmentCode),
    payCode: ANNUALIZED,
    contributionCode: account ? given.contributionCode : NO_CONTRIBUTION,
    programMemberCode: given.programMemberCode ?? PROGRAM_MEMBER_CODES[plan],
    timeBase: facts.timeBase ?? TIME_BASES[employmentType],
    serviceType: employmentType === 'trustee' ? 'TRST' : undefined,
  };
}

/** Pay that is told for the first time is Regular, however late. */
function transactionType({ kind, facts }: ReportPosting<Contributions>): string {
  if (kind === 'reversal' || kind === 'replacement') return 'Adjustment';
  return facts.backPay === 'rate change' ? 'Retroactive Pay Rate' : 'Regular';
}

/** Four digits cannot hold 10.205, and CalSTRS takes a blank but not a rounded rate. */
function rateDigits({ account, tier, memberRate = '' }: Contributions['facts']): string | undefined {
  const fits = account === 'DB' && tier === '60' && /\.\d\d$/.test(memberRate);
  return fits ? memberRate.replace('.', '').padStart(4, '0') : undefined;
}

/** The one file of a report: in its old layout, or as a Contribution File. */
export function contributionFiles(
  old: 'f496' | 'vdf',
  postings: readonly ReportPosting<Contributions>[],
  context: FileContext<Contributions>,
): AgencyFile[] {
  const details = postings.map((posting) => {
    const { ssn, facts, amounts } = posting;
    const values = {
      ...facts,
      ...amounts,
      ...codesOf(facts, context),
      ssn,
      clientId: matchOf(ssn, context).clientId,
      middleInitial: facts.middleName?.charAt(0),
      transactionType: transactionType(posting),
      baseHours: numberOf(facts.baseHours),
      payRate: numberOf(facts.payRate),
      rateDigits: rateDigits(facts),
    };
    return record('detail', values, { postings: [posting] });
  });
  const [layout, stem] = formatOf(context) === 'old' ? [old, old.toUpperCase()] : ['contribution-file', 'Contribution'];
  return [{ name: fileName(stem, context), layout, records: envelope(details, context) }];
}
