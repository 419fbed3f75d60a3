import { parse } from 'csv-parse/sync';
import { formatCents, negate } from '../payroll/money';
import { endOf, valueName, type Layout, type LayoutField, type LayoutRecord } from './layout';
import { readField } from './read-field';
import type { FieldProblem, FileRecord, Value } from './records';
import { isTotal, totalFor } from './totals';
import { parseXml, XmlError, type XmlElement } from './xml';

export interface ReadRecord extends FileRecord {
  spec: LayoutRecord;
  line: number;
  /** The value at each of the layout's positions, in order. */
  fields: Value[];
}

export interface ReadProblem extends FieldProblem {
  line?: number;
  field?: string;
}

export interface ReadFile {
  records: ReadRecord[];
  problems: ReadProblem[];
}

const sourceOf = (field: LayoutField): string => String(valueName(field) ?? field.sum);

function toRecord(spec: LayoutRecord, texts: string[], line: number, layout: Layout, file: ReadFile): ReadRecord {
  const fields = spec.fields.map((field, index) => {
    const value = readField(texts[index] ?? '', field, layout);
    if (typeof value !== 'object') return value;
    file.problems.push({ kind: value.kind, message: `${field.name} ${value.message}`, line, field: field.name });
    return undefined;
  });
  const values: Record<string, Value> = {};
  spec.fields.forEach((field, index) => {
    const value = fields[index];
    if (field.sign === 'separate' && typeof value === 'number') {
      const sign = spec.fields.findIndex((other) => other.type === 'sign' && sourceOf(other) === sourceOf(field));
      if (fields[sign] === '-') fields[index] = negate(value);
    }
    const name = valueName(field);
    if (name !== undefined && field.type !== 'sign') values[name] = fields[index];
  });
  const record = { type: spec.of, spec, line, fields, values };
  file.records.push(record);
  return record;
}

function checkTotals(record: ReadRecord, covered: readonly ReadRecord[], layout: Layout, file: ReadFile): void {
  const isPlaced = (reference: string): boolean =>
    layout.records.some(({ of, fields }) => fields.some(({ field }) => `${of}.${field ?? ''}` === reference));
  // A record that the layout writes as two lines counts once.
  const once = covered.filter(({ spec }) => layout.records.find(({ of }) => of === spec.of) === spec);
  record.spec.fields.forEach((field, index) => {
    const stated = record.fields[index];
    if (!isTotal(field) || typeof stated !== 'number' || field.sum?.every(isPlaced) === false) return;
    const actual = totalFor(field, field.sum ? covered : once);
    if (stated === actual) return;
    const show = (value: number): string => (field.sum ? formatCents(value) : String(value / 100));
    const message = `${field.name} says ${show(stated)}, but the records give ${show(actual)}`;
    file.problems.push({ kind: field.sum ? 'total' : 'count', message, line: record.line, field: field.name });
  });
}

function splitLine(text: string, spec: LayoutRecord, layout: Layout): string[] {
  if (layout.format === 'fixed') {
    const bytes = Buffer.from(text);
    const byByte = layout.charset === 'utf-8';
    return spec.fields.map((field) => {
      const [from, to] = [(field.start ?? 1) - 1, endOf(field)];
      return byByte ? bytes.toString('utf8', from, to) : text.slice(from, to);
    });
  }
  if (!layout.quoted) return text.split(layout.delimiter);
  try {
    return parse(text, { delimiter: layout.delimiter })[0] ?? [];
  } catch {
    return [];
  }
}

const isMarker = (field: LayoutField): boolean => Boolean(field.constant?.trim());

/** Finds a line's record by its constants; a record with none takes what is left. */
export function matchLine(text: string, layout: Layout): { spec: LayoutRecord; texts: string[] } | undefined {
  const matches = layout.records
    .map((spec) => ({ spec, texts: splitLine(text, spec, layout) }))
    .filter(({ spec, texts }) =>
      spec.fields.every((field, index) => !isMarker(field) || texts[index]?.trim() === field.constant?.trim()),
    );
  const markers = ({ spec }: { spec: LayoutRecord }): number => spec.fields.filter(isMarker).length;
  const fits = ({ spec, texts }: (typeof matches)[number]): number =>
    Number(layout.format === 'fixed' ? text.length === spec.length : texts.length === spec.fields.length);
  return matches.sort((a, b) => markers(b) - markers(a) || fits(b) - fits(a))[0];
}

