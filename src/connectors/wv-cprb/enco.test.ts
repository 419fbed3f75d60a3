import { buildRows, feedOf } from '../../../test/support/build';
import { prepareToSend, rulesOf } from '../../../test/support/prepare';
import { conformance } from '../../authoring/conformance';
import { inspectFile } from '../../reports/inspect';
import { exampleFolder, layoutsOf } from '../registry';
import { connector } from '.';

const paid = (period_start, period_end, pay_date) => ({ period_start, period_end, pay_date });
const FIRST = paid('2017-06-16', '2017-07-01', '2017-07-15');
const SECOND = paid('2017-07-02', '2017-07-16', '2017-07-30');
const THIRD = paid('2017-07-17', '2017-08-01', '2017-08-15');
const LATELY = paid('2025-09-16', '2025-09-30', '2025-10-15');
const LATER = paid('2026-09-16', '2026-09-30', '2026-10-15');

const feed = (settings = {}, more = {}) =>
  feedOf({
    connector: 'wv-cprb',
    employer: { id: 'T00123', name: 'Laurel' },
    settings: {
      employerCodes: { tdc: 'D00456', pers: 'P00789' },
      persGroups: { tier1: 'ONE', tier2: 'TWO' },
      payrollSchedule: [FIRST, SECOND, THIRD, LATELY, LATER].map((p) => ({
        payDate: p.pay_date,
        periodEnd: p.period_end,
      })),
      ...settings,
    },
    ...more,
  });

const owen = (cells = {}) => ({
  ssn: '900900001',
  first_name: 'Owen',
  last_name: 'Tabor',
  plan: 'TRSPLN3',
  job_position: '0013',
  hire_date: '2008-08-18',
  ...FIRST,
  regular: '2150.00',
  ...cells,
});

const ross = (cells) => owen({ ssn: '900900002', first_name: 'Ross', ...cells });
const warnings = (result) => result.warnings.filter((rule) => rule !== 'LAYOUT-009');
const after = (previous, rows) => buildRows(feed(), rows, { previous: [previous] });

function read(result, type, ...fields) {
  expect(result.errors).toEqual([]);
  return result.files
    .flatMap(({ name, bytes }) => inspectFile(name, bytes, connector, layoutsOf(connector)).records)
    .filter(({ spec }) => spec.name === type)
    .map(({ values }) => fields.map((field) => values[field]));
}

const money = (result) => read(result, 'detail', 'periodEnd', 'salary', 'member', 'employer');
const enrollments = (result) => read(result, 'detail', 'jobPosition', 'begin', 'end', 'salary');

describe('conformance', () => conformance(exampleFolder('wv-cprb'), test));

test('every rule is kept', () => {
  const ids = new Set(connector.reports[0].rules.map(({ id }) => id));
  expect([...ids].sort()).toEqual(Array.from({ length: 23 }, (_, n) => `WVCPRB-${`00${n + 1}`.slice(-3)}`));
});

describe('files', () => {
  test('WVCPRB-001 to 004 and 010: one for each system, named by the day and the TRS code', async () => {
    const tdc = ross({ plan: 'TDCCG', member_pretax: '96.75', employer_contribution: '161.25' });
    const result = await buildRows(feed(), [owen(), tdc], { today: '2017-07-18' });
    expect(Object.keys(result.lines)).toEqual(['2017071800100123.txt.draft', '2017071800200123.txt.draft']);
    expect(read(result, 'header', 'employerCode', 'system', 'reportDate')).toEqual([
      ['T00123', 'TRS', '2017-07-15'],
      ['D00456', 'TDC', '2017-07-15'],
    ]);
    expect(read(result, 'detail', 'group', 'periodEnd')).toEqual([
      ['TRSPLN3', '2017-07-01'],
      ['TDCCG', '2017-07-01'],
    ]);
  });

  test('WVCPRB-003: two pay dates on one day have two names', async () => {
    const { lines } = await buildRows(feed(), [owen(), owen(SECOND)], { today: '2017-08-02', period: '2017-07' });
    expect(Object.keys(lines)).toEqual(['2017080200100123.txt.draft', '2017080200200123.txt.draft']);
  });

  test('TDC is due 15 days after the pay date, and the others 15 days after its month', async () => {
    const { reports } = await buildRows(feed(), [owen(LATER)]);
    expect(reports.map(({ dueDate }) => dueDate)).toEqual(['2026-11-15', '2026-10-30', '2026-11-15']);
  });
});

