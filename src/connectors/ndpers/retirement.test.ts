import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';
import { retirement } from './retirement';

const MODEL_3 = { afterTax: '0', preTax: '3', pickup: '4' };

const feed = (settings = {}, more = {}) =>
  feedOf({
    connector: 'ndpers',
    employer: { id: '019200', name: 'Prairie' },
    settings: { memberShare: MODEL_3, ...settings },
    ...more,
  });

const month = (when, day = '28') => ({
  period_start: `${when}-01`,
  period_end: `${when}-${day}`,
  pay_date: `${when}-${day}`,
});

const berg = (cells = {}) => ({
  ssn: '900100001',
  first_name: 'Anna',
  last_name: 'Berg',
  plan: 'MAIN',
  ...month('2024-09'),
  regular: '4250.00',
  ...cells,
});

const olson = (cells = {}) => berg({ ssn: '900100002', first_name: 'Erik', last_name: 'Olson', ...cells });

/** Each detail from its month on, leaving out the employer and the person. */
const details = ({ lines }) =>
  Object.values(lines).flatMap((file) => file.slice(1).map((line) => line.split('~').slice(5).join('~')));

describe('conformance', () => conformance(exampleFolder('ndpers'), test));

describe("the guide's payment models on 20,000.00 at the rates of 2014", () => {
  test.each([
    ['Basic', undefined, '1400.00~0.00~0.00'],
    ['1, half', { preTax: '3.5' }, '700.00~700.00~0.00'],
    ['1, all', { preTax: '7' }, '0.00~1400.00~0.00'],
    ['2, half', { pickup: '3.5' }, '700.00~0.00~700.00'],
    ['2, all', { pickup: '7' }, '0.00~0.00~1400.00'],
  ])('%s', async (_, memberShare, shares) => {
    const result = await buildRows(feed({ memberShare }), [berg({ ...month('2014-03'), regular: '20000.00' })]);
    expect(details(result)).toEqual([`032014~~1~MAIN~${shares}~1424.00~228.00~0.00~20000.00`]);
    expect(result.totals.contributions).toBe('3052.00');
  });
});

