import {
  last,
  monthName,
  numberOf,
  recordMaker,
  unique,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
} from '../kit';
import { batchesOf, type Batch, type BatchMember, type PayRecord, type Posting } from './batches';
import { USA } from './codes';
import { COMPONENTS } from './earnable';
import { phoneParts } from './membership';
import type { Monthly, MonthlyFacts } from './monthly-entries';
import { monthlyRecords } from './monthly-records';
import { contractEnd } from './salary';
import type { Line } from './settings';

const record = recordMaker(monthlyRecords);

const NHRS_FUND = '001';
const [SCHEDULED, UNSCHEDULED] = ['3319', '3414'];
const [NORMAL, ADJUSTMENT] = ['2544', '2547'];
const [EMPLOYEE_CURRENT, ADDITIONAL_ANNUITY] = ['501', '503'];
const [HOME, MAIN] = ['2203', '2016'];

const COMPONENT_TYPES = { basePay: 'Base Pay', compOverBase: 'Comp Over Base Pay', extraDuty: 'Extra Duty Pay' };

const flag = (set: boolean): string => (set ? '1' : '0');

function contract({ contractBegin, contractSalary, frequency, jobShare }: MonthlyFacts): AgencyRecord[] {
  if (contractBegin === undefined) return [];
  const terms = { contractBegin, contractEnd: contractEnd(contractBegin), contractSalary: numberOf(contractSalary) };
  const jobShareFlag = flag(jobShare !== undefined);
  // What a 1 would do to later periods is not known, so each period carries its own contract.
  return [record('contract', { ...terms, frequency, jobShareFlag, jobShare, applyToSubsequent: '0' })];
}

const contribution = (contributionType: string, preTax: number, postTax: number): AgencyRecord[] =>
  preTax === 0 && postTax === 0
    ? []
    : [record('contribution', { contributionType, preTax: preTax || undefined, postTax: postTax || undefined })];

function payPeriod({ posting, normal }: PayRecord, number: string): AgencyRecord {
  const { facts, amounts } = posting;
  const { begin, end, payDate, subGroup, employmentType } = facts;
  const children = [
    ...contract(facts),
    ...contribution(EMPLOYEE_CURRENT, amounts.preTax, amounts.postTax),
    ...contribution(ADDITIONAL_ANNUITY, amounts.annuityPreTax, amounts.annuityPostTax),
    ...COMPONENTS.filter((name) => amounts[name] !== 0).map((name) =>
      record('salary', { component: COMPONENT_TYPES[name], amount: amounts[name] }),
    ),
  ];
  const values = {
    number,
    begin,
    end,
    payDate,
    subGroup,
    recordType: normal ? NORMAL : ADJUSTMENT,
    annualBase: numberOf(facts.annualBase),
    employmentType,
    final: flag(facts.final !== undefined),
  };
  // NHRS keeps a Normal record that was adjusted to nothing, so the ledger must remember it too.
  const told: Posting = { ...posting, removes: undefined };
  return record('payPeriod', values, { children, postings: [told] });
}

/** The row that says how to reach a new hire. NHRS needs that for nobody else. */
export const contactLine = ({ hired }: BatchMember): Line | undefined =>
  hired?.facts.hire === 'new'
    ? (hired.paid?.lines.findLast((line) => line.address_1) ?? hired.paid?.lines.at(-1))
    : undefined;

function contact(line: Line, effectiveDate: string): AgencyRecord[] {
  const { city, state, zip, country = USA, email } = line;
  // DRS has no second address line.
  const line1 = [line.address_1, line.address_2].filter(Boolean).join(' ');
  const phone = phoneParts(line.phone ?? '');
  return [
    record('address', { addressType: HOME, line1, city, state, zip, country, effectiveDate }),
    ...(phone ? [record('phone', { phoneType: MAIN, countryCode: '1', ...phone })] : []),
    ...(email === undefined ? [] : [record('email', { emailType: MAIN, email })]),
  ];
}

/** The employer numbers pay periods as it likes. Ours count through the batch, with the adjustments last. */
function numbering({ members }: Batch): (record: PayRecord) => string {
  const idOf = ({ normal, posting: { facts } }: PayRecord): string =>
    [Number(!normal), facts.begin, facts.end, facts.payDate].join();
  const ids = unique(members.flatMap(({ records }) => records.map(idOf))).sort();
  return (each) => String(ids.indexOf(idOf(each)) + 1);
}

function batchFile(batch: Batch, context: FileContext<Monthly>): AgencyFile {
  const { scheduled, fiscalYear, members } = batch;
  const { employer, period, sequence, settings } = context;
  const periodNumberOf = numbering(batch);
  const children = members.map((member) => {
    const { ssn, facts, records, hired } = member;
    const line = contactLine(member);
    const flags = { newHire: flag(hired?.facts.hire === 'new'), reHire: flag(hired?.facts.hire === 'rehire') };
    const parts = [
      ...records.map((each) => payPeriod(each, periodNumberOf(each))),
      ...(line ? contact(line, facts.hireDate) : []),
    ];
    return record('member', { ...facts, ssn, ...flags }, { children: parts });
  });
  const header = {
    employerId: employer.id,
    fundId: NHRS_FUND,
    reportEndDate: last(members.flatMap(({ records }) => records.map(({ posting }) => posting.facts.end)).sort()),
    batchName: `${monthName(period).slice(0, 3).toUpperCase()} ${period.slice(0, 4)}${scheduled ? '' : ' UNSCHEDULED'}`,
    batchNumber: scheduled ? settings.batches[period]?.number.toString() : undefined,
    batchType: scheduled ? SCHEDULED : UNSCHEDULED,
    fiscalYear: String(fiscalYear),
  };
  const name = `NHRS_${employer.id}_${period}${scheduled ? '' : `_unscheduled_FY${fiscalYear}_${sequence}`}.xml`;
  return { name, layout: 'monthly', records: [record('batch', header, { children })] };
}

export const monthlyFiles = (postings: readonly Posting[], context: FileContext<Monthly>): AgencyFile[] =>
  batchesOf(postings, context).map((batch) => batchFile(batch, context));
