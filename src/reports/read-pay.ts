import { memberIdOf } from '../connectors/registry';
import { payrollIdOf, type Feed } from '../feeds/feed';
import type { ExtractFile } from '../mappings/extract-file';
import { isPeopleFile, readExtract, type Reading, type ReadOptions } from '../mappings/read-extract';
import { note } from '../mappings/read-row';
import { toFinding, type Flaw } from '../mappings/rules';
import { columnsOfKind } from '../payroll/columns';
import type { IsoDate } from '../payroll/dates';
import { tidyFindings } from '../payroll/finding';
import { followCorrectedSsns } from '../payroll/identity';
import { cellOf, findingsOn, isHeld, setCell, sourcesOf, type Cell, type PayLine, type Row } from '../payroll/pay-line';
import { linesOf, MEMBER_RUN, resendRun, runKey, toPayRuns, type PayRun } from '../payroll/pay-runs';
import { findRepeats, type Answers, type MoneyColumns, type Repeat } from '../payroll/repeats';

export interface ReadPayOptions extends Pick<ReadOptions, 'today' | 'onProgress'> {
  /** The rows of the latest people file, for a mapping that joins one. */
  people?: Row[];
}

export interface PayReading extends Reading {
  runs: PayRun[];
}

export const earningsOf = (feed: Feed): string[] => columnsOfKind(feed.columns, 'earning');

export const moneyOf = (feed: Feed): MoneyColumns => ({
  earnings: earningsOf(feed),
  contributions: columnsOfKind(feed.columns, 'contribution'),
});

/** People files go first, whatever order they were named in. */
export const peopleFirst = <F extends { name: string }>(feed: Feed, files: readonly F[]): F[] =>
  files.toSorted((a, b) => Number(isPeopleFile(b.name, feed.mapping)) - Number(isPeopleFile(a.name, feed.mapping)));

/** Maps an extract by a feed. It applies no agency rule and requires no column. */
export function mapExtract(feed: Feed, file: ExtractFile, { people, ...options }: ReadPayOptions): Promise<Reading> {
  const { mapping, columns, extractLayouts: layouts } = feed;
  return readExtract(file, { ...options, mapping, columns, layouts, employerId: payrollIdOf(feed) }, people);
}

const missingColumn = (column: string): Flaw => ({
  rule: 'EXTRACT-003',
  message: 'The extract has no such column.',
  fix: `Export it, or say where it is under mapping.columns.${column}.`,
});

/** Nine digits are one member however they are grouped. Any other id stands as it is written. */
export const plainId = (id: Cell): string => String(id).replace(/^(\d{3})[- ]?(\d{3})[- ]?(\d{3})$/, '$1$2$3');

/** Puts one file's rows in pay runs, or says which columns it lacks for that. */
function placeRows(rows: Row[], feed: Feed, today: IsoDate): string[] {
  const headers = rows[0]?.source.headers ?? {};
  const hasMoney = columnsOfKind(feed.columns, 'earning', 'contribution').some((column) => column in headers);
  const memberOnly = !hasMoney && !('pay_date' in headers);
  const memberId = memberIdOf(feed.connector);
  const lacking = (memberOnly ? [memberId] : [memberId, 'pay_date']).filter((column) => !(column in headers));
  if (lacking.length > 0) return lacking;

  // A finding about the member points at the column that identifies them.
  headers.ssn = headers[memberId] ?? memberId;
  let neighbour = rows.find((row) => row.pay_date !== undefined);
  rows.forEach((row) => {
    if (memberOnly) Object.assign(row, { pay_date: today, pay_run: MEMBER_RUN, memberOnly });
    if (memberId === 'ssn' && row.ssn !== undefined && row.pay_date !== undefined) {
      neighbour = row;
      return;
    }
    for (const column of [memberId, 'pay_date']) {
      if (cellOf(row, column) !== undefined || row.unread?.includes(column)) continue;
      note(row, { rule: 'EXTRACT-020', message: 'The cell is blank.', fix: 'Fill it in.' }, headers[column]);
      (row.unread ??= []).push(column);
    }
    row.ssn = plainId(cellOf(row, memberId) ?? '');
    if (row.ssn) setCell(row, memberId, row.ssn);
    // A row with no readable pay date is held in its neighbour's run, so that the run cannot go without it.
    if (row.pay_date !== undefined) neighbour = row;
    else Object.assign(row, { pay_date: neighbour?.pay_date ?? row.period_end, pay_run: neighbour?.pay_run });
  });
  return [];
}

