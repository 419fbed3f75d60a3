import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { SEPTEMBER, SEPTEMBER_FILES } from '../../test/support/acceptance';
import { buildRows, feedOf, TODAY } from '../../test/support/build';
import { map, workbook } from '../../test/support/mapping';
import { readPay } from '../reports/read-pay';
import { csvTable, parsePlain } from './formats/csv';
import { LIMITS } from './limits';

const feed = feedOf({
  connector: 'ndpers',
  employer: { id: '019200', name: 'Prairie' },
  settings: { memberShare: { afterTax: 0, preTax: 3, pickup: 4 } },
});
const [HEADER, ...ROWS] = SEPTEMBER.trim()
  .split('\n')
  .map((line) => line.split(','));
const table = (rows, delimiter = ',', ending = '\n') => rows.map((cells) => cells.join(delimiter) + ending).join('');
const eachCell = (form, change) =>
  table([HEADER, ...ROWS.map((cells) => cells.map((cell) => (form.test(cell) ? change(cell) : cell)))]);
const [MONEY, DATE] = [/\.\d\d$/, /^2024-/];
const typed = (cell) =>
  MONEY.test(cell)
    ? Number(cell)
    : DATE.test(cell)
      ? new Date(cell)
      : /^012/.test(cell)
        ? Number(cell.replaceAll('-', ''))
        : cell;

test.each(
  Object.entries({
    'a byte-order mark': () => `\ufeff${SEPTEMBER}`,
    'UTF-16 with tabs, as Excel saves Unicode text': () =>
      iconv.encode(table([HEADER, ...ROWS], '\t', '\r\n'), 'utf-16le', { addBOM: true }),
    'UTF-16, big end first': () => iconv.encode(SEPTEMBER, 'utf-16be', { addBOM: true }),
    'UTF-16 with no mark': () => iconv.encode(SEPTEMBER, 'utf-16le'),
    semicolons: () => table([HEADER, ...ROWS], ';'),
    bars: () => table([HEADER, ...ROWS], '|'),
    "Excel's sep= line": () => `sep=;\r\n${table([HEADER, ...ROWS], ';', '\r\n')}`,
    'CR alone': () => SEPTEMBER.replaceAll('\n', '\r'),
    'mixed line ends, with none at the end': () =>
      SEPTEMBER.replace('\n', '\r\n').replace('310.00\n', '310.00\r').trim(),
    'a Ctrl-Z at the end': () => `${SEPTEMBER}\x1a`,
    'every cell quoted and spaced': () =>
      table(
        [HEADER, ...ROWS].map((cells) => cells.map((cell) => `" ${cell} "`)),
        ', ',
      ),
    'titles, blank rows and a total': () =>
      `Prairie School District\nSeptember 2024,,\n\n${SEPTEMBER}\n,,,,,,,,,\nTotal,,,,,,,,8783.33,310.00\n,,,\n`,
    'the header repeated on each page': () => table(ROWS.flatMap((cells) => [HEADER, cells])),
    'headers in capitals with spaces': () =>
      table([HEADER.map((name) => ` ${name.toUpperCase().replace('_', ' ')} `), ...ROWS]),
    'columns in another order, and empty ones': () =>
      table([HEADER, ...ROWS].map((cells) => ['', ...cells.toReversed(), ''])),
    'codes in another case': () => SEPTEMBER.replaceAll('MAIN', 'Main').replaceAll('permanent', 'PERMANENT'),
    'the accounting format': () =>
      eachCell(MONEY, (cell) =>
        cell === '0.00' ? '" $-   "' : `" $${Number(cell).toLocaleString('en-US', { minimumFractionDigits: 2 })} "`,
      ),
    'no trailing zeros': () => eachCell(MONEY, Number),
    'US dates with two-digit years': () => eachCell(DATE, (cell) => `9/${Number(cell.slice(8))}/24`),
    "Excel's day numbers": () => eachCell(DATE, (cell) => 45_535 + Number(cell.slice(8))),
    'SSNs as numbers': () => eachCell(/^012/, (cell) => Number(cell.replaceAll('-', ''))),
    'SSNs guarded as formulas': () => eachCell(/^012/, (cell) => `"=""${cell}"""`),
    'one name column': () =>
      table([
        ['ssn', 'Full Name', ...HEADER.slice(3)],
        ...ROWS.map(([ssn, first, last, ...rest]) => [ssn, `"${last}, ${first}"`, ...rest]),
      ]),
    gzip: () => gzipSync(SEPTEMBER),
    "a Mac's zip": () =>
      zipSync({ 'september.csv': strToU8(SEPTEMBER), '__MACOSX/._september.csv': new Uint8Array([0, 5, 22, 7]) }),
    'a workbook': () => workbook({ Sheet1: [HEADER, ...ROWS.map((cells) => cells.map(typed))] }),
    'a workbook in a zip': async () =>
      zipSync({ 'september.xlsx': Uint8Array.from(await workbook({ Sheet1: [HEADER, ...ROWS] })) }),
    XML: () =>
      `<rows>${ROWS.map((cells) => `<row>${cells.map((cell, at) => `<${HEADER[at]}>${cell}</${HEADER[at]}>`).join('')}</row>`).join('\n')}</rows>`,
  }),
)('saved with %s, the example gives the same file', async (name, save) => {
  const { files, errors } = await buildRows(feed, await save());
  expect([errors, Object.fromEntries(files.map((file) => [file.name, file.bytes.toString()]))]).toEqual([
    [],
    SEPTEMBER_FILES,
  ]);
});

