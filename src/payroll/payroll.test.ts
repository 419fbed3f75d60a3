import fc from 'fast-check';
import { addBusinessDays, businessDayOnOrBefore, federalHolidays } from './business-days';
import { paidMinusTold, toldBalances } from './difference';
import { changesBetween, updateMember } from './member-changes';
import { allocate, applyRate, formatCents, percent } from './money';

describe('money', () => {
  test('a rate is exact at any size, and a void undoes its check', () => {
    const property = fc.property(
      fc.integer({ min: 0, max: 9e13 }),
      fc.integer({ min: 0, max: 100e6 }),
      (cents, rate) => {
        const exact = Number((BigInt(cents) * BigInt(rate) + 50_000_000n) / 100_000_000n);
        expect([applyRate(cents, rate), applyRate(-cents, rate) + exact]).toEqual([exact, 0]);
      },
    );
    fc.assert(property, { seed: 1 });
    // 1.005 is below one and a half hundredths in binary.
    expect([applyRate(10_050, percent('1')), formatCents(-5)]).toEqual([101, '-0.05']);
  });

  test('the parts of an amount add up to it', () => {
    const property = fc.property(
      fc.integer(),
      fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1 }),
      (cents, weights) => {
        expect(allocate(cents, weights).reduce((a, b) => a + b, 0)).toBe(cents);
      },
    );
    fc.assert(property, { seed: 1 });
  });
});

test('federal holidays are kept on the nearest weekday, even in the year before', () => {
  const days = '01-01 01-18 02-15 05-31 06-18 07-05 09-06 10-11 11-11 11-25 12-24 12-31';
  expect(federalHolidays(2021)).toEqual(days.split(' ').map((day) => `2021-${day}`));
  expect([
    businessDayOnOrBefore('2024-09-02'),
    addBusinessDays('2024-11-27', 2),
    addBusinessDays('2024-07-05', -1),
  ]).toEqual(['2024-08-30', '2024-12-02', '2024-07-03']);
});

describe('paid minus told', () => {
  const balance = (wages, hours = 0, ssn = '1') => ({
    ssn,
    period: '2024-09',
    key: 'pay',
    facts: {},
    amounts: { wages, hours },
  });
  const owed = (style, paid, told) => paidMinusTold(paid, told, { style, filed: new Set(['2024-09']) });

  test.each([
    ['delta', ['adjustment 20 -3']],
    ['by-type', ['increase 20 0', 'decrease 0 -3']],
    ['reverse-and-replace', ['reversal -100 -8', 'replacement 120 5']],
    ['restate', ['changed 20 -3']],
  ])('is written by %s as %j', (style, expected) => {
    expect(
      owed(style, [balance(120, 5)], [balance(100, 8)]).map(
        ({ kind, amounts }) => `${kind} ${amounts.wages} ${amounts.hours}`,
      ),
    ).toEqual(expected);
  });

  test('in every style, once each difference is told nothing is owed', () => {
    const payroll = fc.uniqueArray(fc.tuple(fc.nat(50), fc.nat(3), fc.constantFrom('1', '2', '3')), {
      selector: ([, , ssn]) => ssn,
    });
    const property = fc.property(
      fc.constantFrom('delta', 'by-type', 'reverse-and-replace', 'restate'),
      fc.array(payroll),
      (style, versions) => {
        const postings = [];
        for (const paid of versions.map((people) => people.map((person) => balance(...person)))) {
          postings.push(...owed(style, paid, toldBalances(postings, style)));
          expect(owed(style, paid, toldBalances(postings, style))).toEqual([]);
          const wages = (some) => some.reduce((sum, { amounts }) => sum + amounts.wages, 0);
          expect(wages(postings)).toBe(wages(paid));
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('member changes', () => {
  const blank = { termination_date: null, leave_start: null, leave_end: null };
  const start = updateMember(undefined, {
    asOf: '2024-01-01',
    fields: { ssn: '1', hire_date: '2020-01-06', plan: 'A', city: 'Minot', ...blank },
  });
  const left = { termination_date: '2024-02-09' };
  const away = { leave_start: '2024-02-01' };

  test.each([
    [{}, { city: 'Fargo', plan: 'B' }, ['plan-changed plan', 'changed city']],
    [{}, { email: 'new@example.org' }, []],
    [{}, left, ['terminated termination_date']],
    [left, { termination_date: '2024-02-16' }, ['changed termination_date']],
    [left, { termination_date: null }, ['changed termination_date']],
    [left, { hire_date: '2024-08-19', termination_date: null }, ['rehired hire_date,termination_date']],
    [left, { hire_date: '2024-08-19' }, ['rehired hire_date']],
    [{}, away, ['leave-started leave_start']],
    [away, { leave_end: '2024-03-01' }, ['leave-ended leave_end']],
    [away, { leave_start: null }, ['leave-ended leave_start']],
    [
      { ...away, leave_end: '2024-03-01' },
      { leave_start: '2024-06-03', leave_end: null },
      ['leave-started leave_start,leave_end'],
    ],
  ])('after %j, %j is %j', (first, then, expected) => {
    const before = updateMember(start, { asOf: '2024-02-01', fields: first });
    const after = updateMember(before, { asOf: '2024-09-01', fields: then });
    expect(changesBetween(before, after, true).map(({ kind, fields }) => `${kind} ${fields}`)).toEqual(expected);
  });

  test('give the same member in any order, and however often they come', () => {
    const updates = [{ city: 'A', zip: '1' }, { city: 'B' }, { zip: null, plan: 'B' }].map((fields, at) => ({
      fields,
      asOf: `2024-03-0${at + 1}`,
    }));
    const property = fc.property(fc.shuffledSubarray([...updates, ...updates], { minLength: 6 }), (order) => {
      expect(order.reduce(updateMember, start).fields).toEqual({
        ssn: '1',
        hire_date: '2020-01-06',
        plan: 'B',
        city: 'B',
      });
    });
    fc.assert(property, { seed: 1 });
  });
});
