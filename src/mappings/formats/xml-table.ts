import { parseXml, XmlError, type XmlElement } from '../../layouts/xml';
import { unique } from '../../payroll/lists';
import { LIMITS, megabytes } from '../limits';
import { fold, mappedHeaders, type TableMapping } from '../mapping';
import { damaged, pastLimit } from '../rules';
import type { Table, TableRow } from './table';

/** A change feed sends a removed element with this mark. */
const isPresent = (element: XmlElement): boolean => !['1', 'true'].includes(element.attributes.isDeleted ?? '');

function rootOf(element: XmlElement): XmlElement {
  return element.parent ? rootOf(element.parent) : element;
}

/** Follows a path: `Child`, `..`, `Child[Key=value]`, and `/Root/...` from the top. */
function select(from: XmlElement, path: string): XmlElement[] {
  const root = rootOf(from);
  let found = [path.startsWith('/') ? { ...root, children: [root] } : from];
  for (const step of path.match(/(?:[^/[]|\[[^\]]*\])+/g) ?? []) {
    const [, name, key, value] = /^(?:[\w.-]+:)?([^[]+)(?:\[([^=]+)=['"]?(.*?)['"]?\])?$/.exec(step) ?? [];
    found = found.flatMap((element) => {
      if (name === '.') return [element];
      if (name === '..') return element.parent ? [element.parent] : [];
      return childrenNamed(element, name ?? '').filter((child) => !key || valuesAt(child, key).includes(value ?? ''));
    });
  }
  return found;
}

// A path from the top passes the list of all workers once for each worker, so each list is indexed once.
const indexes = new WeakMap<XmlElement[], Map<string, XmlElement[]>>();

function childrenNamed({ children }: XmlElement, name: string): XmlElement[] {
  const find = () => children.filter((child) => fold(child.name) === fold(name) && isPresent(child));
  if (children.length < 50) return find();
  const index = indexes.get(children) ?? new Map<string, XmlElement[]>();
  indexes.set(children, index);
  const found = index.get(name) ?? find();
  index.set(name, found);
  return found;
}

function valuesAt(from: XmlElement, path: string): string[] {
  const [, elements = '', attribute] = /^(.*?)(?:\/?@(?:[\w.-]+:)?([\w.-]+))?$/.exec(path) ?? [];
  return select(from, elements).flatMap((element) =>
    attribute ? (element.attributes[attribute] ?? []) : element.text,
  );
}

/** With no path given, the records are the first elements that repeat or that hold only values. */
function findRecords(element: XmlElement): XmlElement[] {
  const nested = element.children.filter((child) => child.children.length + Object.keys(child.attributes).length > 0);
  const [only] = nested;
  if (nested.length !== 1 || !only) return nested.length > 0 ? nested : [element];
  return only.children.length > 0 ? findRecords(only) : [only];
}

async function readDocument(pieces: AsyncIterable<string>): Promise<XmlElement> {
  let text = '';
  for await (const piece of pieces) {
    text += piece;
    if (text.length > LIMITS.xmlBytes) throw pastLimit(`The XML is over ${megabytes(LIMITS.xmlBytes)}, the limit.`);
  }
  try {
    return parseXml(text);
  } catch (error) {
    throw error instanceof XmlError ? damaged(`${error.message}.`, undefined, error.line) : error;
  }
}

/** One row for each record, under a header of the mapping's paths and the records' own values. */
export async function* xmlTable(pieces: AsyncIterable<string>, mapping: TableMapping): Table {
  const root = await readDocument(pieces);
  const path = mapping.xml?.record;
  const candidates = path === undefined ? [findRecords(root)] : [select(root, path), select(root, `/${path}`)];
  const records = candidates.find((found) => found.length > 0);
  if (!records) throw damaged(`The XML has no element at "${path ?? ''}".`, 'Correct mapping.xml.record.');

  const own = records.flatMap(({ children, attributes }) => [
    ...children.filter((child) => child.children.length === 0).map(({ name }) => name),
    ...Object.keys(attributes).map((name) => `@${name}`),
  ]);
  const mapped = unique(mappedHeaders(mapping));
  const paths = [...mapped, ...unique(own).filter((name) => !mapped.some((other) => fold(other) === fold(name)))];
  const header = paths.map((name) => (mapped.includes(name) ? name : name.replace('@', '')));

  const rows: TableRow[] = [];
  const seen = new Set<string>();
  for (const record of records) {
    const cells = paths.map((at) => {
      const values = valuesAt(record, at);
      if (values.length > 0) seen.add(at);
      if (values.length <= 1 || !mapped.includes(at)) return values.join(' ');
      const fix = 'Make the repeating element the record, or choose one with a filter such as [Code=REG].';
      throw damaged(`The path "${at}" matches ${values.length} elements in one record.`, fix, record.line);
    });
    rows.push({ row: record.line, cells });
  }
  // A change feed leaves out what did not change; elsewhere a path that never matches is a missing column.
  const present = header.map((name, index) => (mapping.xml?.changes || seen.has(paths[index] ?? '') ? name : ''));
  yield [{ row: root.line, cells: present }, ...rows];
}
