import type { Entry, FileContext, Report, ReportPosting, Review } from '../connectors/kit';
import type { IsoDate } from '../payroll/dates';
import {
  balanceId,
  isZero,
  paidMinusTold,
  toldBalances,
  type Amounts,
  type Balance,
  type Posting,
} from '../payroll/difference';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { followCorrectedSsns, type Identities } from '../payroll/identity';
import { plural, unique } from '../payroll/lists';
import { locate, type PayLine } from '../payroll/pay-line';
import { runKey, runKeyOf, shrinkage, type PayRun } from '../payroll/pay-runs';
import { periodEnd, type Period } from '../payroll/periods';
import { aboutOf, contextFor, raise, type AgencyFacts, type Raised } from './context';
import { explainer } from './explanations';
import type { Feed } from './feed';
import type { Waiver } from './feed-schema';
import { workOutPaid, type Paid } from './paid';
import { earningsOf } from './read-pay';
import { reconcile, type Reconciliation } from './reconciliation';
import { missingPaydays, paydaysOf } from './report-periods';
import { feedFinding } from './rules';
import { checkSchema, DRAFT_SUFFIX, writeFile, type BuiltFile, type Placed } from './write-files';

/** What one report has told the agency. */
export interface Told {
  /** Oldest first, with those still in flight. */
  postings: readonly Posting[];
  /** Those with no verdict yet. Their corrections wait. */
  inFlight: readonly Posting[];
  /** Periods that were reported with nothing in them. */
  nilPeriods: readonly Period[];
}

export const NOTHING_TOLD: Told = { postings: [], inFlight: [], nilPeriods: [] };

export interface PrepareInput {
  feed: Feed;
  report: Report;
  period: Period;
  runs: readonly PayRun[];
  toldBy: (report: string) => Told;
  agencyFacts: AgencyFacts;
  today: IsoDate;
  sequence: number;
  /** The names of the feed's other files. */
  takenNames?: readonly string[];
  waivers?: readonly Waiver[];
  /** Someone has said that the period is complete, so that no pay means a nil report. */
  nil?: boolean;
  /** The hub is about to send, or is checking a period that is still open. */
  stage?: 'sending' | 'open';
}

/** A posting with all that `explain` needs. */
export interface TracedPosting extends Posting {
  /** Absent where the clerk must act in the portal, as `apart` says. */
  file?: string;
  lines: number[];
  apart?: string;
  explanation?: string;
  rows: { file: string; row: number; extract?: string }[];
  rates: readonly string[];
  paid?: Amounts;
  told?: Amounts;
}

export interface PreparedReport {
  report: string;
  period: Period;
  dueDate?: IsoDate;
  /** To be sent only if no finding is an error. */
  files: BuiltFile[];
  /** The files' names and hashes, less any stamp: the same for the same content on any day. */
  content: [name: string, sha256: string][];
  postings: TracedPosting[];
  findings: Finding[];
  /** The pay runs, by key, that look partial and that this report would act on. */
  partialRuns: string[];
  reconciliation: Reconciliation;
}

export function filedPeriods(report: Report, { postings, nilPeriods }: Told): Set<Period> {
  return new Set(report.corrections === 'restate' ? [] : [...nilPeriods, ...postings.map(({ period }) => period)]);
}

function balancesOf(report: Report, postings: readonly Posting[], { lines }: Identities): Balance[] {
  if (report.ssnChange !== 'rename') return toldBalances(postings, report.corrections);
  const current = new Set(lines.map(({ ssn }) => ssn));
  const ssnOf = new Map(lines.map(({ employee_id, ssn }) => [employee_id, ssn]));
  const renamed = postings.map((posting) => {
    const ssn = posting.employeeId !== undefined && !current.has(posting.ssn) && ssnOf.get(posting.employeeId);
    return ssn ? { ...posting, ssn } : posting;
  });
  return toldBalances(renamed, report.corrections);
}

