import { buildRows } from '../../../test/support/build';
import { dana, feedFor, FIRST, paid } from '../../../test/support/mn-pera';
import { prepareToSend, rulesOf } from '../../../test/support/prepare';
import { inspectFile } from '../../reports/inspect';
import { layoutsOf } from '../registry';
import { connector } from '.';

const feed = (settings, more) => feedFor(['salary-deduction'], settings, more);
const omar = (cells) => dana({ ssn: '900700002', first_name: 'Omar', ...cells });
const inspect = (bytes) => inspectFile('test.sdr', bytes, connector, layoutsOf(connector));
const warnings = (result) => result.warnings.filter((rule) => rule !== 'LAYOUT-009');

const details = ({ files }) =>
  files
    .flatMap(({ bytes }) => inspect(bytes).records)
    .filter(({ type }) => type === 'detail')
    .map(({ values: v }) => [v.payType, v.begin, v.adjustment, v.earnings, v.member, v.employer, v.additional]);

test('2,000.00 in the Coordinated plan', async () => {
  const result = await buildRows(feed(), [dana()]);
  const [header, summary] = result.lines['PERAC12345609152025.sdr.draft'];
  expect([header.slice(0, 8), header.slice(16, 31), header.length]).toEqual(['30123456', '+00000000028000', 200]);
  expect(summary.slice(0, 23)).toBe('3112345602+000000028000');
  expect(details(result)).toEqual([['01', '2025-08-25', 'N', 2000_00, 130_00, 130_00, 20_00]]);
  expect(result.reports[0].dueDate).toBe('2025-09-29');
});

test.each([
  ['03', '2018-12-28', 216_00, 324_00, []],
  ['03', '2019-01-11', 226_00, 339_00, []],
  ['03', '2020-01-10', 236_00, 354_00, []],
  ['03', '2026-01-09', 236_00, 354_00, ['MNPERA-021', 'MNPERA-021']],
  ['11', '2025-06-30', 116_60, 175_00, []],
  ['11', '2025-07-01', 136_60, 205_00, []],
])('plan %s takes the rates of the pay date %s', async (plan, date, member, employer, found) => {
  const result = await buildRows(feed(), [dana({ plan, ...paid('2018-12-01', '2018-12-14', date) })]);
  expect([details(result)[0].slice(4), warnings(result)]).toEqual([[member, employer, 0], found]);
});

test('each pay type has a line, and the lines add up to what was withheld', async () => {
  const pay = { overtime: '100.00', comp_payout: '200.00', retro: '400.00', severance: '900.00' };
  const earned = { earned_start: '2025-07-01', earned_end: '2025-07-31' };
  const row = dana({ ...pay, ...earned, member_pretax: '175.50', employer_contribution: '202.50' });
  const result = await buildRows(feed({ earnings: { severance: 'excluded' } }), [row]);
  expect(details(result)).toEqual([
    ['01', '2025-08-25', 'N', 2100_00, 136_50, 136_50, 21_00],
    ['02', '2025-07-01', 'N', 200_00, 13_00, 13_00, 2_00],
    ['05', '2025-07-01', 'N', 400_00, 26_00, 26_00, 4_00],
  ]);
  expect([result.totals.excluded, warnings(result)]).toEqual(['900.00', []]);
});

describe('corrections', () => {
  const MAY = paid('2024-05-01', '2024-05-31', '2024-05-31');
  const AUGUST = paid('2024-08-01', '2024-08-31', '2024-08-31');

  test("May's pay is adjusted by one line in August's file", async () => {
    const rows = [dana({ ...MAY, regular: '1900.00' }), dana(AUGUST)];
    expect(details(await buildRows(feed(), rows, { previous: [[dana(MAY)]] }))).toEqual([
      ['01', '2024-05-01', 'Y', -100_00, -6_50, -6_50, -1_00],
      ['01', '2024-08-01', 'N', 2000_00, 130_00, 130_00, 20_00],
    ]);
  });

  test('a void can leave a plan with a negative total', async () => {
    const rows = [dana({ ...MAY, pay_date: '2024-08-31', regular: '-2000.00' }), omar({ ...AUGUST, plan: '03' })];
    const { lines } = await buildRows(feed(), rows, { previous: [[dana(MAY)]] });
    const totals = Object.values(lines)[0].flatMap((line) => (line.startsWith('31') ? line.slice(8, 23) : []));
    expect(totals).toEqual(['02-000000028000', '03+000000059000']);
  });

  test('MNPERA-019: a DCP plan has no adjustment and no negative line in the file', async () => {
    const own = feed({}, { rates: { contribution: [{ plan: '16', from: '2024-01-01', member: '2', employer: '2' }] } });
    const official = (cells) => dana({ plan: '16', ...MAY, ...cells });
    const result = await buildRows(own, [official({ regular: '1900.00' })], { previous: [[official()]] });
    expect([result.files, result.reports[0].postings[0].apart]).toEqual([[], expect.stringContaining('DCP')]);
    expect((await buildRows(own, [official({ regular: '-10.00' })])).errors).toEqual(['MNPERA-019']);
  });
});

