import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';

const feed = (settings = {}, more = {}) =>
  feedOf({ connector: 'rsa', employer: { id: 'PINE', name: 'Pinecrest' }, settings, ...more });

const month = (when, day = '28') => ({
  period_start: `${when}-01`,
  period_end: `${when}-${day}`,
  pay_date: `${when}-${day}`,
});

const reed = (cells = {}) => ({
  ssn: '900200001',
  first_name: 'Alma',
  last_name: 'Reed',
  plan: '011CONT',
  tier: '02',
  position_status: '01',
  hire_date: '2015-08-03',
  ...month('2024-01'),
  regular: '4000.00',
  ...cells,
});

const other = (n, cells = {}) => reed({ ssn: `90020000${n}`, last_name: `Tate${'abcdef'[n]}`, ...cells });

const reportOf = ({ reports }) => reports.find(({ report }) => report === 'contribution');

/** Each detail's reason, then its wages and the member's and employer's shares in cents, read from the file. */
function details({ lines }) {
  const [, file] = Object.entries(lines).find(([name]) => name.includes('.CONT'));
  const amounts = (line) =>
    [56, 67, 78].map((at) => line.slice(at, at + 11)).map((text) => (text.trim() ? Number(text) : 'blank'));
  return file.slice(1, -1).map((line) => [line.slice(54, 56), ...amounts(line)]);
}

const rules = ({ findings }) => findings.map(({ rule }) => rule).filter((rule) => rule !== 'RSA-010');

describe('conformance', () => conformance(exampleFolder('rsa'), test));

test('a TRS payroll for January 2024', async () => {
  const rows = [
    reed({ tier: '1', regular: '5000.00' }),
    other(2, { plan: '015CONT', regular: '2600.00', overtime: '243.75' }),
    other(3, { plan: '022CONT', regular: '3850.00' }),
    other(4, { plan: '016NONP', tier: '99', regular: '800.00' }),
    other(5, { tier: '01', regular: '0.00', leave_start: '2023-12-18', loa_status: '01' }),
  ].map((row) => ({ ...row, ...month('2024-01', '31') }));
  const result = await buildRows(feed(), rows);
  expect(details(result)).toEqual([
    ['00', 5000_00, 375_00, 629_50],
    ['00', 2600_00, 161_20, 300_82],
    ['02', 243_75, 15_11, 28_20],
    ['00', 3850_00, 277_20, 445_45],
    ['00', 800_00, 0, 0],
    ['00', 0, 0, 0],
  ]);
  expect(Object.keys(result.lines)).toEqual(['PINE_20240131.ENRL.draft', 'PINE_20240131.CONT.draft']);
  const file = result.lines['PINE_20240131.CONT.draft'];
  expect(file[1].slice(10, 19)).toBe('900200001');
  expect(file.at(-1)).toBe('FPINE     000000600000012493750000000082851');
  expect(result.totals).toMatchObject({ gross: '12493.75', pensionable: '11693.75', contributions: '2232.48' });
  expect(result.warnings).toEqual(['RSA-010', 'RSA-010']);
  expect(result.reports.map(({ dueDate }) => dueDate)).toEqual([undefined, undefined]);
});

