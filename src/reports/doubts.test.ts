// What the engine doubts in any agency's payroll: the same pay twice, impossible people, and dates that cannot be.
import { buildRows, feedOf } from '../../test/support/build';
import { monthOf, rowOf, wagesIn } from '../../test/support/district';
import { loadConnector } from '../connectors/registry';
import { extractFromBytes } from '../mappings/extract-file';
import { mapExtract } from './read-pay';
import { waivableRules } from './waivers';

const ndpers = (more) =>
  feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Invented District' }, ...more });

const wagesOf = ({ files }) => wagesIn(files.map(({ bytes }) => bytes.toString()));
const placed = ({ findings }) =>
  findings.filter(({ severity }) => severity === 'error').map(({ rule, file, row }) => `${rule} ${file} ${row}`);

const SEPTEMBER = monthOf('2024-09');
const on = (pay_date, cells) => monthOf('2024-09', { all: { pay_date }, ...cells });

describe('the same pay twice', () => {
  const after = (rows, options) => buildRows(ndpers(), SEPTEMBER, { more: [rows], ...options });
  const ALL = [2, 3, 4].map((row) => `FEED-008 extract1.csv ${row}`);

  test.each([
    ['a mended pay date', on('2024-09-27'), ALL],
    ['a date mended into the next month', on('2024-10-01'), ALL],
    ["another run's name", monthOf('2024-09', { all: { pay_run: 'final' } }), ALL],
    ['one mended row', [rowOf('2024-09', 2, { pay_date: '2024-09-27' })], ['FEED-008 extract1.csv 2']],
    [
      'a mended row with a mended amount',
      [rowOf('2024-09', 2, { pay_date: '2024-09-27', regular: '2100.00' })],
      [ALL[0]],
    ],
    ['a whole run in which one amount is far off', on('2024-09-27', { 3: { regular: '900.00' } }), ALL],
    [
      'a pay period that was mended with it',
      monthOf('2024-09', { all: { pay_date: '2024-09-25', period_end: '2024-09-25' } }),
      ALL,
    ],
    ['a mended date and a corrected SSN', on('2024-09-29', { 1: { ssn: '900100009' } }), ALL],
  ])('is asked about: %s', async (_, rows, errors) => expect(placed(await after(rows))).toEqual(errors));

  test('is asked about where the first was reported', async () => {
    expect(placed(await buildRows(ndpers(), on('2024-09-27'), { previous: [SEPTEMBER] }))).toHaveLength(3);
  });

  test.each([
    ['later', [1000, 2050, 3000]],
    ['earlier', [1000, 2000, 3000]],
    ['both', [2000, 4050, 6000]],
  ])('is settled in one step: %s', async (stands, wages) => {
    expect(wagesOf(await after(on('2024-09-27', { 2: { regular: '2050.00' } }), { stands }))).toEqual({
      '2024-09': wages,
    });
  });

  test('is settled for the whole run: its voids, its bonuses and its rows with no pay', async () => {
    const october = (pay_date, stipend) => [
      ...monthOf('2024-10', { all: { pay_date }, 3: { regular: '', stipend } }),
      rowOf('2024-09', 1, { pay_date, regular: '-500.00' }),
      rowOf('2024-10', 4, { pay_date, regular: '0.00' }),
    ];
    const [feed, more] = [
      ndpers({ settings: { earnings: { stipend: 'eligible' } } }),
      [october('2024-10-30', '110.00')],
    ];
    const result = await buildRows(feed, october('2024-10-31', '100.00'), {
      more,
      previous: [SEPTEMBER],
      stands: 'later',
    });
    expect(wagesOf(result)).toEqual({ '2024-09': [-500], '2024-10': [1000, 2000, 110] });
    expect(result.reports[0].reconciliation.register).toMatchObject([{ payDate: '2024-10-30', gross: '2610.00' }]);
  });

  test('is asked about where only a void comes again', async () => {
    const voids = ['2024-10-04', '2024-10-03'].map((pay_date) => [
      rowOf('2024-09', 1, { pay_date, regular: '-1000.00' }),
    ]);
    expect((await buildRows(ndpers(), voids[0], { more: [voids[1]], previous: [SEPTEMBER] })).errors).toContain(
      'FEED-008',
    );
  });

  test('is later where it is further down the file, and what the later run lacks is pointed out', async () => {
    const rows = [
      ...monthOf('2024-09', { all: { pay_run: 'PRELIM' } }),
      ...monthOf('2024-09', { all: { pay_run: 'FINAL' }, 1: { regular: '1010.00' } }, 2),
    ];
    const result = await buildRows(ndpers(), rows, { stands: 'later' });
    expect([wagesOf(result), result.findings]).toMatchObject([
      { '2024-09': [1010, 2000, 3000] },
      [{ rule: 'FEED-018', row: 4 }],
    ]);
  });

  test('is not settled in what was reported, which nobody was asked about', async () => {
    const previous = [[...SEPTEMBER, rowOf('2024-09', 1, { pay_run: 'B' })]];
    const more = [monthOf('2024-10', { all: { pay_date: '2024-10-27' } })];
    const result = await buildRows(ndpers(), monthOf('2024-10'), { more, previous, stands: 'later' });
    expect(wagesOf(result)).toEqual({ '2024-10': [1000, 2000, 3000] });
  });

  const second = (cells) => rowOf('2024-09', 2, { pay_date: '2024-09-30', ...cells });

  test.each([
    ['a second, smaller check', [second({ regular: '350.00' })], 2350],
    ['equal wages for another pay period', [second({ period_start: '2024-09-29', period_end: '2024-09-30' })], 4000],
    ['two small checks', [second({ regular: '100.00' }), second({ regular: '120.00', pay_run: 'B' })], 2220],
    ['a payout as large as the salary', [second({ regular: '', leave_payout: '2000.00' })], 2000],
    [
      'a check that is voided and reissued twice',
      ['-', '', '-', ''].map((sign, at) => second({ regular: `${sign}2000.00`, pay_run: `R${at}` })),
      2000,
    ],
    ['a void and its reissue', [second({ regular: '-2000.00', pay_date: '2024-09-29' }), second()], 2000],
    ['a void and its reissue in one run', [second({ regular: '-2000.00' }), second({ regular: '2100.00' })], 2100],
  ])('is not %s', async (_, rows, wages) => {
    expect(wagesOf(await after(rows))).toEqual({ '2024-09': [1000, wages, 3000] });
  });

  test('is not a second job that is paid apart', async () => {
    const rows = [
      rowOf('2024-09', 1, { position: 'Cook' }),
      rowOf('2024-09', 1, { position: 'Driver', pay_run: 'B', regular: '900.00' }),
    ];
    expect(wagesOf(await buildRows(ndpers(), rows))).toEqual({ '2024-09': [1900] });
  });

  test.each([
    ['2024-09-25', ['FEED-008']],
    ['2024-09-21', []],
  ])('with no pay periods, equal pay on %s gives %j', async (pay_date, errors) => {
    const bare = { period_start: undefined, period_end: undefined };
    const rows = [rowOf('2024-09', 1, bare), rowOf('2024-09', 1, { ...bare, pay_date })];
    expect((await buildRows(ndpers({ settings: { monthBy: 'pay_date' } }), rows)).errors).toEqual(errors);
  });
});

