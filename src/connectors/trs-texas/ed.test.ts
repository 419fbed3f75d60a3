import { csv, TODAY } from '../../../test/support/build';
import { feed, filed, holt, paidIn, rivera } from '../../../test/support/trs-texas';
import { extractFromBytes } from '../../mappings/extract-file';
import { prepareReport } from '../../reports/prepare';
import { readPay } from '../../reports/read-pay';
import { NOTHING_TOLD } from '../../reports/told';

const ed = feed(['ed']);
const both = feed(['ed', 'rp']);

const november = (cells = {}) => rivera({ ...paidIn('2025-11'), ...cells });

/** What goes to TRS once it has October. */
const after = async (rows, october = [rivera()], on = ed) => (await filed(on, rows, { previous: [october] })).records;

/** Files each month in turn, as the hub would, and gives each file's record types. */
async function fileInTurn(rows, periods) {
  const { runs } = await readPay(ed, extractFromBytes('extract.csv', csv(rows)), { today: TODAY });
  const [postings, types] = [[], []];
  for (const period of periods) {
    const prepared = await prepareReport({
      ...{ feed: ed, report: ed.reports[0], runs, period, agencyFacts: new Map(), today: TODAY },
      toldBy: () => ({ ...NOTHING_TOLD, postings }),
    });
    postings.push(...prepared.postings);
    types.push(prepared.files.flatMap(({ bytes }) => bytes.toString().match(/^ED\d\d/gm)).join());
  }
  return types;
}

test('a new hire has an ED20, and an ED40 for the main job of each position code', async () => {
  const bus = rivera({ position: '04', employment_type: 'p', pay_basis: 'hourly', pay_rate: '18.25', fte_hours: '0' });
  const tutoring = rivera({ employment_type: 'P', regular: '100.00', contract_end: '2025-12-19' });
  expect((await filed(ed, [rivera({ address_1: '12 Pecan St' }), tutoring, bus])).records).toMatchObject([
    { type: 'ED20', id: '900400001', birthDate: '1985-03-15', address1: '12 Pecan St' },
    { type: 'ED40', position: '02', eligible: 'Y', employmentType: 'F', payUnit: 'salary', end: '2026-05-29' },
    { type: 'ED40', position: '04', employmentType: 'P', payUnit: 'hourly', hourlyRate: 18_25, fteHours: 0 },
  ]);
});

test("next year's contract is only an ED40", async () => {
  const rows = [rivera({ ...paidIn('2026-08'), contract_start: '2026-08-10', contract_end: '2027-05-28' })];
  expect(await after(rows)).toMatchObject([{ type: 'ED40', lastName: 'RIVERA', begin: '2026-08-10' }]);
});

describe('ED25', () => {
  test('has the original identity and only what changed', async () => {
    expect(await after([november({ last_name: 'SOTO' })])).toMatchObject([
      { type: 'ED25', lastName: 'RIVERA', newLastName: 'SOTO', newFirstName: undefined, newId: undefined },
    ]);
  });

  test('has the whole of a new address', async () => {
    const home = (address_1) => ({ address_1, city: 'Alpine', state: 'TX', zip: '79830' });
    expect(await after([november(home('2 Oak St'))], [rivera(home('1 Elm St'))])).toMatchObject([
      { type: 'ED25', newAddress1: '2 Oak St', newCity: 'Alpine', newZip: '79830' },
    ]);
  });

  test('corrects an SSN, and no money moves', async () => {
    expect(await after([november({ ssn: '900400009' })], [rivera()], both)).toMatchObject([
      { type: 'ED25', id: '900400001', newId: '900400009' },
      { type: 'RP20', id: '900400009' },
    ]);
  });

  test("waits for the month after the ED20, and until then the RP report keeps TRS's SSN", async () => {
    const rows = [rivera({ ssn: '900400009', days: '21' })];
    const { records, warnings } = await filed(both, rows, { previous: [[rivera()]] });
    expect(records).toMatchObject([{ type: 'RP25', id: '900400001', days: -1_00, eligible: 0 }]);
    expect(warnings).toEqual(['TXTRS-035']);
  });
});

