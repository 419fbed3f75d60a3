// The same pay twice: a payroll that is sent again under a mended pay date, or under another run's name.
import { clashingPlaces, hashText } from '../tuning/clashes';
import { daysBetween, type IsoDate } from './dates';
import { groupBy, last, remember, sortBy } from './lists';
import type { Cents } from './money';
import { extractOf, originOf } from './origins';
import { totalOf, type PayLine } from './pay-line';
import { runKeyOf, type PayRun } from './pay-runs';

/** One member's pay for one pay period, in one run. */
export interface Check {
  run: string;
  lines: PayLine[];
  gross: Cents;
}

export interface Repeat {
  earlier: Check;
  /** The one that came last: in a later extract, or further down the same one. */
  later: Check;
}

export const STANDS = ['later', 'earlier', 'both'] as const;

export type Stands = (typeof STANDS)[number];

/** What a person has said of a pair. One check that is in both runs again is asked about, however it has changed. */
export type Answers = (pair: Repeat) => 'one check' | 'two checks' | undefined;

/** With no first day to compare, pay is for the same time within so many days. Weekly paydays are never as close. */
export const NEAR_DAYS = 4;

const payPeriodOf = (line: PayLine): string => `${line.period_start ?? ''}|${line.period_end ?? ''}`;

const endOf = (line: PayLine): IsoDate => line.period_end ?? line.pay_date;

/** Tells a repeat from any other, whichever extracts hold it. */
export const repeatId = ({ earlier, later }: Repeat): string =>
  [
    last(later.lines).ssn,
    ...[earlier, later].map(({ run, lines }) => `${run}|${payPeriodOf(last(lines))}`).sort(),
  ].join('|');

export const arrivalOf = ({ lines }: Check): number => Number(extractOf(last(lines)));

/** A pay period's dates may have been mended too, so sharing three quarters of their days will do. */
function isSameTime(a: PayLine, b: PayLine): boolean {
  const [startA, startB, endA, endB] = [a.period_start, b.period_start, endOf(a), endOf(b)];
  if (startA === undefined || startB === undefined) return Math.abs(daysBetween(endA, endB)) <= NEAR_DAYS;
  const shared = daysBetween(startA > startB ? startA : startB, endA < endB ? endA : endB) + 1;
  return shared * 4 >= (Math.max(daysBetween(startA, endA), daysBetween(startB, endB)) + 1) * 3;
}

/** The lines of all who may have been paid for the same time by two runs. Most payrolls have no two such runs. */
function inDoubt(lines: readonly PayLine[], runs: readonly PayRun[]): PayLine[] {
  const samples = runs.flatMap((run) => {
    const byPeriod = new Map<string, PayLine>();
    run.lines.forEach((line, at) => {
      const above = run.lines[at - 1];
      const isNew = !above || above.period_end !== line.period_end || above.period_start !== line.period_start;
      if (isNew && !line.memberOnly) byPeriod.set(payPeriodOf(line), line);
    });
    return [...byPeriod.values()].map((line) => ({ run, line }));
  });
  const sorted = sortBy(samples, ({ line }) => endOf(line));
  const ends = new Set<IsoDate>();
  sorted.forEach(({ run, line }, at) => {
    for (
      let other = sorted[++at];
      other && daysBetween(endOf(line), endOf(other.line)) <= 2 * NEAR_DAYS;
      other = sorted[++at]
    )
      if (other.run !== run && isSameTime(line, other.line)) ends.add(endOf(line)).add(endOf(other.line));
  });
  if (ends.size === 0) return [];

  // A member's lines that end within days of each other share a hash.
  const clusters = new Map<IsoDate, number>();
  [...ends].sort().forEach((end, at, all) => {
    const above = all[at - 1];
    clusters.set(end, above && daysBetween(above, end) <= 2 * NEAR_DAYS ? (clusters.get(above) ?? 0) : at);
  });
  const [hashes, runHashes] = [new Uint32Array(lines.length), new Int32Array(lines.length)];
  lines.forEach((line, at) => {
    const cluster = line.memberOnly || line.ssn === '' ? undefined : clusters.get(endOf(line));
    if (cluster === undefined) return;
    hashes[at] = hashText(line.ssn, cluster + 1) || 1;
    runHashes[at] = hashText(line.pay_run && Buffer.from(line.pay_run).toString('hex'), hashText(line.pay_date));
  });
  return clashingPlaces(hashes, runHashes).map((at) => lines[at] as PayLine);
}

/** One member's checks in order of arrival, in groups that are for the same time. */
function checksOf(lines: readonly PayLine[], earnings: readonly string[]): Check[][] {
  const checks = [...groupBy(lines, (line) => `${runKeyOf(line)}|${payPeriodOf(line)}`).values()]
    .map((own) => ({ run: runKeyOf(last(own)), lines: own, gross: totalOf(own, ...earnings) }))
    .sort((a, b) => arrivalOf(a) - arrivalOf(b) || last(a.lines).row - last(b.lines).row);
  const groups: Check[][] = [];
  for (const check of checks) {
    const group = groups.find((others) => isSameTime(last(last(others).lines), last(check.lines)));
    if (group) group.push(check);
    else groups.push([check]);
  }
  return groups.filter((group) => group.length > 1);
}

