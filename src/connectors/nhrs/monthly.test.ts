import { buildRows, csv, TODAY } from '../../../test/support/build';
import {
  all,
  clerk,
  EMPLOYEE,
  feed,
  FIRE,
  FIRST,
  HIRED,
  left,
  NOVEMBER,
  officer,
  paid,
  POLICE,
  raised,
  records,
  SECOND,
  SEPTEMBER,
  teacher,
} from '../../../test/support/nhrs';
import { conformance } from '../../authoring/conformance';
import { extractFromBytes } from '../../mappings/extract-file';
import { prepareReport } from '../../reports/prepare';
import { readPay } from '../../reports/read-pay';
import { NOTHING_TOLD } from '../../reports/told';
import { exampleFolder } from '../registry';

const withheld = ({ reports }) =>
  Object.fromEntries(reports[0].reconciliation.contributions.map((row) => [row.contribution, row.withheld]));

/** Prepares a report as the hub does, against the postings that it kept. */
async function prepare(own, rows, period, postings = [], more = {}) {
  const { runs } = await readPay(own, extractFromBytes('extract.csv', csv(rows)), { today: TODAY });
  const toldBy = () => ({ ...NOTHING_TOLD, postings });
  const input = { feed: own, report: own.reports[0], period, runs, toldBy, agencyFacts: new Map() };
  return prepareReport({ ...input, today: TODAY, ...more });
}

describe('conformance', () => conformance(exampleFolder('nhrs'), test));

describe("the guide's figures", () => {
  test.each([
    [paid('2023-08-14', '2023-08-27', '2023-09-01'), '', '139.36', '368.51', '22.50'],
    [paid('2023-12-04', '2023-12-17', '2023-12-22'), '300.00', '160.36', '424.04', '25.89'],
  ])('a Tier C teacher paid %j', async (when, extracurricular, member, employerPension, medicalSubsidy) => {
    const result = await buildRows(feed(), [teacher(when, { regular: '1990.88', extracurricular })]);
    const cob = extracurricular && 'Comp Over Base Pay 300.00, ';
    expect(records(result)).toEqual([`2544, Base Pay 1990.88, ${cob}501 ${member}`]);
    expect(withheld(result)).toEqual({ 'Pre Tax Amount': member, employerPension, medicalSubsidy });
    expect(result.files[0].name).toBe(`NHRS_9999_${when.pay_date.slice(0, 7)}.xml.draft`);
    expect(all(result, 'Batch')[0].FiscalYear).toBe('2024');
  });

  test("a batch's total is the sum of rounded amounts, not the rate on its salary", async () => {
    const march = paid('2025-03-10', '2025-03-23', '2025-03-28');
    const rows = ['2107.54', '2867.04', '2937.31'].map((regular, n) =>
      teacher(march, { ssn: `90030001${n}`, regular }),
    );
    const result = await buildRows(feed(), rows);
    expect(all(result, 'Contribution').map((each) => each.PreTaxAmount)).toEqual(['147.53', '200.69', '205.61']);
    // 390.11 + 530.69 + 543.70, where 18.51% of 7,911.89 is 1,464.49.
    expect(withheld(result).employerPension).toBe('1464.50');
    expect([all(result, 'Batch')[0].ReportEndDate, result.reports[0].dueDate]).toEqual(['2025-03-23', '2025-04-15']);
  });

  test('a second check is an adjustment with its own pay date', async () => {
    const period = (payDate) => paid('2024-03-24', '2024-04-06', payDate);
    const bare = { annual_base_salary: '', employment_type: '', contract_frequency: '', regular: '500.00' };
    const result = await buildRows(feed(), [teacher(period('2024-04-11')), teacher(period('2024-04-25'), bare)]);
    const same = {
      BeginDate: '2024-03-24',
      EndDate: '2024-04-06',
      AnnualBaseSalary: '52000.00',
      EmploymentType: 'FT10',
    };
    expect(all(result, 'PayPeriod')).toMatchObject([
      { ...same, PayPeriodNumber: '1', RecordType: '2544', PayDate: '2024-04-11' },
      { ...same, PayPeriodNumber: '2', RecordType: '2547', PayDate: '2024-04-25' },
    ]);
    expect(raised(result)).toEqual([]);
  });
});

