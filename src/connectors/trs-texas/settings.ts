import { setting, z, type Columns, type PayLine } from '../kit';

export const settings = z.strictObject({
  employerType: z.enum(['district', 'charter', 'service-center']).default('district'),
  /** Whether TRS has the employer's certification and, since that is not published, which contributions it bears. */
  performancePay: z.enum(['not-certified', 'member-contribution', 'all-contributions']).optional(),
  /** The eligible members on the last school year's May report, which set the late fee. */
  membersLastMay: setting.whole.optional(),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  contract_start: { kind: 'date', about: "The first day of this school year's contract or work agreement" },
  contract_end: { kind: 'date', about: 'Its last day' },
  fte_hours: { kind: 'quantity', about: 'The weekly hours of full time in this job, or 0 if it has no full time' },
  separate_job: { kind: 'flag', about: "The row is for a job wholly separate from the person's main one" },
  nonstandard_week: { kind: 'flag', about: 'The job has a non-standard work week' },
  ers_retiree_health: { kind: 'flag', about: 'The employee has health coverage as an ERS retiree' },
  original_hire_date: { kind: 'date', about: 'The first hire by this employer, where it is not `hire_date`' },
  first_joined: { kind: 'date', about: 'The first day of TRS-eligible work, with any employer' },
  prior_days: { kind: 'quantity', about: 'Calendar days of TRS-eligible employment before `hire_date`' },
  final_pay_date: { kind: 'date', about: 'When a leaver will be paid for the last time' },
  annualized_pay: { kind: 'money', about: "On a member's death, the eligible pay of a whole year" },

  hours_scheduled: { kind: 'quantity', about: 'Hours for each week, where hours worked are not tracked' },
  zero_days_reason: { kind: 'code', about: 'Why a month has no days worked' },
  worked_on: { kind: 'date', about: 'A day of the month in which `hours` and `days` were worked' },

  driver_education: { kind: 'earning', about: 'Pay for teaching driver education outside the workday' },
  state_minimum: { kind: 'money', about: "The part of the state minimum salary that belongs to this row's pay" },
  grant_pay: { kind: 'money', about: 'The part of eligible pay that came from federal funds or private grants' },
  member_care: { kind: 'contribution', about: "The member's TRS-Care contribution" },
  employer_care: { kind: 'contribution', about: "The employer's TRS-Care contribution" },
  federal_fund: { kind: 'contribution', about: 'The federal fund or private grant contribution' },
  federal_care: { kind: 'contribution', about: 'The federal TRS-Care contribution' },
  statutory_minimum: { kind: 'contribution', about: 'The contribution on pay above the state minimum' },
  new_member: { kind: 'contribution', about: "The contribution for a member's first 90 days" },
  public_education: { kind: 'contribution', about: 'The public education employer contribution' },
  service_purchase: { kind: 'contribution', about: 'A deduction to buy service credit' },

  retirement_date: { kind: 'date', about: 'The day of retirement from TRS' },
  trs_care: { kind: 'flag', about: 'The retiree is covered by TRS-Care' },
  third_party: { kind: 'flag', about: 'The retiree is supplied by a third party' },
  retiree_employers: { kind: 'quantity', about: 'How many TRS employers the retiree has this month, with this one' },
  other_hours: { kind: 'quantity', about: "The retiree's hours this month with the other employers" },
  other_days: { kind: 'quantity', about: "The retiree's further days this month with the other employers" },
  pension_surcharge: { kind: 'contribution', about: 'The pension surcharge' },
  care_surcharge: { kind: 'contribution', about: 'The TRS-Care surcharge' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
