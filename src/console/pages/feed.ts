import type { FeedView } from '../../operations/show';
import { sortBy } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import { amountColumns, markup, type Html } from '../../reports/html';
import { REPORT_HEADINGS, reportCells } from './board';
import { chart } from './chart';
import { form, page, type Viewer } from './frame';
import { badge, button, facts, findingsByRule, grid, input, section, uploadForm, when } from './parts';

function charts({ reports, periods }: FeedView): Html[] {
  return reports.flatMap(({ id, title }) => {
    const bars = sortBy(periods, ({ period }) => period).flatMap(
      ({ report, state, period, pensionable, contributions }) =>
        report === id && state !== 'held' && pensionable !== null && contributions !== null && contributions !== '0.00'
          ? [{ period, pensionable, contributions }]
          : [],
    );
    return bars.length > 0 ? [section(`${title} by period`, chart(bars))] : [];
  });
}

export function feedPage(view: FeedView, viewer: Viewer): Html {
  const { id, employer, connector, schedule, paused, source, destination, sandbox, periods, extracts, waivers } = view;
  const about = facts({
    Pulls: schedule.pull === undefined ? 'Only when run' : markup`<code>${schedule.pull}</code>, ${schedule.timezone}`,
    Files:
      schedule.fileOnDay === 'never'
        ? 'Only when run'
        : `At noon on day ${schedule.fileOnDay} after each month, or on each pay date`,
    From: source ?? 'Extracts given by hand',
    To: `${destination ?? ''}${sandbox ? ' (a sandbox)' : ''}`,
  });
  const actions = paused
    ? form(viewer, `/feeds/${id}/resume`, button('Resume', true))
    : markup`<div class="actions">${form(viewer, `/feeds/${id}/run`, [input('Period (optional)', 'period', { hint: 'YYYY-MM' }), button('Run now', true)])}
      ${form(viewer, `/feeds/${id}/pause`, button('Pause'))}</div>${uploadForm(viewer, id, 'An extract by hand')}`;
  const extractRows = extracts.map(({ name, receivedAt, state, counts, findings }) => [
    markup`${name}${findings.slice(0, 3).map(({ message, fix }) => markup`<small class="bad">${message} ${fix}</small>`)}`,
    ...[when(receivedAt), badge(state), counts?.used, counts?.held],
  ]);
  return page(
    viewer,
    employer.name,
    markup`<h1>${employer.name} ${paused && badge('paused')}</h1>
    <p class="soft">${id} · ${connector}, employer ${employer.id} · <a href="/audit?feed=${id}">Audit trail</a></p>
    <div class="pair">${section('Schedule', about, actions)}${charts(view)}</div>`,
    periods.length > 0 && section('Periods', grid('cards', REPORT_HEADINGS, periods.map(reportCells))),
    periods.map(
      ({ report, period, findings }) =>
        findings.length > 0 &&
        section(
          `So far in the ${report} report for ${periodName(period)}`,
          findingsByRule(viewer, id, findings, view.waivable),
        ),
    ),
    section(
      'Extracts',
      extracts.length > 0
        ? grid('', ['File', 'Received (UTC)', 'State', ...amountColumns('Rows used', 'Rows held')], extractRows)
        : markup`<p>None has come yet.</p>`,
    ),
    waivers.length > 0 &&
      section(
        'Waivers',
        grid(
          'cards',
          ['Rule', 'Until', 'By', 'Reason'],
          waivers.map(({ rule, until, by, reason }) => [rule, until, by, reason]),
        ),
      ),
  );
}
