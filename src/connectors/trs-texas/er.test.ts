import { feed, filed, holt, rivera } from '../../../test/support/trs-texas';

const er = feed(['er']);

const retired = { plan: 'RETIREE', retirement_date: '2022-05-31', trs_care: 'Y', retiree_employers: '1' };
const retiree = (cells = {}) => holt({ ...retired, hours: '100', days: '20', regular: '2500.00', ...cells });

test.each([
  ['100 hours', {}, 412_50, 535_00],
  ['two employers', { retiree_employers: '2' }, 412_50, 267_50],
  ['exactly 92 hours', { hours: '92' }, 0, 0],
  ['92.01 hours', { hours: '92.01' }, 412_50, 535_00],
  ['hours with another employer', { hours: '50', other_hours: '43', retiree_employers: '2' }, 412_50, 267_50],
  ['no TRS-Care', { trs_care: 'N' }, 412_50, 0],
  ['a retirement before September 2005', { retirement_date: '2005-08-31' }, 0, 0],
  ['only substitute work', { employment_type: 'S' }, 0, 0],
  ['combined work on 11 days', { employment_type: 'C', hours: '60', days: '11' }, 0, 0],
  ['combined work on 12 days', { employment_type: 'C', hours: '60', days: '12' }, 412_50, 535_00],
  ['the rate of fiscal 2022', { pay_date: '2021-10-25', retirement_date: '2020-05-31' }, 393_75, 535_00],
])('the surcharges on 2,500.00 with %s', async (_, cells, pensionSurcharge, careSurcharge) => {
  expect((await filed(er, [retiree(cells)])).records).toMatchObject([
    { type: 'ER20', pensionSurcharge, careSurcharge },
  ]);
});

test('all jobs go on one record, and substitute work with other work is combined', async () => {
  const job = (employment_type, position) => retiree({ employment_type, position, hours: '30', days: '6' });
  expect((await filed(er, [job('S', '02'), job('H', '04')])).records).toMatchObject([
    { employmentType: 'C', hours: 60_00, days: 12_00, gross: 5000_00, pensionSurcharge: 825_00, careSurcharge: 535_00 },
  ]);
});

test('one payday may carry the whole TRS-Care surcharge', async () => {
  const rows = [retiree({ pay_date: '2025-10-10', days: '5', care_surcharge: '535.00' }), retiree()];
  const { records, warnings } = await filed(er, rows);
  expect([records, warnings]).toMatchObject([[{ careSurcharge: 535_00 }], []]);
});

describe('corrections', () => {
  const other = rivera({ ...retired, hours: '10' });

  test('a retiree who was left out is an ER25', async () => {
    expect((await filed(er, [other, retiree()], { previous: [[other]] })).records).toMatchObject([
      { type: 'ER25', month: '2025-10', gross: 2500_00, pensionSurcharge: 412_50 },
    ]);
  });

  test('wrong hours are an ER27, which takes the surcharges back', async () => {
    const { records, reports } = await filed(er, [retiree({ hours: '90' })], { previous: [[retiree()]] });
    expect(records).toMatchObject([
      { type: 'ER27', hours: -10_00, gross: 0, newGross: 2500_00, pensionSurcharge: -412_50, newPensionSurcharge: 0 },
    ]);
    expect(reports[0].reconciliation.payment.toPay).toBe('-947.50');
  });

  test('a retiree who did not work is deleted', async () => {
    expect((await filed(er, [other], { previous: [[other, retiree()]] })).records).toMatchObject([
      { type: 'ER27', zeroDaysReason: 'D', gross: -2500_00, newGross: 0 },
    ]);
  });
});

test.each([
  ['TXTRS-005', { employment_type: 'P' }],
  ['TXTRS-014', { days: '0' }],
  ['TXTRS-043', { hours: '' }],
  ['TXTRS-044', { pension_surcharge: '0.00' }],
  ['TXTRS-044', { care_surcharge: '267.50' }],
  ['TXTRS-044', { retirement_date: '' }],
  ['TXTRS-044', { trs_care: '' }],
  ['TXTRS-044', { retiree_employers: '0' }],
])('%s holds the report with %j', async (rule, cells) => {
  const { errors, files } = await filed(er, [retiree(cells)]);
  expect([errors, files]).toEqual([[rule], []]);
});

test('TXTRS-044 warns when other employers are not known', async () => {
  const { status, warnings } = await filed(er, [retiree({ retiree_employers: '' })]);
  expect([status, warnings]).toEqual(['ready', ['TXTRS-044']]);
});
