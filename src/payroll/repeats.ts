// The same pay twice: a payroll that is sent again under a mended pay date, or under another run's name.
import { clashingPlaces, hashText } from '../tuning/clashes';
import { daysBetween } from './dates';
import { compareText, groupBy, last } from './lists';
import type { Cents } from './money';
import { totalOf, type PayLine } from './pay-line';
import { runKeyOf, type PayRun } from './pay-runs';

/** One member's pay for one pay period, in one run. */
export interface Check {
  run: string;
  lines: PayLine[];
  gross: Cents;
  regular: Cents;
}

export interface Repeat {
  earlier: Check;
  /** The one that came last. */
  later: Check;
}

export const STANDS = ['later', 'earlier', 'both'] as const;

export type Stands = (typeof STANDS)[number];

/** With no pay period to compare, equal pay is a repeat within so many days. Weekly paydays are never as close. */
export const NEAR_DAYS = 4;

const payPeriodOf = (line: PayLine): string => `${line.period_start ?? ''}|${line.period_end ?? ''}`;

/** Tells a repeat from any other, whichever extracts hold it. */
export const repeatId = ({ earlier, later }: Repeat): string =>
  [last(later.lines).ssn, payPeriodOf(last(later.lines)), ...[earlier.run, later.run].sort()].join('|');

const extractOf = ({ source }: PayLine): string => source.extract ?? String(source.arrival ?? 0);

export const arrivalOf = ({ lines }: Check): number => Number(extractOf(last(lines)));

/** The lines of all who have a pay period in two runs, and of a few by chance. */
function inDoubt(lines: readonly PayLine[], runs: readonly PayRun[]): PayLine[] {
  const isNear = (run: PayRun): boolean =>
    runs.some((other) => other !== run && Math.abs(daysBetween(run.payDate, other.payDate)) <= NEAR_DAYS);
  const near = new Set(runs.filter(isNear).map(({ payDate }) => payDate));
  const [hashes, runHashes] = [new Uint32Array(lines.length), new Int32Array(lines.length)];
  lines.forEach(({ ssn, period_end: end, pay_date: paid, pay_run: run, memberOnly }, at) => {
    if (memberOnly || ssn === '' || (end === undefined && !near.has(paid))) return;
    hashes[at] = hashText(ssn, hashText(end)) || 1;
    runHashes[at] = hashText(run && Buffer.from(run).toString('hex'), hashText(paid));
  });
  return clashingPlaces(hashes, runHashes).map((at) => lines[at] as PayLine);
}

/** In order of arrival, less those that were voided. */
function checksOf(lines: readonly PayLine[], earnings: readonly string[]): Check[] {
  const all = [...groupBy(lines, runKeyOf)]
    .map(([run, own]) => ({ run, lines: own, gross: totalOf(own, ...earnings), regular: totalOf(own, 'regular') }))
    .sort((a, b) => arrivalOf(a) - arrivalOf(b) || compareText(a.run, b.run));
  const paid = all.filter(({ gross }) => gross > 0);
  for (const { gross } of all.filter((check) => check.gross < 0)) {
    const voided = paid.findIndex((check) => check.gross === -gross);
    if (voided >= 0) paid.splice(voided, 1);
  }
  return paid;
}

const jobsOf = ({ lines }: Check): string[] => lines.flatMap(({ position }) => position ?? []);

function areOfOneJob({ earlier, later }: Repeat): boolean {
  const [before, now] = [jobsOf(earlier), jobsOf(later)];
  return before.length === 0 || now.length === 0 || now.some((job) => before.includes(job));
}

/** A real second check is for far less than the first, or for another kind of pay. */
function areAlike({ earlier, later }: Repeat): boolean {
  const [was, is] = [last(earlier.lines), last(later.lines)];
  if (is.period_end === undefined)
    return earlier.gross === later.gross && Math.abs(daysBetween(was.pay_date, is.pay_date)) <= NEAR_DAYS;
  const [least, most] = [Math.min(earlier.regular, later.regular), Math.max(earlier.regular, later.regular)];
  return earlier.gross === later.gross || (least > 0 && least * 4 >= most * 3);
}

/** The checks that pay a member much the same for a pay period as another run does. `lines` are the runs' own. */
export function findRepeats(lines: readonly PayLine[], runs: readonly PayRun[], earnings: readonly string[]): Repeat[] {
  if (runs.length < 2) return [];
  const pairs: Repeat[] = [];
  for (const own of groupBy(inDoubt(lines, runs), (line) => `${line.ssn}|${payPeriodOf(line)}`).values()) {
    const checks = checksOf(own, earnings);
    checks.forEach((later, at) => {
      const before = checks.slice(0, at).map((earlier) => ({ earlier, later }));
      const pair = before.filter(areOfOneJob).findLast(areAlike) ?? before.findLast(areOfOneJob);
      if (pair) pairs.push(pair);
    });
  }
  // Where most of a run comes again, so does the rest of it, however far its amounts were mended.
  return [...groupBy(pairs, ({ earlier, later }) => `${earlier.run}|${later.run}`).values()].flatMap((shared) => {
    const isResent = shared.filter(areAlike).length * 2 > shared.length;
    return shared.filter((pair) => areAlike(pair) || (isResent && pair.earlier.regular > 0 && pair.later.regular > 0));
  });
}

/** Where a line came from, which outlasts a corrected SSN and a second reading. */
export const originOf = (line: PayLine): string => `${extractOf(line)}|${line.source.file}|${line.row}`;

/** The origins of the lines that give way, when one check of a repeat stands. */
export const givingWay = (repeat: Repeat, stands: Stands): string[] =>
  stands === 'both' ? [] : repeat[stands === 'later' ? 'earlier' : 'later'].lines.map(originOf);

/** How many of some origins each extract has. */
export function countByExtract(origins: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const origin of origins) {
    const extract = origin.slice(0, origin.indexOf('|'));
    counts.set(extract, (counts.get(extract) ?? 0) + 1);
  }
  return counts;
}

export function withoutLines(runs: readonly PayRun[], origins: ReadonlySet<string>): PayRun[] {
  if (origins.size === 0) return [...runs];
  const extracts = countByExtract(origins);
  const stays = (line: PayLine): boolean => !extracts.has(extractOf(line)) || !origins.has(originOf(line));
  return runs.map((run) => ({ ...run, lines: run.lines.filter(stays) })).filter(({ lines }) => lines.length > 0);
}
