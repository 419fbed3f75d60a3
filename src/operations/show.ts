import { memberIdName } from '../connectors/member-id';
import { registeredFeed } from '../filing/hub';
import { extractsWithStanding } from '../filing/intake/standing';
import { predatesFeed } from '../filing/periods/closing';
import { postingsOf } from '../filing/submissions/told';
import { addressOf } from '../filing/twins';
import type { Rejection } from '../filing/verdicts/verdicts';
import { auditTrail } from '../ledger/audit';
import { board, type BoardRow } from '../ledger/board';
import { getPeriod, periodsOf } from '../ledger/periods';
import { responsesOf } from '../ledger/responses';
import { isTold } from '../ledger/states';
import { loadRecords } from '../ledger/stored-files';
import { filesOf, getSubmission, submissionsOf } from '../ledger/submissions';
import { waiversOf } from '../ledger/waivers';
import { maskSsn, maskSsnsIn, type Finding } from '../payroll/finding';
import type { AnyWaiver } from '../reports/input';
import type { Reconciliation } from '../reports/reconciliation';
import { waivableRules } from '../reports/waivers';
import { waitingDifferences } from './differences';
import type { HubClient } from './hub/hub-client';
import { historyUrl, reportWorkflowId } from './hub/start-workflows';
import { nextStep } from './status';

export type SubmissionView = Awaited<ReturnType<typeof showSubmission>>;
export type FeedView = Awaited<ReturnType<typeof showFeed>>;

/** All about one submission, with SSNs masked. */
export async function showSubmission(hub: HubClient, id: number) {
  const { ledger } = hub;
  const submission = await getSubmission(ledger, id);
  const { feed, report, period, state, history, hash, records, findings, approvalReason, approvedBy } = submission;
  const registered = await registeredFeed(ledger, feed);
  const { employer, destination, connector, reports } = registered;
  const own = reports.find((each) => each.id === report);
  const siblings = await submissionsOf(ledger, submission);
  const files = [];
  for (const { name, layout, evidence, records: count, sha256, ...file } of await filesOf(ledger, id)) {
    const reasons = await loadRecords<Rejection>(ledger, file.reasonFileId);
    const rejections = reasons.map(({ line, reason }) => ({ line, reason: maskSsnsIn(reason) }));
    files.push({ name, layout, evidence, records: count, sha256, state: file.state, rejections });
  }
  const responses = (await responsesOf(ledger, feed)).filter((response) => response.submission === id);
  return {
    ...{ id, feed, report, period, state, history, hash, records, approvalReason, approvedBy },
    employer: employer.name,
    memberIdName: memberIdName(connector),
    downloaded: submission.downloaded,
    /** The period's latest submission, which may be this one. */
    latest: siblings.at(-1)?.id,
    /** Another system may have filed its period, which can then be loaded as history. */
    predatesFeed:
      own !== undefined && predatesFeed(registered, own, period) && !siblings.some((each) => isTold(each.state)),
    due: (await getPeriod(ledger, submission)).due,
    portal: destination?.portal?.url,
    files,
    findings,
    waivable: waivableRules({ reports }),
    reconciliation: submission.reconciliation as Reconciliation | null,
    explanations: (await postingsOf(ledger, submission)).flatMap(
      ({ posting: { file, lines, explanation, apart, ssn } }) =>
        (explanation ?? apart) === undefined ? [] : [{ file, line: lines[0], ssn: maskSsn(ssn), explanation, apart }],
    ),
    responses: responses.map(({ name, outcome, receivedAt }) => ({ name, outcome, receivedAt })),
    timeline: await auditTrail(ledger, { submission: id }),
    workflow: { id: reportWorkflowId(submission), url: historyUrl(hub, submission) },
  };
}

const RECENT_EXTRACTS = 50;

/** A feed's schedule, periods and extracts, with what the nightly check found in each period that is still open. */
export async function showFeed({ ledger }: HubClient, id: string) {
  const feed = await registeredFeed(ledger, id);
  const { connector, employer, schedule, paused, retiredAfter, reports, source, destination, waive } = feed;
  const { rows } = await board(ledger, { feeds: [id], history: true });
  const periods = await periodsOf(ledger, id);
  const shown = new Set<string>();
  // Every period that waits for pay is checked with the same corrections, and would say the same of them.
  const findingsOf = ({ report, period, hasPay }: BoardRow): Finding[] =>
    (periods.find((row) => row.report === report && row.period === period)?.findings ?? []).filter((finding) => {
      const key = report + JSON.stringify(finding);
      return hasPay || (!shown.has(key) && shown.add(key));
    });
  return {
    ...{ id, employer, schedule, paused, retiredAfter },
    connector: connector.id,
    reports: reports.map((report) => ({ id: report.id, title: report.title })),
    source: addressOf(source),
    destination: destination?.portal?.url ?? addressOf(destination),
    sandbox: destination?.sandbox ?? false,
    waivers: [...waive, ...(await waiversOf(ledger, id))].map((waiver: AnyWaiver & { about?: string }) => {
      const { about, employeeId, period } = waiver;
      const whose = about ?? (employeeId === undefined ? 'everyone' : `employee ${maskSsnsIn(employeeId)}`);
      return { ...waiver, scope: period === undefined ? whose : `${whose}, in ${period}` };
    }),
    waivable: waivableRules({ reports }),
    periods: rows.map((row) => ({
      ...row,
      next: nextStep(row, ledger.now()),
      findings: findingsOf(row),
    })),
    differences: await waitingDifferences(ledger, feed),
    extracts: (await extractsWithStanding(ledger, id))
      .slice(-RECENT_EXTRACTS)
      .reverse()
      .map(({ id: extract, name, sha256, state, standing, withdrawnReason, receivedAt, counts, findings }) => ({
        ...{ id: extract, name, sha256, state, standing, withdrawnReason, receivedAt, counts },
        findings: state === 'unreadable' ? findings : [],
      })),
  };
}
