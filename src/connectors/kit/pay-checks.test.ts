import { buildRows, feedOf } from '../../../test/support/build';
import { defineReport, steady, totalOf } from '.';
import { PAY_CHECKS, payCheckNamed } from './pay-checks';

const base = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });

/** A monthly report that writes no file and has only the rule. */
function feedWith(rule) {
  const report = defineReport({
    id: 'pay',
    title: 'Pay',
    every: 'month',
    due: () => undefined,
    corrections: 'delta',
    entries: (lines) => [{ key: 'pay', facts: {}, amounts: { pay: totalOf(lines, 'regular') } }],
    apart: () => 'No file.',
    files: () => [],
    layouts: {},
    rules: [rule],
  });
  return { ...base, reports: [report] };
}

const AUGUST = { period_start: '2024-08-05', period_end: '2024-08-18', pay_date: '2024-08-23' };
const SEPTEMBER = { period_start: '2024-08-19', period_end: '2024-09-01', pay_date: '2024-09-06' };
const LATER = { period_start: '2024-09-02', period_end: '2024-09-15', pay_date: '2024-09-20' };

const ann = (cells = {}) => ({
  employee_id: '1',
  ssn: '900100001',
  last_name: 'Berg',
  ...SEPTEMBER,
  regular: '1000.00',
  ...cells,
});
const erik = (cells = {}) => ann({ employee_id: '2', ssn: '900100002', last_name: 'Olson', ...cells });

/** The findings of a check, given its options as YAML has them. The rows of `before` were reported in August. */
async function found(name, options, rows, before = undefined) {
  const previous = before && [before.map((row) => ({ ...row, ...AUGUST }))];
  const { findings } = await buildRows(feedWith(payCheckNamed(name, 'TEST-001', 'It holds.', options)), rows, {
    previous,
  });
  expect(JSON.stringify(findings)).not.toMatch(/90010000|Berg|Olson|1,?000\.00/);
  return findings.filter(({ rule }) => rule === 'TEST-001');
}

const calendar = { days: '14', endsOn: 'Sunday', paidWithin: '5' };
const groups = {
  allowed: [
    { plan: 'A', tier: ['1', '2'] },
    { plan: 'B', tier: '1' },
  ],
};
const rate = { contributions: ['member_pretax', 'member_aftertax'], pay: 'regular', rate: 'dc_optional_percent' };
const parts = { parts: ['member_pretax', 'member_aftertax'], total: 'deferral' };
const member = { columns: 'member_pretax' };
const thirty = { since: 'hire_date', years: '30', withinDays: '30' };

// The check, its options, cells that pass, cells that fail, and the column that it points at.
const ONE_ROW = [
  ['onCalendar', calendar, {}, { period_start: '2024-08-20' }, 'period_start'],
  ['onCalendar', { endsOn: 'Sunday' }, {}, { period_end: '2024-08-31' }, 'period_end'],
  ['onCalendar', calendar, {}, { pay_date: '2024-09-07' }, 'pay_date'],
  ['knownCombination', groups, { plan: 'A', tier: '2' }, { plan: 'B', tier: '2' }, 'tier'],
  [
    'matchesOwnRate',
    rate,
    { dc_optional_percent: '7.25', member_pretax: '70.00', member_aftertax: '2.51' },
    { dc_optional_percent: '7.25', member_pretax: '72.52' },
    'member_pretax',
  ],
  [
    'matchesOwnRate',
    { ...rate, tolerance: '1.00' },
    { dc_optional_percent: '5', member_pretax: '49.00' },
    { dc_optional_percent: '5', member_pretax: '48.99' },
    'member_pretax',
  ],
  [
    'matchesOwnRate',
    rate,
    { member_pretax: '9.00' },
    { dc_optional_percent: '0', member_pretax: '9.00' },
    'member_pretax',
  ],
  [
    'addsUp',
    parts,
    { member_pretax: '1.00', member_aftertax: '2.00', deferral: '3.00' },
    { member_pretax: '2.99', deferral: '3.00' },
    'deferral',
  ],
  ['addsUp', parts, { member_pretax: '1.00' }, { member_pretax: '1.00', deferral: '0' }, 'deferral'],
  ['hasAmount', member, { member_pretax: '' }, { member_pretax: '0.00' }, 'member_pretax'],
  [
    'hasAmount',
    { ...member, when: { plan: 'A' } },
    { plan: 'B', member_pretax: '0' },
    { plan: 'A', member_pretax: '0' },
    'member_pretax',
  ],
  [
    'hasNoAmount',
    { ...member, unless: { plan: 'A' } },
    { plan: 'A', member_pretax: '5' },
    { plan: 'B', member_pretax: '-5' },
    'member_pretax',
  ],
  [
    'hasNoAmount',
    { ...member, when: { three_year_catch_up: false } },
    { three_year_catch_up: 'Y', member_pretax: '5' },
    { member_pretax: '5' },
    'member_pretax',
  ],
  ['withinRange', { columns: 'hours', least: '40', most: '80' }, { hours: '80' }, { hours: '80.01' }, 'hours'],
  [
    'withinRange',
    { columns: 'hours', least: '40', having: 'member_pretax' },
    { hours: '39' },
    { hours: '39', member_pretax: '5' },
    'hours',
  ],
  ['nearingYears', thirty, { hire_date: '1994-10-02' }, { hire_date: '1994-10-01' }, 'hire_date'],
  ['nearingYears', thirty, { hire_date: '1994-09-01' }, { hire_date: '1994-09-02' }, 'hire_date'],
];

