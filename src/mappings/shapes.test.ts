import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { ADP, GUSTO, map, QUICKBOOKS, workbook } from '../../test/support/mapping';

test('wide: several columns add up to one, and money with no mapping warns until it is mapped or ignored', async () => {
  const text = ' Tax ID ,REG_EARN,Holiday,Detail,Total\n900100001,100.00,20.50,7.00,127.50\n';
  const columns = { ssn: 'tax id', regular: ['Reg Earn', 'HOLIDAY'], gross: 'Total' };
  expect(await map(text, { columns })).toMatchObject({
    rows: [{ ssn: '900100001', regular: 12050, gross: 12750 }],
    found: ['EXTRACT-004 2 Detail', 'EXTRACT-005 2 Total'],
  });
  expect((await map(text, { columns, amounts: { Detail: 'other' } })).found).toEqual([]);
  expect((await map(text, { columns: { ...columns, gross: undefined }, ignore: ['detail', 'Total'] })).found).toEqual(
    [],
  );
});

test('long: codes match in any case, may repeat, and one with money and no mapping is an error', async () => {
  const text =
    'ssn,PAY TYPE,PAY\n900100001,Regular Pay,"$1,000.00"\n900100001,regular pay,$-50.00\n900100001,Dues,9.00\n900100001,Unknown,0.00\n900100001,Special Duty,5.00\n';
  const { rows, found, counts } = await map(text, {
    codes: { column: 'PAY TYPE', amount: 'PAY', values: { 'Regular Pay': 'regular', Dues: 'ignore' } },
  });
  expect([rows.map(({ regular }) => regular), found, counts.held]).toEqual([
    [100000, -5000, undefined, undefined, undefined],
    ['EXTRACT-004 6 PAY TYPE'],
    1,
  ]);
});

test("long, by code and class together, as PeopleSoft's deductions are", async () => {
  const codes = {
    column: ['DEDCD', 'DED_CLASS'],
    amount: 'DED_CUR',
    values: { 'RET/B': 'member_pretax', 'RET/N': 'employer_contribution' },
  };
  const { rows } = await map('SSN,DEDCD,DED_CLASS,DED_CUR\n900100001,RET,B,30.00\n900100001,RET,N,81.20\n', { codes });
  expect(rows).toMatchObject([{ member_pretax: 3000 }, { employer_contribution: 8120 }]);
});

test('code and amount pairs, with an id that lost its zeros', async () => {
  const { rows, found } = await map(ADP, {
    columns: {
      employee_id: { column: 'File #', length: 6 },
      ssn: 'Tax ID (SSN)',
      full_name: 'Payroll Name',
      regular: 'Reg Earnings',
      overtime: 'O/T Earnings',
    },
    codes: {
      pairs: [3, 4].map((n) => ({ column: `Earnings ${n} Code`, amount: `Earnings ${n} Amount` })),
      values: { H: 'regular', B: 'bonus' },
    },
  });
  expect(rows).toMatchObject([
    { employee_id: '000417', last_name: 'Berg', middle_name: 'M', regular: 425000, overtime: 31000, bonus: 7500 },
    { employee_id: '001002', last_name: 'Olson', suffix: 'Jr', regular: 332333 },
  ]);
  expect(found).toEqual(['EXTRACT-007 2 File #']);
});

describe('a people file joined to a pay file, in a zip', () => {
  const zip = (people, pay) => zipSync({ 'export/pay.csv': strToU8(pay), 'export/census.csv': strToU8(people) });

  test('by id, with rows that have no partner reported', async () => {
    const bytes = zip(
      'employee_id,ssn,last_name\n0007,900100001,Berg\n8,900100002,Olson\n',
      'employee_id,regular\n7,10.00\n9,20.00\n',
    );
    const { rows, findings } = await map(
      bytes,
      { people: { match: 'census*', on: 'employee_id' } },
      { name: 'export.zip' },
    );
    expect(rows[0]).toEqual({ employee_id: '7', ssn: '900100001', last_name: 'Berg', regular: 1000 });
    expect(findings.map(({ rule, severity, file, row }) => [rule, severity, file.split('/').at(-1), row])).toEqual([
      ['EXTRACT-008', 'warning', 'census.csv', 3],
      ['EXTRACT-008', 'error', 'pay.csv', 3],
    ]);
  });

  test('by name, where a name that two people share matches neither', async () => {
    const people = 'ssn,full_name\n900100001,"Berg, Anna"\n900100002,"Olson, Erik"\n900100003,"Olson, Erik"\n';
    const { rows, counts } = await map(
      zip(people, 'first_name,last_name,regular\nAnna,BERG,10.00\nErik,Olson,20.00\n'),
      { people: { match: 'census*', on: 'name' } },
    );
    expect([rows.map(({ ssn }) => ssn), counts.held]).toEqual([['900100001', undefined], 1]);
  });
});

