import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { inspectFile } from '../../reports/inspect';
import { exampleFolder } from '../registry';
import { connector } from '.';

const FORMATS = {
  date: 'MMDDYYYY',
  point: 'implied',
  sign: 'leading',
  pad: 'zeros',
  hours: '99V99',
  name: '{last},{first} {initial}',
  pay: 'earnable',
};

// The rates are those of two printouts by FCERA. The codes and ages that they stand under are invented.
const RATES = [
  { entryAge: '30', from: '2011-01-01', basic: '3.81', col: '2.40', supp: '1.74', suppCol: '0.76' },
  { entryAge: '25', from: '2011-01-01', basic: '3.14', col: '0', supp: '0', suppCol: '0' },
];

const feed = ({ formats = {}, ...settings } = {}) =>
  feedOf({
    connector: 'fcera',
    employer: { id: 'COUNTY', name: 'County' },
    settings: {
      formats: { ...FORMATS, ...formats },
      memberships: { G1: { category: 'general', register: 'GEN1' }, S1: { category: 'safety', register: 'SAF1' } },
      values: { yes: 'Y', no: 'N', biweekly: 'B', active: 'A', onLeave: 'L' },
      ...settings,
    },
    rates: { member: RATES },
  });

const BEFORE = { period_start: '2024-08-19', period_end: '2024-09-01', pay_date: '2024-09-06' };
const WITHHELD = { ret_cont: '34.25', ret_col: '21.57', supp_ret_cont: '15.64', supp_ret_col: '6.84' };
const NOTHING = { ret_cont: '0', ret_col: '0', supp_ret_cont: '0', supp_ret_col: '0' };
const BUYBACK = { buyback_cont: '1.00', buyback_col: '2.00', supp_buyback_cont: '4.00', supp_buyback_col: '8.00' };

const ruiz = (cells = {}) => ({
  employee_id: '00001234',
  ssn: '900100001',
  first_name: 'Ana',
  last_name: 'Ruiz',
  birth_date: '1980-02-03',
  plan: 'G1',
  status: 'A',
  entry_age: '30',
  period_start: '2024-09-02',
  period_end: '2024-09-15',
  pay_date: '2024-09-20',
  hours: '80',
  regular: '953.00',
  ...cells,
});
const vang = (cells = {}) =>
  ruiz({ employee_id: '00005678', ssn: '900100002', first_name: 'Mai', last_name: 'Vang', ...cells });

const members = ({ lines }) => lines['PSBiweekly_20240915.txt'];
const register = ({ lines }) => lines['DeductionRegister_20240915.txt'];
/** The cents in each ten columns from a start, counting from 1 as FCERA does. */
const cents = (line, ...starts) => starts.map((start) => Number(line.slice(start - 1, start + 9)));
const REGISTER_STARTS = [91, 101, 111, 121, 131, 141, 151, 161, 171];
const BANDS = { basic: [364, 374, 324], col: [384, 394, 334], supp: [428, 438, 408], suppCol: [448, 458, 418] };
const apart = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap((posting) => posting.apart ?? []));

describe('conformance', () => conformance(exampleFolder('fcera'), test));

test('each of the 31 rules is checked, or listed as not checked', () => {
  const ids = [...new Set(connector.reports[0].rules.map(({ id }) => id)), ...Object.keys(connector.notChecked)];
  expect(ids.sort()).toEqual(Array.from({ length: 31 }, (_, n) => `FCERA-${String(n + 1).padStart(3, '0')}`));
});

