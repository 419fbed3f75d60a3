import type { RegisteredFeed } from '../../activities/hub';
import { localDate } from '../../activities/local-time';
import { planPeriods } from '../../activities/plan-periods';
import { recordExtracts } from '../../activities/record-extracts';
import { toldByReport } from '../../activities/told';
import type { Report } from '../../connectors/kit';
import { asReported, periodsIn } from '../../feeds/history';
import type { TracedPosting } from '../../feeds/trace';
import { sha256 } from '../../feeds/write-file';
import type { FeedTx } from '../../ledger/ledger';
import { approvePayRuns, currentPayRuns } from '../../ledger/pay-runs';
import { updatePeriod } from '../../ledger/periods';
import { agencyFactsOf } from '../../ledger/responses';
import { isUnsent, TOLD } from '../../ledger/states';
import { addSubmission, moveSubmission, submissionsIn, submissionsOf } from '../../ledger/submissions';
import type { ExtractFile } from '../../mappings/extract-file';
import { isError, type Finding } from '../../payroll/finding';
import { plural, unique } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';
import { runKey, type PayRun } from '../../payroll/pay-runs';
import { isPeriod, periodEnd, type Period } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
import { changeFeed, type Session } from './change';
import { linesNotIn, refuseIfReported } from './load-guard';
import { receiveByHand } from './run';

interface Loaded {
  periods: { report: string; period: Period; records: number }[];
  /** The extracts that came before, and whose pay these replaced with other pay. */
  replaced: string[];
  /** With any error, nothing was loaded. */
  findings: Finding[];
}

class Held extends Error {
  constructor(readonly findings: Finding[]) {
    super('The extracts have errors.');
  }
}

function holdFor(findings: Finding[]): void {
  if (findings.some(isError)) throw new Held(findings);
}

async function recordAsFiled(tx: FeedTx, report: Report, period: Period, postings: TracedPosting[]) {
  const key = { feed: tx.feed, report: report.id, period };
  for (const other of await submissionsOf(tx, key)) {
    if (other.history || isUnsent(other.state))
      await moveSubmission(tx, other, 'superseded', 'The period was loaded as reported.');
  }
  const values = { ...key, history: true, hash: sha256(''), findings: [], files: [], postings };
  await addSubmission(
    tx,
    { ...values, state: 'accepted' },
    `Loaded ${plural(postings.length, 'record')} as already reported.`,
  );
  await updatePeriod(tx, key, { toFile: false, closesAt: tx.now() });
  return { report: report.id, period, records: postings.length };
}

async function loadReport(tx: FeedTx, feed: RegisteredFeed, report: Report, runs: PayRun[], periods: Period[]) {
  const latest = periods.at(-1);
  if (latest === undefined) return [];
  const { postings, findings } = asReported(feed, report, runs, await agencyFactsOf(tx), latest);
  holdFor(findings);
  const loaded = [];
  if (report.corrections === 'restate') {
    // It holds everything so far, so it replaces an earlier load, and leaves alone whom the hub has told.
    for (const earlier of await submissionsIn(tx, feed.id, TOLD)) {
      if (!earlier.history || earlier.report !== report.id) continue;
      if (earlier.period > latest) return [];
      await moveSubmission(tx, earlier, 'superseded', 'A later load holds all of it.');
    }
    const told = new Set((await toldByReport(tx, feed.id)).told.get(report.id)?.postings.map(({ ssn }) => ssn));
    return [
      await recordAsFiled(
        tx,
        report,
        latest,
        postings.filter(({ ssn }) => !told.has(ssn)),
      ),
    ];
  }
  for (const period of periods) {
    loaded.push(
      await recordAsFiled(
        tx,
        report,
        period,
        postings.filter((posting) => posting.period === period),
      ),
    );
  }
  return loaded;
}

/** Records earlier extracts as already reported, up to a period or else today. It sends nothing and announces nobody. */
export async function loadHistory(
  session: Session,
  id: string,
  files: readonly ExtractFile[],
  through?: Period,
): Promise<Loaded> {
  if (through !== undefined && !isPeriod(through))
    throw new Refusal(`"${through}" is not a period. Give one such as 2024-09.`);
  try {
    return await changeFeed(session, id, async (tx, feed) => {
      const before = await currentPayRuns(tx);
      const own = new Set<string | undefined>((await receiveByHand(tx, files)).map((extract) => String(extract.id)));
      const extracts = await recordExtracts(tx, feed, true);
      const findings = extracts.flatMap((extract) => (own.has(String(extract.id)) ? extract.findings : []));
      holdFor(findings);
      await planPeriods(tx, feed, { extracts });

      const isOwn = (line: PayLine): boolean => own.has(line.source.extract);
      const runs = await currentPayRuns(tx);
      await approvePayRuns(
        tx,
        runs.flatMap((run) => (run.lines.some(isOwn) ? [runKey(run.payDate, run.name)] : [])),
      );
      const end = through === undefined ? localDate(feed, tx.now()) : periodEnd(through);
      const [lost, gained] = [linesNotIn(before, runs), linesNotIn(runs, before)];
      const periods = [];
      for (const report of feed.reports) {
        const ended = periodsIn(feed, report, runs, isOwn).filter((period) => periodEnd(period) <= end);
        // A restated report is loaded at its last period alone, and added pay takes back nothing that it told.
        const loaded =
          report.corrections === 'restate'
            ? ended.slice(-1)
            : [...ended, ...periodsIn(feed, report, runs, (line) => gained.has(line))];
        await refuseIfReported(tx, report, [...loaded, ...periodsIn(feed, report, before, (line) => lost.has(line))]);
        periods.push(...(await loadReport(tx, feed, report, runs, ended)));
      }
      return { periods, replaced: unique([...lost].map(({ source }) => source.file)), findings };
    });
  } catch (error) {
    if (error instanceof Held) return { periods: [], replaced: [], findings: error.findings };
    throw error;
  }
}
