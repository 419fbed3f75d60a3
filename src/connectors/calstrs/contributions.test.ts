import { ALL, feed, hub, month, okafor, participant, rivera, run } from '../../../test/support/calstrs';
import { conformance } from '../../authoring/conformance';
import { contextFor } from '../../reports/context';
import { applyRate } from '../kit';
import { exampleFolder } from '../registry';
import { cashBalanceDue, monthlyDates } from './due-dates';
import { definedBenefitRates, supplementRates } from './rates';

const amounts = (result) => result.of('f496', 'earnings', 'member', 'employer');
const errors = async (rows, settings = {}, more = {}) => (await run(feed(settings, more), rows)).errors;
const warnings = async (rows, settings = {}) => (await run(feed(settings), rows)).warnings;
const cbFeed = (settings = {}, more = {}) => feed({ offersCashBalance: true, ...settings }, { reports: ALL, ...more });

describe('conformance', () => conformance(exampleFolder('calstrs'), test));

describe('Defined Benefit', () => {
  test('CALSTRS-024: 8,000.00 in March 2025 under each structure, with the rate only for 2% at 60', async () => {
    const result = await run(feed(), [rivera(), okafor({ tier: '60' })]);
    expect(result.of('f496', 'memberCode', 'member', 'employer', 'rateDigits')).toEqual([
      ['1', 816_40, 1528_00, undefined],
      ['1', 820_00, 1528_00, '1025'],
    ]);
    expect(result.lines['F496_99001_2025-03.txt.draft'][1].slice(36, 44)).toBe('09600000');
  });

  test.each([
    ['2013-01', 80_00, 80_00, 82_50],
    ['2014-07', 81_50, 81_50, 88_80],
    ['2015-07', 92_00, 85_60, 107_30],
    ['2016-07', 102_50, 92_05, 125_80],
    ['2018-06', 102_50, 92_05, 144_30],
    ['2018-07', 102_50, 102_05, 162_80],
    ['2019-07', 102_50, 102_05, 171_00],
    ['2020-07', 102_50, 102_05, 161_50],
    ['2022-06', 102_50, 102_05, 169_20],
    ['2022-07', 102_50, 102_05, 191_00],
  ])('1,000.00 in %s', async (when, at60, at62, employer) => {
    const pay = { ...month(when), regular: '1000.00' };
    expect(amounts(await run(feed(), [rivera({ ...pay, tier: '60' }), okafor(pay)]))).toEqual([
      [1000_00, at60, employer],
      [1000_00, at62, employer],
    ]);
  });

  test('CALSTRS-018: a provisional rate warns, and a missing one holds until it is set', async () => {
    expect(await warnings([rivera({ ...month('2025-07'), tier: '60' })])).toEqual([]);
    expect(await warnings([rivera(month('2025-07'))])).toEqual(['CALSTRS-018']);
    expect(await errors([rivera(month('2027-07'))])).toEqual(['CALSTRS-018', 'CALSTRS-018']);
    const reduced = [rivera({ employment_type: 'reduced-workload' })];
    expect(await errors(reduced)).toEqual(['CALSTRS-018']);
    const rates = { 'defined-benefit': [{ service: 'reduced-workload', from: '2024-07-01', employer: '20' }] };
    expect(amounts(await run(feed({}, { rates }), reduced))).toEqual([[8000_00, 816_40, 1600_00]]);
  });

  test('CALSTRS-067: service under the new definitions warns', async () => {
    const rates = { 'defined-benefit': [{ from: '2027-07-01', member: '10', employer: '20' }] };
    expect((await run(feed({}, { rates }), [rivera(month('2027-07'))])).warnings).toEqual(['CALSTRS-067']);
  });

  test('CALSTRS-020 and 021: what was withheld is reported, within the tolerance', async () => {
    const near = await run(feed(), [rivera({ member_pretax: '816.41', employer_contribution: '1528.00' })]);
    expect(amounts(near)).toEqual([[8000_00, 816_41, 1528_00]]);
    const rounded = [rivera({ member_pretax: '816.80' })];
    expect(await errors(rounded)).toEqual(['CALSTRS-020']);
    expect(await errors(rounded, { tolerance: '0.40' })).toEqual([]);
    expect(await errors([rivera({ employer_contribution: '1527.98' })])).toEqual(['CALSTRS-021']);
  });

  test('arrears take the rates of the year of service', async () => {
    const back = { retro: '2000.00', earned_start: '2022-05-01', earned_end: '2022-05-31' };
    const result = await run(feed(), [rivera({ ...month('2022-09'), ...back, member_pretax: '1020.50' })]);
    expect(result.of('f496', 'serviceStart', 'earnings', 'member', 'employer')).toEqual([
      ['2022-05-01', 2000_00, 204_10, 338_40],
      ['2022-09-01', 8000_00, 816_40, 1528_00],
    ]);
  });

  test('one position at two rates has two lines, and a deduction may have a row of its own', async () => {
    const deduction = rivera({ regular: '', pay_rate: '', pay_basis: '', member_pretax: '918.45' });
    const result = await run(feed(), [rivera(), rivera({ pay_rate: '60000.00', regular: '1000.00' }), deduction]);
    expect(result.of('f496', 'payRate', 'member')).toEqual([
      [60000_00, 102_05],
      [96000_00, 816_40],
    ]);
  });

  test('the refund on 2,000.00 of excess service is the difference between two tables', () => {
    const { findRate } = contextFor(feed(), '2025-03', new Map());
    const on = (table, share, tier) =>
      applyRate(2000_00, findRate(table, share, '2025-03-01', { tier, service: 'ordinary' }));
    const refund = (share, tier) => on(definedBenefitRates, share, tier) - on(supplementRates, share, tier);
    expect([refund('member', '60'), refund('member', '62'), refund('employer', '62')]).toEqual([45_00, 24_10, 217_00]);
  });

  test('CALSTRS-023: a nonmember has a line and no contributions', async () => {
    const result = await run(feed(), [rivera({ plan: 'NONMEMBER', tier: '' }), okafor({ plan: 'NONE' })]);
    expect(result.of('f496', 'memberCode', 'contributionCode', 'earnings', 'member')).toEqual([['2', '0', 8000_00, 0]]);
    expect(await errors([rivera({ plan: 'NONMEMBER', member_pretax: '816.40' })])).toEqual(['CALSTRS-023']);
  });
});

