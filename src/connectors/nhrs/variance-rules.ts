import {
  addDays,
  allOf,
  applyRate,
  documentedRule,
  dollars,
  formatRate,
  groupBy,
  periodEnd,
  prorate,
  unique,
  type Cents,
  type Entry,
  type Problem,
  type Rate,
  type Rule,
  type RuleContext,
} from '../kit';
import { eachRecord } from './batch-rules';
import { batchesIn, type PayRecord } from './batches';
import type { Monthly } from './monthly-entries';
import { contractOn, paysOf, yearsAfter } from './salary';
import { contractRules, missingTerms } from './shared-rules';

type Normal = Entry<Monthly>;
type Variance = (entry: Normal, review: RuleContext<Monthly>) => Problem | false;

const GIVE_REASON = 'Check it. If it is right, pick the variance reason in DRS after the trial.';

/** The Normal records of the same job that came before this one. */
function before(entry: Normal, review: RuleContext<Monthly>): Normal[] {
  const history = review.historyOf(entry.ssn);
  const { subGroup, hireDate } = entry.facts;
  return history
    .slice(0, history.indexOf(entry))
    .filter(({ facts }) => facts.record === 'normal' && facts.subGroup === subGroup && facts.hireDate === hireDate);
}

const isSummer = (day: string, { settings }: RuleContext<Monthly>): boolean =>
  settings.payPeriods.some(({ begin, summerWages }) => summerWages && begin === day);

/** From the contracts of 2025 the frequency names the balloon. The schedule finds it where earlier pay is not at hand. */
function isBalloon(entry: Normal, review: RuleContext<Monthly>): boolean {
  const { contractBegin, frequency, begin, end } = entry.facts;
  if (contractBegin === undefined) return false;
  const beforeSummer = !isSummer(begin, review) && isSummer(addDays(end, 1), review);
  const terms = paysOf(frequency);
  if (!terms || terms.pays === terms.divisor) return beforeSummer && contractBegin < '2025';
  const paid = before(entry, review).filter(({ facts }) => facts.contractBegin === contractBegin);
  return beforeSummer || paid.length + 1 === terms.pays;
}

const previousBasePay = (entry: Normal, review: RuleContext<Monthly>): Cents | undefined =>
  before(entry, review).findLast(
    (other) => other.amounts.basePay > 0 && !isSummer(other.facts.begin, review) && !isBalloon(other, review),
  )?.amounts.basePay;

function regularPay({ facts }: Normal): Cents | undefined {
  const [terms, salary] = [paysOf(facts.frequency), Number(facts.contractSalary ?? 0)];
  return terms && salary > 0 ? prorate(salary, 1, terms.divisor) : undefined;
}

/** A balloon that is lower than a regular pay is tested like any other. */
const isTestedAsBalloon = (entry: Normal, review: RuleContext<Monthly>): boolean =>
  entry.amounts.basePay >= (regularPay(entry) ?? 0) && isBalloon(entry, review);

function moved(what: string, column: string, now: Cents, then: Cents | undefined, limit: Rate): Problem | false {
  if (then === undefined || then <= 0 || now <= 0 || Math.abs(now - then) <= applyRate(then, limit)) return false;
  const message = `${what} ${now > then ? 'rose' : 'fell'} by more than ${formatRate(limit)}% since the pay period before.`;
  return { column, message, fix: GIVE_REASON };
}

const annualBaseVariance: Variance = (entry, review) => {
  const [now, then] = [entry, before(entry, review).at(-1)].map((each) => Number(each?.facts.annualBase ?? 0));
  return moved('The annual base salary', 'annual_base_salary', now ?? 0, then, review.settings.annualBaseVariance);
};

const basePayVariance: Variance = (entry, review) =>
  !isTestedAsBalloon(entry, review) &&
  moved('Base Pay', 'regular', entry.amounts.basePay, previousBasePay(entry, review), review.settings.basePayVariance);

const contractVariance: Variance = (entry, review) => {
  // The last of the equal pays takes up the rounding of the others, at most a cent each.
  const most = (regularPay(entry) ?? Infinity) + (paysOf(entry.facts.frequency)?.pays ?? 0);
  const message = 'Base Pay is more than the contract salary gives for one pay period.';
  return (
    entry.amounts.basePay > most &&
    !isTestedAsBalloon(entry, review) && { column: 'regular', message, fix: GIVE_REASON }
  );
};

