import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { readRecords } from '../../layouts/read';
import { exampleFolder, layoutsOf } from '../registry';
import { connector } from '.';

const feed = (settings = {}, more = {}) =>
  feedOf({ connector: 'hi-ers', employer: { id: '10', name: 'Harbors' }, settings, ...more });

const JULY_1 = { period_start: '2022-07-01', period_end: '2022-07-15', pay_date: '2022-07-20' };
const JULY_2 = { period_start: '2022-07-16', period_end: '2022-07-31', pay_date: '2022-08-05' };
const AUGUST_1 = { period_start: '2022-08-01', period_end: '2022-08-15', pay_date: '2022-08-18' };

const akana = (cells = {}) => ({
  ssn: '900800001',
  plan: '11H1',
  base_pay: '3000.00',
  fte: '100',
  pay_rate: '6000.00',
  pay_basis: 'monthly',
  ...JULY_1,
  regular: '3000.00',
  ...cells,
});

const layout = layoutsOf(connector).find(({ id }) => id === 'payroll');

/** The named fields of each detail, read from the files whose names start so. */
const details = ({ files }, names, stem = '') =>
  files
    .filter(({ name }) => name.startsWith(stem))
    .flatMap(({ bytes }) => readRecords(layout, bytes).records.slice(1))
    .map(({ values }) => names.split(' ').map((name) => values[name]));

const pay = (result, stem) => details(result, 'transType earningStart regular contribution', stem);
const found = ({ findings }) =>
  findings.filter(({ rule }) => rule !== 'LAYOUT-009').map(({ rule, severity }) => `${rule} ${severity}`);

describe('conformance', () => conformance(exampleFolder('hi-ers'), test));

test('every rule is checked, or listed as not checked', () => {
  const ids = [...connector.reports.flatMap((r) => r.rules.map(({ id }) => id)), ...Object.keys(connector.notChecked)];
  expect([...new Set(ids)].sort()).toEqual(
    Array.from({ length: 37 }, (_, n) => `HIERS-${`${n + 1}`.padStart(3, '0')}`),
  );
});

test('HIERS-001, 002 and 013: the header, and what every detail holds', async () => {
  const result = await buildRows(feed({ fileNames: { payroll: 'PR{employer}{MMDDYY}.txt' } }), [akana(JULY_2)]);
  const [header, detail] = result.lines['PR10073122.txt.draft'];
  expect(header).toBe(`H${'PR10073122.txt'.padEnd(50)}V022022073110${' '.repeat(536)}`);
  expect([detail.slice(0, 10), detail.length]).toEqual(['D900800001', 600]);
  expect(details(result, 'reportDate paymentDate nonRecurring retroPay')).toEqual([['2022-07-31', '2022-08-05', 0, 0]]);
  expect(found(result)).toEqual([]);
});

describe('pay by tier', () => {
  const fields = 'regular nonBasic otherPay gross contribution';

  test.each([
    ['11H0', [3000_00, 200_00, 400_00, 3600_00, 216_00]],
    ['11H1', [3000_00, 200_00, 0, 3200_00, 256_00]],
  ])('HIERS-012: %s with a shortage differential and overtime', async (plan, expected) => {
    const result = await buildRows(feed(), [akana({ plan, shortage_differential: '200.00', overtime: '400.00' })]);
    expect(details(result, fields)).toEqual([expected]);
  });

  test.each([
    ['11H0', [1500_00, 50_00, 310_00, 1860_00, 111_60]],
    ['11H1', [1500_00, 0, 0, 1500_00, 120_00]],
  ])('HIERS-014 and 017: %s at half time with extra hours', async (plan, expected) => {
    const extras = { extra_hours: '300.00', differential: '50.00', stipend: '10.00' };
    const rows = [akana({ plan, fte: '50', regular: '1500.00', ...extras })];
    const result = await buildRows(feed({ earnings: { stipend: 'overtime' } }), rows);
    expect(details(result, `basePay fte ${fields}`)).toEqual([[3000_00, 50_00, ...expected]]);
    expect(found(result)).toEqual([]);
  });

  test.each([
    ['contributory', '1', 234_00],
    ['contributory', '2', 294_00],
    ['contributory-special', '1', 366_00],
    ['noncontributory', '1', 0],
  ])('a class that the feed calls %s, tier %s', async (plan, tier, due) => {
    const result = await buildRows(feed({ classes: { ZZ: { plan, tier } } }), [akana({ plan: '11ZZ' })]);
    expect(details(result, 'contribution')).toEqual([[due]]);
  });

  test('HIERS-026: a surcharge class has Tier 2 pay, once the feed gives its rate', async () => {
    const rows = [akana({ plan: '11M0', overtime: '400.00' })];
    expect(found(await buildRows(feed(), rows))).toEqual(['HIERS-018 error']);
    const rates = { member: [{ plan: 'surcharge', from: '2022-01-01', member: '0' }] };
    expect(details(await buildRows(feed({}, { rates }), rows), fields)).toEqual([[3000_00, 0, 0, 3000_00, 0]]);
  });

  test('HIERS-025: an ineligible class is left out, unless a contribution was taken', async () => {
    const own = feed({ classes: { ZZ: 'ineligible' } });
    expect((await buildRows(own, [akana({ plan: '11ZZ' })])).files).toEqual([]);
    const result = await buildRows(own, [akana({ plan: '11ZZ', member_pretax: '240.00' })]);
    expect(details(result, 'basePay gross contribution')).toEqual([[0, 0, 240_00]]);
    expect(found(result).sort()).toEqual(['HIERS-018 warning', 'HIERS-025 warning']);
  });
});

