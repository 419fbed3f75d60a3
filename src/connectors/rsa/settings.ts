import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';

const month = setting.whole.pipe(z.number().min(1).max(12)).default(1);

export const settings = z.strictObject({
  system: z.enum(['trs', 'ers-state', 'ers-local', 'jrf']).default('trs'),
  /** The groups, without CONT, of firefighters and law enforcement and correctional officers. */
  flcGroups: setting.list(z.string()).default(['021', '022']),
  statePoliceGroups: setting.list(z.string()).default([]),
  /** When a local ERS employer's election of Tier 1 benefits for its Tier 2 members took effect. */
  tier1BenefitsFrom: setting.date.optional(),
  /** The payment reason of each earning. */
  earnings: treatmentSetting(
    ['bonus', 'longevity', 'stipend', 'retro', 'other', 'leave_payout', 'severance', 'allowance'],
    ['00', '01', '03', '04', '98', '99'],
  ),
  substitutes: z.enum(['retirees', 'all']).default('retirees'),
  /** The twelve months over which RSA measures each limit are not known. */
  overtimeYearStarts: month,
  federalYearStarts: month,
});

export type Settings = z.output<typeof settings>;

export const columns = {
  position_status: { kind: 'code', about: "RSA's position status, where `employment_type` does not give it" },
  job_number: { kind: 'code', about: 'Tells apart jobs held at the same time; blank for the main one' },
  enrollment_begin: { kind: 'date', about: 'The day that the group or status began, where that is after the hire' },
  loa_status: { kind: 'code', about: 'The kind of unpaid leave that `leave_start` begins' },
  retiree: { kind: 'flag', about: 'The employee is retired from RSA' },
  scheduled_units: { kind: 'quantity', about: 'Units scheduled to work in a week' },
  scheduled_units_date: { kind: 'date', about: 'The day that those units took effect' },
  full_time_units: { kind: 'quantity', about: 'Units in a full-time week' },
  annual_units: { kind: 'quantity', about: 'Units expected in a year' },
  expected_units: { kind: 'quantity', about: 'Units expected in the pay period' },
  unit_type: { kind: 'code', about: "RSA's type of units worked, where the group does not settle it" },
  units: { kind: 'quantity', about: 'Shifts or courses worked; hours and days have their own columns' },
  rate_type: { kind: 'code', about: "RSA's type of rate of pay, where `pay_basis` does not give it" },
  payroll_frequency: { kind: 'code', about: "RSA's payroll frequency" },
  summer_position: { kind: 'flag', about: 'The job is a summer position' },
  annual_base_pay: { kind: 'money', about: 'For the overtime limit, where `pay_rate` is not annual or monthly' },
  federal_limit_exempt: { kind: 'flag', about: 'The member joined before the federal limit on pay applied' },
  contract_payoff: { kind: 'earning', about: 'The rest of a contract, paid at once' },
  national_board: { kind: 'earning', about: 'National Board Certification pay' },
  rsa1_pretax: { kind: 'contribution', about: 'RSA-1 deferral, before tax' },
  rsa1_posttax: { kind: 'contribution', about: 'RSA-1 deferral, after tax' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
