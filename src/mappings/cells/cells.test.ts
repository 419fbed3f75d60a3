import fc from 'fast-check';
import { map } from '../../../test/support/mapping';
import { readAmount } from './amount';
import { cleanCell } from './cell';
import { readDate } from './date';
import { splitName } from './name';

const SEED = { seed: 5, numRuns: 2000 };
const amount = (text, decimal) => readAmount(cleanCell(text), decimal);
const date = (text, more) => readDate(cleanCell(text), { order: 'month-first', today: '2026-12-21', ...more });

describe('an amount', () => {
  test.each([
    ['1234', 123400],
    ['1234.5', 123450],
    [' $1,234.56 ', 123456],
    ['12,345', 1234500],
    ['-$1,234.56', -123456],
    ['$-1,234.56', -123456],
    ['  (1,234.56)', -123456],
    ['($1,234.56)', -123456],
    [' $(1,234.56)', -123456],
    ['1,234.56-', -123456],
    ['  -   ', 0],
    [' \t-', 0],
    ['20865.599999999999', 2086560],
  ])('%j is %i cents', (text, cents) => expect(amount(text)).toEqual({ value: cents }));

  test('with real digits beyond the cent is rounded, with a warning', () => {
    expect(amount(' $12345.678900')).toMatchObject({ value: 1234568, flaw: { rule: 'EXTRACT-002' } });
  });

  test.each(['#N/A', 'Not Provided', '12O0.00', '1,23.00', '12,50', '1.2.3', '--5', '(5', '-(5)', '5%', '1e3', '$'])(
    '%j is refused',
    (text) => {
      expect(amount(text)).toEqual({ flaw: expect.objectContaining({ rule: 'EXTRACT-001' }) });
    },
  );

  test('in any accepted spelling reads back as itself', () => {
    const forms = fc.record({
      grouped: fc.boolean(),
      dollar: fc.boolean(),
      comma: fc.boolean(),
      space: fc.constantFrom('', ' ', '\u00a0'),
      sign: fc.nat(4),
    });
    const property = fc.property(
      fc.integer({ min: -99_999_999_999, max: 99_999_999_999 }),
      forms,
      (cents, { grouped, dollar, comma, space, sign }) => {
        const whole = BigInt(Math.abs(cents)) / 100n;
        let digits = `${grouped ? whole.toLocaleString('en-US') : whole}.${String(Math.abs(cents) % 100).padStart(2, '0')}`;
        if (comma) digits = digits.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
        const $ = dollar ? '$' : '';
        const negative = [`-${$}${digits}`, `${$}-${digits}`, `(${$}${digits})`, `${$}(${digits})`, `${$}${digits}-`][
          sign
        ];
        expect(amount(`${space}${cents < 0 ? negative : $ + digits}${space}`, comma ? 'comma' : 'point')).toEqual({
          value: cents,
        });
      },
    );
    fc.assert(property, SEED);
  });
});

describe('a date', () => {
  test('in any accepted spelling reads back as itself', () => {
    const days = fc.date({ min: new Date('1930-01-01'), max: new Date('2035-12-31'), noInvalidDate: true });
    const property = fc.property(days, (instant) => {
      const iso = instant.toISOString().slice(0, 10);
      const [year, month, day] = iso.split('-');
      const named = (options) => instant.toLocaleDateString('en-US', { timeZone: 'UTC', ...options });
      const serial = Math.floor(instant / 86_400_000) + 25_569;
      const spellings = [
        ...[
          iso,
          `${iso}T00:00:00Z`,
          `${year}${month}${day}`,
          `${month}/${day}/${year}`,
          ` ${+month}/${+day}/${year}`,
          `${month}-${day}-${year}`,
        ],
        ...[
          `${month}/${day}/${year} 12:00:00 AM`,
          named({ dateStyle: 'full' }),
          named({ dateStyle: 'medium' }),
          `${day}-${named({ month: 'short' })}-${year}`,
          String(serial),
        ],
      ];
      expect(spellings.map((text) => date(text).value)).toEqual(spellings.map(() => iso));
      expect(date(`${day}/${month}/${year}`, { order: 'day-first' })).toEqual({ value: iso });
    });
    fc.assert(property, SEED);
  });

  test('is never read the other way round to make it fit', () => {
    expect([date('30/09/2024').flaw.fix, date('09/31/2024').flaw.message]).toEqual([
      expect.stringContaining('dateOrder'),
      'September has no day 31 that year.',
    ]);
  });

  test('of birth with two digits is never in the future', async () => {
    const { rows } = await map(
      'ssn,birth_date,termination_date\n900100001,12/22/26,12/22/26\n900100002,12/21/26,1/2/99\n',
    );
    expect(rows.map(({ birth_date, termination_date }) => [birth_date, termination_date])).toEqual([
      ['1926-12-22', '2026-12-22'],
      ['2026-12-21', '1999-01-02'],
    ]);
  });
});

