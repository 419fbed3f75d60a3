import { buildRows, feedOf } from '../../../test/support/build';

// Stand-ins: NYSLRS's own codes are not known.
const hrCodes = { hire: 'AAA', change: 'BBB', return: 'CCC', termination: 'DDD' };
const waive = [{ rule: 'NYSLRS-008', reason: 'Invented SSNs', until: '2100-01-01' }];

const feed = (more = {}) =>
  feedOf({
    connector: 'nyslrs',
    reports: ['employment'],
    employer: { id: '12345', name: 'Town' },
    settings: { hrCodes },
    waive,
    ...more,
  });

const month = (when) => ({ period_start: `${when}-01`, period_end: `${when}-14`, pay_date: `${when}-20` });

const hire = (cells = {}) => ({
  ssn: '900100042',
  first_name: 'Jo',
  last_name: 'Marsh',
  birth_date: '1990-03-04',
  sex: 'F',
  address_1: '4 Elm St',
  city: 'Troy',
  state: 'NY',
  zip: '12180',
  hire_date: '2024-09-03',
  job_code: 'JOB1',
  pay_frequency: 'FREQ',
  annual_compensation: '39000.00',
  annualized_pay: '39000.50',
  standard_work_day: '7.5',
  employment_type: 'regular',
  part_time: 'N',
  employee_class: '12',
  ...month('2024-09'),
  regular: '100.00',
  ...cells,
});
const known = (cells = {}) => hire({ nyslrs_id: 'R12345678', employment_instance: '0', ...cells });

const rows = ({ lines }) => Object.values(lines).flatMap((file) => file.slice(1));
const events = (result) => rows(result).map((row) => row.split('|').slice(5, 7).join(' '));
const apart = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap((posting) => posting.apart ?? []));
const next = (before, now) => buildRows(feed(), now, { previous: [before] });

test('someone with no ID is introduced and hired', async () => {
  expect((await buildRows(feed(), [hire()])).lines).toEqual({
    'NYSLRS_Employment_12345_09_2024.txt': [
      '12345',
      '1|NEW|NEW|0042|Jo|900100042||Jo||Marsh||03/04/1990|F|USA|4 Elm St|||Troy|NY|12180',
      '2|NEW|NEW|0042|Jo|09/03/2024|AAA|JOB1|FREQ|39000|7.5|39000.5|R|F|12|N|',
    ],
  });
});

test('someone with an ID and no instance is only hired', async () => {
  const retiree = hire({
    nyslrs_id: 'R12345678',
    retired_from: 'NYSTRS',
    employment_type: 'temporary',
    part_time: 'Y',
  });
  expect(rows(await buildRows(feed(), [retiree]))).toEqual([
    '2|R12345678|NEW|0042|Jo|09/03/2024|AAA|JOB1|FREQ|39000|7.5|39000.5|T|P|12|Y|NYSTRS',
  ]);
});

test.each([
  ['a job that has its numbers', [], [known()]],
  ['a hire that is still waiting for them', [hire()], [hire(month('2024-10'))]],
  ['their arrival', [hire()], [known(month('2024-10'))]],
  ['a raise', [known()], [known({ ...month('2024-10'), annual_compensation: '41000.00' })]],
  ['a leave from before the first row', [], [known({ hire_date: '2010-01-04', leave_start: '2023-01-09' })]],
  ['a termination in a month to come', [], [known({ termination_date: '2024-10-31' })]],
])('nothing is sent for %s', async (_, before, now) => {
  const result = await buildRows(feed(), now, { previous: before.length > 0 ? [before] : [] });
  expect([result.status, result.files, apart(result)]).toEqual(['ready', [], []]);
});

