import {
  applyRate,
  asGiven,
  contribution,
  firstDayOf,
  formatRate,
  groupBy,
  isZero,
  last,
  mapAmounts,
  percent,
  prorate,
  sum,
  totalAmount,
  withinRounding,
  type Amounts,
  type Cents,
  type EntryContext,
  type Month,
  type NewEntry,
  type Rate,
  type Withheld,
} from '../kit';
import { NOT_A_MEMBER } from './plans';
import { retirementRates } from './retirement-rates';
import type { Line, Settings } from './settings';
import { describe, eligibleWages, type Wages } from './wages';

/** The contributions that layout 2014-01 has fields for, and the extract's columns for them. */
export const CONTRIBUTION_COLUMNS = {
  afterTax: ['member_aftertax'],
  preTax: ['member_pretax'],
  pickup: ['member_pickup'],
  employer: ['employer_contribution'],
  rhicEmployer: ['rhic_employer'],
  rhicMember: ['rhic_member'],
};

type Field = keyof typeof CONTRIBUTION_COLUMNS;

export const FIELDS = Object.keys(CONTRIBUTION_COLUMNS) as Field[];

const NOTHING = Object.fromEntries(FIELDS.map((field) => [field, 0])) as Amounts<Field>;

/** Amounts from 2025 on, for which that layout has none. */
export const ADDITIONS = ['dcOptional', 'dcMatch', 'stateContribution'] as const;

export interface Retirement {
  settings: Settings;
  line: Line;
  facts: {
    lastName?: string;
    firstName?: string;
    plan: string;
    members: string;
    kind: Wages['kind'];
    month: Month;
    endMonth?: Month;
  };
  amount: Field | (typeof ADDITIONS)[number] | 'wages';
}

const ONE_PERCENT = percent('1');

type Context = EntryContext<Retirement>;

export const membersOf = (line: Line): string => line.employment_type ?? 'permanent';

const isMember = ({ plan }: Line): boolean => plan !== NOT_A_MEMBER;

/** Many payrolls keep RHIC inside the share that it is paid with. */
const RHIC_IN: Partial<Record<Field, Field[]>> = { employer: ['rhicEmployer'], afterTax: ['rhicMember'] };

export const WITHHELD: Withheld<Retirement>[] = [
  ...FIELDS.map((field) => ({
    columns: CONTRIBUTION_COLUMNS[field],
    amounts: [field],
    mayInclude: RHIC_IN[field],
    from: isMember,
    per: ({ plan }: Line) => plan,
  })),
  { ...asGiven<Retirement>('stateContribution', 'state_contribution'), from: isMember },
];

function memberSplit(rate: Rate, plan: string, month: Month, context: Context) {
  const election = context.settings.memberShare
    .filter((share) => (share.plan?.includes(plan) ?? true) && (share.from?.slice(0, 7) ?? '') <= month)
    .sort((a, b) => Number(!!a.plan) - Number(!!b.plan) || (a.from ?? '').localeCompare(b.from ?? ''))
    .at(-1);
  const { preTax = 0, pickup = 0, afterTax = Math.max(rate - preTax - pickup, 0) } = election ?? {};
  if (afterTax + preTax + pickup !== rate) {
    context.flag('NDPERS-026', {
      column: 'plan',
      once: true,
      message: `memberShare adds up to ${formatRate(afterTax + preTax + pickup)}%, and the member rate of ${plan} is ${formatRate(rate)}%.`,
      fix: `Add an election for this plan to settings.memberShare, as { plan: ${plan}, preTax: ..., pickup: ... }.`,
    });
  }
  return { afterTax, preTax, pickup };
}

function ratesIn(month: Month, plan: string, members: string, context: Context): Record<Field, Rate> {
  const keys = { plan, members, employerType: context.settings.employerType };
  const rate = (name: keyof typeof retirementRates.values) =>
    context.rate(retirementRates, name, firstDayOf(month), keys);
  const member = rate('member');
  const split =
    members === 'temporary' || member === undefined
      ? { afterTax: member ?? 0, preTax: 0, pickup: 0 }
      : memberSplit(member, plan, month, context);
  return {
    afterTax: split.afterTax,
    preTax: split.preTax,
    pickup: split.pickup,
    employer: rate('employer') ?? 0,
    rhicEmployer: rate('rhicEmployer') ?? 0,
    rhicMember: rate('rhicMember') ?? 0,
  };
}

