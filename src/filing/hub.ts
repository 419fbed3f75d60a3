import type { Logger } from 'pino';
import { feedFrom, type Feed, type FeedDefinition } from '../feeds/feed';
import { getFeed } from '../ledger/feeds';
import type { Db, FeedTx, Ledger } from '../ledger/ledger';
import { openPeriods } from '../ledger/periods';
import { periodEnd, periodStart, type Period } from '../payroll/periods';

/** What steps and operations work with. */
export interface Hub {
  ledger: Ledger;
  log: Logger;
  /** Signals the workflows of stale periods, and with `all` also restarts any open one that is not running. */
  wake(feed: string | undefined, all?: boolean): Promise<number>;
  retentionDays?: number;
  /** For metrics. The outcome is `done` or a kind of failure. */
  onStep?(step: string, outcome: string, seconds: number): void;
}

export type RegisteredFeed = Feed & { registeredAt: Date; paused: boolean; retiredAfter: Period | null };

const parsed = new Map<string, { definition: string; feed: Feed }>();

/** A feed as last applied. */
export async function registeredFeed(db: Db, id: string): Promise<RegisteredFeed> {
  const { definition, registeredAt, paused, retiredAfter } = await getFeed(db, id);
  const known = parsed.get(id);
  const feed = known?.definition === definition ? known.feed : feedFrom(JSON.parse(definition) as FeedDefinition);
  parsed.set(id, { definition, feed });
  return { ...feed, registeredAt, paused, retiredAfter };
}

/** Whether a period comes after the last that a feed files. */
export const isPastRetirement = ({ retiredAfter }: Pick<RegisteredFeed, 'retiredAfter'>, period: Period): boolean =>
  retiredAfter !== null && periodStart(period) > periodEnd(retiredAfter);

/** A retired feed ends once its last period has. */
export const hasEnded = async (db: Db, feed: RegisteredFeed): Promise<boolean> =>
  feed.retiredAfter !== null && (await openPeriods(db, feed.id)).every(({ period }) => isPastRetirement(feed, period));

/** Changes a feed under its lock. */
export const underLock = <T>(
  { ledger }: Pick<Hub, 'ledger'>,
  id: string,
  actor: string,
  work: (tx: FeedTx, feed: RegisteredFeed) => Promise<T>,
): Promise<T> => ledger.withFeed(id, actor, async (tx) => work(tx, await registeredFeed(tx, id)));
