import fc from 'fast-check';
import { kept } from './long-lists';

test('kept gives what filter gives, and asks about each item once, in order', () => {
  const property = fc.property(fc.array(fc.nat(9)), (items) => {
    const asked = [];
    expect(kept(items, (item) => asked.push(item) > 0 && item > 0)).toEqual(items.filter(Boolean));
    expect(asked).toEqual(items);
  });
  fc.assert(property, { seed: 2 });
});
