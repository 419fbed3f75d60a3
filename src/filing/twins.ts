// Two feeds that would send one agency the same report of the same payroll.
import { payrollIdOf, type Feed } from '../feeds/feed';
import { setAlerts } from '../ledger/alerts';
import { feedsOfEmployer } from '../ledger/feeds';
import type { Db, FeedTx } from '../ledger/ledger';
import { ignoreRefusal } from '../payroll/refusal';
import { registeredFeed, type RegisteredFeed } from './hub';

/** Where a source or destination is, with no secret. */
export const addressOf = (place: Feed['source'] | Feed['destination']): string | undefined =>
  place?.sftp
    ? `sftp://${place.sftp.host}:${place.sftp.port}/${place.sftp.path.replace(/^\//, '')}`
    : place?.folder?.path;

/** An agency is one however its files reach it. Each sandbox is an agency of its own. */
const agencyOf = ({ connector, destination }: Feed): string =>
  `${connector.id} ${destination?.sandbox ? (addressOf(destination) ?? destination.portal?.url ?? '') : ''}`;

export const sharedReports = (a: Feed, b: Feed): string[] =>
  a.employer.id === b.employer.id && agencyOf(a) === agencyOf(b)
    ? a.reports.flatMap(({ id }) => (b.reports.some((other) => other.id === id) ? [id] : []))
    : [];

/** Retired ones too. */
export async function twinsOf(db: Db, feed: Feed): Promise<RegisteredFeed[]> {
  const twins = [];
  for (const { id, connector } of await feedsOfEmployer(db, payrollIdOf(feed))) {
    if (id === feed.id || connector !== feed.connector.id) continue;
    // One that no longer loads sends nothing.
    const other = await registeredFeed(db, id).catch(ignoreRefusal);
    if (other && sharedReports(feed, other).length > 0) twins.push(other);
  }
  return twins;
}

export const isActive = ({ retiredAfter }: RegisteredFeed): boolean => retiredAfter === null;

export const describeTwin = (feed: Feed, twin: Feed): string =>
  `${feed.id} and ${twin.id} both send ${feed.connector.id} the ${sharedReports(feed, twin).join(' and ')} report of employer ${feed.employer.id}.`;

/** `apply` refuses a new pair, so these are from a release that did not. */
export async function noteTwins(tx: FeedTx, feed: RegisteredFeed): Promise<void> {
  const twins = isActive(feed) ? (await twinsOf(tx, feed)).filter(isActive) : [];
  const fix = 'Retire one or, if they are two payrolls, give each its own employer.payrollId.';
  await setAlerts(tx, 'feed-doubled', new Map(twins.map((twin) => [twin.id, `${describeTwin(feed, twin)} ${fix}`])));
}
