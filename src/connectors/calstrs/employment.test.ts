import {
  ALL,
  feed,
  found,
  hub,
  month,
  okafor,
  participant,
  response,
  rivera,
  run,
} from '../../../test/support/calstrs';

const NEW = { newFormatFrom: '2025-01-01' };
const events = (settings = {}, reports = ['employment']) => feed({ offersCashBalance: true, ...settings }, { reports });

const signed = (date) => ({ election_date: date, election_received_date: date });
const hired = (cells = {}) =>
  participant({ ...month('2025-02'), hire_date: '2025-02-03', enrollment_date: '2025-02-03', ...cells });
const later = (cells) => hired({ ...month('2025-03'), enrollment_date: '2025-03-01', ...cells });

const MEMBER = { member_since: '2016-08-15' };
const alternative = hired({ plan: 'ALTERNATIVE', ...signed('2025-02-10') });
const electedCb = hired({ ...MEMBER, ...signed('2025-02-10') });
const trustee = hired({ employment_type: 'trustee', ...signed('2025-02-10') });

const tasks = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap(({ apart }) => apart ?? []));
const codes = (result) => result.of('employment-file', 'program', 'subType').map((pair) => pair.join(' '));

describe("the job aid's Cash Balance decisions", () => {
  const NONMEMBER = [response('900110001~03/07/1980~N')];

  test.each(
    [
      ['a nonmember with no election', [], hired(), ['06'], [], 'CB MNCV'],
      ['a nonmember who elects another plan', [], alternative, [], ['87'], 'CB NMBR'],
      ['who later elects Cash Balance', [alternative], later(signed('2025-03-12')), ['06'], ['82'], 'CB PMCV'],
      ['a member who elects Cash Balance', [], electedCb, ['86'], [], 'CB PMCV'],
      [
        'who later elects Defined Benefit',
        [electedCb],
        later({ plan: 'DB', ...signed('2025-03-12') }),
        ['81'],
        [],
        'DB PMCV',
      ],
      [
        'a move to a mandatory job',
        [hired()],
        later({ plan: 'DB', employment_type: 'full-time' }),
        ['11'],
        [],
        'DB MNCV',
      ],
      ['a trustee who is a member', [], { ...trustee, ...MEMBER }, ['86'], [], 'CB PMCV'],
      ['a trustee who is not', [], trustee, ['06'], [], 'CB PMCV', NONMEMBER],
    ].map((row) => (row.length === 7 ? row : [...row, []])),
  )('CALSTRS-034: %s', async (_, before, row, inFile, online, code, responses) => {
    const options = { previous: before.length > 0 ? [before] : [], responses };
    const other = okafor({ ...month(row.pay_date.slice(0, 7)), enrollment_date: row.period_start });
    const old = await run(events(), [row, other], options);
    expect(old.of('mr87', 'transactionCode').flat()).toEqual([...inFile, '11']);
    expect(tasks(old).map((task) => /Code (\d\d)/.exec(task)[1])).toEqual(online);
    expect(new Set(old.warnings)).toEqual(new Set(online.map(() => 'CALSTRS-034')));

    const current = await run(events(NEW), [row], options);
    expect([codes(current), current.warnings]).toEqual([[code], []]);
  });

  test('CALSTRS-034: the task shows even when there is no file', async () => {
    expect(await run(events(), [alternative])).toMatchObject({ files: [], warnings: ['CALSTRS-034'] });
  });

  test('the code for mandatory coverage is a setting', async () => {
    expect(codes(await run(events({ ...NEW, mandatoryCode: 'MDCV' }), [hired()]))).toEqual(['CB MDCV']);
  });
});

describe('elections', () => {
  test.each([
    ['signed on day 61', [{ ...electedCb, ...signed('2025-04-05') }], 'over 60 days'],
    ['not from the hire date', [{ ...alternative, enrollment_date: '2025-02-10' }], 'on the hire date'],
    ['before its pay period', [alternative, later(signed('2025-04-02'))], 'before the pay period'],
    ['out of Defined Benefit', [hired({ plan: 'DB' }), later(signed('2025-03-02'))], 'is final'],
    ['out of Cash Balance', [hired(), later({ plan: 'ALTERNATIVE', ...signed('2025-03-02') })], 'cannot follow'],
    ['of another plan by a member', [{ ...alternative, ...MEMBER }], 'cannot elect'],
    ['that a member never made', [hired(MEMBER)], 'needs an election'],
    ['with the date of the plan before', [hired(), hired({ ...month('2025-03'), plan: 'DB' })], 'same enrollment date'],
  ])('CALSTRS-035: one %s is held', async (_, rows, why) => {
    const { findings } = await run(events(NEW), rows);
    expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([
      { rule: 'CALSTRS-035', message: expect.stringContaining(why) },
    ]);
  });

  test('CALSTRS-035: day 60 is in time, and Employee Match says who is a member', async () => {
    expect((await run(events(NEW), [{ ...electedCb, ...signed('2025-04-04') }])).errors).toEqual([]);
    expect((await run(events(), [hired()], { responses: [response(found())] })).errors).toEqual(['CALSTRS-035']);
    expect((await run(events(), [trustee])).errors).toEqual(['CALSTRS-035']);
  });

  test.each([
    [electedCb, '', 'not recorded'],
    [electedCb, '2025-03-01', 'after pay'],
    [alternative, '2025-04-12', 'over 60 days'],
    [alternative, '2025-04-11', undefined],
  ])('CALSTRS-036: the form, case %#', async (row, election_received_date, why) => {
    const { findings } = await run(events(NEW), [{ ...row, election_received_date }]);
    expect(findings.find(({ rule }) => rule === 'CALSTRS-036')?.message).toEqual(why && expect.stringContaining(why));
  });
});