describe('bands', () => {
  test.each([
    ['1209.00', '25', 'basic', [3_39, 32_88, 36_27]],
    ['953.00', '30', 'basic', [4_11, 30_14, 34_25]],
    ['953.00', '30', 'col', [2_59, 18_98, 21_57]],
    ['953.00', '30', 'supp', [1_88, 13_76, 15_64]],
    ['953.00', '30', 'suppCol', [83, 6_01, 6_84]],
    ['857.70', '30', 'basic', [4_11, 26_51, 30_62]],
    ['857.70', '30', 'col', [2_59, 16_70, 19_29]],
    ['857.70', '30', 'supp', [1_88, 12_11, 13_99]],
    ['857.70', '30', 'suppCol', [83, 5_29, 6_12]],
  ])("FCERA's printout for %s (age %s), %s", async (regular, entry_age, bucket, expected) => {
    expect(cents(members(await buildRows(feed(), [ruiz({ regular, entry_age })]))[0], ...BANDS[bucket])).toEqual(
      expected,
    );
  });

  test.each([
    ['no Social Security: 3.81% throughout', [ruiz({ integrated: 'N' })], [6_17, 30_14, 36_31]],
    ['pay inside the band: 2.54% of 100.00', [ruiz({ regular: '100.00' })], [2_54, 0, 2_54]],
    [
      'two rows share one band',
      [ruiz({ regular: '900.00' }), ruiz({ regular: '53.00', hours: '' })],
      [4_11, 30_14, 34_25],
    ],
    [
      'so do two runs, one of them calculated',
      [ruiz({ regular: '857.70', ret_cont: '30.62' }), ruiz({ regular: '95.30', hours: '', pay_run: 'B' })],
      [4_11, 30_14, 34_25],
    ],
    ['what payroll withheld is what is sent', [ruiz({ ret_cont: '40.00' })], [4_11, 35_89, 40_00]],
    ['even when it is less than the first band', [ruiz({ ret_cont: '3.00' })], [3_00, 0, 3_00]],
    ['30 years of service: nothing, and no rate needed', [ruiz({ thirty_years: 'Y', entry_age: '21' })], [0, 0, 0]],
  ])('%s', async (_, rows, expected) => {
    expect(cents(members(await buildRows(feed(), rows))[0], ...BANDS.basic)).toEqual(expected);
  });

  test('special pay counts as the feed says', async () => {
    const earnings = { stipend: 'earnable', overtime: 'excluded' };
    const result = await buildRows(feed({ earnings }), [
      ruiz({ regular: '900.00', stipend: '53.00', overtime: '70.00' }),
    ]);
    expect(cents(members(result)[0], 324)).toEqual([34_25]);
    expect(result.totals).toMatchObject({ pensionable: '953.00', excluded: '70.00' });
  });
});