/** What payroll reported for each field, with RHIC taken out of a share that holds it. */
function reported(lines: readonly Line[], dueOn: (lines: readonly Line[], field: Field) => Cents): Amounts<Field> {
  const totals = mapAmounts(NOTHING, (_, field) =>
    contribution(lines, CONTRIBUTION_COLUMNS[field], (some) => dueOn(some, field)),
  );
  for (const [share, rhic, column] of [
    ['employer', 'rhicEmployer', 'rhic_employer'],
    ['afterTax', 'rhicMember', 'rhic_member'],
  ] as const) {
    if (totals[rhic] === 0 || lines.some((line) => line[column] !== undefined)) continue;
    const gap = totals[share] - dueOn(lines, share);
    if (withinRounding({ lines }, gap)) continue;
    const both = (some: readonly Line[]): Cents => dueOn(some, share) + dueOn(some, rhic);
    totals[share] = contribution(lines, CONTRIBUTION_COLUMNS[share], both) - totals[rhic];
  }
  return totals;
}

/** An adjustment takes the rates of the month that it is for; a bonus, those of the last month that earned it. */
function price(lines: readonly Line[], plan: string, members: string, context: Context) {
  return eligibleWages(lines, context.period, context.settings).map((wages) => {
    const month = wages.endMonth ?? wages.month;
    const rates = context.shared([month, plan, members], () => ratesIn(month, plan, members, context));
    const total = totalAmount(wages.byEarning);
    const due: Amounts<Field> = {
      afterTax: applyRate(total, rates.afterTax),
      preTax: applyRate(total, rates.preTax),
      pickup: applyRate(total, rates.pickup),
      employer: applyRate(total, rates.employer),
      rhicEmployer: applyRate(total, rates.rhicEmployer),
      rhicMember: applyRate(total, rates.rhicMember),
    };
    return { wages, total, due };
  });
}

const givesContributions = (line: Line): boolean =>
  (line.member_aftertax ??
    line.member_pretax ??
    line.member_pickup ??
    line.employer_contribution ??
    line.rhic_employer ??
    line.rhic_member) !== undefined;

function planEntries(lines: readonly Line[], plan: string, context: Context): NewEntry<Retirement>[] {
  const latest = last(lines);
  const members = membersOf(latest);
  const records = price(lines, plan, members, context);
  // Payroll withholds on the whole check. Other records get what the rate gives, and the first gets the rest.
  const first = records.find(({ total }) => total !== 0) ?? records[0];
  let rest = NOTHING;
  if (lines.some(givesContributions)) {
    const dueOn = (some: readonly Line[], field: Field): Cents =>
      sum(some.length === lines.length ? records : price(some, plan, members, context), ({ due }) => due[field]);
    rest = mapAmounts(reported(lines, dueOn), (total, field) => total - dueOn(lines, field));
  }
  const optional = prorate(ONE_PERCENT, latest.dc_optional_percent ?? 0, 100);

  const entries: NewEntry<Retirement>[] = [];
  for (const record of records) {
    const { wages, total, due } = record;
    const gap = record === first ? rest : NOTHING;
    const dcOptional = applyRate(total, optional);
    const amounts = {
      afterTax: due.afterTax + gap.afterTax,
      preTax: due.preTax + gap.preTax,
      pickup: due.pickup + gap.pickup,
      employer: due.employer + gap.employer,
      rhicEmployer: due.rhicEmployer + gap.rhicEmployer,
      rhicMember: due.rhicMember + gap.rhicMember,
      dcOptional,
      dcMatch: members === 'temporary' ? 0 : dcOptional,
      stateContribution: record === first ? sum(lines, (line) => line.state_contribution) : 0,
      wages: total,
    };
    if (total === 0 && isZero(amounts)) continue;
    const { kind, month, endMonth } = wages;
    entries.push({
      key: `${plan} ${describe(wages)}`,
      facts: { lastName: latest.last_name, firstName: latest.first_name, plan, members, kind, month, endMonth },
      amounts,
      due,
      lines: wages.lines,
      pensionable: wages.byEarning,
      adjustment: kind === 'regular' ? undefined : describe(wages),
    });
  }
  return entries;
}

export function retirementEntries(lines: readonly Line[], context: Context): NewEntry<Retirement>[] {
  const asMember = lines.filter(isMember);
  const latest = asMember.at(-1);
  if (!latest) return [];
  const other = asMember.find((line) => membersOf(line) !== membersOf(latest));
  if (other) {
    const message = 'The member is both permanent and temporary in one month.';
    context.flag('NDPERS-029', { at: other, column: 'employment_type', message, fix: 'Give the month one type.' });
    return [];
  }
  if (asMember.every(({ plan }) => plan === latest.plan)) return planEntries(asMember, latest.plan ?? '', context);
  return [...groupBy(asMember, ({ plan }) => plan ?? '')].flatMap(([plan, group]) => planEntries(group, plan, context));
}
