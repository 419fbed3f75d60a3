import { buildRows, TODAY } from '../../../test/support/build';
import { example, fileOf, tasksOf } from '../../../test/support/generic';
import { conformance } from '../../authoring/conformance';
import { feedFrom } from '../../feeds/feed';
import { loadFeed } from '../../feeds/feed-file';
import { readUpdate } from '../../filing/members/update-member';
import { maskSsnsIn, quoteCode } from '../../payroll/finding';
import { readResponse } from '../../reports/responses';
import { exampleFolder } from '../registry';

const { feed, rows } = example('generic', { employer: { id: 'NS01', name: 'North Shore' } });
const unwithheld = Object.entries(rows[0]).filter(([name]) => !/^(member|employer)_/.test(name));
const amara = (cells) => ({ ...Object.fromEntries(unwithheld), ...cells });
const NEXT = { period_start: '2025-09-15', period_end: '2025-09-28', pay_date: '2025-10-03' };
const details = (result) => fileOf(result, 'PAY').slice(1, -1);
const payOf = (result) => details(result).map((line) => line.split(',').toSpliced(3, 4).slice(2).join(' '));

describe('conformance', () => conformance(exampleFolder('generic'), test));

test('the two files, and when payroll is due', async () => {
  const result = await buildRows(feed(), rows);
  expect(fileOf(result, 'DEMO_NS01_20250919_1')[3]).toBe(
    'NS01,000100003,ADD,Nair,Priya,1999-07-01,7 Mill Lane,Port Ember,ON,A1A 3C3,PT,2024-02-05,2025-09-12,V',
  );
  expect(fileOf(result, 'PAY_NS01_20250919_1')).toEqual([
    'H,NS01,2025-09-19',
    'D,000100001,REG,FT,2025-09-01,2025-09-14,70.00,3000.00,210.00,270.00',
    'D,000100002,REG,FT,2025-09-01,2025-09-14,70.00,4125.50,288.79,371.30',
    'D,000100003,REG,PT,2025-09-01,2025-09-14,35.00,1200.00,60.00,72.00',
    'T,3,1272.09',
  ]);
  expect(result.totals).toMatchObject({ pensionable: '8325.50', excluded: '150.00' });
  expect(result.reports.map(({ dueDate }) => dueDate)).toEqual([undefined, '2025-09-26']);
});

test('the definition travels with the feed', async () => {
  const { definition } = loadFeed(`${exampleFolder('generic')}/feed.yaml`);
  const moved = JSON.parse(JSON.stringify(definition).replaceAll(exampleFolder('generic'), '/nowhere'));
  expect((await buildRows(feedFrom(moved), rows)).files).toHaveLength(2);
});

describe('a member with no SSN', () => {
  test('is one person however the number is grouped, whatever SSN is beside it', async () => {
    const both = [amara({ ssn: '900-00-0001' }), amara({ sin: '000-100-001', ssn: '900-00-0002' })];
    expect(details(await buildRows(feed(), both))).toEqual([expect.stringMatching(/^D,000100001,.*,6000.00,/)]);
  });

  test('is held without the number, and the finding names its column', async () => {
    const { sin, ...without } = amara();
    for (const [row, rule] of [
      [without, 'EXTRACT-003'],
      [amara({ sin: '' }), 'EXTRACT-020'],
      [amara({ sin: sin.slice(1) }), 'MAPLE-001'],
    ]) {
      expect((await buildRows(feed(), [row])).findings).toContainEqual(
        expect.objectContaining({ rule, column: 'sin' }),
      );
    }
  });

  test('has earlier pay moved to a corrected number', async () => {
    const result = await buildRows(feed(), [amara({ ...NEXT, sin: '000 100 009' })], { previous: [[amara()]] });
    expect(
      details(result).map((line) =>
        line
          .split(',')
          .filter((_, at) => [1, 2, 7].includes(at))
          .join(' '),
      ),
    ).toEqual(['000100001 ADJ -3000.00', '000100009 LATE 3000.00', '000100009 REG 3000.00']);
    expect(result.findings).toContainEqual(expect.objectContaining({ rule: 'FEED-003', column: 'sin' }));
  });

  test('is found in an HR event', () => {
    const read = (fields) => readUpdate(feed(), { data: { fields }, time: '2025-09-01T00:00:00Z' }, new Date(TODAY));
    expect(read({ sin: '000 100 001', ssn: '900-00-0001' }).fields).toEqual({ sin: '000100001', ssn: '000100001' });
    expect(() => read({ ssn: '900-00-0001' })).toThrow('must give employee_id or sin');
  });

  test('is masked', () => {
    expect(maskSsnsIn('000 100 001, 000-100-002, 900-00-0003')).toBe('***-**-0001, ***-**-0002, ***-**-0003');
    expect(['000 100 001', '000 100001', '000100 001'].map(quoteCode)).toEqual(Array(3).fill('This value'));
  });
});

