import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../payroll/lists';
import { Bytes } from '../tuning/bytes';
import { writeDirect } from './direct-field';
import type { Layout, LayoutRecord } from './layout';
import { descendants } from './records';
import { isTotal, RunningTotal } from './totals';
import {
  lineEnding,
  textWriter,
  valueFromAround,
  type Notes,
  type Position,
  type Totals,
  type Tree,
  type Writer,
} from './writer';

function fixedLine(texts: string[], spec: LayoutRecord): string {
  const line = Buffer.alloc(spec.length ?? 0, ' ');
  spec.fields.forEach((field, index) => {
    const offset = (field.start ?? 1) - 1;
    if (offset < line.length) line.write(texts[index] ?? '', offset);
  });
  return line.toString();
}

const inQuotes = (text: string, { quoted, delimiter }: Layout): string =>
  quoted && (text.includes(delimiter) || text.includes('"')) ? `"${text.replaceAll('"', '""')}"` : text;

function lineWriter<R extends Tree<R>>(layout: Layout, notes: Notes<R>) {
  const { lineOf, textOf, textsOf } = textWriter(layout, notes);
  const [ending, delimiter] = [lineEnding(layout), layout.delimiter.charCodeAt(0)];
  return (to: Bytes, spec: LayoutRecord, record: R, ancestors: readonly R[], totals?: Totals): void => {
    if (layout.format === 'fixed') return to.write(fixedLine(textsOf(spec, record, ancestors, totals), spec) + ending);
    const { positions, ownValues } = lineOf(spec);
    const own = ownValues(record.values);
    for (let at = 0; at < positions.length; at++) {
      if (at > 0) {
        if (delimiter < 0x80) to.writeByte(delimiter);
        else to.write(layout.delimiter);
      }
      const position = positions[at] as Position;
      const value = own[at] ?? valueFromAround(position, record, ancestors, totals);
      if (position.direct && writeDirect(to, value, position.direct)) continue;
      to.write(inQuotes(textOf(position, value, record), layout));
    }
    to.write(ending);
  };
}

/** The last top record so far. Its own lines wait, since the next part may add to its totals. */
interface OpenRecord<R> {
  record: R;
  head: Bytes;
  totals: Totals;
}

/** Writes a delimited or fixed-width file. A part that starts with the last one's header goes on under it. */
export function flatWriter<R extends Tree<R>>(layout: Layout, notes: Notes<R>): Writer<R> {
  const writeLine = lineWriter(layout, notes);
  let body = new Bytes();
  const pieces = [body];
  let count = 0;
  let open: OpenRecord<R> | undefined;
  const [first] = layout.records;
  if (layout.headings && first) {
    const names = first.fields.map(({ name }) => name);
    const quoted = names.map((name) => inQuotes(name, layout));
    body.write(
      (layout.format === 'fixed' ? fixedLine(names, first) : quoted.join(layout.delimiter)) + lineEnding(layout),
    );
    count++;
  }

  const [heads, trailers] = [false, true].map((after) =>
    groupBy(
      layout.records.filter((spec) => spec.after === after),
      ({ of }) => of,
    ),
  );
  const specsOf = ({ type }: R, after: boolean) => (after ? trailers : heads)?.get(type) ?? [];

  function writeLines(record: R, ancestors: readonly R[], after: boolean, totals?: Totals): void {
    for (const spec of specsOf(record, after)) {
      writeLine(body, spec, record, ancestors, totals);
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
    const head = new Bytes();
    pieces.push(head, (body = new Bytes()));
    const fields = [...specsOf(record, false), ...specsOf(record, true)].flatMap((spec) => spec.fields.filter(isTotal));
    specsOf(record, false).forEach(() => notes.line(record, ++count));
    const totals = new Map(fields.map((field) => [field, new RunningTotal(field)]));
    return { record, head, totals };
  }

  function end(): void {
    if (!open) return;
    const { record, head, totals } = open;
    for (const spec of specsOf(record, false)) writeLine(head, spec, record, [], totals);
    writeLines(record, [], true, totals);
    open = undefined;
  }

  return {
    add(records) {
      for (const [at, record] of records.entries()) {
        const { type, values, children } = record;
        const goesOn = at === 0 && children && open?.record.type === type;
        if (!goesOn || !isDeepStrictEqual(open?.record.values, values)) end();
        if (!open && (!children?.length || at < records.length - 1)) {
          writeAll([record], []);
          continue;
        }
        open ??= begin(record);
        const covered = descendants<R>(children);
        for (const total of open.totals.values()) total.add(covered);
        writeAll(children ?? [], [record]);
      }
    },
    finish() {
      end();
      return Buffer.concat(pieces.flatMap(({ chunks }) => chunks));
    },
  };
}
