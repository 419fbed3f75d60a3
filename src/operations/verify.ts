import { clearAlerts, raiseAlert } from '../ledger/alerts';
import { audit } from '../ledger/audit';
import { listFeeds } from '../ledger/feeds';
import { markStale } from '../ledger/periods';
import { verifyFiles, type Damage } from '../ledger/wholeness';
import { plural } from '../payroll/lists';
import type { Session } from './change';

export interface Verified {
  feed: string;
  files: number;
  damaged: Damage[];
  /** False while anything that its reports rest on is damaged. */
  maySend: boolean;
}

/** Reads all that is stored for some feeds, or for all. It stops a damaged feed, and lets one that is whole again go on. */
export async function verify(session: Session, named: readonly string[] = []): Promise<Verified[]> {
  const { ledger, actor } = session;
  const results = [];
  for (const feed of named.length > 0 ? named : (await listFeeds(ledger)).map(({ id }) => id)) {
    // Under its lock, so that a file which is rightly discarded meanwhile does not look lost.
    const result = await ledger.withFeed(feed, actor, async (tx) => {
      const { files, damaged } = await verifyFiles(tx, feed);
      const vital = damaged.find(({ isVital }) => isVital);
      await audit(tx, 'verified', `Verified ${plural(files, 'stored file')}: ${damaged.length || 'none'} damaged.`);
      if (vital) {
        const message = `${vital.what}: the stored file is damaged, so nothing is sent. Restore the ledger from a backup, and verify it again.`;
        await raiseAlert(tx, { kind: 'ledger-damaged', subject: '', message });
      } else {
        await clearAlerts(tx, ['ledger-damaged'], '');
        await markStale(tx);
      }
      return { feed, files, damaged, maySend: !vital };
    });
    // After a restore, Temporal may not be up yet, and upkeep wakes the reports once it is.
    await session.wake(feed).catch(() => undefined);
    results.push(result);
  }
  return results;
}