describe('creditable compensation', () => {
  const earnings = { stipend: 'creditable', overtime: 'irregular', allowance: 'creditable', other: 'excluded' };
  const extras = { stipend: '100', overtime: '200', allowance: '400', other: '50', bonus: '1000', severance: '70' };

  test('2% at 60 counts more, and one-time pay goes to the Supplement', async () => {
    const result = await run(feed({ earnings }), [rivera({ ...extras, tier: '60', leave_payout: '30' })]);
    expect(result.of('f496', 'account', 'earnings', 'member', 'employer')).toEqual([
      ['DB', 8700_00, 891_75, 1661_70],
      ['DBS', 1000_00, 80_00, 82_50],
    ]);
    expect(result.totals).toMatchObject({ gross: '9850.00', pensionable: '9700.00', excluded: '150.00' });
  });

  test('2% at 62 counts only what is paid in every period', async () => {
    expect(amounts(await run(feed({ earnings }), [rivera(extras)]))).toEqual([[8100_00, 826_61, 1547_10]]);
  });

  test('CALSTRS-025: a contribution on excluded pay is named as such', async () => {
    expect(await errors([rivera({ bonus: '1000.00', member_pretax: '918.45' })])).toEqual(['CALSTRS-025']);
    expect(await errors([rivera({ regular: '', severance: '1000.00', member_pretax: '102.05' })])).toEqual([
      'CALSTRS-025',
    ]);
  });

  test.each([
    ['CALSTRS-014', { period_start: '2025-04-01' }],
    ['CALSTRS-014', { period_start: '' }],
    ['CALSTRS-001', { last_name: '' }],
    ['CALSTRS-061', { stipend: '100.00' }],
    ['CALSTRS-061', { allowance: '100.00', tier: '60' }],
    ['CALSTRS-061', { retro: '100.00' }],
    ['CALSTRS-061', { pay_rate: '' }],
    ['CALSTRS-061', { pay_basis: 'daily' }],
    ['CALSTRS-061', { pay_basis: 'weekly' }],
    ['CALSTRS-063', { regular: '-10.00' }],
    ['CALSTRS-065', { tier: 'PEPRA' }],
    ['CALSTRS-066', { retro: '100.00', earned_start: '2025-01-01' }],
    ['CALSTRS-068', { employment_type: 'trustee' }],
  ])('%s holds %j', async (rule, cells) => {
    expect(await errors([rivera(cells)])).toEqual([rule]);
  });

  test('CALSTRS-015: service across 1 July warns, at the rates of its first day', async () => {
    const result = await run(feed(), [rivera({ ...month('2024-07'), period_start: '2024-06-16' })]);
    expect(result.warnings).toEqual(['CALSTRS-015']);
    const across = await run(feed(), [rivera({ ...month('2022-07'), period_start: '2022-06-16' })]);
    expect(amounts(across)).toEqual([[8000_00, 816_40, 1353_60]]);
  });

  test('CALSTRS-026: an hourly line at a college has a Classification Code and Base Hours', async () => {
    const hourly = { employment_type: 'hourly', pay_rate: '80.00', pay_basis: 'hourly', full_time_hours: '525' };
    expect(await errors([rivera(hourly)], { employerType: 'college' })).toEqual(['CALSTRS-026']);
    const result = await run(feed({ employerType: 'college' }), [rivera({ ...hourly, classification_code: '02' })]);
    expect(result.of('f496', 'classificationCode', 'baseHours', 'payRate')).toEqual([['02', 525_00, 42000_00]]);
  });

  test.each([
    ['school', {}, 'full_time_days', 175],
    ['school', {}, 'full_time_hours', 1050],
    ['school', { service_class: 'administrator' }, 'full_time_days', 190],
    ['school', { service_class: 'central-administrator' }, 'full_time_hours', 1720],
    ['school', { service_class: 'adult-education' }, 'full_time_hours', 1050],
    ['college', { classification_code: '03' }, 'full_time_hours', 875],
    ['college', { classification_code: '05' }, 'full_time_hours', 1050],
    ['college', { employment_type: 'part-time' }, 'full_time_hours', 525],
  ])('CALSTRS-027: at a %s, %j has %s of at least %d', async (employerType, cells, column, least) => {
    expect(await errors([rivera({ ...cells, [column]: String(least) })], { employerType })).toEqual([]);
    expect(await errors([rivera({ ...cells, [column]: String(least - 1) })], { employerType })).toEqual([
      'CALSTRS-027',
    ]);
  });
});

