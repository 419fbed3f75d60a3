import { buildRows, feedOf } from '../../../test/support/build';
import { monthOf, rowOf } from '../../../test/support/district';
import { mapAmounts } from '../../payroll/difference';
import { reconciliationPage } from '../reconciliation-page';

const ndpers = (more) =>
  feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Invented District' }, ...more });

const placesOf = ({ reports }) =>
  reports[0].reconciliation.places.map(({ column, place, reason, amount }) => [column, place, reason, amount]);

describe('a connector that is broken on purpose is held', () => {
  const rows = monthOf('2024-09', { all: { overtime: '10.00' }, 1: { member_pretax: '70.00' } });
  const broken = (change) => {
    const feed = ndpers({ waive: [{ rule: 'NDPERS-025', reason: 'Only the engine is tried', until: '2100-01-01' }] });
    const [report] = feed.reports;
    return { ...feed, reports: [{ ...report, ...change(report) }] };
  };
  /** Changes the entries of the member on row 2. */
  const entries = (change) => (report) => ({
    entries: (lines, context) =>
      report.entries(lines, context).flatMap((entry) => (lines[0].row === 2 ? change(entry) : entry)),
  });
  const records = (change) => (report) => ({
    files: (postings, context) =>
      report.files(postings, context).map((file) => ({
        ...file,
        records: file.records.map((head) => ({ ...head, children: change(head.children) })),
      })),
  });
  const withValues = (change) => (details) =>
    details.map((each) => ({ ...each, values: { ...each.values, ...change(each.values) } }));
  const withWages = (entry, wages, pensionable) => ({ ...entry, amounts: { ...entry.amounts, wages }, pensionable });

  test('and one that is not broken is ready', async () => {
    expect((await buildRows(broken(entries((entry) => entry)), rows)).status).toBe('ready');
  });

  test.each([
    ['leaves a member out', entries(() => []), /does not add up to this pay/],
    ['loses a cent of pay', entries((entry) => withWages(entry, 999_99, { regular: 999_99 })), /does not add up/],
    ['invents a cent of pay', entries((entry) => withWages(entry, 1000_01, { regular: 1000_01 })), /does not add up/],
    [
      'counts pay that it says is excluded',
      entries((entry) => withWages(entry, 1010_00, { regular: 1000_00, overtime: 10_00 })),
      /does not add up/,
    ],
    ['reports pay twice', entries((entry) => [entry, { ...entry, key: 'again' }]), /does not add up/],
    [
      'has wages that are not its earnings',
      entries((entry) => withWages(entry, 999_99, entry.pensionable)),
      /not the sum/,
    ],
    [
      'loses a cent that was withheld',
      entries((entry) => ({
        ...entry,
        amounts: mapAmounts(entry.amounts, (cents) => (cents === 70_00 ? 69_99 : cents)),
      })),
      /do not hold what was withheld/,
    ],
    [
      'adds a record that tells nothing',
      records((details) => [...details, { ...details[0], postings: [] }]),
      /not owed/,
    ],
    ['writes a record under the wrong SSN', records(withValues(() => ({ ssn: '900100001' }))), /another member's SSN/],
    ['turns a sign', records(withValues(({ wages }) => ({ wages: -wages }))), /does not hold its postings' amounts/],
    ['drops a record', records((details) => details.slice(1)), /each posting exactly once/],
    ['writes a record twice', records((details) => [...details, details[0]]), /record twice/],
    [
      'writes another amount than it owes',
      records((details) =>
        details.map((each) => ({ ...each, values: { ...each.values, wages: each.values.wages - 1 } })),
      ),
      /does not hold its postings' amounts/,
    ],
  ])('when it %s', async (_, change, message) => {
    const { status, files, findings } = await buildRows(broken(change), rows);
    expect([status, files]).toEqual(['held', []]);
    expect(findings).toContainEqual(
      expect.objectContaining({ rule: 'FEED-014', message: expect.stringMatching(message) }),
    );
  });

  test('when it hides the error that leaves a member out behind one that is said once', async () => {
    const problem = { once: true, message: 'Not known.', fix: 'Find out.' };
    const feed = broken((report) => ({
      entries(lines, context) {
        context.flag('NDPERS-042', { ...problem, severity: lines[0].row === 3 ? 'error' : 'warning' });
        return report.entries(lines, context);
      },
    }));
    const result = await buildRows(feed, rows);
    expect([result.status, result.errors]).toEqual(['held', ['NDPERS-042']]);
    expect(placesOf(result)).toContainEqual(['regular', 'held', "The member's pay has an error", '2000.00']);
  });

  test('and no waiver lifts that', async () => {
    const feed = broken(entries(() => []));
    feed.waive.push({ rule: 'FEED-014', reason: 'Hurry', until: '2100-01-01', by: 'Pat' });
    expect((await buildRows(feed, rows)).status).toBe('held');
  });
});

test('each cent has a place and a reason, and together they are the register', async () => {
  const rows = monthOf('2024-09', { 1: { overtime: '12.34' }, 2: { stipend: '50.00' }, 3: { plan: 'NONE' } });
  const feed = ndpers({ settings: { earnings: { stipend: 'excluded' } } });
  const result = await buildRows(feed, rows);
  expect(placesOf(result)).toEqual([
    ['regular', 'reported', '', '3000.00'],
    ['regular', 'excluded', 'Not a member', '3000.00'],
    ['overtime', 'excluded', 'This kind of pay is not pensionable', '12.34'],
    ['stipend', 'excluded', 'Excluded by settings.earnings', '50.00'],
  ]);
  expect(result.totals).toMatchObject({ gross: '6062.34', pensionable: '3000.00', excluded: '3062.34' });
  expect(result.reports[0].reconciliation.register).toEqual([
    { payDate: '2024-09-28', run: '', rows: 3, gross: '6062.34', contributions: '0.00' },
  ]);
  expect(reconciliationPage(feed, result)).toMatch(
    /<td>Excluded<\/td><td>Not a member<\/td><td class="amount">3,000.00/,
  );
});

describe('a void of an earlier month', () => {
  const september = monthOf('2024-09');
  const october = [...monthOf('2024-10'), rowOf('2024-09', 1, { pay_date: '2024-10-28', regular: '-160.00' })];

  test("is in its own month's gross, as a correction", async () => {
    const result = await buildRows(ndpers(), october, { previous: [september] });
    expect(result.totals).toMatchObject({ gross: '5840.00', pensionable: '5840.00', excluded: '0.00' });
    expect(placesOf(result)).toContainEqual(['regular', 'reported', 'Voids a check of September 2024', '-160.00']);
  });

  test('is there with its reissue, where each is a run of its own', async () => {
    const offCycle = (pay_run, regular) => rowOf('2024-09', 1, { pay_date: '2024-10-15', pay_run, regular });
    const rows = [...monthOf('2024-10'), offCycle('V', '-1000.00'), offCycle('R', '900.00')];
    const result = await buildRows(ndpers(), rows, { previous: [september] });
    expect(result.totals).toMatchObject({ gross: '5900.00', pensionable: '5900.00', excluded: '0.00' });
  });

  test("leaves the earlier month's gross as its register has it", async () => {
    const result = await buildRows(ndpers(), september, { more: [october], period: '2024-09' });
    expect(result.totals).toMatchObject({ gross: '6000.00', pensionable: '5840.00', excluded: '160.00' });
  });
});

describe('a contribution from someone who is no member, for a month that is filed,', () => {
  const [september, stray] = [monthOf('2024-09'), { plan: 'NONE', member_pretax: '35.00' }];
  const findingsWith = async (rows) => {
    const { errors, warnings } = await buildRows(ndpers(), [...monthOf('2024-10'), ...rows], { previous: [september] });
    return [errors, warnings].map((rules) => rules.filter((rule) => rule === 'FEED-013').length);
  };

  test("holds the report if it is in this month's payroll", async () => {
    expect(await findingsWith([rowOf('2024-09', 4, { ...stray, pay_date: '2024-10-28' })])).toEqual([1, 0]);
  });

  test('warns if that month was sent again with it', async () => {
    expect(await findingsWith([...september, rowOf('2024-09', 4, stray)])).toEqual([0, 1]);
  });

  test('is refunded with no finding', async () => {
    expect(await findingsWith([rowOf('2024-10', 4, { ...stray, member_pretax: '-35.00' })])).toEqual([0, 0]);
  });
});

describe('a report with no records', () => {
  test('is held for a contribution from someone who is no member', async () => {
    const result = await buildRows(ndpers(), [rowOf('2024-09', 1, { plan: 'NONE', member_pretax: '70.00' })]);
    expect(result.findings).toMatchObject([
      { rule: 'FEED-015' },
      { rule: 'FEED-013', row: 2, column: 'member_pretax' },
    ]);
  });

  test('has its rules run', async () => {
    const rows = monthOf('2024-10', { all: { plan: 'NONE' } });
    const result = await buildRows(ndpers(), rows, { previous: [monthOf('2024-09')] });
    expect([result.files, result.warnings]).toEqual([[], expect.arrayContaining(['FEED-015', 'NDPERS-032'])]);
  });
});

test('a contribution for a report that the feed does not file is pointed out once', async () => {
  const rows = monthOf('2024-09', { all: { purchase_pretax: '25.00' } });
  const result = await buildRows(ndpers({ reports: ['retirement'] }), rows);
  expect([result.status, result.warnings]).toEqual(['ready', ['FEED-017']]);
});
