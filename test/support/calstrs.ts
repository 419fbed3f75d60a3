import { readRecords } from '../../src/layouts/read';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { lastDayOf } from '../../src/payroll/dates';
import { prepareReport } from '../../src/reports/prepare';
import { readPay } from '../../src/reports/read-pay';
import { NOTHING_TOLD } from '../../src/reports/told';
import { buildRows, csv, feedOf, TODAY } from './build';

/** Invented, as an employer would take them from the agency's specification. */
const lineCodes = Object.fromEntries(
  ['DB', 'DBS', 'CB', 'NONMEMBER', 'ALTERNATIVE', 'RETIRED-DB'].map((kind) => [
    kind,
    { assignmentCode: 'XX', contributionCode: 'X' },
  ]),
);

export const ALL = ['employment', 'contributions', 'cash-balance'];

export const feed = (settings = {}, more = {}, files = {}) =>
  feedOf(
    {
      connector: 'calstrs',
      employer: { id: '99001', name: 'Sierra Vista' },
      settings: { lineCodes, oldFormatWaiverUntil: '2027-09-30', ...settings },
      ...more,
    },
    files,
  );

export const month = (when) => ({ period_start: `${when}-01`, period_end: lastDayOf(when), pay_date: lastDayOf(when) });

export const rivera = (cells = {}) => ({
  ssn: '900110001',
  first_name: 'Ana',
  last_name: 'Rivera',
  birth_date: '1980-03-07',
  plan: 'DB',
  tier: '62',
  pay_rate: '96000.00',
  pay_basis: 'annual',
  ...month('2025-03'),
  regular: '8000.00',
  ...cells,
});

export const okafor = (cells = {}) =>
  rivera({ ssn: '900110002', first_name: 'Daniel', last_name: 'Okafor', birth_date: '1975-11-30', ...cells });

export const participant = (cells = {}) =>
  rivera({ plan: 'CB', employment_type: 'hourly', regular: '1500.00', ...cells });

export const response = (...rows) => ['Headings', ...rows, ''].join('\r\n');

export const found = ({
  tier = 'DB 2% at 62',
  type = 'Member 2% at 62',
  since = '08/15/2016',
  status = 'Active',
  program = 'CalSTRS Defined Benefit',
} = {}) =>
  `900110001~03/07/1980~Y~1234567890~RIVERA~ANA~M~${program}~${tier}~${type}~${since}~${status}~37050 - San Diego Unified School District`;

/** `warnings` leaves out the one that every draft has. `of` reads fields back from the files of a layout. */
function readable(ours, { files, findings }) {
  const rules = (severity) => findings.filter((f) => f.severity === severity).map(({ rule }) => rule);
  const layouts = [...ours.layouts.own, ...ours.layouts.builtIn];
  const recordsOf = ({ layout, bytes }) =>
    readRecords(
      layouts.find(({ id }) => id === layout),
      bytes,
    ).records.filter(({ type }) => type === 'detail' || type === 'event');
  return {
    errors: rules('error'),
    warnings: rules('warning').filter((rule) => rule !== 'CALSTRS-010'),
    of: (layout, ...fields) =>
      files
        .filter((file) => file.layout === layout)
        .flatMap(recordsOf)
        .map(({ values }) => fields.map((field) => values[field])),
  };
}

export async function run(ours, rows, options = {}) {
  const result = await buildRows(ours, rows, options);
  return { ...result, ...readable(ours, result) };
}

/** Files one report after another, as the hub does, and takes each as accepted. */
export function hub() {
  const told = {};
  return async (ours, id, period, rows, more = {}) => {
    const { runs } = await readPay(ours, extractFromBytes('extract.csv', csv(rows)), { today: TODAY });
    const prepared = await prepareReport({
      feed: ours,
      report: ours.reports.find((report) => report.id === id),
      period,
      runs,
      toldBy: (report) => ({ ...NOTHING_TOLD, postings: told[report] ?? [] }),
      agencyFacts: new Map(),
      today: TODAY,
      ...more,
    });
    told[id] = [...(told[id] ?? []), ...prepared.postings];
    return { ...prepared, ...readable(ours, prepared) };
  };
}