test('one Windows-1252 letter far into a file is read right, sent in plain letters, and reported', async () => {
  const padded = SEPTEMBER.replace('\n', '\n'.repeat(600_000)).replace('Dahl', 'O’Muñoz');
  const { lines, warnings } = await buildRows(feed, iconv.encode(padded, 'windows-1252'));
  expect([Object.values(lines)[0].at(-1), warnings.sort()]).toEqual([
    expect.stringContaining("~O'Munoz~"),
    ['EXTRACT-010', 'LAYOUT-008'],
  ]);
});

test.each([
  ['an unclosed quote', SEPTEMBER.replace('Erik', '"Erik'), 'EXTRACT-014', 3, /quote/],
  [
    'two stray quotes on different rows',
    SEPTEMBER.replace('Anna', '"Anna').replace('Mia', 'Mia"'),
    'EXTRACT-014',
    2,
    /quote/,
  ],
  ['an empty file', '', 'EXTRACT-014', undefined, /empty/],
  ['a header alone', HEADER.join(), 'EXTRACT-014', undefined, /no rows/],
  ['no header', table(ROWS), 'EXTRACT-003', 1, /header/],
  ['a doubled header', SEPTEMBER.replace('overtime', 'Regular'), 'EXTRACT-003', 1, /occurs 2 times/],
  [
    'base pay under an unknown header',
    SEPTEMBER.replace('regular', 'Base'),
    'EXTRACT-003',
    undefined,
    /no such column/,
  ],
  ['an unquoted thousands comma', SEPTEMBER.replace('4250.00', '4,250.00'), 'EXTRACT-019', 2, /11 cells/],
  ['decimal commas', table([HEADER, ...ROWS], ';').replaceAll('.', ','), 'EXTRACT-001', 2, /decimal comma/],
  ['day-first dates', SEPTEMBER.replaceAll('2024-09-30', '30/09/2024'), 'EXTRACT-017', 2, /not month-first/],
  ['SSNs in scientific notation', eachCell(/^012/, () => '1.23E+07'), 'EXTRACT-016', 2, /scientific/],
  ['a name with no plain spelling', SEPTEMBER.replace('Berg', '李'), expect.any(String), 2, /ASCII/],
  ['cut-off XML', '<rows><row><ssn>012345001</ssn><regular>42', 'EXTRACT-014', 1, /XML/],
  [
    'an XML entity',
    '<!DOCTYPE r [<!ENTITY a "aaaa">]><r><row><ssn>&a;</ssn></row></r>',
    'EXTRACT-014',
    undefined,
    /DOCTYPE/,
  ],
  ['a cut-off gzip', gzipSync(SEPTEMBER).subarray(0, 100), 'EXTRACT-014', undefined, /cut|damaged/],
  ['a cut-off zip', zipSync({ 'a.csv': strToU8(SEPTEMBER) }).subarray(0, 150), 'EXTRACT-014', undefined, /cut|damaged/],
  ['an old .xls', Buffer.from('d0cf11e0a1b11ae100000000', 'hex'), 'EXTRACT-014', undefined, /xls/],
  ['a line past the limit', `${SEPTEMBER}${'x'.repeat(2 * LIMITS.lineLength)}`, 'EXTRACT-015', undefined, /limit/],
  ['too many columns', `${SEPTEMBER}${'x,'.repeat(LIMITS.columns + 1)}`, 'EXTRACT-015', 5, /limit/],
  ['XML nested too deep', `${'<a>'.repeat(500)}${'</a>'.repeat(500)}`, 'EXTRACT-014', undefined, /deep|nest/],
])('%s is refused, with its cause', async (name, content, rule, row, cause) => {
  const { status, findings } = await buildRows(feed, content);
  const [first] = findings.filter(({ severity }) => severity === 'error');
  expect([status, first]).toEqual([
    'held',
    expect.objectContaining({ rule, message: expect.stringMatching(cause), ...(row && { row }) }),
  ]);
});

