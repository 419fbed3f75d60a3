import {
  formatDate,
  groupBy,
  last,
  mapAmounts,
  NAME_FIELDS,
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
import { NOTHING, type Payroll } from './payroll-entries';
import { startOfPeriod } from './periods';

const MONEY = { type: 'money', signed: true } as const;
const KEY = { type: 'text', required: true } as const;

export const payrollRecords = {
  header: {
    fields: {
      fileName: { label: 'File Name', type: 'text', required: true },
      reportDate: { label: 'Pay Period End Date', type: 'date', required: true, aliases: ['Report Date'] },
      agency: { label: 'Reporting Agency', type: 'text', required: true, aliases: ['Employer'] },
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      billingLocation: { label: 'Billing Location', type: 'text', column: 'billing_location' },
      transType: { ...KEY, label: 'ER Trans Type', aliases: ['ER Tran Type'] },
      earningStart: { label: 'Earning Period Start Date', type: 'date', required: true },
      earningEnd: { label: 'Earning Period End Date', type: 'date' },
      paymentDate: { label: 'Payment Date', type: 'date' },
      groupCode: { ...KEY, label: 'Group Code', column: 'plan' },
      classCode: { ...KEY, label: 'Class Code', column: 'plan' },
      taxIndicator: { ...KEY, label: 'Normal AS Tax Indicator', aliases: ['Normal AS Tax Ind'] },
      contribution: { ...MONEY, label: 'Normal AS Amount', required: true },
      fte: { label: 'FTE Percent', type: 'number', signed: true, column: 'fte' },
      payRate: { ...MONEY, label: 'Pay Rate', column: 'pay_rate' },
      payRateCode: { label: 'Pay Rate Code', type: 'text', column: 'pay_basis' },
      basePay: { ...MONEY, label: 'Base Pay', required: true, aliases: ['100% Basic Rate Pay'], column: 'base_pay' },
      gross: { ...MONEY, label: 'Gross Pay' },
      straightPay: { ...MONEY, label: 'Straight Pay', column: 'straight_pay' },
      regular: { ...MONEY, label: 'Regular Pay Amount', required: true },
      wcPay: { ...MONEY, label: 'WC Pay', required: true },
      otherPay: { ...MONEY, label: 'Other Pay Amount', required: true, aliases: ['Tier 1 Other Pay Amount'] },
      nonBasic: {
        ...MONEY,
        label: 'Differential Pay Amount Recurring',
        required: true,
        aliases: ['Non-Basic Rate Pay Amount'],
      },
      nonRecurring: { label: 'Differential Pay Amount Non-recurring', type: 'money' },
      retroPay: { label: 'Retro Pay', type: 'money' },
      hours: { label: 'Num of Hours Worked', type: 'number', signed: true, aliases: ['Hours Worked'], column: 'hours' },
      standardHours: { label: 'Standard Work Hours', type: 'number' },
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
  const amounts = mapAmounts(NOTHING, (_, name) => sum(postings, (posting) => posting.amounts[name]));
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
