import { clearAlerts } from '../../ledger/alerts';
import { audit } from '../../ledger/audit';
import { extractsOf, getExtract, isWithdrawn, updateExtract, type Extract } from '../../ledger/extracts';
import type { FeedTx } from '../../ledger/ledger';
import { announce } from '../../ledger/outbox';
import { currentPayRuns, runKeysOf } from '../../ledger/pay-runs';
import { latestSubmissionId, type Submission } from '../../ledger/submissions';
import { isError, maskSsnsIn } from '../../payroll/finding';
import { last, unique } from '../../payroll/lists';
import type { RegisteredFeed } from '../hub';
import { planPeriods } from '../periods/plan-periods';
import { extractEvent } from './receive-extract';
import { mapExtracts } from './map-extracts';

/** Its pay runs are kept, since they show what any submission was made from. */
async function markWithdrawn(tx: FeedTx, extract: Extract, reason: string): Promise<void> {
  const { id, name } = extract;
  await updateExtract(tx, id, { withdrawnAfter: await latestSubmissionId(tx), withdrawnReason: maskSsnsIn(reason) });
  await audit(tx, 'extract-withdrawn', `Withdrew extract ${id}, ${name}: ${reason}`);
  await announce(tx, [extractEvent('withdrawn', extract)]);
  const isUnread = (other: Extract): boolean =>
    other.name === name && other.state === 'unreadable' && !isWithdrawn(other);
  if (!(await extractsOf(tx, tx.feed)).some(isUnread)) await clearAlerts(tx, ['extract-unreadable'], name);
}

async function recount(tx: FeedTx, feed: RegisteredFeed): Promise<void> {
  // Pay that was joined to a withdrawn people file is read again.
  await mapExtracts(tx, feed);
  await planPeriods(tx, feed, { redefined: true });
}

/** What it replaced stands again. What was filed from it is owed back, as any correction is. */
export async function withdrawExtract(tx: FeedTx, feed: RegisteredFeed, extract: Extract, reason: string) {
  await markWithdrawn(tx, extract, reason);
  await recount(tx, feed);
}

/** Withdraws the extracts in doubt that a submission would have acted on. Gives their numbers. */
export async function refuseResends(tx: FeedTx, feed: RegisteredFeed, { id, findings }: Submission) {
  const refused: number[] = [];
  for (let next = unique(findings.filter(isError).flatMap(({ extract }) => extract ?? [])); next.length > 0;) {
    const keys = [];
    for (const number of next) {
      const extract = await getExtract(tx, number);
      if (!isWithdrawn(extract)) await markWithdrawn(tx, extract, `Refused with submission ${id}.`);
      keys.push(...(await runKeysOf(tx, number)));
    }
    refused.push(...next);
    // An earlier partial version must not stand in its place.
    const partial = (await currentPayRuns(tx, { keys })).filter(({ shrunkFrom }) => shrunkFrom);
    next = unique(partial.map(({ lines }) => Number(last(lines).source.extract)));
  }
  if (refused.length > 0) await recount(tx, feed);
  return refused;
}