function runFindings(input: PrepareInput, paid: Paid, identities: Identities, postings: readonly ReportPosting[]) {
  const { feed, report, period, runs, stage, today } = input;
  const touched = new Set([period, ...postings.map((posting) => posting.period)]);
  const lines = [...touched].flatMap((each) => paid.lines.get(each) ?? []);
  const runKeys = new Set(postings.length > 0 && runs.some(({ shrunkFrom }) => shrunkFrom) ? lines.map(runKeyOf) : []);
  const partial = runs.filter(({ shrunkFrom, payDate, name }) => shrunkFrom && runKeys.has(runKey(payDate, name)));
  const findings = partial.map(({ shrunkFrom = { people: [], gross: 0 }, payDate, lines: now }) => {
    const { people } = shrinkage(shrunkFrom, now, earningsOf(feed));
    const lost =
      people > 0
        ? `lacks ${plural(people, 'person', 'people')} of ${shrunkFrom.people.length}`
        : 'pays over a tenth less';
    return feedFinding('FEED-001', {
      file: now[0]?.source.file,
      message: `Sent again, the pay run of ${payDate} ${lost}. It may be a partial file.`,
      fix: 'Send the whole run, or set "resend: amends" if extracts list only who changed. If it is right, approve it.',
    });
  });

  const expected =
    report.corrections === 'restate' || postings.every((p) => p.period !== period || p.kind !== 'regular');
  for (const date of expected ? [] : missingPaydays(feed, report, period, paydaysOf(runs))) {
    if (stage === 'open' && date >= today) continue;
    const message = `The pay calendar has a payday on ${date}, and no extract holds it.`;
    findings.push(feedFinding('FEED-002', { message, fix: 'Send that pay run, or correct "calendar" in the feed.' }));
  }

  const posted = new Set(identities.ambiguous.length > 0 ? postings.map(({ ssn }) => ssn) : []);
  const raised: Raised[] = [
    ...findings.map((finding) => ({ finding, waivable: true })),
    ...unique(lines.map(({ source }) => source)).flatMap((source) => source.findings.map((finding) => ({ finding }))),
  ];
  const at = (line: PayLine) => locate(line, 'ssn');
  const moved = new Set(postings.filter(({ kind }) => kind !== 'regular').map(({ ssn }) => ssn));
  for (const line of identities.corrected.filter(({ ssn }) => moved.has(ssn))) {
    const message = 'The SSN under this employee id changed, so earlier pay follows it to the new one.';
    raised.push({
      finding: feedFinding('FEED-003', { ...at(line), message, fix: 'Check that the new SSN is right.' }),
    });
  }
  for (const line of identities.ambiguous.filter(({ ssn }) => posted.has(ssn))) {
    const message = 'Another row of this pay date has the same employee id and another SSN.';
    const finding = feedFinding('FEED-004', { ...at(line), message, fix: 'Correct the id or the SSN.' });
    raised.push({ finding, waivable: true });
  }
  return { raised, partialRuns: partial.map(({ payDate, name }) => runKey(payDate, name)) };
}

function settleFindings(raised: readonly Raised[], waivers: readonly Waiver[], today: IsoDate): Finding[] {
  const said = new Set<string>();
  const byRow = raised.toSorted((a, b) => (a.finding.row ?? 0) - (b.finding.row ?? 0));
  const shown = byRow.filter(({ once, finding }) => !once || (!said.has(finding.message) && said.add(finding.message)));
  const findings = tidyFindings(
    shown.map(({ finding, waivable }) => {
      const waiver = waivers.find(({ rule, until }) => rule === finding.rule && today <= until);
      if (!waiver) return finding;
      if (isError(finding) && !waivable) return { ...finding, fix: `${finding.fix} This cannot be waived.` };
      return { ...finding, severity: 'warning', waived: { reason: waiver.reason, until: waiver.until, by: waiver.by } };
    }),
  );
  // Where an agency's rule has named the cause, the fields that then cannot be written add nothing.
  const isSymptom = ({ rule }: Finding): boolean => rule === 'LAYOUT-001' || rule === 'LAYOUT-004';
  const rowOf = ({ file, row }: Finding): string => `${file ?? ''}|${row ?? ''}`;
  const explained = new Set(findings.filter((finding) => isError(finding) && !isSymptom(finding)).map(rowOf));
  return findings.filter((finding) => !isSymptom(finding) || !explained.has(rowOf(finding)));
}

