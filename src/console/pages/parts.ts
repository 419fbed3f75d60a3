import { markup, table, type Html, type Part } from '../../reports/html';
import { form, type Viewer } from './frame';

const TONES = {
  bad: /^(held|rejected|delivery-unknown|unknown|overdue|error|unreadable|.*-failed|ledger-damaged|feed-doubled)$/,
  wait: /^(awaiting-.*|partly-accepted|warning|paused|cancelled|due-soon|no-verdict|extract-missing|.*in-doubt|filed-differs)$/,
  busy: /^(delivering|delivered|uploading|publishing)$/,
  good: /^(accepted|stands)$/,
};

export function badge(state: string, href?: string): Html {
  const classes = `state ${Object.entries(TONES).find(([, form]) => form.test(state))?.[0] ?? ''}`;
  const label = state.replaceAll('-', ' ');
  return href
    ? markup`<a class="${classes}" href="${href}">${label}</a>`
    : markup`<span class="${classes}">${label}</span>`;
}

export const section = (title: string, ...content: Part[]): Html =>
  markup`<section><h2>${title}</h2>${content}</section>`;

/** It scrolls sideways where it must, by keyboard too. As `cards`, its rows stack on a narrow screen. */
export const grid = (kind: '' | 'cards' | 'fields', ...args: Parameters<typeof table>): Html =>
  markup`<div class="scroll ${kind}"${kind !== 'cards' && markup` tabindex="0"`}>${table(...args)}</div>`;

export const facts = (pairs: Record<string, Part>): Html =>
  markup`<dl>${Object.entries(pairs).map(([name, value]) => Boolean(value) && markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;

export const when = (at: Date): Html =>
  markup`<time datetime="${at.toISOString()}">${at.toISOString().slice(0, 19).replace('T', ' ')}</time>`;

export const day = (date: string | null): Part => date && markup`<time>${date}</time>`;

export const feedLink = (feed: string, label = feed): Html => markup`<a href="/feeds/${feed}">${label}</a>`;

export const filePath = (submission: number, name: string): string =>
  `/submissions/${submission}/files/${encodeURIComponent(name)}`;

export const input = (label: string, name: string, { type = 'text', required = false, hint = '' } = {}): Html =>
  markup`<label>${label} <input name="${name}" type="${type}" placeholder="${hint}"${required && markup` required`}></label>`;

export const hidden = (name: string, value: Part): Html =>
  markup`<input type="hidden" name="${name}" value="${value}">`;

export const button = (label: string, primary = false): Html =>
  markup`<button class="${primary && 'primary'}">${label}</button>`;

export const select = (
  label: string,
  name: string,
  options: readonly (readonly [value: string, label: string])[],
  chosen = '',
): Html =>
  markup`<label>${label} <select name="${name}">${options.map(([value, text]) => markup`<option value="${value}"${value === chosen && markup` selected`}>${text}</option>`)}</select></label>`;

/** The same page with some of its query changed. */
export function withQuery(
  { path, query }: Pick<Viewer, 'path' | 'query'>,
  changes: Record<string, string | number>,
): string {
  const pairs = Object.entries({ ...query, ...changes }).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  return `${path}?${new URLSearchParams(pairs).toString()}`;
}

export function paging(viewer: Pick<Viewer, 'path' | 'query'>, page: number, total: number, size: number): Part {
  const link = (to: number, label: string) => markup`<a href="${withQuery(viewer, { page: to })}">${label}</a>`;
  const range = `${(page - 1) * size + 1} to ${Math.min(page * size, total)} of ${total.toLocaleString('en-US')}`;
  return (
    total > size &&
    markup`<nav class="pages" aria-label="Pages">${page > 1 && link(page - 1, 'Previous')}<span class="soft">${range}</span>${page * size < total && link(page + 1, 'Next')}</nav>`
  );
}

export const uploadForm = (viewer: Viewer, feed: string, label: string, primary = false): Part =>
  form(
    viewer,
    `/feeds/${feed}/extracts`,
    [input(label, 'file', { type: 'file', required: true }), button('Upload', primary)],
    true,
  );

/** A form, or more, behind a line that opens it. Nothing for someone who may not use it. */
export const folded = (summary: string, content: Part): Part =>
  Boolean(content) && markup`<details><summary>${summary}</summary>${content}</details>`;

/** A button that also says which of a form's answers was chosen. */
export const choice = (label: string, name: string, value: string, primary = false): Html =>
  markup`<button class="${primary && 'primary'}" name="${name}" value="${value}">${label}</button>`;
