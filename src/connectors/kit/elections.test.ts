import { electionOn } from './elections';

const [changed, forPolice, first] = [{ from: '2025-07-01' }, { plan: ['POLICE'], from: '2024-01-01' }, {}];
const elections = [changed, forPolice, first];

test('the latest election in force holds', () => {
  expect(electionOn(elections, 'MAIN', '2025-06-30')).toBe(first);
  expect(electionOn(elections, 'MAIN', '2025-07-01')).toBe(changed);
  expect(electionOn([forPolice], 'MAIN', '2025-07-01')).toBeUndefined();
});

test('one that names the plan wins over a later one for all plans', () => {
  expect(electionOn(elections, 'POLICE', '2025-07-01')).toBe(forPolice);
});
