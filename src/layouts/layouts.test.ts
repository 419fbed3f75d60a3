import { editionOn, parseLayout } from './layout';
import { readRecords } from './read';
import { startFile } from './write';

function writeRecords(layout, ...parts) {
  const problems = [];
  const writer = startFile(
    layout,
    { line: () => undefined, problem: (problem) => problems.push(problem) },
    parts.length > 1,
  );
  for (const records of parts) writer.add(records);
  return { bytes: writer.finish(), problems };
}

const layoutOf = (format, records, more) =>
  parseLayout(
    'test.yaml',
    JSON.stringify({
      id: 'test',
      title: 'Test',
      edition: '1',
      evidence: 'supplied',
      source: 'A test',
      format,
      lineEnding: 'lf',
      records,
      ...more,
    }),
  );

function one(field, value) {
  const layout = layoutOf('fixed', [
    { name: 'row', fields: [field].flat().map((each) => ({ name: 'Value', field: 'value', length: 7, ...each })) },
  ]);
  const { bytes, problems } = writeRecords(layout, [{ type: 'row', values: { value } }]);
  return {
    text: bytes.toString().slice(0, -1),
    problems: problems.map(({ kind }) => kind),
    back: readRecords(layout, bytes).records[0]?.values.value,
  };
}

const money = (more) => ({ type: 'money', ...more });

test.each([
  [money(), 12345, '0012345'],
  [money({ point: 'written' }), 12345, '0123.45'],
  [money({ pad: ' ', point: 'written', sign: 'leading' }), -5, '  -0.05'],
  [money({ sign: 'leading' }), -12345, '-012345'],
  [money({ sign: 'leading', positive: '+' }), 12345, '+012345'],
  [money({ sign: 'trailing' }), -12345, '012345-'],
  [money({ sign: 'overpunch' }), -12345, '001234N'],
  [money({ sign: 'overpunch' }), 12340, '001234{'],
  [[{ type: 'sign', length: 1 }, money({ sign: 'separate' })], -12345, '-0012345'],
  [money({ decimals: 4 }), 12345, '1234500'],
  [{ type: 'date', format: 'MMDDYYYY', length: 8 }, '2024-09-30', '09302024'],
  [{ align: 'right' }, 'AB', '     AB'],
  [{ codes: { F: '2082' } }, 'F', '2082   '],
])('%j writes %j as %j, and reads it back', (field, value, text) => {
  expect(one(field, value)).toEqual({ text, problems: [], back: value });
});

test.each([
  [money(), 123_456_78, 'too-long'],
  [money(), -1, 'format'],
  [money({ decimals: 0 }), 150, 'format'],
  [{}, 'Kowalczyk', 'too-long'],
  [{}, 'a\nb', 'character'],
  [{ required: true }, undefined, 'missing'],
  [{ codes: { F: '1' } }, 'X', 'format'],
])('%j refuses %j as %s', (field, value, kind) => expect(one(field, value).problems).toEqual([kind]));

const employer = (id, ...wages) => ({
  type: 'employer',
  values: { id },
  children: wages.map((amount) => ({ type: 'pay', values: { wages: amount } })),
});
const totals = [
  { name: 'Count', count: 'pay' },
  { name: 'Total', sum: 'pay.wages' },
];
const [id, wages] = [
  { name: 'Id', field: 'id' },
  { name: 'Wages', field: 'wages', type: 'money' },
];

test('each of several employers in a file has its own totals, and each is checked', () => {
  const marked = (constant, ...fields) => [{ name: 'Type', constant }, ...fields];
  const layout = layoutOf('delimited', [
    { name: 'employer', fields: marked('H', id) },
    { name: 'pay', fields: marked('D', id, wages) },
    { name: 'trailer', of: 'employer', after: true, fields: marked('T', ...totals) },
  ]);
  const text = writeRecords(layout, [employer('A', 100, 250), employer('B', 5)]).bytes.toString();
  expect(text).toBe('H,A\nD,A,1.00\nD,A,2.50\nT,2,3.50\nH,B\nD,B,0.05\nT,1,0.05\n');
  const problems = (changed) =>
    readRecords(layout, Buffer.from(changed)).problems.map(({ kind, line }) => `${kind} ${line}`);
  expect([text, text.replace('D,A,1.00\n', ''), text.replace('T,1,0.05\n', '')].map(problems)).toEqual([
    [],
    ['count 3', 'total 3'],
    ['structure 5'],
  ]);
});

test('nested XML escapes its text, and half a document does not read', () => {
  const records = [
    { name: 'employer', element: 'Employer', fields: [id, ...totals] },
    { name: 'pay', element: 'Lines/Pay', fields: [{ ...wages, as: 'element' }] },
  ];
  const layout = layoutOf('xml', records, { root: 'File' });
  const { bytes } = writeRecords(layout, [employer('A&"<B', 100)]);
  expect(bytes.toString().replace(/\n */g, '')).toBe(
    '<?xml version="1.0" encoding="UTF-8"?><File><Employer Id="A&amp;&quot;&lt;B" Count="1" Total="1.00"><Lines><Pay><Wages>1.00</Wages></Pay></Lines></Employer></File>',
  );
  expect(readRecords(layout, bytes)).toMatchObject({
    problems: [],
    records: [{ values: { id: 'A&"<B' } }, { values: { wages: 100 } }],
  });
  expect(readRecords(layout, bytes.subarray(0, -20)).problems).toMatchObject([{ kind: 'structure' }]);
});

test('the edition in force is the latest to have begun', () => {
  const editions = [{ from: '2025-07-01' }, {}, { from: '2024-01-01' }];
  expect(['2023-12-31', '2025-06-30', '2025-07-01'].map((day) => editionOn(editions, day).from)).toEqual([
    undefined,
    '2024-01-01',
    '2025-07-01',
  ]);
});