test('a sectioned report: dates come down from above, columns may move, and its summary is not counted twice', async () => {
  const { rows, found, counts } = await map(GUSTO, {
    startAfter: 'Employee Earnings',
    columns: {
      ...{
        period_start: { title: 'Pay period', part: 'first' },
        period_end: { title: 'Pay period', part: 'last' },
        pay_date: { title: 'Pay day' },
      },
      ...{
        regular: 'Regular (Amount)',
        hours: 'Regular (Hours)',
        gross: 'Gross Earnings',
        member_pretax: 'NDPERS (Employee Deduction)',
      },
    },
    ignore: ['Employee Taxes', 'Net Pay'],
  });
  expect(rows).toMatchObject([
    {
      period_start: '2024-09-01',
      period_end: '2024-09-15',
      pay_date: '2024-09-20',
      regular: 200000,
      hours: 8000,
      bonus: 10000,
    },
    {
      period_start: '2024-09-16',
      period_end: '2024-09-30',
      pay_date: '2024-10-04',
      regular: 200000,
      hours: 8000,
      bonus: 0,
    },
  ]);
  expect([found, counts.skipped.total]).toEqual([[], 2]);
});

test('a workbook with title rows, two dates in a cell, and deductions whose sign is flipped even on a void', async () => {
  const period = (part) => ({ column: 'Time period', part });
  const columns = {
    full_name: 'Name',
    period_start: period('first'),
    period_end: period('last'),
    regular: 'Gross pay - Regular',
    gross: 'Gross pay - total',
  };
  const mapping = {
    columns: { ...columns, member_pretax: { column: 'Pretax deductions - Pension', negate: true } },
    ignore: ['Pretax deductions - total', 'Net pay'],
  };
  const { rows, found } = await map(await workbook({ Notes: [['Nothing here']], Report: QUICKBOOKS }), mapping, {
    name: 'details.xlsx',
  });
  expect(
    rows.map(({ last_name, regular, member_pretax, period_end }) => [last_name, regular, member_pretax, period_end]),
  ).toEqual([
    ['Berg', 425010, 12750, '2024-09-30'],
    ['Olson', 10050, 302, '2024-09-30'],
    ['Olson', -10050, -302, '2024-09-30'],
  ]);
  expect(found).toEqual([]);
});

test.each([false, true])(
  'a workbook keeps dates, drops binary noise, and never reads an error as zero (1904 dates: %s)',
  async (date1904) => {
    const rows = [
      ['ssn', 'pay_date', 'regular', 'overtime'],
      [12345001, new Date('2024-06-03'), 20865.599999999999, 0.1 + 0.2],
      ['900100002', 45446, { error: '#N/A' }],
      ['900100003', '2024-06-03', { formula: 'A1+1' }],
    ];
    const read = await map(await workbook({ Pay: rows }, { date1904 }), {}, { name: 'pay.xlsx' });
    expect(read.rows[0]).toEqual({ ssn: '012345001', pay_date: '2024-06-03', regular: 2086560, overtime: 30 });
    expect(read.found).toEqual(['EXTRACT-007 2 ssn', 'EXTRACT-001 3 regular', 'EXTRACT-001 4 regular']);
  },
);

test('transposed: people are the columns, and the total column is only checked', async () => {
  const text =
    'Summary by employee\nItem,Total,Berg Anna M,Olson Erik\nRegular,30.00,10.00,20.00\nOvertime,6.00,5.00,0.00\n';
  const { rows, found } = await map(text, {
    transposed: true,
    nameOrder: 'last-first',
    columns: { full_name: 'Item' },
  });
  expect(rows).toMatchObject([
    { last_name: 'Berg', first_name: 'Anna', regular: 1000 },
    { last_name: 'Olson', regular: 2000 },
  ]);
  expect(found).toEqual([expect.stringMatching(/^EXTRACT-006 .* Overtime$/)]);
});

