import { NOT_FOR_DOWNLOAD } from '../../operations/decide';
import type { SubmissionView } from '../../operations/show';
import { periodName } from '../../payroll/periods';
import { amountColumns, markup, type Html, type Part } from '../../reports/html';
import { placeTables } from '../../reports/places/tables';
import type { Reconciliation } from '../../reports/reconciliation';
import { findingsByRule } from './findings';
import { form, page, type Viewer } from './frame';
import { badge, button, feedLink, filePath, grid, section, when } from './parts';
import { actionsFor } from './submission-actions';

/** A portal's files are offered with the task of uploading them, and the rest are not for download. */
const NO_DOWNLOAD = ['awaiting-upload', ...Object.keys(NOT_FOR_DOWNLOAD)];

function reconciliationOf({ totals, earnings, contributions, payment }: Reconciliation): Part {
  if (earnings.length + contributions.length === 0) return false;
  const pay = grid(
    '',
    ['Earning', ...amountColumns('Gross', 'Pensionable', 'Excluded')],
    earnings.map((row) => [row.earning, row.gross, row.pensionable, row.excluded]),
    ['Total', totals.gross, totals.pensionable, totals.excluded],
  );
  const toPay = grid(
    '',
    ['Payment', ...amountColumns('Amount')],
    [
      ['Regular', payment.regular],
      ['Adjustments', payment.adjustments],
      ['Less credits', payment.credits],
    ],
    ['To pay', payment.toPay],
  );
  const withheld = grid(
    '',
    ['Contribution', ...amountColumns('Reported', 'Due by the rates', 'Difference')],
    contributions.map((row) => [row.contribution, row.withheld, row.due, row.difference]),
  );
  return markup`<div class="pair">${section('Reconciliation: pay', pay, toPay)}${section('Reconciliation: contributions', withheld)}</div>`;
}

export function submissionPage(view: SubmissionView, viewer: Viewer): Html {
  const {
    id,
    feed,
    employer,
    report,
    period,
    state,
    due,
    files,
    findings,
    reconciliation,
    explanations,
    timeline,
    workflow,
  } = view;
  const lineLink = (name: string | undefined, line: number | undefined): Part =>
    name === undefined || line === undefined
      ? (name ?? 'In no file')
      : markup`<a href="${filePath(id, name)}/lines/${line}">${name}, line ${line}</a>`;
  const actions = actionsFor(view, viewer);
  const fileRows = files.map(({ name, records, evidence, state: own }) => [
    ...[
      markup`<a href="${filePath(id, name)}">${name}</a>`,
      records,
      evidence,
      own === 'pending' ? 'not sent' : badge(own),
    ],
    !NO_DOWNLOAD.includes(state) && form(viewer, `${filePath(id, name)}/download`, button('Download')),
  ]);
  const rejections = files.flatMap(({ name, rejections: own }) =>
    own.map(({ line, reason }) => [lineLink(name, line), reason]),
  );
  const adjustments = explanations.map(({ file, line, ssn, explanation, apart }) => [
    lineLink(file, line),
    markup`<time>${ssn}</time>`,
    [explanation, apart && markup` <strong>${apart}</strong>`],
  ]);
  const steps = timeline.map(({ at, actor, action, detail }) => [
    when(at),
    actor,
    action === 'delivery-failed' ? markup`<span class="bad">${detail}</span>` : detail,
  ]);

  return page(
    viewer,
    `Submission ${id}`,
    markup`<h1>${employer}: ${periodName(period)} ${badge(state)}</h1>
    <p class="soft">Submission ${id} · ${feedLink(feed)} · ${report} report${due && ` · due ${due}`}</p>`,
    Boolean(actions) && markup`<section class="todo"><h2>What to do</h2>${actions}</section>`,
    rejections.length > 0 &&
      section('What the agency rejected', grid('cards', ['Where', 'Its reason'], rejections.slice(0, 200))),
    findings.length > 0 &&
      section(
        'Findings',
        findingsByRule(
          viewer,
          { feed, period, submission: id, waivable: view.waivable, isPast: state === 'superseded' },
          findings,
        ),
      ),
    files.length > 0 &&
      section('Files', grid('cards', ['File', ...amountColumns('Records'), 'Layout', 'State', ''], fileRows)),
    adjustments.length > 0 &&
      section(
        'Adjustments, with explanations for the portal',
        grid('cards', ['Where', view.memberIdName, 'Explanation'], adjustments.slice(0, 500)),
      ),
    reconciliation && state !== 'held' && reconciliationOf(reconciliation),
    reconciliation &&
      placeTables(reconciliation, state === 'held').map(([title, rows]) => section(title, grid('', ...rows))),
    section(
      'Timeline',
      grid('cards', ['When (UTC)', 'Who', 'What'], steps),
      markup`<p><small>${workflow.url ? markup`<a href="${workflow.url}" rel="noreferrer">The workflow's history in Temporal</a>` : `Temporal workflow ${workflow.id}`}</small></p>`,
    ),
  );
}