describe('rates', () => {
  test.each([
    ['2023-09-17', '2023-09-30', '2023-10-06', 343_20],
    ['2023-10-01', '2023-10-14', '2023-10-20', 347_10],
  ])('go by the end of the period from %s', async (period_start, period_end, pay_date, employer) => {
    const result = await buildRows(feed(), [reed({ period_start, period_end, pay_date, regular: '3000.00' })]);
    expect(details(result)).toEqual([['00', 3000_00, 186_00, employer]]);
  });

  const state = { system: 'ers-state', flcGroups: ['X2'], statePoliceGroups: ['X3'] };
  const codes = { group: { X1CONT: 'Invented', X2CONT: 'Invented', X3CONT: 'Invented' } };
  test.each([
    [{}, '011CONT', '02', '2021-09', 60_00, 'blank', ['RSA-052']],
    [{}, '021CONT', '01', '2022-09', 85_00, 124_30, ['RSA-052']],
    [{}, '011CONT', '02', '2024-10', 62_00, 'blank', ['RSA-052']],
    [state, 'X1CONT', '02', '2022-10', 60_00, 144_40, []],
    [state, 'X2CONT', '01', '2023-10', 85_00, 160_00, []],
    [state, 'X3CONT', '02', '2025-09', 100_00, 482_00, []],
    [{ system: 'ers-local', tier1BenefitsFrom: '2023-10-01' }, 'X1CONT', '02', '2023-10', 75_00, 'blank', ['RSA-052']],
  ])('%j %s tier %s in %s', async (settings, plan, tier, when, member, employer, warnings) => {
    const result = await buildRows(feed(settings, { codes }), [reed({ plan, tier, ...month(when), regular: '1000' })]);
    expect(details(result)).toEqual([['00', 1000_00, member, employer]]);
    expect(rules(result)).toEqual(warnings);
  });

  test('a feed can give a rate that is not built in', async () => {
    const rates = { contribution: [{ tier: '02', from: '2024-10-01', employer: '10' }] };
    const result = await buildRows(feed({}, { rates }), [reed(month('2024-10'))]);
    expect([details(result), rules(result)]).toEqual([[['00', 4000_00, 248_00, 400_00]], []]);
  });

  test("with no employer rate, payroll's amount stands, divided by pensionable pay", async () => {
    const pay = { overtime: '500.00', allowance: '50.00', employer_contribution: '540.00' };
    const result = await buildRows(feed(), [reed({ ...month('2024-10'), ...pay })]);
    expect(details(result)).toEqual([
      ['00', 4000_00, 248_00, 480_00],
      ['02', 500_00, 31_00, 60_00],
      ['99', 50_00, 0, 0],
    ]);
  });
});

describe('pay', () => {
  test('each payment reason has a record, and only pensionable ones a rate of pay', async () => {
    const pay = {
      longevity: '100',
      contract_payoff: '200',
      national_board: '300',
      leave_payout: '400',
      allowance: '50',
    };
    const row = reed({ ...pay, pay_rate: '48000', pay_basis: 'annual', rsa1_pretax: '25', rsa1_posttax: '10' });
    const result = await buildRows(feed({ earnings: { longevity: '01' } }), [row]);
    expect(details(result)).toEqual([
      ['00', 4000_00, 248_00, 462_80],
      ['01', 100_00, 6_20, 11_57],
      ['03', 200_00, 12_40, 23_14],
      ['04', 300_00, 18_60, 34_71],
      ['98', 400_00, 0, 0],
      ['99', 50_00, 0, 0],
    ]);
    const { postings } = reportOf(result);
    expect(postings.map(({ facts }) => facts.payRate).slice(3)).toEqual(['4800000', '0', '0']);
    expect(postings.map(({ amounts }) => amounts.rsa1PreTax + amounts.rsa1PostTax)).toEqual([35_00, 0, 0, 0, 0, 0]);
  });

  test('what payroll withheld on the whole check is reported to the cent', async () => {
    // 6.2% of 100.07 is 6.20 four times over, and of 400.28 it is 24.82.
    const pay = { regular: '100.07', contract_payoff: '100.07', national_board: '100.07', stipend: '100.07' };
    const result = await buildRows(feed({ earnings: { stipend: '01' } }), [reed({ ...pay, member_pretax: '24.82' })]);
    expect(details(result).map(([, , member]) => member)).toEqual([6_21, 6_21, 6_20, 6_20]);
  });

  test('units keep their fractions, and go on one record', async () => {
    const result = await buildRows(feed(), [reed({ plan: '015CONT', hours: '162.5', overtime: '100' })]);
    const units = result.lines['PINE_20240128.CONT.draft'].slice(1, -1).map((line) => line.slice(124, 133));
    expect(units).toEqual(['001625002', '       02']);
  });

  test('a hire from an HR system is enrolled before any pay, and once', async () => {
    const { ssn, first_name, last_name, plan, tier, position_status } = reed();
    const hire = { ssn, first_name, last_name, plan, tier, position_status, hire_date: '2024-01-08' };
    const today = '2024-01-03';
    expect(Object.keys((await buildRows(feed(), [hire], { today })).lines)).toEqual(['PINE_20240103.ENRL.draft']);
    const paid = await buildRows(feed(), [reed(hire)], { previous: [[hire]], today });
    expect([Object.keys(paid.lines), rules(paid)]).toEqual([['PINE_20240128.CONT.draft'], []]);
    expect(paid.lines['PINE_20240128.CONT.draft'][1].slice(19, 36)).toBe('011CONT0120240108');
  });

  test('a record takes its begin date from the enrollment', async () => {
    const result = await buildRows(feed(), [reed({ plan: '012CONT', ...month('2024-02') })], { previous: [[reed()]] });
    expect(result.lines['PINE_20240228.CONT.draft'][1].slice(19, 36)).toBe('012CONT0120240201');
  });
});