test('a file past the size limit is refused without being read', async () => {
  const open = jest.fn();
  const { findings } = await readPay(feed, { name: 'huge.csv', size: LIMITS.fileBytes + 1, open }, { today: TODAY });
  expect([findings.map(({ rule }) => rule), open.mock.calls]).toEqual([['EXTRACT-015'], []]);
});

test('a mapped header that is missing, a total that differs and identical rows are each reported', async () => {
  expect((await map(SEPTEMBER, { columns: { bonus: 'Merit' } })).found).toEqual(['EXTRACT-003 1 Merit']);
  const { found, rows } = await map(`${SEPTEMBER}${ROWS[2].join()}\nGrand Total,,,,,,,,8783.33,310.00\n`);
  expect([found, rows.length]).toEqual([['EXTRACT-011 5', 'EXTRACT-006 6 regular'], 4]);
});

test('a line break inside a cell leaves later rows with the numbers that the user sees', async () => {
  expect((await map('ssn,address_1,regular\r\n900100001,"1 Elm\r\nApt 2",1.00\r\n900100002,x,bad\r\n')).found).toEqual([
    'EXTRACT-001 4 regular',
  ]);
});

test('random bytes, and random harm to a good file, give a result or a finding and never a crash', async () => {
  const samples = [
    Buffer.from(SEPTEMBER),
    gzipSync(SEPTEMBER),
    Buffer.from(zipSync({ 'a.csv': strToU8(SEPTEMBER) })),
    await workbook({ A: [HEADER, ...ROWS] }),
    Buffer.from('<a><b ssn="1"><c>2</c></b></a>'),
  ];
  const harmed = fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 }))
    .map(([sample, changes]) => {
      const bytes = Buffer.from(sample);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      return bytes;
    });
  const property = fc.asyncProperty(
    fc.oneof(harmed, harmed, fc.uint8Array({ maxLength: 400, size: 'max' })),
    async (bytes) => {
      const { status, errors, files } = await buildRows(feed, Buffer.from(bytes));
      expect(status === 'held' ? errors.length : files.length).toBeGreaterThan(0);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 1500 });
});

test('the direct path for text with no quotes gives what csv-parse gives', () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(...'ab1 .,;|\té#\\') }), { minLength: 1 });
  const property = fc.property(lines, fc.constantFrom(',', ';', '\t', '|'), (some, delimiter) => {
    const text = `${some.join('\n')}\n`;
    const expected = parse(text, { delimiter, record_delimiter: '\n', relax_column_count: true });
    expect(parsePlain(text, delimiter, 1).rows.map(({ cells }) => cells)).toEqual(expected);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

test('quoted cells read the same, on the same rows, wherever the text is cut between lines', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,\n'), maxLength: 3 });
  const records = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), { minLength: 1 });
  const property = fc.asyncProperty(records, fc.integer({ min: 1, max: 4 }), async (given, linesAtOnce) => {
    const texts = given.map((cells) => `"${cells.join('","')}"\n`);
    const runs = texts.join('').match(new RegExp(`(.*\n){1,${linesAtOnce}}`, 'g'));
    const read = [];
    for await (const rows of csvTable(runs, ',', () => 0)) read.push(...rows);
    expect(read).toEqual(given.map((cells, at) => ({ row: texts.slice(0, at).join('').split('\n').length, cells })));
  });
  await fc.assert(property, { seed: 5, numRuns: 500 });
});
