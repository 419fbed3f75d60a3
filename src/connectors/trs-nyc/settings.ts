import { setting, z, type Columns, type PayLine } from '../kit';

/** Our code for an employee in a title that is not eligible, who is in no record. */
export const NOT_ELIGIBLE = 'NONE';

export const REASONS = { NC: 'New contract', PR: 'Promotion', SC: 'Step change', JC: 'Title change' };

export const settings = z.strictObject({
  /** By default `M` for DOE and `BW` for CUNY. */
  frequency: z.enum(['M', 'SM', 'BW', 'W', 'O']).optional(),
  /** Whether a file holds the spans that changed, or every span. */
  send: z.enum(['changes', 'history']).default('changes'),
  /** The ways in which each title may be paid. */
  payBasis: z.record(z.string(), setting.list(z.enum(['annual', 'daily', 'hourly']))).default({}),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  salary_start: { kind: 'date', about: 'The day on which `pay_rate` took effect in this title' },
  salary_end: { kind: 'date', about: 'Its last day. If blank, it runs until the next salary starts' },
  salary_reason: { kind: 'code', about: 'Why the salary changed' },
  substitute: { kind: 'flag', about: 'Per diem or regular substitute work' },
  union: { kind: 'code', about: 'The union that represents the title' },
  salary_schedule: { kind: 'code', about: "DOE: the union contract's salary schedule" },
  salary_step: { kind: 'code', about: 'The step in the salary schedule' },
  longevity_years: { kind: 'code', about: 'DOE: the longevity increment, in years' },
  contract_date: { kind: 'date', about: 'The day on which the union contract was ratified' },
  job_sequence: { kind: 'code', about: "CUNY: which of the person's jobs this is, from 0 to 99" },
  work_location: { kind: 'code', about: 'CUNY: the work location code' },
  action_code: { kind: 'code', about: 'CUNY: the event on the job record' },
  post_date: { kind: 'date', about: 'CUNY: the day on which the job record last changed' },
  annual_salary: { kind: 'money', about: 'CUNY: sent as Salary in place of an hourly or daily `pay_rate`' },
  band_wages: { kind: 'money', about: "Only a check: the annual wages that pick a Tier VI member's rate" },
  pensionable_wages: { kind: 'money', about: 'Only a check: the wages on which `member_pretax` was withheld' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
