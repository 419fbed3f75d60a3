import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';
import { connector } from '.';

const feed = (settings = {}, more = {}) =>
  feedOf({ connector: 'nyslrs', reports: ['monthly'], employer: { id: '12345', name: 'Town' }, settings, ...more });

/** A biweekly pay period that is paid on its last day. */
const cycle = (month, number = 1) => {
  const [start, end] = number === 1 ? ['01', '14'] : ['15', '28'];
  return { period_start: `${month}-${start}`, period_end: `${month}-${end}`, pay_date: `${month}-${end}` };
};

const abc = (cells = {}) => ({
  employee_id: '1',
  ssn: '900105678',
  first_name: 'Abcde',
  last_name: 'Lane',
  nyslrs_id: 'R12345678',
  employment_instance: '0',
  plan: 'ERS',
  tier: '6',
  member_rate: '3',
  standard_work_day: '7.5',
  ...cycle('2020-01'),
  hours: '75',
  regular: '1000.00',
  ...cells,
});
const xyz = (cells = {}) =>
  abc({
    employee_id: '2',
    ssn: '900104321',
    first_name: 'Xyzzy',
    nyslrs_id: 'R87654321',
    tier: '4',
    member_rate: '',
    ...cells,
  });
const twice = (cells = {}, month = '2020-01', who = abc) => [1, 2].map((n) => who({ ...cycle(month, n), ...cells }));

/** Each transaction without the four fields that say whose it is. */
const rows = ({ lines }) =>
  Object.values(lines).flatMap((file) => file.slice(1).map((line) => line.split('|').toSpliced(1, 4).join('|')));
const apart = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap((posting) => posting.apart ?? []));
const correct = (before, after, settings = {}) =>
  buildRows(feed(settings), after, { previous: [before], approve: true });

describe('conformance', () => conformance(exampleFolder('nyslrs'), test));

test('each of the 30 rules is checked, or listed as not checked', () => {
  const ids = [
    ...connector.reports.flatMap(({ rules }) => rules.map(({ id }) => id)),
    ...Object.keys(connector.notChecked),
  ];
  expect([...new Set(ids)].sort()).toEqual(
    Array.from({ length: 30 }, (_, n) => `NYSLRS-${String(n + 1).padStart(3, '0')}`),
  );
});

describe("NYSLRS's examples", () => {
  test('a regular month, in which long hours do not make up for short ones', async () => {
    const other = { regular: '900.00', loan_payment: '25.00', purchase_pretax: '25.00' };
    const result = await buildRows(feed(), [
      ...twice({ regular: '1500.00' }, '2020-04'),
      xyz({ ...cycle('2020-04', 1), ...other, hours: '60' }),
      xyz({ ...cycle('2020-04', 2), ...other, hours: '90' }),
    ]);
    expect(result.lines).toEqual({
      'NYSLRS_Monthly_12345_04_2020.txt': [
        '12345',
        '3|R12345678|0|5678|Abc|R|04/30/2020|2|20|90|0|0|0|0',
        '4|R12345678|0|5678|Abc|R|04/30/2020|REG|3000|150',
        '3|R87654321|0|4321|Xyz|R|04/30/2020|2|18|0|0|50|50|0',
        '4|R87654321|0|4321|Xyz|R|04/30/2020|REG|1800|135',
      ],
    });
    expect(result.warnings).toEqual(['NYSLRS-016']);
    expect(result.reports[0].dueDate).toBe('2020-05-07');
  });

  const school = {
    hours: '',
    standard_work_day: '7',
    school_days: '182',
    school_pay_periods: '21',
    regular: '2250.00',
    member_pretax: '45.00',
  };

  test('a ten-month school employee, whose 2% is no rate', async () => {
    const result = await buildRows(feed(), twice(school, '2021-01'));
    expect(rows(result)).toEqual(['3|R|01/31/2021|2|17.34|90|0|0|0|0', '4|R|01/31/2021|REG|4500|121.38']);
    expect(result.warnings).toEqual(['NYSLRS-025']);
  });

  test('the same with three pay cycles, and with unpaid leave', async () => {
    const third = abc({ ...school, period_start: '2021-02-15', period_end: '2021-02-28', pay_date: '2021-03-01' });
    expect(rows(await buildRows(feed(), [third, ...twice(school, '2021-03')]))[0]).toMatch('|3|26.01|');
    expect(rows(await buildRows(feed(), [abc({ ...school, unpaid_days: '2' })]))[0]).toMatch('|1|6.67|');
  });

  test.each([
    [20, 2000, 15, 2000, ['3|A|01/31/2020|2|-5|||||']],
    [15, 2000, 20, 2000, ['3|A|01/31/2020|2|5|||||']],
    [20, 2000, 20, 1500, ['3|A|01/31/2020|2|0|||||', '4|A|01/31/2020|REG|-500|0']],
    [20, 1500, 20, 2000, ['3|A|01/31/2020|2|0|||||', '4|A|01/31/2020|REG|500|0']],
    [20, 2000, 15, 1500, ['3|A|01/31/2020|2|-5|||||', '4|A|01/31/2020|REG|-500|0']],
    [10, 1000, 20, 2000, ['3|A|01/31/2020|2|10|||||', '4|A|01/31/2020|REG|1000|0']],
  ])('%i days and $%i, corrected to %i and $%i', async (days, pay, rightDays, rightPay, expected) => {
    const month = (d, p) => twice({ hours: '', days: String(d / 2), regular: String(p / 2) }, '2020-01', xyz);
    const result = await correct(month(days, pay), month(rightDays, rightPay));
    expect(rows(result)).toEqual(expected);
    expect(apart(result)).toEqual([]);
  });
});

