import { feedOf } from '../../test/support/build';
import { defineReport, required } from '../connectors/kit';
import { entryComputer } from './entries';

const feed = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });
const source = { file: 'people.csv', headers: { position: 'position' }, findings: [] };

const report = defineReport({
  ...feed.reports[0],
  enrolls: true,
  corrections: 'restate',
  rules: [required('TEST-001', 'The position is present.', ['position'])],
  entries: () => [],
});

const faultyRows = (lines) =>
  entryComputer(feed, report, {
    through: '2024-09',
    periodOf: (line) => line.pay_date.slice(0, 7),
    agencyFacts: new Map(),
  })([lines]).raised.map(({ finding }) => finding.row);

const line = (row, pay_date, cells) => ({ source, row, ssn: '900100001', pay_date, ...cells });

test("a restated report is held by a fault in any of a member's latest rows", () => {
  const listed = (row, cells) => line(row, '2024-10-02', { memberOnly: true, ...cells });
  expect(faultyRows([listed(2, { city: 'A' }), listed(3, { city: 'B', position: 'Clerk' })])).toEqual([2]);
});

test('but not by one in a row that later pay has overtaken', () => {
  expect(faultyRows([line(2, '2024-08-30'), line(3, '2024-09-30', { position: 'Clerk' })])).toEqual([]);
});