describe('ED45', () => {
  const original = { type: 'ED45', position: '02', fteHours: 40_00, begin: '2025-10-01', end: '2026-05-29' };

  test.each([
    ['edits', [november({ fte_hours: '37.5' })], { reason: 'E', newFteHours: 37_50, newEnd: undefined }],
    ['ends', [november({ contract_end: '2025-11-21' })], { reason: 'N', newEnd: '2025-11-21' }],
    [
      'ends one and adds another',
      [november({ contract_start: '2025-11-10', employment_type: 'P' })],
      { reason: 'A', newPosition: '02', newEmploymentType: 'P', newBegin: '2025-11-10', newEnd: '2026-05-29' },
    ],
    ['moves the start back', [november({ contract_start: '2025-09-29' })], { reason: 'E', newBegin: '2025-09-29' }],
  ])('%s', async (_, rows, values) => {
    expect(await after(rows)).toMatchObject([{ ...original, ...values }]);
  });

  test('deletes a contract that was never there', async () => {
    const rows = [rivera({ position: '01' }), november({ position: '01' })];
    expect(await after(rows)).toMatchObject([
      { ...original, reason: 'D' },
      { type: 'ED40', position: '01' },
    ]);
  });

  test('waits for the month after the ED40', async () => {
    expect(await after([rivera({ fte_hours: '37.5' })])).toEqual([]);
    expect(await after([rivera({ contract_start: '2025-10-02' })])).toEqual([]);
  });

  test('ends a position before the ED40 with its new eligibility goes', async () => {
    const rows = [rivera({ plan: 'NONE', employment_type: 'P' }), november({ contract_start: '2025-11-03' })];
    expect(await fileInTurn(rows, ['2025-10', '2025-11', '2025-11'])).toEqual(['ED20,ED40', 'ED45', 'ED40']);
  });
});

test('building an earlier month again undoes nothing', async () => {
  const rows = [rivera(), november({ last_name: 'SOTO' }), holt(paidIn('2025-11'))];
  expect(await fileInTurn(rows, ['2025-10', '2025-11', '2025-10'])).toEqual(['ED20,ED40', 'ED25,ED20,ED40', '']);
});

describe('ED90', () => {
  const leaves = { termination_date: '2025-10-31' };

  test('waits for the month of the last pay', async () => {
    const rows = [rivera({ ...leaves, final_pay_date: '2025-12-19' })];
    expect(await fileInTurn(rows, ['2025-10', '2025-11', '2025-12'])).toEqual(['ED20,ED40', '', 'ED90']);
  });

  test('is replaced when more pay follows', async () => {
    expect(await after([november(leaves)], [rivera(leaves)])).toMatchObject([
      { type: 'ED90', terminationDate: '2025-10-31', reason: 'E', finalMonth: '2025-11' },
    ]);
  });

  test('has the annualized pay on a death', async () => {
    const rows = [november({ termination_date: '2025-11-04', termination_reason: 'D', annualized_pay: '36000.00' })];
    expect(await after(rows)).toMatchObject([{ type: 'ED90', reason: 'D', annualizedPay: 36000_00 }]);
  });

  test('is followed by a new ED20 on a rehire, and a new name waits a month', async () => {
    const back = { hire_date: '2026-01-05', contract_start: '2026-01-05', last_name: 'SOTO', ...paidIn('2026-01') };
    const rows = [rivera({ ...leaves, contract_end: '2025-10-31' }), rivera(back)];
    expect(await fileInTurn(rows, ['2025-10', '2026-01', '2026-02'])).toEqual(['ED20,ED40,ED90', 'ED20,ED40', 'ED25']);
  });
});

test.each([
  ['TXTRS-005', [rivera({ employment_type: 'H' })]],
  ['TXTRS-026', [rivera({ position: '09' })]],
  ['TXTRS-029', [rivera({ contract_end: '' })]],
  ['TXTRS-029', [rivera({ contract_end: '2025-09-30' })]],
  ['TXTRS-031', [rivera({ plan: 'NONE' })]],
  ['TXTRS-032', [rivera({ fte_hours: '29.5' })]],
  ['TXTRS-033', [rivera({ pay_basis: 'hourly' })]],
  ['TXTRS-037', [rivera({ plan: 'NONE', employment_type: 'P' }), november()]],
  ['TXTRS-039', [rivera({ termination_date: '2025-10-20', termination_reason: 'D' })]],
])('%s holds the report', async (rule, rows) => {
  const { errors, files } = await filed(ed, rows);
  expect([errors, files]).toEqual([[rule], []]);
});

test.each([
  ['TXTRS-028', [rivera({ contract_start: '2025-08-11' })]],
  ['TXTRS-034', [rivera({ employment_type: 'M', plan: 'NONE' })]],
])('%s warns', async (rule, rows) => {
  const { status, warnings } = await filed(ed, rows);
  expect([status, warnings]).toEqual(['ready', [rule]]);
});