/** Less each check that a later void takes back whole. A void is kept, since it too can come twice. */
function unvoided(checks: readonly Check[]): Check[] {
  const [left, spent] = [[...checks], [] as Check[]];
  for (const voiding of checks.filter(({ gross }) => gross < 0)) {
    const voided = left.findIndex(({ gross }) => gross === -voiding.gross);
    if (voided < 0) continue;
    spent.push(voiding);
    left.splice(voided, 1);
  }
  // Voids that each found their own check repeat nothing.
  const isSpare = (check: Check): boolean => check.gross < 0 && !spent.includes(check);
  return left.filter(
    (check) => check.gross >= 0 || left.some((other) => isSpare(other) && other.gross === check.gross),
  );
}

function differIn({ earlier, later }: Repeat, column: 'position' | 'earned_end'): boolean {
  const valuesOf = ({ lines }: Check): string[] => lines.flatMap((line) => line[column]?.toLowerCase() ?? []);
  const [before, now] = [valuesOf(earlier), valuesOf(later)];
  return before.length > 0 && now.length > 0 && !now.some((value) => before.includes(value));
}

/** The columns that hold money. */
export interface MoneyColumns {
  earnings: readonly string[];
  contributions: readonly string[];
}

/** A real second check is for far less than the main one, for another kind of pay, or for another job. */
function areAlike(pair: Repeat, largest: Cents, { earnings, contributions }: MoneyColumns): boolean {
  const { earlier, later } = pair;
  const columns = later.gross === 0 ? [...earnings, ...contributions] : earnings;
  const amounts = columns.map((column) => [totalOf(earlier.lines, column), totalOf(later.lines, column)]);
  const regular = [totalOf(earlier.lines, 'regular'), totalOf(later.lines, 'regular')];
  if (amounts.every(([was, is]) => was === is))
    return amounts.some(([was]) => was !== 0) && (regular[0] !== 0 || !differIn(pair, 'earned_end'));
  if (last(later.lines).period_end === undefined || differIn(pair, 'position')) return false;
  const [least, most] = [Math.min(...regular), Math.max(...regular)];
  return least > 0 && least * 4 >= most * 3 && Math.max(earlier.gross, later.gross) === largest;
}

/** Each check with the latest before it, in another run, that fits. */
const pairsOf = (checks: readonly Check[], fits: (pair: Repeat) => boolean): Repeat[] =>
  checks.flatMap((later, at) => {
    const pairs = checks.slice(0, at).map((earlier) => ({ earlier, later }));
    return pairs.findLast((pair) => pair.earlier.run !== later.run && fits(pair)) ?? [];
  });

const runsOf = ({ earlier, later }: Repeat): string => `${earlier.run}|${later.run}`;

const haveOneSign = ({ earlier, later }: Repeat): boolean => earlier.gross * later.gross >= 0;

/** The checks that pay a member much the same for a pay period as another run does. `lines` are the runs' own. */
export function findRepeats(
  lines: readonly PayLine[],
  runs: readonly PayRun[],
  columns: MoneyColumns,
  answers?: Answers,
): Repeat[] {
  const members = groupBy(runs.length < 2 ? [] : inDoubt(lines, runs), ({ ssn }) => ssn);
  const groups = [...members.values()].flatMap((own) => checksOf(own, columns.earnings));
  const [alike, votes] = [new Map<Check, Repeat>(), new Map<string, { for: number }>()];
  for (const checks of groups.map(unvoided)) {
    const largest = Math.max(...checks.map(({ gross }) => gross));
    for (const pair of pairsOf(checks, (each) => areAlike(each, largest, columns) || answers?.(each) === 'one check'))
      alike.set(pair.later, pair);
    for (const pair of pairsOf(
      checks.filter(({ gross }) => gross > 0),
      () => true,
    )) {
      const like = alike.get(pair.later);
      remember(votes, runsOf(like ?? pair), () => ({ for: 0 })).for += like ? 1 : -1;
    }
  }
  // Where most of a run comes again, so does the rest of it, however far its amounts were mended.
  const isResent = (pair: Repeat): boolean => (votes.get(runsOf(pair))?.for ?? 0) > 0 && haveOneSign(pair);
  for (const checks of groups) {
    const counts = (check: Check): boolean => check.gross <= 0 || unvoided(checks).includes(check);
    for (const pair of pairsOf(checks.filter(counts), isResent))
      if (!alike.has(pair.later)) alike.set(pair.later, pair);
  }
  return [...alike.values()].filter((repeat) => answers?.(repeat) !== 'two checks');
}

/** The origins of the lines that give way, when one check of a repeat stands. */
export const givingWay = (repeat: Repeat, stands: Stands): string[] =>
  stands === 'both' ? [] : repeat[stands === 'later' ? 'earlier' : 'later'].lines.map(originOf);
