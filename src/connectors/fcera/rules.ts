import {
  addsUp,
  BOTH_SHARES,
  eachEntry,
  eachLine,
  hasAmount,
  hasNoAmount,
  matchesRate,
  nearingYears,
  newMember,
  onCalendar,
  oneIdEach,
  paidOnce,
  quoteCode,
  required,
  steady,
  stillDeducted,
  stillListed,
  sum,
  totalOf,
  unchanged,
  untreated,
  withinRange,
  withinRounding,
  type Context,
  type Entry,
  type Problem,
  type Rule,
} from '../kit';
import { EXTRA_HELP, type Biweekly } from './entries';
import { BUCKETS, BUYBACKS, NOT_A_MEMBER, SPECIAL_PAY, type Bucket, type Line, type Settings } from './settings';

const CONTRIBUTIONS = [...Object.values(BUCKETS), ...BOTH_SHARES.member];
const PURCHASES = Object.values(BUYBACKS);
const BUCKET_NAMES = Object.keys(BUCKETS) as Bucket[];

export const WITHHELD = [...CONTRIBUTIONS, ...PURCHASES, 'buyback_total'];

const NON_MEMBER = { plan: [NOT_A_MEMBER] };
const OFF_CYCLE = { off_cycle: [true] };

const contributionOf = (amounts: Entry<Biweekly>['due']): number => sum(BUCKET_NAMES, (name) => amounts?.[name]);

function adopted({ plan, entry_age }: Line, { settings }: Context<Biweekly>): Problem | false {
  if (plan === undefined || plan === NOT_A_MEMBER) return false;
  if (!Object.hasOwn(settings.memberships, plan)) {
    const fix = `Correct it, or add it to settings.memberships. A non-member's plan is ${NOT_A_MEMBER}.`;
    return { column: 'plan', message: `${quoteCode(plan)} is not a membership that the employer has adopted.`, fix };
  }
  return (
    entry_age === undefined && {
      column: 'entry_age',
      message: 'The member has no entry age.',
      fix: 'Give the one that FCERA set.',
    }
  );
}

/** The buckets may have been calculated, so this looks at the record and not at the rows. */
function agreesWithPayroll({ lines, amounts }: Entry<Biweekly>): Problem | false {
  const column = BOTH_SHARES.member.find((name) => lines.some((line) => line[name] !== undefined));
  const message = "Payroll's total deduction is not the sum of the four contributions that the files would hold.";
  const fix = `Correct it, or give what was withheld in ${Object.values(BUCKETS).join(', ')}.`;
  return (
    column !== undefined &&
    totalOf(lines, ...BOTH_SHARES.member) !== contributionOf(amounts) && { column, message, fix }
  );
}

function partlyTaken(entry: Entry<Biweekly>): Problem | false {
  const [taken, due] = [contributionOf(entry.amounts), contributionOf(entry.due)];
  // Each bucket may be out by its own rounding.
  const isShort = taken > 0 && taken < due && !withinRounding(entry, Math.ceil((due - taken) / BUCKET_NAMES.length));
  const fix = 'Where net pay is too small, take none of it: FCERA accepts no part of a deduction.';
  return isShort && { column: BUCKETS.basic, message: 'Only part of the deduction was taken.', fix };
}

const owing = ({ values }: Settings) => ({
  columns: CONTRIBUTIONS,
  when: { status: values.active, thirty_years: [false], off_cycle: [false] },
  unless: NON_MEMBER,
});

const variance = (says: string, columnsOf: (settings: Settings) => string[], isMoney = true): Rule<Biweekly> =>
  steady<Biweekly>('FCERA-022', says, (settings) => ({
    columns: columnsOf(settings),
    percent: settings.variance.percent,
    amount: isMoney ? settings.variance.amount : undefined,
    unless: OFF_CYCLE,
  }));

