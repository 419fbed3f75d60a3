import { standingAlerts } from '../ledger/alerts';
import { getExtract } from '../ledger/extracts';
import { getFeed } from '../ledger/feeds';
import { getSubmission } from '../ledger/submissions';
import { ROLES, tokenFor, type Role, type Token } from '../ledger/tokens';
import type { Session } from '../operations/change';
import type { HubClient } from '../operations/hub/hub-client';
import { ignoreRefusal } from '../payroll/refusal';

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** A request's hub and token. */
export type Caller = Session & { token: Token };

export const callerFor = (hub: HubClient, token: Token): Caller => ({ ...hub, token, actor: token.name });

export const may = ({ role }: Token, needed: Role): boolean => ROLES.indexOf(role) >= ROLES.indexOf(needed);

export async function bearerOf(hub: HubClient, authorization = ''): Promise<Caller> {
  const token = await tokenFor(hub.ledger, /^Bearer (\S+)$/i.exec(authorization)?.[1] ?? '');
  if (!token)
    throw new HttpError(401, 'Send a token as "Authorization: Bearer ...". "pensionfeed tokens create" makes one.');
  return callerFor(hub, token);
}

/** The feed that a path is about. Null where it names something that is not there. */
async function feedOf(
  { ledger }: Caller,
  params: Record<string, string | undefined>,
): Promise<string | null | undefined> {
  const { feed, submission, alert, extract } = params;
  if (![submission, alert, extract].every((id) => id === undefined || /^\d{1,15}$/.test(id))) return null;
  if (alert !== undefined) return (await standingAlerts(ledger)).find(({ id }) => id === Number(alert))?.feed ?? null;
  if (extract !== undefined) return (await getExtract(ledger, Number(extract)).catch(ignoreRefusal))?.feed ?? null;
  if (submission !== undefined)
    return (await getSubmission(ledger, Number(submission)).catch(ignoreRefusal))?.feed ?? null;
  return feed === undefined ? undefined : ((await getFeed(ledger, feed).catch(ignoreRefusal))?.id ?? null);
}

export interface Needs {
  role: Role;
  /** It is about the whole hub, so a token for some feeds will not do. */
  everyFeed?: boolean;
}

/** The one check that every route passes. Another's feed looks like one that does not exist. */
export async function authorize(caller: Caller, { role, everyFeed }: Needs, params: unknown): Promise<void> {
  const { feeds } = caller.token;
  if (!may(caller.token, role)) throw new HttpError(403, `This needs the role ${role}.`);
  if (everyFeed && feeds) throw new HttpError(403, 'This needs a token for every feed.');
  const feed = await feedOf(caller, params as Record<string, string | undefined>);
  if (feed === null || (feed !== undefined && feeds && !feeds.includes(feed)))
    throw new HttpError(404, 'There is no such thing here.');
}
