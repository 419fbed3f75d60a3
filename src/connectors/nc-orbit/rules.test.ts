import { buildRows } from '../../../test/support/build';
import { feed, iris, JANUARY, JUNE, paid, warnings } from '../../../test/support/nc-orbit';
import { prepareToSend } from '../../../test/support/prepare';
import { inspectFile } from '../../reports/inspect';
import { layoutsOf } from '../registry';
import { connector } from '.';

const after = (previous, rows) => buildRows(feed(), rows, { previous: [previous] });

test('every rule is kept or listed as not checked', () => {
  const ids = [...connector.reports[0].rules.map(({ id }) => id), ...Object.keys(connector.notChecked)];
  expect([...new Set(ids)].sort()).toEqual(Array.from({ length: 36 }, (_, n) => `ORBIT-${`00${n + 1}`.slice(-3)}`));
});

test('ORBIT-001 and ORBIT-003: a file that lost its footer or a detail', async () => {
  const [file] = Object.values((await buildRows(feed(), [iris()])).lines);
  const found = (lines) =>
    inspectFile('a.CNT', Buffer.from(lines.join('\n')), connector, layoutsOf(connector)).findings.map((f) => f.rule);
  expect(found(file.slice(0, -1))).toEqual(['ORBIT-001']);
  expect(found(file.toSpliced(1, 1))).toEqual(['ORBIT-003', 'ORBIT-003', 'ORBIT-003']);
});

test('ORBIT-002: the agency number', async () => {
  const own = feed({}, { employer: { id: '1234', name: 'Longleaf' } });
  expect((await buildRows(own, [iris()])).errors).toEqual(['ORBIT-002']);
});

test.each([
  ['ORBIT-002', { job_code: '' }],
  ['ORBIT-002', { birth_date: '' }],
  ['ORBIT-002', { contract_end: '' }],
  ['ORBIT-002', { plan: 'LOCF' }],
  ['ORBIT-006', { regular: '', overtime: '100' }],
  ['ORBIT-007', { regular: '0', member_pretax: '6.00' }],
  ['ORBIT-009', { plan: 'LOCWP', member_pretax: '240.00' }],
  ['ORBIT-010', { plan: 'STDIS' }],
  ['ORBIT-011', { plan: 'LOCWP', ...paid('2024-12-01', '2024-12-31', '2025-03-31') }],
  ['ORBIT-013', paid('2025-03-31', '2025-03-31')],
  ['ORBIT-014', paid('2025-05-17', '2025-05-14', '2025-06-20')],
  ['ORBIT-015', paid('2024-12-30', '2025-01-12', '2025-03-31')],
  ['ORBIT-016', { contract_start: '2025-03-10' }],
  ['ORBIT-018', { leave_payout: '500' }],
  ['ORBIT-018', { leave_payout: '500', termination_date: '2025-03-31' }],
  ['ORBIT-021', { retirement_date: '2025-03-31' }],
  ['ORBIT-021', { retirement_date: '2025-04-01', termination_date: '2025-04-01' }],
  ['ORBIT-024', { regular: '-100' }],
  ['ORBIT-027', { retro: '100', earned_end: '2025-02-28' }],
  ['ORBIT-028', { retro: '100', earned_start: '2024-12-30', earned_end: '2025-01-12' }],
  ['ORBIT-030', { stipend: '100' }],
  ['ORBIT-032', { member_id: '1234567890' }],
])('%s holds %j', async (rule, cells) => {
  expect((await buildRows(feed(), [iris(cells)])).errors).toEqual([rule]);
});

const left = { termination_date: '2025-03-31', termination_reason: 'V' };

test.each([
  [['FEED-015', 'ORBIT-008'], { regular: '0' }],
  [[], paid('2024-12-31', '2025-01-13', '2025-03-31')],
  [[], { ...left, leave_payout: '500', leave_payout_hours: '240' }],
  [['ORBIT-019'], { ...left, leave_payout: '500', leave_payout_hours: '240.5' }],
  [['ORBIT-023'], { ...left, comp_payout: '500' }],
  [['ORBIT-033'], { member_pretax: '200.00' }],
  [['ORBIT-034'], { plan: 'STRS', member_pretax: '240.00' }],
  [['FEED-015', 'ORBIT-034'], { plan: 'NONE', employment_type: 'retiree', job_code: '' }],
  [['ORBIT-035'], { regular: '350000.01' }],
  [[], { regular: '350000.01', membership_date: '1995-12-31' }],
])('%j warn of %j', async (rules, cells) => {
  const result = await buildRows(feed(), [iris(cells)]);
  expect([result.errors, warnings(result)]).toEqual([[], rules]);
});

test('ORBIT-008: a contribution corrected with no change in pay', async () => {
  const bonus = (member_pretax) => iris({ regular: '', bonus: '100', member_pretax });
  expect((await after([bonus('5.00')], [bonus('6.00')])).errors).toEqual(['ORBIT-008']);
});

test('ORBIT-015 only warns of an old negative adjustment, and ORBIT-025 holds one from last year', async () => {
  const lowered = (when) => after([iris(when)], [iris({ ...when, regular: '3900.00' }), iris(JUNE)]);
  const thisYear = await lowered(JANUARY);
  expect([thisYear.errors, warnings(thisYear)]).toEqual([[], ['ORBIT-015']]);
  expect((await lowered(paid('2024-12-01', '2024-12-31'))).errors).toEqual(['ORBIT-025']);
});

test('ORBIT-017', async () => {
  const rows = [iris(paid('2025-03-01', '2025-03-16')), iris(paid('2025-03-16', '2025-03-31'))];
  expect((await buildRows(feed(), rows)).errors).toEqual(['ORBIT-017']);
});

test.each([
  ['2025-04-07', '5000.00', undefined],
  ['2025-04-08', '5000.00', 'The report was due on 2025-04-07. Each month late costs 120.00.'],
  ['2025-04-08', '750.00', 'The report was due on 2025-04-07. Each month late costs 25.00.'],
])('ORBIT-036: sent on %s, with 12,000.00 or 1,800.00 due', async (today, member_pretax, message) => {
  const employer_contribution = member_pretax === '750.00' ? '150.00' : '1000.00';
  const rows = ['900800001', '900800002'].map((ssn) => iris({ ssn, member_pretax, employer_contribution }));
  const { findings } = await prepareToSend(feed(), rows, '2025-03', today);
  expect(findings.find(({ rule }) => rule === 'ORBIT-036')?.message).toBe(message);
});
