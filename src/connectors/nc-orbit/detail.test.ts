import { buildRows } from '../../../test/support/build';
import { feed, iris, JANUARY, JUNE, paid, warnings } from '../../../test/support/nc-orbit';
import { conformance } from '../../authoring/conformance';
import { inspectFile } from '../../reports/inspect';
import { exampleFolder, layoutsOf } from '../registry';
import { connector } from '.';

const values = ({ files }) =>
  files
    .flatMap(({ name, bytes }) => inspectFile(name, bytes, connector, layoutsOf(connector)).records)
    .flatMap((record) => (record.type === 'detail' ? record.values : []));

/** Each detail's pay type, dates without the year, salary, member's share and adjustment code. */
function details(result) {
  expect(result.errors).toEqual([]);
  return values(result).map((v) =>
    [v.payType, v.begin.slice(5), v.end.slice(5), v.salary / 100, v.member / 100, v.adjustmentCode].join(' ').trim(),
  );
}

const built = async (rows, previous, settings) =>
  details(await buildRows(feed(settings), rows, { previous: previous && [previous] }));

describe('conformance', () => conformance(exampleFolder('nc-orbit'), test));

test('the header, the name and the due date', async () => {
  const result = await buildRows(feed(), [iris(paid('2025-09-01', '2025-09-30'))], { today: '2025-10-03' });
  const [header, detail] = result.lines['20250912345.CNT.draft'];
  expect([header, detail.slice(203, 253).trim()]).toEqual(['H1234520250900120251003', '14 Dogwood Ln']);
  expect(result.reports[0].dueDate).toBe('2025-10-07');
});

describe('contributions on 4,000.00', () => {
  test.each([
    ['STG', '2023-06-30', 240_00, 980_00, []],
    ['STG', '2023-07-03', 240_00, 1000_80, []],
    ['STG', '2025-03-31', 240_00, 961_60, []],
    ['STG', '2025-07-31', 240_00, undefined, ['ORBIT-033']],
    ['LOCG', '2025-03-31', 240_00, undefined, ['ORBIT-033']],
    ['STRS', '2025-03-31', 0, 0, []],
  ])('%s, paid on %s', async (plan, date, member, employer, found) => {
    const result = await buildRows(feed(), [iris({ plan, ...paid(`${date.slice(0, 8)}01`, date) })]);
    expect([values(result)[0].member, values(result)[0].employer, warnings(result)]).toEqual([member, employer, found]);
  });

  test("a local employer's own rate", async () => {
    const rates = { contribution: [{ plan: 'LOCG', from: '2024-07-01', employer: '13.65' }] };
    expect(values(await buildRows(feed({}, { rates }), [iris({ plan: 'LOCG' })]))[0].employer).toBe(546_00);
  });
});

describe('pay types', () => {
  test('each has a record, and what is not compensation has none', async () => {
    const counted = { overtime: '100', bonus: '200', longevity: '300', summer_pay: '400', holiday_comp: '50' };
    const others = { severance: '1', allowance: '2', other: '4', sick_payout: '8', workers_comp: '16' };
    const result = await buildRows(feed(), [iris({ ...counted, ...others, member_pretax: '303.00' })]);
    expect(details(result)).toEqual([
      'ANNLONG 03-01 03-31 300 18',
      'BONUS 03-01 03-31 200 12',
      'OVERTIME 03-01 03-31 100 6',
      'REG 03-01 03-31 4050 243',
      'SUMMERPAY 03-01 03-31 400 24',
    ]);
    expect([result.totals.excluded, warnings(result)]).toEqual(['31.00', []]);
  });

  test('two periods of one type, and two types in one period', async () => {
    const halves = [
      iris({ ...paid('2024-09-01', '2024-09-15'), bonus: '100' }),
      iris(paid('2024-09-16', '2024-09-30')),
    ];
    expect(await built(halves)).toEqual([
      'BONUS 09-01 09-15 100 6',
      'REG 09-01 09-15 4000 240',
      'REG 09-16 09-30 4000 240',
    ]);
  });

  test("an 11-month employee's summer work, and installments, lie outside the contract", async () => {
    const contract = { contract_start: '2023-08-15', contract_end: '2024-06-14', ...paid('2024-06-15', '2024-08-14') };
    expect(await built([iris({ ...contract, regular: '', summer_pay: '900', installment: '100' })])).toEqual([
      'REG 06-15 08-14 100 6',
      'SUMMERPAY 06-15 08-14 900 54',
    ]);
    expect((await buildRows(feed(), [iris(contract)])).errors).toEqual(['ORBIT-016']);
  });

  test("a monthly bonus and a teacher's lump sum go as the feed says", async () => {
    const earnings = { bonus: 'REG', stipend: 'SUMMERPAY' };
    expect(await built([iris({ bonus: '100', stipend: '500' })], undefined, { earnings })).toEqual([
      'REG 03-01 03-31 4100 246',
      'SUMMERPAY 03-01 03-31 500 30',
    ]);
  });
});