const balloonVariance: Variance = (entry, review) => {
  // NHRS's own 21+5 example is 9 cents over six regular pays, so both limits get the dollar that it states for one.
  const over = (pay: Cents | undefined): boolean => pay !== undefined && entry.amounts.basePay > pay * 6 + dollars('1');
  const message = 'The balloon is more than six regular pays.';
  return (
    isTestedAsBalloon(entry, review) &&
    [previousBasePay(entry, review), regularPay(entry)].some(over) && { column: 'regular', message, fix: GIVE_REASON }
  );
};

const onNormal = (variance: Variance, { posting, normal }: PayRecord, review: RuleContext<Monthly>): Problem | false =>
  normal && posting.paid !== undefined && variance(posting.paid, review);

const varianceRule = (id: string, says: string, variance: Variance): Rule<Monthly> =>
  eachRecord(id, 'warning', says, (record, _, review) => onNormal(variance, record, review));

function* tooManyVariances(review: RuleContext<Monthly>): Iterable<Problem> {
  const all = [annualBaseVariance, basePayVariance, contractVariance, balloonVariance];
  for (const { members } of batchesIn(review)) {
    const { length } = members.filter(({ records }) =>
      records.some((record) => all.some((variance) => onNormal(variance, record, review))),
    );
    if (length * 100 < members.length * 35) continue;
    const message = `DRS may refuse the whole batch: ${length} of ${members.length} members have a variance, and its limit is 35%.`;
    yield { message, fix: 'Tell NHRS before uploading, as after a general raise.' };
  }
}

function* oddJobShares({ paid, period, complete }: RuleContext<Monthly>): Iterable<Problem> {
  const shared = paid.filter((entry) => complete && entry.period === period && entry.facts.jobShare !== undefined);
  for (const [, entries] of groupBy(shared, ({ facts }) => facts.jobShare)) {
    const { length } = unique(entries.map(({ ssn }) => ssn));
    if (length === 2) continue;
    const message = `A job share has two members, and this one has ${length}.`;
    yield { at: entries[0], column: 'job_share', message, fix: 'Correct it, or mark it in DRS as being refilled.' };
  }
}

const { onFile, terms } = contractRules<Monthly>();

export const varianceRules: Rule<Monthly>[] = [
  {
    ...documentedRule<Monthly>('NHRS-009', 'warning', 'Under 35% of members have a variance.'),
    check: tooManyVariances,
  },
  varianceRule('NHRS-070', 'The annual base salary is near that of the pay period before.', annualBaseVariance),
  varianceRule('NHRS-071', 'Base Pay is near that of the pay period before.', basePayVariance),
  onFile,
  eachRecord('NHRS-081', 'error', 'The contract is the current one or the one before.', ({ posting }, _, review) => {
    const { contractBegin, end } = posting.facts;
    const current = contractOn(periodEnd(review.period), review.settings);
    if (contractBegin === undefined || current === undefined) return false;
    const fits = contractBegin >= yearsAfter(current, -1) && (contractBegin <= current || contractBegin <= end);
    const message = 'A file can name only the current contract period or the one before.';
    return !fits && { column: 'contract_start', message, fix: 'Correct the date, or have NHRS post this pay.' };
  }),
  allOf(
    terms,
    eachRecord('', 'error', '', ({ posting: { facts } }) =>
      facts.contractBegin === undefined ? [] : missingTerms(Number(facts.contractSalary ?? 0), facts.frequency),
    ),
  ),
  eachRecord('NHRS-083', 'warning', 'The contract salary is the annual base salary.', ({ posting: { facts } }) => {
    const message = 'The contract salary is not the annual base salary.';
    const differs = facts.contractSalary !== undefined && facts.contractSalary !== facts.annualBase;
    return differs && { column: 'contract_salary', message, fix: 'Give the base contract in both.' };
  }),
  varianceRule('NHRS-084', "A teacher's Base Pay is at most the contract's share for one period.", contractVariance),
  varianceRule('NHRS-085', 'A balloon is at most six regular pays and a dollar.', balloonVariance),
  { ...documentedRule<Monthly>('NHRS-086', 'warning', 'A job share has two members.'), check: oddJobShares },
];
