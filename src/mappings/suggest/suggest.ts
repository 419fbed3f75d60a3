import { columnsOfKind, isNumeric, type Columns } from '../../payroll/columns';
import { maskSsnsIn } from '../../payroll/finding';
import { groupBy, sortBy, unique } from '../../payroll/lists';
import { datesIn } from '../cells/date';
import type { ExtractFile } from '../extract-file';
import { unpack } from '../formats/unpack';
import { BLANK, fold } from '../mapping';
import { columnByValues } from './by-values';
import { CODE_PAIRS, hintFor, isBesideThePoint, soundsLikeMoney, TITLES } from './hints';
import { profileOf, type ColumnProfile, type Profile } from './profile';

interface Wanted {
  columns: Columns;
  /** The columns that the feed's reports require. */
  required: readonly string[];
  /** The agency's codes, for the columns that have them. */
  codes: Readonly<Partial<Record<string, readonly string[]>>>;
}

/** A feed's `mapping`, with `TODO` wherever a person must decide. */
type Suggestion = Record<string, unknown> & { columns: Record<string, unknown> };

const MOST_CODES = 30;

const withoutEmpty = (object: Record<string, unknown>): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(object).filter(([, value]) => value !== undefined && !/^(\{\}|\[\])$/.test(JSON.stringify(value))),
  );

interface Table {
  mapping: Suggestion;
  /** The standard columns that it gives. */
  has: string[];
  /** The headers that its mapping says nothing of. */
  leftOut: string[];
}

/** Columns by their standard name, their vendor's name, or their values. */
function recognise(
  all: readonly ColumnProfile[],
  { columns, codes }: Wanted,
  coded: ReadonlySet<unknown>,
): Map<string, ColumnProfile> {
  const standard = new Map(Object.keys(columns).map((name) => [fold(name), name]));
  const guesses = all.flatMap((profile) => {
    const own = standard.get(fold(profile.header));
    const guess = own ? { column: own, rank: own === 'hire_date' ? 0.5 : -1 } : hintFor(profile.header);
    const column = guess?.column ?? (coded.has(profile) ? undefined : columnByValues(profile, codes.plan));
    return column === undefined ? [] : [{ profile, column, rank: guess?.rank ?? 99 }];
  });
  const found = new Map<string, ColumnProfile>();
  for (const { column, profile } of guesses.sort((a, b) => b.rank - a.rank)) found.set(column, profile);
  if (found.has('last_name')) found.delete('full_name');
  // A vendor's "Bonus" or "Other" need not mean what ours does.
  const isStandard = all.every(({ header }) => header === '' || standard.has(fold(header)));
  for (const name of isStandard ? [] : columnsOfKind(columns, 'earning')) {
    if (name !== 'regular' && name !== 'overtime') found.delete(name);
  }
  return found;
}

function codePairs({ columns }: Profile) {
  const find = (header: string): number => columns.findIndex((column) => fold(column.header) === fold(header));
  const slots = columns.flatMap(({ header }): typeof CODE_PAIRS =>
    /^(?!hours).+ code$/i.test(header) ? [[[header], header.replace(/code$/i, 'Amount')]] : [],
  );
  return [...CODE_PAIRS, ...slots]
    .map(([codes, amount]) => ({ codes: codes.map(find), amount: find(amount) }))
    .filter(({ codes, amount }) => ![...codes, amount].includes(-1));
}

function suggestCodes(profile: Profile, pairs: ReturnType<typeof codePairs>) {
  const nameAt = (index: number): string => profile.columns[index]?.header ?? '';
  const used = pairs.flatMap(({ codes, amount }) =>
    profile.rows.flatMap((cells) =>
      cells[amount] && codes.some((at) => cells[at]) ? [codes.map((at) => cells[at]).join('/')] : [],
    ),
  );
  const targetOf = (code: string): string =>
    /^(regular|overtime)$/.exec(hintFor(code)?.column ?? code.toLowerCase())?.[0] ?? BLANK;
  const codes = sortBy(groupBy(used, fold), ([key]) => key).map(([, [code = '']]) => code);
  const named = pairs.map(({ codes: at, amount }) => ({
    column: at.length > 1 ? at.map(nameAt) : nameAt(at[0] ?? 0),
    amount: nameAt(amount),
  }));
  return {
    ...(named.length > 1 ? { pairs: named } : named[0]),
    values: Object.fromEntries(codes.map((code) => [maskSsnsIn(code), targetOf(code)])),
  };
}

/** Dates that stand in a row above the table, or two to a cell. */
function suggestDates({ titles, columns }: Profile): Record<string, unknown> {
  const labelOf = (form: RegExp) =>
    titles.findLast(([label = '', ...rest]) => form.test(label) && datesIn(rest.join(' ')).length > 0)?.[0];
  const [period, payDate] = [labelOf(TITLES.period)?.replace(/.*(?=payroll period)/i, ''), labelOf(TITLES.payDate)];
  const range = columns.find(
    ({ values }) => values.size > 0 && [...values].every((cell) => datesIn(cell).length === 2),
  );
  const from = range ? { column: range.header } : period !== undefined && { title: period };
  return {
    ...(from && { period_start: { ...from, part: 'first' }, period_end: { ...from, part: 'last' } }),
    ...(payDate !== undefined && { pay_date: { title: payDate } }),
  };
}

