import { builtInIds } from '../connectors/registry';
import type { Feed, FeedDefinition } from '../feeds/feed';
import { registeredFeed, type RegisteredFeed } from '../filing/hub';
import { mapExtracts } from '../filing/intake/record-extracts';
import { planPeriods } from '../filing/periods/plan-periods';
import { audit } from '../ledger/audit';
import { getFeed, insertFeed, rivalForSource, updateFeed, type NewFeed } from '../ledger/feeds';
import { lockFeed, type FeedTx } from '../ledger/ledger';
import { markStale } from '../ledger/periods';
import { TOLD } from '../ledger/states';
import { submissionsIn } from '../ledger/submissions';
import { Refusal } from '../payroll/refusal';
import { changeFeed, type Session } from './change';
import { syncSchedule } from './hub/schedules';
import { registerAttributes } from './hub/temporal';

interface Applied {
  feed: string;
  change: 'created' | 'updated' | 'unchanged';
  /** The cron text and its time zone. */
  schedule: string | null;
}

function rowOf({ id, connector, employer, source, definition }: Feed): NewFeed {
  const pickup = source?.sftp ?? source?.folder;
  const server = source?.sftp ? `${source.sftp.username}@${source.sftp.host}:${source.sftp.port}` : '';
  // Only an outside connector is found from the feed's folder, so for the rest a checkout may move.
  const folder = builtInIds().includes((definition.data as { connector: string }).connector) ? '.' : definition.folder;
  return {
    id,
    connector: connector.id,
    employer: employer.name,
    payrollId: employer.payrollId ?? employer.id,
    source: pickup ? `${server}${pickup.path.replace(/\/+$/, '')}/${pickup.match}` : null,
    emptiesSource: pickup !== undefined && pickup.afterPickup !== 'keep',
    definition: JSON.stringify({ ...definition, folder }),
  };
}

/** What the ledger says was told would be false of another agency, employer or the sandbox. */
async function checkSameAgency(tx: FeedTx, definition: string, feed: Feed): Promise<void> {
  const { data } = JSON.parse(definition) as FeedDefinition;
  const was = data as { employer: { id: string }; destination?: { sandbox?: boolean } };
  const changed = [
    (await getFeed(tx, feed.id)).connector !== feed.connector.id && 'connector',
    was.employer.id !== feed.employer.id && 'employer.id',
    Boolean(was.destination?.sandbox) !== feed.destination?.sandbox && 'destination.sandbox',
  ].find(Boolean);
  const sent = changed ? (await submissionsIn(tx, feed.id, TOLD)).filter(({ history }) => !history) : [];
  if (changed && sent.length > 0) {
    throw new Refusal(`${feed.id} has filed reports, so its ${changed} cannot change. Apply it under a new id.`);
  }
}

async function save(session: Session, feed: Feed): Promise<Applied['change']> {
  const row = rowOf(feed);
  return session.ledger.transaction(async (unlocked) => {
    const rival = await rivalForSource(unlocked, row);
    if (rival) {
      throw new Refusal(
        `${feed.id} and ${rival} read the same files, so neither may set afterPickup to take them away.`,
      );
    }
    const isNew = await insertFeed(unlocked, row);
    const tx = await lockFeed(unlocked, feed.id, session.actor);
    const { definition } = await getFeed(tx, feed.id);
    if (!isNew && definition === row.definition) return 'unchanged';
    if (!isNew) await checkSameAgency(tx, definition, feed);
    await updateFeed(tx, row);
    await audit(tx, 'feed-applied', `${isNew ? 'Registered' : 'Changed'} the feed.`);
    const current = await registeredFeed(tx, feed.id);
    await mapExtracts(tx, current);
    await planPeriods(tx, current, { redefined: true });
    return isNew ? 'created' : 'updated';
  });
}

/** Registers feeds and makes their schedules match. Applying the same files again changes nothing. */
export async function applyFeeds(session: Session, feeds: readonly Feed[]): Promise<Applied[]> {
  for (const feed of feeds) {
    if (!feed.destination) throw new Refusal(`The feed ${feed.id} has no destination. Add sftp, folder or portal.`);
    if (feeds.filter(({ id }) => id === feed.id).length > 1)
      throw new Refusal(`Two of the feeds have the id ${feed.id}.`);
  }
  await registerAttributes(session.temporal);
  const applied = [];
  for (const feed of feeds) {
    const change = await save(session, feed);
    await syncSchedule(session, await registeredFeed(session.ledger, feed.id));
    await session.wake(feed.id);
    const { pull, timezone } = feed.schedule;
    applied.push({ feed: feed.id, change, schedule: pull === undefined ? null : `${pull} ${timezone}` });
  }
  return applied;
}

/** A paused feed pulls and sends nothing. Its deadlines still raise alerts, and its verdicts are still read. */
export async function pauseFeed(session: Session, id: string, paused: boolean): Promise<void> {
  const feed = await changeFeed(session, id, async (tx, current): Promise<RegisteredFeed> => {
    await updateFeed(tx, { paused });
    await audit(tx, paused ? 'paused' : 'resumed', `${paused ? 'Paused' : 'Resumed'} the feed.`);
    await markStale(tx);
    return { ...current, paused };
  });
  await syncSchedule(session, feed);
}
