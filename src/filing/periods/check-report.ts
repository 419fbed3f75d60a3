import type { Report } from '../../connectors/kit';
import { clearAlerts, subjectName } from '../../ledger/alerts';
import { audit } from '../../ledger/audit';
import type { FeedTx } from '../../ledger/ledger';
import { getPeriod, markChecked, markStale, notePeriod, type PeriodRow, type ReportKey } from '../../ledger/periods';
import { TOLD } from '../../ledger/states';
import { moveSubmission, submissionsIn, submissionsOf, type Submission } from '../../ledger/submissions';
import type { Finding } from '../../payroll/finding';
import { hasNoPayday } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import { isPastRetirement, type RegisteredFeed } from '../hub';
import { assess, submit } from '../submissions/submit';
import { canPoll } from '../verdicts/answers';
import { awaitedReports } from './awaited-reports';
import { raiseDeadlineAlerts } from './deadlines';
import {
  endedOf,
  finished,
  following,
  inFlightOf,
  nextStep,
  stepAfterBuild,
  stepAfterCheck,
  unsentOf,
  type Ending,
  type ReportStep,
  type Situation,
} from './next-step';
import { recordEvent } from './period-events';
import { preparePeriod } from './prepare-period';

type Standing = Situation<Submission> & { period: PeriodRow };

const ENDINGS: Record<Ending, string> = {
  dropped: 'The feed no longer files this report.',
  filed: 'It is filed.',
  overtaken: 'A later report holds all of it.',
  'nothing-owed': 'The agency has all that payroll paid.',
  'only-rejected': 'All that is owed was rejected, and has not changed.',
  'no-payday': 'The payday fell on another date.',
};

async function standingOf(
  tx: FeedTx,
  feed: RegisteredFeed,
  report: Report | undefined,
  key: ReportKey,
): Promise<Standing> {
  const told = report && isCumulative(report) ? await submissionsIn(tx, feed.id, TOLD) : [];
  return {
    period: await getPeriod(tx, key),
    submissions: await submissionsOf(tx, key),
    now: tx.now(),
    feed: { paused: feed.paused, canPoll: canPoll(feed), isPortal: feed.destination?.portal !== undefined },
    report: report && {
      byPayDate: report.every === 'pay-date',
      hasNoPayday: hasNoPayday(feed, report, key.period),
      isOvertaken: told.some((other) => other.report === key.report && other.period > key.period),
    },
  };
}

async function finish(tx: FeedTx, standing: Standing, because: Ending, warnings: Finding[] = []): Promise<ReportStep> {
  const { period, submissions } = standing;
  const unsent = unsentOf(standing);
  const isUnfiled = endedOf(standing).length === 0;
  // A period that a person closed with no report, or whose pay gave none, stays in sight.
  const nil = because === 'nothing-owed' && isUnfiled && ((period.asked && !period.hasPay) || warnings.length > 0);
  if (unsent) await moveSubmission(tx, unsent, 'superseded', ENDINGS[because]);
  else if (period.open && (period.hasPay || nil) && submissions.length === 0)
    await audit(tx, 'nothing-to-send', `${subjectName(period)}: ${ENDINGS[because]}`);
  await recordEvent(tx, period, { type: 'finished' });
  if (period.open) await notePeriod(tx, period, { findings: nil ? warnings : [], nil });
  // Other reports may have been waiting for this one.
  if (period.open) await markStale(tx);
  return finished(standing);
}

/** Works the report out, and notes on its period what that found. With `awaited`, it is not to go yet. */
async function prepare(tx: FeedTx, feed: RegisteredFeed, report: Report, standing: Standing, awaited?: Finding[]) {
  const { period: row } = standing;
  const check = { stage: awaited ? 'open' : 'sending', asked: row.asked, replacing: unsentOf(standing)?.id } as const;
  const prepared = await preparePeriod(tx, feed, report, row.period, check);
  await notePeriod(tx, row, {
    due: prepared.dueDate ?? null,
    missingPayday: prepared.missingPayday ?? null,
    findings: awaited ? [...awaited, ...prepared.findings] : [],
  });
  return prepared;
}

async function check(
  tx: FeedTx,
  feed: RegisteredFeed,
  report: Report,
  standing: Standing,
  awaited: Finding[],
): Promise<ReportStep> {
  const { missingPayday } = await prepare(tx, feed, report, standing, awaited);
  const step = stepAfterCheck(standing, { lacksPayday: missingPayday !== undefined });
  if (step.do === 'finish') return finish(tx, standing, step.because);
  const unsent = unsentOf(standing);
  if (unsent) await moveSubmission(tx, unsent, 'superseded', 'The period is waiting for something else first.');
  return { state: 'open', next: 'wait', waitMs: step.ms };
}

async function build(tx: FeedTx, feed: RegisteredFeed, report: Report, standing: Standing): Promise<ReportStep> {
  const prepared = await prepare(tx, feed, report, standing);
  const filing = { feed, report, row: standing.period, ended: endedOf(standing), unsent: unsentOf(standing) };
  const built = await assess(tx, filing, prepared);
  const step = stepAfterBuild(standing, built);
  if (step.do === 'finish') return finish(tx, standing, step.because, isCumulative(report) ? [] : prepared.findings);
  if (step.do === 'submit') return following(standing, await submit(tx, filing, prepared, { ...built, ...step }));

  const { id, state } = step.submission;
  if (filing.unsent)
    await moveSubmission(tx, filing.unsent, 'superseded', `The data is again as it was in submission ${id}.`);
  // The request is answered, and must not send a correction that comes later.
  if (state === 'partly-accepted') await recordEvent(tx, standing.period, { type: 'answered' });
  return following(standing, step.submission);
}

async function takeStep(tx: FeedTx, feed: RegisteredFeed, key: ReportKey): Promise<ReportStep> {
  const report = isPastRetirement(feed, key.period) ? undefined : feed.reports.find(({ id }) => id === key.report);
  const standing = await standingOf(tx, feed, report, key);
  if (!inFlightOf(standing)) await clearAlerts(tx, ['delivery-failed', 'poll-failed'], key);
  const step = nextStep(standing);
  if (step.do === 'follow') return following(standing, step.submission);
  if (step.do === 'finish') return finish(tx, standing, step.because);
  if (!report) throw new Error('A report that the feed does not file cannot be worked out.');
  const awaited = step.do === 'build' && step.afterOthers ? await awaitedReports(tx, feed, report, key) : [];
  return step.do === 'build' && awaited.length === 0
    ? build(tx, feed, report, standing)
    : check(tx, feed, report, standing, awaited);
}

/** Looks at one report in the ledger, builds it if that is called for, and says what comes next. Safe to repeat. */
export async function advanceReport(tx: FeedTx, feed: RegisteredFeed, key: ReportKey): Promise<ReportStep> {
  const step = await takeStep(tx, feed, key);
  await markChecked(tx, key);
  return { ...step, alertInMs: await raiseDeadlineAlerts(tx, feed, key) };
}