test("a town's batch for October 2026", async () => {
  const firefighter = {
    ssn: '900300004',
    last_name: 'Amaral',
    plan: FIRE,
    annual_base_salary: '65000',
    regular: '2500',
  };
  const rows = [FIRST, SECOND].flatMap((when) => [
    clerk(when, { annual_base_salary: '', pay_rate: '20.00', pay_basis: 'hourly', weekly_hours: '35' }),
    officer(when, when === FIRST && { overtime: '450.00', extra_duty: '430.00' }),
    clerk(when, firefighter),
  ]);
  const result = await buildRows(feed(), rows);
  expect(result.lines['NHRS_9999_2026-10.xml.draft'].slice(0, 8).map((line) => line.trim())).toEqual([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<Transmittal>',
    '<Batch EmployerID="9999" FundID="001" TotalMemberCount="3" TotalSalary="13480.00" ReportEndDate="2026-10-18" BatchName="OCT 2026" BatchNumber="999999" BatchType="3319" FiscalYear="2027">',
    '<Member SSN="900300001" FirstName="Dana" LastName="Roy" BirthDate="1990-04-12" Gender="2082" HireDate="2020-03-02" ParticipationBeginDate="2020-03-02" NewHire="0" ReHire="0">',
    '<PayPeriod PayPeriodNumber="1" BeginDate="2026-09-21" EndDate="2026-10-04" PayDate="2026-10-09" PlanSubGroup="3123" RecordType="2544" AnnualBaseSalary="36400.00" EmploymentType="FT12" FinalReportingPayPeriod="0">',
    '<Contribution ContributionType="501" PreTaxAmount="98.00"/>',
    '<SalaryComponent SalaryComponentType="Base Pay" SalaryAmount="1400.00"/>',
    '</PayPeriod>',
  ]);
  expect(records(result).slice(2, 5)).toEqual([
    '2544, Base Pay 2400.00, Comp Over Base Pay 450.00, Extra Duty Pay 430.00, 501 378.84',
    '2544, Base Pay 2400.00, 501 277.20',
    '2544, Base Pay 2500.00, 501 295.00',
  ]);
  expect([withheld(result)['Pre Tax Amount'], result.reports[0].dueDate]).toEqual(['1442.04', '2026-11-16']);
  expect(raised(result)).toEqual([]);
});

describe('contributions', () => {
  const contributions = async (cells, settings = {}) =>
    all(await buildRows(feed(settings), [clerk(cells)]), 'Contribution');

  test('a share that is picked up is pre-tax, and an annuity is a contribution of its own', async () => {
    expect(await contributions({ member_pretax: '70.00', member_pickup: '28.00', annuity_aftertax: '25.00' })).toEqual([
      { ContributionType: '501', PreTaxAmount: '98.00' },
      { ContributionType: '503', PostTaxAmount: '25.00' },
    ]);
  });

  test('what was withheld is sent even when it is wrong', async () => {
    expect(await contributions({ member_pretax: '90.00' })).toEqual([
      { ContributionType: '501', PreTaxAmount: '90.00' },
    ]);
  });

  test("the tax basis is the plan's on the period's last day", async () => {
    const taxBasis = ['post-tax', { plan: EMPLOYEE, from: '2026-10-05', basis: 'pre-tax' }];
    expect((await contributions(FIRST, { taxBasis }))[0].PostTaxAmount).toBe('98.00');
    expect((await contributions(SECOND, { taxBasis }))[0].PreTaxAmount).toBe('98.00');
  });

  test.each([
    [EMPLOYEE, 'political-subdivision', '132.70', '2.60'],
    [EMPLOYEE, 'state', '132.70', '5.80'],
    [POLICE, 'state', '286.80', '26.00'],
    [FIRE, 'political-subdivision', '277.50', '26.00'],
  ])('the employer of %s (%s) is billed on 1,000.00', async (plan, employerType, employerPension, medicalSubsidy) => {
    const row = clerk(paid('2025-03-03', '2025-03-16', '2025-03-21'), { plan, regular: '1000.00' });
    expect(withheld(await buildRows(feed({ employerType }), [row]))).toMatchObject({ employerPension, medicalSubsidy });
  });

  test('employer rates are not carried past June 2025, and adding them later sends nothing', async () => {
    const before = await prepare(feed({}, { rates: {} }), [clerk()], '2026-10');
    expect([raised(before), before.reconciliation.payment.toPay]).toEqual([['NHRS-100 warning'], '98.00']);
    expect((await prepare(feed(), [clerk()], '2026-10', before.postings)).files).toEqual([]);
  });
});

