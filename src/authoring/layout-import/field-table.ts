import type { Imported, ImportedField, ImportedRecord } from './imported';

type Role = 'record' | 'ordinal' | 'name' | 'start' | 'end' | 'range' | 'length' | 'type' | 'required' | 'about';

const HEADINGS: [Role, string][] = [
  ['start', '(?:start(?:ing)?|begin(?:ning)?|from)(?: (?:pos(?:ition)?|col(?:umn)?|byte))?'],
  ['end', '(?:end(?:ing)?|to|thru)(?: (?:pos(?:ition)?|col(?:umn)?|byte))?'],
  ['length', '(?:field |max(?:imum)? )?(?:length|len|size|width|bytes)'],
  ['ordinal', '(?:field )?(?:no|number|seq|#)'],
  ['range', '(?:positions?|pos|columns|cols?|location)'],
  // Text from a scanned PDF may spell Type with Cyrillic letters.
  ['type', '(?:data |field )?(?:type|туре|format|picture|pic)'],
  ['required', '(?:required|req|mandatory)'],
  ['record', 'record(?: name)?'],
  ['name', '(?:field(?: name)?|name|data element|element|item|column name)'],
  ['about', '(?:description|comments?|notes?|values?|remarks)'],
];

const NUMBERS: readonly Role[] = ['ordinal', 'start', 'end', 'range', 'length'];
const TYPE_WORD =
  /^(CHAR|NUM|DATE|AN|A\/N|[ANDX]|Alpha(numeric)?|Numeric|Text|Date|Decimal|Money|[S+-]?[9X]\(\d+\)\S*|S?9+V9\S*|(?=.*YY)[CYMD/.-]+)$/;
const NUMBER_WORD = /^\d+(-\d+)?$/;

