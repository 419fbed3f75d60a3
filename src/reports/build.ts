import type { Report } from '../connectors/kit';
import { payrollIdOf, reportOf, type Feed } from '../feeds/feed';
import type { ExtractFile } from '../mappings/extract-file';
import type { RowCounts } from '../mappings/read-extract';
import { toFinding } from '../mappings/rules';
import type { IsoDate } from '../payroll/dates';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { dollars, formatCents, sum } from '../payroll/money';
import { withoutLines } from '../payroll/origins';
import { findingsOn, type PayLine } from '../payroll/pay-line';
import type { PayRun } from '../payroll/pay-runs';
import { isPeriod, periodEnd, periodName, periodOf, periodStart, type Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { arrivalOf, givingWay, type Stands } from '../payroll/repeats';
import { contextFor } from './context';
import { tellHistory } from './history';
import type { Books } from './input';
import { prepareReport, type PreparedReport } from './prepare';
import { asOfLastPay, readExtracts, readResponses } from './read-files';
import { repeatsIn, type ReadPayOptions } from './read-pay';
import type { Totals } from './reconciliation';
import { periodsIn } from './report-periods';
import { feedFinding } from './rules';
import { filedPeriods, isCumulative } from './scope';
import { ToldByReport } from './told';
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
  /** Which check stands, where a member's pay period comes again under another pay date or run. */
  stands?: Stands;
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

/** The periods to build. A month asked of a report by pay date is each pay date in it. */
function periodsToBuild(report: Report, withPay: readonly Period[], asked: Period | undefined): Period[] {
  if (asked === undefined) return withPay.slice(-1);
  if (isCumulative(report)) return [periodOf(periodEnd(asked), report.every)];
  const own = periodOf(periodStart(asked), report.every);
  return own.length <= asked.length ? [own] : withPay.filter((period) => period.startsWith(asked));
}

/** Warns of each period that is neither built nor reported, and that has pay for the report. */
function leftOutFindings(
  { feed, runs, toldBy, agencyFacts }: Books,
  report: Report,
  others: readonly Period[],
): Finding[] {
  const filed = filedPeriods(report, toldBy(report.id));
  return (isCumulative(report) ? [] : others).flatMap((period) => {
    const context = contextFor(feed, period, agencyFacts);
    const takes = (line: PayLine): boolean => report.takes?.(line, context) ?? true;
    if (filed.has(period) || !periodsIn(feed, report, runs, takes).includes(period)) return [];
    const message = `The extracts also hold pay for ${periodName(period)}, which this ${report.id} report leaves out.`;
    const fix = `Build it with --period ${period} or, if it was reported, name its extract with --previous.`;
    return [feedFinding('FEED-005', { message, fix })];
  });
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
  const { today, onProgress, period: asked, stands } = options;
  if (asked !== undefined && !isPeriod(asked)) {
    throw new Refusal(`"${asked}" is not a period. Give a month such as 2024-09, or a pay date such as 2024-09-20.`);
  }
  const wanted = options.report === undefined ? feed.reports : [reportOf(feed, options.report)];
  const { agencyFacts, remarks } = await readResponses(feed, options.responses ?? [], today);
  const before = await readExtracts(feed, options.previous ?? [], [], { today, onProgress });
  before.runs = asOfLastPay(before.runs);
  const whole = (runs: PayRun[]): PayRun[] => runs.map((run) => ({ ...run, shrunkFrom: undefined }));
  const now = await readExtracts(feed, options.extracts, whole(before.runs), {
    today,
    onProgress,
    people: before.people,
  });
  // What was reported twice is history, and nobody is asked about it.
  const sent = new Set(now.sent.map(({ lines }) => lines.at(-1)?.source.arrival));
  const repeats = stands ? repeatsIn(feed, now.runs).filter(({ later }) => sent.has(arrivalOf(later))) : [];
  const givesWay = repeats.flatMap((repeat) => givingWay(repeat, stands ?? 'both'));
  const runs = withoutLines(options.approve ? whole(now.runs) : now.runs, new Set(givesWay));

  const told = new ToldByReport();
  const books: Books = {
    feed,
    runs,
    toldBy: told.of,
    agencyFacts,
    today,
    answers: () => (stands === 'both' ? 'two checks' : undefined),
  };
  const errorsBefore = tellHistory({ ...books, runs: before.runs }, told);
  let findings = [
    ...remarks,
    ...before.findings,
    ...now.findings,
    ...wanted.flatMap((report) => errorsBefore.get(report) ?? []),
  ];

  const reports: PreparedReport[] = [];
  const needed = feed.reports.filter((report) => wanted.some((w) => w === report || w.after?.includes(report.id)));
  for (const report of needed) {
    const withPay = periodsIn(feed, report, runs);
    const periods = periodsToBuild(report, withPay, asked);
    const others = wanted.includes(report) ? withPay.filter((period) => !periods.includes(period)) : [];
    const leftOut = leftOutFindings(books, report, others);
    for (const period of periods) {
      const isLast = report === needed.at(-1) && period === periods.at(-1);
      const prepared = await prepareReport({
        ...books,
        report,
        period,
        asked: asked !== undefined,
        takenNames: reports.flatMap(({ files }) => files.map(({ name }) => name)),
        // What comes later must know all that this one tells.
        explainedOnly: options.explainedOnly && isLast,
      });
      if (!isLast && prepared.postings.length > 0) told.add(report.id, period, prepared.postings);
      if (!wanted.includes(report)) continue;
      reports.push(prepared);
      findings = findings.concat(prepared.findings);
    }
    findings = findings.concat(leftOut);
  }
  // A row that could not be read may belong in any period, whatever its dates seem to say.
  const anyHeld = before.counts.held + now.counts.held > 0;
  const unread = (anyHeld && asked === undefined ? runs : []).flatMap(({ lines }) => findingsOn(lines).filter(isError));
  if (now.sent.length === 0 && !findings.some(isError) && asked === undefined) {
    const message = `The extracts hold no pay for employer ${payrollIdOf(feed)}.`;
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