describe('hires and leavers', () => {
  const flags = (result) => all(result, 'Member').map(({ NewHire, ReHire }) => NewHire + ReHire);

  test('a new hire is flagged once, with an address', async () => {
    const hire = { ...HIRED, hire_type: 'new', address_2: 'Apt 2', phone: '(603) 555-0142 x7', email: 'd@example.org' };
    const october = [clerk(hire), clerk(hire, SECOND)];
    const result = await buildRows(feed(), october);
    expect(flags(result)).toEqual(['10']);
    expect(
      ['Address', 'Phone', 'Email'].flatMap((name) => all(result, name).map((a) => Object.values(a).join('|'))),
    ).toEqual([
      '2203|12 Mill Street Apt 2|Granite Falls|NH|03999|481|2026-09-21',
      '2016|1|603|5550142|7',
      '2016|d@example.org',
    ]);
    const next = await buildRows(feed(), [clerk(hire, NOVEMBER)], { previous: [october] });
    expect([flags(next), all(next, 'Address')]).toEqual([['00'], []]);
    const earlierCheck = await buildRows(feed(), october, { previous: [[clerk(hire, SECOND)]] });
    expect(flags(earlierCheck)).toEqual(['00']);
  });

  test('a leaver who comes back is a rehire', async () => {
    const previous = [[clerk(SEPTEMBER, left('2026-09-11'))]];
    const result = await buildRows(feed(), [clerk(HIRED)], { previous });
    expect([flags(result), raised(result)]).toEqual([['01'], []]);
  });

  test.each([
    ['2026-10-14', {}, ['0', '1']],
    ['2026-10-30', {}, ['0', '0']],
    ['2026-10-14', { final_pay: 'N' }, ['0', '0']],
  ])('a termination on %s with %j marks the periods %j', async (date, cells, marks) => {
    const result = await buildRows(feed(), [clerk(), clerk(SECOND, left(date), cells)]);
    expect(all(result, 'Member')[0]).toMatchObject({ EmploymentTerminationDate: date, TerminationReason: '30000312' });
    expect(all(result, 'PayPeriod').map((period) => period.FinalReportingPayPeriod)).toEqual(marks);
  });

  test.each([[{}], [{ termination_date: '2026-10-01', termination_reason: '4' }]])('a death with %j', async (cells) => {
    const result = await buildRows(feed(), [clerk({ death_date: '2026-10-01', death_type: '2422' }, cells)]);
    expect(all(result, 'Member')[0]).toMatchObject({ DeathDate: '2026-10-01', DeathType: '2422' });
  });

  test('a termination with no pay is left to the clerk', async () => {
    const rows = [clerk(left('2026-09-20'), { regular: '0.00' }), officer()];
    const result = await buildRows(feed(), rows, { previous: [[clerk(SEPTEMBER), officer(SEPTEMBER)]] });
    expect([all(result, 'Member').map(({ LastName }) => LastName), raised(result)]).toEqual([['Pike'], []]);
    expect(result.reports[0].postings.flatMap(({ apart }) => apart ?? [])).toEqual([expect.stringContaining('in DRS')]);
  });

  test('retirees and others who are not members are left out', async () => {
    const others = ['NONE', 'RETIREE'].map((plan, n) => ({ ssn: `90030002${n}`, plan, ...FIRST, regular: '9.00' }));
    expect(records(await buildRows(feed(), [clerk(), ...others]))).toEqual(['2544, Base Pay 1400.00, 501 98.00']);
  });
});

