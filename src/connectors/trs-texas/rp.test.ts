import { feed, filed, holt, paidIn, rivera } from '../../../test/support/trs-texas';

const rp = feed(['rp']);
const withEd = feed(['ed', 'rp']);
const november = paidIn('2025-11');

const first = async (rows, on = rp, options = {}) => (await filed(on, rows, options)).records[0];

describe('contributions', () => {
  test.each([
    ['2025-10', '3000', '2830', '0', 14_03, 56_60, 0, 0],
    ['2025-10', '4000', '3396', '2000', 49_83, 67_92, 165_00, 25_00],
    ['2023-10', '3000', '2500', '0', 41_25, 47_50, 0, 0],
    ['2023-10', '3000', '2500', '2000', 41_25, 47_50, 165_00, 25_00],
    ['2023-10', '3000', '2500', '2800', 16_50, 47_50, 231_00, 35_00],
    ['2023-10', '3000', '2500', '3000', 0, 47_50, 247_50, 37_50],
  ])("TRS's example for %s: pay %s, minimum %s, grant %s", async (month, regular, state_minimum, grant_pay, ...due) => {
    const record = await first([rivera({ ...paidIn(month), regular, state_minimum, grant_pay })]);
    expect([record.statutoryMinimum, record.publicEducation, record.federalFund, record.federalCare]).toEqual(due);
  });

  test('its first example in full is a deposit of 360.13', async () => {
    const { records, reports, warnings } = await filed(rp, [rivera()]);
    expect(records).toMatchObject([{ type: 'RP20', member: 247_50, memberCare: 19_50, employerCare: 22_50 }]);
    expect([reports[0].reconciliation.payment.toPay, warnings]).toEqual(['360.13', []]);
  });

  test.each([
    ['2019-08', 77_00, 68_00, 15_00, []],
    ['2020-09', 77_00, 75_00, 16_00, []],
    ['2022-08', 80_00, 77_50, 17_00, []],
    ['2022-09', 80_00, 80_00, 18_00, []],
    ['2024-08', 82_50, 82_50, 19_00, []],
    ['2024-09', 82_50, 82_50, 20_00, []],
    ['2026-09', 82_50, 82_50, 20_00, ['TXTRS-046']],
  ])('the rates on 1,000.00 paid in %s', async (month, member, newMember, publicEducation, warned) => {
    const row = holt({ ...paidIn(month), regular: '1000.00', first_joined: `${month}-01` });
    const { records, warnings } = await filed(rp, [row]);
    expect(records).toMatchObject([{ member, memberCare: 6_50, employerCare: 7_50, newMember, publicEducation }]);
    expect([...new Set(warnings)]).toEqual(warned);
  });

  test('a rate that is not known holds the report until the feed gives it', async () => {
    const rows = [holt(paidIn('2019-10'))];
    expect((await filed(rp, rows)).errors).toEqual(['TXTRS-046', 'TXTRS-046']);
    const rates = { contributions: [{ from: '2019-09-01', employerCare: '1', publicEducation: '3' }] };
    expect(await first(rows, feed(['rp'], {}, { rates }))).toMatchObject({
      employerCare: 30_00,
      publicEducation: 90_00,
    });
  });

  test.each([
    ['2025-09', { first_joined: '2025-08-11' }, true],
    ['2025-11', { first_joined: '2025-08-11' }, true],
    ['2025-12', { first_joined: '2025-08-11' }, false],
    ['2025-11', { first_joined: '2025-08-03' }, false],
    ['2025-11', { first_joined: '2025-08-04' }, true],
    ['2025-11', { first_joined: '2024-01-08', hire_date: '2025-10-01', prior_days: '58' }, true],
    ['2025-11', { first_joined: '2024-01-08', hire_date: '2025-10-01', prior_days: '59' }, false],
  ])('in %s, with %j, a new member: %s', async (month, cells, isNew) => {
    const pay = { regular: '4000.00', state_minimum: '3396.00', grant_pay: '2000.00' };
    expect(await first([rivera({ ...paidIn(month), ...pay, ...cells })])).toMatchObject({
      ...(isNew ? { newMember: 330_00, statutoryMinimum: 0, federalFund: 0 } : { newMember: 0, federalFund: 165_00 }),
      federalCare: 25_00,
    });
  });

  test('a wholly separate job is outside the statutory minimum', async () => {
    const second = rivera({ separate_job: 'Y', regular: '500.00', state_minimum: '', days: '' });
    const record = await first([rivera(), second]);
    expect(record).toMatchObject({ eligible: 3500_00, statutoryMinimum: 14_03, publicEducation: 66_60 });
  });

  test('a service center owes no statutory minimum, and a charter school gives its own', async () => {
    expect((await first([rivera()], feed(['rp'], { employerType: 'service-center' }))).statutoryMinimum).toBe(0);
    const charter = feed(['rp'], { employerType: 'charter' });
    expect((await filed(charter, [rivera()])).errors).toEqual(['TXTRS-022', 'TXTRS-022']);
    const record = await first([rivera({ statutory_minimum: '1.00', public_education: '2.00' })], charter);
    expect(record).toMatchObject({ statutoryMinimum: 1_00, publicEducation: 2_00 });
  });

  test('what payroll withheld is reported, and a payday that lacks it gets its share', async () => {
    const half = (cells) => holt({ regular: '1000.10', days: '11', member_pretax: '82.51', ...cells });
    // 8.25% of 2,000.20 is 165.02.
    expect((await first([half({ pay_date: '2025-10-10', member_pretax: '82.52' }), half()])).member).toBe(165_03);
    expect((await first([half({ pay_date: '2025-10-10', member_pretax: '' }), half()])).member).toBe(165_02);
  });
});