/** The columns that the feed's layouts place and one file's rows do not give. */
function lackedByLayouts({ extraColumns, reports, layouts }: Feed, rows: readonly PayLine[]): string[] {
  const [first] = rows;
  const served = reports.filter(({ enrolls }) => !first?.memberOnly || enrolls);
  const placed = [...layouts.builtIn, ...layouts.own]
    .filter(({ id }) => served.some((report) => id in report.layouts))
    .flatMap(({ records }) => records.flatMap(({ fields }) => fields.map(({ column }) => column)));
  const isGiven = (column: string): boolean =>
    first?.source.headers[column] !== undefined || rows.some((row) => cellOf(row, column) !== undefined);
  return extraColumns.filter((column) => placed.includes(column) && !isGiven(column));
}

/** Reads an extract into pay runs. */
export async function readPay(feed: Feed, file: ExtractFile, options: ReadPayOptions): Promise<PayReading> {
  const reading = await mapExtract(feed, file, options);
  const findings = [...reading.findings];
  const sources = sourcesOf(reading.rows);
  for (const source of sources) {
    const rows = sources.length > 1 ? reading.rows.filter((row) => row.source === source) : reading.rows;
    for (const column of placeRows(rows, feed, options.today)) {
      findings.push(toFinding(missingColumn(column), { file: source.file, column }));
    }
    // Money with no mapping only warns, but with no base pay beside it a whole month would pass as unpaid.
    if (!('regular' in source.headers) && source.findings.some(({ rule }) => rule === 'EXTRACT-004')) {
      const finding = toFinding(missingColumn('regular'), { file: source.file, column: 'regular' });
      for (const list of [findings, source.findings]) list.push(finding);
    }
    for (const column of lackedByLayouts(feed, rows as PayLine[])) {
      const message = 'A layout places this column and the extract does not have it, so its field is blank or zero.';
      const flaw: Flaw = { ...missingColumn(column), severity: 'warning', message };
      const finding = toFinding(flaw, { file: source.file, column });
      for (const list of [findings, source.findings]) list.push(finding);
    }
  }
  const flawed: Row[] = [];
  let placed = true as boolean;
  reading.rows.forEach((row) => {
    placed &&= row.pay_date !== undefined && row.ssn !== undefined;
    if (row.findings) flawed.push(row);
  });
  const used = placed ? reading.rows.length - flawed.filter(isHeld).length : 0;
  return {
    ...reading,
    unreadable: reading.unreadable || !placed,
    counts: { ...reading.counts, used, held: reading.counts.held + reading.counts.used - used },
    findings: tidyFindings([...findings, ...findingsOn(flawed)]),
    runs: placed ? toPayRuns(reading.rows as PayLine[]) : [],
  };
}

/** Each check that pays a member again for a pay period. */
export const repeatsIn = (feed: Feed, runs: readonly PayRun[], answers?: Answers): Repeat[] =>
  findRepeats(followCorrectedSsns(linesOf(runs)).lines, runs, moneyOf(feed), answers);

/** The pay runs that stand once others are sent after them. */
export function afterResend(feed: Feed, current: readonly PayRun[], sent: readonly PayRun[]): PayRun[] {
  const runs = new Map(current.map((run) => [runKey(run.payDate, run.name), run]));
  for (const run of sent) {
    const key = runKey(run.payDate, run.name);
    runs.set(key, resendRun(runs.get(key), run, feed.resend, earningsOf(feed)));
  }
  return [...runs.values()];
}
