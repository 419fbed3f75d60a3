import {
  field,
  formatDate,
  last,
  periodEnd,
  recordMaker,
  sortBy,
  SSN_FIELD,
  unique,
  type AgencyFile,
  type FileContext,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import type { Employer, Salary } from './spans';

const header = {
  fields: {
    fileName: field.text('File Name', { required: true, aliases: ['Filename'] }),
    frequency: field.text('Frequency', { required: true }),
    start: field.date('Start Date', { required: true }),
    end: field.date('End Date', { required: true }),
  },
} as const;

const span = {
  ssn: SSN_FIELD,
  from: field.date('From Date', { required: true, aliases: ['Start Date (Salary)'], column: 'salary_start' }),
  to: field.date('To Date', { required: true, aliases: ['End Date (Salary)'], column: 'salary_end' }),
  salary: field.money('Salary', { required: true, column: 'pay_rate' }),
  title: field.text('Title', { required: true, aliases: ['Job Title'], column: 'position' }),
  payBasis: field.text('Pay Basis', { required: true, column: 'pay_basis' }),
  step: field.text('Step', { column: 'salary_step' }),
  contractDate: field.date('Contract Date', { column: 'contract_date' }),
  reason: field.text('Reason', {
    required: true,
    aliases: ['Salary Change Indicator (Reason)'],
    column: 'salary_reason',
  }),
  union: field.text('Union', { aliases: ['Union Code for Employee'], column: 'union' }),
  recordId: field.digits('Record ID', { required: true }),
} as const;

const doeFields = {
  schedule: field.text('Schedule', { column: 'salary_schedule' }),
  longevity: field.text('Longevity', { column: 'longevity_years' }),
} as const;

const cunyFields = {
  job: field.digits('Job Sequence Number', { required: true, column: 'job_sequence' }),
  rateOfPay: field.money('Rate of Pay', { column: 'pay_rate' }),
  action: field.text('Action Code', { column: 'action_code' }),
  location: field.text('Work Location Code', { required: true, column: 'work_location' }),
  postDate: field.date('Post Date', { column: 'post_date' }),
} as const;

export const salaryRecords = {
  doe: { header, detail: { within: 'header', fields: { ...span, ...doeFields } } },
  cuny: { header, detail: { within: 'header', fields: { ...span, ...cunyFields } } },
} as const satisfies Record<Employer, RecordTypes>;

const record = recordMaker({ header, detail: { fields: { ...span, ...doeFields, ...cunyFields } } });

/** The manual's one sample name, SAL082015, reads as a month or as a day. CUNY files twice a month and needs the day. */
const USUAL = { doe: { frequency: 'M', date: 'MMYYYY' }, cuny: { frequency: 'BW', date: 'MMDDYY' } };

/** The error file points at a record by this name, so the tenth character tells a period's later files apart. */
function fileNameOf({ period, sequence }: FileContext<Salary>, employer: Employer): string {
  const again = sequence > 1 ? sequence.toString(36).toUpperCase() : '';
  return `SAL${formatDate(periodEnd(period), USUAL[employer].date)}${again}`;
}

export function salaryFiles(
  postings: readonly ReportPosting<Salary>[],
  context: FileContext<Salary>,
  employer: Employer,
): AgencyFile[] {
  const changed = new Map(postings.map((posting) => [`${posting.ssn} ${posting.key}`, posting]));
  const everyone = () => unique(context.lines.map(({ ssn }) => ssn)).flatMap((ssn) => context.historyOf(ssn));
  const spans = sortBy<Pick<ReportPosting<Salary>, 'ssn' | 'key' | 'facts'>>(
    context.settings.send === 'history' ? everyone() : postings,
    ({ ssn, key, facts }) => `${ssn} ${facts.from} ${key}`,
  );

  const children = spans.map(({ ssn, key, facts }, index) => {
    const posting = changed.get(`${ssn} ${key}`);
    const rates = { salary: Number(facts.salary), rateOfPay: facts.rateOfPay ? Number(facts.rateOfPay) : undefined };
    return record(
      'detail',
      { ssn, ...facts, ...rates, recordId: String(index + 1) },
      { postings: posting && [posting] },
    );
  });
  const dates = spans.flatMap(({ facts }) => [facts.from, facts.to ?? periodEnd(context.period)]).sort();
  const fileName = fileNameOf(context, employer);
  const frequency = context.settings.frequency ?? USUAL[employer].frequency;
  const values = { fileName, frequency, start: dates[0], end: last(dates) };
  return [{ name: fileName, layout: employer, records: [record('header', values, { children })] }];
}