export function trace(
  posting: ReportPosting,
  file?: string,
  lines: number[] = [],
  explanation?: string,
): TracedPosting {
  const { kind, ssn, employeeId, period, key, facts, amounts, removes, paid, told } = posting;
  const rows = paid?.lines.map(({ source, row }) => ({ file: source.file, row, extract: source.extract })) ?? [];
  // Spelled out, since a spread that then grows is ten times slower and this runs for every record.
  const [rates, paidAmounts] = [paid?.rates ?? [], paid?.amounts];
  return {
    kind,
    ssn,
    employeeId,
    period,
    key,
    facts,
    amounts,
    removes,
    file,
    lines,
    explanation,
    rows,
    rates,
    paid: paidAmounts,
    told: told?.amounts,
  };
}

/** A connector that drops or doubles a posting would misreport money, so that is a fault and not a finding. */
function assertAllPlaced(report: Report, all: readonly Posting[], allPlaced: readonly Posting[]): void {
  // Most go in whole, and only those that a connector has split need adding up.
  const whole = new Set(all);
  const placed = allPlaced.filter((posting) => !whole.delete(posting));
  const owed = [...whole];
  const undone = placed.map((posting) => ({
    ...posting,
    amounts: Object.fromEntries(Object.entries(posting.amounts).map(([name, amount]) => [name, -amount])),
  }));
  const ids = new Set(placed.map((posting) => balanceId(posting, report.corrections)));
  const left = toldBalances([...owed, ...undone], report.corrections);
  if (left.some(({ amounts }) => !isZero(amounts)) || owed.some((p) => !ids.has(balanceId(p, report.corrections)))) {
    throw new Error(`The files of the ${report.id} report do not hold each posting exactly once.`);
  }
}

async function writeAll(input: PrepareInput, postings: readonly ReportPosting[], context: FileContext) {
  const { feed, report } = input;
  const files: BuiltFile[] = [];
  let placed: Placed[] = [];
  let findings: Finding[] = [];
  for (const file of report.files(postings, context)) {
    const written = writeFile(feed, report, file, context);
    const xsd = feed.xsd[file.layout];
    const invalid =
      xsd === undefined || written.findings.some(isError) ? [] : await checkSchema(report, written.file, xsd);
    const located = invalid.map(({ line = 0, ...finding }) => {
      const row = written.placed.find(({ lines }) => lines.includes(line))?.posting.paid?.lines.at(-1);
      return { ...finding, ...(row && locate(row)) };
    });
    if (files.some(({ name }) => name === written.file.name)) {
      const message = `Two files of the report would be named ${written.file.name}.`;
      located.push(feedFinding('LAYOUT-011', { message, fix: `Remove fileName from the layout ${file.layout}.` }));
    }
    files.push(written.file);
    placed = placed.concat(written.placed);
    findings = findings.concat(written.findings, located);
  }
  if (!findings.some(isError))
    assertAllPlaced(
      report,
      postings,
      placed.map(({ posting }) => posting),
    );
  return { files, placed, findings };
}

