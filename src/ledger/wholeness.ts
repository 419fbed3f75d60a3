// Whether the ledger still holds all that it stored.
import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { standingAlerts } from './alerts';
import type { Db } from './ledger';
import { memberContext } from './members';
import { TOLD } from './states';
import { chunksOf, NotWhole, RECORDS_IN_A_CHUNK, unseal } from './stored-files';
import type { RowOf } from './tables';

export interface Damage {
  what: string;
  /** Reports are worked out from it. */
  isVital: boolean;
}

type OwnedFile = RowOf<'storedFiles'> & Damage & { records: number | null; extract: number | null };

/** Each of a feed's files that has not been purged, with what it is. */
function ownedBy({ tables }: Db, feed: string) {
  const owners = sql<{
    fileId: string;
    what: string;
    isVital: boolean;
    records: number | null;
    extract: number | null;
  }>`(
    select postings_file_id as file_id, 'The records of submission ' || id as what,
      state = any(${[...TOLD, 'awaiting-approval']}) as is_vital, records, null::bigint as extract
    from submissions where feed = ${feed}
    union all
    select pay_runs.file_id, 'The pay run of ' || key || coalesce(' in extract ' || extract_id, ''), true, null, extract_id
    from pay_runs where feed = ${feed}
    union all select people_file_id, 'The people of extract ' || id, true, null, null from extracts where feed = ${feed}
    union all select facts_file_id, 'The facts of response ' || id, true, null, null from responses where feed = ${feed}
    union all select file_id, 'A difference in ' || period, true, null, null from differences where feed = ${feed}
    union all select file_id, 'A settled repeat', true, null, null from settlements where feed = ${feed}
    union all select file_id, 'Extract ' || id, false, null, null from extracts where feed = ${feed}
    union all select file_id, 'Response ' || id, false, null, null from responses where feed = ${feed}
    union all
    select unnest(array[file_id, encrypted_file_id, reason_file_id]), name || ' of submission ' || id, false, null, null
    from submission_files join submissions on id = submission where feed = ${feed}
  )`;
  return tables
    .selectFrom(owners.as('owners'))
    .innerJoin('storedFiles', 'id', 'fileId')
    .selectAll('storedFiles')
    .select(['what', 'isVital', 'records', 'extract'])
    .where('purgedAt', 'is', null);
}

export const isKnownDamaged = async (db: Db, feed: string): Promise<boolean> =>
  (await standingAlerts(db, feed, true)).some(({ kind }) => kind === 'ledger-damaged');

/** Counts chunks and reads none, so that it can precede every report. Only `verify` ends a damage that was found. */
export async function requireWhole(db: Db, feed: string): Promise<void> {
  const cut = await ownedBy(db, feed)
    .where('isVital', '=', true)
    .where((where) =>
      where(
        'chunks',
        '<>',
        where
          .selectFrom('storedChunks')
          .select(({ fn }) => fn.countAll<number>().as('count'))
          .whereRef('storedChunks.fileId', '=', 'storedFiles.id'),
      ),
    )
    .limit(1)
    .executeTakeFirst();
  if (cut) throw new NotWhole(`${cut.what}: the stored file`);
  if (await isKnownDamaged(db, feed)) throw new NotWhole("As far as is known, the feed's ledger");
}

/** Undefined where it does not open. A database that is down, or a key that is missing, is no damage. */
async function unlessDamaged<T>(read: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof NotWhole)) throw error;
    return undefined;
  }
}

/** How many records a file holds, if it is whole. */
async function readThrough(db: Db, { id, kind, sha256, size, records }: OwnedFile): Promise<number | undefined> {
  const hash = createHash('sha256');
  let [bytes, count] = [0, 0];
  for await (const chunk of chunksOf(db, id)) {
    if (kind === 'records') count += (JSON.parse(chunk.toString()) as unknown[]).length;
    else hash.update(chunk);
    bytes += chunk.length;
  }
  const isWhole = kind === 'records' ? count === (records ?? count) : bytes === size && hash.digest('hex') === sha256;
  return isWhole ? count : undefined;
}

const MEMBERS_AT_ONCE = 5000;

async function membersOpen(db: Db, feed: string): Promise<boolean> {
  const members = db.tables.selectFrom('members').select(['id', 'keyId', 'sealed']).where('feed', '=', feed);
  for (let after: string | undefined = '00000000-0000-0000-0000-000000000000'; after;) {
    const rows = await members.where('id', '>', after).orderBy('id').limit(MEMBERS_AT_ONCE).execute();
    if (!(await unlessDamaged(() => rows.map((row) => unseal(db, row, memberContext(row.id)))))) return false;
    after = rows.at(-1)?.id;
  }
  return true;
}

/** Opens every file of a feed, and checks it against its hash or count. */
export async function verifyFiles(db: Db, feed: string): Promise<{ files: number; damaged: Damage[] }> {
  const [files, damaged] = [await ownedBy(db, feed).execute(), [] as Damage[]];
  const lines = new Map<number, { count: number; endsEvenly: boolean }>();
  for (const file of files) {
    const { what, isVital, extract } = file;
    const count = await unlessDamaged(() => readThrough(db, file));
    if (count === undefined) damaged.push({ what, isVital });
    else if (extract !== null) {
      const before = lines.get(extract) ?? { count: 0, endsEvenly: false };
      const endsEvenly = before.endsEvenly || count % RECORDS_IN_A_CHUNK === 0;
      lines.set(extract, { count: before.count + count - 1, endsEvenly });
    }
  }
  // Release 0.1.0 kept no count of a pay run's chunks, so one that lost its last shows only against its extract's rows.
  const extracts = await db.tables.selectFrom('extracts').select(['id', 'counts']).where('feed', '=', feed).execute();
  for (const { id, counts } of extracts) {
    const own = lines.get(id);
    if (own?.endsEvenly && own.count < (counts?.used ?? 0))
      damaged.push({ what: `A pay run of extract ${id}`, isVital: true });
  }
  if (!(await membersOpen(db, feed))) damaged.push({ what: "A member's record", isVital: true });
  return { files: files.length, damaged };
}