test('an XML change feed: changes apply in order, whatever the prefix, and deleted elements are skipped', async () => {
  const xml = `<?xml version="1.0"?>
    <w:Workers_Effective_Stack xmlns:w="urn:com.workday/peci">
      <w:Summary><w:Pay_Period_End>2024-09-30</w:Pay_Period_End></w:Summary>
      <w:Worker><w:Worker_Summary><w:Employee_ID>007</w:Employee_ID></w:Worker_Summary>
        <w:Effective_Change w:Sequence="0">
          <w:Personal><w:Last_Name>O&apos;Hara &amp; Berg</w:Last_Name></w:Personal>
          <w:Address><w:Usage_Type>WORK</w:Usage_Type><w:City>Bismarck</w:City></w:Address>
          <w:Address><w:Usage_Type>HOME</w:Usage_Type><w:City>Minot</w:City></w:Address>
        </w:Effective_Change>
        <w:Effective_Change w:Sequence="1">
          <w:Address w:isDeleted="1"><w:Usage_Type>HOME</w:Usage_Type><w:City>Minot</w:City></w:Address>
          <w:Address w:isAdded="1"><w:Usage_Type>HOME</w:Usage_Type><w:City>Fargo</w:City></w:Address>
        </w:Effective_Change>
      </w:Worker>
    </w:Workers_Effective_Stack>`;
  const columns = {
    ...{
      employee_id: '../Worker_Summary/Employee_ID',
      last_name: 'Personal/Last_Name',
      city: 'Address[Usage_Type=HOME]/City',
    },
    period_end: '/Workers_Effective_Stack/Summary/Pay_Period_End',
  };
  const same = { employee_id: '007', last_name: "O'Hara & Berg", period_end: '2024-09-30' };
  const { rows } = await map(
    xml,
    { xml: { record: 'Worker/Effective_Change', changes: true }, columns },
    { name: 'peci.xml' },
  );
  expect(rows).toEqual([
    { ...same, city: 'Minot' },
    { ...same, city: 'Fargo' },
  ]);
});

test('XML in the standard names needs no mapping, and keeps zeros', async () => {
  const xml =
    '<Payroll><Row ssn="012345001"><regular>1500.10</regular></Row><Row ssn="900100002"><regular>2.00</regular></Row></Payroll>';
  expect((await map(xml)).rows).toEqual([
    { ssn: '012345001', regular: 150010 },
    { ssn: '900100002', regular: 200 },
  ]);
});

test('fixed width, by a layout with implied decimals and an overpunched sign', async () => {
  const fields = [
    { name: 'ssn', type: 'digits', length: 9 },
    { name: 'last_name', length: 8 },
    { name: 'pay_date', type: 'date', format: 'MMDDYYYY', length: 8 },
    { name: 'regular', type: 'money', sign: 'overpunch', length: 7 },
  ];
  const layout = JSON.stringify({
    id: 'pay',
    title: 'Pay',
    edition: '1',
    evidence: 'supplied',
    source: 'Payroll',
    format: 'fixed',
    records: [{ name: 'row', fields }],
  });
  const text = '012345001Berg    09302024042500{\r\n900100002Olson   09302024000105J\r\n';
  expect((await map(text, { layout: 'pay.yaml' }, { files: { 'pay.yaml': layout } })).rows).toEqual([
    { ssn: '012345001', last_name: 'Berg', pay_date: '2024-09-30', regular: 425000 },
    { ssn: '900100002', last_name: 'Olson', pay_date: '2024-09-30', regular: -1051 },
  ]);
});

test('no header: by position, with row 1 kept and the date from the name of a gzip', async () => {
  const mapping = {
    header: false,
    columns: { ssn: '1', full_name: '2', regular: '3', pay_date: { fileName: 'YYYYMMDD' } },
  };
  const { rows } = await map(gzipSync('900100001,"Berg,Anna",10.00\n900100002,"Olson,Erik",20.00'), mapping, {
    name: 'pay_20240930.csv.gz',
  });
  expect(rows.map(({ last_name, pay_date }) => [last_name, pay_date])).toEqual([
    ['Berg', '2024-09-30'],
    ['Olson', '2024-09-30'],
  ]);
});

test('many employers in one file: each feed takes its own, and a row that names none is held', async () => {
  const { rows, counts, found } = await map(
    'employer_id,ssn,regular\n19200,900100001,1.00\n555,900100002,2.00\n,900100003,3.00\n',
  );
  expect([rows.length, counts.skipped['other employer'], found]).toEqual([2, 1, ['EXTRACT-020 4 employer_id']]);
});
