import type { Db, FeedTx } from './ledger';
import type { RowOf } from './tables';

/** With no `member` it is for everyone, and with no `period` for every report. */
export type WaiverRow = Pick<RowOf<'waivers'>, 'rule' | 'reason' | 'until' | 'by'> & {
  member?: string;
  about?: string;
  period?: string;
};

/** What findings and waivers call a member. It tells nothing of the SSN. */
export const memberKeyOf = (db: Db, ssn: string): string => db.lookupHash(`member key ${ssn}`).slice(0, 22);

export async function addWaiver(tx: FeedTx, waiver: Omit<WaiverRow, 'by'>): Promise<void> {
  await tx.tables
    .insertInto('waivers')
    .values({ ...waiver, feed: tx.feed, by: tx.actor })
    .execute();
}

/** The latest for each rule, member and period, so that a new waiver can end an old one early. */
export async function waiversOf(db: Db, feed: string): Promise<WaiverRow[]> {
  const rows = await db.tables
    .selectFrom('waivers')
    .distinctOn(['rule', 'member', 'period'])
    .select(['rule', 'reason', 'until', 'by', 'member', 'about', 'period'])
    .where('feed', '=', feed)
    .orderBy('rule')
    .orderBy('member')
    .orderBy('period')
    .orderBy('id', 'desc')
    .execute();
  return rows.map(({ member, about, period, ...waiver }) => ({
    ...waiver,
    ...(member !== null && { member, about: about ?? '' }),
    ...(period !== null && { period }),
  }));
}
