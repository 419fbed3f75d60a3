import { feedOf } from '../../test/support/build';
import { prepareToSend } from '../../test/support/prepare';

const feed = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });
const [plain] = feed.reports;

const report = {
  ...plain,
  stamped: true,
  files: (postings, context) =>
    plain.files(postings, context).map((file) => ({
      ...file,
      name: [1, 2].map((n) => `${context.today}_${n}`).find((name) => !context.nameIsTaken(name)),
    })),
};

function prepare(regular, today, takenNames) {
  const when = { period_start: '2024-09-01', period_end: '2024-09-30', pay_date: '2024-09-30' };
  const row = { ssn: '900100001', first_name: 'Anna', last_name: 'Berg', plan: 'MAIN', ...when, regular };
  return prepareToSend(feed, [row], '2024-09', today, { report, takenNames });
}

test('a stamped file has the same content on another day or under another name, and not with other pay', async () => {
  const first = await prepare('100.00', '2024-10-01');
  const again = await prepare('100.00', '2024-10-02', ['2024-10-02_1.draft']);
  expect([first.files[0].name, again.files[0].name]).toEqual(['2024-10-01_1', '2024-10-02_2']);
  expect(again.content).toEqual(first.content);
  expect((await prepare('101.00', '2024-10-01')).content).not.toEqual(first.content);
});