describe('CALSTRS-028: the caps', () => {
  const pay = { regular: '17000.00', pay_rate: '17000.00', pay_basis: 'monthly', full_time_months: '12' };
  const months = ['07', '08', '09', '10', '11', '12'].map((m) => `2025-${m}`);
  const eleven = [...months, ...['01', '02', '03', '04', '05'].map((m) => `2026-${m}`)];
  const june = (cells = {}) =>
    run(feed(), [rivera({ ...pay, ...month('2026-06'), ...cells })], {
      previous: [eleven.map((when) => rivera({ ...pay, ...month(when) }))],
    });

  test('17,000.00 a month leaves 369.00 for June, and the earnings and rate stay whole', async () => {
    const result = await june();
    expect(result.of('f496', 'payRate', 'earnings', 'member', 'employer')).toEqual([
      [204000_00, 17000_00, 37_66, 70_48],
    ]);
    expect(result.totals).toMatchObject({ pensionable: '369.00', excluded: '16631.00' });
    expect((await june({ member_pretax: '1734.85' })).errors).toEqual(['CALSTRS-028']);
  });

  test('a new year starts afresh, and with no cap it warns on passing the last known one', async () => {
    expect(amounts(await june(month('2026-07')))).toEqual([[17000_00, 1734_85, 3247_00]]);
    expect(await warnings([rivera({ ...month('2026-07'), regular: '187369.00' })])).not.toContain('CALSTRS-028');
    expect(await warnings([rivera({ ...month('2026-07'), regular: '187369.01' })])).toContain('CALSTRS-028');
  });

  test('the federal cap depends on when a 2% at 60 member joined', async () => {
    const high = (member_since) => run(feed(), [rivera({ tier: '60', regular: '400000.00', member_since })]);
    expect(amounts(await high('1996-07-01'))).toEqual([[400000_00, 35362_50, 65895_00]]);
    expect(amounts(await high('1996-06-30'))).toEqual([[400000_00, 41000_00, 76400_00]]);
    expect((await high('')).errors).toEqual(['CALSTRS-028']);
  });

  test('Cash Balance pay counts toward the same cap', async () => {
    const previous = [[participant({ ...month('2025-02'), regular: '2267.00' })]];
    expect((await run(cbFeed(), [rivera({ regular: '180000.00' })], { previous })).errors).toEqual(['CALSTRS-028']);
    expect((await run(cbFeed(), [rivera({ regular: '179999.00' })], { previous })).errors).toEqual([]);
  });
});

