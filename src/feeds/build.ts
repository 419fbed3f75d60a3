import { createHash } from 'node:crypto';
import type { Report } from '../connectors/kit';
import { allBytes, type ExtractFile } from '../mappings/extract-file';
import { LIMITS } from '../mappings/limits';
import { addCounts, isPeopleFile, NO_ROWS, type RowCounts } from '../mappings/read-extract';
import { toFinding } from '../mappings/rules';
import type { IsoDate } from '../payroll/dates';
import type { Facts } from '../payroll/difference';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { dollars, formatCents, sum } from '../payroll/money';
import { findingsOn, type Row } from '../payroll/pay-line';
import { MEMBER_RUN, type PayRun } from '../payroll/pay-runs';
import { isPeriod, periodEnd, periodName, periodOf, periodStart, type Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { contextFor } from './context';
import { reportOf, type Feed } from './feed';
import { asReported, periodsIn } from './history';
import { prepareReport, type PreparedReport } from './prepare';
import { afterResend, readPay, type ReadPayOptions } from './read-pay';
import type { Totals } from './reconciliation';
import { paydaysOf } from './report-periods';
import { feedFinding } from './rules';
import { filedPeriods, NOTHING_TOLD, type Told } from './told';
import type { BuiltFile } from './write-file';

export interface BuildOptions extends Pick<ReadPayOptions, 'onProgress'> {
  /** Oldest first: a later extract replaces or amends the pay runs of an earlier one. */
  extracts: readonly ExtractFile[];
  /** Extracts that stand for what the agency has accepted. */
  previous?: readonly ExtractFile[];
  /** Responses from the agency that say who is a member, and in which tier. */
  responses?: readonly ExtractFile[];
  report?: string;
  /** `YYYY-MM`, a pay date or a year. By default the latest in the extracts. */
  period?: Period;
  /** Takes a resent pay run that lost over a tenth of its people or pay. */
  approve?: boolean;
  /** Keeps only the postings that have an explanation or go in no file, which saves most of a large payroll's memory. */
  explainedOnly?: boolean;
  /** For two-digit years, and the end dates of waivers. */
  today: IsoDate;
}

export interface BuildResult {
  status: 'ready' | 'held';
  /** Empty when held. */
  files: BuiltFile[];
  totals: Totals;
  findings: Finding[];
  rows: RowCounts;
  reports: PreparedReport[];
}

async function contentHash(file: ExtractFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of file.open()) hash.update(chunk);
  return hash.digest('hex');
}

/** People files go first, whatever order they were named in. */
export const peopleFirst = <F extends { name: string }>(feed: Feed, files: readonly F[]): F[] =>
  files.toSorted((a, b) => Number(isPeopleFile(b.name, feed.mapping)) - Number(isPeopleFile(a.name, feed.mapping)));

async function readAll(feed: Feed, files: readonly ExtractFile[], onto: PayRun[], options: ReadPayOptions) {
  const read = { runs: onto, sent: [] as PayRun[], findings: [] as Finding[], counts: NO_ROWS, people: options.people };
  const seen = new Set<string>();
  for (const file of peopleFirst(feed, files)) {
    const hash = files.length > 1 && file.size <= LIMITS.fileBytes ? await contentHash(file) : file.name;
    if (seen.has(hash) && !Object.values(feed.mapping.columns).some((spec) => spec?.fileName)) {
      const flaw = {
        rule: 'EXTRACT-013',
        message: 'An earlier file has the same bytes.',
        fix: 'Name it once.',
      } as const;
      read.findings.push(toFinding(flaw, { file: file.name }));
      continue;
    }
    seen.add(hash);
    const reading = await readPay(feed, file, { ...options, people: read.people });
    if (reading.people.length > 0) read.people = reading.people;
    read.runs = afterResend(feed, read.runs, reading.runs);
    read.sent.push(...reading.runs);
    read.counts = addCounts(read.counts, reading.counts);
    // What is wrong with a row that has a pay run comes with the report of its period.
    if (reading.unreadable) read.findings.push(...reading.findings);
  }
  return read;
}

async function factsFrom(feed: Feed, { responses = [], today }: BuildOptions) {
  const facts = new Map<string, Facts>();
  const remarks: Finding[] = [];
  for (const file of responses) {
    const bytes = await allBytes(file, LIMITS.fileBytes, 'The response');
    const { readResponse } = await import('./responses.js');
    const response = feed.connector.reports
      .map((report) => readResponse(feed, report, bytes, [], today))
      .find((read) => read?.facts?.length);
    if (!response) throw new Refusal(`${file.name} is no response about members that ${feed.connector.id} reads.`);
    for (const { ssn, values } of response.facts ?? []) facts.set(ssn, { ...facts.get(ssn), ...values });
    for (const { rule, line: row, message } of response.remarks) {
      remarks.push({
        rule,
        severity: 'warning',
        file: file.name,
        row,
        message,
        fix: 'Check this row of the response.',
      });
    }
  }
  return { agencyFacts: facts, remarks };
}

/** A file with no pay date is dated today. One that was reported belongs with the pay that was, and not after newer pay. */
function asOfLastPay(runs: readonly PayRun[]): PayRun[] {
  const paid = paydaysOf(runs).sort().at(-1);
  return runs.map((run) =>
    run.name === MEMBER_RUN && paid !== undefined && paid < run.payDate
      ? { ...run, payDate: paid, lines: run.lines.map((line) => ({ ...line, pay_date: paid })) }
      : run,
  );
}

