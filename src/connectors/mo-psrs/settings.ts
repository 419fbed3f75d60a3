import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';

export const PAYROLL_CYCLES = { W: 'Weekly', B: 'Biweekly', S: 'Semi-monthly', M: 'Monthly', O: 'Other' };

/** Earnings that the sources do not settle. */
export const OPEN_EARNINGS = ['bonus', 'longevity', 'allowance', 'other'] as const;

export const TREATMENTS = ['eligible', 'excluded'] as const;

/** Read as money is, to give hundredths. */
const quantity = setting.money;

export const settings = z.strictObject({
  /** OASIS already has the hires and status changes up to this day. */
  reportedThrough: setting.date.optional(),
  payrollCycle: z.enum(['W', 'B', 'S', 'M', 'O']).default('M'),
  earnings: treatmentSetting([...OPEN_EARNINGS], [...TREATMENTS]),
  peersPremiums: z.enum(TREATMENTS).optional(),
  fullTimeTeacher: z.strictObject({ weeklyHours: quantity, weeks: quantity }).optional(),
  retireeLimits: z.strictObject({ hours: quantity.prefault('550'), pay: setting.percent.prefault('50') }).prefault({}),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  career_ladder: { kind: 'earning', about: 'Career ladder pay' },
  health_premium: {
    kind: 'contribution',
    about:
      "What the employer paid for the member's own medical, dental and vision cover, or to an annuity in its place",
  },
  drug_premium: { kind: 'contribution', about: 'What it paid for prescription drug cover that is priced separately' },
  plan_start: { kind: 'date', about: "The first day under this row's plan, where that is not `hire_date`" },
  leave_type: { kind: 'word', about: '`military` or `sick`; blank for any other unpaid leave' },
  final_pay: { kind: 'flag', about: 'No more pay of any kind will be reported under this plan' },
  account_closed: { kind: 'flag', about: "The member's account has the status Retired or Refund" },
  peers_retiree: { kind: 'flag', about: 'A working retiree is retired from PEERS and not PSRS' },
  apartment: { kind: 'text', about: 'Suite or apartment' },
  payroll_cycle: { kind: 'code', about: "`W`, `B`, `S`, `M` or `O`, where it is not the feed's" },
  term_months: { kind: 'quantity', about: 'The months of the year in which the position is worked' },
  part_time: { kind: 'flag', about: 'The position is part time' },
  annual_base: { kind: 'money', about: 'The annual base salary' },
  base_change: { kind: 'word', about: 'Why the base changed: `new` for a cut in terms, `corrected` for an error' },
  expected_pay: { kind: 'money', about: 'With no salary schedule, what the position should pay in the school year' },
  expected_hours: { kind: 'quantity', about: 'The hours that it should take' },
  weekly_hours: { kind: 'quantity', about: "A PEERS member's scheduled hours a week" },
  weeks: { kind: 'quantity', about: "A PEERS member's scheduled weeks in the school year" },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
