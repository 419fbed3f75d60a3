import { buildRows, feedOf } from '../../../test/support/build';

const feed = feedOf({
  connector: 'mo-psrs',
  employer: { id: '9001', name: 'Cedar Bluff' },
  settings: { reportedThrough: '2025-06-30', fullTimeTeacher: { weeklyHours: '35', weeks: '36' } },
});

const hale = (cells = {}, when = '2025-09') => ({
  ssn: '900700004',
  first_name: 'Reid',
  last_name: 'Hale',
  plan: 'P',
  hire_date: '2016-08-10',
  period_start: `${when}-01`,
  period_end: `${when}-28`,
  pay_date: `${when}-28`,
  hours: '40',
  regular: '400.00',
  ...cells,
});

const fileOf = ({ lines }) => Object.entries(lines).find(([name]) => name.startsWith('EmployeReportingAnnBas'));
const bases = (result) => (fileOf(result)?.[1] ?? []).slice(2).map((line) => line.split('~').slice(14, 16).join(' '));
const rules = ({ findings }) => findings.map(({ rule }) => rule).filter((rule) => rule !== 'LAYOUT-009');
const hourly = { pay_rate: '15.00', pay_basis: 'hourly' };

test('a retired coach has the base of a full-time teacher at the same hourly pay', async () => {
  const result = await buildRows(feed, [hale({ plan: 'R', expected_pay: '4000.00', expected_hours: '400' })]);
  expect(fileOf(result)).toEqual([
    'EmployeReportingAnnBas_09_2026.csv.draft',
    ['006~2026~N~N~N~Y~N~9001', '003~1', '333~900700004~Hale~Reid~~~R~0.00~0.00~0.00~0.00~~~~12600.00~new~~~N~N~~~N~M'],
  ]);
  expect(result.reports.map(({ dueDate }) => dueDate)).toEqual(['2025-09-30', undefined]);
});

test.each([
  ['P', '10', '18900.00 new'],
  ['N', '18', '12000.00 new'],
  ['N', '30', '18000.00 new'],
])('an hourly %s member at %s hours a week', async (plan, weekly_hours, expected) => {
  expect(bases(await buildRows(feed, [hale({ ...hourly, plan, weekly_hours, weeks: '40' })]))).toEqual([expected]);
});

test('OASIS-013: a missing base warns from September', async () => {
  expect(rules(await buildRows(feed, [hale({}, '2025-08')]))).toEqual([]);
  expect(rules(await buildRows(feed, [hale()]))).toEqual(['OASIS-013']);
  expect(rules(await buildRows(feed, [hale({ plan: 'R', peers_retiree: 'Y' })]))).toEqual([]);
});

test.each([
  ['no change', hale({ annual_base: '50000.00' }, '2025-10'), [], []],
  ['added duties', hale({ annual_base: '52000.00' }, '2025-10'), [], ['OASIS-014']],
  ['a cut in terms', hale({ annual_base: '45000.00', base_change: 'new' }, '2025-10'), ['45000.00 new'], []],
  ['an error', hale({ annual_base: '52000.00', base_change: 'corrected' }, '2025-10'), ['52000.00 corrected'], []],
  ['the first row sent again', hale({ annual_base: '51000.00' }), ['51000.00 corrected'], []],
  ['a new school year', hale({ annual_base: '50000.00' }, '2026-07'), ['50000.00 new'], []],
  ['an unknown reason', hale({ annual_base: '52000.00', base_change: 'raise' }, '2025-10'), [], ['OASIS-014']],
])('OASIS-014: %s', async (_, row, sent, found) => {
  const result = await buildRows(feed, [row], { previous: [[hale({ annual_base: '50000.00' })]] });
  expect(bases(result)).toEqual(sent);
  expect([...new Set(rules(result))]).toEqual(found);
});

test.each([
  [{ annual_base: '9450.00' }, ['OASIS-015']],
  [{ annual_base: '18900.00' }, []],
  [{ plan: 'N', weekly_hours: '18', weeks: '40', annual_base: '10800.00' }, ['OASIS-015']],
])('OASIS-015: a base for too few hours: %j', async (cells, found) => {
  expect(rules(await buildRows(feed, [hale({ ...hourly, ...cells })]))).toEqual(found);
});
