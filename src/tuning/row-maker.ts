import { compileFunction } from 'node:vm';

type Values = readonly unknown[];
type Make<Source> = (source: Source, row: number, values: Values) => { source: Source; row: number };

/** Each column has a bit in a whole number, which says what shape a row has. */
const MOST_COLUMNS = 52;
const MOST_SHAPES = 64;
/** A shape is compiled only in a file that is long enough to repay it. */
const ROWS_BEFORE_COMPILING = 1000;

/**
 * Makes rows from values in the order of `columns`, leaving out the blank ones. A row written as one literal is smaller
 * and much cheaper to keep than one that grows cell by cell, so each shape gets a literal. Only our own column names
 * go into that code, and never anything from the file.
 */
export function rowMaker<Source>(columns: readonly string[]): Make<Source> {
  const makers = new Map<number, Make<Source>>();
  let count = 0;

  const cellByCell: Make<Source> = (source, number, values) => {
    const row = { source, row: number };
    values.forEach(
      (value, at) => value !== undefined && ((row as Record<string, unknown>)[columns[at] as string] = value),
    );
    return row;
  };

  function compile(values: Values): Make<Source> {
    const cells = columns.flatMap((name, at) =>
      values[at] === undefined ? [] : `${JSON.stringify(name)}: values[${at}]`,
    );
    return compileFunction(`return { source, row, ${cells.join()} };`, ['source', 'row', 'values']) as Make<Source>;
  }

  return (source, number, values) => {
    if (++count < ROWS_BEFORE_COMPILING || columns.length > MOST_COLUMNS) return cellByCell(source, number, values);
    let shape = 0;
    for (const value of values) shape = shape * 2 + (value === undefined ? 0 : 1);
    let make = makers.get(shape);
    if (!make && makers.size < MOST_SHAPES) makers.set(shape, (make = compile(values)));
    return (make ?? cellByCell)(source, number, values);
  };
}
