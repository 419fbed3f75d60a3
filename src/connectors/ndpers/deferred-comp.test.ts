import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildRows, feedOf } from '../../../test/support/build';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';

const feed = (more = {}, files = {}) =>
  feedOf(
    { connector: 'ndpers', reports: ['deferred-comp'], employer: { id: '019200', name: 'Prairie' }, ...more },
    files,
  );

const dates = (period_start, period_end, pay_date = period_end) => ({ period_start, period_end, pay_date });

const FIRST = dates('2024-09-01', '2024-09-14', '2024-09-20');
const SECOND = dates('2024-09-15', '2024-09-28', '2024-10-04');

const berg = (cells = {}) => ({
  ssn: '900100001',
  first_name: 'Anna',
  last_name: 'Berg',
  ...FIRST,
  deferral: '100.00',
  deferral_provider: '700008',
  ...cells,
});

const olson = (cells = {}) =>
  berg({ ssn: '900100002', first_name: 'Erik', last_name: 'Olson', deferral: '75.00', ...cells });

/** Each file's lines, without the unused pairs. */
const brief = ({ lines }) =>
  Object.fromEntries(
    Object.entries(lines).map(([name, file]) => [name, file.map((line) => line.replace(/(~0\.00~)+$/, ''))]),
  );

const rules = ({ findings }) => findings.map(({ rule }) => rule);

describe('conformance', () => conformance(join(exampleFolder('ndpers'), 'deductions'), test));

describe('the pay period of 1 to 14 September 2024', () => {
  test.each([
    ['columns', [berg({ deferral_2: '25.00', deferral_provider_2: '700002' }), olson()]],
    ['rows', [olson(), berg({ deferral: '25.00', deferral_provider: '700002' }), berg()]],
  ])('with providers in %s', async (_, rows) => {
    const nobody = { ssn: '900100003', ...FIRST, deferral: '0.00' };
    const result = await buildRows(feed(), [...rows, nobody]);
    expect(result.lines).toEqual({
      'DeferredComp_019200_09142024.txt': [
        '1~2~019200~1~0.00~200.00~09012024~09142024',
        '2~019200~900100001~Berg~Anna~09012024~09142024~09202024~1~DECM~100.00~700008~25.00~700002~0.00~~0.00~~0.00~~0.00~~0.00~',
        '2~019200~900100002~Olson~Erik~09012024~09142024~09202024~1~DECM~75.00~700008~0.00~~0.00~~0.00~~0.00~~0.00~~0.00~',
      ],
    });
    expect(rules(result)).toEqual([]);
  });

  test("an outside plan is in the file's total, and not in the amount to pay", async () => {
    const rows = [
      berg({ deferral_2: '40.00', deferral_provider_2: '700013' }),
      olson({ deferral_provider: '700010', deferral_plan: 'ODCM' }),
    ];
    const result = await buildRows(feed(), rows);
    expect(Object.values(brief(result))).toEqual([
      [
        '1~3~019200~1~0.00~215.00~09012024~09142024',
        '2~019200~900100001~Berg~Anna~09012024~09142024~09202024~1~DECM~100.00~700008',
        '2~019200~900100001~Berg~Anna~09012024~09142024~09202024~1~ODCM~40.00~700013',
        '2~019200~900100002~Olson~Erik~09012024~09142024~09202024~1~ODCM~75.00~700010',
      ],
    ]);
    expect(result.reports[0].reconciliation.payment.toPay).toBe('100.00');
  });
});

test.each([
  ['the 20th', '2024-09-01', '2024-09-14', '2024-09-20'],
  ['ten days, where that is sooner', '2024-08-24', '2024-09-06', '2024-09-16'],
  ['the 5th, for a month', '2024-10-01', '2024-10-31', '2024-11-05'],
  ['the Friday before a weekend', '2024-09-16', '2024-09-30', '2024-10-04'],
  ['the 10th, for a third payroll', '2024-12-18', '2024-12-31', '2025-01-10'],
])('it is due by %s', async (_, start, end, due) => {
  expect((await buildRows(feed(), [berg(dates(start, end))])).reports[0].dueDate).toBe(due);
});

