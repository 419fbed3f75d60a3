import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';

/** Earnings that the employer's own list of pay types settles. */
export const OPEN_EARNINGS = ['longevity', 'stipend', 'allowance', 'leave_payout', 'severance', 'other'] as const;

/** Each is treated as the column of that name is. */
export const TREATMENTS = ['regular', 'shortage_differential', 'differential', 'overtime', 'excluded'] as const;

const memberClass = z.union([
  z.literal('ineligible'),
  z.strictObject({
    plan: z.enum(['hybrid', 'contributory', 'contributory-special', 'noncontributory', 'surcharge']),
    tier: z.enum(['1', '2']),
  }),
]);

export type MemberClass = z.output<typeof memberClass>;

const fileName = (kind: string) =>
  z
    .string()
    .regex(/^\w([\w.-]|\{\w+\})*$/, 'Expected a name of letters, digits and dots, such as PR{CCYYMMDD}_{sequence}.txt')
    .default(`${kind}_{employer}_{CCYYMMDD}_{sequence}.txt`);

const actionCode = z.string().optional();

export const settings = z.strictObject({
  /** By the class code, which is the last two characters of `plan`. */
  classes: z.record(z.string().regex(/^[A-Z0-9]{2}$/), memberClass).default({}),
  earnings: treatmentSetting([...OPEN_EARNINGS], [...TREATMENTS]),
  /** The days from a period's end to its regular pay date. No period is shorter than 13. */
  payLag: setting.whole.pipe(z.number().max(12)).prefault('5'),
  /** The header repeats the name, so it is set here and not in a layout. */
  fileNames: z
    .strictObject({
      payroll: fileName('payroll'),
      adjustment: fileName('adjustment'),
      supplemental: fileName('supplemental'),
    })
    .prefault({}),
  /** The employer's own, as ERS has mapped them. */
  actionCodes: z
    .strictObject({
      appointment: actionCode,
      change: actionCode,
      leave: actionCode,
      return: actionCode,
      termination: actionCode,
    })
    .prefault({}),
  /** ERS already has the personnel transactions up to this day. */
  reportedThrough: setting.date.optional(),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  shortage_differential: {
    kind: 'earning',
    about: "A shortage differential, or the Department of Education's twelve-month one",
  },
  differential: { kind: 'earning', about: 'Any other recurring differential' },
  supplement: { kind: 'earning', about: 'A differential that does not recur, or a supplementary payment' },
  extra_hours: { kind: 'earning', about: "Pay for a part-timer's hours beyond the FTE, at any rate" },
  comp_time_payout: { kind: 'earning', about: 'Compensatory time paid out' },
  spread_bonus: { kind: 'earning', about: "A bonus or lump sum of more than a twelfth of the last twelve months' pay" },
  workers_comp: { kind: 'earning', about: "Workers' compensation" },
  injury_leave: { kind: 'earning', about: 'Accidental injury leave' },
  retro_of: { kind: 'word', about: 'The earning column that `retro` is back pay of; by default `regular`' },
  base_pay: { kind: 'money', about: 'Semi-monthly basic pay at 100% FTE, without differentials' },
  fte: { kind: 'quantity', about: 'FTE as a percentage, such as 50' },
  straight_pay: { kind: 'money', about: 'Straight pay, as the employer has agreed it with ERS' },
  salaried: { kind: 'flag', about: 'The employee is salaried, though `pay_basis` is `hourly`' },
  billing_location: { kind: 'code', about: "ERS's billing location" },
  membership_date: { kind: 'date', about: 'The first day of eligibility for ERS' },
  off_cycle: { kind: 'flag', about: 'The check was paid outside the regular payroll' },
  after_the_fact: { kind: 'flag', about: 'The employee is regularly paid one period behind the others' },
  effective_date: { kind: 'date', about: "The day on which this row's pay rate, FTE or class began" },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
