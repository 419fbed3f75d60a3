import { buildRows } from '../../../test/support/build';
import {
  all,
  clerk,
  feed,
  FIRST,
  HIRED,
  left,
  officer,
  paid,
  raised,
  records,
  SECOND,
  SEPTEMBER,
  teacher,
} from '../../../test/support/nhrs';
import { inspectFile } from '../../reports/inspect';
import { addDays } from '../kit';
import { connector } from '.';

const NEW = { ...HIRED, hire_type: 'new' };
const EXTRA = { pay_date: '2026-10-12', regular: '100.00' };

/** Two members with nothing wrong, so that one variance stays under 35%. */
const steady = (when) => [officer(when), officer(when, { ssn: '900300009', first_name: 'Ida' })];

const onSchedule = ({ period_start: begin, period_end: end, pay_date: payDate }, summerWages = false) => ({
  begin,
  end,
  payDate,
  summerWages,
});

test("every one of NHRS's rules is kept or listed as not checked", () => {
  const spans = [
    [1, 10],
    [20, 39],
    [50, 72],
    [80, 86],
    [90, 93],
    [100, 101],
  ];
  const ids = spans.flatMap(([from, to]) =>
    Array.from({ length: to - from + 1 }, (_, n) => `NHRS-${String(from + n).padStart(3, '0')}`),
  );
  const kept = connector.reports.flatMap(({ rules }) => rules.map(({ id }) => id));
  expect([...new Set(kept), ...Object.keys(connector.notChecked)].sort()).toEqual(ids);
});

test.each(
  [
    ['NHRS-005', [clerk()], { batches: {} }],
    ['NHRS-006', [clerk(), clerk(SECOND)], { payPeriods: [onSchedule(FIRST)] }],
    ['NHRS-021', [clerk({ birth_date: '' })]],
    ['NHRS-021', [clerk({ last_name: 'w'.repeat(26) })]],
    ['NHRS-021', [clerk({ marital_status: 'M' })]],
    ['NHRS-022', [clerk({ participation_date: '' })]],
    ['NHRS-023', [clerk({ participation_date: '2020-03-01' })]],
    ['NHRS-024', [clerk({ termination_date: '2026-10-01' })]],
    ['NHRS-024', [clerk(left('2026-10-01'), { termination_reason: 'QUIT' })]],
    ['NHRS-024', [clerk(left('2019-10-01'))]],
    ['NHRS-025', [clerk({ death_date: '2026-10-01' })]],
    ['NHRS-025', [clerk(left('2026-10-01'), { termination_reason: '4' })]],
    ['NHRS-026', [clerk({ hire_type: 'both' })]],
    ['NHRS-027', [clerk(NEW, { address_1: '' })]],
    ['NHRS-027', [clerk(NEW, { zip: 'J1H 5N4' })]],
    ['NHRS-027', [clerk(NEW, { phone: '603-155-0142' })]],
    ['NHRS-027', [clerk(NEW, { email: 'none' })]],
    ['NHRS-028', [clerk(HIRED)]],
    ['NHRS-039', [clerk({ plan: '9' })]],
    ['NHRS-039', [clerk({ tier: 'D' })]],
    ['NHRS-050', [clerk({ period_start: '' })]],
    ['NHRS-052', [clerk({ period_start: '2026-10-05' })]],
    ['NHRS-053', [clerk({ hire_date: '2026-10-05', participation_date: '2026-10-05', hire_type: 'rehire' })]],
    ['NHRS-054', [clerk({ annual_base_salary: '0.00' })]],
    [
      'NHRS-054',
      [
        clerk({
          annual_base_salary: '',
          employment_type: 'FT10',
          pay_rate: '20',
          pay_basis: 'hourly',
          weekly_hours: '35',
        }),
      ],
    ],
    ['NHRS-055', [clerk({ employment_type: '' })]],
    ['NHRS-055', [clerk({ employment_type: 'permanent' })]],
    ['NHRS-056', [teacher({ employment_type: 'FT12' })]],
    ['NHRS-057', [clerk(), clerk(SECOND, { period_start: '2026-10-04' })]],
    ['NHRS-057', [clerk({ period_start: '2026-09-20' })], {}, [clerk(SEPTEMBER)]],
    ['NHRS-058', [clerk(left('2026-09-18'), { final_pay: 'N' })]],
    ['NHRS-060', [clerk({ adjustment: 'Y' })]],
    ['NHRS-063', [clerk({ regular: '-50.00' })]],
    ['NHRS-063', [clerk({ regular: '-50.00', overtime: '200.00' })]],
    ['NHRS-063', [clerk(), clerk(EXTRA, { regular: '200.00', overtime: '-50.00' })]],
    ['NHRS-064', [clerk({ extra_duty: '100.00' })]],
    ['NHRS-068', [clerk({ member_aftertax: '98.00' })]],
    ['NHRS-068', [clerk()], { taxBasis: undefined }],
    ['NHRS-080', [teacher()], { contractPeriod: undefined }],
    ['NHRS-080', [teacher({ contract_start: '2026-08-24' })]],
    ['NHRS-081', [teacher({ contract_start: '2024-07-01' })]],
    ['NHRS-081', [teacher({ contract_start: '2027-07-01' })]],
    ['NHRS-082', [teacher({ contract_frequency: '' })]],
    ['NHRS-082', [teacher({ contract_frequency: '12' })]],
  ].map(([rule, rows, settings = {}, previous]) => [rule, rows, settings, previous]),
)('%s holds the batch (%#)', async (rule, rows, settings, previous) => {
  const result = await buildRows(feed(settings), rows, { previous: previous && [previous] });
  expect(raised(result)).toEqual([`${rule} error`]);
});

