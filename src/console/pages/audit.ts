import type { AuditEntry } from '../../ledger/audit';
import { markup, type Html } from '../../reports/html';
import { ROWS_ON_A_PAGE } from '../operations';
import { page, type Viewer } from './frame';
import { button, feedLink, grid, when, withQuery } from './parts';

export function auditPage({ entries }: { entries: AuditEntry[] }, viewer: Viewer): Html {
  const rows = entries.map(({ at, actor, feed, submission, detail }) => [
    ...[when(at), actor],
    [
      feed && feedLink(feed),
      submission !== null && markup`<small><a href="/submissions/${submission}">Submission ${submission}</a></small>`,
    ],
    detail,
  ]);
  const oldest = entries.length === ROWS_ON_A_PAGE ? entries.at(-1)?.id : undefined;
  return page(
    viewer,
    'Audit trail',
    markup`<h1>Audit trail</h1><p class="soft">Who did what. Nothing here can be changed or removed. <a href="${withQuery({ ...viewer, path: '/audit.csv' }, {})}">Export as CSV</a></p>
    <form role="search"><label>Feed <input type="search" name="feed" value="${viewer.query.feed}"></label>${button('Show')}</form>
    <section>${rows.length > 0 ? grid('cards', ['When (UTC)', 'Who', 'Feed', 'What'], rows) : 'Nothing is on record.'}</section>`,
    oldest !== undefined &&
      markup`<nav class="pages" aria-label="Pages"><a href="${withQuery(viewer, { before: oldest })}">Older</a></nav>`,
  );
}
