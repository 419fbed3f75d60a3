import { buildRows, feedOf } from '../../../test/support/build';

const feed = (more = {}) =>
  feedOf({ connector: 'rsa', reports: ['enrollment'], employer: { id: 'PINE', name: 'Pinecrest' }, ...more });

const person = {
  ssn: '900200001',
  first_name: 'Alma',
  last_name: 'Reed',
  plan: '011CONT',
  tier: '02',
  position_status: '01',
  hire_date: '2023-08-01',
};

const reed = (month, cells = {}) => ({
  ...person,
  period_start: `${month}-01`,
  period_end: `${month}-28`,
  pay_date: `${month}-28`,
  regular: '4000.00',
  ...cells,
});

/** Builds the last row, with those before it accepted. */
const after = (rows, more) => buildRows(feed(more), [rows.at(-1)], { previous: rows.slice(0, -1).map((row) => [row]) });

const sent = ({ reports }) =>
  reports[0].postings
    .filter(({ file }) => file)
    .map(({ facts: f }) =>
      [f.group, f.positionStatus, f.begin, f.end ?? '-', f.endReason ?? '-', f.loaStatus, f.loaDate].join(' '),
    );

const rules = ({ findings }) => findings.map(({ rule }) => rule).filter((rule) => rule !== 'RSA-010');

const hired = reed('2023-08');
const left = reed('2023-10', { termination_date: '2023-10-20', termination_reason: '06' });

describe('a teacher who is hired, takes leave and is promoted', () => {
  const leave = { leave_start: '2024-02-05', loa_status: '01' };
  const story = [
    hired,
    reed('2024-02', leave),
    reed('2024-04', { ...leave, leave_end: '2024-03-31' }),
    reed('2024-07', { plan: '012CONT', enrollment_begin: '2024-07-01' }),
  ];

  test.each([
    [1, ['011CONT 01 2023-08-01 - - 00 2023-08-01']],
    [2, ['011CONT 01 2023-08-01 - - 01 2024-02-05']],
    [3, ['011CONT 01 2023-08-01 - - 00 2024-04-01']],
    [4, ['011CONT 01 2023-08-01 2024-06-30 00 00 2024-04-01', '012CONT 01 2024-07-01 - - 00 2024-07-01']],
  ])('step %i', async (step, records) => {
    const result = await after(story.slice(0, step));
    expect(sent(result)).toEqual(records);
    expect(rules(result)).toEqual([]);
  });

  test('a move after that sends only the open enrollment', async () => {
    const moved = reed('2024-08', { plan: '012CONT', address_1: '1 New St' });
    expect(sent(await after([...story, moved]))).toEqual(['012CONT 01 2024-07-01 - - 00 2024-07-01']);
  });

  test('late pay under the old group changes nothing', async () => {
    expect(sent(await after([...story, reed('2024-06', { pay_date: '2024-08-15' })]))).toEqual([]);
  });

  test('a second leave that has not begun changes nothing yet', async () => {
    const planned = reed('2024-05', { leave_start: '2024-09-02', loa_status: '03' });
    expect(sent(await after([...story.slice(0, 3), planned]))).toEqual([]);
  });

  test('a leave that goes blank ends when that period starts', async () => {
    const result = await after([...story.slice(0, 2), reed('2024-05', { leave_start: '' })]);
    expect(sent(result)).toEqual(['011CONT 01 2023-08-01 - - 00 2024-05-01']);
  });
});

describe('changes', () => {
  test('the record is written under a draft name', async () => {
    const { lines } = await after([hired]);
    const [header, detail, footer] = lines['PINE_20230828.ENRL.draft'];
    expect([header, footer]).toEqual(['HPINE     20230828', 'FPINE     0000001']);
    expect(detail.slice(0, 58)).toBe('DPINE     900200001011CONT0120230801          002023080102');
  });

  test('more pay, from a file with fewer columns, sends nothing', async () => {
    const full = reed('2023-08', { address_1: '12 Cedar St', middle_name: 'J', scheduled_units: '40' });
    expect(sent(await after([full, reed('2023-09')]))).toEqual([]);
  });

  test('new scheduled units keep the begin date', async () => {
    const result = await after([
      reed('2023-08', { scheduled_units: '40' }),
      reed('2023-09', { scheduled_units: '20' }),
    ]);
    expect(result.reports[0].postings).toMatchObject([
      { facts: { begin: '2023-08-01', scheduledUnits: '2000', scheduledUnitsDate: '2023-09-01' } },
    ]);
  });

  test('an undated change of status begins with its period, and warns', async () => {
    const result = await after([hired, reed('2023-10', { position_status: '04' })]);
    expect(sent(result)).toEqual([
      '011CONT 01 2023-08-01 2023-09-30 03 00 2023-08-01',
      '011CONT 04 2023-10-01 - - 00 2023-10-01',
    ]);
    expect([result.status, ...rules(result)]).toEqual(['ready', 'RSA-022']);
  });

  test('a rehire starts a new enrollment', async () => {
    const result = await after([hired, left, reed('2024-01', { hire_date: '2024-01-08' })]);
    expect(sent(result)).toEqual(['011CONT 01 2024-01-08 - - 00 2024-01-08']);
  });

  test("a termination on a rehire's row ends the earlier enrollment", async () => {
    const back = reed('2024-01', { hire_date: '2024-01-08', termination_date: '2023-10-20', termination_reason: '06' });
    expect(sent(await after([hired, back]))).toEqual([
      '011CONT 01 2023-08-01 2023-10-20 06 00 2023-08-01',
      '011CONT 01 2024-01-08 - - 00 2024-01-08',
    ]);
  });

  test('a second job has its own enrollment, unless its key fields are the same', async () => {
    const jobs = [hired, { ...hired, job_number: '2', plan: '018CONT' }, { ...hired, job_number: '3' }];
    expect(sent(await buildRows(feed(), jobs)).map((record) => record.slice(0, 7))).toEqual(['011CONT', '018CONT']);
  });

  test('of the substitutes, only retirees are reported', async () => {
    const substitute = { ...hired, plan: '011NONP', position_status: undefined, employment_type: 'substitute' };
    expect(sent(await after([substitute]))).toEqual([]);
    expect(sent(await after([{ ...substitute, retiree: 'Y' }]))[0]).toMatch(/^011NONP 06/);
    expect(sent(await after([substitute], { settings: { substitutes: 'all' } }))).toHaveLength(1);
  });
});

