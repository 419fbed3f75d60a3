// Only new pay changes what was filed without asking. To tell new pay from any other cause, a member's period is worked
// out again from the pay that it was filed with: if today's rules do not give what was filed, the rules have changed.
import type { Entry, ReportPosting } from '../../connectors/kit';
import type { Feed } from '../../feeds/feed';
import { paidMinusTold } from '../../payroll/difference';
import { remember } from '../../payroll/lists';
import type { Period } from '../../payroll/periods';
import { originOf } from '../../payroll/origins';
import { sha256 } from '../../payroll/sha256';
import { aboutOf, type Who } from '../context';
import type { AsFiled, Books, PrepareInput } from '../input';
import { isCumulative, unitOf } from '../scope';
import { gistOf, measure, type Difference } from './differences';
import { amongPeople, narrowed, workOut, type Worked, type Workings } from './work-out';

/** A submission that the agency has. */
export interface Filing {
  id: number;
  period: Period;
}

export interface EarlierFeed {
  id: number;
  feed: Feed;
  /** The feed's latest submission when this definition was replaced. */
  until: number;
  /** What differs in today's, in words. */
  change: string;
}

export interface Decision {
  choice: 'send' | 'keep';
  gist: string;
  rows: string;
  /** The feed's settings and rates are still those that the person saw. */
  isCurrent: boolean;
}

/** The earlier definition under which a period stands, while its differences wait or were kept. */
export interface Basis {
  under: number;
  /** Against today's settings and rates. */
  isKept: boolean;
}

export interface Past {
  /** The last submission to tell a member's period or, if none did, the period's first. */
  filingOf(worked: Worked): { filing: Filing; wasTold: boolean; wasRejected: boolean } | undefined;
  /** The pay and facts that a submission was made from, and all that had been told with it. */
  booksAt(filing: Filing): Promise<Pick<Books, 'runs' | 'toldBy' | 'agencyFacts'>>;
  /** Newest first. */
  feeds: readonly EarlierFeed[];
  decisionOn(unit: string): Decision | undefined;
  basisOf(period: Period): Basis | undefined;
}

export interface Sifted extends AsFiled {
  /** What no person has yet sent or kept. */
  waiting: Difference[];
}

const UPGRADE = 'An upgrade of pensionfeed or the connector, or an extract that was read again';

const originsOf = ({ lines }: Worked): string => sha256(lines.map(originOf).sort().join());

const isSettled = ({ postings, isBlocked }: Worked): boolean => postings.length === 0 && !isBlocked;

