import { treatmentSetting, z, type Columns, type PayLine } from '../kit';

export const PENSIONABLE = ['regular', 'overtime', 'holiday', 'longevity', 'retro'] as const;

/** Pay that counts or not by what it is for. */
export const UNSETTLED = ['bonus', 'stipend', 'settlement', 'other'] as const;

export const NOT_PENSIONABLE = ['leave_payout', 'severance', 'allowance'] as const;

export const EARNINGS = [...PENSIONABLE, ...UNSETTLED, ...NOT_PENSIONABLE] as const;

export type Earning = (typeof EARNINGS)[number];

export const EVENTS = ['hire', 'change', 'leave', 'return', 'termination'] as const;

const hrCode = z.string().length(3, 'Expected a three-letter code from the HR Transaction Guide');

export const settings = z.strictObject({
  /** The code that NYSLRS agreed with the employer for each earning. */
  earningsCodes: z
    .partialRecord(z.enum(EARNINGS), z.string().min(1))
    .prefault({})
    .transform((codes) => ({ regular: 'REG', overtime: 'OVT', ...codes })),
  earnings: treatmentSetting([...UNSETTLED], ['pensionable', 'excluded']),
  hrCodes: z
    .partialRecord(z.enum(EVENTS), hrCode)
    .prefault({})
    .transform((codes) => ({ leave: 'LOA', ...codes })),
  monthBy: z.enum(['pay_date', 'period_end']).default('pay_date'),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  nyslrs_id: { kind: 'code', about: 'The NYSLRS ID; blank until NYSLRS assigns one' },
  employment_instance: { kind: 'code', about: "NYSLRS's number for the job; blank until it assigns one" },
  name_prefix: { kind: 'text', about: 'Such as Mr, Ms or Dr' },
  address_3: { kind: 'text', about: 'Third address line' },
  country: { kind: 'code', about: 'Such as `CAN`; `USA` if blank' },
  postal_code: { kind: 'text', about: 'In place of `zip`, outside the United States' },
  job_code: { kind: 'code', about: "From NYSLRS's Job Code Tool" },
  job_change_date: { kind: 'date', about: 'When a change of job took effect; by default the start of the pay period' },
  pay_frequency: { kind: 'code', about: "NYSLRS's code for the pay frequency" },
  annual_compensation: { kind: 'money', about: 'The annual compensation rate' },
  annualized_pay: { kind: 'money', about: 'The annualized rate of pay' },
  standard_work_day: { kind: 'quantity', about: 'Hours in a full day of this job, from 6 to 8' },
  part_time: { kind: 'flag', about: 'The job is part time' },
  employee_class: { kind: 'code', about: 'Such as `12`, `12P`, `S` or `OC`' },
  retired: { kind: 'flag', about: 'A retiree of a New York public system; implied by `retired_from`' },
  retired_from: { kind: 'code', about: 'The system that the person retired from' },
  leave_code: { kind: 'code', about: 'The HR transaction for this leave, such as `MED` or `MIL`' },
  member_since: { kind: 'date', about: 'The date of membership, which decides whether the federal limit applies' },
  member_rate: { kind: 'quantity', about: 'The contribution rate that NYSLRS notified, in percent' },
  prior_year_pay: { kind: 'money', about: "PFRS: last calendar year's pensionable pay, without overtime" },
  pay_cycles: {
    kind: 'quantity',
    about: "The month's pay cycles; by default the pay periods that the job was paid for",
  },
  overtime_hours: { kind: 'quantity', about: 'Hours of overtime, which `hours` leaves out' },
  school_days: { kind: 'quantity', about: 'Days in the school year, for a ten-month salary that is spread evenly' },
  school_pay_periods: { kind: 'quantity', about: 'The pay periods that it is spread over' },
  unpaid_days: { kind: 'quantity', about: 'Days of unpaid leave in the pay period, with `school_days`' },
  regular_code: { kind: 'code', about: "The earnings code of this row's regular pay, where it is not the usual one" },
  holiday: { kind: 'earning', about: 'Holiday pay' },
  settlement: { kind: 'earning', about: 'Pay under a settlement' },
  loan_payment: { kind: 'contribution', about: 'A payment on a NYSLRS loan' },
  purchase_pretax: { kind: 'contribution', about: 'A service credit purchase (SCP) payment, withheld before tax' },
  purchase_aftertax: { kind: 'contribution', about: 'An SCP payment, withheld after tax' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