describe('Cash Balance', () => {
  const bargained = (member, employer) =>
    run(cbFeed({}, { rates: { 'cash-balance': [{ from: '2024-07-01', member, employer }] } }), [participant()]);

  test('CALSTRS-033: 1,500.00 is on the VDF at 4% each, and on the F496 as a nonmember', async () => {
    const result = await run(cbFeed(), [participant({ member_pretax: '60.00' })]);
    expect(result.of('vdf', 'earnings', 'member', 'employer')).toEqual([[1500_00, 60_00, 60_00]]);
    expect(result.of('f496', 'memberCode', 'earnings', 'member', 'employer')).toEqual([['2', 1500_00, 0, 0]]);
    expect(result.totals.contributions).toBe('120.00');
  });

  test("CALSTRS-033: a trustee's pay is only on the VDF, and a feed files both reports", async () => {
    const result = await run(cbFeed(), [participant({ employment_type: 'trustee', pay_rate: '' })]);
    expect(result.files.map(({ name }) => name)).toEqual(['VDF_99001_2025-03-31.txt.draft']);
    for (const report of ['contributions', 'cash-balance']) {
      expect((await run(cbFeed({}, { reports: [report] }), [participant()])).errors).toEqual(['CALSTRS-033']);
    }
  });

  test('CALSTRS-030: contributions are at the bargained rates', async () => {
    expect((await bargained('5.25', '4.5')).of('vdf', 'member', 'employer')).toEqual([[78_75, 67_50]]);
    expect((await run(cbFeed(), [participant({ member_pretax: '75.00' })])).errors).toEqual(['CALSTRS-030']);
  });

  test.each([
    ['3.75', '4', 'less than 8%'],
    ['5', '3', 'employer less than 4%'],
    ['4', '5', 'less than the employer'],
    ['4.1', '4', 'steps of 0.25%'],
  ])('CALSTRS-031: %s and %s cannot be bargained', async (member, employer, why) => {
    expect((await bargained(member, employer)).findings).toContainEqual(
      expect.objectContaining({ rule: 'CALSTRS-031', severity: 'error', message: expect.stringContaining(why) }),
    );
  });

  test.each([
    [{ offersCashBalance: false }, [participant()], ['CALSTRS-032']],
    [{}, [participant({ employment_type: 'half-time' })], ['CALSTRS-032']],
    [{}, [participant(), rivera({ employment_type: 'full-time' })], ['CALSTRS-032']],
    [{ employerType: 'college' }, [participant()], ['CALSTRS-032']],
    [{ employerType: 'college' }, [participant({ adjunct: 'Y' })], []],
  ])('CALSTRS-032: eligibility, case %#', async (settings, rows, expected) => {
    expect((await run(cbFeed(settings), rows)).errors).toEqual(expected);
  });
});

describe('nonmembers', () => {
  const nonmember = (cells) => rivera({ plan: 'NONMEMBER', ...cells });

  test('CALSTRS-013: someone who worked has a line', async () => {
    expect(await warnings([rivera(), okafor({ regular: '0.00', days: '3' })])).toEqual(['CALSTRS-013']);
  });

  test('CALSTRS-029: half time, or a lasting job at a college, makes a member at once', async () => {
    expect(await warnings([nonmember({ employment_type: 'half-time' })])).toEqual(['CALSTRS-029']);
    expect(await warnings([nonmember({ employment_type: 'part-time' })])).toEqual([]);
    expect(await warnings([nonmember({})], { employerType: 'college' })).toEqual(['CALSTRS-029']);
  });

  test.each([
    ['hourly', 'hours', ['59', '59'], false],
    ['hourly', 'hours', ['60', '1'], true],
    ['daily', 'days', ['9', '9'], false],
    ['daily', 'days', ['1', '10'], true],
    ['substitute', 'days', ['50', '49'], false],
    ['substitute', 'days', ['50', '50'], true],
  ])('CALSTRS-029: %s, after %s of %j', async (employment_type, column, worked, member) => {
    const row = (when, amount) => nonmember({ employment_type, ...month(when), [column]: amount });
    const march = (settings) =>
      run(feed(settings), [row('2025-03', '70')], {
        previous: [[row('2025-01', worked[0]), row('2025-02', worked[1])]],
      });
    expect((await march({})).warnings).toEqual(member ? ['CALSTRS-029'] : []);
    expect((await march({ offersCashBalance: true })).warnings).toEqual([]);
  });
});

