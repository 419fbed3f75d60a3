import { join } from 'node:path';
import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { layoutOn } from '../../feeds/feed';
import { readRecords } from '../../layouts/read';
import { exampleFolder } from '../registry';
import { connector } from '.';

const feed = (report, more = {}) =>
  feedOf({ connector: 'trs-nyc', reports: [report], employer: { id: 'NYC', name: 'City' }, ...more });

const [doe, cuny] = [feed('doe'), feed('cuny')];

const teacher = (cells = {}) => ({
  ssn: '900500001',
  pay_date: '2024-09-30',
  position: 'TRTRQ',
  pay_rate: '55000.00',
  pay_basis: 'annual',
  salary_start: '2023-09-01',
  salary_reason: 'NC',
  union: 'UFT',
  salary_schedule: 'C2',
  salary_step: '4B',
  longevity_years: '10',
  contract_date: '1995-01-15',
  ...cells,
});

const professor = (cells = {}) =>
  teacher({
    position: 'TITLE1',
    union: 'PSC',
    salary_step: '05',
    job_sequence: '1',
    work_location: 'LOC001',
    ...cells,
  });

const span = (salary_start, salary_end, cells = {}) => teacher({ salary_start, salary_end, ...cells });
const substitute = (start, end) => span(start, end, { substitute: 'Y', position: 'TRTSR' });

const only = ({ lines }) => Object.values(lines)[0];

/** Each detail's dates and salary. */
const spans = (result) =>
  only(result)
    .slice(1, -1)
    .map((line) => `${line.slice(11, 21)} ${line.slice(21, 31)} ${line.slice(31, 39)}`);

describe('conformance, DOE', () => conformance(exampleFolder('trs-nyc'), test));
describe('conformance, CUNY', () => conformance(join(__dirname, '../../../test/fixtures/trs-nyc-cuny'), test));

test('each rule from 001 to 036 is kept, or listed as not checked', () => {
  const ids = [
    ...connector.reports.flatMap(({ rules }) => rules.map(({ id }) => id)),
    ...Object.keys(connector.notChecked),
  ];
  expect(new Set(ids)).toEqual(
    new Set(Array.from({ length: 37 }, (_, n) => `NYCTRS-${String(n + 1).padStart(3, '0')}`)),
  );
});