describe('a full name', () => {
  test.each([
    ['Doe,Jane Q.', 'Jane|Q|Doe|'],
    ['Doe,  Jane Q', 'Jane|Q|Doe|'],
    ['Doe Jr.,John Q', 'John|Q|Doe|Jr'],
    ['Doe, John Q,,JR', 'John|Q|Doe|JR'],
    ['Jane Q Doe', 'Jane|Q|Doe|'],
    ['Doe_Jane Q', 'Jane|Q|Doe|'],
    ["*O'Neil-Van Dyke, Jane", "Jane||O'Neil-Van Dyke|"],
    ['Jane de la Cruz', 'Jane||de la Cruz|'],
  ])('%j is %s', (text, parts) => {
    const { name, sure } = splitName(text, 'first-last');
    expect([[name.first_name, name.middle_name, name.last_name, name.suffix].join('|'), sure]).toEqual([parts, true]);
  });

  test.each(['Mary Jane Doe Smith', 'Doe, Jane|Roe, Jane', 'BPD 12', 'N/D'])('%j is not sure', (text) => {
    expect(splitName(text, 'first-last').sure).toBe(false);
  });

  test("in separate columns may have the initial in the first name's cell, and the suffix in the last's", async () => {
    const { rows } = await map('first_name,last_name\nJohn Q,"Doe, Jr."\n', { splitNames: true });
    expect(rows).toEqual([{ first_name: 'John', middle_name: 'Q', last_name: 'Doe', suffix: 'Jr' }]);
  });
});

test.each([
  ['12345001', '012345001', 'EXTRACT-007'],
  ['1234501', '001234501', 'EXTRACT-007'],
  ['123450', undefined, 'EXTRACT-016'],
  ['1.23E+08', undefined, 'EXTRACT-016'],
  ['XXX-XX-5001', undefined, 'EXTRACT-016'],
  ['***-**-5001', undefined, 'EXTRACT-016'],
])('the SSN %s is %s, with %s', async (text, ssn, rule) => {
  const { rows, found, findings } = await map(`ssn,regular\n${text},1.00\n`);
  expect([rows[0].ssn, found, JSON.stringify(findings).includes(text)]).toEqual([ssn, [`${rule} 2 ssn`], false]);
});

test('ZIP codes get their zeros back, codes match in any case and without their zeros, and NULL is no value', async () => {
  const text = 'zip,plan,tier,hire_date\n2134,p1,2,NULL\n02134-0001,main,02,\nk1a 0b1,P1,1,\n';
  const { rows, found } = await map(text, {
    columns: {
      plan: { column: 'plan', values: { P1: 'MAIN' } },
      tier: { column: 'tier', values: { '01': 'A', '02': 'B' } },
    },
  });
  expect(rows.map(Object.values).map((cells) => cells.sort().join())).toEqual([
    '02134,B,MAIN',
    '021340001,B,MAIN',
    'A,K1A 0B1,MAIN',
  ]);
  expect(found).toEqual(['EXTRACT-007 2 zip']);
});
