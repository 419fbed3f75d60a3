import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { readRecords } from '../../layouts/read';
import { exampleFolder, layoutsOf } from '../registry';
import { connector } from '.';

const feed = (settings = {}, more = {}) =>
  feedOf({
    connector: 'mo-psrs',
    reports: ['er-summary'],
    employer: { id: '9001', name: 'Cedar Bluff' },
    settings: { reportedThrough: '2025-06-30', ...settings },
    ...more,
  });

const month = (when) => ({ period_start: `${when}-01`, period_end: `${when}-28`, pay_date: `${when}-28` });

const beal = (cells = {}) => ({
  ssn: '900700001',
  first_name: 'Nora',
  last_name: 'Beal',
  plan: 'P',
  hire_date: '2016-08-10',
  ...month('2026-02'),
  regular: '4000.00',
  ...cells,
});

const march = (cells = {}) => beal({ ...month('2026-03'), ...cells });

/** Some fields, by their number, of each record of one type. */
const fields = ({ lines }, type, numbers, stem = 'ERSummary') =>
  Object.entries(lines)
    .flatMap(([name, file]) => (name.startsWith(stem) ? file : []))
    .filter((line) => line.startsWith(`${type}~`))
    .map((line) => numbers.map((number) => line.split('~')[number - 1]).join(' '));

/** Wage type, gross salary, retirement salary, and the employer's and employee's contributions. */
const money = (result, stem) => fields(result, '333', [7, 8, 9, 10, 11], stem);
const statuses = (result) => fields(result, '333', [7, 8, 17, 18]).map((text) => text.trim());
const rules = ({ findings }) => findings.map(({ rule }) => rule).filter((rule) => rule !== 'LAYOUT-009');
const apart = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap((posting) => posting.apart ?? []));

describe('conformance', () => conformance(exampleFolder('mo-psrs'), test));

test('every rule is checked, or listed as not checked', () => {
  const ids = [...connector.reports.flatMap((r) => r.rules.map(({ id }) => id)), ...Object.keys(connector.notChecked)];
  expect([...new Set(ids)].sort()).toEqual(
    Array.from({ length: 25 }, (_, n) => `OASIS-${`${n + 1}`.padStart(3, '0')}`),
  );
});

describe('retirement salary', () => {
  test('takes in health premiums, and so may exceed gross', async () => {
    const result = await buildRows(feed(), [beal({ regular: '25000.00', health_premium: '2000.00' })]);
    expect(result.lines).toEqual({
      'ERSummary_02_2026.csv.draft': [
        'ERS~9001~2026~M',
        '001~0',
        '002~0',
        '003~1',
        '333~900700001~Beal~Nora~~~P~25000.00~27000.00~3915.00~3915.00~02/01/2026~02/28/2026~~0.00~~~~N~N~~~N~M',
      ],
    });
    expect(rules(result)).toEqual([]);
  });

  test.each([
    ['2017-06', 'P 4000.00 4000.00 580.00 580.00'],
    ['2017-07', 'P 4000.00 4100.00 594.50 594.50'],
  ])('takes in drug cover from July 2017: %s', async (when, expected) => {
    const result = await buildRows(feed(), [beal({ ...month(when), drug_premium: '100.00' })]);
    expect(money(result)).toEqual([expected]);
    expect(rules(result)).toEqual(['OASIS-022', 'OASIS-022']);
  });

  test('for PEERS takes premiums only as the feed says', async () => {
    const rows = [beal({ plan: 'N', regular: '2500.00', health_premium: '500.00' })];
    expect((await buildRows(feed(), rows)).errors).toEqual(['OASIS-017']);
    expect(money(await buildRows(feed({ peersPremiums: 'excluded' }), rows))).toEqual([
      'N 2500.00 2500.00 171.50 171.50',
    ]);
    expect(money(await buildRows(feed({ peersPremiums: 'eligible' }), rows))).toEqual([
      'N 2500.00 3000.00 205.80 205.80',
    ]);
  });

  test("leaves a sick leave payout as gross only, under the member's plan", async () => {
    const result = await buildRows(feed(), [beal({ leave_payout: '1200.00' })]);
    expect(money(result)).toEqual(['P 4000.00 4000.00 580.00 580.00', 'P 1200.00 0.00 0.00 0.00']);
    expect(rules(result)).toEqual(['OASIS-016']);
  });

  test('takes a bonus only as the feed says', async () => {
    const rows = [beal({ bonus: '100.00' })];
    expect((await buildRows(feed(), rows)).errors).toEqual(['OASIS-017']);
    expect(money(await buildRows(feed({ earnings: { bonus: 'eligible' } }), rows))).toEqual([
      'P 4100.00 4100.00 594.50 594.50',
    ]);
  });

  test('keeps career ladder pay on its own record, and every cent withheld', async () => {
    const withheld = { member_pretax: '725.01', employer_contribution: '725.01' };
    const result = await buildRows(feed(), [beal({ career_ladder: '1000.00', ...withheld })]);
    expect(fields(result, '333', [9, 11, 20])).toEqual(['4000.00 580.01 N', '1000.00 145.00 Y']);
    expect(rules(result)).toEqual([]);
  });
});

