import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { parse } from 'yaml';
import { builtInIds } from '../../src/connectors/registry';
import { SEPTEMBER } from '../support/acceptance';
import { cli, scratch } from '../support/machine';
import { ADP, GUSTO, QUICKBOOKS, workbook } from '../support/mapping';

test.each(builtInIds())('init --connector %s writes a feed that builds', async (id) => {
  const cwd = scratch();
  await cli(['init', 'new', '--connector', id], { cwd });
  const { status, json } = await cli(['build', 'new/feed.yaml', 'new/extract.csv', '--out', 'out', '--json'], { cwd });
  expect([status, json.files.length > 0]).toEqual([0, true]);
});

test("a feed's id comes from its connector and folder, and is not the example's", async () => {
  const cwd = scratch();
  for (const [folder, id] of [
    ['prairie', 'ndpers-prairie'],
    ['Peña County', 'ndpers-pena-county'],
  ]) {
    await cli(['init', folder, '--connector', 'ndpers'], { cwd });
    expect(parse(readFileSync(join(cwd, folder, 'feed.yaml'), 'utf8')).id).toBe(id);
  }
});

test('init overwrites nothing', async () => {
  const cwd = scratch({ 'extract.csv': 'mine' });
  expect(await cli(['init', '--connector', 'ndpers'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nothing was written'),
  });
});

async function suggest(name, content) {
  const cwd = scratch({ [name]: content });
  const { json } = await cli(['init', '--connector', 'ndpers', '--from', name, '--json'], { cwd });
  const text = readFileSync(join(cwd, 'feed.yaml'), 'utf8');
  return {
    ...json,
    text,
    mapping: parse(text).mapping,
    /** Maps the extract, with each blank filled in or its line removed. */
    map(answers = {}) {
      const filled = text.replace(/^ *"?(.+?)"?: (.*)TODO(.*)\n/gm, (line, key) =>
        key in answers ? line.replace('TODO', answers[key]) : '',
      );
      writeFileSync(join(cwd, 'filled.yaml'), filled);
      return cli(['map', 'filled.yaml', name, '--json'], { cwd });
    },
    unfilled: () => cli(['map', 'feed.yaml', name], { cwd }),
  };
}

test('a standard extract needs no mapping', async () => {
  expect(await suggest('a.csv', SEPTEMBER)).toMatchObject({ mapping: undefined, blanks: [] });
});

test("ADP's names are recognised; its codes are left blank, and a blank stops the feed with its line", async () => {
  const { mapping, text, map, unfilled } = await suggest('adp.csv', ADP);
  expect(mapping.columns).toMatchObject({
    ssn: 'Tax ID (SSN)',
    full_name: 'Payroll Name',
    regular: 'Reg Earnings',
    plan: { values: { MN20: 'MN20', P1: 'TODO' } },
  });
  expect([mapping.codes.values, text]).toEqual([{ B: 'TODO', H: 'TODO' }, expect.not.stringMatching(/Berg|900-10/)]);
  expect(await unfilled()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/feed\.yaml, line \d+: mapping\.codes\.values\.H: Replace TODO/),
  });
  const { json } = await map({ P1: 'MAIN', H: 'regular', B: 'other' });
  expect(json).toMatchObject({
    rows: 2,
    findings: [],
    totals: { regular: '7573.33', overtime: '310.00', other: '75.00' },
  });
});

test("Gusto's journal gets its dates from the rows above each table, and its summary is passed over", async () => {
  const { blanks, map } = await suggest('journal.csv', GUSTO);
  expect(blanks).toEqual(
    expect.arrayContaining([
      'mapping.columns.ssn',
      'mapping.amounts.NDPERS (Employee Deduction)',
      'mapping.amounts.Bonus',
    ]),
  );
  const { json } = await map({ 'NDPERS (Employee Deduction)': 'member_pretax', Bonus: 'other' });
  expect(json).toMatchObject({
    rows: 2,
    findings: [],
    totals: { regular: '4000.00', other: '100.00', member_pretax: '120.00' },
  });
});

