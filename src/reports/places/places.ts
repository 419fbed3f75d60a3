// Every cent has a place: each earning and contribution that the period's register holds ends in exactly one.
import type { Entry } from '../../connectors/kit';
import type { IsoDate } from '../../payroll/dates';
import { groupBy, remember, sortBy } from '../../payroll/lists';
import { sum, type Cents } from '../../payroll/money';
import type { PayLine } from '../../payroll/pay-line';
import { runKey } from '../../payroll/pay-runs';
import { periodName, type Period } from '../../payroll/periods';
import { adderOf } from '../../tuning/sums';
import { aboutOf, contextFor, type Raised } from '../context';
import type { PrepareInput } from '../input';
import type { OwedPart } from '../postings';
import { earningsOf } from '../read-pay';
import { ownPeriods } from '../report-periods';
import { connectorFault } from '../rules';
import { memberAccountant, moneyColumnsOf, type Fate } from './member-account';
import { Tally, type Placed } from './tally';

/** What one pay run paid in the period. */
export interface RunTotal {
  payDate: IsoDate;
  run: string;
  rows: number;
  gross: Cents;
  contributions: Cents;
}

export interface Accounts {
  register: RunTotal[];
  places: Placed[];
  raised: Raised[];
}

const REPORTED: Fate = ['reported', ''];
const BY_HAND: Fate = ['clerk', 'It goes in no file'];
const DEFERRED: Fate = ['later', 'The agency does not take it yet'];
const BLOCKED: Fate = ['held', "The member's pay has an error"];
const VOIDED_LATER: Fate = ['excluded', 'Voided by a later pay run'];

/** Straight from the pay runs, so that a line which the pipeline loses shows. */
function registerOf({ feed, report, runs, period }: PrepareInput): RunTotal[] {
  const [ownPeriod, earnings] = [ownPeriods(feed, report), earningsOf(feed)];
  const [grossOf, contributionsOf] = [adderOf(earnings), adderOf(moneyColumnsOf(feed).slice(earnings.length))];
  return sortBy(runs, ({ payDate, name }) => runKey(payDate, name)).flatMap(({ payDate, name, lines }) => {
    const total = { payDate, run: name, rows: 0, gross: 0, contributions: 0 };
    lines.forEach((line) => {
      if (line.memberOnly || ownPeriod(line) !== period) return;
      total.rows++;
      total.gross += grossOf(line);
      total.contributions += contributionsOf(line);
    });
    return total.rows > 0 ? [total] : [];
  });
}

/** Accounts for a report's period, part by part, and checks each earlier period that it corrects in the same way. */
export function accountant(input: PrepareInput, periodOf: (line: PayLine) => Period) {
  const { feed, report, period, agencyFacts } = input;
  const [raised, tally, ownPeriod] = [[] as Raised[], new Tally(moneyColumnsOf(feed)), ownPeriods(feed, report)];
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

    /** A void is in the register of the period that made it, and in the records of the period that it voids. */
    function placeVoid(line: PayLine, voided: Period): void {
      const [check, goes] = [`Voids a check of ${periodName(voided)}`, corrected.has(aboutOf(line.ssn, voided))];
      const fate: Fate = goes
        ? ['reported', check]
        : [scope.covers(voided) ? 'excluded' : 'later', `${check}, and counts with that period`];
      placeLine(line, remember(contexts, voided, newContext), tally, (at, amount) => tally.add(...fate, at, amount));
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
        const [paidIn, countsIn] = [ownPeriod(line), periodOf(line)];
        if (paidIn === countsIn) continue;
        if (paidIn === period) placeVoid(line, countsIn);
        else if (countsIn === period) placeWhole(line, tally, VOIDED_LATER, -1);
      }
    }
  }

  function finish(): Accounts {
    const [register, places] = [registerOf(input), tally.list()];
    if (sum(places, ({ amount }) => amount) !== sum(register, ({ gross, contributions }) => gross + contributions))
      raised.push({ finding: connectorFault("The places of the period's pay do not add up to its pay runs.") });
    return { register, places, raised };
  }

  return { add, finish };
}