describe('rows from an HR system, with no pay', () => {
  const promoted = { ...person, plan: '012CONT', enrollment_begin: '2023-10-01' };

  test('a hire is enrolled', async () => {
    expect(sent(await after([person]))).toEqual(['011CONT 01 2023-08-01 - - 00 2023-08-01']);
  });

  test('a promotion goes ahead of its pay, and the last pay in the old group does not undo it', async () => {
    const today = '2023-09-15';
    expect(sent(await buildRows(feed(), [promoted], { previous: [[hired]], today }))).toEqual([
      '011CONT 01 2023-08-01 2023-09-30 00 00 2023-08-01',
      '012CONT 01 2023-10-01 - - 00 2023-10-01',
    ]);
    const pay = [reed('2023-09'), reed('2023-10', { plan: '012CONT' })];
    const later = await buildRows(feed(), pay, { previous: [[hired], [promoted]], today });
    expect([sent(later), rules(later)]).toEqual([[], []]);
  });

  test('a promotion that replaces the only earlier row leaves the old enrollment to the clerk', async () => {
    const result = await after([person, promoted]);
    expect([sent(result), result.status, rules(result)]).toEqual([
      ['012CONT 01 2023-10-01 - - 00 2023-10-01'],
      'ready',
      ['RSA-023'],
    ]);
  });

  test('a rehire leaves an ended enrollment alone, and a begin date within it is held', async () => {
    const gone = { ...person, termination_date: '2023-10-20', termination_reason: '06' };
    const back = await after([gone, { ...person, hire_date: '2024-01-08' }]);
    expect([sent(back), rules(back)]).toEqual([['011CONT 01 2024-01-08 - - 00 2024-01-08'], []]);
    expect((await after([gone, { ...gone, hire_date: '2023-09-01' }])).errors).toEqual(['RSA-025']);
  });
});

describe('rules', () => {
  test.each([
    ['RSA-001', { plan: '011' }],
    ['RSA-001', { position_status: '02' }],
    ['RSA-001', { position_status: '' }],
    ['RSA-001', { pay_basis: 'daily' }],
    ['RSA-002', { tier: '00' }],
    ['RSA-003', { plan: '099NONP' }],
    ['RSA-005', { plan: '015CONT', unit_type: '00' }],
    ['RSA-006', { plan: '018CONT', unit_type: '02' }],
    ['RSA-008', { position_status: '06' }],
    ['RSA-009', { position_status: '08' }],
    ['RSA-020', { hire_date: '' }],
    ['RSA-021', { termination_date: '2023-08-20' }],
    ['RSA-021', { termination_date: '2023-07-20', termination_reason: '06' }],
    ['RSA-024', { enrollment_begin: '2020-01-01' }],
    ['RSA-026', { leave_start: '2023-08-20' }],
    ['RSA-026', { loa_status: '01' }],
    ['RSA-026', { loa_status: '01', leave_start: '2023-08-20', leave_end: '2023-08-10' }],
    ['RSA-028', { hire_date: '2012-12-31' }],
    ['RSA-029', { plan: '016NONP', scheduled_units: '20' }],
    ['RSA-029', { plan: '011NONP', scheduled_units: '2.5', full_time_units: '5' }],
  ])('%s: %j', async (rule, cells) => {
    expect(rules(await after([reed('2023-08', cells)]))).toEqual([rule]);
  });

  test.each([
    ['RSA-022', [reed('2023-09', { plan: '012CONT', enrollment_begin: '2023-08-01' })]],
    ['RSA-024', [left, reed('2024-01', { termination_date: '' })]],
    ['RSA-025', [reed('2023-09', { hire_date: '2023-09-01' })]],
    ['RSA-027', [reed('2023-09', { tier: '01' })]],
    ['RSA-029', [reed('2023-09', { plan: '011NONP', enrollment_begin: '2023-09-01' })]],
  ])('%s, against what RSA holds', async (rule, rows) => {
    expect(rules(await after([hired, ...rows]))).toEqual([rule]);
  });

  test('an SSN of eight digits or none is held', async () => {
    for (const ssn of ['900-20-001', '']) expect((await after([reed('2023-08', { ssn })])).status).toBe('held');
  });

  test('RSA-020: two groups at once need a job number or a date', async () => {
    expect((await buildRows(feed(), [hired, { ...hired, plan: '018CONT' }])).errors).toEqual(['RSA-020']);
  });

  test('RSA-023: an enrollment that payroll dropped is left to the clerk', async () => {
    const other = { ...hired, ssn: '900200002', last_name: 'Tate' };
    const result = await buildRows(feed(), [other], { previous: [[hired]], approve: true });
    expect(rules(result)).toEqual(['RSA-023']);
    expect(result.reports[0].postings.at(-1).apart).toMatch(/^End the enrollment 011CONT/);
  });
});