test("QuickBooks' negative deductions are flipped", async () => {
  const { map } = await suggest('details.xlsx', await workbook({ Report: QUICKBOOKS }));
  expect((await map({ 'Pretax deductions - Pension': 'member_pretax' })).json).toMatchObject({
    rows: 3,
    findings: [],
    totals: { member_pretax: '127.50' },
  });
});

test('it never says what an earning is, beyond base pay and overtime', async () => {
  const { mapping } = await suggest(
    'long.csv',
    'SSN,PAY TYPE,PAY,Longevity Pay\n900100001,Regular Pay,10.00,1.00\n900100001,Holiday Pay,5.00,\n900100001,Overtime,2.00,\n',
  );
  expect([mapping.codes.values, mapping.amounts]).toEqual([
    { 'Regular Pay': 'regular', Overtime: 'overtime', 'Holiday Pay': 'TODO' },
    { 'Longevity Pay': 'TODO' },
  ]);
});

test('a file with no header, day-first dates or decimal commas, and a zip with a people file, are each seen for what they are', async () => {
  expect((await suggest('bare.csv', '900-10-0001,Berg,10.00\n900-10-0002,Olson,20.00\n')).mapping).toMatchObject({
    header: false,
    columns: { ssn: '1' },
    amounts: { 3: 'TODO' },
  });
  expect((await suggest('eu.csv', 'ssn;pay_date;regular\n900100001;30/09/2024;1.234,50\n')).mapping).toMatchObject({
    dateOrder: 'day-first',
    decimal: 'comma',
  });
  const zip = zipSync({
    'census_20240930.csv': strToU8('Associate ID,Tax ID (SSN),Legal Last Name\nA1,900-10-0001,Berg\n'),
    'pay.csv': strToU8('Associate ID,Check Date,Regular Earnings Total\nA1,09/30/2024,10.00\n'),
  });
  const { mapping, map } = await suggest('export.zip', zip);
  expect([mapping.people, (await map()).json.rows]).toEqual([
    expect.objectContaining({ match: 'census_*.csv', on: 'employee_id' }),
    1,
  ]);
});

test('every header is mapped, marked TODO or listed as left out', async () => {
  const { mapping, leftOut, text, unfilled } = await suggest(
    'register.csv',
    `Co Code,Emp #,Tax ID,Employee Name,Emp Type,Chk Dt,Reg Wages,OT Earnings,Base Pay,Coach Pay,Bonus,Dept,Net Pay
A1,0101,900-20-0001,"Berg, Anna",Permanent,8/31/2026,4250.00,310,1.00,100,50,12,2975.00
A1,0102,900-20-0002,"Dahl, Mia",Temporary,8/31/2026,1200.50,-,1.00,0,,14,840.35
`,
  );
  expect(mapping).toEqual({
    columns: {
      employee_id: 'Emp #',
      ssn: 'Tax ID',
      full_name: 'Employee Name',
      employment_type: 'Emp Type',
      pay_date: 'Chk Dt',
      regular: 'Base Pay',
      overtime: 'OT Earnings',
      plan: 'TODO',
    },
    amounts: { 'Reg Wages': 'TODO', 'Coach Pay': 'TODO', Bonus: 'TODO' },
    ignore: ['Net Pay'],
  });
  expect([leftOut, text]).toEqual([['Co Code', 'Dept'], expect.stringMatching(/# Left out.*\n# +Co Code\n# +Dept\n/)]);
  // Each error names a key that the file has.
  const { stderr } = await unfilled();
  for (const key of ['amounts.Coach Pay', 'columns.plan']) expect(stderr).toContain(`mapping.${key}: Replace TODO`);
});

test('a column is known by its values, whatever its header', async () => {
  const { mapping, leftOut } = await suggest(
    'a.csv',
    'ssn,pay_date,regular,Class,Group,Marital\n900100001,2024-09-30,1.00,Permanent,MAIN,M\n900100002,2024-09-30,1.00,Temporary,MN20,M\n',
  );
  expect([mapping.columns, leftOut]).toEqual([
    expect.objectContaining({ employment_type: 'Class', plan: 'Group' }),
    ['Marital'],
  ]);
});
