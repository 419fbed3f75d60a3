import { buildRows, feedOf } from '../../../test/support/build';

const actionCodes = { appointment: 'HIRE', change: 'PAY', leave: 'LWOP', return: 'BACK', termination: 'TERM' };

const feed = (settings = {}) =>
  feedOf({
    connector: 'hi-ers',
    reports: ['personnel'],
    employer: { id: '10', name: 'Harbors' },
    settings: { actionCodes, ...settings },
  });

const person = { ssn: '900800001', first_name: 'Lani', last_name: 'Akana', plan: '11H1', hire_date: '2022-06-01' };

const paid = (month, cells = {}) => ({
  ...person,
  base_pay: '3000.00',
  period_start: `2022-${month}-01`,
  period_end: `2022-${month}-15`,
  pay_date: `2022-${month}-20`,
  regular: '3000.00',
  ...cells,
});

/** Each record's action code, effective date and termination date. */
const sent = ({ lines }) =>
  Object.values(lines)
    .flat()
    .map((line) => line.slice(11, 37).split(/ +/).join(' ').trim());

const after = (rows, ...before) => buildRows(feed(), rows, { previous: [[paid('06'), ...before]] });

test('HIERS-034: an appointment has 1500 characters, and needs its action code', async () => {
  const result = await buildRows(feed(), [paid('06')]);
  expect(result.lines['PIF_10_20220620_1.txt.draft'].map(({ length }) => length)).toEqual([1500]);
  expect(sent(result)).toEqual(['HIRE 20220601']);
  expect((await buildRows(feed({ actionCodes: {} }), [paid('06')])).errors).toEqual(['HIERS-034']);
});

test('what ERS had before the feed is not sent', async () => {
  expect((await buildRows(feed({ reportedThrough: '2022-06-01' }), [paid('06')])).files).toEqual([]);
});

test('HIERS-036: the termination date is the day after the last one worked', async () => {
  expect(sent(await after([paid('07', { termination_date: '2022-07-31' })]))).toEqual(['TERM 2022080120220801']);
});

test('a leave and its return', async () => {
  const away = { leave_start: '2022-07-11' };
  expect(sent(await after([paid('07', away)]))).toEqual(['LWOP 20220711']);
  expect(sent(await after([paid('08', { ...away, leave_end: '2022-08-07' })], paid('07', away)))).toEqual([
    'BACK 20220808',
  ]);
});

test('a raise goes once, from its own date or else that of its row', async () => {
  const raise = { base_pay: '3100.00' };
  expect(sent(await after([paid('07', raise)]))).toEqual(['PAY 20220701']);
  expect(sent(await after([paid('07', { ...raise, effective_date: '2022-07-05' })]))).toEqual(['PAY 20220705']);
  const latePay = paid('06', { pay_date: '2022-08-20' });
  expect(sent(await after([paid('08', raise), latePay], paid('07', raise)))).toEqual([]);
});

test("HR's word of a raise is not repeated when payroll catches up", async () => {
  const hr = [{ ...person, base_pay: '3100.00', effective_date: '2022-07-01' }];
  const options = { previous: [[paid('06')]], today: '2022-07-02' };
  expect(sent(await buildRows(feed(), hr, options))).toEqual(['PAY 20220701']);
  const later = { previous: [[paid('06')], hr] };
  expect(sent(await buildRows(feed(), [paid('08', { base_pay: '3100.00' })], later))).toEqual([]);
});

test('HIERS-035: nothing goes twice, and a second appointment needs a termination', async () => {
  expect(sent(await after([paid('07')]))).toEqual([]);
  const rehired = { hire_date: '2022-08-01', base_pay: '3200.00' };
  expect((await after([paid('08', rehired)])).errors).toEqual(['HIERS-035']);
  const result = await after([paid('07', { termination_date: '2022-07-31' }), paid('08', rehired)]);
  expect(sent(result)).toEqual(['TERM 2022080120220801', 'HIRE 20220801']);
});

test('a transaction that payroll takes back is left to the clerk', async () => {
  const { files, reports } = await after([paid('07')], paid('07', { leave_start: '2022-07-11' }));
  expect(files).toEqual([]);
  expect(reports[0].postings.map(({ apart }) => apart)).toEqual([
    'Payroll no longer has the leave (away from 2022-07-11). Ask ERS to remove it.',
  ]);
});