describe('rates, on wages of 1,000.00 under the Basic model', () => {
  const basic = (settings = {}, more = {}) => feed({ memberShare: undefined, ...settings }, more);
  const row = (plan, when, employment_type = 'permanent') =>
    berg({ plan, employment_type, ...month(when), regular: '1000.00' });

  test.each([
    ['MAIN', '2023-12', 'permanent', '70.00~0.00~0.00~71.20~11.40~0.00', false],
    ['MAIN', '2024-01', 'permanent', '70.00~0.00~0.00~81.20~11.40~0.00', false],
    ['MAIN', '2026-01', 'permanent', '70.00~0.00~0.00~81.20~11.40~0.00', true],
    ['MN20', '2023-12', 'permanent', '70.00~0.00~0.00~82.60~0.00~0.00', false],
    ['MN20', '2025-12', 'permanent', '70.00~0.00~0.00~92.60~0.00~0.00', false],
    ['DICM', '2024-06', 'permanent', '70.00~0.00~0.00~71.20~11.40~0.00', false],
    ['DC20', '2024-06', 'permanent', '70.00~0.00~0.00~82.60~0.00~0.00', true],
    ['DC25', '2025-02', 'permanent', '40.00~0.00~0.00~52.60~0.00~0.00', true],
    ['MAIN', '2024-12', 'temporary', '141.20~0.00~0.00~0.00~0.00~11.40', false],
    ['MAIN', '2025-01', 'temporary', '151.20~0.00~0.00~0.00~0.00~11.40', true],
    ['MN20', '2024-12', 'temporary', '152.60~0.00~0.00~0.00~0.00~0.00', false],
    ['DC25', '2025-01', 'temporary', '92.60~0.00~0.00~0.00~0.00~0.00', false],
  ])('%s in %s, %s', async (plan, when, type, amounts, unconfirmed) => {
    const result = await buildRows(basic(), [row(plan, when, type)]);
    expect(details(result)[0].split('~').slice(4, -1).join('~')).toBe(amounts);
    expect(result.warnings.includes('NDPERS-042')).toBe(unconfirmed);
  });

  test.each(['LEOE', 'LENE', 'NAGD', 'HWPL', 'JDGS', 'JBSR'])(
    '%s is held until the feed gives its rates',
    async (plan) => {
      const held = await buildRows(basic(), [row(plan, '2024-09')]);
      expect(new Set(held.errors)).toEqual(new Set(['NDPERS-042']));
      expect(held.findings[0].fix).toContain(`rates.retirement, as { plan: ${plan}`);

      const rates = { retirement: [{ plan, from: '2024-01-01', member: '5.5', employer: '10', rhicEmployer: '1' }] };
      const result = await buildRows(basic({}, { rates }), [row(plan, '2024-09')]);
      expect(details(result)).toEqual([`092024~~1~${plan}~55.00~0.00~0.00~100.00~10.00~0.00~1000.00`]);
    },
  );

  test("a state employer's rate from 2026 is not known", async () => {
    const { errors } = await buildRows(basic({ employerType: 'state' }), [row('MAIN', '2026-01')]);
    expect(errors).toContain('NDPERS-042');
  });

  test('an election applies to its plan, from its month', async () => {
    const memberShare = [{ preTax: '7' }, { plan: 'MAIN', from: '2024-09-15', pickup: '7' }];
    const shares = async (plan, when) =>
      details(await buildRows(feed({ memberShare }), [row(plan, when)]))[0]
        .split('~')
        .slice(4, 7);
    expect(await shares('MAIN', '2024-08')).toEqual(['0.00', '70.00', '0.00']);
    expect(await shares('MAIN', '2024-09')).toEqual(['0.00', '0.00', '70.00']);
    expect(await shares('MN20', '2024-09')).toEqual(['0.00', '70.00', '0.00']);
  });
});

describe('Eligible Wages', () => {
  test('leave out overtime, payouts, severance, allowances and other pay', async () => {
    const excluded = { overtime: '1.00', leave_payout: '2.00', severance: '4.00', allowance: '8.00', other: '16.00' };
    const { totals } = await buildRows(feed(), [berg(excluded), olson({ plan: 'NONE', regular: '32.00' })]);
    expect(totals).toMatchObject({ members: 1, gross: '4313.00', pensionable: '4250.00', excluded: '63.00' });
  });

  test('take a stipend only as the employer says', async () => {
    const rows = [berg({ stipend: '50.00' })];
    expect((await buildRows(feed(), rows)).errors).toEqual(['NDPERS-030']);
    expect((await buildRows(feed({ earnings: { stipend: 'eligible' } }), rows)).totals.pensionable).toBe('4300.00');
    expect((await buildRows(feed({ earnings: { stipend: 'excluded' } }), rows)).totals.pensionable).toBe('4250.00');
  });

  test('spread back pay over its months, each at its own rate', async () => {
    const row = berg({
      ...month('2024-02'),
      regular: '',
      retro: '200.00',
      earned_start: '2023-12-01',
      earned_end: '2024-01-31',
    });
    expect(details(await buildRows(feed(), [row]))).toEqual([
      '122023~~2~MAIN~0.00~3.00~4.00~7.12~1.14~0.00~100.00',
      '012024~~2~MAIN~0.00~3.00~4.00~8.12~1.14~0.00~100.00',
    ]);
  });

  test('take a lowered bonus back from each month that earned it', async () => {
    const paid = (bonus) => [berg({ bonus, earned_start: '2024-07-01', earned_end: '2024-08-31' })];
    expect(details(await buildRows(feed(), paid('200.00'), { previous: [paid('400.00')] }))).toEqual([
      '072024~~4~MAIN~0.00~3.00~4.00~8.12~1.14~0.00~100.00',
      '082024~~4~MAIN~0.00~3.00~4.00~8.12~1.14~0.00~100.00',
    ]);
  });

  test('never hold a Highway Patrol bonus', async () => {
    const rates = { retirement: [{ plan: 'HWPL', from: '2024-01-01', member: '7', employer: '1', rhicEmployer: '0' }] };
    const { totals } = await buildRows(feed({}, { rates }), [berg({ plan: 'HWPL', bonus: '500.00' })]);
    expect(totals.excluded).toBe('500.00');
  });
});

