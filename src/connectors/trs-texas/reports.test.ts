import { buildRows, feedOf } from '../../../test/support/build';
import { feed, holt, rivera } from '../../../test/support/trs-texas';
import { conformance } from '../../authoring/conformance';
import { exampleFolder } from '../registry';
import { connector } from '.';
import { graceEnd, lateFee, onTimeRule } from './late-fees';
import { ed, er, rp } from './reports';

describe('conformance', () => conformance(exampleFolder('trs-texas'), test));

test('each rule from 001 to 045 is kept, or listed as not checked', () => {
  const kept = connector.reports.flatMap(({ rules }) => rules.map(({ id }) => id));
  const all = Array.from({ length: 47 }, (_, n) => `TXTRS-${String(n + 1).padStart(3, '0')}`);
  expect(new Set([...kept, ...Object.keys(connector.notChecked)])).toEqual(new Set(all));
});

test('a feed that names no report files ED, RP and ER, in that order and as drafts', async () => {
  const retiree = holt({ plan: 'RETIREE', employment_type: 'H', hours: '40', retirement_date: '2022-05-31' });
  const { files } = await buildRows(feedOf({ connector: 'trs-texas', employer: { id: '1234', name: 'ISD' } }), [
    rivera(),
    retiree,
  ]);
  expect(files.map(({ name, records }) => [name, records])).toEqual([
    ['ED_1234_202510.TXT.draft', 2],
    ['RP_1234_202510.TXT.draft', 1],
    ['ER_1234_202510.TXT.draft', 1],
  ]);
});

test('the known positions of the ED header, the RP header and an RP20', async () => {
  const [edLines, rpLines] = Object.values((await buildRows(feed(['ed', 'rp']), [rivera()])).lines);
  expect(edLines[0]).toBe('1234102025000000002');
  expect(rpLines[0].slice(0, 60)).toBe('123410202500000100000300000000000000000000030000000000024750');
  expect(rpLines[1].slice(0, 102)).toBe(
    'RP2090040000103151985FRIVERA                        ANA                      M                        ',
  );
});

test.each([
  ['2025-07', '2025-08-06', '2025-08-20', '2025-08-08', '2025-08-22'],
  ['2025-08', '2025-09-05', '2025-09-19', '2025-09-05', '2025-09-19'],
  ['2025-09', '2025-10-06', '2025-10-27', '2025-10-10', '2025-10-31'],
  ['2025-10', '2025-11-06', '2025-11-20', '2025-11-10', '2025-11-24'],
  ['2025-11', '2025-12-05', '2025-12-19', '2025-12-10', '2025-12-24'],
])("TRS's published dates for %s", (month, ...dates) => {
  expect([rp, er].flatMap(({ due }) => [due(month), graceEnd(month, due(month))])).toEqual(dates);
});

test.each([
  ['2026-09', '2026-10-06', '2026-10-09'],
  ['2026-10', '2026-11-06', '2026-11-10'],
  ['2026-11', '2026-12-04', '2026-12-10'],
  ['2026-12', '2027-01-06', '2027-01-08'],
  ['2027-01', '2027-02-05', '2027-02-10'],
  ['2027-02', '2027-03-05', '2027-03-10'],
  ['2027-03', '2027-04-06', '2027-04-09'],
  ['2027-04', '2027-05-06', '2027-05-10'],
  ['2027-05', '2027-06-04', '2027-06-10'],
  ['2027-06', '2027-07-06', '2027-07-09'],
  ['2027-07', '2027-08-06', '2027-08-10'],
  ['2027-08', '2027-09-03', '2027-09-03'],
])('%s is due on %s, and for retirees on %s', (month, payroll, retirees) => {
  expect([ed, rp, er].map(({ due }) => due(month))).toEqual([payroll, payroll, retirees]);
});

test.each([
  [350, '2025-11-25', 300],
  [99, '2025-11-21', 100],
  [1000, '2025-11-24', 550],
  [1001, '2025-11-24', 1100],
  [1001, '2027-11-24', 25_000],
])('with %i members and grace until 2025-11-20, a report complete on %s costs $%i', (members, day, fee) => {
  expect(lateFee(members, '2025-11-20', day)).toBe(fee);
});

test('TXTRS-045 gives the end of the grace period, and then the fee', () => {
  const review = { period: '2025-10', dueDate: '2025-11-06', settings: { membersLastMay: 350 } };
  const on = (sendingOn) => onTimeRule().check({ ...review, sendingOn });
  expect(on('2025-11-06')).toEqual([]);
  expect(on('2025-11-20')[0].fix).toContain('by 2025-11-20');
  expect(on('2025-11-25')[0].fix).toContain('$300');
});