test.each([
  ['TRSPLN1', '', 129_00, 322_50],
  ['TRSPLN3', '', 129_00, 161_25],
  ['TRSPLN9', 'deferred', 129_00, 161_25],
  ['TDCCG', '', 96_75, 161_25],
  ['TRSPLN3', 'legislative', 0, 161_25],
  ['ONE', '', 96_75, 193_50],
  ['TWO', '', 129_00, 193_50],
])('2,150.00 in %s %s', async (plan, payment_reason, member, employer) => {
  const result = await buildRows(feed(), [owen({ plan, payment_reason, ...LATELY })]);
  expect([money(result), warnings(result)]).toEqual([[['2025-09-30', 2150_00, member, employer]], []]);
});

describe('adjustments', () => {
  const REGULAR = ['2017-07-16', 2150_00, 129_00, 161_25];

  test('WVCPRB-021: a void goes in the next report, under its own period end', async () => {
    const result = await after([owen()], [owen({ pay_date: SECOND.pay_date, regular: '-2150.00' }), owen(SECOND)]);
    expect([money(result), warnings(result)]).toEqual([[['2017-07-01', -2150_00, -129_00, -161_25], REGULAR], []]);
  });

  test('WVCPRB-020: so does back pay', async () => {
    const row = owen({ ...SECOND, retro: '100.00', earned_end: '2017-07-01', member_pretax: '135.00' });
    expect(money(await after([owen()], [row]))).toEqual([['2017-07-01', 100_00, 6_00, 7_50], REGULAR]);
  });

  test('WVCPRB-019: a run that is sent again gives only its difference', async () => {
    const result = await after([owen(), ross()], [owen({ regular: '2250.00' }), ross()]);
    expect([money(result), warnings(result)]).toEqual([[['2017-07-01', 100_00, 6_00, 7_50]], ['WVCPRB-019']]);
  });
});

describe('enrollments', () => {
  const promoted = { job_position: '0014' };

  test('WVCPRB-017: a new position ends the old enrollment, once', async () => {
    const second = owen({ ...SECOND, ...promoted, enrollment_begin: '2017-07-05' });
    const result = await after([owen()], [second]);
    expect(enrollments(result)).toEqual([
      ['0013', '2008-08-18', '2017-07-04', 0],
      ['0014', '2017-07-05', undefined, 2150_00],
    ]);
    expect(warnings(result)).toEqual([]);
    const next = await after([owen(), second], [owen({ ...THIRD, ...promoted })]);
    expect(enrollments(next)).toEqual([['0014', '2017-07-05', undefined, 2150_00]]);
  });

  test('WVCPRB-017: with no date it begins with the pay period, and so does a move back', async () => {
    const second = owen({ ...SECOND, ...promoted });
    const result = await after([owen()], [second]);
    expect([enrollments(result)[1][1], warnings(result)]).toEqual(['2017-07-02', ['WVCPRB-017']]);
    expect(enrollments(await after([owen(), second], [owen(THIRD)]))).toEqual([
      ['0014', '2017-07-02', '2017-07-16', 0],
      ['0013', '2017-07-17', undefined, 2150_00],
    ]);
  });

  test('a second job that goes unpaid is not ended', async () => {
    const result = await after([owen(), owen({ job_position: '0015', regular: '100.00' })], [owen(SECOND)]);
    expect(enrollments(result)).toEqual([['0013', '2008-08-18', undefined, 2150_00]]);
  });

  test('WVCPRB-016: a leaver has an end date, with or without pay', async () => {
    const result = await after([owen(), ross()], [owen({ ...SECOND, regular: '', termination_date: '2017-07-01' })]);
    expect([enrollments(result), warnings(result)]).toEqual([
      [['0013', '2008-08-18', '2017-07-01', 0]],
      ['WVCPRB-016'],
    ]);
  });

  test('WVCPRB-018: a new address goes with the next pay', async () => {
    const result = await after([owen({ address_1: '1 Elm St' })], [owen({ ...SECOND, address_1: '9 Oak St' })]);
    expect(read(result, 'detail', 'address1')).toEqual([['9 Oak St']]);
  });
});

