import ExcelJS from 'exceljs';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { mapExtract } from '../../src/reports/read-pay';
import { feedOf, TODAY } from './build';

/** Maps one file. Each row comes without its source, and each finding also as `RULE row column`. */
export async function map(content, mapping = {}, { name = 'extract.csv', files, employer } = {}) {
  const feed = feedOf(
    { connector: 'ndpers', employer: { id: '019200', name: 'Prairie', ...employer }, mapping },
    files,
  );
  const { rows, counts, findings, unreadable } = await mapExtract(feed, extractFromBytes(name, content), {
    today: TODAY,
  });
  const skipped = Object.values(counts.skipped).reduce((a, b) => a + b, 0);
  expect(counts.used + counts.held + skipped).toBe(counts.read);
  const cells = (row) =>
    Object.fromEntries(Object.entries(row).filter(([key]) => !['source', 'row', 'findings', 'unread'].includes(key)));
  const found = findings.map(({ rule, row, column }) => [rule, row, column].filter(Boolean).join(' '));
  return { rows: rows.map(cells), counts, findings, found, unreadable };
}

/** An .xlsx file with a sheet for each list of rows. */
export async function workbook(sheets, { date1904 = false } = {}) {
  const book = new ExcelJS.Workbook();
  book.properties.date1904 = date1904;
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  return Buffer.from(await book.xlsx.writeBuffer());
}

// Invented people, in the shapes of vendors' reports.

export const GUSTO = `Payroll Journal Report
Prairie School District
1 Main St,Prairie,ND

Last Name,First Name,Regular (Amount),Gross Earnings
Berg,Anna,4000.00,4100.00

Employee Earnings
Regular
Pay period, 09/01/2024 - 09/15/2024
Pay day, 09/20/2024
Last Name,First Name,Regular (Hours),Regular (Amount),Bonus,Gross Earnings,NDPERS (Employee Deduction),Employee Taxes,Net Pay
Berg,Anna,80.00,2000.00,100.00,2100.00,60.00,300.00,1740.00
Payroll Totals,,80.00,2000.00,100.00,2100.00,60.00,300.00,1740.00

Off-Cycle
Pay period, 09/16/2024 - 09/30/2024
Pay day, 10/04/2024
Last Name,First Name,Regular (Amount),Regular (Hours),Bonus,Gross Earnings,NDPERS (Employee Deduction),Employee Taxes,Net Pay
Berg,Anna,2000.00,80.00,0.00,2000.00,60.00,290.00,1650.00
Payroll Totals,,2000.00,80.00,0.00,2000.00,60.00,290.00,1650.00
`;

export const ADP = `Co Code,File #,Tax ID (SSN),Payroll Name,Ret Plan,Pay Date,Reg Earnings,O/T Earnings,Earnings 3 Code,Earnings 3 Amount,Earnings 4 Code,Earnings 4 Amount
X1Z,417,900-10-0001,"Berg, Anna M",P1,09/30/2024,"$4,000.00",$310.00,H,$250.00,B,$75.00
X1Z,001002,900-10-0002,"Olson Jr., Erik",MN20,09/30/2024,"$3,333.33",,,,H,($10.00)
`;

export const QUICKBOOKS = [
  ['Prairie School District'],
  ['Payroll details'],
  [],
  ['From Sep 01, 2024 to Sep 30, 2024'],
  [
    'Name',
    'Pay date',
    'Time period',
    'Gross pay - total',
    'Gross pay - Regular',
    'Pretax deductions - total',
    'Pretax deductions - Pension',
    'Net pay',
  ],
  ['*Berg, Anna', '09/30/2024', '09/01/2024 - 09/30/2024', 4250.1, 4250.1, -127.5, -127.5, 3300.25],
  ['Olson, Erik', '09/30/2024', '09/01/2024 - 09/30/2024', 100.5, 100.5, -3.02, -3.02, 80.25],
  ['Olson, Erik', '09/30/2024', '09/01/2024 - 09/30/2024', -100.5, -100.5, 3.02, 3.02, -80.25],
  ['Total', '', '', 4250.1, 4250.1, -127.5, -127.5, 3300.25],
];