function suggestTable(profile: Profile, wanted: Wanted): Table {
  const pairs = codePairs(profile);
  const coded = new Set(pairs.flatMap(({ codes, amount }) => [...codes, amount].map((at) => profile.columns[at])));
  const found = recognise(profile.columns, wanted, coded);
  const columns: Record<string, unknown> = Object.fromEntries(
    Object.entries(suggestDates(profile)).filter(([name]) => !found.has(name)),
  );
  for (const [name, { header, values }] of [...found].reverse()) {
    const known = wanted.codes[name]?.map(fold);
    const isKnown = (value: string): boolean => known?.includes(fold(value)) ?? true;
    if (values.size <= MOST_CODES && ![...values].every(isKnown)) {
      columns[name] = {
        column: header,
        values: Object.fromEntries(
          [...values].sort().map((value) => [maskSsnsIn(value), isKnown(value) ? value : BLANK]),
        ),
      };
    } else if (fold(header) !== fold(name)) columns[name] = header;
  }
  // One employer's file needs no filter, and its code in payroll is seldom the agency's.
  const oneEmployer = found.get('employer_id')?.values.size === 1 && columns.employer_id !== undefined;
  if (oneEmployer) delete columns.employer_id;

  const taken = new Set([...found.values(), ...coded]);
  const earnings = columnsOfKind(wanted.columns, 'earning');
  const isEarning = (header: string): boolean =>
    earnings.some((name) => fold(name) === fold(hintFor(header)?.column ?? header));
  const isMoney = ({ header, hasMoney, amounts, filled }: ColumnProfile): boolean =>
    isEarning(header) || (hasMoney ? amounts * 2 > filled : soundsLikeMoney(header) && amounts === filled);
  const money = profile.columns.filter((column) => !taken.has(column) && isMoney(column));
  // A second column of base pay may be more pay or the same again, and only a person can tell.
  const isIgnored = ({ header }: ColumnProfile): boolean =>
    !isEarning(header) && (isBesideThePoint(header) || hintFor(header) !== undefined);
  const amounts = money
    .filter((column) => !isIgnored(column))
    .map(
      ({ header, negatives, filled }) =>
        [header, negatives * 2 > filled ? { column: BLANK, negate: true } : BLANK] as const,
    );
  const dates = [...found].flatMap(([name, { values }]) => (wanted.columns[name]?.kind === 'date' ? [...values] : []));
  const summaryEnds = profile.titles.find(([label]) => /^employee earnings$/i.test(label ?? ''))?.[0];
  const settings = {
    header: profile.hasHeader ? undefined : false,
    startAfter: summaryEnds,
    decimal: profile.decimal === 'comma' ? 'comma' : undefined,
    dateOrder: dates.some((date) => /^(1[3-9]|[23]\d)[-/.]\d\d?[-/.]/.test(date)) ? 'day-first' : undefined,
    splitNames: /suffix/i.test(found.get('last_name')?.header ?? '') || undefined,
  };
  const rest = {
    amounts: Object.fromEntries(amounts),
    codes: pairs.length > 0 ? suggestCodes(profile, pairs) : undefined,
    ignore: unique(money.filter(isIgnored).map(({ header }) => header)),
  };
  const named = Object.values(columns).map((spec) => (spec as { column?: string }).column ?? spec);
  // A standard header is read with no mapping, unless the mapping gives its column another.
  const readsItself = (header: string): boolean =>
    Object.keys(wanted.columns).some((name) => fold(name) === fold(header) && !(name in columns));
  const leftOut = profile.columns
    .flatMap((column, at) => (coded.has(column) || money.includes(column) ? [] : [{ ...column, at }]))
    .filter(({ header, filled }) => (header !== '' || filled > 0) && !named.includes(header) && !readsItself(header));
  const names = found.has('full_name') ? ['first_name', 'last_name'] : [];
  return {
    mapping: { ...withoutEmpty(settings), columns, ...withoutEmpty(rest) },
    has: [...found.keys(), ...Object.keys(columns), ...names],
    leftOut: leftOut.map(({ header, at }) => maskSsnsIn(header) || `column ${at + 1}`),
  };
}

/** Reads an extract's headers and values, and suggests its mapping. `leftOut` has what that does not mention. */
export async function suggestMapping(
  file: ExtractFile,
  wanted: Wanted,
): Promise<{ mapping: Suggestion; leftOut: string[] }> {
  const tables: (Table & { name: string })[] = [];
  for (const part of await unpack(file))
    tables.push({ name: part.name, ...suggestTable(await profileOf(part, wanted.columns), wanted) });
  const pays = ({ has, mapping: { amounts, codes } }: Table): boolean =>
    (amounts ?? codes) !== undefined ||
    has.some((name) => name !== 'pay_rate' && isNumeric(wanted.columns[name]?.kind ?? 'text'));
  const payTable = tables.find(pays) ?? tables[0];
  const peopleTable = tables.find((table) => table !== payTable && !pays(table));
  const { has, mapping: suggestion }: Table = payTable ?? { has: [], leftOut: [], mapping: { columns: {} } };

  const known = [...has, ...(peopleTable?.has ?? [])];
  for (const name of unique(['pay_date', ...wanted.required]))
    if (!known.includes(name)) suggestion.columns[name] = BLANK;
  if (peopleTable) {
    const { name, has: theirs, mapping: people } = peopleTable;
    const on = ['employee_id', 'ssn'].find((key) => has.includes(key) && theirs.includes(key)) ?? 'name';
    suggestion.people = { match: name.replace(/^.*\//, '').replace(/\d[\d_-]*\d/g, '*'), on, ...withoutEmpty(people) };
  }
  const leftOut = tables.flatMap((table) => {
    if (table === payTable) return table.leftOut;
    return table === peopleTable
      ? table.leftOut.map((header) => `${header}, in ${table.name}`)
      : [`all of ${table.name}`];
  });
  return { mapping: suggestion, leftOut };
}