/** Headers and trailers: each opens or closes its group, and its totals cover the records in between. */
function checkGroups(layout: Layout, file: ReadFile): void {
  const groups = new Set(layout.records.filter((spec) => spec.after || spec.fields.some(isTotal)).map(({ of }) => of));
  for (const type of groups) {
    const specs = layout.records.filter(({ of }) => of === type);
    const [header, trailer] = [specs.find(({ after }) => !after), specs.findLast(({ after }) => after)];
    // Where a file has several sections, each header answers only for the records that it counts.
    const counted = specs.flatMap(({ fields }) => fields.flatMap(({ count }) => count ?? []));
    const isDetail = (of: string): boolean => (counted.length === 0 ? !groups.has(of) : counted.includes(of));
    let own: ReadRecord[] = [];
    let covered: ReadRecord[] = [];
    const close = (): void => {
      for (const record of own) checkTotals(record, covered, layout, file);
      const details = covered.filter((record) => isDetail(record.type));
      for (const spec of [header, trailer]) {
        if (!spec || own.some((record) => record.spec === spec) || (own.length === 0 && details.length === 0)) continue;
        const line = (own[0] ?? details[0])?.line;
        file.problems.push({ kind: 'structure', message: `The records from here on have no ${spec.name}`, line });
      }
      [own, covered] = [[], []];
    };
    for (const record of file.records) {
      if (record.spec === header) close();
      (record.type === type ? own : covered).push(record);
      if (record.spec === trailer) close();
    }
    close();
  }
}

function readFlat(text: string, layout: Layout, file: ReadFile): void {
  text.split(/\r\n|\n|\r/).forEach((content, index) => {
    const line = index + 1;
    if (content.trim() === '' || content === '\x1a' || (layout.headings && line === 1)) return;
    const match = matchLine(content, layout);
    if (!match) {
      file.problems.push({ kind: 'structure', message: 'The line is none of the records in the layout', line });
      return;
    }
    const { spec, texts } = match;
    const [size, wanted, unit] =
      layout.format === 'fixed'
        ? [layout.charset === 'utf-8' ? Buffer.byteLength(content) : content.length, spec.length, 'characters']
        : [texts.length, spec.fields.length, 'fields'];
    if (size !== wanted) {
      const message = `The ${spec.name} record has ${size} ${unit}; the layout has ${wanted ?? 0}`;
      file.problems.push({ kind: 'structure', message, line });
    }
    toRecord(spec, texts, line, layout, file);
  });
  checkGroups(layout, file);
}

function readElement(element: XmlElement, layout: Layout, file: ReadFile): void {
  const pathOf = (spec: LayoutRecord): string[] => (spec.element ?? spec.name).split('/');
  const spec = layout.records.find((candidate) => pathOf(candidate).at(-1) === element.name);
  if (!spec && element.name !== layout.root && !layout.records.some((other) => pathOf(other).includes(element.name))) {
    file.problems.push({ kind: 'structure', message: `The layout has no element ${element.name}`, line: element.line });
    return;
  }
  const textOf = ({ name, as }: LayoutField): string | undefined => {
    if (as === 'attribute') return element.attributes[name];
    return as === 'text' ? element.text : element.children.find((child) => child.name === name)?.text;
  };
  const texts = spec?.fields.map((field) => textOf(field) ?? '') ?? [];
  const record = spec && toRecord(spec, texts, element.line, layout, file);
  const first = file.records.length;
  for (const child of element.children) {
    if (!spec?.fields.some(({ name, as }) => as === 'element' && name === child.name)) readElement(child, layout, file);
  }
  if (record?.spec.fields.some(isTotal)) checkTotals(record, file.records.slice(first), layout, file);
}

/** Reads an agency file by a layout, checking each field, the structure, and every count and total. */
export function readRecords(layout: Layout, bytes: Uint8Array): ReadFile {
  const file: ReadFile = { records: [], problems: [] };
  const text = new TextDecoder().decode(bytes);
  try {
    if (layout.format === 'xml') readElement(parseXml(text), layout, file);
    else readFlat(text, layout, file);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    file.problems.push({ kind: 'structure', message: error.message, line: error.line });
  }
  if (file.records.length + file.problems.length === 0) {
    file.problems.push({ kind: 'structure', message: 'The file holds no records' });
  }
  return file;
}
