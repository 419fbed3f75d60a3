import {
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
    fileName: { label: 'File Name', type: 'text', required: true, aliases: ['Filename'] },
    frequency: { label: 'Frequency', type: 'text', required: true },
    start: { label: 'Start Date', type: 'date', required: true },
    end: { label: 'End Date', type: 'date', required: true },
  },
} as const;

const span = {
  ssn: SSN_FIELD,
  from: { label: 'From Date', type: 'date', required: true, aliases: ['Start Date (Salary)'], column: 'salary_start' },
  to: { label: 'To Date', type: 'date', required: true, aliases: ['End Date (Salary)'], column: 'salary_end' },
  salary: { label: 'Salary', type: 'money', required: true, column: 'pay_rate' },
  title: { label: 'Title', type: 'text', required: true, aliases: ['Job Title'], column: 'position' },
  payBasis: { label: 'Pay Basis', type: 'text', required: true, column: 'pay_basis' },
  step: { label: 'Step', type: 'text', column: 'salary_step' },
  contractDate: { label: 'Contract Date', type: 'date', column: 'contract_date' },
  reason: {
    label: 'Reason',
    type: 'text',
    required: true,
    aliases: ['Salary Change Indicator (Reason)'],
    column: 'salary_reason',
  },
  union: { label: 'Union', type: 'text', aliases: ['Union Code for Employee'], column: 'union' },
  recordId: { label: 'Record ID', type: 'digits', required: true },
} as const;

const doeFields = {
  schedule: { label: 'Schedule', type: 'text', column: 'salary_schedule' },
  longevity: { label: 'Longevity', type: 'text', column: 'longevity_years' },
} as const;

const cunyFields = {
  job: { label: 'Job Sequence Number', type: 'digits', required: true, column: 'job_sequence' },
  rateOfPay: { label: 'Rate of Pay', type: 'money', column: 'pay_rate' },
  action: { label: 'Action Code', type: 'text', column: 'action_code' },
  location: { label: 'Work Location Code', type: 'text', required: true, column: 'work_location' },
  postDate: { label: 'Post Date', type: 'date', column: 'post_date' },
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
