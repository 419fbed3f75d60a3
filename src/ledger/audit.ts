import type { Db } from './ledger';

export interface AuditEntry {
  id: number;
  at: Date;
  actor: string;
  action: string;
  feed: string | null;
  submission: number | null;
  /** In words, with no SSN, name or one person's pay. */
  detail: string;
}

export async function audit(
  tx: Db & { actor: string; feed?: string },
  action: string,
  detail: string,
  submission?: number,
): Promise<void> {
  await tx.query('insert into audit (at, actor, action, feed, submission, detail) values ($1, $2, $3, $4, $5, $6)', [
    tx.now(),
    tx.actor,
    action,
    tx.feed,
    submission,
    detail,
  ]);
}

export interface AuditFilter {
  feed?: string;
  submission?: number;
  /** Only the latest so many. */
  limit?: number;
}

/** Oldest first. */
export async function auditTrail(db: Db, { feed, submission, limit }: AuditFilter = {}): Promise<AuditEntry[]> {
  const entries = await db.query<AuditEntry>(
    `select * from audit where ($1::text is null or feed = $1) and ($2::bigint is null or submission = $2)
     order by id desc limit $3`,
    [feed, submission, limit],
  );
  return entries.reverse();
}