describe('wage types', () => {
  test.each(['S', 'C', 'W', 'O', 'T'])('%s is held until the feed gives its rate', async (plan) => {
    expect(new Set((await buildRows(feed(), [beal({ plan, hours: '80' })])).errors)).toEqual(new Set(['OASIS-022']));
  });

  test('an invoice has more from the employer where a retiree fills a shortage', async () => {
    // The agency's invoice gives only the totals. The pay and the rate for C are chosen to reach them.
    const rates = { contribution: [{ wageType: 'C', from: '2025-07-01', employer: '14.5' }] };
    const retiree = beal({ ssn: '900700002', last_name: 'Hale', plan: 'C', regular: '1591.79', hours: '60' });
    const result = await buildRows(feed({}, { rates }), [beal({ regular: '4104.48' }), retiree]);
    expect(money(result)).toEqual(['P 4104.48 4104.48 595.15 595.15', 'C 1591.79 1591.79 230.81 0.00']);
    expect(result.reports[0].reconciliation.payment.toPay).toBe('1421.11');
    expect(rules(result)).toEqual([]);
  });

  test('a non-member has one record, with hours and no retirement salary', async () => {
    const result = await buildRows(feed(), [
      beal({ plan: 'X', bonus: '50.00', health_premium: '9.00', hours: '12.5' }),
    ]);
    expect(fields(result, '333', [7, 8, 9, 10, 11, 14])).toEqual(['X 4050.00 0.00 0.00 0.00 12.50']);
  });
});

test('payroll dates are the period worked, whenever it is paid', async () => {
  const salaried = march({ period_start: '2026-02-16', period_end: '2026-03-15' });
  const timeCard = beal({ ssn: '900700002', last_name: 'Voss', plan: 'N', pay_date: '2026-03-28' });
  const result = await buildRows(feed(), [salaried, timeCard]);
  expect(fields(result, '333', [12, 13], 'ERSummary_03')).toEqual(['02/16/2026 03/15/2026', '02/01/2026 02/28/2026']);
});

const straddling = { period_start: '2026-02-16', period_end: '2026-03-15' };
const substitute = (cells = {}) => march({ ...straddling, plan: 'X', regular: '300.00', hours: '21', ...cells });
const teacher = (cells = {}) => march({ ...straddling, plan_start: '2026-03-01', regular: '2000.00', ...cells });

