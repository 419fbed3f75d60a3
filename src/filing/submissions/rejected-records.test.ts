import { notAmong } from './rejected-records';

test('a rejected record is the same in any order of its facts and amounts, and not with another value', () => {
  const record = (facts, amounts) => ({ ssn: '900100001', period: '2024-09', key: 'pay', facts, amounts });
  const stored = record({ plan: 'A', name: 'Berg' }, { wages: 100, hours: 8 });
  const reordered = record({ name: 'Berg', tier: undefined, plan: 'A' }, { hours: 8, wages: 100 });
  const raised = record(stored.facts, { wages: 101, hours: 8 });
  expect(notAmong([reordered, raised], [stored])).toEqual([raised]);
});
