import { payrolls } from '../../test/pin/payroll';
import { buildRows, feedOf, TODAY } from '../../test/support/build';
import { OFF_CYCLE, offCycleFeed } from '../../test/support/hi-ers';
import { JOINER, LEAVER, leaverFeed } from '../../test/support/trs-texas';
import { extractFromBytes } from '../mappings/extract-file';
import { toldBalances } from '../payroll/difference';
import { tellHistory } from './history';
import { prepareReport } from './prepare';
import { readExtracts } from './read-files';
import { periodsIn } from './report-periods';
import { ToldByReport } from './told';

test('a termination that waited for its final pay is not counted as told, and goes in its own month', async () => {
  const september = await buildRows(feedOf(leaverFeed), LEAVER.september);
  const october = await buildRows(feedOf(leaverFeed), LEAVER.october, { previous: [LEAVER.september] });
  const november = await buildRows(feedOf(leaverFeed), LEAVER.november, {
    previous: [LEAVER.september, LEAVER.october],
  });
  const terminations = ({ lines }) =>
    Object.values(lines)
      .flat()
      .filter((line) => line.startsWith('ED90')).length;
  expect([september, october, november].map(terminations)).toEqual([0, 1, 0]);
});

test('a contract that waited for the old one to end is still owed', async () => {
  const { lines } = await buildRows(feedOf(leaverFeed), JOINER.november, {
    previous: [JOINER.september, JOINER.october],
  });
  expect(
    Object.values(lines)
      .flat()
      .join('\n')
      .match(/^ED[49]\d/gm),
  ).toEqual(['ED40']);
});

test.each([
  ['goes with the next regular file', ['first', 'off'], 'third', '3500.00'],
  ['and not again', ['first', 'off', 'third'], 'fourth', '3000.00'],
])('an off-cycle check that was alone in its period %s', async (_, before, next, wages) => {
  const previous = before.map((name) => OFF_CYCLE[name]);
  const [{ reconciliation }] = (await buildRows(feedOf(offCycleFeed), OFF_CYCLE[next], { previous })).reports;
  // The class pays 8%.
  expect(reconciliation.payment.toPay).toBe((wages * 0.08).toFixed(2));
});

describe('pay that a report defers for a month', () => {
  const ndpers = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });
  const skips = ({ ssn, period }, context) => ssn === '900100002' && period === '2024-08' && context.period === period;
  const feed = { ...ndpers, reports: [{ ...ndpers.reports[0], skips }] };
  const [august, september, october] = ['2024-08', '2024-09', '2024-10'].map((month) =>
    [1, 2].map((who) => ({
      ...{ ssn: `90010000${who}`, first_name: 'AB'[who - 1], last_name: 'Berg', plan: 'MAIN', regular: `${who}000.00` },
      ...{ period_start: `${month}-01`, period_end: `${month}-28`, pay_date: `${month}-28` },
    })),
  );
  const late = ({ reports }) =>
    reports[0].postings.filter(({ kind }) => kind !== 'regular').map(({ period, amounts }) => [period, amounts.wages]);

  test('is still owed the month after', async () => {
    expect(late(await buildRows(feed, september, { previous: [august] }))).toEqual([['2024-08', 2000_00]]);
  });

  test('has gone by the month after that', async () => {
    expect(late(await buildRows(feed, october, { previous: [august, september] }))).toEqual([]);
  });
});

test.each(payrolls())('$id: a history comes to what filing each period in turn told', async (payroll) => {
  const feed = feedOf(payroll.feed, payroll.files);
  const files = payroll.nights
    .slice(2)
    .flatMap(({ extracts }) => extracts.map(({ name, text }) => extractFromBytes(name, text)));
  const { runs } = await readExtracts(feed, files, [], { today: TODAY });
  const [inTurn, replayed] = [new ToldByReport(), new ToldByReport()];
  const books = { feed, runs, agencyFacts: new Map(), today: TODAY };
  const periods = feed.reports.flatMap((report) => periodsIn(feed, report, runs).map((period) => ({ report, period })));
  for (const { report, period } of periods.sort((a, b) => a.period.localeCompare(b.period))) {
    inTurn.add(report.id, period, (await prepareReport({ ...books, toldBy: inTurn.of, report, period })).postings);
  }
  expect([...tellHistory(books, replayed).values()].flat()).toEqual([]);
  for (const { id, corrections } of feed.reports) {
    const held = (told) =>
      toldBalances(told.of(id).postings, corrections)
        .map(({ ssn, key, amounts }) => JSON.stringify([ssn, key, amounts]))
        .sort();
    expect(held(inTurn)).not.toEqual([]);
    expect(held(replayed)).toEqual(held(inTurn));
  }
});