test.each(
  [
    ['NHRS-029', [clerk(NEW)], [clerk(SEPTEMBER, left('2026-09-11'))]],
    ['NHRS-030', [clerk(), officer()], [officer(SEPTEMBER)]],
    ['NHRS-033', [clerk(), clerk({ ssn: '900300008' })]],
    ['NHRS-034', [clerk({ participation_date: '2020-04-01' })], [clerk(SEPTEMBER)]],
    ['NHRS-035', [clerk(left('2026-09-04'))], [clerk(SEPTEMBER)]],
    ['NHRS-036', [officer()], [clerk(SEPTEMBER), officer(SEPTEMBER)]],
    ['NHRS-036', [officer(), clerk({ regular: '' })]],
    ['NHRS-037', [clerk()], [clerk(SEPTEMBER, left('2026-10-02'))]],
    ['NHRS-038', [teacher(), teacher({ plan: '3123' })]],
    ['NHRS-058', [clerk(left('2026-09-18')), clerk(SECOND, left('2026-09-18'))]],
    ['NHRS-059', [clerk({ final_pay: 'Y' })]],
    ['NHRS-061', [clerk(), clerk(EXTRA, { annual_base_salary: '37000.00' })]],
    ['NHRS-069', [clerk({ member_pretax: '98.02' })]],
    ['NHRS-070', [clerk(), clerk(SECOND, { annual_base_salary: '38220.01' }), ...steady(FIRST)]],
    ['NHRS-071', [clerk(), clerk(SECOND, { regular: '279.99' }), ...steady(FIRST)]],
    ['NHRS-072', [clerk(), clerk(SEPTEMBER, EXTRA)], [clerk(SEPTEMBER)]],
    ['NHRS-083', [teacher({ contract_salary: '53000.00' })]],
    ['NHRS-084', [teacher({ regular: '2001.00' }), ...steady(FIRST)]],
    ['NHRS-086', [teacher({ job_share: '17' })]],
  ].map(([rule, rows, previous]) => [rule, rows, previous]),
)('%s warns (%#)', async (rule, rows, previous) => {
  const result = await buildRows(feed(), rows, { previous: previous && [previous] });
  expect(raised(result)).toEqual([`${rule} warning`]);
});

test.each([
  ['a change of exactly 5% and 80%', [clerk(), clerk(SECOND, { annual_base_salary: '38220.00', regular: '280.00' })]],
  ['a check that makes up for another', [clerk({ member_pretax: '105.00' }), clerk(EXTRA, { member_pretax: '0.00' })]],
  [
    'a job share of two',
    [teacher({ job_share: '17' }), teacher({ ssn: '900300008', first_name: 'Ida', job_share: '17' })],
  ],
  ['a Canadian address', [clerk(NEW, { country: '107', state: '', zip: 'J1H 5N4' })]],
])('%s raises nothing', async (_, rows) => {
  expect(raised(await buildRows(feed(), rows))).toEqual([]);
});

test('a general raise may get the whole batch refused, unless the limit is set higher', async () => {
  const rows = [clerk(), clerk(SECOND, { annual_base_salary: '40000.00' }), officer()];
  expect(raised(await buildRows(feed(), rows))).toEqual(['NHRS-009 warning', 'NHRS-070 warning']);
  expect(raised(await buildRows(feed({ annualBaseVariance: '10' }), rows))).toEqual([]);
});

