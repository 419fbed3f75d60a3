import { readNumber, writeNumber } from './numbers';

const field = { type: 'money', point: 'shortest', sign: 'leading' };
const layout = { format: 'delimited' };

test.each([
  [0, '0'],
  [5, '0.05'],
  [12_25, '12.25'],
  [123_50, '123.5'],
  [3000_00, '3000'],
  [-500_00, '-500'],
])('%i hundredths are written as %s, and read back', (value, text) => {
  expect(writeNumber(value, field, layout)).toBe(text);
  expect(readNumber(text, field, layout)).toBe(value);
});

test('a whole number keeps its zeros', () => {
  expect(writeNumber(100_00, { ...field, decimals: 0 }, layout)).toBe('100');
});