describe('eligible pay', () => {
  test('leaves out payouts, severance, allowances and other pay, which stay in total gross', async () => {
    const counted = { overtime: '1.00', longevity: '2.00', stipend: '4.00', retro: '8.00' };
    const excluded = { leave_payout: '16.00', severance: '32.00', allowance: '64.00', other: '128.00' };
    expect(await first([holt({ ...counted, ...excluded })])).toMatchObject({ eligible: 3015_00, gross: 3255_00 });
  });

  test('is nothing in a job that is not eligible, where a service purchase is still reported', async () => {
    const record = await first([holt({ plan: 'NONE', service_purchase: '50.00' })]);
    expect(record).toMatchObject({ eligible: 0, gross: 3000_00, member: 0, servicePurchase: 50_00 });
  });

  test.each([
    ['not-certified', 0, 247_50, 19_50],
    ['member-contribution', 1000_00, 330_00, 19_50],
    ['all-contributions', 1000_00, 330_00, 26_00],
  ])('with performancePay: %s', async (performancePay, performance, member, memberCare) => {
    const record = await first([holt({ bonus: '1000.00' })], feed(['rp'], { performancePay }));
    expect(record).toMatchObject({ eligible: 3000_00, gross: 4000_00, performance, member, memberCare });
  });

  test('takes 5,000.00 of driver education in a year', async () => {
    const previous = [[holt({ driver_education: '4000.00' })]];
    expect((await first([holt({ ...november, driver_education: '4000.00' })], rp, { previous })).eligible).toBe(
      4000_00,
    );
  });

  test('stops at the cap, but for those who joined before September 1996', async () => {
    const after = (earlier, cells) =>
      first([holt({ ...november, ...cells })], rp, { previous: [[holt({ ...cells, regular: earlier })]] });
    expect(await after('349000.00')).toMatchObject({ eligible: 1000_00, gross: 3000_00, member: 82_50, days: 22_00 });
    expect((await after('349000.00', { first_joined: '1996-08-31' })).eligible).toBe(3000_00);
  });

  test('shares the cap among positions', async () => {
    const { records } = await filed(rp, [holt({ position: '01', regular: '349000.00' }), holt()]);
    expect(records.map(({ eligible }) => eligible)).toEqual([349000_00, 1000_00]);
  });

  test('asks for a cap that is not known only when pay nears it', async () => {
    const paid = (regular) => filed(rp, [holt({ ...paidIn('2024-10'), regular })]);
    expect((await paid('200000.01')).warnings).toEqual(['TXTRS-024']);
    expect((await paid('350000.01')).errors).toEqual(['TXTRS-024']);
  });
});

test('a position code has one record, with its hours rounded up once', async () => {
  const rows = [holt({ hours: '23.05', days: '3' }), holt({ position: '3', hours: '23.05', days: '4' })];
  expect((await filed(rp, rows)).records).toMatchObject([
    { position: '03', hours: 47_00, hoursScheduled: 0, days: 7_00 },
  ]);
});

describe('RP25', () => {
  test.each([
    ['12', '22', 10_00],
    ['20', '15', -5_00],
  ])("TRS's example: %s days reported and %s worked", async (reported, worked, days) => {
    const { records } = await filed(rp, [rivera({ days: worked })], { previous: [[rivera({ days: reported })]] });
    expect(records).toMatchObject([{ type: 'RP25', action: 'edit', month: '2025-10', days, eligible: 0 }]);
  });

  test('carries differences, in a report of its own once the month is filed', async () => {
    const { records, files } = await filed(rp, [rivera({ regular: '3200.00' })], { previous: [[rivera()]] });
    const pay = { eligible: 200_00, gross: 200_00, member: 16_50, memberCare: 1_30, employerCare: 1_50 };
    expect(records).toMatchObject([{ ...pay, statutoryMinimum: 16_50, publicEducation: 0 }]);
    expect(files[0].name).toBe('RP_1234_202510_2.TXT.draft');
  });

  test("adds pay that was left out, at its own year's rate, beside the month's RP20", async () => {
    const [august, september] = [paidIn('2023-08'), paidIn('2023-09')];
    const rows = [rivera(august), holt(august), holt(september)];
    expect((await filed(rp, rows, { previous: [[rivera(august)]] })).records).toMatchObject([
      { type: 'RP20', member: 247_50 },
      { type: 'RP25', action: 'add', month: '2023-08', member: 240_00 },
    ]);
  });

  test('deletes a record under the wrong position, and adds the right one', async () => {
    expect((await filed(rp, [holt({ position: '04' })], { previous: [[holt()]] })).records).toMatchObject([
      { action: 'delete', position: '03', zeroDaysReason: 'D', eligible: -3000_00, days: -22_00 },
      { action: 'add', position: '04', zeroDaysReason: undefined, eligible: 3000_00 },
    ]);
  });

  test('adds the time of someone who worked in one month and was first paid in the next', async () => {
    const worked = holt({ ...november, worked_on: '2025-10-31', regular: '', days: '5' });
    const { records } = await filed(rp, [worked, holt(november)], { previous: [[rivera()]] });
    expect(records).toMatchObject([
      { type: 'RP20', days: 22_00, eligible: 3000_00 },
      { type: 'RP25', action: 'add', month: '2025-10', days: 5_00, eligible: 0 },
    ]);
  });
});

