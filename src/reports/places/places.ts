// Every cent has a place: each earning and contribution that the period's register holds ends in exactly one.
import type { Entry } from '../../connectors/kit';
import { groupBy, remember } from '../../payroll/lists';
import { sum } from '../../payroll/money';
import type { PayLine } from '../../payroll/pay-line';
import { periodName, type Period } from '../../payroll/periods';
import { aboutOf, contextFor, type Raised } from '../context';
import type { PrepareInput } from '../input';
import type { OwedPart } from '../postings';
import { connectorFault } from '../rules';
import { memberAccountant, moneyColumnsOf, type Fate } from './member-account';
import { registerOf, type RunTotal } from './register';
import { Tally, type Placed } from './tally';

export interface Accounts {
  register: RunTotal[];
  places: Placed[];
  raised: Raised[];
}

const REPORTED: Fate = ['reported', ''];
const BY_HAND: Fate = ['clerk', 'It goes in no file'];
const DEFERRED: Fate = ['later', 'The agency does not take it yet'];
const BLOCKED: Fate = ['held', "The member's pay has an error"];

/** Accounts for a report's period, part by part, and checks each earlier period that it corrects in the same way. */
export function accountant(input: PrepareInput, periodOf: (line: PayLine) => Period) {
  const { feed, report, period, agencyFacts } = input;
  const [raised, tally, register] = [[] as Raised[], new Tally(moneyColumnsOf(feed)), registerOf(input)];
  const { account, placeLine, placeWhole } = memberAccountant(feed, report, raised);
  const contexts = new Map<Period, ReturnType<typeof contextFor>>();
  const newContext = (when: Period) => contextFor(feed, when, agencyFacts);
  const isOwn = (line: PayLine): boolean => periodOf(line) === period;

  function add({ part, scope, paid, postings, deferred }: OwedPart): void {
    const fates = new Map<Entry | undefined, Fate>();
    for (const { paid: entry, told } of deferred) if (!told) fates.set(entry, DEFERRED);
    for (const posting of report.apart ? postings : [])
      if (!posting.told && report.apart?.(posting) !== undefined) fates.set(posting.paid, BY_HAND);
    const placeOf = (entry: Entry): Fate => (fates.size > 0 && fates.get(entry)) || REPORTED;
    const corrected = new Set<string>();
    for (const posting of postings) if (posting.period !== period) corrected.add(aboutOf(posting.ssn, posting.period));

    function accountFor(lines: readonly PayLine[], entries: readonly Entry[], when: Period): void {
      const ssn = lines[0]?.ssn ?? '';
      const into = when === period ? tally : undefined;
      if (paid.blocked.size > 0 && paid.blocked.has(aboutOf(ssn, when))) {
        if (into) for (const line of lines) placeWhole(line, into, BLOCKED);
        return;
      }
      const exclusions = paid.exclusions.size > 0 ? paid.exclusions.get(aboutOf(ssn, when)) : undefined;
      account({ lines, entries, exclusions, context: remember(contexts, when, newContext), placeOf }, into);
    }

    /** For a line that is in this period's register and in an earlier period's records. */
    function placeEarlier(line: PayLine, when: Period): void {
      const what = `${register.isVoid(line) ? 'Voids a check of' : 'Paid for'} ${periodName(when)}`;
      const fate: Fate = corrected.has(aboutOf(line.ssn, when))
        ? ['reported', what]
        : [scope.covers(when) ? 'excluded' : 'later', `${what}, and counts with that period`];
      placeLine(line, remember(contexts, when, newContext), tally, (at, amount) => tally.add(...fate, at, amount));
    }

    let next = 0;
    for (const lines of part.members) {
      const [ssn, first] = [lines[0]?.ssn ?? '', next];
      while (paid.entries[next]?.ssn === ssn) next++;
      const entries = paid.entries.slice(first, next);
      if (lines.every(isOwn)) accountFor(lines, entries, period);
      else
        for (const [when, own] of groupBy(lines, periodOf)) {
          if (when !== period && !corrected.has(aboutOf(ssn, when))) continue;
          accountFor(
            own,
            entries.filter((entry) => entry.period === when),
            when,
          );
        }
      for (const line of lines) {
        const [paidIn, countsIn] = [register.paidIn(line), periodOf(line)];
        if (paidIn === countsIn) continue;
        if (paidIn === period) placeEarlier(line, countsIn);
        else if (countsIn === period)
          placeWhole(line, tally, ['excluded', `In the register of ${periodName(paidIn)}`], -1);
      }
    }
  }

  function finish(): Accounts {
    const [{ totals }, places] = [register, tally.list()];
    if (sum(places, ({ amount }) => amount) !== sum(totals, ({ gross, contributions }) => gross + contributions))
      raised.push({ finding: connectorFault("The places of the period's pay do not add up to its pay runs.") });
    return { register: totals, places, raised };
  }

  return { add, finish };
}
