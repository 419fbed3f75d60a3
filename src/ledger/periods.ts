import { sql, type ExpressionBuilder } from 'kysely';
import type { Db, FeedTx } from './ledger';
import type { RowOf, Tables } from './tables';
import { asJson, setsAnything } from './typed-queries';

/** One report for one period. */
export type PeriodRow = RowOf<'periods'>;

export type ReportKey = Pick<PeriodRow, 'feed' | 'report' | 'period'>;

export const keyOf = ({ feed, report, period }: ReportKey): ReportKey => ({ feed, report, period });

const withKey = (key: ReportKey) => (where: ExpressionBuilder<Tables, 'periods'>) => where.and(keyOf(key));

export const getPeriod = (db: Db, key: ReportKey): Promise<PeriodRow> =>
  db.tables.selectFrom('periods').selectAll().where(withKey(key)).executeTakeFirstOrThrow();

/** Oldest first. */
export const periodsOf = (db: Db, feed: string): Promise<PeriodRow[]> =>
  db.tables.selectFrom('periods').selectAll().where('feed', '=', feed).orderBy('period').orderBy('report').execute();

/** Of one feed, or of all. */
export const openPeriods = (db: Db, feed?: string): Promise<(PeriodRow & { connector: string })[]> =>
  db.tables
    .selectFrom('periods')
    .innerJoin('feeds', 'id', 'feed')
    .selectAll('periods')
    .select('connector')
    .where((where) => where.and({ open: true, feed }))
    .orderBy('feed')
    .orderBy('period')
    .orderBy('report')
    .execute();

export const addPeriod = (tx: FeedTx, row: Pick<PeriodRow, 'report' | 'period' | 'closesAt'>): Promise<PeriodRow> =>
  tx.tables
    .insertInto('periods')
    .values({ ...row, feed: tx.feed })
    .returningAll()
    .executeTakeFirstOrThrow();

/** The columns that say where a period is in its life. Only `filing/periods/period-events.ts` decides their values. */
export type PeriodFlags = Pick<PeriodRow, 'open' | 'hasPay' | 'closesAt' | 'toFile' | 'asked'>;

/** What the last check found. */
export type PeriodNotes = Pick<PeriodRow, 'due' | 'missingPayday' | 'findings' | 'settledOn' | 'nil'>;

async function update(tx: FeedTx, key: ReportKey, changes: Partial<PeriodFlags & PeriodNotes>): Promise<void> {
  if (!setsAnything(changes)) return;
  const values = { ...changes, findings: asJson(changes.findings) };
  await tx.tables.updateTable('periods').set(values).where(withKey(key)).execute();
}

export const setPeriodFlags: (tx: FeedTx, key: ReportKey, flags: Partial<PeriodFlags>) => Promise<void> = update;

export const notePeriod: (tx: FeedTx, key: ReportKey, notes: Partial<PeriodNotes>) => Promise<void> = update;

/** Marks one open period, or all of the feed's, for another look. Set with the change, it outlives a lost signal. */
export async function markStale(tx: FeedTx, key?: ReportKey): Promise<void> {
  await tx.tables
    .updateTable('periods')
    .set((set) => ({ changes: set('changes', '+', 1) }))
    .where((where) => where.and({ feed: tx.feed, open: true, report: key?.report, period: key?.period }))
    .execute();
}

export async function markChecked(tx: FeedTx, key: ReportKey): Promise<void> {
  await tx.tables
    .updateTable('periods')
    .set((set) => ({ checked: set.ref('changes') }))
    .where(withKey(key))
    .execute();
}

export async function markSignalled(db: Db, row: PeriodRow): Promise<void> {
  const place = sql<string>`ctid`;
  // Skipped while a check holds the row, since that is about to see the change anyway.
  const unlocked = db.tables
    .selectFrom('periods')
    .select(place.as('place'))
    .where(withKey(row))
    .forNoKeyUpdate()
    .skipLocked();
  await db.tables
    .updateTable('periods')
    .set((set) => ({ signalled: set.fn<number>('greatest', ['signalled', set.val(row.changes)]) }))
    .where(place, 'in', unlocked)
    .execute();
}
