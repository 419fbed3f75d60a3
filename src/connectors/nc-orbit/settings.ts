import { treatmentSetting, z, type Columns, type PayLine } from '../kit';

export const TREATMENTS = ['REG', 'BONUS', 'SUMMERPAY', 'ANNLEAVE', 'excluded'];

export const settings = z.strictObject({
  earnings: treatmentSetting(['stipend', 'leave_payout', 'bonus'], TREATMENTS),
  /** The code for more pay in a period that was reported. RSD's guide and its newsletter of August 2025 differ. */
  addedPay: z.enum(['retro', 'prior']).default('retro'),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  member_id: { kind: 'text', about: "RSD's member ID, once it has assigned one" },
  job_code: { kind: 'code', about: "RSD's job code" },
  department: { kind: 'text', about: 'Department or location' },
  membership_date: { kind: 'date', about: 'The start of membership; by default `hire_date`' },
  service_type: { kind: 'code', about: "RSD's retirement service type" },
  contract_start: { kind: 'date', about: 'First day of the retirement service period' },
  contract_end: { kind: 'date', about: 'Last day of the retirement service period' },
  retirement_date: { kind: 'date', about: 'The day on which retirement takes effect' },
  on_workers_comp: { kind: 'flag', about: "The leave from `leave_start` is on workers' compensation" },
  leave_payout_hours: { kind: 'quantity', about: 'The hours of annual leave paid out' },
  installment: { kind: 'earning', about: 'Installment pay at a school or college' },
  summer_pay: { kind: 'earning', about: 'Summer work outside the contract, or military differential pay' },
  bonus_leave_payout: { kind: 'earning', about: 'A payout of bonus leave, from a TSERS employer' },
  comp_payout: { kind: 'earning', about: 'A payout of compensatory time, from a local employer' },
  holiday_comp: { kind: 'earning', about: 'Holiday compensatory pay' },
  sick_payout: { kind: 'earning', about: 'A payout of sick leave, which is not reported' },
  workers_comp: { kind: 'earning', about: "Workers' compensation, and leave drawn beside it, which is not reported" },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