describe('enrollments, demographics and statuses', () => {
  test('a substitute becomes a teacher', async () => {
    const result = await buildRows(feed(), [substitute({ termination_date: '2026-02-26', final_pay: 'Y' }), teacher()]);
    expect(fields(result, '111', [2, 13, 14])).toEqual(['900700001 03/01/2026 P']);
    expect(fields(result, '333', [7, 12, 13, 17, 18, 19])).toEqual([
      'X 02/16/2026 02/26/2026 terminated 02/26/2026 Y',
      'P 03/01/2026 03/15/2026   N',
    ]);
    expect(rules(result)).toEqual([]);
  });

  test('OASIS-005 and 006: a new non-member is enrolled once, and again on a rehire', async () => {
    const hired = { plan: 'X', hours: '8', hire_date: '2026-02-02' };
    const enrolled = async (rows, before) =>
      fields(await buildRows(feed(), rows, { previous: before && [before] }), '111', [13]);
    expect(await enrolled([beal(hired)])).toEqual(['02/02/2026']);
    expect(await enrolled([march(hired)], [beal(hired)])).toEqual([]);
    expect(await enrolled([march({ ...hired, hire_date: '2026-02-03' })], [beal(hired)])).toEqual([]);
    const left = { ...hired, termination_date: '2026-02-20' };
    expect(await enrolled([march({ ...left, hire_date: '2026-03-09' })], [beal(left)])).toEqual(['03/09/2026']);
  });

  test('OASIS-010: a status goes once, with pay or without', async () => {
    const away = { leave_start: '2026-02-10', leave_type: 'military' };
    const previous = [[beal(away)]];
    expect(statuses(await buildRows(feed(), previous[0]))).toEqual(['P 4000.00 M 02/10/2026']);
    expect(statuses(await buildRows(feed(), [march(away)], { previous }))).toEqual(['P 4000.00']);
    expect(statuses(await buildRows(feed(), [beal({ ...away, regular: '4100.00' })], { previous }))).toEqual([
      'P 100.00',
    ]);
    const back = march({ ...away, leave_end: '2026-03-24', regular: '0.00' });
    expect(statuses(await buildRows(feed(), [back], { previous }))).toEqual(['P 0.00 active 03/25/2026']);
  });

  test("a non-member's termination with no pay is left to the clerk", async () => {
    const ended = substitute({ regular: '0.00', hours: '', termination_date: '2026-02-12' });
    const result = await buildRows(feed(), [ended, teacher()]);
    expect(money(result)).toEqual(['P 2000.00 2000.00 290.00 290.00']);
    expect(apart(result)).toEqual([
      'Enter the Non-Member status terminated on 2026-02-12 in OASIS as a manual adjustment.',
    ]);
  });

  test('OASIS-011: demographics go on a change, and a missing column is none', async () => {
    const previous = [[beal({ middle_name: 'Jo', address_1: '14 Quarry Rd', zip: '65000' })]];
    const sent = async (cells) => fields(await buildRows(feed(), [march(cells)], { previous }), '222', [3, 5, 7, 12]);
    expect(await sent({})).toEqual([]);
    expect(await sent({ last_name: 'Dunn' })).toEqual(['Dunn Jo 14 Quarry Rd 65000']);
    expect(await sent({ address_1: '2 Elm St', zip: '65001-1234' })).toEqual(['Beal Jo 2 Elm St 65001']);
  });

  test('a name corrected after its enrollment goes as demographics alone', async () => {
    const hired = { hire_date: '2026-02-01' };
    const result = await buildRows(feed(), [beal({ ...hired, last_name: 'Beale' })], { previous: [[beal(hired)]] });
    expect(['111', '222', '333'].map((type) => fields(result, type, [3]))).toEqual([[], ['Beale'], []]);
  });
});