describe('working retirees', () => {
  const retiree = (cells = {}) => rivera({ plan: 'RETIRED-DB', tier: '', retirement_date: '2019-01-01', ...cells });

  test("CALSTRS-040: the job aid's substitute", async () => {
    const work = { pay_rate: '180.00', pay_basis: 'daily', full_time_days: '175', days: '5', regular: '900.00' };
    const result = await run(feed(), [retiree({ ...month('2020-08'), ...work })]);
    const fields = ['memberCode', 'assignmentCode', 'payRate', 'payCode', 'earnings', 'contributionCode'];
    expect(result.of('f496', ...fields, 'serviceStart', 'serviceEnd')).toEqual([
      ['2', '61', 31500_00, '0', 900_00, '0', '2020-08-01', '2020-08-31'],
    ]);
    // The earnings limit of that year is not known.
    expect(result.warnings).toEqual(['CALSTRS-018']);
    expect(await errors([retiree({ employer_contribution: '1.00' })])).toEqual(['CALSTRS-040']);
  });

  test('earnings are all cash and what the employer defers, but not union office or trusteeship', async () => {
    const others = ['union-officer', 'trustee'].map((employment_type) => retiree({ employment_type }));
    const wide = retiree({ bonus: '100.00', allowance: '20.00', retiree_benefits: '3.00' });
    expect(amounts(await run(feed(), [wide, ...others]))).toEqual([[8123_00, 0, 0]]);
  });

  test('CALSTRS-043: 22,000 and 32,000 are 7,549 over the limit of 2019-20, and are still reported', async () => {
    const second = (regular, plan = 'RETIRED-DB') =>
      run(feed(), [retiree({ ...month('2020-03'), plan, regular })], {
        previous: [[retiree({ ...month('2019-10'), plan, regular: '22000.00' })]],
      });
    const over = await second('32000.00');
    expect([amounts(over), over.warnings]).toEqual([[[32000_00, 0, 0]], ['CALSTRS-043']]);
    expect((await second('24451.00')).warnings).toEqual([]);
    expect((await second('24451.01')).warnings).toEqual(['CALSTRS-043']);
    expect((await second('32000.00', 'RETIRED-CB')).warnings).toEqual([]);
  });

  test.each([
    [{ retirement_date: '2024-09-02' }, ['CALSTRS-042']],
    [{ retirement_date: '2024-09-01' }, []],
    [{ retirement_date: '2025-01-01', separation_exempt: 'Y' }, []],
    [{ retirement_date: '' }, ['CALSTRS-042']],
    [{ comparable_min: '96000.01' }, ['CALSTRS-044']],
    [{ comparable_max: '95999.99' }, ['CALSTRS-044']],
    [{ comparable_min: '96000.00', comparable_max: '96000.00' }, []],
    [{ regular: '0.00', days: '2' }, ['CALSTRS-044']],
    [{ retirement_incentive: 'Y', retirement_date: '2020-03-02' }, ['CALSTRS-045']],
    [{ retirement_incentive: 'Y', retirement_date: '2020-03-01' }, []],
  ])('%j warns of %j', async (cells, expected) => {
    expect(await warnings([retiree(cells), okafor()])).toEqual(expected);
  });
});

describe('due dates', () => {
  test('for April 2026', () => {
    expect(monthlyDates('2026-04')).toEqual({
      payment: '2026-05-07',
      balance: '2026-05-21',
      report: '2026-05-30',
      delinquent: '2026-06-14',
    });
    expect(cashBalanceDue('2026-05-08', [{ period_end: '2026-04-30' }])).toBe('2026-05-14');
    expect(monthlyDates('2026-01').report).toBe('2026-03-02');
  });

  test.each([
    ['contributions', '2025-03', '2025-04-02', 'The money is due on 2025-04-07'],
    ['contributions', '2025-03', '2025-04-30', undefined],
    ['contributions', '2025-03', '2025-05-01', 'due on 2025-04-30, and is delinquent from 2025-05-15'],
    ['cash-balance', '2025-03-31', '2025-04-14', undefined],
    ['cash-balance', '2025-03-31', '2025-04-15', 'due on 2025-04-14'],
  ])('CALSTRS-016: %s for %s, sent on %s', async (report, period, today, says) => {
    const { findings } = await hub()(cbFeed(), report, period, [participant()], { stage: 'sending', today });
    const said = findings.find(({ rule }) => rule === 'CALSTRS-016')?.message;
    expect(said).toEqual(says && expect.stringContaining(says));
  });
});
