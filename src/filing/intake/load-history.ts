import type { Report } from '../../connectors/kit';
import type { FeedTx } from '../../ledger/ledger';
import { approvePayRuns, currentPayRuns } from '../../ledger/pay-runs';
import { agencyFactsOf } from '../../ledger/responses';
import { isUnsent, TOLD } from '../../ledger/states';
import { addSubmission, moveSubmission, submissionsIn, submissionsOf, type Submission } from '../../ledger/submissions';
import type { ExtractFile } from '../../mappings/extract-file';
import { balanceId, type Posting } from '../../payroll/difference';
import { isError, type Finding } from '../../payroll/finding';
import { groupBy, plural, unique } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';
import { runKey } from '../../payroll/pay-runs';
import { periodEnd, type Period } from '../../payroll/periods';
import { sha256 } from '../../payroll/sha256';
import { replayHistory } from '../../reports/history';
import type { Books } from '../../reports/input';
import { periodsIn } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import type { RegisteredFeed } from '../hub';
import { localDate } from '../local-time';
import { recordEvent } from '../periods/period-events';
import { planPeriods } from '../periods/plan-periods';
import { postingsOf, toldByReport } from '../submissions/told';
import { linesNotIn, refuseIfReported, repeatsAmong } from './load-guard';
import { receiveByHand } from './receive-extract';
import { mapExtracts } from './map-extracts';

export interface Loaded {
  periods: { report: string; period: Period; records: number }[];
  /** The extracts that came before, and whose pay these replaced with other pay. */
  replaced: string[];
  /** With any error, nothing was loaded. */
  findings: Finding[];
}

/** Undoes the load's transaction. */
export class Held extends Error {
  constructor(readonly findings: Finding[]) {
    super('The extracts have errors.');
  }
}

function holdFor(findings: Finding[]): void {
  if (findings.some(isError)) throw new Held(findings);
}

const loadsOf = async (tx: FeedTx, report: Report): Promise<Submission[]> =>
  (await submissionsIn(tx, tx.feed, TOLD)).filter((each) => each.history && each.report === report.id);

async function makeWay(tx: FeedTx, report: Report, period: Period): Promise<void> {
  for (const other of await submissionsOf(tx, { feed: tx.feed, report: report.id, period })) {
    if (other.history || isUnsent(other.state))
      await moveSubmission(tx, other, 'superseded', 'The period was loaded as reported.');
  }
}

async function recordAsFiled(tx: FeedTx, report: Report, period: Period, postings: readonly Posting[]) {
  const key = { feed: tx.feed, report: report.id, period };
  const values = { ...key, history: true, hash: sha256(''), findings: [], files: [], postings };
  await addSubmission(
    tx,
    { ...values, state: 'accepted' },
    `Loaded ${plural(postings.length, 'record')} as already reported.`,
  );
  await recordEvent(tx, key, { type: 'loaded' });
  return { report: report.id, period, records: postings.length };
}

type Loading = Omit<Books, 'toldBy'>;

/** It holds everything so far, so it replaces an earlier load, and leaves alone whom the hub has told. */
async function loadCumulative(tx: FeedTx, books: Loading, report: Report, latest: Period) {
  const loads = await loadsOf(tx, report);
  if (loads.some(({ period }) => period > latest)) return [];
  for (const earlier of loads) await moveSubmission(tx, earlier, 'superseded', 'A later load holds all of it.');
  await makeWay(tx, report, latest);
  const told = await toldByReport(tx, tx.feed);
  const periods = periodsIn(books.feed, report, books.runs).filter((period) => period <= latest);
  const history = replayHistory({ ...books, toldBy: told.of }, report, periods);
  holdFor(history.errorsThrough(latest));
  const known = new Set(told.of(report.id).postings.map(({ ssn }) => ssn));
  const postings = (history.filings.get(latest) ?? []).filter(({ ssn }) => !known.has(ssn));
  return [await recordAsFiled(tx, report, latest, postings)];
}

/**
 * A record that one period deferred may have gone with another, so all loads are gone through again, in whatever order
 * they came. Each record is kept under its own period, so that loading that period again replaces it.
 */
