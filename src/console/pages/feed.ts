import type { FeedView } from '../../operations/show';
import { sortBy } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import { amountColumns, markup, type Html, type Part } from '../../reports/html';
import { may } from '../access';
import { REPORT_HEADINGS, reportCells } from './board';
import { chart } from './chart';
import { differencesSection } from './differences';
import { findingsByRule } from './findings';
import { form, page, type Viewer } from './frame';
import { badge, button, facts, folded, grid, input, section, uploadForm, when } from './parts';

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

function upkeep({ id, retiredAfter }: FeedView, viewer: Viewer): Part {
  const act = (action: string, ...content: Part[]) => form(viewer, `/feeds/${id}/${action}`, content);
  const isAdmin = may(viewer.token, 'admin');
  const retirement =
    retiredAfter === null
      ? folded(
          'Retire the feed',
          act(
            'retire',
            input('The last period that it files', 'after', { required: true, hint: 'YYYY-MM' }),
            button('Retire'),
          ),
        )
      : act('retire/undo', button('Let the feed go on'));
  return (
    may(viewer.token, 'operator') &&
    section(
      'Upkeep',
      markup`<div class="actions">${act('differences/find', button('Look for differences from what was filed'))}${act('verify', button('Verify its stored files'))}</div>`,
      isAdmin &&
        !viewer.token.feeds &&
        folded('Rename the feed', act('rename', input('Its new id', 'id', { required: true }), button('Rename'))),
      isAdmin && retirement,
    )
  );
}

export function feedPage(view: FeedView, viewer: Viewer): Html {
  const { id, employer, connector, schedule, paused, source, destination, sandbox, periods, extracts, waivers } = view;
  const about = facts({
    Pulls: schedule.pull === undefined ? 'Only when run' : markup`<code>${schedule.pull}</code>, ${schedule.timezone}`,
    Files:
      schedule.fileOnDay === 'never'
        ? 'Only when run'
        : `At noon on day ${schedule.fileOnDay} after each month, or on each pay date`,
    'Last period': view.retiredAfter,
    From: source ?? 'Extracts given by hand',
    To: `${destination ?? ''}${sandbox ? ' (a sandbox)' : ''}`,
  });
  const actions = paused
    ? form(viewer, `/feeds/${id}/resume`, button('Resume', true))
    : markup`<div class="actions">${form(viewer, `/feeds/${id}/run`, [input('Period (optional)', 'period', { hint: 'YYYY-MM' }), input('Nobody was paid in it', 'nil', { type: 'checkbox' }), button('Run now', true)])}
      ${form(viewer, `/feeds/${id}/pause`, button('Pause'))}</div>${uploadForm(viewer, id, 'An extract by hand')}`;
  const withdrawal = (extract: number) =>
    form(viewer, `/extracts/${extract}/withdraw`, [
      markup`<p>What it replaced stands again, and whatever was filed from it is corrected with the next report.</p>`,
      input('Reason', 'reason', { required: true }),
      button(`Withdraw extract ${extract}`),
    ]);
  const extractRows = extracts.map(({ id: extract, name, receivedAt, standing, withdrawnReason, counts, findings }) => [
    markup`${extract}: ${name}${withdrawnReason !== null && markup`<small>${withdrawnReason}</small>`}${findings.slice(0, 3).map(({ message, fix }) => markup`<small class="bad">${message} ${fix}</small>`)}`,
    ...[when(receivedAt), badge(standing), counts?.used, counts?.held],
    standing !== 'withdrawn' && standing !== 'repeat' && folded('Withdraw', withdrawal(extract)),
  ]);
  return page(
    viewer,
    employer.name,
    markup`<h1>${employer.name} ${paused && badge('paused')} ${view.retiredAfter !== null && badge('retired')}</h1>
    <p class="soft">${id} · ${connector}, employer ${employer.id} · <a href="/audit?feed=${id}">Audit trail</a></p>
    <div class="pair">${section('Schedule', about, actions)}${charts(view)}</div>`,
    differencesSection(viewer, id, view.differences),
    periods.length > 0 && section('Periods', grid('cards', REPORT_HEADINGS, periods.map(reportCells))),
    periods.map(
      ({ report, period, findings }) =>
        findings.length > 0 &&
        section(
          `So far in the ${report} report for ${periodName(period)}`,
          findingsByRule(viewer, { feed: id, period, waivable: view.waivable }, findings),
        ),
    ),
    section(
      'Extracts',
      extracts.length > 0
        ? grid(
            '',
            ['Extract', 'Received (UTC)', 'Standing', ...amountColumns('Rows used', 'Rows held'), 'Action'],
            extractRows,
          )
        : markup`<p>None has come yet.</p>`,
    ),
    waivers.length > 0 &&
      section(
        'Waivers',
        grid(
          'cards',
          ['Rule', 'For', 'Until', 'By', 'Reason'],
          waivers.map(({ rule, scope, until, by, reason }) => [rule, scope, until, by, reason]),
        ),
      ),
    upkeep(view, viewer),
  );
}