describe('the two files', () => {
  test('each field is where FCERA has it', async () => {
    const result = await buildRows(feed(), [
      ruiz({
        ...WITHHELD,
        ...BUYBACK,
        middle_name: 'Luz',
        address_1: '1 Oak St',
        address_2: 'Apt 2',
        city: 'Fresno',
        state: 'CA',
        zip: '937210001',
        hire_date: '2010-04-05',
        entry_date: '2010-04-19',
        sex: 'F',
        marital_status: 'S',
        payroll_update: '2024-09-16',
        old_sick_leave: '1.5',
        old_annual_leave: '2',
        annual_leave: '120.25',
        department_number: '5610',
        department_name: 'Library',
        job_code: '3140',
        job_title: 'Clerk',
        employee_class: 'REG',
        full_part_time: 'F',
        percent_time: '100',
        status_date: '2010-04-06',
        action: 'HIR',
        action_reason: 'NEW',
      }),
    ]);
    const tens = (...amounts) => amounts.map((amount) => String(amount).padStart(10, '0')).join('');
    const who = `00001234900100001${'Ruiz,Ana L'.padEnd(50)}`;
    expect(members(result)).toEqual([
      [
        who,
        '1 Oak St'.padEnd(35),
        'Apt 2'.padEnd(35),
        'Fresno'.padEnd(30),
        'CA93721-0001',
        '020319800405201004192010030FS09162024',
        '000000001500000000020000000012025',
        '5610      Library   3140  Clerk     REGF100YG1A04062010HIRNEWNB00000095300',
        tens(3425, 2157, 100, 200, 411, 3014, 259, 1898),
        '8000',
        tens(1564, 684, 188, 1376, 83, 601, 400, 800),
      ].join(''),
    ]);
    expect(register(result)).toEqual([
      `0902202409152024${who}NGEN1  ${tens(3425, 300, 0, 2157, 0, 2248, 0, 400, 800)}`,
    ]);
    expect([members(result)[0].length, register(result)[0].length]).toEqual([487, 180]);
    expect([result.findings, result.totals.contributions]).toEqual([[], '93.30']);
    expect(result.reports[0]).toMatchObject({ dueDate: '2024-09-20', reconciliation: { payment: { toPay: '93.30' } } });
  });

  test.each([
    [{}, [34_25, 0, 3_00, 0, 21_57, 0, 22_48, 4_00, 8_00]],
    [{ safety: { suppCol: 'safetyCol' } }, [34_25, 0, 3_00, 0, 28_41, 0, 15_64, 4_00, 8_00]],
  ])('a Safety member under the pairing %j has the same money in both', async (pairing, expected) => {
    const result = await buildRows(feed({ register: pairing }), [ruiz({ plan: 'S1', ...BUYBACK })]);
    expect(cents(register(result)[0], ...REGISTER_STARTS)).toEqual(expected);
    const total = (amounts) => amounts.reduce((a, b) => a + b);
    expect(total(cents(members(result)[0], 324, 334, 344, 354, 408, 418, 468, 478))).toBe(total(expected));
  });

  test('off-cycle pay is only in the register, and gets no second band', async () => {
    const result = await buildRows(feed(), [
      ruiz(),
      ruiz({ off_cycle: 'Y', pay_date: '2024-09-18', regular: '100.00' }),
    ]);
    expect(members(result).map((line) => cents(line, 324))).toEqual([[34_25]]);
    expect(register(result).map((line) => [line[83], ...cents(line, 91)])).toEqual([
      ['Y', 3_81],
      ['N', 34_25],
    ]);
    expect(result.warnings).toEqual(['FCERA-009']);
  });

  test('members on leave and extra help are listed with no deduction, and other non-members not at all', async () => {
    const other = { plan: 'NONE', entry_age: '' };
    const result = await buildRows(feed(), [
      ruiz({ status: 'L', regular: '0', hours: '0' }),
      vang({ ...other, employment_type: 'extra-help' }),
      vang({ ...other, ssn: '900100003', employee_id: '9' }),
    ]);
    expect(members(result).map((line) => line.slice(293, 296) + line.slice(312, 323))).toEqual([
      'G1L00000000000',
      '  A00000095300',
    ]);
    expect([register(result), result.findings]).toEqual([undefined, []]);
  });
});

describe('formats', () => {
  test.each([
    [{ date: 'YYYYMMDD' }, 180, '19800203'],
    [{ date: 'MM/DD/YY' }, 180, '02/03/80'],
    [{ point: 'written', pad: 'spaces' }, 313, '     953.00     -5.00'],
    [{ sign: 'trailing' }, 313, '0000095300 000000500-'],
    [{ sign: 'overpunch' }, 313, '0000009530{000000050}'],
    [{ hours: '9999' }, 404, '0080'],
    [{ hours: '999V9' }, 404, '0800'],
    [{ hours: '99.9' }, 404, '80.0'],
    [{ pay: 'pay_rate' }, 313, '00000100000'],
    [{ name: '{last} {suffix}, {first} {middle}', upperCase: true }, 18, 'RUIZ, ANA '],
  ])('%j', async (formats, start, text) => {
    const chosen = feed({ formats });
    const result = await buildRows(chosen, [ruiz({ ret_cont: '-5.00', pay_rate: '1000.00' })]);
    expect(members(result)[0].slice(start - 1, start - 1 + text.length)).toBe(text);
    for (const { name, bytes } of result.files)
      expect(inspectFile(name, bytes, connector, chosen.layouts.builtIn).findings).toEqual([]);
  });

  test('none that matters has a default', () => {
    expect(() => feed({ formats: { point: undefined } })).toThrow('point');
    expect(() => feed({ formats: { name: '{surname}' } })).toThrow('{last}');
  });
});

describe('corrections', () => {
  test('go in no file once a period is posted', async () => {
    const result = await buildRows(feed(), [ruiz({ regular: '857.70' }), vang()], { previous: [[ruiz()]] });
    expect(result.files).toEqual([]);
    expect(apart(result)).toEqual([
      expect.stringMatching('overpayment'),
      'Ask FCERA to key in this change to the payroll of 2024-09-15.',
    ]);
  });

  test('are not needed for personal data', async () => {
    const result = await buildRows(feed(), [ruiz({ ssn: '900100009', city: 'Clovis' })], { previous: [[ruiz()]] });
    expect([result.files, apart(result)]).toEqual([[], []]);
  });
});