test.each([
  [{ standard_work_day: '8' }, ['10/01/2024 BBB']],
  [{ job_code: 'JOB2', job_change_date: '2024-10-07' }, ['10/07/2024 BBB']],
  [{ leave_start: '2024-10-02', leave_end: '2024-10-09' }, ['10/02/2024 LOA', '10/10/2024 CCC']],
  [{ leave_start: '2024-10-02', leave_code: 'MIL' }, ['10/02/2024 MIL']],
  [{ termination_date: '2024-10-11' }, ['10/11/2024 DDD']],
])('%j is a transaction 2, sent once', async (cells, expected) => {
  const october = known({ ...month('2024-10'), ...cells });
  expect(events(await next([known()], [october]))).toEqual(expected);
  const later = await next([known(), october], [{ ...october, ...month('2024-11'), annualized_pay: '50000.00' }]);
  expect([rows(later), apart(later)]).toEqual([[], []]);
});

test('a second change is sent even when the first one left its date on the row', async () => {
  const october = known({ ...month('2024-10'), job_code: 'JOB2', job_change_date: '2024-10-07' });
  const result = await next([known(), october], [{ ...october, ...month('2024-11'), job_code: 'JOB3' }]);
  expect(events(result)).toEqual(['11/01/2024 BBB']);
});

test('a row without the numbers belongs to the job that has them', async () => {
  const result = await next([known()], [hire({ ...month('2024-10'), termination_date: '2024-10-11' })]);
  expect(rows(result)).toEqual([expect.stringContaining('2|R12345678|0|0042|Jo|10/11/2024|DDD|')]);
});

test('a correction goes to the clerk, since a second transaction would act twice', async () => {
  const moved = await next([hire()], [hire({ city: 'Albany' })]);
  expect([rows(moved), apart(moved)]).toEqual([[], ['Correct the biographical data in Retirement Online.']]);
  const stayed = await next([known({ termination_date: '2024-09-13' })], [known()]);
  expect(apart(stayed)).toEqual(['Undo the instance 0 termination in Retirement Online.']);
});

describe('rules', () => {
  test.each([
    ['NYSLRS-002', { birth_date: '' }],
    ['NYSLRS-002', { hire_date: '' }],
    ['NYSLRS-002', { employee_class: '' }],
    ['NYSLRS-002', { employment_type: 'seasonal' }],
    ['NYSLRS-004', { employment_instance: '0' }],
    ['NYSLRS-006', { hire_date: '2024-06-28' }],
    ['NYSLRS-010', { retired: 'Y' }],
    ['NYSLRS-010', { retired_from: 'NJPERS' }],
  ])('%s holds %j', async (rule, cells) => {
    expect((await buildRows(feed(), [hire(cells)])).errors).toEqual([rule]);
  });

  test('a missing HR code names its setting', async () => {
    const { findings } = await buildRows(feed({ settings: {} }), [hire()]);
    expect(findings).toMatchObject([{ rule: 'NYSLRS-002', fix: expect.stringMatching('settings.hrCodes.hire') }]);
  });

  test('NYSLRS-005: a second job needs the ID that the first one got', async () => {
    expect((await next([hire()], [hire({ ...month('2024-10'), job_code: 'JOB2' })])).errors).toEqual(['NYSLRS-005']);
  });

  test('NYSLRS-006 warns of a second hire into one job', async () => {
    const again = hire({ nyslrs_id: 'R12345678', ...month('2024-10'), hire_date: '2024-10-01' });
    expect((await next([hire()], [again])).warnings).toEqual(['NYSLRS-006']);
  });

  test.each(['900100042', '000100042', '666100042', '078000042', '078050000'])('NYSLRS-008 holds %s', async (ssn) => {
    expect((await buildRows(feed({ waive: [] }), [hire({ ssn })])).errors).toContain('NYSLRS-008');
  });

  test('NYSLRS-008 passes a number of the right form', async () => {
    // The specimen number from a wallet display, long since voided.
    expect((await buildRows(feed({ waive: [] }), [hire({ ssn: '078051120' })])).status).toBe('ready');
  });
});