describe('limits', () => {
  const overtime = (tier, settings) => {
    const row = (when, pay) => reed({ tier, annual_base_pay: '50000', ...month(when), overtime: pay });
    return buildRows(feed(settings), [row('2024-07', '900.00')], { previous: [[row('2024-06', '9600.00')]] });
  };

  test('Tier 1 overtime over 20% of base pay is not pensionable', async () => {
    const result = await overtime('01');
    expect(details(result).slice(1)).toEqual([
      ['02', 400_00, 30_00, 50_36],
      ['99', 500_00, 0, 0],
    ]);
    expect(rules(result)).toEqual(['RSA-047']);
  });

  test('Tier 2 has 25%', async () => {
    const result = await overtime('02');
    expect([details(result).slice(1), rules(result)]).toEqual([[['02', 900_00, 55_80, 104_13]], []]);
  });

  test('a year with no known federal limit holds only a high earner', async () => {
    const errors = async (regular) => (await buildRows(feed(), [reed({ ...month('2027-01'), regular })])).errors;
    expect([await errors('4000'), await errors('400000')]).toEqual([[], ['RSA-052']]);
  });

  test('a new year starts again', async () => {
    expect(details(await overtime('01', { overtimeYearStarts: '7' }))[1]).toEqual(['02', 900_00, 67_50, 113_31]);
  });

  test('pay over the federal limit is not pensionable, unless the member is exempt', async () => {
    const build = (cells) =>
      buildRows(feed(), [reed({ ...month('2024-02'), regular: '10000', ...cells })], {
        previous: [[reed({ regular: '340000' })]],
      });
    const limited = await build({});
    expect(details(limited)).toEqual([
      ['00', 5000_00, 310_00, 578_50],
      ['99', 5000_00, 0, 0],
    ]);
    expect(rules(limited)).toEqual(['RSA-048']);
    expect(details(await build({ federal_limit_exempt: 'Y' }))).toEqual([['00', 10000_00, 620_00, 1157_00]]);
  });
});

