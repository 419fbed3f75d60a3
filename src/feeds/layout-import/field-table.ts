import type { ImportedField, ImportedRecord } from './imported';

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
const TYPE_WORD = /^(CHAR|NUM|DATE|AN|A\/N|[ANDX]|Alpha(numeric)?|Numeric|Text|Date|Decimal|Money|S?[9X]\(\d+\)\S*)$/;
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

function fieldOf(cells: readonly string[], roles: readonly Role[]): (ImportedField & { record?: string }) | undefined {
  const joined = (role: Role): string =>
    cells
      .filter((_, at) => (roles[at] ?? 'about') === role)
      .join(' ')
      .trim();
  const row =
    cells.length > 1
      ? Object.fromEntries(roles.concat('about').map((role) => [role, joined(role)]))
      : cellsOfLine(cells[0] ?? '', roles);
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

/** Reads the rows of an agency's field table. A row that is one cell is a line of text pasted from a PDF. */
export function readFieldTable(rows: readonly string[][]): ImportedRecord[] {
  let roles = rows.map(rolesOf).find(Boolean) ?? guessRoles(rows);
  const records: ImportedRecord[] = [];
  let [label, isBreak] = ['', true];
  for (const cells of rows) {
    const heading = rolesOf(cells);
    const field = heading ? undefined : fieldOf(cells, roles);
    const text = cells
      .join(' ')
      .replace(/<\/?\w+>|[*#]/g, '')
      .trim();
    const current = records.at(-1);
    if (heading) roles = heading;
    else if (!field) {
      const previous = current?.fields.at(-1);
      const namesARecord =
        text.length < 60 &&
        !/[=:.]/.test(text.replace(/:$/, '')) &&
        /header|detail|footer|trailer|record|^[A-Z]{2}\d\d/i.test(text);
      if (namesARecord || (!previous && text)) [label, isBreak] = [text.replace(/:$/, ''), true];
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
  return records;
}