export const biweeklyRules: Rule<Biweekly>[] = [
  required('FCERA-001', 'Records have 487 or 180 characters, and each value is present and fits its field.', [
    'ssn',
    'employee_id',
    'first_name',
    'last_name',
    'birth_date',
    'plan',
    'status',
  ]),
  {
    ...onCalendar<Biweekly>('FCERA-003', 'A pay period is two weeks, and ends on a Sunday.', {
      days: 14,
      endsOn: 'Sunday',
      severity: 'error',
    }),
    requires: ['period_start', 'period_end'],
  },
  paidOnce('FCERA-006', 'Nothing is posted twice.', { columns: ['regular', ...SPECIAL_PAY], severity: 'error' }),
  eachLine('FCERA-007', 'error', 'The feed says whether each earning is compensation earnable.', (line, { settings }) =>
    untreated(line, settings.earnings, SPECIAL_PAY, ['earnable', 'excluded']),
  ),
  eachLine(
    'FCERA-008',
    'error',
    'A member has one membership, which the employer has adopted, and an entry age.',
    adopted,
  ),
  eachEntry(
    'FCERA-009',
    'error',
    "A member's contributions are the same in both files, and in payroll's total.",
    agreesWithPayroll,
  ),
  eachEntry('FCERA-009', 'warning', 'Off-cycle pay is only in the register, and warns.', ({ facts }) => {
    const message = 'Off-cycle pay is in the Deduction Register and not in PSBiweekly.';
    const fix = 'Give FCERA the pay and contributions to key in.';
    return facts.offCycle !== undefined && { column: 'off_cycle', message, fix };
  }),
  addsUp('FCERA-010', "Service purchase payments are the same in both files, and in payroll's total.", {
    parts: PURCHASES,
    total: ['buyback_total'],
    severity: 'error',
  }),
  matchesRate(
    'FCERA-012',
    'Each contribution is what its rates give on the two bands of pay.',
    Object.fromEntries(BUCKET_NAMES.map((name) => [name, [BUCKETS[name]]])),
    { severity: 'warning' },
  ),
  hasAmount<Biweekly>('FCERA-013', 'An active member contributes.', owing),
  hasAmount<Biweekly>('FCERA-014', 'A new hire contributes.', (settings) => ({ ...owing(settings), newOnly: true })),
  withinRange('FCERA-015', 'Only a position of 50% or more contributes.', {
    columns: ['percent_time'],
    least: 50_00,
    having: CONTRIBUTIONS,
  }),
  hasNoAmount('FCERA-015', 'Extra help do not.', { columns: CONTRIBUTIONS, when: { employment_type: [EXTRA_HELP] } }),
  hasNoAmount<Biweekly>('FCERA-016', 'Only an active member contributes.', ({ values }) => ({
    columns: CONTRIBUTIONS,
    unless: { status: values.active },
  })),
  hasNoAmount('FCERA-017', 'A member with 30 years of service contributes no more.', {
    columns: CONTRIBUTIONS,
    when: { thirty_years: [true] },
  }),
  nearingYears('FCERA-018', 'A member within four weeks of 30 years since entry is pointed out.', {
    since: 'entry_date',
    years: 30,
    withinDays: 28,
    unless: { thirty_years: [true] },
  }),
  stillListed<Biweekly>('FCERA-019', 'A member who was active or on leave is still in the file.', ({ values }) => ({
    when: { status: [...values.active, ...values.onLeave] },
    unless: NON_MEMBER,
  })),
  unchanged('FCERA-020', 'A change of status, class, hours, membership or name is pointed out.', {
    columns: ['status', 'employee_class', 'full_part_time', 'percent_time', 'plan', 'last_name', 'first_name'],
    unless: OFF_CYCLE,
  }),
  unchanged('FCERA-021', 'A change of other personal data, entry age or entry date is pointed out.', {
    columns: [
      'birth_date',
      'sex',
      'marital_status',
      'address_1',
      'city',
      'state',
      'zip',
      'hire_date',
      'entry_age',
      'entry_date',
    ],
    unless: OFF_CYCLE,
  }),
  variance('Earnable pay is near that of the pay period before.', ({ earnings }) => [
    'regular',
    ...SPECIAL_PAY.filter((column) => earnings[column] === 'earnable'),
  ]),
  variance('So are contributions.', () => Object.values(BUCKETS)),
  variance('So are hours.', () => ['hours'], false),
  stillDeducted('FCERA-024', 'A service purchase that has stopped is pointed out.', {
    columns: PURCHASES,
    unless: OFF_CYCLE,
  }),
  withinRange('FCERA-025', 'A negative deduction, which is an adjustment, is pointed out.', {
    columns: WITHHELD,
    least: 0,
  }),
  withinRange<Biweekly>('FCERA-025', 'So is excess annual leave.', ({ mostAnnualLeave }) => ({
    columns: ['annual_leave'],
    most: mostAnnualLeave,
  })),
  newMember('FCERA-027', 'A new member needs an enrollment card.', {
    fix: 'FCERA will open a record unless it has one. Send it the enrollment card.',
    unless: NON_MEMBER,
  }),
  oneIdEach('FCERA-028', 'A new employee ID does not have the SSN of a member.', {}),
  withinRange('FCERA-029', 'A new member has a position of 50% or more.', {
    columns: ['percent_time'],
    least: 50_00,
    newOnly: true,
    unless: NON_MEMBER,
  }),
  hasNoAmount('FCERA-030', 'Non-members are left out, but for extra help, and have no deduction.', {
    columns: WITHHELD,
    when: NON_MEMBER,
    severity: 'error',
  }),
  eachEntry('FCERA-031', 'warning', 'A deduction is taken whole or not at all.', partlyTaken),
];