describe('rates', () => {
  test('go by date, and are rounded once for each rate', async () => {
    const monthly = feed(
      ['every: pay-date\n    after', 'every: year\n    after'],
      ['by: [plan, period_start, period_end]', 'by: plan'],
    );
    const pay = ['2025-06-13', '2025-06-27', '2025-07-11'].map((pay_date) =>
      amara({ pay_date, period_start: pay_date, period_end: pay_date, regular: '100.10' }),
    );
    // 200.20 at 6.5% and 8.5% is 13.01 and 17.02; 100.10 at 7% and 9% is 7.01 and 9.01.
    expect(payOf(await buildRows(monthly, pay))).toEqual(['REG 300.30 20.02 26.03']);
  });

  test('hold a report when there is none', async () => {
    expect((await buildRows(feed(), [amara({ pay_date: '2023-09-22' })])).errors).toEqual(['MAPLE-010', 'MAPLE-010']);
  });
});

test.each([
  ['delta', [], ['ADJ -100.00 -7.00 -9.00']],
  ['by-type', 'decrease: LESS', ['LESS 100.00 7.00 9.00']],
  [
    'reverse-and-replace',
    'reversal: REV, replacement: NEW',
    ['REV -3000.00 -210.00 -270.00', 'NEW 2900.00 203.00 261.00'],
  ],
])('a correction as %s', async (style, codes, expected) => {
  const edits =
    style === 'delta'
      ? []
      : [
          ['corrections: delta', `corrections: ${style}`],
          ['adjustment: ADJ', codes],
        ];
  const result = await buildRows(feed(...edits), [amara({ regular: '2900.00' })], { previous: [[amara()]] });
  expect(payOf(result)).toEqual(expected);
});

test('the demographic file holds only who changed', async () => {
  const next = rows.map((row, at) => ({ ...row, ...NEXT, ...(at === 1 && { city: 'Elm Bay' }) }));
  expect(fileOf(await buildRows(feed(), next, { previous: [rows] }), 'DEMO').slice(1)).toEqual([
    expect.stringMatching(/^NS01,000100002,CHANGE,.*Elm Bay/),
  ]);
});

test('a withdrawal that the layout cannot say is left to a person', async () => {
  const mute = feed(['field: postingKind, codes: { regular: ADD, changed: CHANGE, withdrawn: REMOVE }', 'constant: A']);
  const result = await buildRows(mute, rows.slice(1), { previous: [rows], approve: true });
  expect([fileOf(result, 'DEMO'), tasksOf(result)]).toEqual([undefined, [expect.stringContaining('remove it')]]);
});

test.each([
  ['dayOfNextMonth: 13', '2025-10-13'],
  ['dayOfNextMonth: 13, businessDay: before', '2025-10-10'],
  ['days: 8, businessDay: after', '2025-09-29'],
])('due: %s', (due, date) => {
  expect(feed(['due: { days: 7 }', `due: { ${due} }`]).reports[1].due('2025-09-19')).toBe(date);
});

