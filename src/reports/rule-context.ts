import type { Entry, ReportPosting, RuleContext } from '../connectors/kit';
import { settingsOn } from '../feeds/feed';
import { isError, type Finding } from '../payroll/finding';
import { groupBy, remember, unique } from '../payroll/lists';
import { isHeld, type PayLine } from '../payroll/pay-line';
import { periodEnd, type Period } from '../payroll/periods';
import { kept } from '../tuning/long-lists';
import { aboutOf, contextFor, raise, type Raised, type Who } from './context';
import type { Paid } from './entries';
import type { AsFiled, PrepareInput } from './input';
import type { OwedPart } from './postings';
import { feedFinding } from './rules';
import { isCumulative, unitOf } from './scope';

/** What rules need to know of all the parts: the period's own lines, the last period before with any, and what is held. */
export function surveyLines(input: PrepareInput, lines: readonly PayLine[], periodOf: (line: PayLine) => Period) {
  const { feed, report, period, agencyFacts } = input;
  const contexts = new Map<Period, ReturnType<typeof contextFor>>();
  let previous = '' as Period;
  const held = new Set<string>();
  const current = kept(lines, (line) => {
    if (isHeld(line)) held.add(line.ssn);
    const when = periodOf(line);
    if (when !== period && (when <= previous || when > period)) return false;
    const context = report.takes && remember(contexts, when, () => contextFor(feed, when, agencyFacts));
    if (context && !report.takes?.(line, context)) return false;
    if (when !== period) previous = when;
    return when === period;
  });
  return {
    current,
    held,
    previous: previous === '' || isCumulative(report) ? undefined : previous,
    dueDate: report.due(period, current, settingsOn(feed, periodEnd(period))),
    sendingOn: input.stage && input.today,
  };
}

export function ruleContextOf(owed: OwedPart, survey: ReturnType<typeof surveyLines>): RuleContext {
  const { part, context, paid, postings } = owed;
  const { held, previous, dueDate, sendingOn } = survey;
  const entries: Entry[] = [];
  for (const posting of postings) if (posting.paid && posting.paid !== entries.at(-1)) entries.push(posting.paid);
  const heldHere = held.size > 0 ? part.members.filter(([line]) => line && held.has(line.ssn)).length : 0;
  const complete = paid.blocked.size === 0 && heldHere === held.size;
  return {
    ...context,
    previous,
    dueDate,
    sendingOn,
    postings,
    entries,
    paid: paid.entries,
    told: part.balances,
    complete,
  };
}

/** What working out a part's pay found that is still news: a settled period's errors stay, and its warnings were seen. */
export function newlyRaised({ scope, paid: { raised }, postings }: OwedPart, asFiled?: AsFiled): Paid['raised'] {
  if (raised.length === 0) return raised;
  const posted = new Set(postings.map((posting) => aboutOf(posting.ssn, scope.periodOf(posting))));
  return raised
    .filter(
      ({ about = '', finding, period }) =>
        scope.covers(period) &&
        (isError(finding) || posted.has(about) || (period === scope.period && scope.isOriginal)),
    )
    .map((each) => (asFiled?.stay.has(each.about ?? '') ? { ...each, finding: staysAsFiled(each.finding) } : each));
}

const staysAsFiled = ({ file, row, column, rule, message, fix }: Finding): Finding =>
  feedFinding('FEED-016', {
    ...{ file, row, column, fix },
    message: `This was filed, and stays as it was, but can no longer be worked out (${rule}). ${message}`,
  });

const entriesBehind = (postings: readonly ReportPosting[]): Entry[] =>
  unique(postings.flatMap(({ paid }) => paid ?? []));

/** Runs the rules on what is about to go. What goes by the feed that it was filed under is judged by that feed. */
export function checkRules({ report, period, agencyFacts, asFiled }: PrepareInput, context: RuleContext): Raised[] {
  const check = (review: RuleContext): Raised[] =>
    report.rules.flatMap((rule) => [...(rule.check?.(review) ?? [])].map((problem) => raise(report, rule, problem)));
  if (!asFiled?.under.size) return check(context);
  const byFeed = groupBy(context.postings, (posting) => asFiled.under.get(unitOf(report, posting))?.feed);
  const only = (postings: readonly ReportPosting[] = []) => ({
    ...context,
    postings,
    entries: entriesBehind(postings),
  });
  return [...byFeed].reduce(
    (raised, [feed, postings]) => {
      if (!feed) return raised;
      const rows = new Set<Who | undefined>(entriesBehind(postings).flatMap(({ lines }) => lines));
      const found = check({ ...only(postings), ...contextFor(feed, period, agencyFacts) });
      return raised.concat(found.filter(({ who }) => rows.has(who)));
    },
    check(only(byFeed.get(undefined))),
  );
}
