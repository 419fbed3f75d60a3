import { standingAlerts } from '../../src/ledger/alerts';
import { dismiss, markSent } from '../../src/operations/decide';
import { resolve } from '../../src/operations/resolve';
import { showFeed } from '../../src/operations/show';
import { status } from '../../src/operations/status';
import { SEPTEMBER, SEPTEMBER_FILES } from '../support/acceptance';
import { useRig } from '../support/hub';
import { eventually } from '../support/machine';

// The hub's clock is set to just before each deadline, and then only Temporal's own timers move the report.
const rig = useRig();

const CHICAGO = { timezone: 'America/Chicago', fileOnDay: 3 };

async function feedOn(instant, settings) {
  rig.setClock(instant);
  return rig.feed({ schedule: CHICAGO, ...settings });
}

/** Lets the feed's workflows set their timers from a new time. */
async function lookAgainAt(instant, feed) {
  rig.setClock(instant);
  await feed.pull();
}

async function timeOf(feed, kind) {
  const { raisedAt } = await feed.alert(kind);
  return raisedAt.toISOString().slice(0, 16);
}

test('an open period is checked each night, and goes at noon on fileOnDay', async () => {
  const feed = await feedOn('2024-09-20T09:00:00Z');
  feed.drop('september.csv', SEPTEMBER.replace('MN20', 'XXXX'));
  expect(await feed.run()).toMatchObject({ recorded: 1 });
  const [period] = (await showFeed(rig.hub, feed.id)).periods;
  expect(period).toMatchObject({
    state: 'open',
    due: '2024-10-08',
    next: 'Goes on 2024-10-03; 1 error so far',
    findings: [{ row: 3 }],
  });

  feed.drop('september.csv', SEPTEMBER);
  await lookAgainAt('2024-10-03T16:59:55Z', feed);
  const { createdAt } = await feed.reaches('accepted');
  await feed.idle();
  expect(createdAt.toISOString().slice(0, 16)).toBe('2024-10-03T17:00');
  expect([feed.delivered(), await feed.alerts(true)]).toEqual([SEPTEMBER_FILES, []]);
  const { reports } = await status(rig.hub, { feeds: [feed.id] });
  expect(reports.map(({ period: month, state, due }) => [month, state, due])).toEqual([
    ['2024-10', 'open', '2024-11-08'],
    ['2024-09', 'accepted', '2024-10-08'],
  ]);
});

test('extract missing, due soon, overdue and no verdict each come at their time, and clear', async () => {
  const feed = await feedOn('2024-09-20T09:00:00Z', { to: 'portal' });
  await lookAgainAt('2024-10-03T16:59:56Z', feed);
  expect(await timeOf(feed, 'extract-missing')).toBe('2024-10-03T17:00');

  // Two business days before Tuesday the 8th is Friday the 4th.
  feed.drop('september.csv', SEPTEMBER);
  await lookAgainAt('2024-10-04T04:59:56Z', feed);
  expect(await timeOf(feed, 'due-soon')).toBe('2024-10-04T05:00');
  expect(await feed.alerts(true)).toEqual(['due-soon']);

  await lookAgainAt('2024-10-09T04:59:56Z', feed);
  expect(await timeOf(feed, 'overdue')).toBe('2024-10-09T05:00');
  expect((await status(rig.hub, { feeds: [feed.id], state: 'overdue' })).reports).toMatchObject([
    { period: '2024-09' },
  ]);

  // Three business days from Wednesday the 9th pass over Columbus Day, and end with Tuesday the 15th.
  const { id } = await feed.latest();
  await markSent(rig.hub, id);
  await feed.idle();
  expect(await feed.alerts(true)).toEqual([]);
  await lookAgainAt('2024-10-16T04:59:56Z', feed);
  expect(await timeOf(feed, 'no-verdict')).toBe('2024-10-16T05:00');
  await resolve(rig.hub, id, { verdict: 'accepted' });
  await eventually(async () => (await feed.alerts(true)).length === 0);
});

test('the pay calendar sees a missing run, and holds the report until it comes', async () => {
  const feed = await feedOn('2024-09-02T09:00:00Z', { calendar: { every: 'half-month', from: '2024-09-15' } });
  await lookAgainAt('2024-09-18T16:59:56Z', feed);
  expect((await feed.alert('extract-missing')).message).toMatch(/payday of 2024-09-15/);

  const half = (from, to) =>
    SEPTEMBER.replaceAll('2024-09-01,2024-09-30,2024-09-30', `2024-09-${from},2024-09-${to},2024-09-${to}`);
  feed.drop('second.csv', half('16', '30'));
  await lookAgainAt('2024-10-03T18:00:00Z', feed);
  expect(await feed.states()).toEqual(['held']);
  // The 15th was a Sunday, so it was paid on the Friday before.
  feed.drop('first.csv', half('01', '13'));
  await feed.pull();
  expect((await feed.latest()).reconciliation.totals).toMatchObject({ rows: 6, pensionable: '17566.66' });
  expect([await feed.states(), await feed.alerts(true)]).toEqual([['superseded', 'accepted'], []]);
});

test('a nil report goes only when a person or the calendar says that nobody was paid', async () => {
  const nil = { 'Retirement_019200_09_2024.txt': '1~0~019200~1~0.00~0.00~092024\r\n' };
  const asked = await feedOn('2024-09-02T09:00:00Z', { nilReports: true });
  const summer = await rig.feed({
    schedule: CHICAGO,
    nilReports: true,
    calendar: { payDates: ['2024-08-30', '2024-10-31'] },
  });
  rig.setClock('2024-10-03T18:00:00Z');
  await Promise.all([asked.run(), summer.pull()]);
  expect([asked.delivered(), await asked.alerts()]).toEqual([{}, ['extract-missing']]);
  expect([summer.delivered(), await summer.alerts()]).toEqual([nil, []]);
  await asked.run({ period: '2024-09', nil: true });
  expect([asked.delivered(), await asked.alerts()]).toEqual([nil, []]);
});

test('a dismissed alert is not raised again for the same cause', async () => {
  const feed = await feedOn('2024-09-02T09:00:00Z');
  await lookAgainAt('2024-10-03T18:00:00Z', feed);
  await dismiss(rig.hub, (await feed.alert('extract-missing')).id);
  await feed.pull();
  expect(await standingAlerts(rig.hub.ledger, feed.id)).toEqual([]);
});