/** Works out one report: paid minus told, checked by the agency's rules and written its way. */
export async function prepareReport(input: PrepareInput): Promise<PreparedReport> {
  const { feed, report, period, today, agencyFacts } = input;
  const { corrections: style, compare } = report;
  const told = input.toldBy(report.id);
  const identities = followCorrectedSsns(input.runs.flatMap(({ lines }) => lines));
  const paid = workOutPaid(feed, report, identities.lines, period, agencyFacts);
  const filed = filedPeriods(report, told);

  // An earlier period that was never filed has its own report, and one in flight must wait for its verdict.
  const waiting = new Set(told.inFlight.map((posting) => (style === 'restate' ? posting.ssn : posting.period)));
  // A restated report holds everything so far, so an earlier period's would take back what a later one told.
  const overtaken = style === 'restate' && told.postings.some((posting) => posting.period > period);
  const covers = (when: Period): boolean =>
    (when === period || (when < period && filed.has(when))) && !waiting.has(when) && !overtaken;
  const isBlocked = (ssn: string, when: Period): boolean =>
    paid.blocked.size > 0 && paid.blocked.has(aboutOf(ssn, when));
  const inScope = (balance: Balance): boolean =>
    style === 'restate'
      ? !overtaken && !waiting.has(balance.ssn) && !isBlocked(balance.ssn, period)
      : covers(balance.period) && !isBlocked(balance.ssn, balance.period);

  const lines = paid.lines.get(period) ?? [];
  const context: FileContext = {
    ...contextFor(feed, period, agencyFacts),
    sequence: input.sequence,
    today,
    nameIsTaken: (name) => [name, name + DRAFT_SUFFIX].some((form) => input.takenNames?.includes(form)),
    supplement: filed.has(period),
    lines,
    historyOf: (ssn) => paid.histories.get(ssn) ?? [],
    toldBy(id) {
      const other = feed.reports.find((candidate) => candidate.id === id);
      return other && balancesOf(other, input.toldBy(id).postings, identities);
    },
  };
  const balances = balancesOf(report, told.postings, identities);
  const owed = paidMinusTold(paid.entries.filter(inScope), balances.filter(inScope), { style, filed, compare });
  const postings = owed.filter((posting) => !report.skips?.(posting, context));
  const inFiles = postings.filter((posting) => report.apart?.(posting) === undefined);
  const nil = input.nil && (feed.nilReports ?? report.nil) && !context.supplement && style !== 'restate';
  const sending = inFiles.length > 0 || (nil === true && postings.length === 0);

  const dueDate = report.due(period, lines, feed.settings);
  const review: Review = {
    ...context,
    postings,
    entries: unique(postings.flatMap((posting): Entry[] => (posting.paid ? [posting.paid] : []))),
    paid: paid.entries,
    told: balances,
    complete: paid.blocked.size === 0,
    dueDate,
    sendingOn: input.stage && today,
  };
  const checked = (sending || postings.length > 0 ? report.rules : []).flatMap((rule) =>
    Array.from(rule.check?.(review) ?? [], (problem) => ({ ...raise(report, rule, problem), waivable: true })),
  );
  const written = sending ? await writeAll(input, inFiles, context) : { files: [], placed: [], findings: [] };
  // Otherwise a rejected or cancelled file would count as changed the next day, and go again.
  const unstamped =
    sending && report.stamped && input.stage === 'sending'
      ? await writeAll(input, inFiles, { ...context, today: periodEnd(period), nameIsTaken: () => false })
      : written;
  const { raised, partialRuns } = runFindings(input, paid, identities, postings);

  // A warning about a settled period has been seen before. An error stays until it is corrected.
  const posted = new Set(
    (paid.raised.length > 0 ? postings : []).map((posting) =>
      aboutOf(posting.ssn, style === 'restate' ? period : posting.period),
    ),
  );
  const isNews = ({ about = '', finding, period: when }: Paid['raised'][number]): boolean =>
    covers(when) &&
    (isError(finding) || posted.has(about) || (when === period && !context.supplement && style !== 'restate'));
  const findings = settleFindings(
    [...paid.raised.filter(isNews), ...raised, ...checked, ...written.findings.map((finding) => ({ finding }))],
    [...feed.waive, ...(input.waivers ?? [])],
    today,
  );

  const explain = explainer(report, postings, earningsOf(feed));
  const apart = postings.filter((posting) => report.apart?.(posting) !== undefined);
  return {
    report: report.id,
    period,
    dueDate,
    files: written.files,
    content: unstamped.files.map(({ name, sha256 }) => [name, sha256]),
    postings: [
      ...written.placed.map(({ posting, file, lines }) => trace(posting, file, lines, explain(posting))),
      ...apart.map((posting) => ({
        ...trace(posting, undefined, [], explain(posting)),
        apart: report.apart?.(posting),
      })),
    ],
    findings,
    partialRuns,
    reconciliation: reconcile(report, earningsOf(feed), {
      lines,
      entries: paid.entries.filter((entry) => entry.period === period),
      postings,
    }),
  };
}
