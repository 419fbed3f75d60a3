import { lastGiven, mergeLines, numberOf } from './facts';

const lines = [
  { city: 'Minot', position: 'Clerk', hours: 8_00 },
  { city: 'Fargo', hours: 0 },
];

test('a later line overrides what it gives, even a zero, and takes nothing else away', () => {
  expect(mergeLines(lines)).toEqual({ city: 'Fargo', position: 'Clerk', hours: 0 });
  expect(['position', 'hours', 'zip'].map((column) => lastGiven(lines, column))).toEqual(['Clerk', 0, undefined]);
});

test('a fact that is absent is not zero', () => {
  expect(['750', '0', undefined].map(numberOf)).toEqual([7_50, 0, undefined]);
});