describe('corrections', () => {
  const april = reed({ ...month('2024-04'), member_pretax: '248.00' });
  const quarter = (cells) => ['2024-01', '2024-02', '2024-03'].map((when) => reed({ ...month(when), ...cells }));

  test('a wrong tier gives a credit, which lowers the payment and not the file', async () => {
    const result = await buildRows(feed(), [...quarter({ member_pretax: '248.00' }), april], {
      previous: [quarter({ tier: '01', member_pretax: '300.00' })],
    });
    expect(details(result)).toEqual([['00', 4000_00, 248_00, 462_80]]);
    const { reconciliation, postings } = reportOf(result);
    expect(reconciliation.payment).toEqual({
      regular: '710.80',
      adjustments: '0.00',
      credits: '278.40',
      toPay: '432.40',
    });
    expect(postings.slice(1)).toMatchObject(
      Array(3).fill({
        apart: expect.stringMatching(/^Take the credit/),
        amounts: { member: -52_00, employer: -40_80 },
      }),
    );
    expect(rules(result)).toEqual(['RSA-027']);
  });

  test('a voided check is a credit for the pay date that it voids', async () => {
    const voided = reed({ pay_date: april.pay_date, regular: '-4000.00', member_pretax: '-248.00' });
    const result = await buildRows(feed(), [voided, april], { previous: [[reed({ member_pretax: '248.00' })]] });
    expect(reportOf(result).reconciliation.payment).toMatchObject({ credits: '710.80', toPay: '0.00' });
    expect(rules(result)).toEqual([]);
  });

  test('RSA-053: added pay waits for the next report, and stays out of its file', async () => {
    const [more, previous] = [reed({ regular: '4100.00', member_pretax: '254.20' }), [[reed()]]];
    expect((await buildRows(feed(), [more], { previous })).files).toEqual([]);
    const result = await buildRows(feed(), [more, april], { previous });
    expect(details(result)).toHaveLength(1);
    expect(reportOf(result).reconciliation.payment).toMatchObject({ adjustments: '17.77', toPay: '728.57' });
    expect(rules(result)).toEqual(['RSA-053']);
  });
});

describe('rules', () => {
  test.each([
    ['RSA-040', { hire_date: '2024-03-01' }],
    ['RSA-041', { bonus: '100' }],
    ['RSA-041', { longevity: '100' }, { earnings: { longevity: '00' } }],
    ['RSA-041', { leave_payout: '100' }, { earnings: { leave_payout: '01' } }],
    ['RSA-043', { pay_rate: '20.00', pay_basis: 'hourly' }],
    ['RSA-044', { member_pretax: '248.02' }],
    ['RSA-044', { employer_contribution: '503.60' }],
    ['RSA-045', { plan: '011NONP', member_pretax: '248.00' }],
    ['RSA-045', { regular: '0', severance: '100', member_pretax: '6.20' }],
    ['RSA-047', { overtime: '1000.01' }],
    ['RSA-047', { overtime: '10', contract_payoff: '2000', annual_base_pay: '4000' }],
    ['RSA-049', { employment_type: 'substitute', rsa1_pretax: '25.00' }],
    ['RSA-051', { regular: '0', member_pretax: '-156.00' }],
    ['RSA-052', { plan: '099CONT' }],
    ['RSA-052', { period_end: '' }],
    ['RSA-054', { termination_date: '2023-12-15', termination_reason: '06' }],
    ['RSA-054', { leave_start: '2023-12-15', loa_status: '03' }],
  ])('%s: %j', async (rule, cells, settings = {}) => {
    expect(rules(await buildRows(feed(settings), [reed(cells)]))).toEqual([rule]);
  });

  test.each([
    ['RSA-002', { tier: '01' }],
    ['RSA-051', { regular: '0', member_pretax: '-156.00' }],
  ])('%s: a second row with %j', async (rule, cells) => {
    const rows = [reed({ member_pretax: '248.00' }), reed(cells)];
    expect((await buildRows(feed(), rows)).errors).toEqual([rule]);
  });

  test('RSA-042: two records for one enrollment', async () => {
    const rows = [reed(), reed({ hire_date: '2016-08-01' })];
    expect(rules(await buildRows(feed(), rows))).toEqual(['RSA-042']);
  });

  test.each([[['enrollment', 'contribution']], [['contribution']]])('RSA-007, filing %j', async (reports) => {
    const gone = other(3, { termination_date: '2024-01-28', termination_reason: '01' });
    const previous = [[reed(), other(2), gone]];
    const { findings } = await buildRows(feed({}, { reports }), [reed(month('2024-02'))], { previous });
    expect(findings.filter(({ rule }) => rule === 'RSA-007')).toMatchObject([
      { row: 3, message: expect.stringContaining('no row for 1 of') },
    ]);
  });
});
