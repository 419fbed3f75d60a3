import { buildRows, feedOf } from '../../test/support/build';
import { documentedRule, eachEntry, eachLine, required } from '../connectors/kit';

const feed = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });
const row = {
  ssn: '900100001',
  last_name: 'Berg',
  first_name: 'Ann',
  plan: 'MAIN',
  pay_date: '2024-09-30',
  period_start: '2024-09-01',
  period_end: '2024-09-30',
  regular: '1000.00',
};
const fault = () => ({ message: 'It is wrong.', fix: 'Correct it.' });

async function severitiesAfter(first, rule) {
  const [report] = feed.reports;
  const rules = [...report.rules, documentedRule('TEST-001', first, 'The first holds.'), rule];
  const { findings } = await buildRows({ ...feed, reports: [{ ...report, rules }] }, [row]);
  return findings.filter((finding) => finding.rule === 'TEST-001').map(({ severity }) => severity);
}

test.each([
  ['a line', eachLine('TEST-001', 'error', 'The second holds.', fault)],
  ['an entry', eachEntry('TEST-001', 'error', 'The second holds.', fault)],
  ['a column', required('TEST-001', 'The second holds.', ['position'])],
])('an error on %s stays one after a warning with the same id', async (_, rule) => {
  expect(await severitiesAfter('warning', rule)).toEqual(['error']);
});

test('and a warning stays one after an error', async () => {
  expect(await severitiesAfter('error', eachEntry('TEST-001', 'warning', 'The second holds.', fault))).toEqual([
    'warning',
  ]);
});
