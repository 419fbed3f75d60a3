import { maskSsnsIn } from '../payroll/finding';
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
    // People type reasons and references, and name files.
    maskSsnsIn(detail),
  ]);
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
  const entries = await db.query<AuditEntry>(
    `select * from audit where ($1::text is null or feed = $1) and ($2::text[] is null or feed = any($2))
       and ($3::bigint is null or submission = $3) and ($4::bigint is null or id < $4)
     order by id desc limit $5`,
    [feed, feeds, submission, before, limit],
  );
  return entries.reverse();
}