describe('leave', () => {
  test.each([
    [{ leave_start: '2025-03-17' }, ['REG 03-01 03-16 4000 240', 'LEAVEPAY 03-17 03-31 0 0']],
    [{ leave_start: '2025-01-06', leave_end: '2025-03-09' }, ['LEAVEPAY 03-01 03-09 0 0', 'REG 03-10 03-31 4000 240']],
    [{ leave_start: '2025-01-06', leave_end: '2025-02-28' }, ['REG 03-01 03-31 4000 240']],
    [
      { leave_start: '2025-02-03', on_workers_comp: 'Y', regular: '', workers_comp: '900' },
      ['WORKCOMP 03-01 03-31 0 0'],
    ],
    [{ plan: 'STDIS', regular: '' }, ['LEAVEPAY 03-01 03-31 0 0']],
    [{ plan: 'LOCWP' }, ['REG 03-01 03-31 0 0']],
    [
      { leave_start: '2024-12-02', regular: '', ...paid('2024-12-23', '2025-01-05') },
      ['LEAVEPAY 12-23 12-31 0 0', 'LEAVEPAY 01-01 01-05 0 0'],
    ],
  ])('%j', async (cells, expected) => {
    const result = await buildRows(feed(), [iris(cells)]);
    expect([details(result), warnings(result)]).toEqual([expected, []]);
  });

  test.each([
    [{ leave_start: '2025-03-10', leave_end: '2025-03-14' }, ['LEAVEPAY 03-10 03-14 0 0']],
    [{ leave_start: '2025-03-02' }, ['LEAVEPAY 03-02 03-31 0 0']],
    [{ leave_start: '2025-03-31' }, []],
  ])('ORBIT-012: %j cannot be split', async (cells, leave) => {
    const result = await buildRows(feed(), [iris(cells)]);
    expect([details(result), warnings(result)]).toEqual([['REG 03-01 03-31 4000 240', ...leave], ['ORBIT-012']]);
  });
});

describe('ORBIT-020 and ORBIT-022: payouts on leaving', () => {
  const JULY = paid('2025-07-01', '2025-07-31');
  const retires = { termination_date: '2025-06-30', termination_reason: 'R', retirement_date: '2025-07-01' };
  const leaves = { termination_date: '2025-06-15', termination_reason: 'V' };
  const payout = { regular: '', leave_payout: '1000' };

  test.each([
    [retires, '06-30'],
    [leaves, '06-15'],
  ])('%j', async (end, lastDay) => {
    expect(await built([iris({ ...JUNE, ...end, ...payout })])).toEqual([`ANNLEAVE 06-01 ${lastDay} 1000 60`]);
    expect(
      await built([iris({ ...JULY, ...end, ...payout, longevity: '500' })], undefined, { addedPay: 'prior' }),
    ).toEqual([`ANNLEAVE 06-01 ${lastDay} 1000 60 RETRO`, `ANNLONG 06-01 ${lastDay} 500 30 RETRO`]);
  });

  test('the termination and the last period worked may come from an earlier report', async () => {
    const previous = [iris({ ...paid('2025-06-09', '2025-06-22'), ...leaves })];
    expect(
      await built([iris({ ...JULY, regular: '', holiday_comp: '100', bonus_leave_payout: '50' })], previous),
    ).toEqual(['ANNLEAVE 06-09 06-15 100 6 RETRO', 'BONUS 06-09 06-15 50 3 RETRO']);
  });

  test('a termination added to reported pay goes to the clerk', async () => {
    const result = await buildRows(feed(), [iris({ ...JUNE, ...leaves })], { previous: [[iris(JUNE)]] });
    expect([result.files, result.reports[0].postings[0].apart]).toEqual([[], expect.stringContaining('termination')]);
  });
});

describe('adjustments', () => {
  const january = (regular, pay_date = '2025-01-31') => iris({ ...JANUARY, regular, pay_date });
  const reissued = (amount) => [january('-1000.00', '2025-03-31'), january(amount, '2025-03-31'), iris()];
  const REGULAR = 'REG 03-01 03-31 4000 240';

  test.each([
    ['1500.00', 'retro', ['REG 01-01 01-31 500 30 RETRO']],
    ['1500.00', 'prior', ['REG 01-01 01-31 500 30 PRIOR PERIOD ADJ']],
    ['800.00', 'retro', ['REG 01-01 01-31 -200 -12 PRIOR PERIOD ADJ']],
    ['1000.00', 'retro', []],
  ])("ORBIT-029: January's 1,000.00 is voided in March and reissued for %s (%s)", async (amount, addedPay, net) => {
    expect(await built(reissued(amount), [january('1000.00')], { addedPay })).toEqual([...net, REGULAR]);
  });

  test('a netted reissue is not sent again', async () => {
    const previous = [january('1000.00'), ...reissued('1500.00')];
    expect(await built([iris(paid('2025-04-01', '2025-04-30'))], previous)).toEqual(['REG 04-01 04-30 4000 240']);
  });

  test('a pay run that is sent again gives the difference', async () => {
    expect(await built([january('950.00'), iris()], [january('1000.00')])).toEqual([
      'REG 01-01 01-31 -50 -3 PRIOR PERIOD ADJ',
      REGULAR,
    ]);
  });

  test('back pay for a period that was never reported is RETRO under either reading', async () => {
    const row = iris({ retro: '300', earned_start: '2025-02-01', earned_end: '2025-02-28' });
    expect(await built([row], undefined, { addedPay: 'prior' })).toEqual(['REG 02-01 02-28 300 18 RETRO', REGULAR]);
  });

  test("a change in the employer's share alone is in no record", async () => {
    const previous = [[iris({ employer_contribution: '900.00' })]];
    const { files, reports } = await buildRows(feed(), [iris({ employer_contribution: '961.60' })], { previous });
    expect([files, reports[0].reconciliation.payment.toPay]).toEqual([[], '61.60']);
  });
});

test('ORBIT-032: the member ID is zeros until there is one', async () => {
  const result = await buildRows(feed(), [iris(), iris({ ssn: '900800002', member_id: '4321' })]);
  expect(values(result).map(({ memberId }) => memberId)).toEqual(['000000000', '000004321']);
});