describe('rules', () => {
  const partTime = { plan: 'NONE', employment_type: 'P', hours_scheduled: '20' };

  test.each([
    ['TXTRS-001', [rivera()], feed(['rp'], {}, { employer: { id: '123', name: 'ISD' } })],
    ['TXTRS-004', [rivera({ birth_date: '' })]],
    ['TXTRS-004', [rivera({ sex: 'X' })]],
    ['TXTRS-005', [rivera({ position: '08' })]],
    ['TXTRS-005', [rivera({ zero_days_reason: 'D' })]],
    ['TXTRS-008', [rivera({ contract_start: '2025-11-03' })], withEd],
    ['TXTRS-008', [rivera(paidIn('2026-06'))], withEd],
    ['TXTRS-009', [holt({ pay_basis: 'hourly', pay_rate: '20.00', regular: '3001.00' })], withEd, [[holt()]]],
    ['TXTRS-010', [rivera({ retirement_date: '2025-05-31' })]],
    ['TXTRS-011', [holt({ plan: 'NONE', member_pretax: '247.50' })]],
    ['TXTRS-013', [rivera({ days: '', contract_start: '' })]],
    ['TXTRS-013', [rivera({ days: '20.5' })]],
    ['TXTRS-013', [rivera({ hours_scheduled: '' })]],
    ['TXTRS-014', [rivera({ ...november, days: '0' })]],
    ['TXTRS-015', [rivera({ days: '32' })]],
    ['TXTRS-016', [rivera({ days: '0', zero_days_reason: 'L' })]],
    ['TXTRS-016', [holt(november), rivera(november)], rp, [[rivera()]]],
    ['TXTRS-020', [rivera({ allowance: '-1.00' })]],
    ['TXTRS-021', [rivera({ grant_pay: '3000.01' })]],
    ['TXTRS-022', [rivera({ member_pretax: '247.52' })]],
    ['TXTRS-022', [rivera({ state_minimum: '' })]],
    ['TXTRS-023', [rivera({ first_joined: '2025-10-01', new_member: '0.00' })]],
    ['TXTRS-023', [rivera({ new_member: '247.50' })]],
    ['TXTRS-025', [rivera({ bonus: '100.00' })]],
    ['TXTRS-026', [holt({ ...november, position: '09' })]],
    ['TXTRS-041', [holt({ regular: '-1.00' })], rp, [[holt()]]],
    ['TXTRS-047', [rivera({ worked_on: '2025-09-30' })]],
  ])('%s holds the report', async (rule, rows, on = rp, previous = []) => {
    const { errors, files } = await filed(on, rows, { previous });
    expect([errors, files]).toEqual([[rule], []]);
  });

  test.each([
    ['TXTRS-012', [holt({ regular: '' })]],
    ['TXTRS-017', [holt({ ...november, ...partTime })], [[holt(partTime)]]],
    ['TXTRS-018', [holt({ ...november, hours: '80' })], [[holt({ hours: '80' })]]],
    ['TXTRS-019', [rivera(november)], [[rivera(), holt()]]],
    ['TXTRS-022', [rivera({ regular: '2000.00' })]],
    ['TXTRS-023', [rivera({ hire_date: '2025-08-11' })]],
    ['TXTRS-038', [rivera({ ...november, days: '0', zero_days_reason: 'F' })]],
    ['TXTRS-042', [holt({ ...paidIn('2024-08'), days: '21' }), holt()], [[holt(paidIn('2024-08'))]]],
    ['TXTRS-047', [rivera({ period_end: '2025-09-30' })]],
  ])('%s warns', async (rule, rows, previous = []) => {
    const { status, warnings } = await filed(rp, rows, { previous });
    expect([status, warnings]).toEqual(['ready', [rule]]);
  });

  test('summer pay after the contract has ended raises nothing', async () => {
    const rows = [rivera({ ...paidIn('2026-06'), days: '0', zero_days_reason: 'A' })];
    const { records, warnings } = await filed(withEd, rows, { previous: [[rivera()]] });
    expect([records, warnings]).toMatchObject([[{ type: 'RP20', zeroDaysReason: 'A', eligible: 3000_00 }], []]);
  });
});