test('10-month staff are not missed in a month of summer wages', async () => {
  const options = { previous: [[teacher(SEPTEMBER), officer(SEPTEMBER)]] };
  const warnings = async (summer) =>
    raised(await buildRows(feed({ payPeriods: [onSchedule(FIRST, summer)] }), [officer()], options));
  expect([await warnings(false), await warnings(true)]).toEqual([['NHRS-036 warning'], []]);
});

test('an adjustment to a period from before the feed goes once NHRS-060 is waived', async () => {
  const waive = { rule: 'NHRS-060', reason: 'Reported by hand', until: '2027-01-01' };
  const result = await buildRows(feed({}, { waive }), [clerk({ adjustment: 'Y', regular: '-50.00' })]);
  expect(records(result)).toEqual(['2547, Base Pay -50.00, 501 -3.50']);
});

test.each([
  ['NHRS-001', '</Transmittal>', ''],
  ['NHRS-003', 'TotalMemberCount="1"', 'TotalMemberCount="2"'],
  ['NHRS-004', 'TotalSalary="1400.00"', 'TotalSalary="1400.01"'],
])('%s finds an edited file', async (rule, from, to) => {
  const [file] = (await buildRows(feed(), [clerk()])).files;
  const layouts = feed().layouts.builtIn.filter(({ id }) => id === 'monthly');
  const { findings } = inspectFile(file.name, Buffer.from(file.bytes.toString().replace(from, to)), connector, layouts);
  expect(findings.map((finding) => finding.rule)).toEqual([rule]);
});

describe('teacher contracts', () => {
  test("two contracts in one period go as a Normal record and an adjustment, under NHRS's sub group code", async () => {
    const last = { contract_start: '2025-07-01', regular: '300.00' };
    const rows = [teacher({ plan: '0163' }), teacher(last)];
    const result = await buildRows(feed(), rows);
    expect(all(result, 'PayPeriod').map((p) => `${p.PlanSubGroup} ${p.RecordType}`)).toEqual([
      '30000163 2544',
      '30000163 2547',
    ]);
    expect(all(result, 'ContractInformation').map((contract) => Object.values(contract).join())).toEqual([
      '2026-07-01,2027-06-30,52000.00,26,0,0',
      '2025-07-01,2026-06-30,52000.00,26,0,0',
    ]);
  });

  const fortnight = (n) => paid(...[0, 13, 18].map((day) => addDays('2025-08-11', n * 14 + day)));
  const contract = (contract_frequency, n, regular) =>
    teacher(fortnight(n), { annual_base_salary: '42000.00', contract_frequency, regular });

  async function lastMonth(frequency, pays, regular, final, settings = {}) {
    const rows = Array.from({ length: pays }, (_, n) => contract(frequency, n, n === pays - 1 ? final : regular));
    const month = rows.at(-1).pay_date.slice(0, 7);
    const inMonth = (row) => row.pay_date.startsWith(month);
    const previous = [rows.filter((row) => !inMonth(row))];
    return buildRows(feed({ batches: { [month]: '1' }, ...settings }), rows.filter(inMonth), { previous });
  }

  test.each([
    ['21', 21, '2000.00', '2000.00'],
    ['21+5', 21, '1615.38', '9692.40'],
    ['22', 22, '1909.09', '1909.11'],
    ['22+4', 22, '1615.38', '8077.02'],
  ])("the guide's %s contract of 42,000.00 raises nothing", async (frequency, pays, regular, final) => {
    const result = await lastMonth(frequency, pays, regular, final);
    expect([raised(result), all(result, 'SalaryComponent').at(-1).SalaryAmount]).toEqual([[], final]);
  });

  test('the contribution on a balloon, and its ceiling of 9,693.28', async () => {
    const result = await lastMonth('21+5', 21, '1615.38', '9692.40');
    expect(records(result)).toEqual(['2544, Base Pay 9692.40, 501 678.47']);
    expect(raised(await lastMonth('21+5', 21, '1615.38', '9693.28'))).toEqual([]);
    expect(raised(await lastMonth('21+5', 21, '1615.38', '9693.29'))).toEqual(['NHRS-009 warning', 'NHRS-085 warning']);
  });

  test('with no earlier pay at hand, the schedule finds the balloon', async () => {
    const rows = [contract('24+3', 20, '6222.12')];
    expect(raised(await buildRows(feed(), rows))).toContain('NHRS-084 warning');
    const payPeriods = [onSchedule(fortnight(20)), onSchedule(fortnight(21), true)];
    expect(raised(await buildRows(feed({ payPeriods }), rows))).toEqual([]);
  });
});
