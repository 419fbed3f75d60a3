import fc from 'fast-check';
import { buildRows, feedOf, TODAY } from '../../test/support/build';
import { Books, extractOf, money, MONTHS, rejectedLines, steps } from '../../test/support/payroll-model';
import { extractFromBytes } from '../mappings/extract-file';
import { addDays } from '../payroll/dates';
import { prepareReport } from './prepare';
import { afterResend, readPay } from './read-pay';

const ndpers = (more) =>
  feedOf({
    connector: 'ndpers',
    employer: { id: '019200', name: 'Prairie' },
    settings: { memberShare: { afterTax: 0, preTax: 3, pickup: 4 } },
    ...more,
  });

/** The least ledger that the core needs, in memory. */
function filer(feed) {
  let runs = [];
  const sent = [];
  const told = () => ({
    postings: sent.flatMap(({ postings }) => postings),
    inFlight: sent.flatMap(({ postings, answered }) => (answered ? [] : postings)),
    nilPeriods: [],
    submissions: [],
  });
  return {
    waiting: () => sent.filter(({ answered }) => !answered),
    async receive(text) {
      const reading = await readPay(feed, extractFromBytes('extract.csv', text), { today: TODAY });
      runs = afterResend(feed, runs, reading.runs).map((run) => ({ ...run, shrunkFrom: undefined }));
    },
    async file(period) {
      const [report] = feed.reports;
      const prepared = await prepareReport({
        feed,
        report,
        period,
        runs,
        toldBy: told,
        agencyFacts: new Map(),
        today: TODAY,
      });
      expect(prepared.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
      if (prepared.files.length > 0) sent.push(prepared);
      return prepared;
    },
  };
}

function answer(books, submission, bits = []) {
  submission.answered = true;
  submission.files.forEach(({ name, bytes }, at) => {
    const rejected = rejectedLines(bytes.toString(), bits[at] ?? 0);
    books.accept(bytes.toString(), rejected);
    submission.postings = submission.postings.filter(
      ({ file, lines }) => file !== name || !rejected.includes(lines[0]),
    );
  });
}

test('whatever is sent, resent, rejected or accepted in part, the accepted files add up to the latest payroll', async () => {
  const property = fc.asyncProperty(fc.constantFrom('replaces', 'amends'), steps, async (resend, sequence) => {
    const [hub, books] = [filer(ndpers({ resend })), new Books(resend)];
    for (const step of sequence) {
      const waiting = hub.waiting();
      if (step.send) {
        books.send(step);
        await hub.receive(extractOf(step));
      } else if (step.file) await hub.file(step.file);
      else if (waiting.length > 0) answer(books, waiting[step.answer % waiting.length], step.files);
    }
    for (const submission of hub.waiting()) answer(books, submission);
    for (const month of MONTHS) answer(books, await hub.file(month));
    books.expectBalanced();
    expect((await hub.file(MONTHS.at(-1))).files).toEqual([]);
  });
  await fc.assert(property, { seed: 20_241_001, numRuns: 300 });
});

test('a year of biweekly payroll, with a rate change, two three-payday months and corrections, reconciles to the cent', async () => {
  const hub = filer(ndpers({ settings: { memberShare: { afterTax: 0, preTax: 3, pickup: 4 }, monthBy: 'pay_date' } }));
  const books = new Books();
  const paydays = Array.from({ length: 26 }, (_, at) => addDays('2023-07-07', at * 14));
  const pay = paydays.map((_, at) => [191_234 + (at >= 13 ? 7777 : 0), 250_001, 123_457 + at * 311]);
  const extract = (at) =>
    ['ssn,first_name,last_name,plan,employment_type,period_start,period_end,pay_date,regular']
      .concat(
        pay[at].map(
          (cents, who) =>
            `90010000${who},Pat,Person${'abc'[who]},MAIN,permanent,${addDays(paydays[at], -13)},${paydays[at]},${paydays[at]},${money(cents)}`,
        ),
      )
      .join('\n');
  const months = [...new Set(paydays.map((day) => day.slice(0, 7)))];
  expect(months.filter((month) => paydays.filter((day) => day.startsWith(month)).length === 3)).toEqual([
    '2023-09',
    '2024-03',
  ]);

  let remitted = 0;
  for (const month of months) {
    for (const [at, day] of paydays.entries()) if (day.startsWith(month)) await hub.receive(extract(at));
    // A December run is corrected after the rate has changed, and a March run is corrected downward.
    const [at, change] = { '2024-02': [11, 15_050], '2024-05': [18, -9999] }[month] ?? [];
    if (at) {
      pay[at][1] += change;
      await hub.receive(extract(at));
    }
    const prepared = await hub.file(month);
    answer(books, prepared);
    remitted += Math.round(prepared.reconciliation.payment.toPay * 100);
  }

  let due = 0;
  for (const month of months) {
    for (const who of [0, 1, 2]) {
      const wages = paydays.reduce((sum, day, at) => sum + (day.startsWith(month) ? pay[at][who] : 0), 0);
      const shares = [0, 300, 400, month < '2024' ? 712 : 812, 114, 0].map((rate) =>
        Math.floor((wages * rate + 5000) / 10_000),
      );
      expect(books.held.get(`90010000${who} ${month} MAIN`)).toEqual([...shares, wages]);
      due += shares.reduce((a, b) => a + b);
    }
  }
  expect(remitted).toBe(due);
});

describe('a correction', () => {
  const feed = ndpers();
  const row = (month, cells) => ({
    ...{
      employee_id: '7',
      ssn: '900100001',
      first_name: 'Anna',
      last_name: 'Berg',
      plan: 'MAIN',
      employment_type: 'permanent',
    },
    ...{
      period_start: `${month}-01`,
      period_end: `${month}-28`,
      pay_date: `${month}-28`,
      regular: '1000.00',
      ...cells,
    },
  });
  const other = (month) => row(month, { employee_id: '8', ssn: '900100002', first_name: 'Erik' });
  /** SSN, month, record type, plan and wages of each adjustment that goes with October. */
  async function adjustments(rows) {
    const { lines, errors, reports } = await buildRows(feed, [...rows, other('2024-10')], {
      previous: [[row('2024-09')]],
      approve: true,
    });
    const details = Object.values(lines).flatMap((file) => file.slice(1).map((line) => line.split('~')));
    const explained = reports[0].postings
      .filter(({ kind }) => kind !== 'regular')
      .every(({ explanation }) => explanation?.includes('September 2024'));
    expect([errors, explained]).toEqual([[], true]);
    return details
      .filter((fields) => fields[7] !== '1')
      .map((fields) => [2, 5, 7, 8, 15].map((at) => fields[at]).join(' '));
  }

  test.each([
    ['raises', [row('2024-09', { regular: '1100.00' })], ['900100001 092024 2 MAIN 100.00']],
    ['lowers', [row('2024-09', { regular: '900.00' })], ['900100001 092024 4 MAIN 100.00']],
    ['adds someone late', [row('2024-09'), other('2024-09')], ['900100002 092024 2 MAIN 1000.00']],
    ['drops someone', [other('2024-09')], ['900100002 092024 2 MAIN 1000.00', '900100001 092024 4 MAIN 1000.00']],
    [
      'changes the plan',
      [row('2024-09', { plan: 'MN20' })],
      ['900100001 092024 2 MN20 1000.00', '900100001 092024 4 MAIN 1000.00'],
    ],
    [
      'voids a check',
      [row('2024-09', { pay_date: '2024-10-04', regular: '-1000.00' })],
      ['900100001 092024 4 MAIN 1000.00'],
    ],
    [
      'adds a late pay run',
      [row('2024-09', { pay_run: 'off-cycle', regular: '50.00' })],
      ['900100001 092024 2 MAIN 50.00'],
    ],
    [
      'pays back pay for an earlier month',
      [row('2024-10', { retro: '60.00', earned_start: '2024-09-01', earned_end: '2024-09-30' })],
      ['900100001 092024 2 MAIN 60.00'],
    ],
    [
      'moves pay to a corrected SSN',
      [row('2024-10', { ssn: '900100009' })],
      ['900100009 092024 2 MAIN 1000.00', '900100001 092024 4 MAIN 1000.00'],
    ],
  ])('%s', async (name, rows, expected) => {
    expect(await adjustments(rows)).toEqual(expected);
  });
});
