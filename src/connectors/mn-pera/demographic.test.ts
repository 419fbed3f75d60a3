import { buildRows } from '../../../test/support/build';
import { dana, feedFor, FIRST, paid } from '../../../test/support/mn-pera';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';
import { connector } from '.';

const feed = (settings, more) => feedFor(['demographic'], settings, more);
const records = ({ lines }) => Object.values(lines).flat();

/** Each record's plan, status and effective date. */
const events = (result) =>
  records(result).map((line) => `${line.slice(8, 10)} ${line.slice(103, 105).trim()} ${line.slice(105, 113)}`);

const tasks = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap(({ apart }) => apart ?? []));

/** What follows when PERA already holds the first pay date. */
const next = (cells, before = {}, own = feed()) =>
  buildRows(own, [dana(cells)], { previous: [[dana({ ...FIRST, ...before })]] });

describe('conformance', () => conformance(exampleFolder('mn-pera'), test));

test('every rule is kept or listed as not checked', () => {
  const ids = [
    ...connector.reports.flatMap(({ rules }) => rules.map(({ id }) => id)),
    ...Object.keys(connector.notChecked),
  ];
  expect([...new Set(ids)].sort()).toEqual(Array.from({ length: 24 }, (_, n) => `MNPERA-${`00${n + 1}`.slice(-3)}`));
});

test('an enrollment, position by position', async () => {
  const person = { middle_name: 'Quinn', sex: 'F', birth_date: '1990-02-14' };
  const job = { hire_date: '2025-08-25', eligibility_date: '2025-08-25', position: 'Custodian', position_class: 'FT' };
  const home = { address_1: '100 Sample St', city: 'Anoka', state: 'MN', zip: '55303' };
  const result = await buildRows(feed(), [dana({ ...person, ...job, ...home })]);
  const expected = [
    '4212345602900700001Example.......................Dana..........................Q....',
    '2025082520250825...N.20250825OTHRFTCustodian.....................',
    '..............................F19900214..............................',
    '100.Sample.St...................................................................',
    'Anoka...............MN55303....',
  ];
  expect(result.lines).toEqual({ 'PERAD12345609152025.sdr': [expected.join('').replaceAll('.', ' ')] });
  expect(result.findings).toEqual([]);
});