describe('events', () => {
  const dated = (result) => result.of('employment-file', 'event', 'date', 'endDate');

  test('go once, and not for a retiree or from before eventsFrom', async () => {
    expect((await run(events(), [hired(month('2025-03'))], { previous: [[hired()]] })).files).toEqual([]);
    expect((await run(events(), [hired({ plan: 'RETIRED-DB' })])).files).toEqual([]);
    expect((await run(events({ eventsFrom: '2025-02-04' }), [hired()])).files).toEqual([]);
  });

  test('CALSTRS-060: an enrollment names its plan', async () => {
    expect((await run(events(), [hired({ plan: '' })])).errors).toEqual(['CALSTRS-060']);
    expect((await run(events({ eventsFrom: '2025-02-04' }), [hired({ plan: '' })])).errors).toEqual([]);
  });

  test('a leave, a termination and a rehire go in the new format only', async () => {
    const left = hired({ leave_start: '2025-02-10', leave_end: '2025-02-14', termination_date: '2025-02-20' });
    const rows = [left, later({ hire_date: '2025-03-01' })];
    expect(dated(await run(events(NEW), rows))).toEqual([
      ['Enrollment', '2025-02-03', undefined],
      ['Leave of Absence', '2025-02-10', '2025-02-14'],
      ['Termination', '2025-02-20', undefined],
      ['Enrollment', '2025-03-01', undefined],
    ]);
    expect((await run(events(), rows)).of('mr87', 'date').flat()).toEqual(['2025-02-03', '2025-03-01']);
  });

  test('a corrected date is a task, and no second enrollment', async () => {
    const rows = [later({ enrollment_date: '2025-02-04' }), okafor({ enrollment_date: '2025-03-03' })];
    const result = await run(events(NEW), rows, { previous: [[hired()]] });
    expect(codes(result)).toEqual(['DB MNCV']);
    expect(tasks(result)).toEqual(['Correct the enrollment in the Secure Employer Website.']);
  });

  test('the change of format sends nothing again', async () => {
    const [file, rows] = [hub(), [alternative, later({ ...signed('2025-03-12'), termination_date: '2025-03-20' })]];
    expect((await file(events(), 'employment', '2025-03', rows)).postings).toHaveLength(3);
    expect((await file(events({ newFormatFrom: '2025-04-01' }), 'employment', '2025-04', rows)).postings).toEqual([]);
  });
});

test('CALSTRS-037: a wrong enrollment is reversed, closed, opened again and then paid', async () => {
  const [file, ours] = [hub(), events(NEW, ALL)];
  const pay = (result) => result.of('contribution-file', 'transactionType', 'programMemberCode', 'earnings', 'member');
  const next = (report, rows) => file(ours, report, report === 'cash-balance' ? '2025-02-28' : '2025-02', rows);
  for (const report of ALL) await next(report, [hired()]);

  const right = [
    hired({ plan: 'DB' }),
    rivera({ ...month('2025-02'), ssn: '900110002', enrollment_date: '2025-02-01' }),
  ];
  const waiting = await next('employment', right);
  expect([waiting.of('employment-file', 'ssn'), waiting.warnings]).toEqual([[['900110002']], ['CALSTRS-037']]);
  const held = await next('contributions', right);
  expect([pay(held), held.warnings]).toEqual([[['Regular', 'DB1', 8000_00, 816_40]], ['CALSTRS-037']]);

  expect(pay(await next('cash-balance', right))).toEqual([['Adjustment', 'CB1', -1500_00, -60_00]]);
  expect(codes(await next('employment', right))).toEqual(['CB ENER', 'DB MNCV']);
  expect(pay(await next('contributions', right))).toEqual([['Regular', 'DB1', 1500_00, 153_08]]);
  for (const report of ALL) expect((await next(report, right)).postings).toEqual([]);
});
