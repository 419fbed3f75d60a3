import { createHmac, randomBytes } from 'node:crypto';
import { Refusal } from '../payroll/refusal';
import { connectDatabase } from './database';
import type { Keyring } from './keyring';
import { migrate } from './migrate';
import type { Copy, Query } from './statements';
import { typedQueries, type TypedQueries } from './typed-queries';

/** The ledger, or one transaction on it. */
export interface Db {
  tables: TypedQueries;
  /** Untyped SQL, for what has no table. */
  query: Query;
  keyring: Keyring;
  /** A keyed hash, by which an SSN can be found but not guessed. */
  lookupHash(text: string): string;
  now(): Date;
}

export interface Tx extends Db {
  copy: Copy;
}

/** A transaction that holds one feed's lock, so that it sees and changes that feed alone and in order. */
export interface FeedTx extends Tx {
  feed: string;
  /** Who the audit trail names. */
  actor: string;
}

export interface Ledger extends Db {
  transaction<T>(work: (tx: Tx) => Promise<T>): Promise<T>;
  withFeed<T>(feed: string, actor: string, work: (tx: FeedTx) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** The actor for what no person did. */
export const HUB = 'pensionfeed';

export const LOOKUP_KEY = 'lookup key';

/** The id of the feed that once had this one. */
export const renamedTo = async (db: Db, name: string): Promise<string | undefined> =>
  (await db.tables.selectFrom('formerNames').select('feed').where('name', '=', name).executeTakeFirst())?.feed;

export async function noSuchFeed(db: Db, feed: string): Promise<Refusal> {
  const now = await renamedTo(db, feed);
  return new Refusal(
    now === undefined
      ? `There is no feed "${feed}". Register it with "pensionfeed apply"; "pensionfeed status" lists them.`
      : `The feed ${feed} was renamed to ${now}. Use that id, in its feed file too.`,
  );
}

export async function lockFeed(tx: Tx, feed: string, actor: string): Promise<FeedTx> {
  const rows = await tx.tables.selectFrom('feeds').select('id').where('id', '=', feed).forNoKeyUpdate().execute();
  if (rows.length === 0) throw await noSuchFeed(tx, feed);
  return { ...tx, feed, actor };
}

async function lookupKeyOf(tables: TypedQueries, keyring: Keyring): Promise<Buffer> {
  const stored = await tables.selectFrom('lookupKey').selectAll().executeTakeFirst();
  if (stored) return keyring.open(stored, LOOKUP_KEY);
  const key = randomBytes(32);
  await tables.insertInto('lookupKey').values(keyring.seal(key, LOOKUP_KEY)).execute();
  return key;
}

/** Connects, migrates, and checks that the keys are this ledger's. */
export async function openLedger(
  url: string,
  keyring: Keyring,
  now = () => new Date(),
  silenceMs?: number,
): Promise<Ledger> {
  const database = connectDatabase(url, silenceMs);
  const lookupKey = await database
    .transaction(async (query) => {
      await migrate(query);
      return lookupKeyOf(typedQueries(query), keyring);
    })
    .catch(async (error: unknown) => {
      await database.close();
      throw error;
    });
  const lookupHash = (text: string): string => createHmac('sha256', lookupKey).update(text).digest('base64url');
  const on = (query: Query): Db => ({ tables: typedQueries(query), query, keyring, lookupHash, now });
  const transaction: Ledger['transaction'] = (work) =>
    database.transaction((query, copy) => work({ ...on(query), copy }));
  return {
    ...on(database.query),
    transaction,
    withFeed: (feed, actor, work) => transaction(async (tx) => work(await lockFeed(tx, feed, actor))),
    close: () => database.close(),
  };
}