describe('corrections', () => {
  const previous = [[berg(), olson()]];

  test("go with the next period, under its dates and check, and each sign's in its own file", async () => {
    const corrected = [berg({ deferral_provider: '700002' }), olson({ deferral: '80.00' })];
    const result = await buildRows(feed(), [...corrected, olson({ ...SECOND, deferral: '80.00' })], { previous });
    expect(brief(result)).toEqual({
      'DeferredComp_019200_09282024.txt': [
        '1~1~019200~1~0.00~80.00~09152024~09282024',
        '2~019200~900100002~Olson~Erik~09152024~09282024~10042024~1~DECM~80.00~700008',
      ],
      'DeferredComp_019200_09282024_positive.txt': [
        '1~2~019200~2~0.00~105.00~09152024~09282024',
        '2~019200~900100001~Berg~Anna~09012024~09142024~10042024~2~DECM~100.00~700002',
        '2~019200~900100002~Olson~Erik~09012024~09142024~10042024~2~DECM~5.00~700008',
      ],
      'DeferredComp_019200_09282024_negative.txt': [
        '1~1~019200~2~0.00~100.00~09152024~09282024',
        '2~019200~900100001~Berg~Anna~09012024~09142024~10042024~4~DECM~100.00~700008',
      ],
    });
    expect([result.reports[0].reconciliation.payment.toPay, rules(result)]).toEqual(['85.00', []]);
  });

  test('NDPERS-014: a later check for a posted period is an adjustment, with a warning', async () => {
    const result = await buildRows(feed(), [berg({ pay_date: '2024-09-25', deferral: '20.00' })], { previous });
    expect(brief(result)).toEqual({
      'DeferredComp_019200_09142024_positive_2.txt': [
        '1~1~019200~2~0.00~20.00~09012024~09142024',
        '2~019200~900100001~Berg~Anna~09012024~09142024~09252024~2~DECM~20.00~700008',
      ],
    });
    expect(result.warnings).toEqual(['NDPERS-051']);
  });

  test('the only deferral can be taken back in a period that has none', async () => {
    const rows = [berg({ deferral: '0.00' }), berg({ ...SECOND, deferral: '0.00' })];
    expect(Object.values(brief(await buildRows(feed(), rows, { previous: [[berg()]] })))).toEqual([
      [
        '1~1~019200~2~0.00~100.00~09012024~09142024',
        '2~019200~900100001~Berg~Anna~09012024~09142024~09202024~4~DECM~100.00~700008',
      ],
    ]);
  });
});

describe('rules', () => {
  test.each([
    ['NDPERS-005', { first_name: '' }],
    ['NDPERS-007', { deferral: '-100.00' }],
    ['NDPERS-016', dates('2025-01-01', '2025-01-31')],
    ['NDPERS-050', { deferral_plan: 'MAIN' }],
    ['NDPERS-051', { period_start: '' }],
    ['NDPERS-052', { deferral_2: '10.00' }],
    ['NDPERS-053', { deferral_provider: '500124' }],
    ['NDPERS-056', { period_start: '2024-09-03' }],
    ['NDPERS-057', { deferral_start: '2024-09-15' }],
    ['NDPERS-058', { deferral: '12.49' }],
    ['NDPERS-058', dates('2022-09-01', '2022-09-30')],
    ['NDPERS-059', { deferral_roth: '50.00' }],
    ['NDPERS-059', { deferral_match: '40.00' }],
  ])('%s: %j', async (rule, cells) => {
    expect([...new Set(rules(await buildRows(feed(), [berg(cells)])))]).toEqual([rule]);
  });

  test.each([
    [[], SECOND],
    [['NDPERS-055'], { ...SECOND, deferral: '110.00' }],
    [['NDPERS-055'], { ...SECOND, deferral_provider: '700002' }],
    [['NDPERS-056'], dates('2024-09-16', '2024-09-29')],
    [['NDPERS-056'], dates('2024-09-01', '2024-09-30')],
  ])('%j, for a second period with %j', async (found, cells) => {
    expect(rules(await buildRows(feed(), [berg(cells)], { previous: [[berg()]] }))).toEqual(found);
  });

  test('NDPERS-051: one report has one pay period', async () => {
    const { findings } = await buildRows(feed(), [berg(), olson({ period_start: '2024-09-09' })]);
    expect(findings).toMatchObject([{ rule: 'NDPERS-051', severity: 'error', row: 3 }]);
  });

  test('NDPERS-052: seven providers fit, and eight do not', async () => {
    const rows = [2, 3, 4, 5, 6, 7, 8, 9].map((n) => berg({ deferral_provider: `70000${n}` }));
    const [[header, detail]] = Object.values((await buildRows(feed(), rows.slice(1))).lines);
    expect([header.split('~')[5], detail.split('~').slice(22)]).toEqual(['700.00', ['100.00', '700009']]);
    expect((await buildRows(feed(), rows)).errors).toEqual(['NDPERS-052']);
  });

  test.each([
    [2024, 23_000, {}],
    [2024, 30_500, { birth_date: '1974-12-31' }],
    [2024, 30_500, { birth_date: '1963-05-01' }],
    [2025, 34_750, { birth_date: '1963-05-01' }],
    [2026, 32_500, { birth_date: '1962-05-01' }],
    [2023, 45_000, { three_year_catch_up: 'Y' }],
  ])('NDPERS-058: the limit for %i is %i with %j', async (year, limit, cells) => {
    // December's period is paid in the new year, and counts there.
    const december = berg({
      ...dates(`${year - 1}-12-01`, `${year - 1}-12-31`, `${year}-01-02`),
      deferral: `${limit - 100}`,
    });
    const isOver = async (deferral) => {
      const january = berg({ ...dates(`${year}-01-01`, `${year}-01-31`), ...cells, deferral });
      return (await buildRows(feed(), [january], { previous: [[december]] })).warnings.includes('NDPERS-058');
    };
    expect([await isOver('100.00'), await isOver('100.01')]).toEqual([false, true]);
  });

  test('NDPERS-059: a layout with a field for the match takes it', async () => {
    const layout = `${readFileSync(join(__dirname, 'layouts', 'deferred-comp.yaml'), 'utf8')}      - { name: Match, field: match, type: money }\n`;
    const current = feed({ layouts: { 'deferred-comp': 'own.yaml' } }, { 'own.yaml': layout });
    const [[, detail]] = Object.values((await buildRows(current, [berg({ deferral_match: '40.00' })])).lines);
    const fields = detail.split('~');
    expect([fields[10], fields[24]]).toEqual(['100.00', '40.00']);
  });
});