describe('OASIS-020: corrections', () => {
  const corrected = (later) => buildRows(feed(), [beal({ regular: '3900.00' }), later], { previous: [[beal()]] });
  const difference = 'P -100.00 -100.00 -14.50 -14.50';

  test('of this school year go in the ER Summary', async () => {
    expect(money(await corrected(march()))).toEqual([difference, 'P 4000.00 4000.00 580.00 580.00']);
  });

  test.each([
    ['an earlier year', beal(month('2026-07')), 'Adjustment_07_2026'],
    ['a closed account', march({ account_closed: 'Y' }), 'Adjustment_03_2026'],
  ])('of %s go in an Adjustment Summary', async (_, later, name) => {
    const result = await corrected(later);
    expect(money(result, name)).toEqual([difference]);
    expect(money(result)).toEqual(['P 4000.00 4000.00 580.00 580.00']);
  });

  test('back pay keeps the dates and year that earned it', async () => {
    const retro = { retro: '200.00', earned_start: '2026-05-01', earned_end: '2026-06-30' };
    const result = await buildRows(feed(), [beal({ ...month('2026-08'), ...retro })]);
    expect(fields(result, '333', [9, 11, 12, 13], 'Adjustment_08_2026')).toEqual([
      '200.00 29.00 05/01/2026 06/30/2026',
    ]);
  });

  test('sent alone after the year has ended are held', async () => {
    const { check } = connector.reports[1].rules.find(({ id }) => id === 'OASIS-020');
    const postings = [{ kind: 'adjustment', facts: { part: 'pay', end: '2026-02-28' } }];
    const review = { period: '2026-02', supplement: true, postings, historyOf: () => [] };
    expect(check({ ...review, sendingOn: '2026-06-30' })).toHaveLength(0);
    expect(check({ ...review, sendingOn: '2026-07-01' })).toHaveLength(1);
  });
});

test('OASIS-001: a wrong section count shows when the file is read', () => {
  const layout = layoutsOf(connector).find(({ id }) => id === 'er-summary');
  const { problems } = readRecords(layout, Buffer.from('ERS~9001~2026~M\n001~1\n002~0\n003~0\n'));
  expect(problems).toMatchObject([{ kind: 'count', line: 2 }]);
});

const retiree = { plan: 'R', regular: '3000.00', hours: '275' };

test.each([
  ['OASIS-002', 'error', [beal({ plan: 'Z' })]],
  ['OASIS-003', 'error', [beal({ plan: 'X' })]],
  ['OASIS-004', 'error', [beal({ plan: 'R', hours: '0' })]],
  ['OASIS-005', 'error', [beal({ hire_date: '' })]],
  ['OASIS-006', 'error', [march()], [beal({ plan: 'N' })]],
  ['OASIS-007', 'error', [substitute(), teacher()]],
  ['OASIS-008', 'error', [substitute({ termination_date: '2026-03-01' }), teacher()]],
  ['OASIS-009', 'error', [beal({ period_start: '2026-03-01' })]],
  ['OASIS-009', 'warning', [beal({ retro: '10.00' })]],
  ['OASIS-010', 'error', [beal({ leave_type: 'study' })]],
  ['OASIS-012', 'warning', [beal({ first_name: 'N.' })]],
  ['OASIS-017', 'error', [march({ plan: 'X', hours: '1' })], [beal()]],
  ['OASIS-018', 'warning', [beal({ career_ladder: '4000.00' })]],
  ['OASIS-019', 'warning', [march()], [beal({ final_pay: 'Y' })]],
  ['OASIS-020', 'error', [beal({ retro: '10.00', earned_start: '2025-06-01', earned_end: '2025-07-31' })]],
  ['OASIS-022', 'warning', [beal({ plan: 'X', hours: '8', member_pretax: '5.00' })]],
  ['OASIS-023', 'warning', [beal({ member_pretax: '580.00', employer_contribution: '580.01' })]],
  ['OASIS-024', 'warning', [march({ ...retiree, hours: '275.25' })], [beal(retiree)]],
  ['OASIS-024', 'warning', [march({ ...retiree, annual_base: '11999.98' })], [beal(retiree)]],
])('%s gives its %s', async (rule, severity, rows, before = undefined) => {
  const { findings } = await buildRows(feed(), rows, { previous: before && [before] });
  expect(findings.filter((finding) => finding.rule !== 'LAYOUT-009')).toMatchObject([{ rule, severity }]);
});

test('a retiree exactly at both limits is within them', async () => {
  const rows = [march({ ...retiree, annual_base: '12000.00' })];
  expect(rules(await buildRows(feed(), rows, { previous: [[beal(retiree)]] }))).toEqual([]);
});