describe('corrections', () => {
  const batches = (result) =>
    all(result, 'Batch').map((b) => `${b.BatchType} #${b.BatchNumber} ${b.FiscalYear} ${b.TotalSalary}`);
  const names = ({ files }) => files.map(({ name }) => name);

  test('a wrong amount goes as the difference, in an unscheduled batch', async () => {
    const previous = [[teacher({ regular: '1990.88', member_pretax: '139.36' })]];
    const rows = [teacher({ regular: '1790.88', member_pretax: '125.36' })];
    const result = await buildRows(feed(), rows, { previous, approve: true });
    expect(records(result)).toEqual(['2547, Base Pay -200.00, 501 -14.00']);
    expect([names(result), batches(result)]).toEqual([
      ['NHRS_9999_2026-10_unscheduled_FY2027_2.xml.draft'],
      ['3414 # 2027 -200.00'],
    ]);
    expect(raised(result)).toEqual(['NHRS-072 warning']);
  });

  test('a member who was left out goes as a Normal record', async () => {
    const result = await buildRows(feed(), [clerk(), officer()], { previous: [[clerk()]] });
    expect([batches(result), records(result)]).toEqual([
      ['3414 # 2027 2400.00'],
      ['2544, Base Pay 2400.00, 501 277.20'],
    ]);
  });

  test('with the next month, an adjustment rides along and a Normal record goes first in its own fiscal year', async () => {
    const [june, july] = [
      paid('2026-06-01', '2026-06-14', '2026-06-19'),
      paid('2026-06-15', '2026-06-28', '2026-07-03'),
    ];
    const rows = [clerk(june, { regular: '1500.00' }), officer(june), clerk(july), officer(july)];
    const result = await buildRows(feed(), rows, { previous: [[clerk(june)]] });
    expect(names(result)).toEqual(['NHRS_9999_2026-07_unscheduled_FY2026_1.xml.draft', 'NHRS_9999_2026-07.xml.draft']);
    expect(batches(result)).toEqual(['3414 # 2026 2400.00', '3319 #999999 2027 3900.00']);
    expect(records(result).slice(1, 3)).toEqual([
      '2547, Base Pay 100.00, 501 7.00',
      '2544, Base Pay 1400.00, 501 98.00',
    ]);
  });

  test('a check that is voided before filing is in no record', async () => {
    const second = (pay_date, overtime) => clerk({ pay_date, regular: '', overtime });
    const result = await buildRows(feed(), [clerk(), second('2026-10-12', '300.00'), second('2026-10-14', '-300.00')]);
    expect(records(result)).toEqual(['2544, Base Pay 1400.00, 501 98.00']);
  });

  test('a later void is taken from the component that held it, whatever the law is by then', async () => {
    const december = officer(paid('2025-12-01', '2025-12-14', '2025-12-19'), { extra_duty: '400.00' });
    const voided = { ...december, pay_date: '2026-01-09', regular: '', extra_duty: '-400.00' };
    const result = await buildRows(feed(), [voided], { previous: [[december]] });
    expect(records(result)).toEqual(['2547, Comp Over Base Pay -400.00, 501 -46.20']);
  });

  test('a corrected pay date does not make a second Normal record', async () => {
    const rows = [clerk({ regular: '0.00' }), clerk({ pay_date: '2026-10-12' })];
    const result = await buildRows(feed(), rows, { previous: [[clerk()]], approve: true });
    expect(records(result)).toEqual(['2547, Base Pay -1400.00, 501 -98.00', '2547, Base Pay 1400.00, 501 98.00']);
  });

  test('pay that was taken back and then restored is still an adjustment', async () => {
    const postings = [];
    const sent = [];
    for (const rows of [[clerk(), officer()], [officer()], [officer()], [clerk(), officer()]]) {
      const prepared = await prepare(feed(), rows, '2026-10', postings);
      postings.push(...prepared.postings);
      sent.push(records(prepared)[0]);
    }
    expect(sent.slice(1)).toEqual([
      '2547, Base Pay -1400.00, 501 -98.00',
      undefined,
      '2547, Base Pay 1400.00, 501 98.00',
    ]);
  });
});

describe('due dates', () => {
  test.each([
    ['2025-01', undefined, '2025-02-17'],
    ['2023-12', undefined, '2024-01-15'],
    ['2023-12', '2024-01-16', '2024-01-16'],
  ])('%s, with %s from DRS, is due on %s', (month, due, expected) => {
    const { reports, settings } = feed({ batches: { [month]: { number: '1', due } } });
    expect(reports[0].due(month, [], settings)).toBe(expected);
  });

  test.each([
    ['2026-10-08', []],
    ['2026-10-20', ['NHRS-010 warning']],
    ['2026-10-21', []],
    ['2026-11-16', []],
    ['2026-11-17', ['NHRS-010 warning']],
  ])('sending October on %s raises %j', async (today, findings) => {
    const own = feed({ payPeriods: [{ begin: '2026-09-21', end: '2026-10-04', payDate: '2026-10-09' }] });
    expect(raised(await prepare(own, [clerk()], '2026-10', [], { today, stage: 'sending' }))).toEqual(findings);
  });
});