test.each(ONE_ROW)('%s with %j passes %j and not %j', async (name, options, good, bad, column) => {
  expect(await found(name, options, [ann(good)])).toEqual([]);
  expect(await found(name, options, [ann(bad)])).toMatchObject([{ severity: 'warning', row: 2, column }]);
});

// Likewise, with the cells of the pay period before in third place.
const SINCE_BEFORE = [
  [
    'unchanged',
    { columns: ['last_name', 'plan'] },
    { plan: 'A' },
    { plan: 'A', last_name: 'BERG' },
    { plan: 'B' },
    'plan',
  ],
  ['unchanged', { columns: 'plan' }, { plan: 'A' }, {}, { plan: '' }, 'plan'],
  ['steady', { columns: 'regular', percent: '10' }, {}, { regular: '1100.00' }, { regular: '1100.01' }, 'regular'],
  [
    'steady',
    { columns: 'hours', percent: '50', amount: '8' },
    { hours: '80' },
    { hours: '72' },
    { hours: '71.5' },
    'hours',
  ],
  ['stillDeducted', member, { member_pretax: '5' }, { member_pretax: '1' }, { member_pretax: '0' }, 'member_pretax'],
  ['oneIdEach', {}, {}, {}, { employee_id: '9' }, 'employee_id'],
];

test.each(SINCE_BEFORE)(
  '%s with %j, after %j, passes %j and not %j',
  async (name, options, before, good, bad, column) => {
    expect(await found(name, options, [ann(good)], [ann(before)])).toEqual([]);
    expect(await found(name, options, [ann(bad)], [ann(before)])).toMatchObject([{ file: 'extract.csv', column }]);
  },
);

test('knownEmployer', async () => {
  expect(await found('knownEmployer', { ids: ['019200'] }, [ann()])).toEqual([]);
  expect(await found('knownEmployer', { ids: '019300', severity: 'error' }, [ann()])).toMatchObject([
    { severity: 'error' },
  ]);
});

test('paidOnce finds a run that came twice, and passes a reissued check or a second job', async () => {
  const [options, again] = [{ columns: 'regular' }, ann({ pay_run: 'B' })];
  expect(await found('paidOnce', options, [ann(), again])).toMatchObject([{ row: 3 }]);
  expect(await found('paidOnce', options, [ann(), again, ann({ pay_run: 'V', regular: '-1000.00' })])).toEqual([]);
  expect(await found('paidOnce', options, [ann(), ann({ position: 'Coach' }), ann(LATER)])).toEqual([]);
});

test("newMember names a member once, and nobody in a feed's first report", async () => {
  expect(await found('newMember', {}, [ann(), erik()])).toEqual([]);
  const rows = [ann(), erik(), erik(LATER)];
  expect(await found('newMember', { fix: 'Send a card.' }, rows, [ann()])).toMatchObject([
    { row: 3, fix: 'Send a card.' },
  ]);
});

test('newOnly keeps a check to new members', async () => {
  const rows = [ann({ member_pretax: '0' }), erik({ member_pretax: '0' })];
  expect(await found('hasAmount', { ...member, newOnly: true }, rows, [ann()])).toMatchObject([{ row: 3 }]);
});

test('stillListed wants a row until the member has left', async () => {
  const missing = (cells, options = {}) => found('stillListed', options, [ann()], [ann(), erik(cells)]);
  expect(await missing({ leave_start: '2024-08-10' })).toMatchObject([{ file: 'previous.csv', row: 3 }]);
  expect(await missing({ termination_date: '2024-08-16' })).toEqual([]);
  expect(await missing({ plan: 'NONE' }, { unless: { plan: 'NONE' } })).toEqual([]);
  expect(await found('stillListed', {}, [ann(), erik({ regular: '0' })], [ann(), erik()])).toEqual([]);
});

test('a month with more paydays is no change, and a change within the month is one', async () => {
  const options = { columns: 'regular', percent: '10' };
  expect(await found('steady', options, [ann(), ann(LATER)], [ann()])).toEqual([]);
  expect(await found('steady', options, [ann(), ann({ ...LATER, regular: '500.00' })], [ann()])).toMatchObject([
    { row: 3 },
  ]);
});

test('a correction checks only the members that it corrects', async () => {
  const feed = feedWith(payCheckNamed('hasAmount', 'TEST-001', 'It holds.', member));
  const rows = (regular) => [ann({ member_pretax: '0' }), erik({ member_pretax: '0', regular })];
  const { findings } = await buildRows(feed, rows('1010.00'), { previous: [rows('1000.00')] });
  expect(findings).toMatchObject([{ rule: 'TEST-001', row: 3 }]);
});

test('a row that could not be read is not also a change', async () => {
  const rows = [ann({ birth_date: 'soon' }), erik()];
  expect(await found('unchanged', { columns: 'birth_date' }, rows, [ann({ birth_date: '1980-01-01' })])).toEqual([]);
});

test('options may come from the settings', async () => {
  const rule = steady('TEST-001', 'It holds.', (settings) => ({
    columns: ['regular'],
    percent: settings.wageChangeWarning,
  }));
  const { findings } = await buildRows(feedWith(rule), [ann(), ann({ ...LATER, regular: '1400.00' })]);
  expect(findings).toMatchObject([{ message: 'The total rose by more than 30.00% since the pay period before.' }]);
});

test('options that a check does not take are refused', () => {
  for (const options of [{}, { columns: [] }, { ...member, colums: 'hours' }, { ...member, percent: '10%' }]) {
    expect(PAY_CHECKS.steady.options.safeParse(options).success).toBe(false);
  }
});
