import { builtInIds } from '../connectors/registry';
import { changedKeys } from '../feeds/changes';
import { payrollIdOf, type Feed, type FeedDefinition } from '../feeds/feed';
import { registeredFeed, type RegisteredFeed } from '../filing/hub';
import { mapExtracts } from '../filing/intake/map-extracts';
import { planPeriods } from '../filing/periods/plan-periods';
import { reviewFiled } from '../filing/periods/prepare-period';
import { describeTwin, isActive, noteTwins, twinsOf } from '../filing/twins';
import { audit } from '../ledger/audit';
import { getFeed, insertFeed, keepEarlierDefinition, rivalForSource, updateFeed, type NewFeed } from '../ledger/feeds';
import { endReleases } from '../ledger/differences';
import { lockFeed, noSuchFeed, renamedTo, type FeedTx, type Tx } from '../ledger/ledger';
import { markStale } from '../ledger/periods';
import { TOLD } from '../ledger/states';
import { submissionsIn } from '../ledger/submissions';
import { ignoreRefusal, Refusal } from '../payroll/refusal';
import { changeFeed, type Session } from './change';
import { waitingDifferences, type WaitingDifferences } from './differences';
import { syncSchedule } from './hub/schedules';
import { registerAttributes } from './hub/temporal';

interface Applied {
  feed: string;
  change: 'created' | 'updated' | 'unchanged';
  /** The cron text and its time zone. */
  schedule: string | null;
  /** How what was filed would now differ. None of it goes until a person says so. */
  differences: WaitingDifferences;
}

function rowOf(feed: Feed): NewFeed {
  const { id, connector, employer, source, definition } = feed;
  const pickup = source?.sftp ?? source?.folder;
  const server = source?.sftp ? `${source.sftp.username}@${source.sftp.host}:${source.sftp.port}` : '';
  // Only an outside connector is found from the feed's folder, so for the rest a checkout may move.
  const folder = builtInIds().includes((definition.data as { connector: string }).connector) ? '.' : definition.folder;
  return {
    id,
    connector: connector.id,
    employer: employer.name,
    payrollId: payrollIdOf(feed),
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
    throw new Refusal(
      `${feed.id} has filed reports, so its ${changed} cannot change. Retire it, and apply the file under a new id.`,
    );
  }
}

/** A pair that an earlier release let stand may still be changed, and has an alert. */
async function checkNoTwin(tx: FeedTx, feed: Feed, before: Feed | undefined): Promise<void> {
  const known = before ? await twinsOf(tx, before) : [];
  const twin = (await twinsOf(tx, feed)).find((other) => isActive(other) && !known.some(({ id }) => id === other.id));
  if (!twin) return;
  throw new Refusal(
    `${describeTwin(feed, twin)} To keep its history under the new id, run "pensionfeed rename ${twin.id} ${feed.id}". If they are two payrolls, give each its own employer.payrollId.`,
  );
}

async function save(unlocked: Tx, actor: string, feed: Feed): Promise<Applied['change']> {
  const row = rowOf(feed);
  if (await renamedTo(unlocked, feed.id)) throw await noSuchFeed(unlocked, feed.id);
  // Twins that are applied at the same moment would not see each other.
  await unlocked.query("select pg_advisory_xact_lock(hashtext('pensionfeed apply'), hashtext($1))", [row.payrollId]);
  const rival = await rivalForSource(unlocked, row);
  if (rival) {
    throw new Refusal(`${feed.id} and ${rival} read the same files, so neither may set afterPickup to take them away.`);
  }
  const isNew = await insertFeed(unlocked, row);
  const tx = await lockFeed(unlocked, feed.id, actor);
  const { definition } = await getFeed(tx, feed.id);
  if (!isNew && definition === row.definition) return 'unchanged';
  if (!isNew) await checkSameAgency(tx, definition, feed);
  await checkNoTwin(tx, feed, isNew ? undefined : await registeredFeed(tx, feed.id).catch(ignoreRefusal));
  const earlier = JSON.parse(definition) as FeedDefinition;
  if (changedKeys(earlier, feed.definition).length > 0) {
    await keepEarlierDefinition(tx, earlier);
    await endReleases(tx);
  }
  await updateFeed(tx, row);
  await audit(tx, 'feed-applied', `${isNew ? 'Registered' : 'Changed'} the feed.`);
  const current = await registeredFeed(tx, feed.id);
  await mapExtracts(tx, current);
  await planPeriods(tx, current, { redefined: true });
  await noteTwins(tx, current);
  if (!isNew) await reviewFiled(tx, current);
  return isNew ? 'created' : 'updated';
}

async function applyOne(tx: Tx, actor: string, feed: Feed): Promise<Applied> {
  const change = await save(tx, actor, feed);
  const { pull, timezone } = feed.schedule;
  const schedule = pull === undefined ? null : `${pull} ${timezone}`;
  return { feed: feed.id, change, schedule, differences: await waitingDifferences(tx, feed) };
}

/** Undoes a trial's transaction. */
class Trial extends Error {
  constructor(readonly applied: Applied[]) {
    super('It was only a trial.');
  }
}

function tryOut({ ledger, actor }: Session, feeds: readonly Feed[]): Promise<Applied[]> {
  return ledger
    .transaction(async (tx) => {
      const applied = [];
      for (const feed of feeds) applied.push(await applyOne(tx, actor, feed));
      throw new Trial(applied);
    })
    .catch((error: unknown) => {
      if (error instanceof Trial) return error.applied;
      throw error;
    });
}

/** Registers feeds and makes their schedules match. Applying the same files again changes nothing. */
export async function applyFeeds(
  session: Session,
  feeds: readonly Feed[],
  { dryRun = false } = {},
): Promise<Applied[]> {
  for (const feed of feeds) {
    if (!feed.destination) throw new Refusal(`The feed ${feed.id} has no destination. Add sftp, folder or portal.`);
    if (feeds.filter(({ id }) => id === feed.id).length > 1)
      throw new Refusal(`Two of the feeds have the id ${feed.id}.`);
  }
  if (dryRun) return tryOut(session, feeds);
  await registerAttributes(session.temporal);
  const applied = [];
  for (const feed of feeds) {
    applied.push(await session.ledger.transaction((tx) => applyOne(tx, session.actor, feed)));
    await syncSchedule(session, await registeredFeed(session.ledger, feed.id));
    await session.wake(feed.id);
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
