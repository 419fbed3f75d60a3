import type { Layout, LayoutField, LayoutRecord } from './layout';
import { lineEnding, textWriter, type Notes, type Tree, type Writer } from './writer';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);

/** Takes its records in one call of `add`. */
export function xmlWriter<R extends Tree<R>>(layout: Layout, notes: Notes<R>): Writer<R> {
  const { root, namespace } = layout;
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  if (root) lines.push(`<${root}${namespace ? ` xmlns="${escapeXml(namespace)}"` : ''}>`);
  const { textsOf } = textWriter(layout, notes);

  function writeElement(spec: LayoutRecord, name: string, record: R, ancestors: readonly R[], indent: string): void {
    const path = [record, ...ancestors];
    const texts = textsOf(spec, record, ancestors);
    notes.line(record, lines.length + 1);
    const parts = (as: LayoutField['as'], write: (name: string, text: string) => string): string[] =>
      spec.fields.flatMap((field, index) => {
        const text = texts[index] ?? '';
        const wanted = field.as === as && (text !== '' || field.empty === '' || field.constant === '');
        return wanted ? [write(field.name, escapeXml(text))] : [];
      });
    const xmlns = indent === '' && namespace ? ` xmlns="${escapeXml(namespace)}"` : '';
    const open = `${indent}<${name}${xmlns}${parts('attribute', (key, text) => ` ${key}="${text}"`).join('')}`;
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

  return {
    add: (records) => writeElements(records, [], root ? '  ' : ''),
    finish: () => Buffer.from([...lines, ...(root ? [`</${root}>`] : []), ''].join(lineEnding(layout))),
  };
}
