import {
  addMonths,
  daysBetween,
  documentedRule,
  eachEntry,
  eachLine,
  firstDayOf,
  listed,
  matchesRate,
  monthOf,
  notNegative,
  ofAge,
  quoteCode,
  sharpChange,
  sum,
  untreated,
  vanished,
  withinRounding,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { FIRST_ENROLLED, NOT_A_MEMBER } from './plans';
import { ADDITIONS, CONTRIBUTION_COLUMNS, membersOf, type Retirement } from './retirement-entries';
import { detailsOf, reportMonth } from './retirement-files';
import { retirementRates } from './retirement-rates';
import type { Line, Settings } from './settings';
import { adjustableRules, sharedRules } from './shared-rules';
import { countsWhenPaid, earnedEarlier, hasExtraPay } from './wages';

type Field = keyof typeof CONTRIBUTION_COLUMNS;

const MEMBER_SHARES: Field[] = ['afterTax', 'preTax', 'pickup'];
const WITHOUT_RHIC = ['MN20', 'DC20', 'DC25'];
const NOT_FOR_TEMPORARY: Field[] = ['preTax', 'pickup', 'employer', 'rhicEmployer'];

export const reportingDate = (line: Line, { monthBy }: Settings): string => line[monthBy] ?? line.pay_date;

const isCorrection = (entry: Entry<Retirement>, review: RuleContext<Retirement>): boolean =>
  review.supplement || entry.period < review.period;

function isMisplacedShare(entry: Entry<Retirement>): boolean {
  const { facts, amounts, due: { afterTax = 0, preTax = 0, pickup = 0 } = {} } = entry;
  if (amounts.afterTax === afterTax && amounts.preTax === preTax) return false;
  const gaps = [amounts.afterTax - afterTax, amounts.preTax - preTax, amounts.pickup - pickup];
  return (
    facts.members === 'permanent' &&
    gaps.some((gap) => !withinRounding(entry, gap)) &&
    withinRounding(
      entry,
      sum(gaps, (gap) => gap),
    )
  );
}

const employerPaysForTemporary = ({ facts, amounts }: Entry<Retirement>): Field | undefined =>
  facts.members === 'temporary' ? NOT_FOR_TEMPORARY.find((field) => amounts[field] !== 0) : undefined;

function earnedDates(line: Line, settings: Settings): Problem[] {
  const month = monthOf(reportingDate(line, settings));
  const needDates = earnedEarlier(line, settings).filter(
    (c) => c === 'retro' || !countsWhenPaid(line.plan ?? '', month),
  );
  const [column] = needDates;
  if (column === undefined || line.unread?.some((c) => c.startsWith('earned'))) return [];
  if (line.earned_start === undefined || line.earned_end === undefined) {
    const monthly =
      column === 'longevity' ? ', or set settings.earnings.longevity to eligible if it is monthly pay' : '';
    const message = 'NDPERS wants this pay under the months in which it was earned, and the row does not give them.';
    return [{ column, message, fix: `Fill in earned_start and earned_end${monthly}.` }];
  }
  const message = 'The pay is earned after the month that reports it.';
  return monthOf(line.earned_end) > month ? [{ column: 'earned_end', message, fix: 'Correct the date.' }] : [];
}

function bonusSpan({ facts }: Entry<Retirement>, review: RuleContext<Retirement>): Problem | false {
  const { plan, members, month, endMonth } = facts;
  if (endMonth === undefined) return false;
  const keys = { plan, members, employerType: review.settings.employerType };
  const ratesIn = (when: string): string =>
    (['member', 'employer'] as const)
      .map((name) => review.findRate(retirementRates, name, firstDayOf(when), keys))
      .join();
  const fix = 'Ask NDPERS how it wants the bonus, or split it into one row for each span.';
  if (addMonths(month, 12) <= endMonth)
    return { column: 'earned_start', message: 'The bonus spans over 12 months.', fix };
  const message = 'The rates changed while the bonus was earned; those of its last month were used.';
  return ratesIn(month) !== ratesIn(endMonth) && { column: 'earned_start', message, fix };
}

function underTwoPlans({ paid, entries }: RuleContext<Retirement>): Problem[] {
  const regular = paid.filter(({ facts }) => facts.kind === 'regular');
  const message = 'The member has regular wages under two plans.';
  return regular
    .filter((entry, at) => at > 0 && regular[at - 1]?.ssn === entry.ssn && regular[at - 1]?.period === entry.period)
    .filter((entry) => entries.includes(entry))
    .map((entry) => ({ at: entry, column: 'plan', message, fix: 'Check that it is no duplicate.' }));
}

export const retirementRules: Rule<Retirement>[] = [
  ...sharedRules<Retirement>(),
  ...adjustableRules<Retirement>('retirement', 'detail.dcMatch'),
  notNegative(
    'NDPERS-007',
    'Amounts have no sign.',
    (entry, review) => entry.facts.kind === 'regular' && !isCorrection(entry, review),
  ),
  { ...listed<Retirement>('NDPERS-020', 'The plan is a known code.', { plan: 'plan' }), requires: ['plan'] },
  documentedRule('NDPERS-021', 'error', "A regular record is for its header's month."),
  {
    ...documentedRule<Retirement>('NDPERS-022', 'error', "An adjustment is for a month before its header's."),
    check: (review) =>
      review.postings
        .filter(({ kind, facts }) => kind !== 'regular' || facts.kind !== 'regular')
        .flatMap(detailsOf)
        .filter(({ recordType, month }) => recordType === '4' && month >= reportMonth(review))
        .map(({ posting }) => ({
          at: posting,
          message: 'A bonus is taken back for the month being reported.',
          fix: 'Send the pay run that paid the bonus again, with the right amount.',
        })),
  },
  documentedRule('NDPERS-023', 'error', 'Only a bonus has an end month.'),
  eachEntry('NDPERS-024', 'warning', "A bonus was earned before its header's month.", ({ facts }, review) => {
    if (facts.endMonth === undefined) return false;
    const dc = countsWhenPaid(facts.plan, facts.month) ? ', as the DC plan asks from 2025' : '';
    const message = `The bonus ends in the month being reported${dc}.`;
    return facts.endMonth === reportMonth(review) && { column: 'bonus', message, fix: 'Check that NDPERS posts it.' };
  }),
  matchesRate(
    'NDPERS-025',
    'Each contribution is wages times its rate, within a cent for each pay line.',
    CONTRIBUTION_COLUMNS,
    {
      unless: (entry, amount) =>
        employerPaysForTemporary(entry) !== undefined ||
        (MEMBER_SHARES.includes(amount as Field) && isMisplacedShare(entry)),
    },
  ),
  eachEntry('NDPERS-026', 'error', "The member's share is split as the employer's payment model says.", (entry) => {
    const message = "The member's share is right in total, but is not split as settings.memberShare says.";
    return (
      isMisplacedShare(entry) && { column: 'member_pretax', message, fix: 'Correct the deductions, or the setting.' }
    );
  }),
  eachEntry('NDPERS-027', 'error', 'A temporary member pays everything, after tax.', (entry) => {
    const field = employerPaysForTemporary(entry);
    const message = 'A temporary member has a pre-tax or employer contribution.';
    return (
      field && {
        column: CONTRIBUTION_COLUMNS[field][0],
        message,
        fix: 'Withhold it all after tax, or correct employment_type.',
      }
    );
  }),
  eachEntry('NDPERS-028', 'error', 'MN20, DC20 and DC25 have no RHIC.', ({ facts, amounts }) => {
    const hasRhic = (amounts.rhicEmployer !== 0 || amounts.rhicMember !== 0) && WITHOUT_RHIC.includes(facts.plan);
    return (
      hasRhic && { column: 'plan', message: `${facts.plan} has no RHIC.`, fix: 'Correct the plan or the contribution.' }
    );
  }),
  eachLine('NDPERS-029', 'error', 'A member is either permanent or temporary for a whole month.', (line) => {
    const members = membersOf(line);
    if (members === 'permanent' || members === 'temporary' || line.plan === NOT_A_MEMBER) return false;
    const message = `${quoteCode(members)} is neither permanent nor temporary.`;
    return { column: 'employment_type', message, fix: 'Use one of the two, or translate it in the mapping.' };
  }),
  eachLine(
    'NDPERS-030',
    'error',
    'Excluded pay is left out, and bonuses and back pay go to the months earned.',
    (line, { settings }) =>
      hasExtraPay(line) &&
      line.plan !== NOT_A_MEMBER && [
        ...earnedDates(line, settings),
        ...untreated(line, settings.earnings, ['stipend'], ['eligible', 'excluded']),
      ],
  ),
  sharpChange(
    'NDPERS-031',
    'Wages are near those of the month before.',
    ({ facts, amounts }) => (facts.kind === 'regular' ? amounts.wages : 0),
    ({ wageChangeWarning }) => wageChangeWarning,
  ),
  vanished('NDPERS-032', 'An active member has wages every month.', { isMember: ({ plan }) => plan !== NOT_A_MEMBER }),
  documentedRule(
    'NDPERS-033',
    'error',
    'Each adjustment has an explanation. It is generated, for the clerk to enter in ESS.',
  ),
  notNegative(
    'NDPERS-034',
    'A negative adjustment is no more than was reported.',
    (entry, review) => entry.facts.kind === 'regular' && isCorrection(entry, review),
  ),
  {
    ...documentedRule<Retirement>('NDPERS-035', 'warning', 'A member has one regular record a month.'),
    check: underTwoPlans,
  },
  eachLine(
    'NDPERS-036',
    'warning',
    'The plan fits the date of first enrollment.',
    ({ plan = '', first_enrolled: date }) => {
      if (date === undefined) return false;
      const [from, to] = FIRST_ENROLLED[plan] ?? ['0', '9'];
      const message = `The first enrollment does not fit ${plan}.`;
      return (date < from || date > to) && { column: 'plan', message, fix: 'Check the plan in ESS.' };
    },
  ),
  ofAge(
    'NDPERS-037',
    'A permanent member is 18 or over.',
    18,
    (line) => line.plan !== NOT_A_MEMBER && membersOf(line) === 'permanent',
  ),
  eachLine('NDPERS-038', 'warning', 'A permanent employee who works 20 hours a week is a member.', (line) => {
    const { plan, hours = 0, period_start: start, period_end: end } = line;
    if (plan !== NOT_A_MEMBER || membersOf(line) !== 'permanent' || start === undefined || end === undefined)
      return false;
    const message = 'A permanent employee who is not a member worked 20 hours a week or more.';
    return (
      hours * 7 >= 2000 * (daysBetween(start, end) + 1) && { column: 'hours', message, fix: 'Check whether to enroll.' }
    );
  }),
  eachEntry('NDPERS-039', 'error', 'No regular wages are reported after the month of death.', ({ facts, lines }) => {
    const dead = facts.kind === 'regular' && lines.some(({ death_date: date }) => date && monthOf(date) < facts.month);
    return (
      dead && {
        column: 'death_date',
        message: 'Regular wages follow the month of death.',
        fix: 'Report them as back pay.',
      }
    );
  }),
  eachLine('NDPERS-040', 'error', 'An optional DC 2025 rate is at most 3%, or 6% for a temporary member.', (line) => {
    const elected = line.dc_optional_percent ?? 0;
    if (elected === 0) return false;
    const most = line.plan !== 'DC25' ? 0 : membersOf(line) === 'temporary' ? 6 : 3;
    const message = `The optional rate can be 0 to ${most}% in this plan.`;
    return (
      (elected < 0 || elected > most * 100) && { column: 'dc_optional_percent', message, fix: 'Correct the election.' }
    );
  }),
  eachEntry('NDPERS-041', 'error', 'Every amount has a field in the layout.', ({ amounts }, review) => {
    if (amounts.dcOptional === 0 && amounts.dcMatch === 0 && amounts.stateContribution === 0) return false;
    const unplaced = ADDITIONS.filter((name) => amounts[name] !== 0 && !review.places('retirement', `detail.${name}`));
    const fix = 'Name a current layout under layouts.retirement, or waive this rule and key those amounts into ESS.';
    return unplaced.length > 0 && { message: `The layout has no field for ${unplaced.join(' or ')}.`, fix };
  }),
  documentedRule(
    'NDPERS-042',
    'error',
    'A rate is known or set for the plan and month. An unconfirmed one only warns.',
  ),
  eachEntry('NDPERS-043', 'warning', 'A bonus spans at most 12 months, and no rate change.', bonusSpan),
];
