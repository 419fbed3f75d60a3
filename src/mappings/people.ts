import { isError } from '../payroll/finding';
import { groupBy, plural, unique } from '../payroll/lists';
import { cellOf, locate, setCell, type Row } from '../payroll/pay-line';
import { fold, type Mapping } from './mapping';
import { note } from './read-row';
import { toFinding } from './rules';

type JoinOn = NonNullable<Mapping['people']>['on'];

const NAME_PARTS = ['first_name', 'middle_name', 'last_name', 'suffix'];

function keyOf(row: Row, on: JoinOn): string {
  if (on === 'name') return row.last_name ? fold(`${row.last_name}|${row.first_name ?? ''}`) : '';
  return fold(row[on] ?? '').replace(/^0+(?=.)/, '');
}

/** Fills each pay row's blanks from its person's row. A name that two people share matches neither. */
export function joinPeople(pay: readonly Row[], people: readonly Row[], on: JoinOn): void {
  const byKey = groupBy(people, (person) => keyOf(person, on));
  const unpaid = new Set(people);
  const keyColumn = on === 'name' ? 'last_name' : on;
  const columns = unique(people.map(({ source }) => source)).flatMap(({ headers }) => Object.entries(headers));
  for (const { headers } of unique(pay.map(({ source }) => source))) {
    for (const [column, header] of columns) headers[column] ??= header;
  }
  const wanted = unique([...columns.map(([column]) => column), ...NAME_PARTS]);

  for (const row of pay) {
    const key = keyOf(row, on);
    let matches = key === '' ? [] : (byKey.get(key) ?? []);
    const initial = (person: Row): string => fold(person.middle_name ?? '').charAt(0);
    if (matches.length > 1 && on === 'name') {
      const sameInitial = matches.filter((person) => initial(person) === initial(row));
      if (initial(row) !== '' && sameInitial.length === 1) matches = sameInitial;
    }
    const [person] = matches;
    if (!person || matches.length > 1) {
      const rows = matches.map((match) => match.row).join(' and ');
      const [message, fix] = person
        ? [`The row matches rows ${rows} of the people file.`, 'Join on an id, or remove the extra person.']
        : ['The row matches nobody in the people file.', 'Add the person to the people file, and send both files.'];
      note(row, { rule: 'EXTRACT-008', message, fix }, row.source.headers[keyColumn]);
      row.unread = wanted.filter((column) => cellOf(row, column) === undefined);
      continue;
    }
    unpaid.delete(person);
    for (const column of wanted) {
      const value = cellOf(person, column);
      if (value !== undefined && cellOf(row, column) === undefined) setCell(row, column, value);
    }
    if (person.findings) row.findings = [...(row.findings ?? []), ...person.findings];
    if (person.findings?.some(isError)) row.unread = [...(row.unread ?? []), ...(person.unread ?? [])];
  }

  const [first] = unpaid;
  if (!first) return;
  const message = `${plural(unpaid.size, 'person has', 'people have')} no pay row, starting with this one.`;
  const flaw = { rule: 'EXTRACT-008', severity: 'warning', message, fix: 'Check that they were not paid.' } as const;
  pay[0]?.source.findings.push(toFinding(flaw, locate(first)));
}
