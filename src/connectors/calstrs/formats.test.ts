import { ALL, feed, hub, month, okafor, participant, rivera, run } from '../../../test/support/calstrs';
import { inspectFile } from '../../reports/inspect';
import { connector } from '.';

const NEW = { newFormatFrom: '2025-03-01', offersCashBalance: true };

// Both layouts are invented. They stand for what an operator takes from the agency's specifications.
const F496 = `
id: f496
title: F496
edition: test
evidence: supplied
source: a test
format: fixed
records:
  - name: detail
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9 }
      - { name: Member Code, field: memberCode, length: 1 }
      - { name: Assignment Code, field: assignmentCode, length: 2, required: true }
      - { name: Pay Code, field: payCode, length: 1 }
      - { name: Contribution Code, field: contributionCode, length: 1, required: true }
      - { name: Structure, field: tier, length: 1, codes: { "60": A, "62": B } }
      - { name: Site, column: site, length: 3 }
      - { name: Pay Rate, field: payRate, type: money, length: 8 }
      - { name: Earnings, field: earnings, type: money, length: 8, sign: overpunch }
      - { name: Contribution, field: member, type: money, length: 7, sign: overpunch }
      - { name: Start, field: serviceStart, type: date, format: YYMMDD, length: 6 }
      - { name: End, field: serviceEnd, type: date, format: YYMMDD, length: 6 }
`;

const CONTRIBUTION_FILE = `
id: contribution-file
title: Contribution File
edition: test
evidence: supplied
source: a test
format: delimited
delimiter: "~"
records:
  - name: detail
    fields:
      - { name: Type, field: transactionType, codes: { Regular: r, Adjustment: a, Retroactive Pay Rate: p } }
      - { name: Organization, field: unitCode }
      - { name: SSN, field: ssn, type: digits }
      - { name: Member Code, field: programMemberCode }
      - { name: Assignment Code, field: assignmentCode }
      - { name: Start, field: serviceStart, type: date, format: MMDDYYYY }
      - { name: End, field: serviceEnd, type: date, format: MMDDYYYY }
      - { name: Rate, field: payRate, type: money }
      - { name: Earnings, field: earnings, type: money, sign: leading }
      - { name: Member, field: member, type: money, sign: leading }
`;

describe('supplied layouts', () => {
  const supplied = (settings = {}) =>
    feed(
      settings,
      { layouts: { f496: 'old.yaml', 'contribution-file': 'new.yaml' } },
      { 'old.yaml': F496, 'new.yaml': CONTRIBUTION_FILE },
    );

  test('CALSTRS-010: one extract gives a deliverable file in either format, and a draft without them', async () => {
    const rows = [rivera({ site: 'N12' })];
    expect((await run(supplied(), rows)).lines).toEqual({
      'F496_99001_2025-03.txt': ['9001100011XX0XBN12096000000080000{008164{250301250331'],
    });
    expect((await run(supplied(NEW), rows)).lines).toEqual({
      'Contribution_99001_2025-03.txt': ['r~99001~900110001~DB1~XX~03012025~03312025~96000.00~8000.00~816.40'],
    });
    const draft = await run(feed(), [rivera()]);
    expect([draft.files[0].evidence, draft.findings[0].rule]).toEqual(['draft', 'CALSTRS-010']);
  });

  test('CALSTRS-064: a code that is not known is left blank and asked for', async () => {
    const result = await run(feed({ lineCodes: {} }), [rivera({ assignment_code: 'ZZ' })]);
    expect(result.of('f496', 'assignmentCode', 'contributionCode')).toEqual([['ZZ', undefined]]);
    expect(result.findings.filter(({ rule }) => rule === 'CALSTRS-064')).toMatchObject([
      { fix: expect.stringContaining('settings.lineCodes.DB.contributionCode') },
    ]);
    expect((await run(supplied({ lineCodes: {} }), [rivera()])).status).toBe('held');
  });
});

