import { remember } from '../payroll/lists';
import { fieldReader, type FieldReader } from '../tuning/field-reader';
import { directField, type DirectField } from './direct-field';
import { valueName, type Layout, type LayoutField, type LayoutRecord } from './layout';
import { descendants, type FieldProblem, type FileRecord, type Value } from './records';
import { isTotal, totalFor, type RunningTotal } from './totals';
import { writeField } from './write-field';

export type Tree<R> = FileRecord & { children?: readonly R[] };

export interface WriteProblem<R> extends FieldProblem {
  record: R;
  field: LayoutField;
}

/** What a writer tells as it goes. With any problem but `respelled`, its bytes are not to be sent. */
export interface Notes<R> {
  /** A line, from 1, on which a record is written. A record that the layout has no place for has none. */
  line(record: R, line: number): void;
  problem(problem: WriteProblem<R>): void;
}

export interface Writer<R> {
  add(records: readonly R[]): void;
  finish(): Buffer;
}

export const lineEnding = (layout: Layout): string => (layout.lineEnding === 'crlf' ? '\r\n' : '\n');

/** A field of a layout, ready to be written many times. */
export interface Position {
  field: LayoutField;
  name: string | undefined;
  total: boolean;
  direct: DirectField | undefined;
  /** The last sound value and its text, since most repeat from one record to the next. */
  value: Value | null;
  text: string;
}

export type Totals = ReadonlyMap<LayoutField, RunningTotal>;

function inherited(name: string, ancestors: readonly FileRecord[]): Value {
  for (const { values } of ancestors) if (name in values) return values[name];
  return undefined;
}

/** A layout's record, ready to be written many times. */
interface Line {
  positions: Position[];
  /** The values that a record has itself, by position. */
  ownValues: FieldReader<Value>;
}

/** The value of a position that the record gives none for: a total, or an ancestor's. */
export function valueFromAround<R extends Tree<R>>(
  { field, name, total }: Position,
  record: R,
  ancestors: readonly R[],
  totals?: Totals,
): Value {
  if (total) return totals?.get(field)?.value ?? totalFor(field, descendants<R>(record.children));
  return name === undefined || name in record.values ? undefined : inherited(name, ancestors);
}

/** Turns values into the text of a layout's positions, and notes what does not fit. */
export function textWriter<R extends Tree<R>>(layout: Layout, notes: Notes<R>) {
  const lines = new Map<LayoutRecord, Line>();
  function newLine(spec: LayoutRecord): Line {
    const positions = spec.fields.map((field): Position => {
      const [name, total, direct] = [valueName(field), isTotal(field), directField(field, layout)];
      return { field, name, total, direct, value: null, text: '' };
    });
    return { positions, ownValues: fieldReader(positions.map(({ name, total }) => (total ? undefined : name))) };
  }
  const lineOf = (spec: LayoutRecord): Line => remember(lines, spec, newLine);

  function rewrite(position: Position, value: Value, record: R): string {
    const { field } = position;
    position.value = value;
    position.text = writeField(value, field, layout, (problem) => {
      position.value = null;
      notes.problem({ ...problem, record, field });
    });
    return position.text;
  }

  const textOf = (position: Position, value: Value, record: R): string =>
    value === position.value ? position.text : rewrite(position, value, record);

  function textsOf(spec: LayoutRecord, record: R, ancestors: readonly R[], totals?: Totals): string[] {
    const { positions, ownValues } = lineOf(spec);
    const own = ownValues(record.values);
    return positions.map((position, at) =>
      textOf(position, own[at] ?? valueFromAround(position, record, ancestors, totals), record),
    );
  }

  return { lineOf, textOf, textsOf };
}
