import { fold } from '../mapping';

// Header names seen in vendors' reports and public payroll files. Reports are configurable, so they are only hints.
// Of earnings, only base pay and overtime are here: what any other is decides whether it is pensionable.
const HINTS = {
  employer_id: 'Co Code|Company Code|CO.|Client ID|Company ID|COMPANY',
  employee_id:
    'File #|FILE#|File Number|File Number (Pay Statements)|Associate ID|Worker ID|EMPLID|prem_emp|INTERNAL ID|Employee Number|Emp ID|Emp No',
  ssn: 'Tax ID (SSN)|Tax ID|Social Security Number|Soc Sec No|National_ID|prem_ssn|Employee SSN|SS #|Social Security #',
  full_name: 'Name|Employee Name|Payroll Name|Employee',
  first_name: 'Legal First Name|prem_fname|First',
  middle_name: 'Legal Middle Name|MIDDLE INITIAL|MI',
  last_name: 'Legal Last Name|Last Name and Suffix|prem_lname|Last|Surname',
  birth_date: 'Date of Birth|DOB|prem_dob',
  sex: 'Gender|Gender (Self-ID)|prem_gender',
  address_1: 'Primary Address: Address Line 1|Address Line 1|prad_addr1',
  address_2: 'Primary Address: Address Line 2|Address Line 2|prad_addr2',
  city: 'Primary Address: City|prad_city',
  state: 'Primary Address: State / Territory Code|prad_state',
  zip: 'Legal / Preferred Address: Zip / Postal Code|Postal Code|POSTAL|Zip Code|prad_zip',
  phone: 'Phone Number|Telephone',
  email: 'Work Contact: Work Email|prem_email|Email Address',
  plan: 'Ret Plan|Retirement Plan|Pension Plan|Plan Code',
  position: 'Job Title|Job Title Description|TITLE|Job|prem_p_jclass',
  employment_type: 'Employee Type|Worker Type',
  pay_basis: 'Rate Type|Pay Rate Type',
  hire_date: 'Hire/Rehire Date|Date of Hire|Date Hired|Latest Hire|HIRE_DT|prem_hire',
  termination_date: 'Term Date|prem_term_date',
  pay_rate: 'Regular Rate Paid|Regular Pay Rate Amount|Regular (Rate)',
  period_start: 'Pay Period Start|Period Begin|Period Beginning|Period Start Date',
  period_end: 'Pay Period End|Period Ending|Period End Date|PAY_END_DT',
  pay_date: 'Check Date|CHECK_DT|Pay day|Payment Date',
  earned_start: 'EARNS_BEGIN_DT',
  earned_end: 'EARNS_END_DT',
  hours: 'Hours - total|Total Hours|Reg Hours|Regular Hours|Regular (Hours)',
  regular:
    'Reg Earn|Reg Earnings|Regular Earnings|Regular Earnings Total|Regular (Amount)|Regular Pay|Base Pay|Gross pay - Regular|Gross pay - Regular Pay|Base Earnings',
  overtime:
    'O/T Earnings|OT Earn|Overtime Earnings|Overtime Earnings Total|Overtime (Amount)|Overtime Pay|Gross pay - Overtime|Gross pay - Overtime Pay',
  gross: 'Gross Pay|Gross Earnings|Gross pay - total|TOTAL_GROSS|TOTAL EARNINGS|Total Earn|Total Pay',
};

const SHORT_FORMS = {
  employee: 'emp|empl|ee',
  employment: 'employ',
  id: '#|no|nbr|num|number',
  regular: 'reg',
  overtime: 'ot|ovt',
  earnings: 'earn|earning|wages|wage',
  amount: 'amt',
  hours: 'hrs',
  date: 'dt',
  start: 'begin|beg|beginning',
  end: 'ending',
  check: 'chk',
  termination: 'term',
  retirement: 'ret',
  address: 'addr',
};

const IN_FULL = new Map(
  Object.entries(SHORT_FORMS).flatMap(([word, forms]) => forms.split('|').map((form) => [form, word] as const)),
);

/** One spelling for "Emp #", "EmpNo" and "Employee Number". */
function spelledOut(header: string): string {
  const words = header
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\bo\/t\b/, 'ot')
    .match(/[a-z]+|\d+|[#%]/g);
  return (words ?? []).map((word) => IN_FULL.get(word) ?? word).join('');
}

const NAMES = Object.entries(HINTS).flatMap(([column, names]) =>
  [...names.split('|'), column].map((name, rank) => ({ name, column, rank })),
);
const EXACT = new Map(NAMES.map(({ name, ...hint }) => [fold(name), hint]));
const LOOSE = new Map(NAMES.map(({ name, column, rank }) => [spelledOut(name), { column, rank: rank + 50 }]));

/** Where a file has several names for one column, the lowest rank is the best. */
export const hintFor = (header: string): { column: string; rank: number } | undefined =>
  EXACT.get(fold(header)) ?? LOOSE.get(spelledOut(header));

/** A header that speaks of money, for a column whose amounts happen to have no cents. */
export const soundsLikeMoney = (header: string): boolean =>
  /earnings|amount|pay$|salary|bonus|stipend|allowance|longevity|retro|severance|contrib|deduct|pension$/.test(
    spelledOut(header),
  );

/** Amounts that no retirement system asks for: taxes, net pay, subtotals, rates and hours. */
export const isBesideThePoint = (header: string): boolean =>
  /\btax(es)?\b(?!.*(pension|retire))|^(federal|social security|medicare)\b|\bnet\b|check amount|\bcost\b|adjusted gross| - total$|\((rate|hours)\)|^hours - /i.test(
    header,
  ) && !/(pre|after|post)[ -]?tax(?!.* - total$)/i.test(header);

/** The column or columns that hold a code, and the one that holds its amount. */
export const CODE_PAIRS: [codes: string[], amount: string][] = [
  [['PAY TYPE'], 'PAY'],
  [['Pay Component'], 'Amount'],
  [['Withholding-Deduction Name'], 'Withholding-Deduction Amt'],
  [['ERNCD'], 'OTH_EARNS'],
  [['DEDCD', 'DED_CLASS'], 'DED_CUR'],
  [['Code'], 'Amount'],
];

/** A label above the table whose value belongs to every row below it. */
export const TITLES = { period: /^(pay period|.*payroll period)$/i, payDate: /^(pay day|pay date|check date):?$/i };
