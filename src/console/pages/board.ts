import { builtInIds } from '../../connectors/registry';
import { SUBMISSION_STATES } from '../../ledger/states';
import type { Status } from '../../operations/status';
import { plural } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import { amountColumns, markup, type Html, type Part } from '../../reports/html';
import { ROWS_ON_A_PAGE } from '../operations';
import { form, page, type Viewer } from './frame';
import { badge, button, day, feedLink, grid, paging, section, select } from './parts';

type Row = Status['reports'][number];

const STATES = [
  'needs-person',
  'overdue',
  'open',
  'nothing-to-send',
  ...SUBMISSION_STATES.filter((state) => state !== 'superseded'),
];
const ALERTS_SHOWN = 20;

export const REPORT_HEADINGS = ['Period', 'State', 'Due', ...amountColumns('To pay'), 'Next'];

export function reportCells({ feed, report, period, state, submission, due, overdue, toPay, next }: Row): Part[] {
  const href = submission === null ? `/feeds/${feed}` : `/submissions/${submission}`;
  return [
    markup`<a href="${href}">${period.length === 7 ? periodName(period) : period}</a><small>${report}</small>`,
    badge(state),
    [day(due), overdue && markup`<small class="bad">overdue</small>`],
    state === 'held' || toPay === '0.00' ? '' : toPay,
    next,
  ];
}

const reportTable = (rows: readonly Row[]): Html =>
  grid(
    'cards',
    ['Employer', ...REPORT_HEADINGS],
    rows.map((row) => [markup`${feedLink(row.feed, row.employer)}<small>${row.feed}</small>`, ...reportCells(row)]),
  );

export function boardPage({ reports, total, alerts: all, troubles, events }: Status, viewer: Viewer): Html {
  const { search = '', state, connector, page: number = '1' } = viewer.query;
  const [urgent, rest] = [
    reports.filter(({ needsPerson }) => needsPerson),
    reports.filter(({ needsPerson }) => !needsPerson),
  ];
  // An overdue report is already on the board.
  const alerts =
    number === '1' && !state && !connector
      ? all.filter(({ kind, feed }) => kind !== 'overdue' && feed.includes(search))
      : [];
  const alertRows = alerts
    .slice(0, ALERTS_SHOWN)
    .map(({ id, feed, kind, message }) => [
      feedLink(feed),
      badge(kind),
      message,
      form(viewer, `/alerts/${id}/dismiss`, button('Dismiss')),
    ]);
  const notes = [
    ...troubles.map(({ task, message }) => `${task} is failing. ${message}`),
    ...(events.setAside > 0
      ? [`${plural(events.setAside, 'inbound message is', 'inbound messages are')} set aside.`]
      : []),
  ];
  return page(
    viewer,
    'Board',
    markup`<h1>What is due, and what is stuck</h1>
    <form role="search"><label>Employer or feed <input type="search" name="search" value="${search}"></label>
    ${select('State', 'state', [['', 'Any'], ...STATES.map((each) => [each, each.replace('needs-', 'needs a ').replaceAll('-', ' ')] as const)], state)}
    ${select('Agency', 'connector', [['', 'Any'], ...builtInIds().map((id) => [id, id] as const)], connector)}${button('Show')}</form>`,
    viewer.token.feeds === null &&
      notes.length > 0 &&
      section(
        'The hub itself',
        notes.map((note) => markup`<p class="bad">${note}</p>`),
      ),
    urgent.length > 0 && markup`<section class="todo"><h2>Needs a person</h2>${reportTable(urgent)}</section>`,
    alerts.length > 0 &&
      section(
        alerts.length > ALERTS_SHOWN ? `Alerts: the oldest ${ALERTS_SHOWN} of ${alerts.length}` : 'Alerts',
        grid('cards', ['Feed', 'Kind', 'What happened', 'Action'], alertRows),
      ),
    rest.length > 0 && section(urgent.length > 0 ? 'Everything else' : 'Reports', reportTable(rest)),
    reports.length === 0 &&
      section(
        'Nothing here',
        markup`<p>No report fits. A feed shows once <code>pensionfeed apply</code> has registered it.</p>`,
      ),
    paging(viewer, Number(number), total, ROWS_ON_A_PAGE),
  );
}
