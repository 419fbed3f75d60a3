import { feed, found, month, okafor, response, rivera, run } from '../../../test/support/calstrs';
import { readResponse } from '../../reports/responses';
import { match } from './match';

const matchFeed = feed({}, { reports: ['match'] });
const three = [rivera(), okafor(), rivera({ ssn: '900110003', birth_date: '1999-01-02' })];
const [MISMATCH, UNKNOWN] = ['900110002~11/30/1975~Y~~~~~~~~~~', '900110003~01/02/1999~N~~~~~~~~~~'];

async function answer(...rows) {
  const { files } = await run(matchFeed, three);
  return readResponse(matchFeed, match, Buffer.from(response(...rows)), files, '2025-04-01');
}

const remarks = ({ remarks }) => remarks.map(({ rule, line }) => [rule, line]);

describe('the request', () => {
  test('is the SSN and the birth date, once for each person', async () => {
    const { files } = await run(matchFeed, [
      ...three,
      rivera({ position: 'Coach' }),
      okafor({ ssn: '900110009', plan: 'NONE' }),
    ]);
    expect(files).toMatchObject([{ name: 'EmployeeMatch_99001_2025-03.txt', evidence: 'agency' }]);
    expect(files[0].bytes.toString()).toBe('90011000119800307\r\n90011000219751130\r\n90011000319990102\r\n');
  });

  test('CALSTRS-001 and 002: needs nine digits and a real birth date', async () => {
    expect((await run(matchFeed, [rivera({ ssn: '90011000A' })])).errors).toEqual(['EXTRACT-016']);
    expect((await run(matchFeed, [rivera({ birth_date: '' })])).errors).toEqual(['CALSTRS-002']);
    expect((await run(matchFeed, [rivera({ birth_date: '1980-02-30' })])).errors).toEqual(['EXTRACT-017']);
  });

  test('CALSTRS-003: goes in files of 100,000 records', () => {
    const postings = Array(100_001).fill({ ssn: '900110001', facts: { birthDate: '1980-03-07' } });
    const files = match.files(postings, { employer: { id: '99001' }, period: '2025-03', sequence: 1 });
    expect(files.map(({ name, records }) => [name, records.length])).toEqual([
      ['EmployeeMatch_99001_2025-03.txt', 100_000],
      ['EmployeeMatch_99001_2025-03_part2.txt', 1],
    ]);
  });

  test.each([
    ['not in the same year', month('2025-06'), 0],
    ['in the next fiscal year', month('2025-07'), 1],
    ['when the birth date is corrected', { ...month('2025-04'), birth_date: '1980-07-03' }, 1],
  ])('asks again %s', async (_, cells, count) => {
    expect((await run(matchFeed, [rivera(cells)], { previous: [[rivera()]] })).files).toHaveLength(count);
  });
});

describe('the response', () => {
  test('CALSTRS-005: tells found, another birth date and unknown apart', async () => {
    const result = await answer(found(), MISMATCH, UNKNOWN);
    expect(result).toMatchObject({ matches: true, rejected: [] });
    expect(result.facts.map(({ values }) => values)).toEqual([
      {
        outcome: 'found',
        membership: 'member',
        memberSince: '2016-08-15',
        clientId: '1234567890',
        dbTier: 'DB 2% at 62',
        cbTier: '',
        memberType: 'Member 2% at 62',
        status: 'Active',
      },
      { outcome: 'birth date differs' },
      { outcome: 'unknown' },
    ]);
    expect(remarks(result)).toEqual([['CALSTRS-005', 3]]);
  });

  test('may cut an empty row short', async () => {
    const short = await answer(found(), '900110002~11/30/1975~Y', '900110003~01/02/1999~N');
    expect(short).toEqual(await answer(found(), MISMATCH, UNKNOWN));
  });

  test.each([
    ['14 fields', `${found()}~extra`],
    ['a filled row cut short', found().slice(0, 60)],
    ['neither Y nor N', found().replace('~Y~', '~X~')],
    ['no real date', found({ since: '13/01/2016' })],
  ])('CALSTRS-004 and 006: with %s the row is not used, and the person is asked about again', async (_, row) => {
    const result = await answer(row, UNKNOWN, '900110002~11/30/1975~N');
    expect(remarks(result)).toEqual([
      ['CALSTRS-004', 2],
      ['CALSTRS-006', undefined],
    ]);
    expect(result.rejected).toMatchObject([{ file: 'EmployeeMatch_99001_2025-03.txt', line: 1 }]);
    expect(result.facts.map(({ ssn }) => ssn)).not.toContain('900110001');
    expect(JSON.stringify([result.remarks, result.rejected])).not.toMatch(/90011000|rivera/i);
  });

  test('CALSTRS-006: keeps a value that is not published, and takes "@" for "at"', async () => {
    const odd = await answer(found({ status: 'Dormant' }));
    expect(odd.facts[0].values.status).toBe('Dormant');
    expect(remarks(odd)[0]).toEqual(['CALSTRS-006', 2]);
    const at = await answer(found({ type: 'Non-Member 2% @ 62 Supplement' }), MISMATCH, UNKNOWN);
    expect([at.facts[0].values.membership, remarks(at)]).toEqual(['nonmember', [['CALSTRS-005', 3]]]);
  });

  test('with several rows for a person, the oldest membership leads', async () => {
    const cb = found({ tier: 'CB Participant', type: 'Member CB Regular', since: '01/01/2010' });
    const { facts } = await answer(cb, found({ type: 'Member 2% at 62 Supplement', since: '07/01/2020' }), found());
    expect(facts).toMatchObject([
      { values: { memberSince: '2016-08-15', dbTier: 'DB 2% at 62', cbTier: 'CB Participant' } },
    ]);
  });

  test('about other people matches nothing and rejects nothing', async () => {
    expect(await answer('900110008~01/02/1999~N')).toMatchObject({ matches: false, rejected: [] });
  });
});

