import { valueName, type Layout, type LayoutField, type LayoutRecord } from './layout';
import { descendants, type FieldProblem, type FileRecord, type Value } from './records';
import { isTotal, totalFor } from './totals';
import { writeField } from './write-field';

export interface WriteProblem<R> extends FieldProblem {
  record: R;
  field: LayoutField;
}

export interface Written<R> {
  bytes: Buffer;
  /** The line, from 1, on which each record starts. A record that the layout has no place for is absent. */
  lineOf: Map<R, number>;
  problems: WriteProblem<R>[];
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);

function joinFields(texts: string[], spec: LayoutRecord, layout: Layout): string {
  if (layout.format === 'delimited') {
    const needsQuotes = (text: string) => layout.quoted && (text.includes(layout.delimiter) || text.includes('"'));
    return texts.map((text) => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(layout.delimiter);
  }
  const line = Buffer.alloc(spec.length ?? 0, ' ');
  spec.fields.forEach((field, index) => {
    const offset = (field.start ?? 1) - 1;
    if (offset < line.length) line.write(texts[index] ?? '', offset);
  });
  return line.toString();
}

/** Writes records by a layout. With any problem but `respelled`, the bytes are not to be sent. */
export function writeRecords<R extends FileRecord & { children?: readonly R[] }>(
  layout: Layout,
  records: readonly R[],
): Written<R> {
  const lines: string[] = [];
  const lineOf = new Map<R, number>();
  const problems: WriteProblem<R>[] = [];

  /** `path` is the record and then its ancestors, whose values it may use. */
  function textsOf(spec: LayoutRecord, record: R, path: readonly R[]): string[] {
    if (!lineOf.has(record)) lineOf.set(record, lines.length + 1);
    const covered = spec.fields.some(isTotal) ? [...descendants<R>(record.children)] : [];
    return spec.fields.map((field) => {
      const name = valueName(field);
      let value: Value;
      if (isTotal(field)) value = totalFor(field, covered);
      else if (name !== undefined)
        value = record.values[name] ?? path.find(({ values }) => name in values)?.values[name];
      return writeField(value, field, layout, (problem) => problems.push({ ...problem, record, field }));
    });
  }

  function writeFlat(record: R, ancestors: readonly R[]): void {
    const path = [record, ...ancestors];
    const write = (after: boolean): void => {
      for (const spec of layout.records) {
        if (spec.of !== record.type || spec.after !== after) continue;
        lines.push(joinFields(textsOf(spec, record, path), spec, layout));
      }
    };
    write(false);
    for (const child of record.children ?? []) writeFlat(child, path);
    write(true);
  }

  function writeElement(spec: LayoutRecord, name: string, record: R, ancestors: readonly R[], indent: string): void {
    const path = [record, ...ancestors];
    const texts = textsOf(spec, record, path);
    const parts = (as: LayoutField['as'], write: (name: string, text: string) => string): string[] =>
      spec.fields.flatMap((field, index) => {
        const text = texts[index] ?? '';
        const wanted = field.as === as && (text !== '' || field.empty === '' || field.constant === '');
        return wanted ? [write(field.name, escapeXml(text))] : [];
      });
    const namespace = indent === '' && layout.namespace ? ` xmlns="${escapeXml(layout.namespace)}"` : '';
    const open = `${indent}<${name}${namespace}${parts('attribute', (key, text) => ` ${key}="${text}"`).join('')}`;
    const content = parts('text', (_, text) => text).join('');
    const start = lines.push(`${open}>${content}`);
    lines.push(...parts('element', (key, text) => `${indent}  <${key}>${text}</${key}>`));
    writeElements(record.children ?? [], path, `${indent}  `);
    if (lines.length > start) lines.push(`${indent}</${name}>`);
    else lines[start - 1] = content ? `${open}>${content}</${name}>` : `${open}/>`;
  }

  /** Siblings go in the layout's order, since a schema fixes the order of elements. */
  function writeElements(siblings: readonly R[], ancestors: readonly R[], indent: string): void {
    for (const spec of layout.records) {
      const ofType = siblings.filter((record) => record.type === spec.of);
      if (ofType.length === 0) continue;
      const wrappers = (spec.element ?? spec.name).split('/');
      const name = wrappers.pop() ?? spec.name;
      const at = (depth: number): string => indent + '  '.repeat(depth);
      lines.push(...wrappers.map((wrapper, depth) => `${at(depth)}<${wrapper}>`));
      for (const record of ofType) writeElement(spec, name, record, ancestors, at(wrappers.length));
      lines.push(...wrappers.map((wrapper, depth) => `${at(depth)}</${wrapper}>`).reverse());
    }
  }

  if (layout.format === 'xml') {
    const { root, namespace } = layout;
    lines.push('<?xml version="1.0" encoding="UTF-8"?>');
    if (root) lines.push(`<${root}${namespace ? ` xmlns="${escapeXml(namespace)}"` : ''}>`);
    writeElements(records, [], root ? '  ' : '');
    if (root) lines.push(`</${root}>`);
  } else {
    const [first] = layout.records;
    if (layout.headings && first)
      lines.push(
        joinFields(
          first.fields.map(({ name }) => name),
          first,
          layout,
        ),
      );
    for (const record of records) writeFlat(record, []);
  }

  const ending = layout.lineEnding === 'crlf' ? '\r\n' : '\n';
  return { bytes: Buffer.from(lines.length > 0 ? lines.join(ending) + ending : ''), lineOf, problems };
}
