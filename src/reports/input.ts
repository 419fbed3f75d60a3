import type { Entry, Report } from '../connectors/kit';
import type { Feed } from '../feeds/feed';
import type { Waiver } from '../feeds/feed-schema';
import type { IsoDate } from '../payroll/dates';
import type { PayRun } from '../payroll/pay-runs';
import type { Period } from '../payroll/periods';
import type { Answers } from '../payroll/repeats';
import type { AgencyFacts } from './context';
import type { Told } from './told';

/** A feed file's waiver names a member by employee id, and the ledger's by key. */
export type AnyWaiver = Waiver & { member?: string };

/** All that a feed's reports are worked out from. `build` takes it from files, and the hub from its ledger. */
export interface Books {
  feed: Feed;
  runs: readonly PayRun[];
  toldBy: (report: string) => Told;
  agencyFacts: AgencyFacts;
  today: IsoDate;
  /** Beside the feed's own. */
  waivers?: readonly AnyWaiver[];
  /** Gives the opaque key by which the hub's findings and waivers name a member. */
  memberKey?: (ssn: string) => string;
  answers?: Answers;
}

/** What a report must not change without a person's word, by `unitOf`. */
export interface AsFiled {
  /** These stay as the agency has them. */
  stay: ReadonlySet<string>;
  /** These take new pay by the feed that they were filed under, which gives these entries. */
  under: ReadonlyMap<string, { feed: Feed; entries: readonly Entry[] }>;
}

export interface PrepareInput extends Books {
  report: Report;
  period: Period;
  /** A person named this period, and so vouches that no pay in it means a nil report. */
  asked?: boolean;
  /** The hub is about to send, or is checking a period that is still open. `build` does neither. */
  stage?: 'sending' | 'open';
  /** The names of the feed's other files. */
  takenNames?: readonly string[];
  /** Nothing is owed up to this period, so the runs and postings need not go back further than the next. */
  settledThrough?: Period;
  /** Leaves plain regular postings out of the result, which saves most of a large report's memory. */
  explainedOnly?: boolean;
  asFiled?: AsFiled;
  /** Filed periods whose corrections wait for a person under their own name. */
  leaves?: readonly Period[];
}
