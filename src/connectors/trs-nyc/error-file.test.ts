import { buildRows, csv, feedOf, TODAY } from '../../../test/support/build';
import { extractFromBytes } from '../../mappings/extract-file';
import { prepareReport } from '../../reports/prepare';
import { readPay } from '../../reports/read-pay';
import { readResponse } from '../../reports/responses';
import { NOTHING_TOLD } from '../../reports/told';

const feed = feedOf({ connector: 'trs-nyc', employer: { id: 'DOE', name: 'City' } });
const [report] = feed.reports;

const job = { pay_date: '2024-09-30', position: 'TRTRQ', pay_rate: '55000.00', pay_basis: 'A', salary_reason: 'SC' };

/** Lines 2, 3 and 4 of SAL092024, with the record ids 1, 2 and 3. */
const rows = [
  { ...job, ssn: '900500001', salary_start: '2023-09-01' },
  { ...job, ssn: '900500001', salary_start: '2024-09-01' },
  { ...job, ssn: '900500002', salary_start: '2024-09-01' },
];

/** A row at the positions that the manual prints. The codes are invented, since it lists none. */
const error = ({ ssn = '', start = '', service = '', code = 'E1', text = 'Bad title', file = 'SAL092024', id = '' }) =>
  (ssn.padEnd(11) + start.padEnd(20) + service).padEnd(77) +
  code.padEnd(10) +
  text.padEnd(100) +
  file.padEnd(20) +
  id.padEnd(16);

async function answer(...lines) {
  const { files } = await buildRows(feed, rows);
  return readResponse(feed, report, Buffer.from(lines.join('\r\n')), files, TODAY);
}

test.each([
  ['a record id of 16 digits', { id: '0000000000000002' }, [3]],
  ['a name with an extension, and an SSN with dashes', { file: 'sal092024.txt', id: '3', ssn: '900-50-0002' }, [4]],
  ['an SSN padded with zeros, and a start date', { file: '', ssn: '00900500001', start: '2024-09-01' }, [3]],
  ['a month-first start date', { ssn: '900500001', start: '09/01/2023' }, [2]],
  ["the SSN, where the id is someone else's", { id: '1', ssn: '900500002' }, [4]],
  ['an SSN alone', { ssn: '900500001' }, [2, 3]],
  ['the file name alone', {}, [2, 3, 4]],
])('an error is matched by %s', async (_, cells, lines) => {
  expect(await answer(error(cells))).toEqual({
    matches: true,
    remarks: [],
    rejected: lines.map((line) => ({ file: 'SAL092024', line, reason: 'E1: Bad title' })),
  });
});

test.each([
  ["last month's file", { file: 'SAL082024', id: '1', ssn: '900500001', start: '2023-09-01' }],
  ['a service record', { file: '', ssn: '900500001', start: '2023-09-01', service: '1AH' }],
  ['a record id in no named file', { file: '', id: '1' }],
])('an error about %s settles nothing', async (_, cells) => {
  expect(await answer(error(cells))).toMatchObject({ matches: false, rejected: [], remarks: [{ line: 1 }] });
});

test('an empty file is no acceptance', async () => {
  expect((await answer()).matches).toBe(false);
});

test('rows that fit nothing or are cut short are remarked on', async () => {
  const { rejected, remarks } = await answer(error({ id: '1' }).trimEnd(), error({ id: '99' }));
  expect(rejected).toMatchObject([{ line: 2 }]);
  expect(remarks).toMatchObject([
    { rule: 'NYCTRS-037', line: 1, message: expect.stringContaining('208 characters') },
    { rule: 'NYCTRS-037', line: 2, message: expect.stringContaining('fits none') },
  ]);
});

test('two errors on a record are one rejection, with no SSN or salary in its reason', async () => {
  const second = error({ id: '1', code: 'E2', text: 'SSN 900-50-0001 has salary 55,000.00' });
  expect((await answer(error({ id: '1' }), second)).rejected).toEqual([
    { file: 'SAL092024', line: 2, reason: 'E1: Bad title; E2: SSN # has salary #' },
  ]);
});

test('after a partial acceptance only the rejected span goes again, under a new name', async () => {
  const { rejected } = await answer(error({ id: '3' }));
  const [{ postings }] = (await buildRows(feed, rows)).reports;
  const accepted = postings.filter(({ lines }) => !rejected.some(({ line }) => lines.includes(line)));
  const { runs } = await readPay(feed, extractFromBytes('extract.csv', csv(rows)), { today: TODAY });
  const { files } = await prepareReport({
    ...{ feed, report, runs, period: '2024-09', agencyFacts: new Map(), today: TODAY },
    toldBy: () => ({ ...NOTHING_TOLD, postings: accepted, submissions: ['2024-09'] }),
  });
  expect(files).toMatchObject([{ name: 'SAL0920242', records: 1 }]);
  expect(files[0].bytes.toString()).toContain('D 9005000022024-09-01');
});
