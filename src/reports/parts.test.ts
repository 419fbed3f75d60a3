import fc from 'fast-check';
import { buildRows, feedOf } from '../../test/support/build';

const feed = feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' } });

const inParts = (membersAtOnce) => ({ ...feed, reports: [{ ...feed.reports[0], membersAtOnce }] });

const check = fc.record({
  who: fc.nat(7),
  name: fc.constantFrom('Berg', 'Berg', 'Berg', 'Muñoz'),
  plan: fc.constantFrom('MAIN', 'MAIN', 'MN20'),
  regular: fc.constantFrom('1000.00', '1234.56', '3000.00'),
  bonus: fc.constantFrom('', '', '', '600.00'),
});

const rowsOf = (month, checks) =>
  checks.map(({ who, name, ...pay }) => ({
    ...{ employee_id: who, ssn: `90010000${who}`, first_name: 'ABCDEFGA'[who], last_name: name, ...pay },
    ...{ period_start: `${month}-01`, period_end: `${month}-28`, pay_date: `${month}-28` },
    ...{ earned_start: '2024-02-01', earned_end: '2024-04-30' },
  }));

test('a report gives the same files, traces, totals and findings whole or in parts of any size', async () => {
  const checks = fc.array(check, { minLength: 1, maxLength: 10 });
  let withAllThreeFiles = 0;
  const property = fc.asyncProperty(checks, checks, checks, fc.integer({ min: 1, max: 3 }), async (...given) => {
    const [september, corrected, october, size] = given;
    const rows = [...rowsOf('2024-09', corrected), ...rowsOf('2024-10', october)];
    const options = { previous: [rowsOf('2024-09', september)], approve: true };
    const [whole, parts] = [
      await buildRows(inParts(undefined), rows, options),
      await buildRows(inParts(size), rows, options),
    ];
    const gist = ({ findings, reports }) => ({
      findings: findings.map((finding) => JSON.stringify(finding)).sort(),
      reports: reports.map((report) => ({ ...report, findings: undefined })),
    });
    expect(gist(parts)).toEqual(gist(whole));
    if (whole.files.length === 3) withAllThreeFiles++;
  });
  await fc.assert(property, { seed: 11, numRuns: 150 });
  expect(withAllThreeFiles).toBeGreaterThan(50);
});