describe('what payroll withheld', () => {
  const halves = (member_pretax) => [
    berg({ ...month('2024-09', '14'), regular: '1000.17', member_pretax }),
    berg({ regular: '1000.17', member_pretax }),
  ];

  test('is reported as it is, within a cent for each pay line', async () => {
    // 3% of 2,000.34 is 60.01; each check rounded to 30.01.
    expect(details(await buildRows(feed(), halves('30.01')))[0]).toContain('~0.00~60.02~80.01~');
    expect((await buildRows(feed(), halves('30.02'))).errors).toEqual(['NDPERS-025']);
  });

  test("may hold RHIC inside the employer's share, or not", async () => {
    for (const employer_contribution of ['393.55', '345.10']) {
      expect(details(await buildRows(feed(), [berg({ employer_contribution })]))[0]).toContain('~345.10~48.45~');
    }
  });

  test('covers the bonus on the same check', async () => {
    const row = berg({
      bonus: '1200.00',
      earned_start: '2024-01-01',
      earned_end: '2024-06-30',
      member_pretax: '163.50',
    });
    expect(details(await buildRows(feed(), [row])).map((line) => line.split('~')[5])).toEqual(['127.50', '36.00']);
  });

  test('is calculated with a warning where one row lacks it', async () => {
    const result = await buildRows(feed(), [berg({ member_pretax: '127.50' }), olson()]);
    expect(result.findings).toMatchObject([{ rule: 'NDPERS-025', severity: 'warning', row: 3 }]);
  });
});

test('DC 2025: 4,000.00 with an extra 2% is 160.00 + 80.00 from the member and 210.40 + 80.00 from the employer', async () => {
  const rows = [berg({ plan: 'DC25', ...month('2025-03'), regular: '4000.00', dc_optional_percent: '2' })];
  const result = await buildRows(feed({ memberShare: { preTax: '4' } }), rows);
  expect(result.errors).toEqual(['NDPERS-041']);
  expect(result.reports[0].postings[0].amounts).toMatchObject({
    preTax: 160_00,
    dcOptional: 80_00,
    employer: 210_40,
    dcMatch: 80_00,
  });
});

