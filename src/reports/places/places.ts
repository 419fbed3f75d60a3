// Every cent has a place: each earning and contribution that the period's register holds ends in exactly one.
import type { Entry } from '../../connectors/kit';
import { groupBy, last, remember } from '../../payroll/lists';
import { sum } from '../../payroll/money';
import type { PayLine } from '../../payroll/pay-line';
import { periodName, type Period } from '../../payroll/periods';
import { adderOf } from '../../tuning/sums';
import { aboutOf, contextFor, type Raised } from '../context';
import type { PrepareInput } from '../input';
import type { OwedPart } from '../postings';
import { earningsOf } from '../read-pay';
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
  const [earnings, wagesIn] = [earningsOf(feed).length, adderOf(report.money?.wages ?? [])];
  const isInOwnRegister = (line: PayLine): boolean => register.paidIn(line) === periodOf(line);
  const isOwn = (line: PayLine): boolean => periodOf(line) === period;

  function add({ part, scope, paid, postings, deferred }: OwedPart): void {
    const fates = new Map<Entry | undefined, Fate>();
    for (const { paid: entry, told } of deferred) if (!told) fates.set(entry, DEFERRED);
    for (const posting of report.apart ? postings : [])
      if (!posting.told && report.apart?.(posting) !== undefined) fates.set(posting.paid, BY_HAND);
    const placeOf = (entry: Entry): Fate => (fates.size > 0 && fates.get(entry)) || REPORTED;
    const corrected = groupBy(
      postings.filter((posting) => posting.period !== period),
      (posting) => aboutOf(posting.ssn, posting.period),
    );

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

    /** For a member's lines that are in this period's register and in an earlier period's records. */
    function placeEarlier(lines: readonly PayLine[], when: Period): void {
      const own = corrected.get(aboutOf(last(lines).ssn, when)) ?? [];
      const goes = own.length > 0;
      const byHand = goes && own.every((posting) => report.apart?.(posting) !== undefined);
      const place = goes ? (byHand ? 'clerk' : 'reported') : scope.covers(when) ? 'excluded' : 'later';
      let [wages, largest] = [0, { at: 0, amount: 0, reason: '' }];
      for (const line of lines) {
        const what = `${register.isVoid(line) ? 'Voids a check of' : 'Paid for'} ${periodName(when)}`;
        const reason = goes ? what : `${what}, and counts with that period`;
        placeLine(line, remember(contexts, when, newContext), tally, (at, amount) => {
          tally.add(place, reason, at, amount);
          if (at >= earnings) return;
          wages += amount;
          if (Math.abs(amount) > Math.abs(largest.amount)) largest = { at, amount, reason };
        });
      }
      // A void of pay that was over a limit takes back only what counted.
      const uncounted = wages - sum(own, ({ amounts }) => wagesIn(amounts));
      if (!goes || uncounted * wages <= 0 || Math.abs(uncounted) > Math.abs(wages)) return;
      tally.add(place, largest.reason, largest.at, -uncounted);
      tally.add('excluded', `${largest.reason}, beyond what counts for it`, largest.at, uncounted);
    }

    /** A filed period with no record has nothing to correct, and may yet hide a contribution. Only new pay holds. */
    function lookOver(lines: readonly PayLine[], when: Period): void {
      const first = raised.length;
      accountFor(lines, [], when);
      if (lines.some((line) => register.paidIn(line) === period)) return;
      for (const each of raised.slice(first)) each.finding.severity = 'warning';
    }

    let next = 0;
    for (const lines of part.members) {
      const [ssn, first] = [lines[0]?.ssn ?? '', next];
      while (paid.entries[next]?.ssn === ssn) next++;
      const entries = paid.entries.slice(first, next);
      if (lines.every(isOwn)) accountFor(lines, entries, period);
      else
        for (const [when, own] of groupBy(lines, periodOf)) {
          const its = entries.filter((entry) => entry.period === when);
          if (when === period || corrected.has(aboutOf(ssn, when))) accountFor(own, its, when);
          else if (its.length === 0 && scope.covers(when)) lookOver(own, when);
        }
      if (lines.every(isInOwnRegister)) continue;
      const elsewhere = lines.filter((line) => !isInOwnRegister(line));
      for (const line of elsewhere.filter(isOwn))
        placeWhole(line, tally, ['excluded', `In the register of ${periodName(register.paidIn(line))}`], -1);
      const earlier = elsewhere.filter((line) => register.paidIn(line) === period);
      for (const [when, own] of groupBy(earlier, periodOf)) placeEarlier(own, when);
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