describe("the manual's examples, with our SSNs and record ids", () => {
  const overlap = [
    'H SAL101997 O 1993-09-011997-10-15'.padEnd(90),
    'D 9005000011993-09-011996-09-0202851700TRTSQAC2        4B    10    1995-01-15NCUFT00000001',
    'D 9005000011994-04-011995-03-3102708700TRTSRAC1        4B    10    1995-01-15JCUFT00000002',
    'D 9005000011996-09-031997-10-1504224000TRTSQAC2        4B    10    1995-01-15JCUFT00000003',
    'T SAL101997 00000030000001'.padEnd(90),
  ];

  test('a single DOE record', async () => {
    expect(only(await buildRows(doe, [span('1994-09-01', '1996-06-30')]))[1]).toBe(
      'D 9005000011994-09-011996-06-3005500000TRTRQAC2        4B    10    1995-01-15NCUFT00000001',
    );
  });

  test('substitute work inside a regular span', async () => {
    const rows = [
      span('1993-09-01', '', { position: 'TRTSQ', pay_rate: '28517.00' }),
      { ...substitute('1994-04-01', '1995-03-31'), pay_rate: '27087.00', salary_schedule: 'C1', salary_reason: 'JC' },
      span('1996-09-03', '1997-10-15', { position: 'TRTSQ', pay_rate: '42240.00', salary_reason: 'JC' }),
    ].map((row) => ({ ...row, pay_date: '1997-10-15' }));
    const result = await buildRows(feed('doe', { settings: { frequency: 'O' } }), rows);
    expect([result.findings, result.lines]).toEqual([[], { SAL101997: overlap }]);
  });

  test('a CUNY file', async () => {
    const cells = { pay_rate: '82500.00', salary_start: '2015-09-01', contract_date: '2015-01-15' };
    const row = professor({ ...cells, pay_date: '2016-08-31', salary_reason: 'SC', post_date: '2015-09-01' });
    expect((await buildRows(cuny, [row])).lines).toEqual({
      SAL083116: [
        'H SAL083116 BW2015-09-012016-08-31CUNY-EMP'.padEnd(130),
        'D 9005000012015-09-010001-01-0108250000TITLE1A05          PSC 0000000000000001          01      2015-01-15SC      LOC0012015-09-01',
        'T SAL083116 00000010000001'.padEnd(130),
      ],
    });
    expect((await buildRows(cuny, [professor({ pay_date: '2015-08-20' })])).files[0].name).toBe('SAL082015');
  });

  test.each([
    ['a short record', overlap.with(1, overlap[1].replace('00000001', '1')), /has 83 characters/],
    ['no footer', overlap.slice(0, -1), /no footer/],
    ['a wrong record count', overlap.toSpliced(2, 1), /Record Count says 3/],
    ['a wrong SSN count', overlap.with(1, overlap[1].replace('900500001', '900500002')), /SSN Count says 1/],
    ['a letter in a number', overlap.with(1, overlap[1].replace('02851700', '0285170O')), /Salary is not a number/],
  ])('reading a file finds %s', (_, lines, message) => {
    const { problems } = readRecords(layoutOn(doe, 'doe', '1997-10-31'), Buffer.from(lines.join('\n')));
    expect(problems).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test.each([
    ['70000.00', '72000.00', '3240.00'],
    ['71000.00', '72500.00', '3262.50'],
    ['72000.00', '76000.00', '3420.00'],
    ['72500.00', '80000.00', '3600.00'],
    ['76000.00', '82500.00', '4743.75'],
    ['45000.00', '1000.00', '30.00'],
    ['45000.01', '1000.00', '35.00'],
    ['100000.01', '1000.00', '60.00'],
  ])('Tier VI in the band of %s: %s gives %s', async (band_wages, pensionable_wages, due) => {
    const paid = (member_pretax) =>
      buildRows(doe, [teacher({ tier: 'VI', band_wages, pensionable_wages, member_pretax })]);
    expect((await paid(due)).findings).toEqual([]);
    expect((await paid(`1${due}`)).warnings).toEqual(['NYCTRS-035']);
  });
});

describe('changes', () => {
  const october = (cells = {}) => teacher({ pay_date: '2024-10-31', ...cells });
  const raise = october({ salary_start: '2024-10-16', pay_rate: '57000.00', salary_reason: 'SC' });
  const other = teacher({ ssn: '900500002' });
  const previous = [[teacher(), other]];

  test('another payday at the same salary sends nothing', async () => {
    expect(await buildRows(doe, [october()], { previous })).toMatchObject({ status: 'ready', files: [] });
  });

  test('a raise closes the old span on the day before, and opens a new one', async () => {
    expect(spans(await buildRows(doe, [raise], { previous }))).toEqual([
      '2023-09-01 2024-10-15 05500000',
      '2024-10-16 0001-01-01 05700000',
    ]);
  });

  test('a later row corrects the span that has its start', async () => {
    const result = await buildRows(doe, [october({ pay_rate: '55100.00' })], { previous });
    expect(spans(result)).toEqual(['2023-09-01 0001-01-01 05510000']);
  });

  test('building an earlier month again does not undo a raise', async () => {
    const result = await buildRows(doe, [teacher()], { previous: [[teacher(), raise]], period: '2024-09' });
    expect(result).toMatchObject({ status: 'ready', files: [] });
  });

  test('a separation leaves the last salary standing', async () => {
    expect((await buildRows(doe, [october({ termination_date: '2024-10-31' })], { previous })).files).toEqual([]);
  });

  test('an appointment ends the substitute salary before it', async () => {
    const result = await buildRows(doe, [substitute('2022-09-01', ''), teacher()]);
    expect(spans(result)[0]).toBe('2022-09-01 2023-08-31 05500000');
  });

  test('"send: history" repeats the spans that did not change', async () => {
    const result = await buildRows(feed('doe', { settings: { send: 'history' } }), [raise], { previous });
    expect(only(result).at(-1).trim()).toBe('T SAL102024 00000030000002');
    expect(result.reports[0].postings).toHaveLength(2);
  });

  test('a span sent in error is left to the clerk', async () => {
    const { reports } = await buildRows(doe, [teacher({ salary_start: '2023-09-05' }), other], { previous });
    expect(reports[0].postings).toMatchObject([
      { key: 'salary from 2023-09-05', file: 'SAL092024' },
      { key: 'salary from 2023-09-01', apart: expect.stringContaining('ask TRSNYC') },
    ]);
  });

  test('a title that is not eligible is left out', async () => {
    const result = await buildRows(doe, [teacher(), { ssn: '900500002', pay_date: '2024-09-30', plan: 'NONE' }]);
    expect(spans(result)).toHaveLength(1);
  });
});

test.each([
  ['', '00008750'],
  ['31500.00', '03150000'],
])('CUNY hourly pay with the annual salary "%s"', async (annual_salary, salary) => {
  const result = await buildRows(cuny, [professor({ pay_basis: 'H', pay_rate: '87.50', annual_salary })]);
  expect([only(result)[1].slice(31, 39), only(result)[1].slice(90, 96)]).toEqual([salary, '008750']);
});

describe('rules', () => {
  const tables = { codes: { title: { TITLE1: 'Professor' }, location: { LOC001: 'Main campus' } } };

  test.each([
    ['NYCTRS-009', [professor({ job_sequence: 'A' })], cuny],
    ['NYCTRS-011', [span('', '')]],
    ['NYCTRS-011', [span('1939-12-31', '')]],
    ['NYCTRS-013', [span('2023-09-01', '2023-08-31')]],
    ['NYCTRS-015', [teacher(), substitute('2024-01-08', '')]],
    ['NYCTRS-016', [teacher({ pay_rate: '0.00' })]],
    ['NYCTRS-018', [teacher({ pay_basis: 'monthly' })]],
    ['NYCTRS-019', [teacher()], feed('doe', { settings: { payBasis: { TRTRQ: 'daily' } } })],
    ['NYCTRS-020', [teacher({ position: '' })]],
    ['NYCTRS-021', [teacher({ salary_schedule: '' })]],
    ['NYCTRS-022', [teacher({ salary_step: '' })]],
    ['NYCTRS-023', [teacher({ contract_date: '' })]],
    ['NYCTRS-024', [teacher({ salary_reason: '' })]],
    ['NYCTRS-027', [span('2022-09-01', '2023-09-01'), teacher()]],
    ['NYCTRS-027', [teacher(), teacher({ pay_rate: '56000.00' })]],
    ['NYCTRS-028', [span('2022-09-01', '2023-08-31'), substitute('2023-06-01', '2023-09-30')]],
    ['NYCTRS-029', [span('2022-09-01', '2023-08-30'), teacher()]],
    ['NYCTRS-030', [professor({ work_location: '' })], cuny],
    ['NYCTRS-034', [teacher()], feed('doe', tables)],
    ['NYCTRS-034', [professor({ work_location: 'LOC002' })], feed('cuny', tables)],
    ['LAYOUT-002', [teacher({ union: 'DC37' })]],
  ])('%s holds the report', async (rule, rows, on = doe) => {
    const { errors, files } = await buildRows(on, rows);
    expect([errors, files]).toEqual([[rule], []]);
  });

  test.each([
    ['NYCTRS-014', [teacher(), span('2023-09-02', '')]],
    ['NYCTRS-015', [professor(), professor({ job_sequence: '2' })], cuny],
    ['NYCTRS-017', [teacher({ pay_basis: 'daily', pay_rate: '600.01' })]],
    ['NYCTRS-017', [teacher({ pay_rate: '499.99' })]],
    ['NYCTRS-025', [teacher({ salary_reason: 'XX' })]],
    ['NYCTRS-026', [teacher({ longevity_years: '11' })]],
    ['NYCTRS-027', [professor(), professor({ job_sequence: '2', salary_end: '2024-05-31' })], cuny],
    ['NYCTRS-029', [teacher({ hire_date: '2020-09-01' })]],
  ])('%s warns', async (rule, rows, on = doe) => {
    const { status, warnings } = await buildRows(on, rows);
    expect([status, warnings]).toEqual(['ready', [rule]]);
  });

  test('a salary of a million does not fit', async () => {
    expect((await buildRows(doe, [teacher({ pay_rate: '1000000.00' })])).errors).toContain('NYCTRS-016');
  });

  test('with no union, the contract may be blank', async () => {
    const row = teacher({ union: '', salary_schedule: '', salary_step: '', longevity_years: '', contract_date: '' });
    expect(only(await buildRows(doe, [row]))[1].slice(45, 82)).toBe(`${' '.repeat(22)}0001-01-01NC   `);
  });
});