describe('changes between two pay dates', () => {
  const leave = { leave_start: '2025-09-08', leave_status: 'K' };
  const left = { termination_date: '2025-08-22', termination_reason: 'T' };

  test("an HR system's leave code 21 and exit code 46, through the mapping", async () => {
    const columns = {
      leave_status: { column: 'Leave', values: { 21: 'K' } },
      termination_reason: { column: 'Exit', values: { 46: 'L' } },
    };
    const blank = { Leave: '', Exit: '' };
    const cells = { leave_start: '2025-09-08', Leave: '21', termination_date: '2025-09-12', Exit: '46' };
    expect(events(await next(cells, blank, feed({}, { mapping: { columns } })))).toEqual([
      '02 K 20250908',
      '02 L 20250912',
    ]);
  });

  test('a new position, which is no new hire, sends nothing', async () => {
    const result = await next({ hire_date: '2025-09-10', position: 'Foreman' });
    expect([result.status, events(result), tasks(result)]).toEqual(['ready', [], []]);
  });

  test('an event that is entered late is still sent', async () => {
    expect(events(await next(left))).toEqual(['02 T 20250822']);
  });

  test('a termination waits for its day, even if the member is not paid again', async () => {
    const notice = { termination_date: '2025-09-19', termination_reason: 'T' };
    expect(events(await next(notice))).toEqual([]);
    const other = dana({ ssn: '900700002', ...paid('2025-09-08', '2025-09-21', '2025-09-29') });
    expect(events(await buildRows(feed(), [other], { previous: [[dana(notice)]] }))).toContain('02 T 20250919');
  });

  test('a rehire is a new enrollment, though the row keeps the old termination', async () => {
    const result = await next({ ...left, hire_date: '2025-09-02', eligibility_date: '2025-09-02' }, left);
    expect([events(result), tasks(result), result.findings]).toEqual([['02 N 20250902'], [], []]);
  });

  test('a change of plan is a new enrollment', async () => {
    const result = await next({ plan: '03', eligibility_date: '2025-08-25' });
    expect([events(result), tasks(result), result.findings]).toEqual([['03 N 20250825'], [], []]);
  });

  test('an excluded employee is enrolled on qualifying', async () => {
    const excluded = { plan: 'NONE', eligibility_date: '', exclusion_code: '106' };
    const result = await next({ eligibility_date: '2025-08-25', exclusion_code: '106' }, excluded);
    expect(records(result).map((line) => line.slice(84, 113))).toEqual(['2020030220250825106N 20250825']);
  });

  test('a new name goes to the clerk, or in the file once the feed has its status', async () => {
    const renamed = { last_name: 'Sample' };
    const without = await next(renamed);
    expect([events(without), tasks(without)]).toEqual([[], [expect.stringContaining('settings.statuses.change')]]);
    const result = await next(renamed, {}, feed({ statuses: { change: 'ZZ' } }));
    expect([events(result), records(result)[0].slice(19, 25)]).toEqual([['02 ZZ 20250915'], 'Sample']);
  });

  test('a return from leave likewise, as of the day after it', async () => {
    const away = { ...leave, leave_start: '2025-08-18' };
    const back = { ...away, leave_end: '2025-08-31' };
    expect(tasks(await next(back, away))).toEqual([expect.stringContaining('settings.statuses.return')]);
    expect(events(await next(back, away, feed({ statuses: { return: 'ZZ' } })))).toEqual(['02 ZZ 20250901']);
  });

  test('a corrected date is for the clerk, and is never a second enrollment', async () => {
    const result = await next({ hire_date: '2020-03-09', eligibility_date: '2020-03-09' });
    expect([events(result), tasks(result)]).toEqual([[], ['Correct the enrollment 1 in plan 02 in ERIS.']]);
  });

  test('MNPERA-010: a change after the termination', async () => {
    expect((await next({ ...left, ...leave }, left)).warnings).toEqual(['MNPERA-010']);
    expect((await next({ ...left, last_name: 'Sample' }, left)).warnings).toEqual(['MNPERA-010']);
  });

  test('MNPERA-012: a rehire or a new plan with the old eligibility date', async () => {
    const rehired = await next({ hire_date: '2025-09-02' }, left);
    expect([events(rehired), rehired.warnings]).toEqual([['02 N 20250902'], ['MNPERA-012']]);
    expect((await next({ plan: '03' })).warnings).toEqual(['MNPERA-012']);
  });
});

describe('rules', () => {
  test('MNPERA-001', async () => {
    const own = feed({}, { employer: { id: '1234', name: 'Loon Lake' } });
    expect((await buildRows(own, [dana()])).errors).toEqual(['MNPERA-001']);
  });

  test.each([
    ['MNPERA-002', { plan: '2' }],
    ['MNPERA-003', { last_name: '' }],
    ['MNPERA-004', { position: 'x'.repeat(31) }],
    ['MNPERA-004', { leave_start: '2025-09-08', leave_end: '2025-09-01', leave_status: 'P' }],
    ['MNPERA-005', { sex: 'X' }],
    ['MNPERA-007', { eligibility_date: '' }],
    ['MNPERA-008', { termination_date: '2025-09-12', termination_reason: '46' }],
    ['MNPERA-008', { termination_date: '2025-09-12' }],
    ['MNPERA-008', { leave_start: '2025-09-08' }],
  ])('%s holds %j', async (rule, cells) => {
    expect((await buildRows(feed(), [dana(cells)])).errors).toEqual([rule]);
  });

  test('MNPERA-006: a ZIP code is read whole or not at all', async () => {
    const at = (zip) => buildRows(feed(), [dana({ address_1: '1 Elm St', zip })]);
    expect(records(await at('55303-0042'))[0].slice(320)).toBe('553030042');
    expect((await at('553031')).errors).toEqual(['MNPERA-006']);
  });

  test.each([[{ eligibility_date: '2020-09-01' }], [{ exclusion_code: '999' }]])('MNPERA-009: %j', async (cells) => {
    expect((await buildRows(feed(), [dana(cells)])).warnings).toEqual(['MNPERA-009']);
  });
});
