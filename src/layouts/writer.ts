import { remember, unique } from '../payroll/lists';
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

/** A position with its last sound value, since most repeat from one record to the next. */
interface Position {
  field: LayoutField;
  /** The same, with every key that any field of the layout has. Objects of one shape are read much faster. */
  uniform: LayoutField;
  name: string | undefined;
  total: boolean;
  value: Value | null;
  text: string;
}

function inherited(name: string, ancestors: readonly FileRecord[]): Value {
  for (const { values } of ancestors) if (name in values) return values[name];
  return undefined;
}

/** Makes the function that gives the text of each position of a record, which may use its ancestors' values. */
export function textWriter<R extends Tree<R>>(layout: Layout, notes: Notes<R>) {
  const positions = new Map<LayoutRecord, Position[]>();
  const found: FieldProblem[] = [];
  const report = (problem: FieldProblem): void => void found.push(problem);

  const keys = unique(layout.records.flatMap(({ fields }) => fields.flatMap(Object.keys))) as (keyof LayoutField)[];
  const positionsOf = (spec: LayoutRecord): Position[] =>
    spec.fields.map((field) => {
      const uniform = Object.fromEntries(keys.map((key) => [key, field[key]])) as LayoutField;
      return { field, uniform, name: valueName(field), total: isTotal(field), value: null, text: '' };
    });

  return (spec: LayoutRecord, record: R, ancestors: readonly R[], totals?: Map<LayoutField, RunningTotal>) => {
    const { values } = record;
    return remember(positions, spec, positionsOf).map((position) => {
      const { field, name } = position;
      let value: Value;
      if (position.total) value = totals?.get(field)?.value ?? totalFor(field, descendants<R>(record.children));
      else if (name !== undefined) value = values[name] ?? (name in values ? undefined : inherited(name, ancestors));
      if (value === position.value) return position.text;
      const text = writeField(value, position.uniform, layout, report);
      position.text = text;
      position.value = found.length === 0 ? value : null;
      if (found.length > 0) for (const problem of found.splice(0)) notes.problem({ ...problem, record, field });
      return text;
    });
  };
}
