import { rulesHashOf } from '../../feeds/changes';
import type { Feed } from '../../feeds/feed';
import { clearAlerts, raiseAlert } from '../../ledger/alerts';
import { addDifferences, differencesOf, removeDifferences, type DifferenceRow } from '../../ledger/differences';
import type { Db, FeedTx } from '../../ledger/ledger';
import { groupBy, unique } from '../../payroll/lists';
import { periodName, type Period } from '../../payroll/periods';
import { sha256 } from '../../payroll/sha256';
import type { Difference } from '../../reports/filed/differences';

export const waitingIn = async (db: Db, feed: string, report?: string): Promise<DifferenceRow[]> =>
  (await differencesOf(db, feed, report)).filter(({ state }) => state === 'waiting');

/** Has the report's alert say what waits now. It is raised anew, even if the last was dismissed. */
export async function alertOnDifferences(tx: FeedTx, report: string): Promise<void> {
  const periods = (await waitingIn(tx, tx.feed, report)).map(({ period }) => period).sort();
  await clearAlerts(tx, ['filed-differs'], report);
  if (periods.length === 0) return;
  const span = unique([periods[0], periods.at(-1)])
    .map((period = '') => periodName(period))
    .join(' to ');
  const message = `The ${report} report for ${span} would now differ from what was filed, and not for new pay. Send the differences or keep what was filed: see "pensionfeed differences ${tx.feed}".`;
  await raiseAlert(tx, { kind: 'filed-differs', subject: report, message });
}

/** Replaces what waits in the periods that a check has covered. */
export async function noteDifferences(
  tx: FeedTx,
  feed: Feed,
  report: string,
  covers: (period: Period) => boolean,
  found: readonly Difference[],
): Promise<void> {
  const rules = rulesHashOf(feed.definition);
  // Keyed, since the hash of one member's difference could be matched against guesses.
  const hashOf = (members: readonly Difference[]): string => sha256(tx.lookupHash(JSON.stringify([rules, members])));
  const now = [...groupBy(found, ({ period }) => period)].map(([period, members]) => ({
    period,
    members,
    hash: hashOf(members),
  }));
  const before = (await waitingIn(tx, feed.id, report)).filter(({ period }) => covers(period));
  const gone = before.filter((row) => !now.some(({ hash }) => hash === row.hash));
  const fresh = now.filter(({ hash }) => !before.some((row) => row.hash === hash));
  for (const row of gone) await removeDifferences(tx, row);
  for (const { period, hash, members } of fresh) await addDifferences(tx, { report, period, hash, rules }, members);
  if (gone.length + fresh.length > 0) await alertOnDifferences(tx, report);
}
