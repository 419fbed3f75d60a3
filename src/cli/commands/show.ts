import type { Command } from 'commander';
import { showFeed, showSubmission, type FeedView, type SubmissionView } from '../../operations/show';
import { isError } from '../../payroll/finding';
import { placeRows } from '../../reports/reconciliation';
import { addCommand, type JsonOption } from '../command';
import { describeFindings, print, printJson, table } from '../output';
import { previewDifferences } from '../print-differences';
import { amount, moment, printReports } from '../print-status';
import { withSession } from '../session';

const section = (text: string): void => print(`\n${text}`);

function printSubmission(view: SubmissionView): void {
  const { id, feed, report, period, state, due, files, findings, reconciliation, explanations, timeline } = view;
  print(`Submission ${id}: ${feed}, ${report}, ${period}. It is ${state}${due ? `, and due on ${due}` : ''}.`);
  print(`Hash: ${view.hash}\nWorkflow: ${view.workflow.url ?? view.workflow.id}`);
  if (state === 'awaiting-approval') print(`It needs approval. ${view.approvalReason ?? ''}`);
  if (state === 'awaiting-approval' && view.predatesFeed)
    print(`To load it as history, with every period before it: "pensionfeed load ${feed} --through ${period}".`);
  if (state === 'awaiting-upload')
    print(
      `${files.length > 0 ? 'Upload it' : 'Enter its corrections'} at ${view.portal ?? "the agency's portal"}, then run "pensionfeed mark-sent ${id}".`,
    );
  if (files.length > 0) {
    const rows = files.map((file) => [file.name, file.records, file.evidence, file.state]);
    section(table(['File', 'Records', 'Layout', 'State'], rows));
  }
  const rejections = files.flatMap(({ name, rejections: own }) => own.map(({ line, reason }) => [name, line, reason]));
  if (rejections.length > 0) section(table(['Rejected', 'Line', "The agency's reason"], rejections));
  if (reconciliation && state !== 'held' && reconciliation.contributions.length + reconciliation.earnings.length > 0) {
    const { totals, payment } = reconciliation;
    const amounts = [
      totals.gross,
      totals.pensionable,
      totals.excluded,
      payment.regular,
      payment.adjustments,
      payment.credits,
      payment.toPay,
    ];
    section(
      table(['Gross', 'Pensionable', 'Excluded', 'Regular', 'Adjustments', 'Credits', 'To pay'], [amounts.map(amount)]),
    );
  }
  const places = placeRows(reconciliation).map(([column, place, reason, total]) => [
    column,
    place,
    reason,
    amount(total),
  ]);
  if (places.length > 0 && state !== 'held') section(table(['Column', 'Place', 'Reason', 'Amount'], places));
  if (explanations.length > 0) {
    const rows = explanations.map(({ file, line, ssn, explanation, apart }) => [
      file ?? 'in no file',
      line,
      ssn,
      [explanation, apart].filter(Boolean).join(' '),
    ]);
    section(table(['Adjustment', 'Line', view.memberIdName, 'Explanation'], rows));
  }
  if (findings.length > 0) section(describeFindings(findings));
  const waivable = view.waivable.filter((rule) =>
    findings.some((finding) => isError(finding) && finding.rule === rule),
  );
  if (state === 'held' && waivable.length > 0)
    section(`If the data is right as it is, "pensionfeed waive" can lift ${waivable.join(', ')}.`);
  section(
    table(
      ['When', 'Who', 'What'],
      timeline.map(({ at, actor, detail }) => [moment(at), actor, detail]),
    ),
  );
}

function printFeed({
  id,
  employer,
  connector,
  schedule,
  paused,
  retiredAfter,
  differences,
  source,
  destination,
  periods,
  extracts,
  waivers,
}: FeedView): void {
  print(
    `${id}: ${employer.name} to ${connector}${paused ? ', paused' : ''}${retiredAfter ? `, retired after ${retiredAfter}` : ''}.`,
  );
  print(`From ${source ?? 'extracts given by hand'} to ${destination ?? 'nowhere'}.`);
  print(
    schedule.pull === undefined ? 'It pulls only when run.\n' : `It pulls at ${schedule.pull} ${schedule.timezone}.\n`,
  );
  printReports(periods);
  for (const { report, period, findings } of periods.filter((each) => each.findings.length > 0)) {
    section(`So far in ${report} ${period}:\n${describeFindings(findings)}`);
  }
  previewDifferences(id, differences);
  const rows = extracts.map((each) => [
    each.id,
    each.name,
    moment(each.receivedAt),
    each.standing,
    each.counts?.read,
    each.counts?.held,
  ]);
  if (rows.length > 0) section(table(['Extract', 'Name', 'Received', 'Standing', 'Rows', 'Held'], rows));
  if (waivers.length > 0)
    section(
      table(
        ['Waived', 'For', 'Until', 'By', 'Reason'],
        waivers.map((w) => [w.rule, w.scope, w.until, w.by, w.reason]),
      ),
    );
}

export function register(program: Command): void {
  addCommand(
    program,
    'show <submission-or-feed>',
    "show a submission's files, findings and timeline, or a feed",
  ).action((what: string, options: JsonOption) =>
    withSession(options, async (session) => {
      if (/^\d{1,15}$/.test(what))
        (options.json ? printJson : printSubmission)(await showSubmission(session, Number(what)));
      else (options.json ? printJson : printFeed)(await showFeed(session, what));
    }),
  );
}