describe('rules', () => {
  const raised = async (own, cells) => {
    const { errors, warnings } = await buildRows(own, [amara({ ...NEXT, ...cells })], { previous: [[amara()]] });
    return [...new Set([...errors, ...warnings])].filter((rule) => !rule.startsWith('LAYOUT'));
  };

  test.each([
    ['MAPLE-002', { plan: 'XX' }],
    ['MAPLE-003', { birth_date: '' }],
    ['MAPLE-004', { termination_date: '2025-09-20' }],
    ['MAPLE-004', { termination_date: '2025-09-20', termination_reason: 'Q' }],
    ['MAPLE-011', { period_start: '' }],
    ['MAPLE-012', { member_pretax: '200.00' }],
    ['MAPLE-014', { period_start: '2025-09-16' }],
    ['MAPLE-015', { regular: '3750.01' }],
  ])('%s', async (rule, cells) => expect(await raised(feed(), cells)).toEqual([rule]));

  test("MAPLE-005, beside the hub's own rule", async () =>
    expect(await raised(feed(), { hire_date: '1980-01-01' })).toEqual(['MAPLE-005', 'FEED-012']));

  test.each([
    ['atMost, columns: city, length: 10', { city: 'Port Embers' }],
    ['without, columns: city, character: "|"', { city: 'A|B' }],
    ['ofAge, age: 18', { birth_date: '2010-01-01' }],
    ['notNegative', { regular: '-5.00' }],
    ['sharpChange, percent: 10', { regular: '3400.00' }],
    ['yearlyCap, cap: limits.pay', { regular: '3000.01' }],
    ['withinRange, columns: hours, most: 80, when: { plan: FT }', { hours: '81' }],
  ])('%s', async (check, cells) => {
    const own = feed(
      ['check: onTime', `check: ${check}`],
      [
        'rates:\n',
        'rates:\n  limits: { title: Limits, rule: L, values: { pay: money }, rows: [{ from: 2025-01-01, pay: 6000 }] }\n',
      ],
    );
    expect(await raised(own, {})).toEqual([]);
    expect(await raised(own, cells)).toContain('MAPLE-016');
  });
});

describe('a response', () => {
  async function respond(lines, sent = rows, own = feed()) {
    const files = (await buildRows(own, sent)).files.slice(1);
    const bytes = Buffer.from(['SIN,Period End,Code', ...lines, ''].join('\r\n'));
    return readResponse(own, own.reports[1], bytes, files, '2025-09-19');
  }

  test('rejects one record', async () => {
    expect(await respond(['000100002,2025-09-14,R01'])).toEqual({
      matches: true,
      rejected: [{ file: 'PAY_NS01_20250919_1.csv.draft', line: 3, reason: 'R01: No such member' }],
      remarks: [],
    });
  });

  test('with no rows accepts all', async () => {
    expect(await respond([])).toEqual({ matches: true, rejected: [], remarks: [] });
  });

  test.each(['', 'Service unavailable'])('of only "%s" settles nothing', (text) => {
    const own = feed();
    expect(readResponse(own, own.reports[1], Buffer.from(text), [], '2025-09-19').matches).toBe(false);
  });

  test("passes on a code that it does not know, but never the agency's words", async () => {
    const { rejected } = await respond(['000100001,2025-09-14,R77', '000100002,2025-09-14,Gagnon']);
    expect(rejected.map(({ reason }) => reason)).toEqual(['Code R77', 'See the response']);
  });

  test('rejects only the rows that "when" picks', async () => {
    const own = feed(['match: [sin, period_end],', 'match: [sin, period_end], when: { code: R01 },']);
    const { rejected } = await respond(['000100001,2025-09-14,OK', '000100003,2025-09-14,R01'], rows, own);
    expect(rejected.map(({ line }) => line)).toEqual([4]);
  });

  test.each([
    ['names no record', '000100007,2025-09-14,R01', rows],
    ['names two', '000100001,2025-09-14,R01', [amara(), amara({ plan: 'PT' })]],
    ['cannot be read', 'Service unavailable', rows],
  ])('that %s settles nothing', async (_, line, sent) => {
    const { matches, remarks } = await respond([line], sent);
    expect([matches, remarks[0]]).toEqual([false, expect.objectContaining({ rule: 'MAPLE-020', line: 2 })]);
  });
});
