import fc from 'fast-check';
import { numberOrder } from './number-order';

test('numbers come in the order of a stable sort, however many there are', () => {
  const number = fc.oneof(fc.nat(5), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
  fc.assert(
    fc.property(fc.array(number, { maxLength: 900, size: 'max' }), (numbers) => {
      const sorted = Uint32Array.from(numbers);
      const places = numberOrder(sorted);
      expect([...places]).toEqual([...numbers.keys()].sort((a, b) => numbers[a] - numbers[b]));
      expect([...sorted]).toEqual(numbers.toSorted((a, b) => a - b));
    }),
    { seed: 3 },
  );
});
