import { isDeepStrictEqual } from 'node:util';
import type { Layout, LayoutField, LayoutRecord } from './layout';
import { descendants } from './records';
import { isTotal, RunningTotal } from './totals';
import { lineEnding, textWriter, type Notes, type Tree, type Writer } from './writer';

function joinFields(texts: string[], spec: LayoutRecord, layout: Layout): string {
  const { delimiter } = layout;
  if (layout.format === 'delimited') {
    const quote = (text: string) =>
      text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
    return (layout.quoted ? texts.map(quote) : texts).join(delimiter);
  }
  const line = Buffer.alloc(spec.length ?? 0, ' ');
  spec.fields.forEach((field, index) => {
    const offset = (field.start ?? 1) - 1;
    if (offset < line.length) line.write(texts[index] ?? '', offset);
  });
  return line.toString();
}

/** The last top record so far. Its own lines wait, since the next part may add to its totals. */
interface OpenRecord<R> {
  record: R;
  chunk: number;
  totals: Map<LayoutField, RunningTotal>;
}

/** Writes a delimited or fixed-width file. `inParts`, one that starts with the last one's header goes on under it. */
export function flatWriter<R extends Tree<R>>(layout: Layout, notes: Notes<R>, inParts: boolean): Writer<R> {
  const chunks: Buffer[] = [];
  const [textsOf, ending] = [textWriter(layout, notes), lineEnding(layout)];
  const [first] = layout.records;
  const names = first?.fields.map(({ name }) => name) ?? [];
  let lines = layout.headings && first ? [joinFields(names, first, layout)] : [];
  let count = lines.length;
  let open: OpenRecord<R> | undefined;

  const specsOf = ({ type }: R, after: boolean) =>
    layout.records.filter((spec) => spec.of === type && spec.after === after);
  const bytesOf = (some: string[]): Buffer => Buffer.from(some.length > 0 ? some.join(ending) + ending : '');
  function flush(): void {
    chunks.push(bytesOf(lines));
    lines = [];
  }

  function writeLines(record: R, ancestors: readonly R[], after: boolean, totals?: OpenRecord<R>['totals']): void {
    for (const spec of layout.records) {
      if (spec.of !== record.type || spec.after !== after) continue;
      lines.push(joinFields(textsOf(spec, record, ancestors, totals), spec, layout));
      notes.line(record, ++count);
    }
  }

  function writeAll(records: readonly R[], ancestors: readonly R[]): void {
    for (const record of records) {
      writeLines(record, ancestors, false);
      if (record.children) writeAll(record.children, [record, ...ancestors]);
      writeLines(record, ancestors, true);
    }
  }

  function begin(record: R): OpenRecord<R> {
    flush();
    const fields = [...specsOf(record, false), ...specsOf(record, true)].flatMap((spec) => spec.fields.filter(isTotal));
    specsOf(record, false).forEach(() => notes.line(record, ++count));
    const totals = new Map(fields.map((field) => [field, new RunningTotal(field)]));
    return { record, chunk: chunks.push(Buffer.alloc(0)) - 1, totals };
  }

  function end(): void {
    if (!open) return;
    const { record, chunk, totals } = open;
    const heads = specsOf(record, false).map((spec) => joinFields(textsOf(spec, record, [], totals), spec, layout));
    chunks[chunk] = bytesOf(heads);
    writeLines(record, [], true, totals);
    open = undefined;
  }

  return {
    add(records) {
      for (const [at, record] of records.entries()) {
        const { type, values, children } = record;
        const goesOn = at === 0 && children && open?.record.type === type;
        if (!goesOn || !isDeepStrictEqual(open?.record.values, values)) end();
        if (!open && (!children?.length || at < records.length - 1 || !inParts)) {
          writeAll([record], []);
          continue;
        }
        open ??= begin(record);
        const covered = descendants<R>(children);
        for (const total of open.totals.values()) total.add(covered);
        writeAll(children ?? [], [record]);
      }
      flush();
    },
    finish() {
      end();
      flush();
      return Buffer.concat(chunks);
    },
  };
}