describe('rules', () => {
  test.each([
    ['FCERA-001', [ruiz({ job_title: 'Office Assistant' })]],
    ['FCERA-001', [ruiz({ hours: '100' })]],
    ['FCERA-001', [ruiz({ status: '' })]],
    ['FCERA-003', [ruiz({ period_start: '2024-09-01', period_end: '2024-09-14' })]],
    ['FCERA-003', [ruiz({ period_start: '2024-09-09' })]],
    ['FCERA-007', [ruiz({ overtime: '10.00' })]],
    ['FCERA-008', [ruiz({ plan: 'G3' })]],
    ['FCERA-008', [ruiz({ entry_age: '' })]],
    ['FCERA-008', [ruiz(), ruiz({ plan: 'S1' })]],
    ['FCERA-009', [ruiz({ member_pretax: '78.31' })]],
    ['FCERA-010', [ruiz({ ...BUYBACK, buyback_total: '14.00' })]],
    ['FCERA-012', [ruiz({ entry_age: '31' })]],
    ['FCERA-030', [ruiz({ plan: 'NONE', ret_cont: '5.00' })]],
  ])('%s holds the report (%#)', async (rule, rows) => {
    expect([...new Set((await buildRows(feed(), rows)).errors)]).toEqual([rule]);
  });

  test('FCERA-006 still holds a check that a person says was paid twice', async () => {
    const rows = [ruiz({ hours: '40' }), ruiz({ hours: '40', pay_run: 'B' })];
    expect((await buildRows(feed(), rows, { stands: 'both' })).errors).toEqual(['FCERA-006']);
  });

  const warned = (result) => {
    expect(result.errors).toEqual([]);
    return [...new Set(result.warnings)].map((rule) => rule.slice(6)).sort();
  };

  test.each([
    [[], { ...WITHHELD, ...BUYBACK, member_pretax: '78.30', buyback_total: '15.00' }],
    [['012'], { ret_cont: '40.00' }],
    [['012', '013'], NOTHING],
    [['012', '015'], { ...WITHHELD, percent_time: '49' }],
    [['012', '015'], { ...WITHHELD, employment_type: 'extra-help' }],
    [['016'], { ...WITHHELD, status: 'T' }],
    [['012', '017'], { ...WITHHELD, thirty_years: 'Y' }],
    [[], { ...NOTHING, thirty_years: 'Y' }],
    [['018'], { entry_date: '1994-10-03' }],
    [['025'], { buyback_cont: '-1.00' }],
    [['025'], { annual_leave: '600.01' }],
    [['012', '031'], { ...WITHHELD, supp_ret_col: '0' }],
  ])('%j warn of %j', async (expected, cells) => {
    expect(warned(await buildRows(feed({ mostAnnualLeave: '600' }), [ruiz(cells)]))).toEqual(expected);
  });

  test.each([
    [[], [ruiz()], [ruiz()]],
    [['012', '013', '014', '027'], [ruiz(WITHHELD)], [ruiz(WITHHELD), vang(NOTHING)]],
    [['019'], [ruiz(), vang({ status: 'L' })], [ruiz()]],
    [[], [ruiz(), vang({ status: 'T' })], [ruiz()]],
    [['020'], [ruiz()], [ruiz({ plan: 'S1' })]],
    [['021'], [ruiz()], [ruiz({ entry_age: '25' })]],
    [['022'], [ruiz()], [ruiz({ regular: '1200.00' })]],
    [['022'], [ruiz()], [ruiz({ hours: '59' })]],
    [['024'], [ruiz(BUYBACK)], [ruiz()]],
    [['028'], [ruiz()], [ruiz({ employee_id: '77' })]],
    [['027', '029'], [ruiz()], [ruiz(), vang({ percent_time: '40' })]],
  ])('%j warn after the pay period before (%#)', async (expected, before, now) => {
    const previous = [before.map((row) => ({ ...row, ...BEFORE }))];
    expect(warned(await buildRows(feed(), now, { previous }))).toEqual(expected);
  });
});