describe('days', () => {
  const period = (start, end, hours) =>
    abc({ period_start: start, period_end: end, pay_date: end, hours, standard_work_day: '8' });

  test.each([
    ['a week', [period('2024-07-01', '2024-07-07', '48')], '1|5'],
    ['a month of 31 days', [period('2024-07-01', '2024-07-31', '184')], '1|22'],
    ['a month of 30 days', [period('2024-04-01', '2024-04-30', '176')], '1|21'],
    ['two half months', [period('2024-07-01', '2024-07-15', '88'), period('2024-07-16', '2024-07-31', '96')], '2|22'],
    ['a quarter', [period('2024-07-01', '2024-09-30', '528')], '1|65'],
  ])('are capped for %s', async (_, extract, expected) => {
    const result = await buildRows(feed(), extract);
    expect(rows(result)[0].split('|').slice(3, 5).join('|')).toBe(expected);
    expect(result.warnings).toEqual(['NYSLRS-016']);
  });

  test("a late check shares its pay period's cap, and is no pay cycle", async () => {
    const late = abc({ pay_date: '2020-02-03', hours: '30', regular: '400.00' });
    const result = await correct([abc({ hours: '60' })], [late, abc(cycle('2020-02'))]);
    expect(rows(result)).toEqual(['3|R|02/29/2020|1|12|42|0|0|0|0', '4|R|02/29/2020|REG|1400|90']);
  });
});

describe('earnings', () => {
  test('each code has one row, and only pensionable pay bears a contribution', async () => {
    const settings = { earningsCodes: { holiday: 'AAA', longevity: 'AAA', allowance: 'BBB' } };
    const pay = {
      overtime: '100.00',
      overtime_hours: '4.5',
      holiday: '60.00',
      longevity: '40.00',
      allowance: '500.00',
    };
    const result = await buildRows(feed(settings), [abc(pay)]);
    expect(rows(result)).toEqual([
      '3|R|01/31/2020|1|10|36|0|0|0|0',
      '4|R|01/31/2020|AAA|100|0',
      '4|R|01/31/2020|BBB|500|0',
      '4|R|01/31/2020|OVT|100|4.5',
      '4|R|01/31/2020|REG|1000|75',
    ]);
    expect(result.totals).toMatchObject({ pensionable: '1200.00', excluded: '500.00' });
  });

  test('each job has its own rows', async () => {
    const result = await buildRows(feed(), [
      abc(),
      abc({ employment_instance: '01', regular_code: 'EAR', hours: '15' }),
    ]);
    expect(Object.values(result.lines)[0].slice(3)).toEqual([
      '3|R12345678|1|5678|Abc|R|01/31/2020|1|2|30|0|0|0|0',
      '4|R12345678|1|5678|Abc|R|01/31/2020|EAR|1000|15',
    ]);
  });

  test('a transaction 3 never goes alone in a regular month', async () => {
    const result = await buildRows(feed(), [abc({ regular: '0', hours: '0', loan_payment: '25.00' })]);
    expect(rows(result)).toEqual(['3|R|01/31/2020|1|0|0|0|25|0|0', '4|R|01/31/2020|REG|0|0']);
  });

  test('the month of joining has all its days and pay, and contributions from then on', async () => {
    const result = await buildRows(feed(), [abc({ tier: 'NONE' }), abc(cycle('2020-01', 2))]);
    expect(rows(result)).toEqual(['3|R|01/31/2020|2|20|30|0|0|0|0', '4|R|01/31/2020|REG|2000|150']);
    expect(result.warnings).toEqual(['NYSLRS-027']);
  });

  const settings = { earningsCodes: { retro: 'REG' } };
  const backPay = abc({ ...cycle('2020-02'), retro: '200.00', earned_start: '2020-01-01', earned_end: '2020-01-31' });
  const february = ['3|R|02/29/2020|1|10|36|0|0|0|0', '4|R|02/29/2020|REG|1000|75'];

  test('a lump sum adjusts the month that earned it, and its contribution goes with the month that paid it', async () => {
    const result = await correct(twice(), [backPay], settings);
    expect(rows(result)).toEqual(['3|A|01/31/2020|2|0|||||', '4|A|01/31/2020|REG|200|0', ...february]);
  });

  test('one for a month that the hub never had is left to the clerk', async () => {
    const result = await buildRows(feed(settings), [backPay]);
    expect([rows(result), result.warnings]).toEqual([february, ['NYSLRS-017']]);
    expect(apart(result)).toEqual(['Enter this adjustment of January 2020 in Retirement Online.']);
  });

  test('one for a month that is still to be reported waits for it', async () => {
    expect((await buildRows(feed(settings), [abc(), backPay])).errors).toEqual(['NYSLRS-017']);
  });
});

