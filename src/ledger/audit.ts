import { maskSsnsIn } from '../payroll/finding';
import type { Db } from './ledger';
import type { RowOf } from './tables';
import { anyOf } from './typed-queries';

export type AuditEntry = RowOf<'audit'>;

export async function audit(
  tx: Db & { actor: string; feed?: string },
  action: string,
  detail: string,
  submission?: number,
): Promise<void> {
  await tx.tables
    .insertInto('audit')
    // People type reasons and references, and name files.
    .values({ at: tx.now(), actor: tx.actor, action, feed: tx.feed, submission, detail: maskSsnsIn(detail) })
    .execute();
}

async function withFormerNames(db: Db, feeds: readonly string[]): Promise<string[]> {
  const former = await db.tables.selectFrom('formerNames').select('name').where('feed', '=', anyOf(feeds)).execute();
  return [...feeds, ...former.map(({ name }) => name)];
}

export interface AuditFilter {
  feed?: string;
  /** Only among these feeds. */
  feeds?: readonly string[];
  submission?: number;
  /** Only entries older than this one. */
  before?: number;
  /** Only the latest so many. */
  limit?: number;
}

/** Oldest first. */
export async function auditTrail(db: Db, { feed, feeds, submission, before, limit }: AuditFilter = {}) {
  let entries = db.tables
    .selectFrom('audit')
    .selectAll()
    .where((where) => where.and({ submission }));
  for (const ids of [feed === undefined ? undefined : [feed], feeds])
    if (ids) entries = entries.where('feed', '=', anyOf(await withFormerNames(db, ids)));
  if (before !== undefined) entries = entries.where('id', '<', before);
  return (
    await entries
      .orderBy('id', 'desc')
      .limit(limit ?? null)
      .execute()
  ).reverse();
}
