import type { Report } from '../../connectors/kit';
import type { FeedTx } from '../../ledger/ledger';
import { approvePayRuns, currentPayRuns } from '../../ledger/pay-runs';
import { agencyFactsOf } from '../../ledger/responses';
import { isUnsent, TOLD } from '../../ledger/states';
import { addSubmission, moveSubmission, submissionsIn, submissionsOf } from '../../ledger/submissions';
import type { ExtractFile } from '../../mappings/extract-file';
import { balanceId, type Posting } from '../../payroll/difference';
import { isError, type Finding } from '../../payroll/finding';
import { plural, unique } from '../../payroll/lists';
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
import { toldByReport } from '../submissions/told';
import { linesNotIn, refuseIfReported } from './load-guard';
import { receiveByHand } from './receive-extract';
import { mapExtracts } from './record-extracts';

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

/** Loads some periods of one report, oldest first. */
async function loadReport(tx: FeedTx, books: Omit<Books, 'toldBy'>, report: Report, ended: readonly Period[]) {
  const latest = ended.at(-1);
  if (latest === undefined) return [];
  const cumulative = isCumulative(report);
  const loadedBefore = (await submissionsIn(tx, tx.feed, TOLD)).filter(
    (each) => each.history && each.report === report.id,
  );
  // A cumulative report holds everything so far, so only its latest load stands.
  if (cumulative && loadedBefore.some(({ period }) => period > latest)) return [];
  const keys = (cumulative ? [latest] : ended).map((period) => ({ feed: tx.feed, report: report.id, period }));
  for (const earlier of cumulative ? loadedBefore : [])
    await moveSubmission(tx, earlier, 'superseded', 'A later load holds all of it.');
  for (const key of keys) {
    for (const other of await submissionsOf(tx, key))
      if (other.history || isUnsent(other.state))
        await moveSubmission(tx, other, 'superseded', 'The period was loaded as reported.');
  }

  // Earlier loads are gone through again, since a record that one of them deferred may have gone with these periods.
  const periods = unique([
    ...loadedBefore.map(({ period }) => period).filter((period) => period < latest),
    ...ended,
  ]).sort();
  const told = await toldByReport(tx, tx.feed);
  const { filings, findings } = replayHistory({ ...books, toldBy: told.of }, report, periods);
  holdFor(findings);
  const idOf = (posting: Posting): string => (cumulative ? posting.ssn : balanceId(posting, report.corrections));
  const known = new Set(told.of(report.id).postings.map(idOf));

  const loaded = [];
  for (const key of keys) {
    const postings = (filings.get(key.period) ?? []).filter((posting) => !known.has(idOf(posting)));
    const values = { ...key, history: true, hash: sha256(''), findings: [], files: [], postings };
    await addSubmission(
      tx,
      { ...values, state: 'accepted' },
      `Loaded ${plural(postings.length, 'record')} as already reported.`,
    );
    await recordEvent(tx, key, { type: 'loaded' });
    loaded.push({ report: report.id, period: key.period, records: postings.length });
  }
  return loaded;
}

/** Records extracts as already reported, up to a period or else today. */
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
  await planPeriods(tx, feed, { extracts });

  const isOwn = (line: PayLine): boolean => own.has(line.source.extract);
  const runs = await currentPayRuns(tx);
  await approvePayRuns(
    tx,
    runs.flatMap((run) => (run.lines.some(isOwn) ? [runKey(run.payDate, run.name)] : [])),
  );
  const books = { feed, runs, agencyFacts: await agencyFactsOf(tx), today: localDate(feed, tx.now()) };
  const end = through === undefined ? books.today : periodEnd(through);
  const [lost, gained] = [linesNotIn(before, runs), linesNotIn(runs, before)];
  const periods = [];
  for (const report of feed.reports) {
    const ended = periodsIn(feed, report, runs, isOwn).filter((period) => periodEnd(period) <= end);
    // A cumulative report is loaded at its last period alone, and added pay takes back nothing that it told.
    const loaded = isCumulative(report)
      ? ended.slice(-1)
      : [...ended, ...periodsIn(feed, report, runs, (line) => gained.has(line))];
    await refuseIfReported(tx, report, [...loaded, ...periodsIn(feed, report, before, (line) => lost.has(line))]);
    periods.push(...(await loadReport(tx, books, report, ended)));
  }
  return { periods, replaced: unique([...lost].map(({ source }) => source.file)), findings };
}