describe('the new format', () => {
  const lines = (result) => result.of('contribution-file', 'transactionType', 'earnings', 'member');

  test("has its own codes, and a participant's pay only once", async () => {
    const rows = [
      rivera({ employment_type: 'substitute' }),
      okafor({ plan: 'ALTERNATIVE', employment_type: 'daily' }),
      participant({ ssn: '900110003', employment_type: 'trustee' }),
      participant({ ssn: '900110004' }),
    ];
    const result = await run(feed(NEW, { reports: ALL }), rows);
    expect(result.of('contribution-file', 'programMemberCode', 'timeBase', 'serviceType', 'member')).toEqual([
      ['DB1', 'SUBS', undefined, 816_40],
      ['CB2', 'PTDL', undefined, 0],
      ['CB1', undefined, 'TRST', 60_00],
      ['CB1', undefined, undefined, 60_00],
    ]);
  });

  test('CALSTRS-050: only what was reported is adjusted, and late pay is Regular', async () => {
    const result = await run(feed(NEW), [rivera({ regular: '7000.00' }), okafor()], { previous: [[rivera()]] });
    expect(lines(result)).toEqual([
      ['Adjustment', -8000_00, -816_40],
      ['Adjustment', 7000_00, 714_35],
      ['Regular', 8000_00, 816_40],
    ]);
  });

  test.each([
    ['N', 'Regular'],
    ['Y', 'Retroactive Pay Rate'],
  ])('back pay with bargained_retro %s is %s', async (bargained_retro, type) => {
    const back = { regular: '', retro: '200.00', earned_start: '2025-01-01', earned_end: '2025-01-31' };
    expect(lines(await run(feed(NEW), [rivera({ ...back, bargained_retro })]))).toEqual([[type, 200_00, 20_41]]);
  });

  test('carries corrections of months that were filed in the old, but not the repeat of Cash Balance pay', async () => {
    const february = (regular) => [
      okafor({ ...month('2025-02'), regular }),
      participant({ ...month('2025-02'), regular }),
    ];
    const result = await run(feed(NEW, { reports: ALL }), [...february('2000.00'), okafor()], {
      previous: [february('1000.00')],
    });
    expect(result.of('contribution-file', 'programMemberCode', 'earnings')).toEqual([
      ['DB1', -1000_00],
      ['DB1', 2000_00],
      ['DB1', 8000_00],
      ['CB1', -1000_00],
      ['CB1', 2000_00],
    ]);
  });

  test('CALSTRS-011: is never followed by the old', async () => {
    const file = hub();
    expect((await file(feed(NEW), 'contributions', '2025-03', [rivera()])).errors).toEqual([]);
    const back = await file(feed(), 'contributions', '2025-04', [rivera(), rivera(month('2025-04'))]);
    expect(back.errors).toEqual(['CALSTRS-011']);
  });

  test.each([
    ['2025-09', {}, []],
    ['2025-10', {}, ['CALSTRS-012']],
    ['2025-10', { oldFormatWaiverUntil: '2025-10-30' }, ['CALSTRS-012']],
    ['2025-10', { oldFormatWaiverUntil: '2025-10-31' }, []],
    ['2025-10', NEW, []],
  ])('CALSTRS-012: in %s, with %j', async (when, settings, expected) => {
    const result = await run(feed({ oldFormatWaiverUntil: undefined, ...settings }), [
      rivera({ ...month(when), tier: '60' }),
    ]);
    expect(result.warnings).toEqual(expected);
  });
});

describe('corrections', () => {
  const correct = (cells) => run(feed(), [rivera(cells)], { previous: [[rivera()]] });

  test('a wrong pay rate is reversed and replaced, and a new name is not', async () => {
    expect((await correct({ pay_rate: '97000.00' })).of('f496', 'payRate', 'earnings')).toEqual([
      [96000_00, -8000_00],
      [97000_00, 8000_00],
    ]);
    expect((await correct({ last_name: 'Rivera-Cole' })).files).toEqual([]);
  });

  test('a voided check takes its line back', async () => {
    const voided = rivera({ pay_date: '2025-04-10', regular: '-8000.00' });
    const result = await run(feed(), [voided], { previous: [[rivera()]] });
    expect(result.of('f496', 'earnings', 'member')).toEqual([[-8000_00, -816_40]]);
  });

  test.each([
    ['2025-04-01', []],
    ['2025-03-31', ['CALSTRS-051']],
  ])('CALSTRS-051: found on %s and sent with May', async (discovered_date, expected) => {
    const rows = [rivera({ regular: '8100.00', discovered_date }), rivera(month('2025-05'))];
    expect((await run(feed(), rows, { previous: [[rivera()]] })).warnings).toEqual(expected);
  });
});

test.each([{}, NEW])('each file is recognised by its own layout, with %j', async (settings) => {
  const ours = feed({ offersCashBalance: true, ...settings }, { reports: ['match', ...ALL] });
  const { files } = await run(ours, [participant({ enrollment_date: '2025-03-03' }), okafor()]);
  expect(files).toHaveLength(4);
  for (const { name, bytes, layout } of files) {
    expect(inspectFile(name, bytes, connector, ours.layouts.builtIn)).toMatchObject({
      layout: { id: layout },
      findings: [],
    });
  }
});
