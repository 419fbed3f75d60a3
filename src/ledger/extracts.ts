import { Refusal } from '../payroll/refusal';
import type { Db, FeedTx } from './ledger';
import type { RowOf } from './tables';
import { asJson } from './typed-queries';

export type Extract = RowOf<'extracts'>;

export const addExtract = (tx: FeedTx, extract: Pick<Extract, 'name' | 'sha256' | 'fileId' | 'state'>) =>
  tx.tables
    .insertInto('extracts')
    .values({ ...extract, feed: tx.feed, receivedAt: tx.now() })
    .returningAll()
    .executeTakeFirstOrThrow();

export type ExtractChanges = Partial<Omit<Extract, 'id' | 'feed' | 'name' | 'sha256' | 'fileId' | 'receivedAt'>>;

export async function updateExtract(tx: FeedTx, id: number, changes: ExtractChanges): Promise<void> {
  const { counts, findings, headers } = changes;
  await tx.tables
    .updateTable('extracts')
    .set({ ...changes, counts: asJson(counts), findings: asJson(findings), headers: asJson(headers) })
    .where('id', '=', id)
    .execute();
}

const inOrderOfArrival = (db: Db, feed: string) =>
  db.tables.selectFrom('extracts').selectAll().where('feed', '=', feed).orderBy('id');

export const extractsOf = (db: Db, feed: string): Promise<Extract[]> => inOrderOfArrival(db, feed).execute();

export async function getExtract(db: Db, id: number): Promise<Extract> {
  const extract = await db.tables.selectFrom('extracts').selectAll().where('id', '=', id).executeTakeFirst();
  if (!extract) throw new Refusal(`There is no extract ${id}. "pensionfeed show FEED" lists a feed's.`);
  return extract;
}

export const isWithdrawn = ({ withdrawnAfter }: Pick<Extract, 'withdrawnAfter'>): boolean => withdrawnAfter !== null;

export const extractsWithHash = (tx: FeedTx, sha256: string): Promise<Extract[]> =>
  inOrderOfArrival(tx, tx.feed).where('sha256', '=', sha256).execute();

export type SourceFile = RowOf<'sourceFiles'>;

export async function sourceFilesOf(db: Db, feed: string, name?: string): Promise<Map<string, SourceFile>> {
  const files = await db.tables
    .selectFrom('sourceFiles')
    .selectAll()
    .where((where) => where.and({ feed, name }))
    .execute();
  return new Map(files.map((file) => [file.name, file]));
}

/** With a hash, this version was taken. With none it was only seen, and the hash of the last one taken stays. */
export async function noteSourceFile(tx: FeedTx, file: Pick<SourceFile, 'name' | 'version'>, sha256?: string) {
  const seen = { version: file.version, seenAt: tx.now(), takenAt: sha256 === undefined ? null : tx.now(), sha256 };
  await tx.tables
    .insertInto('sourceFiles')
    .values({ ...seen, feed: tx.feed, name: file.name })
    .onConflict((conflict) => conflict.columns(['feed', 'name']).doUpdateSet(seen))
    .execute();
}