describe('rules', () => {
  const earned = (earned_start, earned_end) => ({ bonus: '100.00', earned_start, earned_end });
  const august = [berg(month('2024-08')), olson(month('2024-08'))];

  test.each([
    ['NDPERS-005', [berg({ first_name: '' })]],
    ['NDPERS-005', [berg({ last_name: 'B'.repeat(51) })]],
    ['NDPERS-006', [berg({ last_name: 'Be~rg' })]],
    ['NDPERS-007', [berg({ regular: '-10.00' })]],
    ['NDPERS-008', [berg({ period_start: '2024-10-01' })]],
    ['NDPERS-020', [berg({ plan: 'GOLD' })]],
    ['NDPERS-025', [berg({ member_pretax: '130.00' })]],
    ['NDPERS-026', [berg({ member_pretax: '297.50', member_pickup: '0.00' })]],
    ['NDPERS-026', [berg({ plan: 'DC25', ...month('2025-01') })]],
    ['NDPERS-027', [berg({ employment_type: 'temporary', employer_contribution: '10.00' })]],
    ['NDPERS-028', [berg({ plan: 'MN20', rhic_employer: '0.01' })]],
    ['NDPERS-029', [berg(), berg({ employment_type: 'temporary' })]],
    ['NDPERS-029', [berg({ employment_type: 'seasonal' })]],
    ['NDPERS-030', [berg({ bonus: '100.00' })]],
    ['NDPERS-030', [berg(earned('2024-09-01', '2024-10-31'))]],
    [
      'NDPERS-034',
      [berg({ ...month('2024-08'), pay_date: '2024-09-28', regular: '-5000.00' }), berg(), olson()],
      [august],
    ],
    ['NDPERS-039', [berg({ death_date: '2024-08-30' })]],
    ['NDPERS-040', [berg({ dc_optional_percent: '1' })]],
    ['NDPERS-041', [berg({ state_contribution: '10.00' })]],
  ])('%s holds the report', async (rule, rows, previous = []) => {
    const { errors, files } = await buildRows(feed(), rows, { previous });
    expect([errors, files]).toEqual([[rule], []]);
  });

  test.each([
    ['NDPERS-013', [berg(), berg({ last_name: 'Olson' })]],
    ['NDPERS-013', [berg(), berg({ ssn: '900100002' })]],
    ['NDPERS-016', [berg(month('2025-01'))]],
    ['NDPERS-024', [berg(earned('2024-01-01', '2024-09-15'))]],
    ['NDPERS-031', [berg({ regular: '6000.00' }), olson()], [august]],
    ['NDPERS-032', [berg()], [august]],
    ['NDPERS-032', [berg(), olson({ regular: '', overtime: '310.00' })]],
    ['NDPERS-035', [berg(), berg({ plan: 'DICM' })]],
    ['NDPERS-036', [berg({ first_enrolled: '2021-05-01' })]],
    ['NDPERS-037', [berg({ birth_date: '2006-09-29' })]],
    ['NDPERS-038', [berg(), olson({ plan: 'NONE', hours: '80' })]],
    ['NDPERS-043', [berg(earned('2023-10-01', '2024-03-31'))]],
  ])('%s warns', async (rule, rows, previous = []) => {
    const { status, warnings } = await buildRows(feed(), rows, { previous });
    expect([status, warnings]).toEqual(['ready', [rule]]);
  });

  test.each([
    ['a non-member', [olson({ regular: '', plan: 'NONE' })]],
    ['a leaver', [olson({ regular: '', termination_date: '2024-08-31' })]],
    ['a member on leave', [olson({ regular: '', leave_start: '2024-09-01' })]],
    ['a member with wages on another check', [olson({ regular: '' }), olson({ pay_date: '2024-09-13' })]],
  ])('a row with no wages is no finding for %s', async (_, rows) => {
    const { status, warnings } = await buildRows(feed(), [berg(), ...rows]);
    expect([status, warnings]).toEqual(['ready', []]);
  });

  test('an Org Code ID that lost its zero is held', async () => {
    const short = feed({}, { employer: { id: '19200', name: 'Prairie' } });
    expect((await buildRows(short, [berg(), olson()])).errors).toEqual(['NDPERS-003']);
  });

  test('a leaver and a third payday raise nothing', async () => {
    const paydays = (when, days, cells) =>
      days.map((day) => berg({ ...month(when, day), regular: '2000.00', ...cells }));
    const previous = [
      [...paydays('2024-07', ['05', '19']), olson({ ...month('2024-07'), termination_date: '2024-07-28' })],
    ];
    expect((await buildRows(feed(), paydays('2024-08', ['02', '16', '30']), { previous })).findings).toEqual([]);
  });
});

test.each([
  ['2024-09', '2024-10-08'],
  ['2024-08', '2024-09-06'],
])('the report for %s is due on %s', async (when, due) => {
  expect((await buildRows(feed(), [berg(month(when))])).reports[0].dueDate).toBe(due);
});

describe('conformance, with fewer members at once than the example has', () => {
  const { membersAtOnce } = retirement;
  beforeAll(() => void (retirement.membersAtOnce = 2));
  afterAll(() => void (retirement.membersAtOnce = membersAtOnce));
  conformance(exampleFolder('ndpers'), (name, run) => name.startsWith('reads back') && test(name, run));
});
