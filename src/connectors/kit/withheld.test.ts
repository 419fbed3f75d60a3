import { totalOf } from '../../payroll/pay-line';
import { shareOut, shareWithheld } from './withheld';

const line = (cells) => ({ pay_date: '2024-09-13', ...cells });
const tenths = (lines) => ['overtime', 'regular', 'retro'].map((column) => totalOf(lines, column) / 10);

test('the first record with anything due takes what payroll withheld over or under', () => {
  const lines = [line({ regular: 1000_00, retro: 200_00, member_pretax: 120_03 })];
  expect(shareWithheld(lines, ['member_pretax'], tenths)).toEqual([0, 100_03, 20_00]);
});

test('only a pay run that gives no contribution is calculated', () => {
  const lines = [
    line({ regular: 1000_00, member_aftertax: 100_00 }),
    line({ pay_date: '2024-09-27', regular: 500_00 }),
  ];
  expect(shareWithheld(lines, ['member_pretax'], tenths)).toEqual([0, 150_00, 0]);
  expect(shareWithheld(lines, ['member_pretax'], tenths, { given: ['member_pretax', 'member_aftertax'] })).toEqual([
    0, 50_00, 0,
  ]);
});

test('rounding goes a cent each to the records that owe, and a larger gap to the first of them', () => {
  const [dues, wages] = [
    [0, 10_00, 5_00],
    [0, 100_00, 50_00],
  ];
  expect(shareOut(14_98, dues, wages)).toEqual([0, 9_99, 4_99]);
  expect(shareOut(15_03, dues, wages)).toEqual([0, 10_03, 5_00]);
});

test('where a rate is not known, the contribution follows the wages', () => {
  expect(shareOut(30_00, [10_00, undefined], [100_00, 50_00])).toEqual([20_00, 10_00]);
});
