import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';
import { formats } from './formats';

/** The plan of an employee who is not a member. It is ours, and is never sent. */
export const NOT_A_MEMBER = 'NONE';

/** The four parts of a member's contribution, and the extract's column for each. */
export const BUCKETS = { basic: 'ret_cont', col: 'ret_col', supp: 'supp_ret_cont', suppCol: 'supp_ret_col' } as const;

/** Service purchase payments, in the same four parts. */
export const BUYBACKS = {
  buyback: 'buyback_cont',
  buybackCol: 'buyback_col',
  suppBuyback: 'supp_buyback_cont',
  suppBuybackCol: 'supp_buyback_col',
} as const;

export type Bucket = keyof typeof BUCKETS;
export type Deduction = Bucket | keyof typeof BUYBACKS;

export const DEDUCTIONS = Object.keys({ ...BUCKETS, ...BUYBACKS }) as Deduction[];

export const REGISTER_FIELDS = [
  'currContrib',
  'miscMkup',
  'safetyMkup',
  'miscCol',
  'safetyCol',
  'suppEe',
  'safetySuppEe',
  'suppMkup',
  'suppColMkup',
] as const;

type Pairing = Record<Deduction, (typeof REGISTER_FIELDS)[number]>;

/** Read from the fields' names, since FCERA does not say. "Misc" is the General membership. */
const GENERAL: Pairing = {
  basic: 'currContrib',
  col: 'miscCol',
  supp: 'suppEe',
  suppCol: 'suppEe',
  buyback: 'miscMkup',
  buybackCol: 'miscMkup',
  suppBuyback: 'suppMkup',
  suppBuybackCol: 'suppColMkup',
};

const SAFETY: Pairing = {
  ...GENERAL,
  col: 'safetyCol',
  supp: 'safetySuppEe',
  suppCol: 'safetySuppEe',
  buyback: 'safetyMkup',
  buybackCol: 'safetyMkup',
};

/** Every deduction goes to exactly one field of the register, so no pairing can make the files disagree. */
const pairing = (usual: Pairing) =>
  z
    .partialRecord(z.enum(DEDUCTIONS), z.enum(REGISTER_FIELDS))
    .prefault({})
    .transform((own): Pairing => ({ ...usual, ...own }));

/** FCERA's list of what is compensation earnable is not known, beyond base pay. */
export const SPECIAL_PAY = [
  'overtime',
  'bonus',
  'longevity',
  'stipend',
  'retro',
  'leave_payout',
  'severance',
  'allowance',
  'other',
] as const;

const letter = z.string().max(1);

export const settings = z.strictObject({
  formats,
  /** The memberships that the employer has adopted, by their code in PSBiweekly. */
  memberships: z.record(
    z.string().regex(/^[A-Z0-9]{1,2}$/, 'Expected one or two capital letters or digits'),
    z.strictObject({ category: z.enum(['general', 'safety']), register: z.string().min(1).max(6) }),
  ),
  values: z.strictObject({
    yes: letter,
    no: letter,
    biweekly: letter,
    sex: z.partialRecord(z.enum(['F', 'M', 'X']), letter).prefault({}),
    active: setting.list(letter),
    onLeave: setting.list(letter),
  }),
  register: z.strictObject({ general: pairing(GENERAL), safety: pairing(SAFETY) }).prefault({}),
  integrated: z.boolean().default(true),
  earnings: treatmentSetting([...SPECIAL_PAY], ['earnable', 'excluded']),
  dueDaysAfter: setting.whole.default(5),
  variance: z.strictObject({ percent: setting.percent.prefault('25'), amount: setting.money.optional() }).prefault({}),
  mostAnnualLeave: setting.money.optional(),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  ret_cont: { kind: 'contribution', about: 'The basic contribution' },
  ret_col: { kind: 'contribution', about: 'The cost-of-living (COL) contribution' },
  supp_ret_cont: { kind: 'contribution', about: 'The supplemental benefit contribution' },
  supp_ret_col: { kind: 'contribution', about: 'The supplemental COL contribution' },
  buyback_cont: { kind: 'contribution', about: 'A service purchase payment, basic' },
  buyback_col: { kind: 'contribution', about: 'A service purchase payment, COL' },
  supp_buyback_cont: { kind: 'contribution', about: 'A service purchase payment, supplemental' },
  supp_buyback_col: { kind: 'contribution', about: 'A service purchase payment, supplemental COL' },
  buyback_total: { kind: 'contribution', about: "Payroll's total of the four, which is only a check" },
  off_cycle: { kind: 'flag', about: 'The row is an off-cycle payment' },
  entry_date: { kind: 'date', about: 'The date of entry into FCERA' },
  entry_age: { kind: 'quantity', about: 'The entry age that FCERA set, which picks the rates' },
  integrated: { kind: 'flag', about: 'Covered by Social Security; by default `settings.integrated`' },
  thirty_years: { kind: 'flag', about: 'Has 30 years of service, and so contributes no more' },
  percent_time: { kind: 'quantity', about: 'The position as a whole percentage of full time' },
  full_part_time: { kind: 'code', about: "Payroll's code for full or part time" },
  marital_status: { kind: 'code', about: "Payroll's code for marital status" },
  status: { kind: 'code', about: "Payroll's code for employment status" },
  status_date: { kind: 'date', about: 'When that status began' },
  action: { kind: 'code', about: "Payroll's code for the latest job action" },
  action_reason: { kind: 'code', about: 'The code of its reason' },
  employee_class: { kind: 'code', about: "Payroll's code for the employee class" },
  department_number: { kind: 'text', about: 'Department number' },
  department_name: { kind: 'text', about: 'Department name, in 10 characters' },
  job_code: { kind: 'text', about: 'Job code' },
  job_title: { kind: 'text', about: 'Job title, in 10 characters' },
  payroll_update: { kind: 'date', about: 'The date for `PayrollUpdate`, whose meaning FCERA does not give' },
  old_sick_leave: { kind: 'quantity', about: 'The old sick leave balance' },
  old_annual_leave: { kind: 'quantity', about: 'The old annual leave balance' },
  annual_leave: { kind: 'quantity', about: 'The annual leave balance' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
