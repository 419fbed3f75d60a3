import { buildRows, feedOf } from '../../test/support/build';

test('a period is left out of a report only if it has pay that the report takes', async () => {
  const feed = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });
  const rows = ['2024-08', '2024-09'].map((month) => ({
    ...{ ssn: '900100001', first_name: 'Anna', last_name: 'Berg', plan: 'MAIN', regular: '100.00' },
    ...{ period_start: `${month}-01`, period_end: `${month}-28`, pay_date: `${month}-28` },
  }));
  const warnings = async (takes) =>
    (await buildRows({ ...feed, reports: [{ ...feed.reports[0], takes }] }, rows)).warnings;
  expect(await warnings(() => true)).toEqual(['FEED-005']);
  expect(await warnings(({ pay_date }) => pay_date >= '2024-09')).toEqual([]);
});
