import type { Entry, FileContext, ReportPosting } from '../connectors/kit';
import { paidMinusTold, type Balance } from '../payroll/difference';
import { followCorrectedSsns } from '../payroll/identity';
import { groupBy } from '../payroll/lists';
import { linesOf } from '../payroll/pay-runs';
import type { Period } from '../payroll/periods';
import { aboutOf, contextFor } from './context';
import { entryComputer, type Paid } from './entries';
import type { PrepareInput } from './input';
import { membersInAPart, partsOf, type Part } from './parts';
import { linesThrough } from './report-periods';
import { scopesOf, unitOf, type Scope } from './scope';
import { balancesOf, sequenceOf } from './told';
import { DRAFT_SUFFIX } from './write-file';

/** What one period's report owes for one part of its members. */
export interface OwedPart {
  part: Part;
  scope: Scope;
  context: FileContext;
  paid: Paid;
  /** What goes now. */
  postings: ReportPosting[];
  /** What the connector defers. It stays owed. */
  deferred: ReportPosting[];
}

/**
 * The one way from pay runs to postings: lines, then parts, then entries, then paid minus told. `earlier` are periods
 * to be filed in turn before the input's own, for a history.
 */
export function computePostings(input: PrepareInput, earlier: readonly Period[] = []) {
  const { feed, report, period, today, agencyFacts, asFiled } = input;
  const told = input.toldBy(report.id);
  const identities = followCorrectedSsns(linesOf(input.runs));
  const { lines, periodOf } = linesThrough(feed, report, identities.lines, period);
  const computeEntries = entryComputer(feed, report, { through: period, periodOf, agencyFacts });

  const filings = scopesOf(report, [...earlier, period], told, input).map((scope) => ({
    scope,
    common: {
      ...contextFor(feed, scope.period, agencyFacts),
      sequence: sequenceOf(scope.period, told),
      today,
      supplement: scope.filed.has(scope.period),
      nameIsTaken: (name: string) => [name, name + DRAFT_SUFFIX].some((form) => input.takenNames?.includes(form)),
      toldBy(id: string) {
        const other = feed.reports.find((candidate) => candidate.id === id);
        return other && balancesOf(other, input.toldBy(id).postings, identities.lines);
      },
    },
  }));

  function owedIn(part: Part, paid: Paid, untold: readonly Entry[], filing: (typeof filings)[number]): OwedPart {
    const { scope, common } = filing;
    const inScope = (balance: Balance): boolean =>
      scope.includes(balance) &&
      !asFiled?.stay.has(unitOf(report, balance)) &&
      !(paid.blocked.size > 0 && paid.blocked.has(aboutOf(balance.ssn, scope.periodOf(balance))));
    let histories: Map<string, Entry[]> | undefined;
    const soFar = () => paid.entries.filter((entry) => entry.period <= scope.period);
    const context = {
      ...common,
      lines: paid.lines.get(scope.period) ?? [],
      historyOf: (ssn: string) => (histories ??= groupBy(soFar(), (entry) => entry.ssn)).get(ssn) ?? [],
    };
    const options = { style: report.corrections, filed: scope.filed, compare: report.compare };
    const owed: OwedPart = { part, scope, context, paid, postings: [], deferred: [] };
    for (const posting of paidMinusTold(untold.filter(inScope), part.balances.filter(inScope), options))
      (report.skips?.(posting, context) ? owed.deferred : owed.postings).push(posting);
    return owed;
  }

  function withEntriesAsFiled(part: Part, entries: readonly Entry[]): Entry[] {
    const units = new Set([...entries, ...part.balances].map((balance) => unitOf(report, balance)));
    return entries
      .filter((entry) => !asFiled?.under.has(unitOf(report, entry)))
      .concat([...units].flatMap((unit) => asFiled?.under.get(unit)?.entries ?? []));
  }

  function* parts(): Generator<OwedPart> {
    const balances = balancesOf(report, told.postings, identities.lines);
    for (const part of partsOf(lines, balances, membersInAPart(feed, report, period))) {
      const paid = computeEntries(part.members);
      let untold = asFiled?.under.size ? withEntriesAsFiled(part, paid.entries) : paid.entries;
      for (const filing of filings) {
        const owed = owedIn(part, paid, untold, filing);
        yield owed;
        if (filing !== filings.at(-1)) untold = stillUntold(untold, owed);
      }
    }
  }
  return { identities, lines, periodOf, parts: parts() };
}

/** The entries of later periods, and those that were deferred whole. */
function stillUntold(entries: readonly Entry[], { scope, postings, deferred }: OwedPart): Entry[] {
  const waiting = new Set(deferred.map(({ paid }) => paid));
  if (waiting.size > 0) for (const { paid } of postings) waiting.delete(paid);
  return entries.filter((entry) => entry.period > scope.period || waiting.has(entry));
}
