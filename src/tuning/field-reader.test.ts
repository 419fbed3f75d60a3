import fc from 'fast-check';
import { fieldReader } from './field-reader';

test('a fieldReader gives the values under its names, whatever characters the names hold', () => {
  const odd = fc.constantFrom('a"b', "a'b", 'a\\', '`${a}`', '"];throw 1;//', 'line\nbreak', '\u2028', '');
  const name = fc.oneof(odd, fc.string({ unit: 'binary' }));
  const property = fc.property(fc.dictionary(name, fc.nat()), fc.array(name), (object, others) => {
    const names = [...Object.keys(object), ...others];
    expect(fieldReader(names)(object)).toEqual(names.map((each) => object[each]));
  });
  fc.assert(property, { seed: 3 });
});

test('a place with no name stays empty, and one object leaves nothing behind for the next', () => {
  const pick = fieldReader(['regular', undefined, 'bonus']);
  expect(pick({ regular: 1, undefined: 2, bonus: 3 })).toEqual([1, undefined, 3]);
  expect(pick({ regular: 4 })).toEqual([4, undefined, undefined]);
});

test('two pickers of the same names have their own lists', () => {
  const [first, second] = [fieldReader(['regular'])({ regular: 1 }), fieldReader(['regular'])({ regular: 2 })];
  expect([first, second]).toEqual([[1], [2]]);
});
