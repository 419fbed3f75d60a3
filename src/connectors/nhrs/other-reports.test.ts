import { buildRows, TODAY } from '../../../test/support/build';
import {
  all,
  clerk,
  feed,
  FIRST,
  HIRED,
  officer,
  raised,
  records,
  SECOND,
  SEPTEMBER,
  teacher,
} from '../../../test/support/nhrs';
import { readResponse } from '../../reports/responses';

const only = (report) => feed({}, { reports: [report] });

describe('the contract file', () => {
  const row = (salary) => `900300003,07/01/2026,06/30/2027,${salary},26,July - June`;

  test('has one row for each teacher of the month, and no heading', async () => {
    const { lines } = await buildRows(only('contracts'), [teacher(), teacher(SECOND), clerk()]);
    expect(lines).toEqual({ 'NHRS_9999_2026-10_contracts.csv': [row('52000.00')] });
  });

  test('gives a corrected contract once, at its whole salary', async () => {
    const raise = { annual_base_salary: '53000.00' };
    const rows = [teacher(SEPTEMBER, raise), teacher(raise)];
    const { lines } = await buildRows(only('contracts'), rows, { previous: [[teacher(SEPTEMBER)]] });
    expect(Object.values(lines)).toEqual([[row('53000.00')]]);
  });

  test('is held for a contract with no salary', async () => {
    expect((await buildRows(only('contracts'), [teacher({ annual_base_salary: '' })])).errors).toEqual(['NHRS-082']);
  });
});

describe('Tier Lookup', () => {
  const lookup = only('tier-lookup');
  const says = (tier) => ({ responses: [`SSN,Tier\n900-30-0001,${tier}\n`] });

  test('asks once about each member whose tier NHRS has not given', async () => {
    const rows = [clerk(), clerk(SECOND), officer(), teacher({ plan: 'NONE' })];
    expect((await buildRows(lookup, rows)).lines).toEqual({
      'NHRS_9999_2026-10_tier_lookup.txt': ['900300001', '900300002'],
    });
    expect(Object.values((await buildRows(lookup, rows, says('C'))).lines)).toEqual([['900300002']]);
    const later = await buildRows(lookup, rows, { previous: [[officer(SEPTEMBER)]] });
    expect(Object.values(later.lines)).toEqual([['900300001']]);
  });

  test.each([
    ['not found', { NewHire: '1', ReHire: '0' }],
    ['Tier B', { NewHire: '0', ReHire: '1' }],
  ])('"%s" sets the hire flags', async (tier, flags) => {
    const result = await buildRows(feed(), [clerk(HIRED, { tier: '' })], says(tier));
    expect([all(result, 'Member'), raised(result)]).toMatchObject([[flags], []]);
  });

  test("its tier wins over payroll's", async () => {
    const result = await buildRows(
      feed(),
      [officer({ ssn: '900300001', tier: 'C', sick_payout: '100.00' })],
      says('A'),
    );
    expect(records(result)).toEqual(['2544, Base Pay 2400.00, Comp Over Base Pay 100.00, 501 288.75']);
    expect(raised(result)).toEqual(['NHRS-039 warning']);
  });

  test.each([
    ['NHRS-028', 'rehire', 'NOT FOUND'],
    ['NHRS-029', 'new', 'C'],
  ])('%s warns of a %s hire that it contradicts', async (rule, hire_type, tier) => {
    expect(raised(await buildRows(feed(), [clerk(HIRED, { hire_type })], says(tier)))).toEqual([`${rule} warning`]);
  });

  async function answer(text) {
    const { files } = await buildRows(lookup, [clerk(), officer(), teacher()]);
    return readResponse(lookup, lookup.reports[0], Buffer.from(text), files, TODAY);
  }

  test('a row in doubt gives no fact, and its SSN is asked again', async () => {
    const response = await answer('900300001,A/C\n900300002,A\n900300002,B\n900300003,D\n900300007,A\n9003,A\n');
    expect(response.facts).toEqual([{ ssn: '900300001', values: { tier: 'A/C' } }]);
    expect(response.rejected.map(({ line }) => line)).toEqual([2, 3]);
    expect(response.remarks.map(({ line }) => line).sort()).toEqual([3, 4, 5, 6]);
    expect(JSON.stringify([response.remarks, response.rejected])).not.toContain('9003');
  });

  test('the PDF itself is not taken for an answer', async () => {
    expect(await answer('%PDF-1.7\n')).toMatchObject({ matches: false, remarks: [{ rule: 'NHRS-101' }] });
  });
});

describe('the retiree report', () => {
  const report = only('retirees');
  const colby = (cells = {}) => ({
    ssn: '900300005',
    plan: 'RETIREE',
    position_plan: 'X1',
    pay_date: FIRST.pay_date,
    hours: '30.5',
    regular: '660.00',
    ...cells,
  });
  const hale = (cells = {}) => colby({ ssn: '900300006', ...cells });
  const line = (ssn, hours, wages, year = '2026') => `${year}${ssn}X1        ${hours}${wages}`;

  test("adds up a calendar year's hours and all its pay", async () => {
    const result = await buildRows(report, [colby(), colby({ pay_date: '2026-01-02', bonus: '40.00' }), clerk()]);
    expect(result.lines).toEqual({ 'NHRS_9999_2026_retirees.txt.draft': [line('900300005', '006100', '00000136000')] });
    expect(result.reports[0].dueDate).toBe('2027-02-15');
  });

  test('a correction sends the whole year again, since it replaces what NHRS has', async () => {
    const options = { previous: [[colby(), hale()]], approve: true };
    const unchanged = line('900300005', '003050', '00000066000');
    expect((await buildRows(report, [colby(), hale({ hours: '40' })], options)).lines).toEqual({
      'NHRS_9999_2026_retirees_2.txt.draft': [unchanged, line('900300006', '004000', '00000066000')],
    });
    expect(Object.values((await buildRows(report, [colby()], options)).lines)).toEqual([[unchanged]]);
  });

  test('a correction to last year gets a file of its own', async () => {
    const old = { pay_date: '2025-06-06' };
    const { lines } = await buildRows(report, [colby(old), hale({ ...old, hours: '40' }), colby()], {
      previous: [[colby(old), hale(old)]],
    });
    expect(Object.values(lines).map((file) => file.map((text) => text.slice(0, 13)))).toEqual([
      ['2025900300005', '2025900300006'],
      ['2026900300005'],
    ]);
  });

  test('a year that is left with no retiree is held', async () => {
    const result = await buildRows(report, [clerk()], { previous: [[colby(), clerk()]], approve: true });
    expect(result.errors).toEqual(['NHRS-091']);
  });

  test.each([
    [{ position_plan: '' }, ['NHRS-090 error']],
    [{ hours: '' }, ['NHRS-091 error']],
    [{ regular: '0.00' }, ['NHRS-091 error']],
    [{ hours: '1352' }, []],
    [{ hours: '1352.25' }, ['NHRS-093 warning']],
    [{ hours: '1664', grandfathered: 'Y' }, []],
    [{ hours: '1665', grandfathered: 'Y' }, ['NHRS-093 warning']],
  ])('%j raises %j', async (cells, findings) => {
    expect(raised(await buildRows(report, [colby(cells)]))).toEqual(findings);
  });
});
