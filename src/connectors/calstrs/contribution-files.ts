import {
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
import type { Contributions } from './contribution-entries';
import { envelope, envelopeRecords, fileName, formatOf } from './formats';
import { matchOf } from './membership';
import type { Settings } from './settings';

const money = (label: string, ...aliases: string[]) => ({ label, type: 'money', signed: true, aliases }) as const;

/** Every field of both formats. A layout places those that it has. */
const detailFields = {
  ssn: { ...SSN_FIELD, required: false },
  clientId: { label: 'Client ID', type: 'digits' },
  ...NAME_FIELDS,
  middleName: { label: 'Middle Name', type: 'text', column: 'middle_name' },
  middleInitial: { label: 'Middle Initial', type: 'text', column: 'middle_name' },
  transactionType: { label: 'Transaction Type', type: 'text' },
  memberCode: { label: 'Member Code', type: 'text' },
  programMemberCode: { label: 'Benefit Program Member Code', type: 'text' },
  account: { label: 'Account', type: 'text' },
  tier: { label: 'Benefit Structure', type: 'text', aliases: ['Tier'], column: 'tier' },
  assignmentCode: { label: 'Assignment Code', type: 'text', column: 'assignment_code' },
  timeBase: { label: 'Time Base', type: 'text', column: 'time_base' },
  serviceType: { label: 'Service Type', type: 'text' },
  classificationCode: { label: 'Classification Code', type: 'text', column: 'classification_code' },
  baseHours: {
    label: 'Base Hours',
    type: 'number',
    aliases: ['Full Time Base Hours for Position'],
    column: 'full_time_hours',
  },
  payRate: { label: 'Pay Rate', type: 'money', aliases: ['Annualized Pay Rate'], column: 'pay_rate' },
  payCode: { label: 'Pay Code', type: 'text' },
  contributionCode: { label: 'Contribution Code', type: 'text' },
  rateDigits: { label: 'Contribution Rate', type: 'digits', aliases: ['Member Contribution Rate'] },
  memberRate: { label: 'Member Percentage', type: 'text' },
  employerRate: { label: 'Employer Percentage', type: 'text' },
  serviceStart: { label: 'Service Period Start', type: 'date', column: 'period_start' },
  serviceEnd: { label: 'Service Period End', type: 'date', column: 'period_end' },
  payDate: { label: 'Pay Schedule Date', type: 'date', aliases: ['Pay Date'] },
  payPeriodEnd: { label: 'Pay Period End Date', type: 'date' },
  earnings: money('Earnings'),
  base: money('Earnings Under the Cap'),
  member: money('Member Contribution', 'Employee Contribution', 'Contribution Amount'),
  employer: money('Employer Contribution'),
} as const;

type Field = keyof typeof detailFields;

function recordsNeeding(...needed: Field[]): RecordTypes {
  const fields = Object.entries(detailFields).map(
    ([name, field]) => [name, { ...field, required: ['earnings', 'member', ...needed].includes(name) }] as const,
  );
  return { ...envelopeRecords, detail: { within: 'unit', fields: Object.fromEntries(fields) } };
}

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
