import type { RecordField, RecordTypes } from '../../connectors/kit';
import { fieldsWithin } from '../../connectors/layout-check';
import type { Layout, LayoutField, LayoutInput, LayoutRecord } from '../../layouts/layout';
import type { ImportedField, ImportedRecord } from './imported';

type FieldInput = LayoutInput['records'][number]['fields'][number];

const SAME_WORD: Record<string, string | undefined> = {
  begin: 'start',
  no: 'number',
  num: 'number',
  amt: 'amount',
  dob: 'dateofbirth',
  contributions: 'contribution',
  trailer: 'footer',
};

const plain = (name: string): string =>
  (
    name
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+|\d+/g) ?? []
  )
    .map((word) => SAME_WORD[word] ?? word)
    .join('');

/** Text copied from a PDF often loses a first letter. No other slip is forgiven: a wrong match is worse than none. */
const isSame = (theirs: string, ours: string): boolean => {
  const [a, b] = [plain(theirs), plain(ours)];
  return a === b || (a.length > 8 && a === b.slice(1));
};

const findField = (name: string, fields: Record<string, RecordField>): [string, RecordField] | undefined =>
  Object.entries(fields).find(([, { label }]) => isSame(name, label)) ??
  Object.entries(fields).find(([key, { aliases = [] }]) => [key, ...aliases].some((other) => isSame(name, other)));