describe('records', () => {
  const split = (first, second) => [
    akana({ period_end: '2022-07-04', regular: '800.00', ...first }),
    akana({ period_start: '2022-07-05', regular: '2200.00', ...second }),
  ];

  test('HIERS-008: amounts under one key are netted', async () => {
    const result = await buildRows(feed(), [akana({ regular: '1000.00' }), akana({ regular: '-200.00' })]);
    expect(pay(result)).toEqual([['2', '2022-07-01', 800_00, 64_00]]);
  });

  test.each([
    ['11H1', '42B1', 64_00, 312_40],
    ['22H0', '23H0', 48_00, 132_00],
  ])('HIERS-024: a change from %s to %s gives two', async (from, to, first, second) => {
    const result = await buildRows(feed(), split({ plan: from }, { plan: to }));
    expect(details(result, 'groupCode classCode contribution')).toEqual([
      [from.slice(0, 2), from.slice(2), first],
      [to.slice(0, 2), to.slice(2), second],
    ]);
  });

  test('HIERS-014: a raise in mid-period gives one, with the new base pay', async () => {
    const result = await buildRows(feed(), split({}, { base_pay: '3100.00' }));
    expect(details(result, 'basePay fte regular')).toEqual([[3100_00, 100_00, 3000_00]]);
  });

  test('HIERS-027: two half-time positions are one at full time', async () => {
    const half = { fte: '50', regular: '1400.00' };
    const rows = [akana({ ...half, position: 'A' }), akana({ ...half, position: 'B', base_pay: '2600.00' })];
    const result = await buildRows(feed(), rows);
    expect(details(result, 'basePay fte regular')).toEqual([[2800_00, 100_00, 2800_00]]);
    expect(found(result)).toEqual([]);
  });

  test('HIERS-028: salaried staff paid by the hour are SL', async () => {
    const hourly = { pay_basis: 'hourly', hours: '80' };
    const rows = [akana(hourly), akana({ ...hourly, ssn: '900800002', salaried: 'Y' })];
    expect(details(await buildRows(feed(), rows), 'payRateCode').flat()).toEqual(['H0', 'SL']);
  });

  test('HIERS-029: unpaid leave keeps the job and has no pay', async () => {
    const result = await buildRows(feed(), [akana({ regular: '0.00', straight_pay: '3000.00' })]);
    expect(details(result, 'fte basePay payRate straightPay gross')).toEqual([[100_00, 3000_00, 6000_00, 3000_00, 0]]);
  });
});

describe("workers' compensation", () => {
  const fields = 'taxIndicator basePay fte payRate hours regular wcPay contribution';

  test('HIERS-020 and 021: beside other pay, its contribution has a record of its own', async () => {
    const result = await buildRows(feed(), [akana({ regular: '1500.00', workers_comp: '1000.00', hours: '40' })]);
    expect(details(result, fields)).toEqual([
      ['01', 3000_00, 100_00, 6000_00, 40_00, 1500_00, 1000_00, 120_00],
      ['02', 0, 0, 0, 0, 0, 0, 80_00],
    ]);
  });

  test.each([
    ['workers_comp', '02'],
    ['injury_leave', '01'],
  ])('HIERS-022: %s alone has the indicator %s', async (column, indicator) => {
    const result = await buildRows(feed(), [akana({ regular: '', [column]: '2000.00' })]);
    expect(details(result, fields)).toEqual([[indicator, 3000_00, 100_00, 6000_00, 0, 0, 2000_00, 160_00]]);
  });

  test('nothing is calculated on top of what payroll withheld', async () => {
    const result = await buildRows(feed(), [
      akana({ regular: '1500.00', workers_comp: '1000.00', member_pretax: '200.00' }),
    ]);
    expect(details(result, 'taxIndicator contribution')).toEqual([['01', 200_00]]);
  });

  test('HIERS-023: pay moved from Regular takes its contribution along', async () => {
    const result = await buildRows(feed(), [akana({ regular: '2000.00', workers_comp: '1000.00' })], {
      previous: [[akana()]],
    });
    expect(details(result, 'transType taxIndicator regular wcPay contribution')).toEqual([
      ['1', '01', -1000_00, 1000_00, -80_00],
      ['1', '02', 0, 0, 80_00],
    ]);
  });
});

