import { setImmediate } from 'node:timers/promises';
import type { Report, Review } from '../connectors/kit';
import type { IsoDate } from '../payroll/dates';
import type { Finding } from '../payroll/finding';
import { remember } from '../payroll/lists';
import { sourcesOf } from '../payroll/pay-line';
import type { PayRun } from '../payroll/pay-runs';
import type { Period } from '../payroll/periods';
import { raise, type AgencyFacts, type Raised } from './context';
import type { Feed } from './feed';
import type { Waiver } from './feed-schema';
import { inOwnWords } from './member-id';
import { workOutOwed } from './owed';
import { placer } from './place-postings';
import { earningsOf } from './read-pay';
import { Reconciler, type Reconciliation } from './reconciliation';
import { runFindings, type Outline } from './run-findings';
import { settleFindings } from './settle-findings';
import type { Told } from './told';
import type { TracedPosting } from './trace';
import type { BuiltFile } from './write-file';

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
  /** Nothing is owed up to this period, so the runs and postings need not go back further than the next. */
  settledThrough?: Period;
  /** Leaves plain regular postings out of the result, which saves most of a large report's memory. */
  explainedOnly?: boolean;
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
  /** The first period with anything owed or wrong, or else the report's own. */
  unsettledFrom: Period;
}

/** Works out one report: paid minus told, checked by the agency's rules and written its way. */
export async function prepareReport(input: PrepareInput): Promise<PreparedReport> {
  const { feed, report, period, today } = input;
  const { identities, current, supplement, dueDate, inParts, parts } = workOutOwed(input);
  const nil = input.nil && (feed.nilReports ?? report.nil) && !supplement && report.corrections !== 'restate';
  const [files, reconciler] = [placer(input), new Reconciler(report, earningsOf(feed), period)];
  const outline: Outline = { lines: new Map(), sources: new Map(), corrections: [], posted: [] };
  const [worked, checked]: [Raised[], Raised[]] = [[], []];
  let unsettledFrom = period;
  let latest: Review | undefined;

  for (const { review, lines, raised, owedFrom } of parts) {
    latest = review;
    if (owedFrom < unsettledFrom) unsettledFrom = owedFrom;
    for (const each of raised) worked.push(each);
    for (const [when, own] of lines) {
      remember(outline.lines, when, () => []).push(own);
      for (const source of sourcesOf(own)) remember(outline.sources, when, () => new Set()).add(source);
    }
    for (const posting of review.postings) {
      outline.posted.push(posting.ssn);
      if (posting.kind !== 'regular') outline.corrections.push(posting);
    }
    for (const rule of inParts || nil || review.postings.length > 0 ? report.rules : []) {
      for (const problem of rule.check?.(review) ?? []) checked.push(raise(report, rule, problem));
    }
    files.add(review.postings, review);
    reconciler.add(review);
    // A worker must go on heartbeating.
    if (inParts) await setImmediate();
  }

  if (nil && latest && outline.posted.length === 0) files.writeNil(latest);
  const goes = nil === true || outline.posted.length > 0;
  for (const rule of goes ? report.rules : []) {
    for (const problem of rule.across?.(current) ?? []) checked.push(raise(report, rule, problem));
  }
  const written = await files.finish(outline.corrections);
  const { raised, partialRuns } = runFindings(input, identities, outline);
  const findings = settleFindings(
    worked.concat(
      raised,
      goes ? checked.map((each) => ({ ...each, waivable: true })) : [],
      written.findings.map((finding) => ({ finding })),
    ),
    [...feed.waive, ...(input.waivers ?? [])],
    today,
  ).map((finding) => ({
    ...finding,
    message: inOwnWords(feed.connector, finding.message),
    fix: inOwnWords(feed.connector, finding.fix),
  }));
  const reconciliation = reconciler.finish();
  return { report: report.id, period, dueDate, ...written, findings, partialRuns, reconciliation, unsettledFrom };
}
