// A small NDPERS employer, and what its agency holds as read from the files alone.
import { extractFromBytes } from '../../src/mappings/extract-file';
import { csv } from './build';
import { Books } from './payroll-model';

const NAMES = ['Anna Berg', 'Erik Olson', 'Wren Colby', 'Ida Moen', 'Karl Dahl', 'Runa Vik'];

/** The row of a member, from 1, who is paid that many thousands on the 28th. */
export function rowOf(month, who, cells = {}) {
  const [first_name, last_name] = NAMES[who - 1].split(' ');
  return {
    ...{ employee_id: `E${who}`, ssn: `90010000${who}`, first_name, last_name, plan: 'MAIN' },
    ...{ employment_type: 'permanent', period_start: `${month}-01`, period_end: `${month}-28` },
    ...{ pay_date: `${month}-28`, regular: `${who}000.00`, ...cells },
  };
}

/** Each member's cells may be changed, by number or for all, and null leaves one out. */
export const monthOf = (month, { all, ...own } = {}, people = 3) =>
  Array.from({ length: people }, (_, at) => at + 1).flatMap((who) =>
    own[who] === null ? [] : [rowOf(month, who, { ...all, ...own[who] })],
  );

export const fileOf = (name, rows) => extractFromBytes(name, csv(rows));

/** Dollars of wages by month, then by member in order, for those with any. */
export function wagesIn(texts) {
  const books = new Books();
  for (const text of texts) books.accept(text);
  const wages = {};
  for (const [key, amounts] of [...books.held].sort()) {
    if (amounts.at(-1) !== 0) (wages[key.split(' ')[1]] ??= []).push(amounts.at(-1) / 100);
  }
  return wages;
}

export const wagesAt = (feed) => wagesIn(Object.values(feed.delivered()));
