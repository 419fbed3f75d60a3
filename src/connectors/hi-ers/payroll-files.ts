import {
  field,
  formatDate,
  groupBy,
  last,
  NAME_FIELDS,
  netAmounts,
  recordMaker,
  sortBy,
  SSN_FIELD,
  sum,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { PAY_FIELDS } from './eligible-pay';
import type { Payroll } from './payroll-entries';
import { startOfPeriod } from './periods';

export const payrollRecords = {
  header: {
    fields: {
      fileName: field.text('File Name', { required: true }),
      reportDate: field.date('Pay Period End Date', { required: true, aliases: ['Report Date'] }),
      agency: field.text('Reporting Agency', { required: true, aliases: ['Employer'] }),
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      billingLocation: field.text('Billing Location', { column: 'billing_location' }),
      transType: field.text('ER Trans Type', { required: true, aliases: ['ER Tran Type'] }),
      earningStart: field.date('Earning Period Start Date', { required: true }),
      earningEnd: field.date('Earning Period End Date'),
      paymentDate: field.date('Payment Date'),
      groupCode: field.text('Group Code', { required: true, column: 'plan' }),
      classCode: field.text('Class Code', { required: true, column: 'plan' }),
      taxIndicator: field.text('Normal AS Tax Indicator', { required: true, aliases: ['Normal AS Tax Ind'] }),
      contribution: field.amount('Normal AS Amount'),
      fte: field.number('FTE Percent', { signed: true, column: 'fte' }),
      payRate: field.money('Pay Rate', { signed: true, column: 'pay_rate' }),
      payRateCode: field.text('Pay Rate Code', { column: 'pay_basis' }),
      basePay: field.amount('Base Pay', { aliases: ['100% Basic Rate Pay'], column: 'base_pay' }),
      gross: field.money('Gross Pay', { signed: true }),
      straightPay: field.money('Straight Pay', { signed: true, column: 'straight_pay' }),
      regular: field.amount('Regular Pay Amount'),
      wcPay: field.amount('WC Pay'),
      otherPay: field.amount('Other Pay Amount', { aliases: ['Tier 1 Other Pay Amount'] }),
      nonBasic: field.amount('Differential Pay Amount Recurring', { aliases: ['Non-Basic Rate Pay Amount'] }),
      nonRecurring: field.money('Differential Pay Amount Non-recurring'),
      retroPay: field.money('Retro Pay'),
      hours: field.number('Num of Hours Worked', { signed: true, aliases: ['Hours Worked'], column: 'hours' }),
      standardHours: field.number('Standard Work Hours'),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(payrollRecords);

const [ADJUSTMENT, CURRENT] = ['1', '2'];

const ZERO_FILLED = { nonRecurring: 0, retroPay: 0, standardHours: 0 };

type Posting = ReportPosting<Payroll>;
type Context = FileContext<Payroll>;

/** An off-cycle check that has no supplemental file waits for its period's regular payroll. */
export const awaitsRegularFile = ({ period, facts, told }: Posting, context: Context): boolean =>
  facts.cycle === 'off-cycle' &&
  !told &&
  period === context.period &&
  context.lines.every(({ off_cycle }) => off_cycle);

/** The amounts of postings that share ERS's key fields are netted into one record. */
function detailOf(postings: readonly Posting[], transType: string): AgencyRecord {
  const { ssn, facts } = last(postings);
  const amounts = netAmounts(postings);
  const paid = postings.flatMap((posting) => posting.paid?.lines ?? []).map(({ pay_date }) => pay_date);
  const dates = { earningStart: startOfPeriod(facts.earningEnd), paymentDate: paid.sort().at(-1) };
  const payRateCode = postings.map((posting) => posting.facts.payRateCode).findLast(Boolean);
  const gross = sum(PAY_FIELDS, (field) => amounts[field]);
  return record(
    'detail',
    { ssn, ...facts, ...dates, ...amounts, ...ZERO_FILLED, payRateCode, gross, transType },
    { postings },
  );
}

export function payrollFiles(postings: readonly Posting[], context: Context): AgencyFile[] {
  const { period, employer, sequence, settings } = context;
  // A supplemental file may have gone first, and the regular payroll is then still current.
  const closed = context.toldBy('payroll')?.some((told) => told.period === period && told.facts.cycle === 'regular');
  const isNew = (posting: Posting): boolean => !posting.told && posting.period === period;

  function kindOf(posting: Posting): keyof typeof settings.fileNames {
    if (isNew(posting) && posting.facts.cycle === 'supplemental') return 'supplemental';
    return closed ? 'adjustment' : 'payroll';
  }
  const typeOf = (posting: Posting): string =>
    isNew(posting) && posting.facts.earned === 'current' && kindOf(posting) !== 'adjustment' ? CURRENT : ADJUSTMENT;
  const keyOf = (posting: Posting): string =>
    [posting.ssn, posting.facts.earningEnd, posting.facts.job, typeOf(posting), posting.facts.taxIndicator].join('|');

  function file(kind: keyof typeof settings.fileNames, own: readonly Posting[]): AgencyFile {
    const tokens = new Map([
      ['employer', employer.id],
      ['sequence', String(sequence)],
    ]);
    const name = settings.fileNames[kind].replace(
      /\{(\w+)\}/g,
      (_, token: string) => tokens.get(token) ?? formatDate(period, token),
    );
    const children = [...groupBy(sortBy(own, keyOf), keyOf).values()].map((same) => detailOf(same, typeOf(last(same))));
    const header = record('header', { fileName: name, reportDate: period, agency: employer.id }, { children });
    return { name, layout: 'payroll', records: [header] };
  }
  if (postings.length === 0) return [file('payroll', [])];
  return sortBy(groupBy(postings, kindOf), ([kind]) => kind).map(([kind, own]) => file(kind, own));
}