describe('people', () => {
  const errorsWith = async (cells) => placed(await buildRows(ndpers(), monthOf('2024-09', cells)));

  test('two under one SSN are an error on both rows', async () => {
    expect(await errorsWith({ 2: { ssn: '900100001' } })).toEqual(['FEED-010 extract.csv 2', 'FEED-010 extract.csv 3']);
  });

  test('so are two with one first name, on one pay date', async () => {
    expect(await errorsWith({ 2: { ssn: '900100001', first_name: 'Anna' } })).toHaveLength(2);
  });

  test("so is another's SSN from an earlier month", async () => {
    const rows = [rowOf('2024-10', 4, { ssn: '900100001' })];
    expect(placed(await buildRows(ndpers(), rows, { previous: [SEPTEMBER] }))).toEqual(['FEED-010 extract.csv 2']);
  });

  test.each([
    ['a marriage and a rehire', { employee_id: 'E9', last_name: 'Lund' }],
    ['a whole new name under the same id', { first_name: 'Ann', last_name: 'Lund' }],
  ])('%s is one person', async (_, cells) => {
    expect(placed(await buildRows(ndpers(), monthOf('2024-10', { 1: cells }), { previous: [SEPTEMBER] }))).toEqual([]);
  });

  test.each(['999-99-9999', '111111111', '123-45-6789', '987654321', '000123456'])('%s is a dummy', async (ssn) => {
    expect(await errorsWith({ 3: { ssn } })).toEqual(['FEED-011 extract.csv 4']);
  });

  test('a dummy SSN on a row that is not reported holds nothing', async () => {
    expect(await errorsWith({ 3: { ssn: '999999999', plan: 'NONE' } })).toEqual([]);
  });

  test('a birth after the hire is an error', async () => {
    expect(await errorsWith({ 1: { birth_date: '2021-05-01', hire_date: '2020-08-25' } })).toEqual([
      'FEED-012 extract.csv 2',
    ]);
  });
});