describe('earlier periods', () => {
  const retro = (amount, cells = {}) =>
    akana({ ...JULY_2, retro: amount, earned_start: '2022-07-01', earned_end: '2022-07-15', ...cells });

  test('HIERS-009 and 010: a second correction is the right figure less both earlier ones', async () => {
    const previous = [[akana({ regular: '2500.00' })], [akana({ regular: '2600.00' })]];
    const result = await buildRows(feed(), [akana({ regular: '2400.00' })], { previous });
    expect(pay(result, 'adjustment_10_20220715_2')).toEqual([['1', '2022-07-01', -200_00, -16_00]]);
  });

  test.each([
    ['the period sent again', [akana({ base_pay: '3100.00', pay_rate: '6200.00', regular: '3100.00' })]],
    [
      'a row in a later payroll',
      [akana({ pay_date: '2022-08-05', base_pay: '3100.00', pay_rate: '6200.00', regular: '100.00' })],
    ],
  ])('HIERS-009: base pay and rate are differences too, from %s', async (_, rows) => {
    const result = await buildRows(feed(), rows, { previous: [[akana()]] });
    expect(details(result, 'transType basePay payRate fte regular')).toEqual([['1', 100_00, 200_00, 0, 100_00]]);
  });

  test('a wrong class is taken back and reported again', async () => {
    const result = await buildRows(feed(), [akana({ plan: '11H0' })], { previous: [[akana()]] });
    expect(details(result, 'transType classCode basePay regular contribution')).toEqual([
      ['1', 'H0', 3000_00, 3000_00, 180_00],
      ['1', 'H1', -3000_00, -3000_00, -240_00],
    ]);
  });

  test('HIERS-005 and 007: back pay is spread over its periods, a part of one by its days', async () => {
    const result = await buildRows(feed(), [retro('280.00', { earned_start: '2022-06-04', member_pretax: '262.40' })]);
    expect(pay(result)).toEqual([
      ['1', '2022-06-01', 80_00, 6_40],
      ['1', '2022-06-16', 100_00, 8_00],
      ['1', '2022-07-01', 100_00, 8_00],
      ['2', '2022-07-16', 3000_00, 240_00],
    ]);
  });

  test('back pay of overtime counts only in Tier 1', async () => {
    const sent = async (plan) =>
      details(await buildRows(feed(), [retro('90.00', { plan, retro_of: 'overtime' })]), 'otherPay');
    expect([await sent('11H0'), await sent('11H1')]).toEqual([[[90_00], [0]], [[0]]]);
  });

  test('a large bonus is spread over twelve months', async () => {
    const bonus = { plan: '11H0', spread_bonus: '7200.00', earned_start: '2021-07-01', earned_end: '2022-06-30' };
    const result = await buildRows(feed(), [akana(bonus)]);
    expect(details(result, 'otherPay contribution')).toEqual([...Array(24).fill([300_00, 18_00]), [0, 180_00]]);
  });

  test('HIERS-008 and 011: a recovery and a correction of one period are one record', async () => {
    const result = await buildRows(feed(), [akana({ regular: '2950.00' }), retro('-200.00')], {
      previous: [[akana()]],
    });
    expect(pay(result)).toEqual([
      ['1', '2022-07-01', -250_00, -20_00],
      ['2', '2022-07-16', 3000_00, 240_00],
    ]);
  });

  test('HIERS-006: someone paid after the fact is current', async () => {
    const result = await buildRows(feed(), [akana({ pay_date: '2022-08-05', after_the_fact: 'Y' })]);
    expect(pay(result, 'payroll_10_20220731')).toEqual([['2', '2022-07-01', 3000_00, 240_00]]);
  });

  test('HIERS-019: periods before membership are left out', async () => {
    const result = await buildRows(feed(), [
      retro('200.00', { earned_start: '2022-06-16', membership_date: '2022-07-01' }),
    ]);
    expect(details(result, 'earningStart regular')).toEqual([
      ['2022-07-01', 100_00],
      ['2022-07-16', 3000_00],
    ]);
    expect(found(result)).toEqual(['HIERS-019 warning']);
  });
});

