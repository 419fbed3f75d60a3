import {
  eachEntry,
  eachLine,
  inOrder,
  listed,
  notNegative,
  together,
  type Context,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { noAnnualizedRate, reportedColumns, untreatedPay } from './compensation';
import type { Contributions } from './contribution-types';
import { planOf, tierOf } from './membership';
import { fiscalYear } from './rates';
import type { Line, Settings } from './settings';

type Least = [days: number, hours: number];

/** Education Code 22138.5, for each school term. */
const LEAST_BY_CLASS: Record<string, Least | undefined> = {
  administrator: [190, 1520],
  'central-administrator': [215, 1720],
};

/** Employer Information Circular, volume 25, issue 8. */
const LEAST_BASE_HOURS: Record<string, number | undefined> = {
  '01': 525,
  '02': 525,
  '03': 875,
  '04': 1050,
  '05': 1050,
};

/** AB 1997 replaces the definitions of creditable compensation by this day. */
const NEW_DEFINITIONS_FROM = '2027-07-01';

function leastFullTime(line: Line, { employerType }: Settings): Least {
  const { service_class: serviceClass = '', classification_code: code = '', employment_type: type } = line;
  const college = employerType === 'college';
  const baseHours = college ? LEAST_BASE_HOURS[code] : undefined;
  if (baseHours !== undefined) return [0, baseHours];
  if (serviceClass === 'adult-education') return [0, college ? 875 : 1050];
  return LEAST_BY_CLASS[serviceClass] ?? (college && type !== 'full-time' ? [0, 525] : [175, 1050]);
}

function tooShort(line: Line, settings: Settings): Problem[] {
  const [days, hours] = leastFullTime(line, settings);
  const below = (column: 'full_time_days' | 'full_time_hours', least: number): Problem[] => {
    const message = `Full time for this class is at least ${least}.`;
    const fix = 'Give the full-time base of the position, not what the person works, or correct service_class.';
    return (line[column] ?? Infinity) < least * 100 ? [{ at: line, column, message, fix }] : [];
  };
  return [...below('full_time_days', days), ...below('full_time_hours', hours)];
}

function unclassified(
  { facts, lines }: Entry<Contributions>,
  { settings }: RuleContext<Contributions>,
): Problem | false {
  const applies =
    ['hourly', 'daily'].includes(facts.employmentType ?? '') ||
    lines.some((line) => line.service_class === 'adult-education');
  if (settings.employerType !== 'college' || facts.plan !== 'DB' || !applies) return false;
  const column = facts.classificationCode === undefined ? 'classification_code' : 'full_time_hours';
  const message = 'This assignment at a college needs a Classification Code and Base Hours.';
  return !(facts.classificationCode && facts.baseHours) && { column, message, fix: `Fill in ${column}.` };
}

function undatedBackPay(line: Line): Problem | false {
  const dated = line.earned_start !== undefined || line.unread?.includes('earned_start');
  const message = 'Back pay takes the rates of the year in which it was earned, and the row does not give the dates.';
  return Boolean(line.retro) && !dated && { column: 'retro', message, fix: 'Fill in earned_start and earned_end.' };
}

const standingOf = (line: Line, context: Context<Contributions>) => ({
  plan: planOf(line, context) ?? '',
  tier: tierOf(line, context),
});

export const serviceRules: Rule<Contributions>[] = [
  {
    ...inOrder<Contributions>('CALSTRS-014', 'Service has dates, and its start is not after its end.', [
      ['period_start', 'period_end'],
      ['earned_start', 'earned_end'],
    ]),
    requires: ['period_start', 'period_end'],
  },
  eachEntry('CALSTRS-015', 'warning', 'A service period does not cross 1 July.', ({ facts }) => {
    const message = 'The service period crosses 1 July. The rates and the cap of its first day were used.';
    const fix = 'Split the row at 1 July, unless it is for a year-round school.';
    return fiscalYear(facts.serviceStart) !== fiscalYear(facts.serviceEnd) && { message, fix };
  }),
  eachEntry(
    'CALSTRS-026',
    'error',
    "A college member's hourly, daily or adult education line has a Classification Code and Base Hours.",
    unclassified,
  ),
  eachEntry('CALSTRS-027', 'error', 'The full-time base is at least the legal minimum.', ({ lines }, { settings }) =>
    lines.flatMap((line) => tooShort(line, settings)),
  ),
  eachLine(
    'CALSTRS-061',
    'error',
    'Pay has an annualized rate, and is known to be creditable or not.',
    (line, context) => {
      const standing = standingOf(line, context);
      const rated = line.employment_type !== 'trustee' && reportedColumns(line, standing, context.settings).length > 0;
      const problems = [rated && noAnnualizedRate(line), undatedBackPay(line)].filter((problem) => problem !== false);
      return [...problems, ...untreatedPay(line, standing, context.settings)];
    },
  ),
  notNegative('CALSTRS-063', 'Only back pay can be below zero.', ({ facts }) => facts.backPay === undefined),
  listed('CALSTRS-065', 'Each code is a known one.', {
    plan: 'plan',
    tier: 'tier',
    employment_type: 'employmentType',
    service_class: 'serviceClass',
    classification_code: 'classification',
  }),
  together('CALSTRS-066', 'The dates of back pay or a bonus come as a pair.', ['earned_start', 'earned_end']),
  eachEntry('CALSTRS-067', 'warning', 'Service is before the new definitions of creditable pay.', ({ facts }) => {
    const message = `The definitions of creditable compensation change by ${NEW_DEFINITIONS_FROM}; the earlier ones were used.`;
    const fix = "Check settings.earnings against the agency's current guidance.";
    return facts.serviceEnd >= NEW_DEFINITIONS_FROM && { once: true, message, fix };
  }),
];
