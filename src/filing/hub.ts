import type { Logger } from 'pino';
import { feedFrom, type Feed, type FeedDefinition } from '../feeds/feed';
import { getFeed } from '../ledger/feeds';
import type { Db, FeedTx, Ledger } from '../ledger/ledger';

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

export type RegisteredFeed = Feed & { registeredAt: Date; paused: boolean };

const parsed = new Map<string, { definition: string; feed: Feed }>();

/** A feed as last applied. */
export async function registeredFeed(db: Db, id: string): Promise<RegisteredFeed> {
  const { definition, registeredAt, paused } = await getFeed(db, id);
  const known = parsed.get(id);
  const feed = known?.definition === definition ? known.feed : feedFrom(JSON.parse(definition) as FeedDefinition);
  parsed.set(id, { definition, feed });
  return { ...feed, registeredAt, paused };
}

/** Changes a feed under its lock. */
export const underLock = <T>(
  { ledger }: Pick<Hub, 'ledger'>,
  id: string,
  actor: string,
  work: (tx: FeedTx, feed: RegisteredFeed) => Promise<T>,
): Promise<T> => ledger.withFeed(id, actor, async (tx) => work(tx, await registeredFeed(tx, id)));