describe('HIERS-032: an off-cycle check', () => {
  const check = (period, pay_date) =>
    akana({ ...period, pay_date, pay_run: 'manual', off_cycle: 'Y', regular: '100.00' });
  const regular = (period) => akana({ ...period, regular: '2900.00' });
  const previous = [[regular(JULY_2)]];

  test('earned by 07-31 and paid by 08-05 goes in a supplemental file', async () => {
    const result = await buildRows(feed(), [check(JULY_2, '2022-08-05')], { previous });
    expect(details(result, 'transType basePay regular', 'supplemental_10_20220731')).toEqual([['2', 0, 100_00]]);
    expect(result.files).toHaveLength(1);
  });

  test.each([
    ['earned later', check(AUGUST_1, '2022-08-05'), [['2', '2022-08-01', 3000_00, 240_00]]],
    [
      'paid later',
      check(JULY_2, '2022-08-06'),
      [
        ['1', '2022-07-16', 100_00, 8_00],
        ['2', '2022-08-01', 2900_00, 232_00],
      ],
    ],
  ])('%s waits for the regular file of 08-15', async (_, row, expected) => {
    expect((await buildRows(feed(), [row], { previous })).files).toEqual([]);
    const result = await buildRows(feed(), [row, regular(AUGUST_1)], { previous });
    expect(pay(result, 'payroll_10_20220815')).toEqual(expected);
  });

  test('filed first leaves the regular payroll current', async () => {
    const other = { ...check(JULY_2, '2022-08-02'), ssn: '900800002' };
    const result = await buildRows(feed(), [regular(JULY_2)], { previous: [[other]] });
    expect(pay(result, 'payroll_10_20220731')).toEqual([['2', '2022-07-16', 2900_00, 232_00]]);
  });
});

test('HIERS-003: an unknown reporting agency warns', async () => {
  expect(found(await buildRows(feed({}, { employer: { id: '99', name: 'Other' } }), [akana()]))).toEqual([
    'HIERS-003 warning',
  ]);
});

const earned = { earned_start: '2022-07-01', earned_end: '2022-07-15' };

test.each([
  ['HIERS-004 error', [akana({ ssn: '222222222' })]],
  ['HIERS-005 error', [akana({ period_start: '2022-06-30' })]],
  ['HIERS-005 error', [akana({ retro: '10.00' })]],
  ['HIERS-005 error', [akana({ retro: '10.00', ...earned, earned_end: '2022-07-16' })]],
  ['HIERS-005 warning', [akana({ plan: '11H0', bonus: '6000.01' })]],
  ['HIERS-006 error', [akana({ pay_date: '2022-08-05' })]],
  ['HIERS-011 error', [akana({ retro: '-10.00', ...earned })]],
  ['HIERS-011 error', [akana({ regular: '-10.00' })]],
  ['HIERS-012 error', [akana({ allowance: '10.00' })]],
  ['HIERS-012 error', [akana({ retro_of: 'tips' })]],
  ['HIERS-014 error', [akana({ base_pay: '' })]],
  ['HIERS-014 error', [akana({ fte: '1.0' })]],
  ['HIERS-015 warning', [akana({ fte: '50' })]],
  ['HIERS-016 warning', [akana({ regular: '', workers_comp: '2000.11' })]],
  ['HIERS-018 warning', [akana({ overtime: '400.00', member_pretax: '272.00' })]],
  ['HIERS-019 warning', [akana({ membership_date: '2022-07-05' })]],
  ['HIERS-020 error', [akana({ member_pretax: '240.00', member_aftertax: '0.01' })]],
  [
    'HIERS-022 error',
    [akana({ regular: '', injury_leave: '3000.00', member_pretax: '240.00', member_aftertax: '0.01' })],
  ],
  ['HIERS-024 warning', [akana({ ...JULY_2, plan: '42B1', retro: '10.00', ...earned })], [akana()]],
  ['HIERS-025 error', [akana({ plan: '11ZZ' })]],
  ['HIERS-027 warning', [akana({ position: 'A' }), akana({ position: 'B', fte: '25', regular: '1.00' })]],
  ['HIERS-028 error', [akana({ pay_basis: '' })]],
  ['HIERS-028 warning', [akana({ pay_basis: 'hourly' })]],
  ['HIERS-029 warning', [akana({ ...JULY_2, ssn: '900800002' })], [akana({ leave_start: '2022-07-16' })]],
  ['HIERS-031 warning', [akana({ plan: '11H0', comp_time_payout: '10.00' })]],
])('%s', async (finding, rows, before = undefined) => {
  expect(found(await buildRows(feed(), rows, { previous: before && [before] }))).toEqual([finding]);
});
