import { employerIdLike, noContribution, percent, personFacts, priceRecords, terminationOf } from '.';

const line = (cells) => ({ source: { headers: {} }, pay_date: '2025-01-15', ...cells });

const price = (rows, rate) =>
  priceRecords(rows.map(line), {
    paymentsOf: (row) =>
      ['regular', 'overtime'].map((earning) => ({ on: { key: earning }, earning, amount: row[earning] ?? 0 })),
    regularOf: () => ({ key: 'regular' }),
    rateOf: () => rate && percent(rate),
  }).map(({ on, wages, shares, due }) => [on.key, wages, shares.member, due.member]);

test('what the extract leaves out is rounded once for each record', () => {
  expect(price([{ regular: 10_05 }, { regular: 10_05, pay_run: 'B' }], '10')).toEqual([['regular', 20_10, 2_01, 2_01]]);
});

test("a check's records add up to what was withheld on it", () => {
  const check = { regular: 10_05, overtime: 10_05 };
  expect(price([{ ...check, member_pretax: 2_01 }], '10')).toEqual([
    ['regular', 10_05, 1_00, 1_01],
    ['overtime', 10_05, 1_01, 1_01],
  ]);
  expect(price([{ ...check, member_pretax: 5_00 }], '10').map(([, , member]) => member)).toEqual([3_99, 1_01]);
});

test.each([1, -1])('with no rate, what was withheld follows the pay (sign %d)', (sign) => {
  expect(price([{ regular: sign * 300_00, overtime: sign * 100_00, member_pretax: sign * 20_00 }])).toEqual([
    ['regular', sign * 300_00, sign * 15_00, undefined],
    ['overtime', sign * 100_00, sign * 5_00, undefined],
  ]);
});

test('a contribution with no pay is kept', () => {
  expect(price([{ member_pretax: 7_00 }], '10')).toEqual([['regular', 0, 7_00, 0]]);
});

test('a contribution on a line that owes none is found', () => {
  const rule = noContribution('X-002', 'None is owed.', ({ plan }) => plan === 'NONE');
  expect(rule.line(line({ plan: 'NONE', member_pickup: 1 }))).toMatchObject([{ column: 'member_pickup' }]);
  expect(rule.line(line({ plan: 'MAIN', member_pickup: 1 }))).toBe(false);
});

test('a source with fewer columns takes nothing from a person, and an address comes from one row', () => {
  const first = line({ last_name: 'Ek', middle_name: 'J', address_1: '1 Elm', address_2: 'Apt 2' });
  expect(personFacts([first, line({ address_1: '9 Oak' })])).toEqual({
    lastName: 'Ek',
    middleName: 'J',
    address1: '9 Oak',
  });
});

test('a termination before the latest hire is not the end of this employment', () => {
  const ended = (hire_date) => terminationOf(line({ hire_date, termination_date: '2024-06-30' }));
  expect([ended('2020-01-06'), ended('2024-09-03')]).toEqual(['2024-06-30', undefined]);
});

test("the employer's id has the agency's form", () => {
  const check = (id) => employerIdLike('X-001', 'agency number', /^\d{5}$/, '5 digits').line({}, { employer: { id } });
  expect([check('01234'), check('1234').message]).toEqual([false, 'The agency number is not 5 digits.']);
});
