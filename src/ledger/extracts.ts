import type { Finding } from '../payroll/finding';
import type { Db, FeedTx } from './ledger';
import { insertRow, updateRow } from './rows';

export interface Extract {
  id: number;
  feed: string;
  name: string;
  sha256: string;
  /** Null for a duplicate, whose bytes are stored already. */
  fileId: string | null;
  state: 'received' | 'recorded' | 'unreadable' | 'duplicate';
  receivedAt: Date;
  readWith: string | null;
  counts: { read: number; used: number; held: number } | null;
  findings: Finding[];
  headers: string[] | null;
  peopleFileId: string | null;
}

export const addExtract = (tx: FeedTx, extract: Pick<Extract, 'name' | 'sha256' | 'fileId' | 'state'>) =>
  insertRow<Extract>(tx, 'extracts', { ...extract, feed: tx.feed, receivedAt: tx.now() });

export const updateExtract = (tx: FeedTx, id: number, changes: Partial<Extract>): Promise<void> =>
  updateRow<Extract>(tx, 'extracts', { id }, changes);

/** In the order of arrival. */
export const extractsOf = (db: Db, feed: string): Promise<Extract[]> =>
  db.query('select * from extracts where feed = $1 order by id', [feed]);

export const extractsWithHash = (tx: FeedTx, sha256: string): Promise<Extract[]> =>
  tx.query('select * from extracts where feed = $1 and sha256 = $2 order by id', [tx.feed, sha256]);

export interface SourceFile {
  name: string;
  /** Its size and time, as last seen. */
  version: string;
  seenAt: Date;
  /** Null until that version is stored. */
  takenAt: Date | null;
  /** Of the bytes last taken under this name. */
  sha256: string | null;
}

export async function sourceFilesOf(db: Db, feed: string, name?: string): Promise<Map<string, SourceFile>> {
  const sql = 'select * from source_files where feed = $1 and ($2::text is null or name = $2)';
  const files = await db.query<SourceFile>(sql, [feed, name]);
  return new Map(files.map((file) => [file.name, file]));
}

export async function noteSourceFile(tx: FeedTx, file: Pick<SourceFile, 'name' | 'version'>, sha256?: string) {
  await tx.query(
    `insert into source_files values ($1, $2, $3, $4, $5, $6)
     on conflict (feed, name) do update
     set version = $3, seen_at = $4, taken_at = $5, sha256 = coalesce($6, source_files.sha256)`,
    [tx.feed, file.name, file.version, tx.now(), sha256 && tx.now(), sha256],
  );
}
