import { buildRows } from '../../../test/support/build';
import { all, clerk, feed, left, officer, paid, raised } from '../../../test/support/nhrs';
import { rulingOn } from './earnable';

const [BASE, COB, EDP, OUT] = ['Base Pay', 'Comp Over Base Pay', 'Extra Duty Pay', undefined];
const IN_2025 = paid('2025-12-01', '2025-12-14', '2025-12-19');

/** The component that takes 100.00 of an earning, on top of 1,000.00 of regular pay. */
async function place(row, column, settings = {}) {
  const result = await buildRows(feed(settings), [{ ...row, regular: '1000.00', [column]: '100.00' }]);
  const added = all(result, 'SalaryComponent').find(({ SalaryAmount }) => SalaryAmount !== '1000.00');
  return { status: result.status, component: added?.SalaryComponentType, findings: raised(result), result };
}

describe('the chart', () => {
  const members = [
    clerk(IN_2025, { tier: 'A' }),
    clerk({ tier: 'A' }),
    clerk({ tier: 'B' }),
    officer({ tier: 'A' }),
    officer({ vested_date: '2012-06-01' }),
    officer({ vested_date: '2020-06-01' }),
    officer({ tier: 'C' }),
  ];

  test.each([
    ['overtime', [BASE, COB, COB, COB, COB, COB, COB]],
    ['longevity', [BASE, COB, COB, COB, COB, COB, COB]],
    ['comp_over_base', [BASE, COB, COB, COB, COB, COB, COB]],
    ['extracurricular', [BASE, COB, COB, OUT, COB, OUT, OUT]],
    ['vacation_payout', [BASE, COB, OUT, COB, COB, OUT, OUT]],
    ['holiday_payout', [BASE, COB, OUT, COB, COB, OUT, OUT]],
    ['sick_payout', [BASE, COB, OUT, COB, OUT, OUT, OUT]],
    ['retirement_incentive', [BASE, COB, OUT, COB, OUT, OUT, OUT]],
    ['severance', [BASE, COB, OUT, COB, COB, OUT, OUT]],
  ])('%s', async (column, expected) => {
    const placed = await Promise.all(members.map((member) => place(member, column)));
    expect(placed.map(({ status, component }) => [status, component])).toEqual(expected.map((each) => ['ready', each]));
  });

  test.each([
    ['A', IN_2025, EDP],
    ['B', IN_2025, COB],
    ['B', {}, EDP],
    ['C', {}, OUT],
  ])('extra duty in Tier %s, %j', async (tier, when, component) => {
    expect(await place(officer(when, { tier }), 'extra_duty')).toMatchObject({ status: 'ready', component });
  });
});

test.each([
  ['2013-01-01', '2025-12-31', '2026-01-01'],
  ['2013-01-02', '2026-06-30', '2026-07-01'],
  ['2015-01-01', '2027-06-30', '2027-07-01'],
  ['2017-08-15', '2030-06-30', '2030-07-01'],
  ['2022-01-01', '2034-06-30', '2034-07-01'],
])('HB 282 reaches a member vested on %s after %s', (vested, dayBefore, day) => {
  const on = (payDate) => rulingOn('severance', { subGroup: '30000164', tier: 'B', vested, payDate }, feed().settings);
  expect([on(dayBefore).place, on(day).place]).toEqual(['excluded', 'compOverBase']);
});

describe('what is not known', () => {
  test('a tier is not needed for pay that all tiers treat alike', async () => {
    expect(await place(clerk({ tier: '' }), 'overtime')).toMatchObject({ component: COB, findings: [] });
  });

  test.each([
    ['overtime', clerk(IN_2025, { tier: '' }), 'tier-lookup'],
    ['sick_payout', clerk({ tier: 'A/C' }), 'Ask NHRS'],
    ['vacation_payout', officer(), 'Fill it in'],
    ['leave_payout', officer({ vested_date: '2012-06-01' }), 'Split it'],
    ['stipend', clerk(), 'settings.earnings.stipend'],
    ['retro', clerk(), 'settings.earnings.retro'],
  ])('%s is held, with a fix', async (column, row, fix) => {
    const { findings, result } = await place(row, column);
    expect([findings, result.findings[0].fix]).toEqual([['NHRS-066 error'], expect.stringContaining(fix)]);
  });

  test.each([
    ['base-pay', BASE],
    ['comp-over-base', COB],
    ['excluded', OUT],
  ])('a stipend can be set to %s', async (stipend, component) => {
    expect(await place(clerk(), 'stipend', { earnings: { stipend } })).toMatchObject({ component, findings: [] });
  });

  test("a settlement warns until the feed has NHRS's answer", async () => {
    expect(await place(clerk(), 'settlement')).toMatchObject({ component: COB, findings: ['NHRS-066 warning'] });
    const answered = { earnings: { settlement: 'excluded' } };
    expect(await place(clerk(), 'settlement', answered)).toMatchObject({ component: OUT, findings: [] });
  });

  test('Tier A of Group I is split with a warning, or merged by a setting', async () => {
    expect((await place(clerk({ tier: 'A' }), 'overtime')).findings).toEqual(['NHRS-065 warning']);
    const merged = await place(clerk({ tier: 'A' }), 'overtime', { splitTierAFrom: '2030-01-01' });
    expect(merged).toMatchObject({ component: BASE, findings: [] });
  });
});

test.each([
  ['2026-06-11', 'C', 'regular', '1400.00', false],
  ['2026-06-10', 'C', 'regular', '0.00', true],
  ['2026-06-10', 'A', 'regular', '1400.00', true],
  ['2026-06-10', 'C', 'military_differential', '1400.00', false],
])('on October 9, a leaver of %s in Tier %s has %s pay of %s', async (date, tier, column, pensionable, warns) => {
  const result = await buildRows(feed(), [clerk(left(date), { tier, regular: '', [column]: '1400.00' })]);
  expect([result.totals.pensionable, result.warnings.includes('NHRS-066')]).toEqual([pensionable, warns]);
});