/** The roles of a heading row's columns; undefined for any other row. */
function rolesOf(cells: readonly string[]): Role[] | undefined {
  const any = new RegExp(HEADINGS.map(([, form]) => `(?<!\\S)${form}[.?]?(?!\\S)`).join('|'), 'gi');
  const words =
    cells.length > 1 ? cells : (cells[0]?.replace(/^field (?!name|no\b|number|#)/i, 'name ').match(any) ?? []);
  const roles = words.map(
    (word) => HEADINGS.find(([, form]) => new RegExp(`^${form}[.?]?$`, 'i').test(word))?.[0] ?? 'about',
  );
  // A table with no name column names its fields under Description.
  const named = roles.includes('name') || !roles.includes('about') ? roles : roles.with(roles.indexOf('about'), 'name');
  const isHeading = named.includes('name') && named.filter((role) => role !== 'about').length >= 2;
  return isHeading && !/\d/.test(cells.join()) && (cells.length > 1 || named.some((role) => NUMBERS.includes(role)))
    ? named
    : undefined;
}

/** Cuts a line whose columns ran together in the copying. A number at the end of a name stays with the name. */
function cellsOfLine(line: string, roles: readonly Role[]): Partial<Record<Role, string>> | undefined {
  const words = line.replace(/(\d)\s*(?:[-–—]|thru)\s*(\d)/g, '$1-$2').split(/\s+/);
  const at = roles.indexOf('name');
  const isFixed = (role: Role): boolean => NUMBERS.includes(role) || role === 'type';
  const [before, after] = [roles.slice(0, at).filter(isFixed), roles.slice(at + 1).filter(isFixed)];
  const fit = (wanted: readonly Role[], from: number): boolean =>
    wanted.every((role, index) => (role === 'type' ? TYPE_WORD : NUMBER_WORD).test(words[from + index] ?? ''));
  if (!fit(before, 0)) return undefined;
  let end =
    after.length === 0 ? words.length : words.findIndex((_, index) => index > before.length && fit(after, index));
  while (end > 0 && after.length > 0 && fit(after, end + 1)) end++;
  if (end <= before.length) return undefined;
  const pick = (wanted: readonly Role[], from: number) =>
    wanted.map((role, index) => [role, words[from + index]] as const);
  return {
    ...Object.fromEntries([...pick(before, 0), ...pick(after, end)]),
    name: words.slice(before.length, end).join(' '),
    about: words.slice(end + after.length).join(' '),
  };
}

const byRole = (cells: readonly string[], roles: readonly Role[]): Partial<Record<Role, string>> =>
  Object.fromEntries(
    roles.concat('about').map((role) => [
      role,
      cells
        .filter((_, at) => (roles[at] ?? 'about') === role)
        .join(' ')
        .trim(),
    ]),
  );

const columnsOfLine = (line: string): string[] => line.split(/\s{2,}/);

/** A format may be any words, or none. Wide gaps then tell the columns apart, or else two numbers side by side do. */
function readLine(line: string, roles: readonly Role[]): Partial<Record<Role, string>> | undefined {
  const strict = cellsOfLine(line, roles);
  if (strict || !roles.includes('type')) return strict;
  const columns = columnsOfLine(line);
  const numbers = roles.filter((role) => NUMBERS.includes(role));
  const lastNumber = roles.findLastIndex((role) => NUMBERS.includes(role));
  const fits = (role: Role, at: number): boolean => NUMBERS.includes(role) === NUMBER_WORD.test(columns[at] ?? '');
  if (numbers.length > 0 && roles.slice(0, lastNumber + 1).every(fits)) return byRole(columns, roles);
  const untyped = roles.filter((role) => role !== 'type');
  return numbers.length > 1 ? cellsOfLine(line, untyped) : undefined;
}

function fieldOf(cells: readonly string[], roles: readonly Role[]): (ImportedField & { record?: string }) | undefined {
  const row = cells.length > 1 ? byRole(cells, roles) : readLine(cells[0] ?? '', roles);
  const numbers = (text = ''): number[] => (/^\d[\d\s–—-]*$/.test(text) ? (text.match(/\d+/g) ?? []).map(Number) : []);
  const [first, last] = numbers(row?.range);
  const [start = first] = numbers(row?.start);
  const [end = last] = numbers(row?.end);
  const picture = [...(row?.type ?? '').matchAll(/[9X](?:\((\d+)\))?|\./g)].reduce(
    (sum, [, count = 1]) => sum + Number(count),
    0,
  );
  const [stated = /\(\d+\)/.test(row?.type ?? '') ? picture : undefined] = numbers(
    row?.length?.replace(/[.,]\d+$/, ''),
  );
  // Where the two disagree the positions stand, and "layout check" finds any gap that this leaves.
  const length = start !== undefined && end !== undefined ? end - start + 1 : stated;
  if (!row?.name || (length ?? start ?? numbers(row.ordinal)[0]) === undefined) return undefined;
  const required =
    /^(y|yes|r|required|m|x)$/i.test(row.required ?? '') || /^required\b/i.test(row.about ?? '') || undefined;
  return {
    name: row.name,
    start,
    length,
    required,
    about: `${row.type ?? ''} ${row.about ?? ''}`.trim(),
    record: row.record,
  };
}

const NO_HEADING: Role[][] = (
  [
    ['start', 'end', 'length'],
    ['start', 'length', 'end'],
    ['range', 'length'],
    ['range'],
    ['start', 'end'],
    ['start', 'length'],
    ['length'],
  ] as Role[][]
).flatMap((numbers): Role[][] => [
  ['name', 'type', ...numbers],
  ['name', ...numbers, 'type'],
  ['name', ...numbers],
  [...numbers, 'name'],
]);

/** With no heading row, the columns are those by which the most fields follow on from one another. */
function guessRoles(rows: readonly string[][]): Role[] {
  const score = (roles: Role[]): number => {
    const fields = rows.flatMap((cells) => fieldOf(cells, roles) ?? []);
    const follows = fields.filter(
      ({ start }, at) => start === (fields[at - 1]?.start ?? NaN) + (fields[at - 1]?.length ?? NaN),
    );
    return follows.length * 2 + fields.filter(({ length = 0 }) => length > 0).length;
  };
  return NO_HEADING.map((roles) => ({ roles, score: score(roles) })).sort((a, b) => b.score - a.score)[0]?.roles ?? [];
}

/** With starts alone, each field runs to the next. A lone position at the end is one character. */
function fillLengths({ fields }: ImportedRecord): void {
  fields.forEach((field, at) => {
    if (field.start !== undefined) field.length ??= (fields[at + 1]?.start ?? field.start + 1) - field.start;
  });
}

/** How many signs a row that gave no field shows of being one: a heading has at most one, and a description none. */
function signsOfAField(cells: readonly string[], roles: readonly Role[]): number {
  const [line = ''] = cells;
  const isDescription = (role: Role = 'about'): boolean => ['about', 'type', 'record'].includes(role);
  // A list of codes, such as "01 = regular".
  if (/^\S+\s*=/.test(cells.join(' ').trim())) return 0;
  if (cells.length > 1) return cells.filter((cell, at) => cell !== '' && !isDescription(roles[at])).length;
  const words = line
    .split(/\s+/)
    .filter((word) => NUMBER_WORD.test(word) || (word.length > 2 && /^[^a-z]+$/.test(word) && TYPE_WORD.test(word)));
  return Math.max(words.length, columnsOfLine(line).length - 1);
}

/** Whether a record begins below a line such as "Record Type 2", which is then its heading and not a field. */
function startsARecord(below: readonly string[][], roles: readonly Role[]): boolean {
  const next = below.find((cells) => rolesOf(cells) ?? fieldOf(cells, roles));
  return next !== undefined && (fieldOf(next, roles)?.start ?? 1) === 1;
}

/** Reads the rows of an agency's field table. A row that is one cell is a line of text pasted from a PDF. */
export function readFieldTable(rows: readonly string[][]): Imported {
  const top = rows.findIndex((cells) => rolesOf(cells));
  let roles = rolesOf(rows[top] ?? []) ?? guessRoles(rows);
  const unread: number[] = [];
  const records: ImportedRecord[] = [];
  let [label, isBreak] = ['', true];
  for (const [at, cells] of rows.entries()) {
    const heading = rolesOf(cells);
    const field = heading ? undefined : fieldOf(cells, roles);
    const text = cells
      .join(' ')
      .replace(/<\/?\w+>|[*#]/g, '')
      .trim();
    const current = records.at(-1);
    if (heading) roles = heading;
    else if (!/[a-z\d]/i.test(text)) continue;
    else if (!field) {
      const previous = current?.fields.at(-1);
      const namesARecord =
        text.length < 60 &&
        !/[=:.]/.test(text.replace(/:$/, '')) &&
        /header|detail|footer|trailer|record|^[A-Z]{2}\d\d/i.test(text);
      const [isLabel, signs] = [namesARecord || !previous, signsOfAField(cells, roles)];
      if (at > top && signs > 0 && !(isLabel && signs === 1 && startsARecord(rows.slice(at + 1), roles)))
        unread.push(at + 1);
      else if (isLabel) [label, isBreak] = [text.replace(/:$/, ''), true];
      else if (previous) previous.about += ` ${text}`.trimEnd();
    } else {
      const { record = '', ...own } = field;
      const isNew = isBreak || own.start === 1 || (record !== '' && record !== current?.label);
      if (isNew) records.push({ label: record || (isBreak ? label : ''), fields: [] });
      records.at(-1)?.fields.push(own);
      isBreak = false;
    }
  }
  records.forEach(fillLengths);
  return { records, unread };
}
