import { buildRows } from '../../../test/support/build';
import { example, fileOf, tasksOf } from '../../../test/support/generic';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';

const { feed, rows } = example('generic/oklahoma', {
  employer: { id: '99I999', name: 'Red Fork' },
  mapping: { columns: { county_code: { value: '99' }, district_code: { value: 'I999' } } },
});
const june = rows.slice(0, 3);
const withFirst = (cells) => [{ ...june[0], ...cells }, ...june.slice(1)];

describe('conformance', () => conformance(exampleFolder('generic/oklahoma'), test));

test('every rule is kept or listed as not checked', () => {
  const { reports, notChecked } = feed().connector;
  const ids = [...reports.flatMap(({ rules }) => rules.map(({ id }) => id)), ...Object.keys(notChecked)];
  expect([...new Set(ids)].filter((id) => id.startsWith('OKSPR')).sort()).toEqual(
    Array.from({ length: 15 }, (_, n) => `OKSPR-${`00${n + 1}`.slice(-3)}`),
  );
});

test('$24,500.40 charged 60/40, insurance of $50.25 twelve times, and an assignment worth nothing', async () => {
  const result = await buildRows(feed(), june);
  const federal = `000000${' '.repeat(57)}`;
  expect(fileOf(result, 'header').map((line) => line.trimEnd())).toEqual([
    `99I999900800001${'Harjo'.padEnd(20)}${'June'.padEnd(12)}AFNYNNNN  jharjo@example.org`,
  ]);
  expect(fileOf(result, 'salary')).toEqual([
    `99I999105900800001901 018008000180014700801Y${federal}00001`,
    `99I999705900800001901 018008000180009800801Y${federal}00002`,
  ]);
  expect(fileOf(result, 'fringe')).toEqual([`99I999105900800001701901 000603${federal}00001`]);
  expect(result.files.map(({ evidence }) => evidence)).toEqual(['draft', 'draft', 'draft']);
});

test.each([
  ['OKSPR-006', 'a benefit on an SRN with no salary', { srn: '9', regular: '' }],
  ['OKSPR-006', 'a benefit on a salary that rounds to nothing', { regular: '0.40' }],
  ['OKSPR-010', 'a short job code', { job_code: '91' }],
  ['OKSPR-011', 'a gender that is not M or F', { sex: 'X' }],
  ['OKSPR-011', 'a blank flag', { asian: '' }],
  ['OKSPR-012', 'a million dollars', { regular: '1000000.00', share: '100' }],
  ['GENERIC-001', 'a benefit with no count of periods', { benefit_periods: '' }],
])('%s holds %s', async (rule, _, cells) => {
  expect((await buildRows(feed(), withFirst(cells))).errors).toContain(rule);
});

test('OKSPR-015 holds a name that does not fit', async () => {
  expect((await buildRows(feed(), [{ ...june[0], first_name: 'Maximilianette' }])).errors).toEqual(['OKSPR-015']);
});

test('OKSPR-004 and OKSPR-005 hold rows whose person has no header', async () => {
  const { errors } = await buildRows(feed(['    by: pay_date\n', '    by: pay_date\n    when: { sex: M }\n']), june);
  expect([...new Set(errors)].sort()).toEqual(['OKSPR-004', 'OKSPR-005']);
});

test('a later snapshot is reported whole', async () => {
  const later = june.map((row) => ({ ...row, pay_date: '2026-02-01' }));
  expect((await buildRows(feed(), later, { previous: [june] })).files.map(({ records }) => records)).toEqual([1, 2, 1]);
});

test('a change to a filed snapshot is left to a person', async () => {
  const result = await buildRows(feed(), withFirst({ regular: '25000.00' }), { previous: [june] });
  expect([result.files, tasksOf(result)]).toEqual([[], [expect.stringContaining('Ask OSDE how to correct it')]]);
});

test('so is a person who was left out of it', async () => {
  const result = await buildRows(feed(), [...june, rows[4]], { previous: [june] });
  expect([result.errors, result.files]).toEqual([[], []]);
  expect(tasksOf(result)).toEqual(Array(2).fill(expect.stringContaining('how to add it')));
});