describe('rules', () => {
  test.each([
    ['125.00', '', []],
    ['125.01', '', ['MNPERA-013']],
    ['125.01', '301', ['MNPERA-013']],
    ['125.01', '106', []],
  ])('MNPERA-013: 300.00 and then %s in a month, with the exclusion "%s"', async (regular, exclusion_code, found) => {
    const casual = (cells) => omar({ plan: 'NONE', exclusion_code, ...cells });
    const previous = [[dana(FIRST), casual({ ...FIRST, regular: '300.00' })]];
    const result = await buildRows(feed(), [dana(), casual({ regular })], { previous });
    expect([warnings(result), details(result).length]).toEqual([found, 1]);
  });

  test('MNPERA-014 to MNPERA-017: a file that was edited no longer adds up', async () => {
    const { lines } = await buildRows(feed(), [dana(), omar({ plan: '03' })]);
    const [file] = Object.values(lines);
    const found = (edited) => inspect(Buffer.from(edited.join('\n'))).findings.map((f) => `${f.rule} ${f.column}`);
    expect(found(file)).toEqual([]);
    expect(found(file.slice(1))).toEqual(['MNPERA-014 undefined']);
    expect(found(file.toSpliced(3, 1))).toContain('MNPERA-015 Number of Plans');
    expect(found(file.slice(0, -1))).toEqual(
      expect.arrayContaining(['MNPERA-016 Plan Total', 'MNPERA-016 Contribution Total']),
    );
  });

  test('MNPERA-020 warns until the enrollment has gone', async () => {
    const both = feedFor(['demographic', 'salary-deduction']);
    expect(rulesOf(await prepareToSend(both, [dana()], '2025-09-15', '2025-09-16'))).toContain('MNPERA-020');
    expect(warnings(await buildRows(both, [dana()]))).toEqual([]);
  });

  test('MNPERA-021: what was withheld is sent, with a warning if the rate gives another amount', async () => {
    const result = await buildRows(feed(), [dana({ member_pretax: '120.00' })]);
    expect([details(result)[0][4], warnings(result)]).toEqual([120_00, ['MNPERA-021']]);
  });

  test('MNPERA-021: a rate that is not known holds only what must be calculated', async () => {
    expect((await buildRows(feed(), [dana({ plan: '07', member_pretax: '1.00' })])).errors).toEqual(['MNPERA-021']);
    const result = await buildRows(feed(), [dana({ plan: '99', member_pretax: '0', employer_contribution: '0' })]);
    expect(details(result)).toEqual([['01', '2025-08-25', 'N', 2000_00, 0, 0, 0]]);
  });

  test.each([
    ['MNPERA-002', { plan: 'NONE', member_pretax: '130.00' }],
    ['MNPERA-022', { stipend: '50.00' }],
    ['MNPERA-022', { retro: '50.00' }],
    ['MNPERA-022', { period_end: '2025-08-01' }],
  ])('%s holds %j', async (rule, cells) => {
    expect((await buildRows(feed(), [dana(cells)])).errors).toEqual([rule]);
  });

  test('MNPERA-023', async () => {
    expect(warnings(await buildRows(feed(), [dana({ grievance: '100.00' })]))).toEqual(['MNPERA-023']);
  });

  test('MNPERA-024', async () => {
    const on = async (today) => rulesOf(await prepareToSend(feed(), [dana()], '2025-09-15', today));
    expect(await on('2025-09-29')).not.toContain('MNPERA-024');
    expect(await on('2025-09-30')).toContain('MNPERA-024');
  });
});