describe('limits', () => {
  const contributionOf = (result) => rows(result)[0].split('|')[5];
  const after = (before, now, common) => correct([abc({ ...common, ...before })], [abc({ ...common, ...now })]);

  test('crossing the overtime limit: 4.5% of 5,589.00, with all the overtime reported', async () => {
    const now = { ...cycle('2026-03'), regular: '5000.00', overtime: '1000.00' };
    const result = await after({ ...cycle('2026-02'), overtime: '21000.00' }, now, { member_rate: '4.5' });
    expect([contributionOf(result), result.warnings]).toEqual(['251.51', ['NYSLRS-022']]);
    expect(rows(result)).toContain('4|R|03/31/2026|OVT|1000|0');
  });

  test('the overtime limit starts again in January', async () => {
    const result = await after(cycle('2024-12'), cycle('2025-01'), { overtime: '20000.00' });
    expect([contributionOf(result), result.warnings]).toEqual(['630', []]);
  });

  test.each([
    ['10000.00', '75'],
    ['', '90'],
  ])('PFRS overtime, where last year paid "%s"', async (prior_year_pay, expected) => {
    const result = await buildRows(feed(), [
      abc({ plan: 'PFRS', employment_instance: '50', overtime: '2000.00', prior_year_pay }),
    ]);
    expect([contributionOf(result), result.warnings]).toEqual([expected, ['NYSLRS-022']]);
  });

  test.each([
    ["the Governor's salary", { tier: '6' }, '249600.00', '12', ['NYSLRS-023']],
    ['the federal limit', { tier: '5' }, '344900.00', '3', ['NYSLRS-024']],
    ['no limit before April 1996', { tier: '2', member_since: '1990-01-01' }, '344900.00', '30', []],
    ['none, with a warning, with no date', { tier: '2' }, '344900.00', '30', ['NYSLRS-024']],
  ])('%s', async (_, member, soFar, expected, warnings) => {
    const result = await after({ ...cycle('2024-04'), regular: soFar }, cycle('2025-03'), member);
    expect([contributionOf(result), result.warnings]).toEqual([expected, warnings]);
  });

  test('the earnings limits start again in April', async () => {
    expect(contributionOf(await after({ ...cycle('2024-03'), regular: '250000.00' }, cycle('2024-04')))).toBe('30');
  });
});

