import { setImmediate } from 'node:timers/promises';
import type { RuleContext } from '../connectors/kit';
import { memberIdName } from '../connectors/member-id';
import type { IsoDate } from '../payroll/dates';
import type { Finding } from '../payroll/finding';
import type { Period } from '../payroll/periods';
import { raise, type Raised } from './context';
import { finalFindings } from './final-findings';
import type { PrepareInput } from './input';
import { placer } from './place-postings';
import { accountant } from './places/places';
import { computePostings } from './postings';
import { earningsOf } from './read-pay';
import { Reconciler, type Reconciliation } from './reconciliation';
import { hasNoPayday } from './report-periods';
import { newlyRaised, ruleContextOf, surveyLines } from './rule-context';
import { Outline, runFindings } from './run-findings';
import { isCumulative } from './scope';
import type { TracedPosting } from './trace';
import type { BuiltFile } from './write-file';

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

/** Whether a file goes even with nothing in it, should the period not have been filed yet. */
const wantsNilReport = ({ feed, report, period, asked }: PrepareInput): boolean =>
  Boolean(feed.nilReports ?? report.nil) && (asked === true || hasNoPayday(feed, report, period));

const earliestPeriod = (soFar: Period, items: readonly { period: Period }[]): Period =>
  items.reduce((earliest, { period }) => (period < earliest ? period : earliest), soFar);

/** Works out one report, a part at a time: paid minus told, checked by the agency's rules and written its way. */
export async function prepareReport(input: PrepareInput): Promise<PreparedReport> {
  const { feed, report, period } = input;
  const { identities, lines, periodOf, parts } = computePostings(input);
  const survey = surveyLines(input, lines, periodOf);
  const [files, reconciler, outline] = [placer(input), new Reconciler(report, earningsOf(feed), period), new Outline()];
  const accounts = report.money && !isCumulative(report) ? accountant(input, periodOf) : undefined;
  const [ofPay, ofRules]: [Raised[], Raised[]] = [[], []];
  let unsettledFrom = period;
  let goes = false;

  function check(context: RuleContext): void {
    for (const rule of report.rules)
      for (const problem of rule.check?.(context) ?? []) ofRules.push(raise(report, rule, problem));
  }

  for (const owed of parts) {
    const { part, scope, postings, deferred } = owed;
    const [context, raised] = [ruleContextOf(owed, survey), newlyRaised(owed)];
    for (const each of raised) ofPay.push(each);
    unsettledFrom = [postings, deferred, raised].reduce(earliestPeriod, unsettledFrom);
    goes ||= postings.length > 0;
    const isNil: boolean = part.isLast && !goes && scope.isOriginal && wantsNilReport(input);
    goes ||= isNil;
    // Until the last part it is not known that nothing goes.
    if (goes || !part.isLast) check(context);
    if (isNil) files.writeNil(context);
    else files.add(postings, context);
    outline.add(owed);
    reconciler.add(context);
    accounts?.add(owed);
    // A worker must go on heartbeating.
    await setImmediate();
  }

  for (const rule of goes ? report.rules : []) {
    for (const problem of rule.across?.(survey.current, memberIdName(feed.connector)) ?? [])
      ofRules.push(raise(report, rule, problem));
  }
  const written = await files.finish(outline.corrections);
  const { raised: ofRuns, partialRuns } = runFindings(input, identities, outline);
  const placed = accounts?.finish() ?? { register: [], places: [], raised: [] };
  const raised = ofPay.concat(
    placed.raised,
    ofRuns,
    goes ? ofRules.map((each) => ({ ...each, waivable: true })) : [],
    written.findings.map((finding) => ({ finding })),
  );
  const findings = finalFindings(input, raised, written.files);
  const [{ dueDate }, reconciliation] = [survey, reconciler.finish(placed)];
  return { report: report.id, period, dueDate, ...written, findings, partialRuns, reconciliation, unsettledFrom };
}
