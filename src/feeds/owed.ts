import type { Entry, Review } from '../connectors/kit';
import { paidMinusTold, type Balance } from '../payroll/difference';
import { isError } from '../payroll/finding';
import { followCorrectedSsns } from '../payroll/identity';
import { groupBy, kept, remember } from '../payroll/lists';
import { isHeld } from '../payroll/pay-line';
import { linesOf } from '../payroll/pay-runs';
import { periodEnd, type Period } from '../payroll/periods';
import { aboutOf, contextFor, type Raised } from './context';
import { layoutOn } from './feed';
import { paidWorker, type Paid } from './paid';
import { partsOf, type Part } from './parts';
import type { PrepareInput } from './prepare';
import { linesThrough } from './report-periods';
import { balancesOf, filedPeriods } from './told';
import { DRAFT_SUFFIX } from './write-file';

/** What is owed for some of a report's members. */
interface OwedPart {
  review: Review;
  /** The lines that the report takes, by period. */
  lines: Paid['lines'];
  /** What working out their pay found that is still news. */
  raised: Raised[];
  /** The first period with anything owed or wrong, or else the report's own. */
  owedFrom: Period;
}

/** The lines that a report takes in its period, the last period before with any, and whether any line is held. */
function survey(
  { feed, report, period, agencyFacts }: PrepareInput,
  { lines, periodOf }: ReturnType<typeof linesThrough>,
) {
  const contexts = new Map<Period, ReturnType<typeof contextFor>>();
  let previous = '' as Period;
  let anyHeld = false as boolean;
  const current = kept(lines, (line) => {
    anyHeld ||= isHeld(line);
    const when = periodOf(line);
    if (when !== period && (when <= previous || when > period)) return false;
    const context = report.takes && remember(contexts, when, () => contextFor(feed, when, agencyFacts));
    if (context && !report.takes?.(line, context)) return false;
    if (when !== period) previous = when;
    return when === period;
  });
  return { current, anyHeld, previous: previous === '' || report.corrections === 'restate' ? undefined : previous };
}

/** Paid minus told for one report, a part at a time. */
export function workOutOwed(input: PrepareInput) {
  const { feed, report, period, today, agencyFacts, settledThrough = '' } = input;
  const { corrections: style, compare } = report;
  const restates = style === 'restate';
  const told = input.toldBy(report.id);
  const filed = filedPeriods(report, told);
  const supplement = filed.has(period);
  const identities = followCorrectedSsns(linesOf(input.runs));
  const wanted = linesThrough(feed, report, identities.lines, period);
  const workOutPaid = paidWorker(feed, report, { through: period, periodOf: wanted.periodOf, agencyFacts });
  const { current, anyHeld, previous } = survey(input, wanted);
  const dueDate = report.due(period, current, feed.settings);

  // XML puts each kind of element together, so it cannot be written in parts.
  const isFlat = Object.keys(report.layouts).every((id) => layoutOn(feed, id, periodEnd(period)).format !== 'xml');
  const membersAtOnce = isFlat ? report.membersAtOnce : undefined;
  const inParts = membersAtOnce !== undefined && wanted.lines.length > membersAtOnce;
  const heldElsewhere = inParts && anyHeld;

  // An earlier period that was never filed has its own report, and one in flight must wait for its verdict.
  const waiting = new Set(told.inFlight.map((posting) => (restates ? posting.ssn : posting.period)));
  // A restated report holds everything so far, so an earlier period's would take back what a later one told.
  const overtaken = restates && told.postings.some((posting) => posting.period > period);
  const covers = (when: Period): boolean =>
    (when === period || (when < period && when > settledThrough && filed.has(when))) &&
    !waiting.has(when) &&
    !overtaken;

  const common = {
    ...contextFor(feed, period, agencyFacts),
    ...{ sequence: input.sequence, today, supplement, previous, dueDate, sendingOn: input.stage && today },
    nameIsTaken: (name: string) => [name, name + DRAFT_SUFFIX].some((form) => input.takenNames?.includes(form)),
    toldBy(id: string) {
      const other = feed.reports.find((candidate) => candidate.id === id);
      return other && balancesOf(other, input.toldBy(id).postings, identities.lines);
    },
  };

  function owedIn({ members, balances }: Part): OwedPart {
    const paid = workOutPaid(members);
    const isBlocked = (ssn: string, when: Period): boolean =>
      paid.blocked.size > 0 && paid.blocked.has(aboutOf(ssn, when));
    const inScope = (balance: Balance): boolean =>
      restates
        ? !overtaken && !waiting.has(balance.ssn) && !isBlocked(balance.ssn, period)
        : covers(balance.period) && !isBlocked(balance.ssn, balance.period);
    let histories: Map<string, Entry[]> | undefined;
    const context = {
      ...common,
      lines: paid.lines.get(period) ?? [],
      historyOf: (ssn: string) => (histories ??= groupBy(paid.entries, (entry) => entry.ssn)).get(ssn) ?? [],
    };
    const owed = paidMinusTold(paid.entries.filter(inScope), balances.filter(inScope), { style, filed, compare });
    const postings = owed.filter((posting) => !report.skips?.(posting, context));
    const entries: Entry[] = [];
    for (const posting of postings) if (posting.paid && posting.paid !== entries.at(-1)) entries.push(posting.paid);

    // A warning about a settled period has been seen before. An error stays until it is corrected.
    const posted = new Set(
      (paid.raised.length > 0 ? postings : []).map((posting) =>
        aboutOf(posting.ssn, restates ? period : posting.period),
      ),
    );
    const raised = paid.raised.filter(
      ({ about = '', finding, period: when }) =>
        covers(when) && (isError(finding) || posted.has(about) || (when === period && !supplement && !restates)),
    );
    let owedFrom = period;
    for (const each of [...owed, ...raised]) if (each.period < owedFrom) owedFrom = each.period;
    const complete = paid.blocked.size === 0 && !heldElsewhere;
    const review = { ...context, postings, entries, paid: paid.entries, told: balances, complete };
    return { review, lines: paid.lines, raised, owedFrom };
  }

  function* parts(): Generator<OwedPart> {
    const balances = balancesOf(report, told.postings, identities.lines);
    for (const part of partsOf(wanted.lines, balances, membersAtOnce)) yield owedIn(part);
  }
  return { identities, current, supplement, dueDate, inParts, parts: parts() };
}
