import { buildRows, feedOf } from '../../../test/support/build';

const feed = () =>
  feedOf({ connector: 'ndpers', reports: ['service-purchase'], employer: { id: '019200', name: 'Prairie' } });

const berg = (cells = {}) => ({
  ssn: '900100001',
  first_name: 'Anna',
  last_name: 'Berg',
  pay_date: '2024-09-20',
  purchase_pretax: '250.00',
  ...cells,
});

const olson = (cells = {}) =>
  berg({
    ssn: '900100002',
    first_name: 'Erik',
    last_name: 'Olson',
    purchase_pretax: '',
    purchase_aftertax: '85.50',
    ...cells,
  });

const OCTOBER = { pay_date: '2024-10-18' };

test('the payroll of 20 September 2024', async () => {
  const result = await buildRows(feed(), [olson(), berg(), berg({ ssn: '900100003', purchase_pretax: '0.00' })]);
  expect(result.lines).toEqual({
    'Purchase_019200_09202024.txt': [
      '1~019200~335.50',
      '2~019200~900100001~Berg~Anna~02~250.00',
      '2~019200~900100002~Olson~Erik~03~85.50',
    ],
  });
  expect(result.findings).toEqual([]);
});

test("the guide's five payments of 250.00", async () => {
  const rows = [...'abcde'].map((letter, n) => berg({ ssn: `90010001${n}`, last_name: `Berg${letter}` }));
  const [file] = Object.values((await buildRows(feed(), rows)).lines);
  expect([file[0], file.length]).toEqual(['1~019200~1250.00', 6]);
});

test('NDPERS-070: a member with both kinds has a record for each', async () => {
  const [file] = Object.values((await buildRows(feed(), [berg({ purchase_aftertax: '10.00' })])).lines);
  expect(file.slice(1).map((line) => line.split('~').slice(5).join('~'))).toEqual(['02~250.00', '03~10.00']);
});

test.each([
  ['2024-09-20', '2024-10-08'],
  ['2024-10-01', '2024-10-08'],
  ['2024-10-08', '2024-11-08'],
  ['2024-08-30', '2024-09-06'],
])('a check of %s is due on %s', async (pay_date, due) => {
  expect((await buildRows(feed(), [berg({ pay_date })])).reports[0].dueDate).toBe(due);
});

test('NDPERS-014: a correction is listed with the next file, and stays out of it', async () => {
  const result = await buildRows(feed(), [olson({ purchase_aftertax: '80.00' }), olson(OCTOBER)], {
    previous: [[olson()]],
  });
  expect(Object.values(result.lines)).toEqual([['1~019200~85.50', '2~019200~900100002~Olson~Erik~03~85.50']]);
  expect(result.reports[0].postings.at(-1)).toMatchObject({
    amounts: { amount: -5_50 },
    apart: expect.stringMatching(/^Ask NDPERS.*2024-09-20/),
  });
});

test.each([
  [[], OCTOBER],
  [[], { pay_date: '2024-11-15', death_date: '2024-11-15', purchase_agreement_date: '2024-09-01' }],
  [['NDPERS-007'], { ...OCTOBER, purchase_pretax: '-250.00' }],
  [['NDPERS-072'], { pay_date: '2024-11-15', purchase_pretax: '500.00' }],
  [['NDPERS-073'], { pay_date: '2024-09-27' }],
  [['NDPERS-073'], { ...OCTOBER, purchase_agreement_date: '2024-10-21' }],
  [['NDPERS-074'], { ...OCTOBER, death_date: '2024-10-17' }],
])('%j, for a second installment with %j', async (errors, cells) => {
  expect((await buildRows(feed(), [berg(cells)], { previous: [[berg()]] })).errors).toEqual(errors);
});

test('a post-tax installment may change, and come twice in a month', async () => {
  const result = await buildRows(feed(), [olson({ pay_date: '2024-09-27', purchase_aftertax: '20.00' })], {
    previous: [[olson()]],
  });
  expect([result.files.length, result.findings]).toEqual([1, []]);
});
