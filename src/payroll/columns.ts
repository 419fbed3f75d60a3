/**
 * How a cell is read. `code` is upper-cased and `word` lower-cased. `earning` is money that counts toward gross pay,
 * `contribution` is money withheld or paid on top, and `money` is any other amount. `quantity` is in hundredths.
 */
export type ColumnKind =
  | 'text'
  | 'code'
  | 'word'
  | 'sex'
  | 'ssn'
  | 'zip'
  | 'date'
  | 'flag'
  | 'earning'
  | 'contribution'
  | 'money'
  | 'quantity';

export interface Column {
  kind: ColumnKind;
  /** One line for the reference page. */
  about: string;
}

export type Columns = Readonly<Record<string, Column>>;

export const STANDARD_COLUMNS = {
  employer_id: { kind: 'text', about: 'Where a file holds several employers, whose row this is' },
  employee_id: { kind: 'text', about: "The employer's own id, which lets a corrected SSN be recognised" },
  ssn: { kind: 'ssn', about: 'Nine digits, with or without dashes' },
  first_name: { kind: 'text', about: 'First name' },
  middle_name: { kind: 'text', about: 'Middle name or initial' },
  last_name: { kind: 'text', about: 'Last name' },
  suffix: { kind: 'text', about: 'Such as Jr or III' },
  full_name: { kind: 'text', about: 'In place of the four above: `Last, First M` or `First M Last`' },
  birth_date: { kind: 'date', about: 'Date of birth' },
  sex: { kind: 'sex', about: '`F`, `M` or `X`' },
  address_1: { kind: 'text', about: 'Street address' },
  address_2: { kind: 'text', about: 'Second address line' },
  city: { kind: 'text', about: 'City' },
  state: { kind: 'code', about: 'Postal abbreviation' },
  zip: { kind: 'zip', about: 'Five or nine digits' },
  phone: { kind: 'text', about: 'Phone number' },
  email: { kind: 'text', about: 'Email address' },
  plan: { kind: 'code', about: "The agency's plan or group code" },
  tier: { kind: 'code', about: "The agency's tier" },
  position: { kind: 'text', about: 'The job, as a code or title' },
  employment_type: { kind: 'word', about: 'Such as `permanent` or `temporary`; each connector lists its own' },
  hire_date: { kind: 'date', about: 'The latest hire' },
  termination_date: { kind: 'date', about: 'The last day of employment' },
  termination_reason: { kind: 'code', about: "The agency's code for why employment ended" },
  leave_start: { kind: 'date', about: 'The first day of unpaid leave' },
  leave_end: { kind: 'date', about: 'The last day of that leave' },
  pay_rate: { kind: 'money', about: 'The rate of pay, in the unit that `pay_basis` names' },
  pay_basis: { kind: 'word', about: 'Such as `annual`, `monthly`, `daily` or `hourly`' },
  period_start: { kind: 'date', about: 'First day of the pay period' },
  period_end: { kind: 'date', about: 'Last day of the pay period' },
  pay_date: { kind: 'date', about: 'The day of payment' },
  pay_run: { kind: 'text', about: 'Tells apart two runs on one pay date' },
  earned_start: { kind: 'date', about: 'First day on which a bonus or back pay was earned' },
  earned_end: { kind: 'date', about: 'Last day on which it was earned' },
  hours: { kind: 'quantity', about: 'Hours worked' },
  days: { kind: 'quantity', about: 'Days worked' },
  regular: { kind: 'earning', about: 'Base pay, with paid leave taken' },
  overtime: { kind: 'earning', about: 'Overtime' },
  bonus: { kind: 'earning', about: 'A performance bonus; a hiring or retention bonus is `other`' },
  longevity: { kind: 'earning', about: 'Longevity pay' },
  stipend: { kind: 'earning', about: 'Pay for extra duties' },
  retro: { kind: 'earning', about: 'Back pay' },
  leave_payout: { kind: 'earning', about: 'A lump sum for unused leave' },
  severance: { kind: 'earning', about: 'Severance or an incentive to retire' },
  allowance: { kind: 'earning', about: 'Housing, vehicle and like allowances' },
  other: { kind: 'earning', about: 'Any other pay' },
  gross: { kind: 'money', about: 'Only a check on the earnings' },
  member_aftertax: { kind: 'contribution', about: "The member's share, withheld after tax" },
  member_pretax: { kind: 'contribution', about: "The member's share, withheld before tax" },
  member_pickup: { kind: 'contribution', about: "The member's share, paid by the employer" },
  employer_contribution: { kind: 'contribution', about: "The employer's share" },
} as const satisfies Columns;

const NUMERIC: readonly ColumnKind[] = ['earning', 'contribution', 'money', 'quantity'];

export const isNumeric = (kind: ColumnKind): boolean => NUMERIC.includes(kind);

export const columnsOfKind = (columns: Columns, ...kinds: ColumnKind[]): string[] =>
  Object.entries(columns).flatMap(([name, { kind }]) => (kinds.includes(kind) ? [name] : []));

type ValueOf<K extends ColumnKind> = K extends 'earning' | 'contribution' | 'money' | 'quantity'
  ? number
  : K extends 'flag'
    ? boolean
    : string;

/** The cells of one row. A blank cell is absent. */
export type Cells<C extends Columns> = { -readonly [Name in keyof C]?: ValueOf<C[Name]['kind']> };