describe('rules', () => {
  const newHire = { hire_date: '2015-07-01', employment_type: 'full-time' };

  test.each([
    ['WVCPRB-005', paid('2018-06-16', '2018-07-01', '2018-07-15')],
    ['WVCPRB-006', { pay_date: '2017-07-14' }],
    ['WVCPRB-008', { period_end: '2017-06-30' }],
    ['WVCPRB-011', { plan: 'TRSPLN2' }],
    ['WVCPRB-011', { plan: 'NONE', member_pretax: '129.00' }],
    ['WVCPRB-012', { member_pretax: '128.00' }],
    ['WVCPRB-012', { stipend: '100.00' }],
    ['WVCPRB-012', { plan: 'ONE', member_pretax: '96.75' }],
    ['WVCPRB-013', { ...newHire, earlier_participation: 'N' }],
    ['WVCPRB-014', { payment_reason: 'legislative', member_pretax: '129.00' }],
    ['WVCPRB-014', { payment_reason: 'legislative', plan: 'TDCCG', ...LATELY }],
    ['WVCPRB-015', { hire_date: '' }],
    ['WVCPRB-020', { retro: '100.00' }],
    ['WVCPRB-020', { ...THIRD, retro: '100.00', earned_end: '2017-07-10' }],
    ['WVCPRB-022', { job_position: '111' }],
  ])('%s holds %j', async (rule, cells) => {
    expect((await buildRows(feed(), [owen(cells)])).errors).toEqual([rule]);
  });

  test.each([
    [['WVCPRB-013'], newHire],
    [[], { ...newHire, earlier_participation: 'Y' }],
    [['WVCPRB-021'], { regular: '-100.00' }],
    [[], { plan: 'NONE', job_position: '' }],
  ])('%j warn of %j', async (rules, cells) => {
    const result = await buildRows(feed(), [owen(cells)]);
    expect([result.errors, warnings(result)]).toEqual([[], rules]);
  });

  test("WVCPRB-001 and WVCPRB-010: the employer's codes", async () => {
    const short = feed({}, { employer: { id: '123', name: 'Laurel' } });
    expect((await buildRows(short, [owen()])).errors).toEqual(['WVCPRB-001']);
    const rows = [owen({ plan: 'TDCCG', ...LATELY })];
    expect((await buildRows(feed({ employerCodes: {} }), rows)).errors).toEqual(['WVCPRB-010']);
  });

  test('WVCPRB-005 and WVCPRB-009 with no schedule', async () => {
    const result = await buildRows(feed({ payrollSchedule: [] }), [
      owen(),
      owen({ ...SECOND, pay_date: FIRST.pay_date }),
    ]);
    expect([result.errors, warnings(result)]).toEqual([['WVCPRB-009'], ['WVCPRB-005']]);
  });

  test('WVCPRB-007', async () => {
    expect((await buildRows(feed(), [owen()], { today: '2017-07-14' })).errors).toEqual(['WVCPRB-007']);
  });

  test('WVCPRB-023: a pay date was missed, or the money is late', async () => {
    expect(warnings(await after([owen()], [owen(THIRD)]))).toEqual(['WVCPRB-023']);
    const on = async (today) =>
      rulesOf(await prepareToSend(feed({}, { reports: ['trs'] }), [owen()], '2017-07-15', today));
    expect(await on('2017-08-15')).not.toContain('WVCPRB-023');
    expect(await on('2017-08-16')).toContain('WVCPRB-023');
  });
});