describe('dates', () => {
  test.each([
    ['pay_date', '9999-12-31'],
    ['pay_date', '2062-09-28'],
    ['pay_date', '1924-09-28'],
    ['period_end', '12/31/9999'],
    ['period_start', '1900-01-01'],
    ['birth_date', '2031-05-01'],
    ['hire_date', '1912-01-01'],
    ['earned_start', '1924-07-01'],
    ['termination_date', '2204-09-15'],
  ])('a %s of %s is an error on its row', async (column, date) => {
    const { findings } = await buildRows(ndpers(), monthOf('2024-09', { 2: { [column]: date } }));
    expect(findings).toMatchObject([{ rule: 'EXTRACT-021', row: 3, column }]);
  });

  test.each([
    '1900-01-01',
    '01/01/1900',
    '9999-12-31',
    '12/31/9999 00:00:00',
    '99991231',
    '0001-01-01',
    '00/00/0000',
    '12/31/99',
  ])('an end of %s is none', async (date) => {
    const text = `ssn,pay_date,regular,termination_date,leave_end\n900100001,2024-09-28,1.00,${date},${date}\n`;
    const { rows, findings } = await mapExtract(ndpers(), extractFromBytes('a.csv', text), { today: '2024-10-01' });
    expect([rows[0].termination_date, rows[0].leave_end, findings]).toEqual([undefined, undefined, []]);
  });
});

test('a placeholder for a birth date only warns, in a report that needs none', async () => {
  const result = await buildRows(ndpers(), monthOf('2024-09', { 2: { birth_date: '1900-01-01' } }));
  expect([result.status, result.warnings]).toEqual(['ready', ['EXTRACT-021']]);
});

describe('dated settings', () => {
  const stipend = (treatment) => ({ earnings: { stipend: treatment } });
  const months = ['2024-09', '2024-10'].map((month) => monthOf(month, { 1: { stipend: '100.00' } }));

  test('hold from their day on, and leave earlier periods as they were', async () => {
    const feed = ndpers({
      settings: stipend('eligible'),
      datedSettings: [{ from: '2024-10-01', settings: stipend('excluded') }],
    });
    expect(wagesOf(await buildRows(feed, months[0]))).toEqual({ '2024-09': [1100, 2000, 3000] });
    expect(wagesOf(await buildRows(feed, months[1], { previous: [months[0]] }))).toEqual({
      '2024-10': [1000, 2000, 3000],
    });
  });

  test.each([
    [[{ from: '2024-10-01', settings: stipend('sometimes') }], /datedSettings.*stipend/s],
    [['2024-10-01', '2024-07-01'].map((from) => ({ from, settings: {} })), /oldest first/],
  ])('are checked as settings are', (datedSettings, message) =>
    expect(() => ndpers({ datedSettings })).toThrow(message),
  );
});

describe('waivers', () => {
  const rows = monthOf('2024-09', { 1: { member_pretax: '70.50' }, 2: { member_pretax: '1040.00' } });
  const waiver = { rule: 'NDPERS-025', reason: 'Rounding', until: '2100-01-01' };

  test.each([
    [{}, []],
    [{ employeeId: 'E1' }, ['NDPERS-025 extract.csv 3']],
    [{ period: '2024-09' }, []],
    [{ employeeId: 'E1', period: '2024-08' }, ['NDPERS-025 extract.csv 2', 'NDPERS-025 extract.csv 3']],
  ])('one for %j leaves %j', async (scope, errors) => {
    expect(placed(await buildRows(ndpers({ waive: [{ ...waiver, ...scope }] }), rows))).toEqual(errors);
  });

  test('a rule that only tests lines takes none', () => {
    const waivable = waivableRules(loadConnector('nhrs', '.'));
    expect(['NHRS-021', 'NHRS-024', 'NHRS-025', 'NHRS-039'].filter((rule) => waivable.includes(rule))).toEqual([]);
  });
});