/** The periods to build. A month asked of a report by pay date is each pay date in it. */
function periodsToBuild(report: Report, held: readonly Period[], asked: Period | undefined): Period[] {
  if (asked === undefined) return held.slice(-1);
  const own = periodOf(periodStart(asked), report.every);
  if (own.length <= asked.length) return [own];
  return held.filter((period) => period.startsWith(asked));
}

function totalsOf(reports: readonly PreparedReport[], feed: Feed): Totals {
  const all = reports.map(({ reconciliation }) => reconciliation.totals);
  const main = reports.find(({ report }) => reportOf(feed, report).money) ?? reports[0];
  const same = reports.filter(({ report }) => report === main?.report).map((r) => r.reconciliation.totals);
  const add = (list: Totals[], name: 'gross' | 'pensionable' | 'excluded' | 'contributions'): string =>
    formatCents(sum(list, (totals) => dollars(totals[name])));
  return {
    rows: sum(same, ({ rows }) => rows),
    members: Math.max(0, ...same.map(({ members }) => members)),
    gross: add(same, 'gross'),
    pensionable: add(same, 'pensionable'),
    excluded: add(same, 'excluded'),
    contributions: add(all, 'contributions'),
  };
}

/** From extracts to checked agency files, with no server. The hub gives the same bytes. */
export async function build(feed: Feed, options: BuildOptions): Promise<BuildResult> {
  const { today, onProgress, period: asked } = options;
  if (asked !== undefined && !isPeriod(asked)) {
    throw new Refusal(`"${asked}" is not a period. Give a month such as 2024-09, or a pay date such as 2024-09-20.`);
  }
  const wanted = options.report === undefined ? feed.reports : [reportOf(feed, options.report)];
  const { agencyFacts, remarks } = await factsFrom(feed, options);
  const before = await readAll(feed, options.previous ?? [], [], { today, onProgress });
  before.runs = asOfLastPay(before.runs);
  const whole = (runs: PayRun[]): PayRun[] => runs.map((run) => ({ ...run, shrunkFrom: undefined }));
  const people: Row[] | undefined = before.people;
  const now = await readAll(feed, options.extracts, whole(before.runs), { today, onProgress, people });
  const runs = options.approve ? whole(now.runs) : now.runs;

  let findings = [...remarks, ...before.findings, ...now.findings];
  const told = new Map<string, Told>();
  for (const report of feed.reports) {
    const history = asReported(feed, report, before.runs, agencyFacts);
    told.set(report.id, { ...NOTHING_TOLD, postings: history.postings });
    if (wanted.includes(report)) findings = findings.concat(history.findings);
  }
  const toldBy = (id: string): Told => told.get(id) ?? NOTHING_TOLD;

  const reports: PreparedReport[] = [];
  const needed = feed.reports.filter((report) => wanted.some((w) => w === report || w.after?.includes(report.id)));
  for (const report of needed) {
    const held = periodsIn(feed, report, runs);
    const restates = report.corrections === 'restate';
    const filed = filedPeriods(report, toldBy(report.id));
    const periods =
      restates && asked !== undefined
        ? [periodOf(periodEnd(asked), report.every)]
        : periodsToBuild(report, held, asked);
    for (const period of periods) {
      const sequence = filed.has(period) ? 2 : 1;
      const prepared = await prepareReport({
        feed,
        report,
        period,
        runs,
        toldBy,
        agencyFacts,
        today,
        sequence,
        takenNames: reports.flatMap(({ files }) => files.map(({ name }) => name)),
        nil: asked !== undefined,
        // What comes later must know all that this one tells.
        explainedOnly: options.explainedOnly && report === needed.at(-1) && period === periods.at(-1),
      });
      told.set(report.id, { ...NOTHING_TOLD, postings: [...toldBy(report.id).postings, ...prepared.postings] });
      if (!wanted.includes(report)) continue;
      reports.push(prepared);
      findings = findings.concat(prepared.findings);
    }
    const leftOut = held.filter((period) => !restates && !periods.includes(period) && !filed.has(period));
    for (const period of wanted.includes(report) ? leftOut : []) {
      const context = contextFor(feed, period, agencyFacts);
      if (!periodsIn(feed, report, runs, (line) => report.takes?.(line, context) ?? true).includes(period)) continue;
      const message = `The extracts also hold pay for ${periodName(period)}, which this ${report.id} report leaves out.`;
      const fix = `Build it with --period ${period} or, if it was reported, name its extract with --previous.`;
      findings.push(feedFinding('FEED-005', { message, fix }));
    }
  }
  // A row that could not be read may belong in any period, whatever its dates seem to say.
  const anyHeld = before.counts.held + now.counts.held > 0;
  const unread = (anyHeld && asked === undefined ? runs : []).flatMap(({ lines }) => findingsOn(lines).filter(isError));
  if (now.sent.length === 0 && !findings.some(isError) && asked === undefined) {
    const message = `The extracts hold no pay for employer ${feed.employer.payrollId ?? feed.employer.id}.`;
    const fix = 'Name the pay file, or set employer.payrollId to the employer_id that it uses.';
    findings.push(toFinding({ rule: 'EXTRACT-014', message, fix }, { file: options.extracts[0]?.name }));
  }
  findings = tidyFindings([...findings, ...unread]);

  const held = findings.some(isError);
  const files = held ? [] : reports.flatMap((report) => report.files);
  return {
    status: held ? 'held' : 'ready',
    files,
    totals: totalsOf(reports, feed),
    findings,
    rows: now.counts,
    reports,
  };
}