/** Sets apart, among some members' corrections, what does not come from new pay. */
export async function sift(given: PrepareInput, people: readonly Who[], past: Past): Promise<Sifted> {
  const { report } = given;
  const isAmong = amongPeople(people);
  const input = narrowed(given, isAmong);
  const sifted = {
    stay: new Set<string>(),
    under: new Map<string, { feed: Feed; entries: Entry[] }>(),
    waiting: [] as Difference[],
  };

  const under = (feed: Feed, books: PrepareInput): Workings =>
    workOut({ ...books, feed, report: feed.connector.reports.find(({ id }) => id === report.id) ?? report });
  const [today, booksThen] = [new Map<Feed, Workings>(), new Map<Filing, Promise<PrepareInput>>()];
  const replays = new Map<Filing, Map<Feed, Workings>>();
  const now = (feed: Feed): Workings => remember(today, feed, () => under(feed, input));
  async function asThen(filing: Filing, feed: Feed): Promise<Workings> {
    const books = await remember(booksThen, filing, async () =>
      narrowed({ ...given, ...(await past.booksAt(filing)), period: filing.period }, isAmong),
    );
    return remember(
      remember(replays, filing, () => new Map()),
      feed,
      () => under(feed, books),
    );
  }

  const causeSince = ({ id }: Filing): string => past.feeds.findLast(({ until }) => until >= id)?.change ?? UPGRADE;

  function setApart(worked: Worked, unit: string, postings: readonly ReportPosting[], more: Partial<Difference>): void {
    const { ssn, employeeId, period } = worked;
    sifted.waiting.push({
      unit,
      ssn,
      employeeId,
      period,
      rows: originsOf(worked),
      cause: UPGRADE,
      ...measure(report, postings),
      ...more,
    });
  }

  /** False if a person has yet to say what becomes of exactly these postings. */
  function isDecided(unit: string, postings: readonly ReportPosting[]): boolean {
    const decision = past.decisionOn(unit);
    if (decision?.gist !== gistOf(report, postings)) return false;
    if (decision.choice === 'keep') sifted.stay.add(unit);
    return true;
  }

  /** A record is told whole, so one that has changed since it was filed goes as today's rules have it. */
  async function siftRecords(worked: Worked, filing: Filing): Promise<void> {
    for (const posting of worked.postings) {
      const unit = unitOf(report, posting);
      if (isDecided(unit, [posting])) continue;
      const then = (await asThen(filing, input.feed)).of(worked).postings;
      if (!then.some((owed) => gistOf(report, [owed]) === gistOf(report, [posting]))) continue;
      sifted.stay.add(unit);
      setApart({ ...worked, period: filing.period }, unit, [posting], { cause: causeSince(filing) });
    }
  }

  async function filedUnder(worked: Worked, filing: Filing): Promise<EarlierFeed | undefined> {
    const gaveIt = async (feed: Feed) => (await asThen(filing, feed)).withNamesakes(worked).every(isSettled);
    const isUnchanged = await gaveIt(input.feed);
    for (const earlier of past.feeds) {
      const byIt = now(earlier.feed).of(worked);
      // Pay that meant nothing when it came is not new pay, now that a setting makes it count.
      if (isUnchanged ? earlier.until >= filing.id && isSettled(byIt) : !byIt.isBlocked && (await gaveIt(earlier.feed)))
        return earlier;
    }
    // Someone whom the change did not touch, or who was left out, is reported as the rest of the period was.
    const ofPeriod = isUnchanged ? past.feeds.find(({ id }) => id === past.basisOf(worked.period)?.under) : undefined;
    return ofPeriod && !now(ofPeriod.feed).of(worked).isBlocked ? ofPeriod : undefined;
  }

  async function siftPeriod(worked: Worked, filing: Filing): Promise<void> {
    const unit = aboutOf(worked.ssn, worked.period);
    const decision = past.decisionOn(unit);
    // Other rows may give the same difference, and yet hold new pay by the settings that were kept.
    if (decision?.rows === originsOf(worked) && isDecided(unit, worked.postings)) return;
    const earlier = await filedUnder(worked, filing);
    if (!earlier) {
      if (isDecided(unit, worked.postings)) return;
      const then = await asThen(filing, input.feed);
      if (then.withNamesakes(worked).every(({ postings }) => postings.length === 0)) return;
      const holdsNewPay = gistOf(report, then.of(worked).postings) !== gistOf(report, worked.postings) || undefined;
      sifted.stay.add(unit);
      return setApart(worked, unit, worked.postings, { cause: causeSince(filing), holdsNewPay });
    }

    const before = now(earlier.feed).of(worked);
    const options = { style: report.corrections, filed: new Set([worked.period]), compare: report.compare };
    const postings = paidMinusTold(worked.entries, before.entries, options);
    const isKnown = decision && (decision.isCurrent || decision.gist === gistOf(report, postings));
    if (postings.length === 0 || (isKnown && decision.choice === 'send')) return;
    if (before.postings.length === 0) sifted.stay.add(unit);
    else sifted.under.set(unit, { feed: earlier.feed, entries: before.entries });
    const moves = originsOf(before) !== originsOf(worked) || undefined;
    const basis = past.basisOf(worked.period);
    const isKept = !moves && basis?.under === earlier.id && basis.isKept;
    if (!isKnown && !isKept) setApart(worked, unit, postings, { cause: earlier.change, under: earlier.id, moves });
  }

  for (const worked of now(input.feed).all()) {
    const corrects = worked.postings.some(({ kind }) => kind !== 'regular');
    const found = corrects || worked.isBlocked ? past.filingOf(worked) : undefined;
    // What the agency rejected was never filed, and a changed setting may be its very remedy.
    if (!found || found.wasRejected) continue;
    if (!worked.isBlocked) await (isCumulative(report) ? siftRecords : siftPeriod)(worked, found.filing);
    else if (found.wasTold && originsOf((await asThen(found.filing, input.feed)).of(worked)) === originsOf(worked))
      sifted.stay.add(aboutOf(worked.ssn, worked.period));
  }
  return sifted;
}
