// How far back the ledger must be read, so that a feed's tenth year costs no more than its first.
import type { Report } from '../../connectors/kit';
import { getFeed } from '../../ledger/feeds';
import type { FeedTx } from '../../ledger/ledger';
import { runVersionsOf, type RunVersion } from '../../ledger/pay-runs';
import { notePeriod, periodsOf } from '../../ledger/periods';
import { responsesOf } from '../../ledger/responses';
import { settlementsOf } from '../../ledger/settlements';
import { isVerdict } from '../../ledger/states';
import { toldInBrief } from '../../ledger/submissions';
import { addDays, type IsoDate } from '../../payroll/dates';
import { groupBy } from '../../payroll/lists';
import { periodEnd, periodStart, type Period } from '../../payroll/periods';
import { NEAR_DAYS } from '../../payroll/repeats';
import { sha256 } from '../../payroll/sha256';
import { PAYDAY_SLACK } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import { VERSION } from '../../reports/version';

const THE_BEGINNING = '0001-01-01';

const earliest = (dates: readonly IsoDate[]): IsoDate => dates.reduce((a, b) => (b < a ? b : a), '9999-12-31');

/** A pay run with all its versions, since what a resend takes out matters as much as what it brings. */
interface RunRange {
  key: string;
  versions: RunVersion[];
  /** The first day whose pay it can change. */
  from: IsoDate;
  lastDate: IsoDate;
  voidsFrom: IsoDate;
  /** A run with the same pay reaches this day at least. */
  repeatsFrom: IsoDate;
}

async function rangesOfRuns(tx: FeedTx): Promise<RunRange[]> {
  const all = await runVersionsOf(tx, tx.feed);
  return [...groupBy(all, ({ key }) => key)].map(([key, versions]) => {
    const voidsFrom = earliest(versions.flatMap((version) => version.voidsFrom ?? []));
    // A voided check may have been paid by any run that reaches the end of its pay period.
    const touched = [...versions, ...all.filter(({ lastDate }) => lastDate >= voidsFrom)];
    const from = versions.some(({ renames }) => renames) ? THE_BEGINNING : earliest(touched.map((v) => v.firstDate));
    return {
      key,
      versions,
      from,
      voidsFrom,
      repeatsFrom: earliest(
        versions.map(({ firstDate: first, lastDate }) => addDays(first, first === lastDate ? -NEAR_DAYS : 0)),
      ),
      lastDate:
        versions
          .map(({ lastDate }) => lastDate)
          .sort()
          .at(-1) ?? from,
    };
  });
}

/** The keys of the runs that show all pay from a day on: those that reach it, and those with checks that they may void or repeat. */
function keysFrom(runs: readonly RunRange[], day: IsoDate): string[] {
  const reaching = runs.filter(({ lastDate }) => lastDate >= day);
  const first = earliest([day, ...reaching.flatMap(({ voidsFrom, repeatsFrom }) => [voidsFrom, repeatsFrom])]);
  return runs.filter(({ lastDate }) => lastDate >= first).map(({ key }) => key);
}

/** The first day of the periods that some extracts can have changed, and the runs that show them. */
export async function rangeAffectedBy(tx: FeedTx, ids: readonly number[], startOf: (day: IsoDate) => IsoDate) {
  const runs = await rangesOfRuns(tx);
  const own = runs.filter(({ versions }) => versions.some(({ extractId }) => ids.includes(extractId ?? 0)));
  const from = startOf(earliest(own.map((run) => run.from)));
  return { from, keys: keysFrom(runs, from) };
}

export interface Check {
  stage: 'open' | 'sending';
  /** The unsent submission that this one would replace. */
  replacing?: number;
}

export interface Watermark {
  settledThrough?: Period;
  /** The runs that the report needs; by default all. */
  keys?: string[];
  /** Notes that nothing is owed before a period. */
  advance?(unsettledFrom: Period): Promise<void>;
}

/**
 * The latest period up to which a report's pay is known to be settled. That is never assumed to last: it holds only
 * while the feed, this software, and each run, submission and response that bears on those periods are what they were.
 */
export async function watermarkOf(
  tx: FeedTx,
  report: Report,
  period: Period,
  { stage, replacing }: Check,
): Promise<Watermark> {
  if (report.history !== 'previous' || report.after || isCumulative(report)) {
    return {};
  }
  const runs = await rangesOfRuns(tx);
  const told = (await toldInBrief(tx, tx.feed, report.id)).filter(({ id }) => id !== replacing);
  const facts = (await responsesOf(tx, tx.feed)).flatMap(({ factsFileId }) => factsFileId ?? []);
  const settlements = (await settlementsOf(tx, tx.feed)).map(({ id }) => id);
  const common = sha256(JSON.stringify([VERSION, (await getFeed(tx, tx.feed)).definition, facts, settlements]));
  const basisOf = (through: Period): string =>
    sha256(
      JSON.stringify([
        common,
        runs.flatMap(({ from, versions }) => (from <= periodEnd(through) ? versions : [])),
        told.filter(({ firstPeriod }) => firstPeriod <= through),
      ]),
    );

  const rows = (await periodsOf(tx, tx.feed)).filter((row) => row.report === report.id);
  const earlier = rows.filter((row) => row.period < period);
  const settled = earlier.findLast((row) => row.settledOn !== null && row.settledOn === basisOf(row.period))?.period;
  // A period that is waiting for its first pay has nothing to check, unless a filed one may need correcting.
  const mayOwe = told.some((each) => each.period > (settled ?? '') && (isVerdict(each.state) || each.period >= period));
  if (stage === 'open' && !mayOwe && !rows.some((row) => row.period === period && row.hasPay)) {
    const keys = keysFrom(runs, addDays(periodStart(period), -PAYDAY_SLACK));
    return { settledThrough: earlier.at(-1)?.period, keys };
  }

  async function advance(unsettledFrom: Period): Promise<void> {
    const row = earlier.findLast((each) => each.period < unsettledFrom);
    if (row && row.period !== settled) await notePeriod(tx, row, { settledOn: basisOf(row.period) });
  }
  if (settled === undefined) return { advance };
  // Rules compare with the period before, settled or not.
  const previous = earlier.findLast(({ hasPay }) => hasPay)?.period ?? period;
  const from = earliest([addDays(periodEnd(settled), 1), periodStart(previous)]);
  return { settledThrough: settled, keys: keysFrom(runs, from), advance };
}