async function loadPay(tx: FeedTx, books: Loading, report: Report, periods: readonly Period[]) {
  const others = (await loadsOf(tx, report)).filter(({ period }) => !periods.includes(period));
  for (const period of periods) await makeWay(tx, report, period);
  const told = await toldByReport(tx, tx.feed);
  const all = [...others.map(({ period }) => period), ...periods].sort();
  const history = replayHistory({ ...books, toldBy: told.of }, report, all);
  holdFor(history.errorsThrough(periods.at(-1)));
  const byPeriod = (filedIn: readonly Period[]) =>
    groupBy(
      filedIn.flatMap((period) => history.filings.get(period) ?? []),
      ({ period }) => period,
    );

  const idOf = (posting: Posting): string => balanceId(posting, report.corrections);
  const known = new Set(told.of(report.id).postings.map(idOf));
  const carried = byPeriod(periods);
  for (const other of others.filter(({ period }) => carried.has(period))) {
    const more = (carried.get(other.period) ?? []).filter((posting) => !known.has(idOf(posting)));
    if (more.length === 0) continue;
    const own = (await postingsOf(tx, other)).map(({ posting }) => posting);
    await moveSubmission(tx, other, 'superseded', 'A later load holds what it deferred.');
    await recordAsFiled(tx, report, other.period, [...own, ...more]);
  }
  const postings = byPeriod(all);
  const loaded = [];
  for (const period of periods) loaded.push(await recordAsFiled(tx, report, period, postings.get(period) ?? []));
  return loaded;
}

/** Records extracts as already reported, up to a period or else today. With none, it is those that the feed has. */
export async function recordHistory(
  tx: FeedTx,
  feed: RegisteredFeed,
  files: readonly ExtractFile[],
  through?: Period,
): Promise<Loaded> {
  const before = await currentPayRuns(tx);
  const own = new Set<string | undefined>((await receiveByHand(tx, files)).map((extract) => String(extract.id)));
  const extracts = await mapExtracts(tx, feed, true);
  const findings = extracts.flatMap((extract) => (own.has(String(extract.id)) ? extract.findings : []));
  holdFor(findings);

  const isNew = (line: PayLine): boolean => own.has(line.source.extract);
  const isOwn = files.length > 0 ? isNew : () => true;
  const runs = await currentPayRuns(tx);
  await approvePayRuns(
    tx,
    runs.flatMap((run) => (run.lines.some(isNew) ? [runKey(run.payDate, run.name)] : [])),
  );
  await planPeriods(tx, feed, { extracts });
  const filed = files.length > 0 ? [] : await submissionsIn(tx, feed.id, TOLD);
  const books = { feed, runs, agencyFacts: await agencyFactsOf(tx), today: localDate(feed, tx.now()) };
  const end = through === undefined ? books.today : periodEnd(through);
  holdFor(await repeatsAmong(tx, books, (line) => isOwn(line) && line.pay_date <= end));
  const [lost, gained] = [linesNotIn(before, runs), linesNotIn(runs, before)];
  const periods = [];
  for (const report of feed.reports) {
    const ended = periodsIn(feed, report, runs, isOwn).filter(
      (period) =>
        periodEnd(period) <= end && !filed.some((each) => each.report === report.id && each.period === period),
    );
    // A cumulative report is loaded at its last period alone, and added pay takes back nothing that it told.
    const loaded = isCumulative(report)
      ? ended.slice(-1)
      : [...ended, ...periodsIn(feed, report, runs, (line) => gained.has(line))];
    await refuseIfReported(tx, report, [...loaded, ...periodsIn(feed, report, before, (line) => lost.has(line))]);
    const latest = ended.at(-1);
    if (latest === undefined) continue;
    periods.push(
      ...(await (isCumulative(report) ? loadCumulative(tx, books, report, latest) : loadPay(tx, books, report, ended))),
    );
  }
  // The periods between this history and today are now the feed's to file.
  await planPeriods(tx, feed, {});
  return { periods, replaced: unique([...lost].map(({ source }) => source.file)), findings };
}
