import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildRows } from '../../test/support/build';
import { loadFeed } from '../feeds/feed-file';
import { columnsOfKind } from '../payroll/columns';
import { builtInIds, exampleFolder, loadConnector } from './registry';

/** An example's feed, and its rows as objects. */
function example(id) {
  const [header, ...lines] = readFileSync(join(exampleFolder(id), 'extract.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const rows = lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])));
  return { feed: loadFeed(join(exampleFolder(id), 'feed.yaml')), rows };
}

const cents = (text) => Math.round(Number(text || 0) * 100);
const total = (list, name) => list.reduce((sum, each) => sum + cents(each[name]), 0);

const placesIn = ({ reports }, id) =>
  reports.filter(({ report }) => report === id).flatMap(({ reconciliation }) => reconciliation.places);

const faultsIn = ({ findings }) =>
  findings.filter(({ rule }) => /^FEED-01[34]$/.test(rule)).map(({ rule, row, column }) => [rule, row, column]);

const NO_SHARES = { member_pretax: '', member_aftertax: '', employer_contribution: '' };

/** Builds the example's first member alone, with one row for each set of changes. */
function buildFirst(id, changes, adapt = (feed) => feed) {
  const { feed, rows } = example(id);
  return buildRows(
    adapt(feed),
    changes.map((cells) => ({ ...rows[0], ...cells })),
  );
}

test.each(builtInIds())('every report of %s that has money declares where it goes', (id) => {
  for (const { money } of loadConnector(id, '.').reports.filter((report) => report.money)) {
    expect(money.withheld).toBeDefined();
    expect(Boolean(money.excludes)).toBe(Boolean(money.wages));
  }
});

test.each([...builtInIds(), 'ndpers/deductions'])('the places of the %s example add up to its columns', async (id) => {
  const { feed, rows } = example(id);
  for (const report of feed.reports.filter(({ money }) => money)) {
    const places = [];
    const dates = rows.map((row) => report.dateOf?.(row, feed.settings) ?? row.pay_date);
    for (const period of new Set(dates.map((date) => (report.every === 'month' ? date.slice(0, 7) : date)))) {
      const result = await buildRows(feed, rows, { report: report.id, period });
      expect(faultsIn(result)).toEqual([]);
      places.push(...placesIn(result, report.id));
    }
    expect(places.filter(({ place, reason }) => place === 'held' || /no reason|in no report/.test(reason))).toEqual([]);
    for (const column of columnsOfKind(feed.columns, 'earning', 'contribution')) {
      const own = places.filter((placed) => placed.column === column);
      expect([column, total(own, 'amount')]).toEqual([column, total(rows, column)]);
    }
  }
});

describe('what is left out has its reason', () => {
  const over = "Over the year's compensation limit";
  const backPay = { retro: '400.00', earned_start: '2024-05-01', earned_end: '2024-06-30' };
  test.each([
    // Tier 1 may have overtime of 20% of 60,000.00.
    ['rsa', 'contribution', { overtime: '12500.00' }, ['overtime', "Over the year's overtime limit", '500.00']],
    ['rsa', 'contribution', { plan: '011NONP' }, ['regular', 'In a group that does not participate', '5000.00']],
    [
      'trs-texas',
      'rp',
      { driver_education: '5200.00' },
      ['driver_education', "Over the year's limit on driver education pay", '200.00'],
    ],
    ['trs-texas', 'rp', { plan: 'NONE', grant_pay: '' }, ['regular', 'The job is not eligible for TRS', '4000.00']],
    // The cap of 2024-25 under 2% at 62 is 182,266.00.
    ['calstrs', 'contributions', { regular: '190000.00' }, ['regular', over, '7734.00']],
    ['calstrs', 'contributions', { bonus: '300.00' }, ['bonus', 'Not creditable under 2% at 62', '300.00']],
    [
      'calstrs',
      'contributions',
      { plan: 'CB', member_pretax: '320.00' },
      ['member_pretax', 'For the cash-balance report', '320.00'],
    ],
    // Two of the four half months are before membership.
    [
      'hi-ers',
      'payroll',
      { ...backPay, membership_date: '2024-06-01' },
      ['retro', 'Earned before membership began', '200.00'],
    ],
    ['hi-ers', 'payroll', { plan: '11H1' }, ['overtime', 'This kind of pay counts only in Tier 1', '400.00']],
    ['mo-psrs', 'er-summary', { plan: 'X', hours: '80' }, ['health_premium', 'Not a member', '600.00']],
    ['mn-pera', 'salary-deduction', { plan: 'NONE' }, ['regular', 'Not a member', '2000.00']],
    ['nc-orbit', 'detail', { sick_payout: '75.00' }, ['sick_payout', 'This kind of pay is not pensionable', '75.00']],
    ['ndpers', 'retirement', { plan: 'NONE' }, ['regular', 'Not a member', '4250.00']],
    [
      'nhrs',
      'monthly',
      { sick_payout: '90.00' },
      ['sick_payout', "Not earnable in the member's group and tier", '90.00'],
    ],
    [
      'nhrs',
      'monthly',
      { employer_contribution: '392.80' },
      ['employer_contribution', "NHRS works out and bills the employer's share", '392.80'],
    ],
    [
      'nyslrs',
      'monthly',
      { employer_contribution: '150.00' },
      ['employer_contribution', "The monthly report has no field for the employer's share", '150.00'],
    ],
    [
      'fcera',
      'biweekly',
      { member_pretax: '132.81' },
      ['member_pretax', 'Only a check on the four contributions', '132.81'],
    ],
    ['wv-cprb', 'trs', { plan: 'NONE' }, ['regular', 'Not a member', '3400.00']],
    ['generic', 'payroll', {}, ['overtime', 'The definition does not list it as pensionable', '150.00']],
  ])('%s %s: %j', async (id, report, cells, [column, reason, amount]) => {
    const result = await buildFirst(id, [{ ...NO_SHARES, ...cells }]);
    expect(faultsIn(result)).toEqual([]);
    expect(placesIn(result, report)).toContainEqual({ column, place: 'excluded', reason, amount });
  });
});

describe('a contribution that goes in no report holds it', () => {
  test.each([
    ['ndpers', { plan: 'NONE' }, 'member_pretax'],
    ['ndpers', { plan: 'NONE' }, 'employer_contribution'],
    ['nhrs', { plan: 'NONE' }, 'member_pretax'],
    ['nhrs', { plan: 'RETIREE' }, 'annuity_pretax'],
    ['calstrs', { plan: 'NONE' }, 'member_pretax'],
    ['trs-texas', { plan: 'RETIREE' }, 'member_pretax'],
    ['trs-texas', {}, 'pension_surcharge'],
    ['generic', { member_pretax: '210.00' }, 'member_aftertax'],
  ])('%s: %j with %s', async (id, cells, column) => {
    const result = await buildFirst(id, [{ ...NO_SHARES, ...cells, [column]: '25.00' }]);
    expect(result.status).toBe('held');
    expect(faultsIn(result)).toEqual([['FEED-013', 2, column]]);
  });

  test("a calculated contribution on a member's other job does not hide it", async () => {
    const result = await buildFirst('ndpers', [{}, { plan: 'NONE', member_aftertax: '25.00' }]);
    expect(faultsIn(result)).toEqual([['FEED-013', 3, 'member_aftertax']]);
  });

  test('a refund in the same period settles it', async () => {
    const refund = { pay_run: 'B', regular: '', overtime: '', member_pretax: '-25.00' };
    const rows = [{ member_pretax: '25.00' }, refund].map((cells) => ({ plan: 'NONE', ...cells }));
    expect(faultsIn(await buildFirst('ndpers', rows))).toEqual([]);
  });
});

describe('an ordinary payroll is not held', () => {
  test.each([
    ['one job with contributions and one without', 'mn-pera', [{}, { ...NO_SHARES, plan: '03' }]],
    ['a void with blank contributions', 'mn-pera', [{}, { ...NO_SHARES, pay_run: 'V', regular: '-2000.00' }]],
    ['pay moved from one earning to another', 'mn-pera', [{ ...NO_SHARES, regular: '-100.00', overtime: '100.00' }]],
    // 7.12% and 1.14% of 4,250.00 are 302.60 and 48.45.
    ["RHIC inside the employer's share", 'ndpers', [{ employer_contribution: '351.05' }]],
  ])('%s', async (_, id, rows) => {
    const result = await buildFirst(id, rows);
    expect(faultsIn(result)).toEqual([]);
    expect(result.reports.flatMap(({ reconciliation }) => reconciliation.places)).not.toContainEqual(
      expect.objectContaining({ place: 'held' }),
    );
  });
});

describe('a connector that loses money is caught', () => {
  const seeing = (cells) => (feed) => ({
    ...feed,
    reports: feed.reports.map((report) => ({
      ...report,
      entries: (lines, context) =>
        report.entries(
          lines.map((line) => ({ ...line, ...cells })),
          context,
        ),
    })),
  });

  test.each(builtInIds().filter((id) => id !== 'trs-nyc'))('%s, with regular pay cut', async (id) => {
    const result = await buildFirst(id, [{}], seeing({ regular: 1000_00 }));
    expect(faultsIn(result)).toContainEqual(['FEED-014', 2, 'regular']);
  });

  test.each(builtInIds().filter((id) => id !== 'trs-nyc'))("%s, with the member's share cut", async (id) => {
    const column = id === 'fcera' ? 'ret_cont' : 'member_pretax';
    const result = await buildFirst(id, [{ [column]: '50.00' }], seeing({ [column]: 49_99 }));
    expect(faultsIn(result)).toContainEqual(['FEED-014', 2, column]);
  });
});