/** Which of the connector's records a table stands for: by its heading, or else by the fields that it has. */
export function matchRecord(
  { label, fields }: ImportedRecord,
  types: RecordTypes,
  builtIn: Layout,
): LayoutRecord | undefined {
  const words = label.split(/[^a-z\d]+/i).concat(label);
  const isNamed = (name?: string): boolean => name !== undefined && words.some((word) => plain(word) === plain(name));
  const hits = ({ of, fields: own }: LayoutRecord): number =>
    fields.filter(
      ({ name }) => findField(name, types[of]?.fields ?? {}) ?? own.some((field) => isSame(name, field.name)),
    ).length;
  const [header] = builtIn.records;
  const footer = header && isNamed('footer') ? { ...header, name: 'footer', after: true } : undefined;
  const byFields = builtIn.records.toSorted((a, b) => hits(b) - hits(a))[0];
  return (
    builtIn.records.find(({ name, element }) => isNamed(name) || isNamed(element?.replace(/.*\//, ''))) ??
    footer ??
    builtIn.records.find(({ of }) => types[of]?.aliases?.some(isNamed)) ??
    (byFields && hits(byFields) * 3 >= fields.length ? byFields : undefined)
  );
}

function statedSign(about: string): FieldInput['sign'] {
  if (/(^|\s)[+-]9[9(.V]/.test(about)) return 'leading';
  if (/[.V]9+(\(\d\))?[+-](\s|$)/.test(about)) return 'trailing';
  return (['overpunch', 'trailing', 'leading'] as const).find((how) =>
    new RegExp(`${how}(ed)? (sign|minus)|sign\\w* (is )?${how}|\\b${how}ed\\b`, 'i').test(about),
  );
}

/** For a picture such as S9(7)V99 and no word on its sign. As in COBOL, one with no position to spare is overpunched. */
export function assumedSign({ about, length }: ImportedField): FieldInput['sign'] {
  const picture = /\bS(9(?:\(\d+\)|[9V.])*)(?!\w)/i.exec(about)?.[1];
  if (picture === undefined || statedSign(about)) return undefined;
  const width = picture
    .replace(/9\((\d+)\)/g, (_, count: string) => '9'.repeat(Number(count)))
    .replace(/V/i, '').length;
  return length !== undefined && length <= width && !picture.includes('.') ? 'overpunch' : 'leading';
}

/** What the table itself says of a date's or an amount's form. */
function statedForm(about: string, type: LayoutField['type']): Partial<FieldInput> {
  if (type === 'date')
    return { format: /\b(?=\S*YY)(?:CCYY|YYYY|YY|MM|DD|[-/.])+(?<![-/.])/.exec(about.toUpperCase())?.[0] };
  if (type !== 'money' && type !== 'number') return {};
  const [, mark, nines = '', count] = /9\)?(?:\(\d+\))?([V.])(9+)(?:\((\d)\))?/i.exec(about) ?? [];
  const decimals = mark ? Number(count ?? nines.length) : /(\d) (?:implied |assumed )?decimal/i.exec(about)?.[1];
  const implied = mark
    ? mark !== '.'
    : /implied|assumed|no decimal point/i.test(about)
      ? true
      : /decimal point/i.test(about)
        ? false
        : undefined;
  const sign = statedSign(about);
  return { decimals, point: implied === undefined ? undefined : implied ? 'implied' : 'written', sign };
}

/** A count or a sum of the records below, by its name. */
function matchTotal(name: string, record: LayoutRecord, types: RecordTypes): Partial<FieldInput> | undefined {
  const below = Object.keys(types).filter((type) => types[type]?.within === record.of);
  if (below.length === 0) return undefined;
  // "Record Count" may or may not include the header, so only a count that says "detail" is taken.
  if (/detail/i.test(name) && /count|number of/i.test(name)) return { count: below };
  const summed = name.replace(/\b(grand )?total( of)?\b/i, '');
  const sum = below.flatMap((type) => {
    const [key, field] = (summed !== name && findField(summed, types[type]?.fields ?? {})) || [];
    return field?.type === 'money' ? [`${type}.${key ?? ''}`] : [];
  });
  return sum.length > 0 ? { sum } : undefined;
}

/** Binds one position. Where the connector's own layout is the agency's word, it fills in what the table leaves out. */
export function matchField(
  imported: ImportedField,
  record: LayoutRecord,
  types: RecordTypes,
  builtIn: Layout,
): FieldInput {
  const { name, start, length, about, required, as } = imported;
  const position = { name, start, length, as: as === 'attribute' ? undefined : as };
  if (/^(filler|reserved|blank|unused|not used|spaces?)\b/i.test(name)) return position;
  const isMarker = /^(record|rec|transaction) ?(type|code|id(entifier)?)$/i.test(name);
  const quoted = /(?:=|always|must be|constant|value|enter):?\s*["'‘“]([^"'’”]+)["'’”]/i.exec(about)?.[1];
  const marker = isMarker
    ? (/["'‘“](\w+)["'’”]/.exec(about) ?? /(?:=|\b[Aa]lways|\b[Vv]alue:?)\s*([A-Z\d]+)\b/.exec(about))?.[1]
    : undefined;
  const [key, source] = findField(name, fieldsWithin(types, record.of)) ?? [];
  const constant = imported.constant ?? (source ? undefined : (quoted ?? marker));
  if (constant !== undefined) return { ...position, constant };

  const own = record.fields.find((field) => (key === undefined ? isSame(name, field.name) : field.field === key));
  const trusted = builtIn.evidence !== 'draft' || own?.known ? own : undefined;
  const { count, distinct, sum, field = key } = own ?? {};
  const total = (count ?? distinct ?? sum) ? { count, distinct, sum } : matchTotal(name, record, types);
  if (field === undefined && !total) {
    if (trusted?.constant !== undefined) return { ...position, constant: trusted.constant };
    return { ...position, unbound: true, required: required ?? (isMarker || undefined), note: about || undefined };
  }
  const bound = field === undefined ? undefined : fieldsWithin(types, record.of)[field];
  const type = bound?.type ?? (total?.sum ? 'money' : 'number');
  const stated = statedForm(about, type);
  const isNumber = type === 'money' || type === 'number';
  const knownSign = isNumber && as !== undefined ? 'leading' : trusted?.sign === 'none' ? undefined : trusted?.sign;
  return {
    ...position,
    ...(field === undefined ? total : { field, type: type === 'text' ? undefined : type }),
    format: stated.format ?? trusted?.format ?? (trusted && type === 'date' ? 'YYYY-MM-DD' : undefined),
    decimals: stated.decimals ?? trusted?.decimals,
    point: stated.point ?? trusted?.point,
    sign: stated.sign ?? knownSign ?? (isNumber ? assumedSign(imported) : undefined),
    ...{ empty: trusted?.empty, codes: trusted?.codes, pad: trusted?.pad, align: trusted?.align },
    required: (required ?? bound?.required) || undefined,
  };
}
