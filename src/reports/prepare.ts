import { setImmediate } from 'node:timers/promises';
import type { Report, ReportPosting } from '../connectors/kit';
import { memberIdName } from '../connectors/member-id';
import type { IsoDate } from '../payroll/dates';
import { isError, type Finding } from '../payroll/finding';
import type { PayLine } from '../payroll/pay-line';
import { periodName, type Period } from '../payroll/periods';
import { aboutOf, raise, type Raised, type Who } from './context';
import { finalFindings } from './final-findings';
import type { PrepareInput } from './input';
import { peopleChecker } from './people-findings';
import { placer } from './place-postings';
import { accountant } from './places/places';
import { computePostings, type OwedPart } from './postings';
import { earningsOf } from './read-pay';
import { Reconciler, type Reconciliation } from './reconciliation';
import { hasNoPayday, type PeriodOf } from './report-periods';
import { checkRules, newlyRaised, ruleContextOf, surveyLines } from './rule-context';
import { connectorFault, feedFinding } from './rules';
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
  /** The pay runs, by key, that need a person's word and that this report would act on. */
  partialRuns: string[];
  /** Whom it would correct, or cannot work out, in what was filed. */
  revisited: Who[];
  reconciliation: Reconciliation;
  /** The first period with anything owed or wrong, or else the report's own. */
  unsettledFrom: Period;
}

/** Whether a file goes even with nothing in it, should the period not have been filed yet. */
const wantsNilReport = ({ feed, report, period, asked }: PrepareInput): boolean =>
  Boolean(feed.nilReports ?? report.nil) && (asked === true || hasNoPayday(feed, report, period));

const earliestPeriod = (soFar: Period, items: readonly { period: Period }[]): Period =>
  items.reduce((earliest, { period }) => (period < earliest ? period : earliest), soFar);

const carriesMoney = ({ money }: Report, { amounts }: ReportPosting): boolean =>
  [...(money?.wages ?? []), ...(money?.contributions ?? [])].some((name) => amounts[name]);

/** Whether a part leaves out someone whom the report should have. */
function blocksAnyone({ part, scope, paid }: OwedPart, { report, asFiled }: PrepareInput, periodOf: PeriodOf): boolean {
  const isBlocked = (line: PayLine): boolean => {
    const when = isCumulative(report) ? scope.period : periodOf(line);
    const about = aboutOf(line.ssn, when);
    return scope.covers(when) && paid.blocked.has(about) && !asFiled?.stay.has(about);
  };
  return paid.blocked.size > 0 && part.members.some((lines) => lines.some(isBlocked));
}

/** With no row and no file, there is nothing to hold. */
const asWarning = (raised: Raised): Raised => ({ ...raised, finding: { ...raised.finding, severity: 'warning' } });

const nothingGoes = (period: Period, waits: boolean): Finding =>
  feedFinding('FEED-015', {
    message: `The extracts hold pay for ${periodName(period)}, and ${waits ? 'the agency does not take it yet' : 'it gives no record'}.`,
    fix: waits
      ? "It goes with a later report. The connector's page says what it waits for."
      : 'Check in the reconciliation that all of it is rightly left out.',
  });

/** Works out one report, a part at a time: paid minus told, checked by the agency's rules and written its way. */
export async function prepareReport(input: PrepareInput): Promise<PreparedReport> {
  const { feed, report, period } = input;
  const { identities, lines, periodOf, parts } = computePostings(input);
  const survey = surveyLines(input, lines, periodOf);
  const [files, reconciler, outline] = [placer(input), new Reconciler(report, earningsOf(feed), period), new Outline()];
  const accounts = report.money && !isCumulative(report) ? accountant(input, periodOf) : undefined;
  const checkPeople = peopleChecker(input, periodOf);
  // The rules run even where the period's pay gives no record, since that may be the very fault.
  const takesAny = survey.current.length > 0;
  const hasPay = takesAny || (survey.previous !== undefined && lines.some((line) => periodOf(line) === period));
  const [ofPay, ofRules, unworkable]: [Raised[], Raised[], Who[]] = [[], [], []];
  let unsettledFrom = period;
  let [goes, isOriginal, defers, blocks] = [false, false, false, false];

  for (const owed of parts) {
    const { part, scope, postings, deferred } = owed;
    const [context, raised] = [ruleContextOf(owed, survey), newlyRaised(owed, input.asFiled)];
    for (const each of [...raised, ...checkPeople(owed)]) ofPay.push(each);
    for (const { ssn, period: when, finding } of raised)
      if (isError(finding) && (isCumulative(report) || scope.filed.has(when))) unworkable.push({ ssn });
    unsettledFrom = [postings, deferred, raised].reduce(earliestPeriod, unsettledFrom);
    ({ isOriginal } = scope);
    defers ||= deferred.some((posting) => posting.period === period && carriesMoney(report, posting));
    blocks ||= blocksAnyone(owed, input, periodOf);
    goes ||= postings.length > 0;
    const isNil: boolean = part.isLast && !goes && isOriginal && wantsNilReport(input);
    goes ||= isNil;
    // Until the last part it is not known that nothing goes.
    if (goes || !part.isLast || (isOriginal && hasPay))
      for (const each of checkRules(input, context)) ofRules.push(each);
    if (isNil) files.writeNil(context);
    else files.add(postings, context);
    outline.add(owed);
    reconciler.add(context);
    accounts?.add(owed);
    // A worker must go on heartbeating.
    await setImmediate();
  }

  const isChecked = goes || (isOriginal && hasPay);
  for (const rule of isChecked ? report.rules : []) {
    for (const problem of rule.across?.(survey.current, memberIdName(feed.connector)) ?? [])
      ofRules.push(raise(report, rule, problem));
  }
  const written = await files.finish(outline.corrections);
  const { raised: ofRuns, runsInDoubt } = runFindings(input, identities, outline, periodOf);
  const placed = accounts?.finish() ?? { register: [], places: [], raised: [] };
  const isUnreported = isOriginal && accounts !== undefined && takesAny && outline.regular.length === 0;
  const raised = ofPay.concat(
    placed.raised,
    ofRuns,
    isChecked ? ofRules.map((each) => (goes || takesAny ? { ...each, waivable: true } : asWarning(each))) : [],
    written.findings.map((finding) => ({ finding })),
    isUnreported && !blocks ? [{ finding: nothingGoes(period, defers) }] : [],
  );
  const findings = finalFindings(input, raised, written.files);
  if (blocks && !findings.some(isError)) findings.push(connectorFault('A member is left out, and no error says why.'));
  return {
    ...{ report: report.id, period, dueDate: survey.dueDate, ...written, findings },
    unsettledFrom: earliestPeriod(unsettledFrom, outline.doubted),
    reconciliation: reconciler.finish(placed),
    partialRuns: runsInDoubt,
    revisited: outline.corrections
      .map(({ ssn, employeeId }): Who => ({ ssn, employee_id: employeeId }))
      .concat(unworkable),
  };
}
