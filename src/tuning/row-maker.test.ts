import { rowMaker } from './row-maker';

test.each([8, 60])('each row of a long file of %i columns has its own cells, and none that is blank', (width) => {
  const columns = Array.from({ length: width }, (_, at) => `column_${at}`);
  const make = rowMaker(columns);
  for (let row = 0; row < 1600; row++) {
    const values = columns.map((_, at) => ((row >> (at % 8)) & 1 ? `${row}"}; ${at}` : undefined));
    const cells = columns.map((name, at) => [name, values[at]]).filter(([, value]) => value);
    expect(Object.entries(make('file', row, values))).toEqual([['source', 'file'], ['row', row], ...cells]);
  }
});