describe('membership and tier', () => {
  const blank = (cells = {}) => rivera({ plan: '', tier: '', ...cells });
  const given = (row, ...rows) => run(feed(), [row], { responses: [response(...rows)] });
  const line = (result) => result.of('f496', 'memberCode', 'tier', 'member', 'clientId');

  test('come from the response where payroll gives neither', async () => {
    const result = await given(blank(), found({ tier: 'DB 2% at 60', type: 'Member 2% at 60' }));
    expect([line(result), result.warnings]).toEqual([[['1', '60', 820_00, '1234567890']], []]);
  });

  test.each([
    ['a nonmember with a Client ID', found({ type: 'Non-Member 2% at 62' }), '1234567890'],
    ['a member only from a later month', found({ since: '04/01/2025' }), '1234567890'],
    ['unknown to CalSTRS', '900110001~03/07/1980~N', undefined],
  ])('%s has no contributions', async (_, row, clientId) => {
    expect(line(await given(blank(), row))).toEqual([['2', undefined, 0, clientId]]);
  });

  test('CALSTRS-060: are never guessed', async () => {
    expect((await run(feed(), [blank()])).errors).toEqual(['CALSTRS-060']);
    expect((await run(feed(), [blank({ plan: 'DB', hire_date: '2024-08-01' })])).errors).toEqual(['CALSTRS-060']);
    for (const row of ['900110001~03/07/1980~Y', found({ type: 'Classified' }), found({ tier: 'DB 3%' })]) {
      expect((await given(blank(), row)).errors).toEqual(['CALSTRS-060']);
    }
    const options = { responses: [response(found())] };
    const elective = await run(feed({ offersCashBalance: true }), [blank({ employment_type: 'hourly' })], options);
    expect(elective.errors).toEqual(['CALSTRS-060']);
  });

  test("CALSTRS-022: the response's tier comes before payroll's", async () => {
    const result = await given(rivera({ tier: '60' }), found());
    expect([line(result)[0][2], result.warnings]).toEqual([816_40, ['CALSTRS-022']]);
    expect((await given(rivera({ tier: '60', member_pretax: '820.00' }), found())).errors).toEqual(['CALSTRS-020']);
  });

  test('CALSTRS-005: another birth date is noted in the response, and recalled with the pay', async () => {
    expect((await given(rivera(), '900110001~03/07/1980~Y')).warnings).toEqual(['CALSTRS-005', 'CALSTRS-005']);
  });

  test('CALSTRS-041: a retired account warns, and holds a row with no plan', async () => {
    const retired = found({ status: 'Retired' });
    expect((await given(rivera(), retired)).warnings).toEqual(['CALSTRS-041']);
    expect((await given(rivera({ retirement_date: '2025-06-14' }), retired)).warnings).toEqual([]);
    expect((await given(blank(), retired)).errors).toEqual(['CALSTRS-041']);
    expect((await given(blank(), found({ status: 'Withdrawn' }))).errors).toEqual(['CALSTRS-041']);
  });

  test('CALSTRS-062: a member is not reported as a nonmember', async () => {
    expect((await given(rivera({ plan: 'NONMEMBER' }), found())).errors).toEqual(['CALSTRS-062']);
  });
});