describe('corrections', () => {
  test('a change in deductions goes in no file, and no money goes with it', async () => {
    const result = await correct([abc()], [abc({ regular: '900.00' })]);
    expect(rows(result)).toEqual(['3|A|01/31/2020|1|0|||||', '4|A|01/31/2020|REG|-100|0']);
    expect(apart(result)).toEqual([expect.stringMatching('for a refund')]);
    expect(result.reports[0].reconciliation.payment.toPay).toBe('0.00');
  });

  test('corrected pay warns of a contribution that no longer fits', async () => {
    const paid = (regular) => [abc({ regular, member_pretax: '30.00' })];
    expect((await correct(paid('1000.00'), paid('1100.00'))).warnings).toEqual(['NYSLRS-025']);
  });

  test('someone left out of a month gets regular rows; a later deduction of theirs does not', async () => {
    const late = await correct([abc()], [abc(), xyz()]);
    expect(rows(late)).toEqual(['3|R|01/31/2020|1|10|0|0|0|0|0', '4|R|01/31/2020|REG|1000|75']);
    const loan = await correct([abc(), xyz()], [abc(), xyz({ loan_payment: '25.00' })]);
    expect([rows(loan), apart(loan)]).toEqual([[], [expect.stringMatching('Send no money')]]);
  });

  test('a new code in a reported month is an adjustment', async () => {
    const result = await correct([xyz()], [xyz({ overtime: '50.00' })]);
    expect(rows(result)).toEqual(['3|A|01/31/2020|1|0|||||', '4|A|01/31/2020|OVT|50|0']);
  });

  test('so is a pay cycle that was missed', async () => {
    const result = await correct([xyz()], twice({}, '2020-01', xyz));
    expect(rows(result)).toEqual(['3|A|01/31/2020|2|10|||||', '4|A|01/31/2020|REG|1000|75']);
  });

  test('someone reported in error is taken back', async () => {
    const result = await correct([abc(), xyz()], [abc()]);
    expect(rows(result)).toEqual(['3|A|01/31/2020|1|-10|||||', '4|A|01/31/2020|REG|-1000|-75']);
  });

  test('a corrected SSN moves nothing, and a corrected ID holds the report', async () => {
    expect((await correct([abc()], [abc({ ssn: '900105679' })])).files).toEqual([]);
    expect((await correct([abc()], [abc({ nyslrs_id: 'R12345679' })])).errors).toEqual(['NYSLRS-017']);
  });
});

describe('rules', () => {
  const codes = { earningsCodes: { stipend: 'AAA', settlement: 'BBB' }, earnings: { settlement: 'excluded' } };

  test.each([
    ['NYSLRS-002', { tier: '' }],
    ['NYSLRS-002', { first_name: 'A|b' }],
    ['NYSLRS-003', { nyslrs_id: 'R1234567' }],
    ['NYSLRS-003', { nyslrs_id: '', employment_instance: '' }],
    ['NYSLRS-004', { employment_instance: '50' }],
    ['NYSLRS-004', { employment_instance: '100' }],
    ['NYSLRS-009', { standard_work_day: '5.99' }],
    ['NYSLRS-009', { standard_work_day: '8.01' }],
    ['NYSLRS-014', { pay_cycles: '6' }],
    ['NYSLRS-015', { regular_code: 'ADJ' }],
    ['NYSLRS-015', { longevity: '10.00' }],
    ['NYSLRS-002', { hours: '' }],
    ['NYSLRS-002', { standard_work_day: '' }],
    ['NYSLRS-020', { regular: '-10.00' }],
    ['NYSLRS-025', { member_rate: '' }],
    ['NYSLRS-015', { stipend: '10.00' }],
  ])('%s holds %j', async (rule, cells) => {
    expect([...new Set((await buildRows(feed(codes), [abc(cells)])).errors)]).toEqual([rule]);
  });

  test.each([
    [['NYSLRS-025'], { member_pretax: '31.00' }],
    [['NYSLRS-025'], { member_rate: '3.25' }],
    [['NYSLRS-029'], { settlement: '10.00' }],
    [[], { member_pretax: '20.00', member_aftertax: '10.00' }],
    [[], { member_rate: '3.25', ...cycle('2026-04') }],
  ])('%j warns of %j', async (warnings, cells) => {
    expect(await buildRows(feed(codes), [abc(cells)])).toMatchObject({ errors: [], warnings });
  });

  test('NYSLRS-001 wants five digits', async () => {
    expect((await buildRows(feed({}, { employer: { id: '1234', name: 'Town' } }), [abc()])).errors).toEqual([
      'NYSLRS-001',
    ]);
  });

  test('NYSLRS-030 warns after the 7th', () => {
    const { check } = connector.reports[1].rules.find(({ id }) => id === 'NYSLRS-030');
    expect(['2020-02-07', '2020-02-08'].map((sendingOn) => check({ dueDate: '2020-02-07', sendingOn }).length)).toEqual(
      [0, 1],
    );
  });
});
