import { timingSafeEqual } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { audit } from '../ledger/audit';
import { getSubmission, submissionsOf } from '../ledger/submissions';
import { createPass, tokenFor, tokenForPass, type Token } from '../ledger/tokens';
import type { HubClient } from '../operations/hub/hub-client';
import { untilIdle } from '../operations/run';
import type { Html } from '../reports/html';
import type { pullFeed } from '../workflows';
import { authorize, callerFor, HttpError, type Caller } from './access';
import { Attachment, type Operation } from './operation';
import { operations } from './operations';
import { auditPage } from './pages/audit';
import { boardPage } from './pages/board';
import { feedPage } from './pages/feed';
import { explainPage, filePage } from './pages/file';
import { errorPage, signInPage, type Viewer } from './pages/frame';
import { submissionPage } from './pages/submission';
import { failureOf, perform, readRequest, sendAttachment } from './request';

const COOKIE = 'pensionfeed';

/** After an action the page waits this long for the worker, so that it usually shows the result. */
const CATCH_UP_MS = 4000;

export const signInLink = async ({ ledger }: HubClient, base: string, name: string): Promise<string> =>
  `${base.replace(/\/$/, '')}/sign-in?code=${await createPass(ledger, name, 'link')}`;

const cookieOf = ({ headers }: FastifyRequest): string =>
  new RegExp(`(?:^|; )${COOKIE}=([\\w-]+)`).exec(headers.cookie ?? '')?.[1] ?? '';
const sendPage = (reply: FastifyReply, page: Html): FastifyReply =>
  reply.type('text/html; charset=utf-8').send(page.text);

function checkSameSite({ headers }: FastifyRequest): void {
  if (!/^(same-origin|none)$/.test(headers['sec-fetch-site'] ?? 'none'))
    throw new HttpError(403, 'The form came from another site.');
}

/** Where to look after an action: the submission that now stands for the period, or else where the person was. */
async function afterAction(caller: Caller, result: unknown, feed: string | undefined, back: unknown): Promise<string> {
  const path = typeof back === 'string' && /^\/(\w[\w./-]*)?$/.test(back) ? back : '/';
  const shown = /^\/submissions\/(\d{1,15})$/.exec(path)?.[1];
  const signal = AbortSignal.timeout(CATCH_UP_MS);
  const { workflow, was, feed: changed = feed } = result as { workflow?: string; feed?: string; was?: string };
  if (was !== undefined) return `/feeds/${changed ?? ''}`;
  if (workflow) {
    const pull = await Promise.race([
      caller.temporal.client.workflow.result<typeof pullFeed>(workflow).catch(() => undefined),
      setTimeout(CATCH_UP_MS * 2, null, { ref: false }),
    ]);
    if (pull?.lacksPay)
      throw new HttpError(409, 'No extract holds pay for that period. If nobody was paid, go back and tick that box.');
  }
  if (changed) await untilIdle(caller, changed, signal);
  if (shown === undefined) return path;
  const submission = await getSubmission(caller.ledger, Number(shown));
  return submission.feed === changed
    ? `/submissions/${(await submissionsOf(caller.ledger, submission)).at(-1)?.id ?? shown}`
    : path;
}

/** Server-rendered pages over the same operations as the API, with a cookie in place of the bearer token. */
export function addPages(app: FastifyInstance, hub: HubClient): void {
  const secure = hub.settings.PENSIONFEED_CONSOLE_URL?.startsWith('https:') ? '; Secure' : '';
  const setCookie = (reply: FastifyReply, value: string) =>
    reply.header('set-cookie', `${COOKIE}=${value}; Path=/; HttpOnly; SameSite=Lax${secure}`);
  const csrfOf = (request: FastifyRequest): string => hub.ledger.lookupHash(`csrf ${cookieOf(request)}`);

  app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_, body, done) =>
    done(null, Object.fromEntries(new URLSearchParams(body as string))),
  );
  app.setErrorHandler((error, _, reply) => {
    const { status, message } = failureOf(error);
    if (status >= 500) hub.log.error(message);
    return sendPage(reply.status(status), status === 401 ? signInPage(message) : errorPage(message));
  });

  async function signIn(reply: FastifyReply, token: Token | undefined, otherwise: string): Promise<FastifyReply> {
    if (!token) throw new HttpError(401, otherwise);
    await audit({ ...hub.ledger, actor: token.name }, 'signed-in', 'Signed in to the console.');
    return setCookie(reply, await createPass(hub.ledger, token.name, 'cookie')).redirect('/', 303);
  }
  app.get<{ Querystring: { code?: unknown } }>(
    '/sign-in',
    { exposeHeadRoute: false },
    async ({ query: { code } }, reply) =>
      typeof code === 'string'
        ? signIn(
            reply,
            await tokenForPass(hub.ledger, code, 'link', true),
            'That link has been used or has expired. "pensionfeed tokens link" makes another.',
          )
        : sendPage(reply, signInPage()),
  );
  app.post('/sign-in', async (request, reply) => {
    checkSameSite(request);
    const { token } = (request.body ?? {}) as { token?: unknown };
    return signIn(
      reply,
      await tokenFor(hub.ledger, typeof token === 'string' ? token.trim() : ''),
      'That token is not known, or was revoked.',
    );
  });

  /** Checks the cookie, the role and the feed, and for a form also its CSRF token. */
  async function admit(request: FastifyRequest, needs: Pick<Operation, 'role' | 'everyFeed'>) {
    const token = await tokenForPass(hub.ledger, cookieOf(request), 'cookie');
    if (!token) throw new HttpError(401, '');
    const caller = callerFor(hub, token);
    await authorize(caller, needs, request.params);
    if (request.method === 'POST') checkSameSite(request);
    const { fields: all, upload } = await readRequest(request);
    const { csrf, back, ...fields } = all;
    const [given, right] = [Buffer.from(typeof csrf === 'string' ? csrf : ''), Buffer.from(csrfOf(request))];
    if (request.method === 'POST' && (given.length !== right.length || !timingSafeEqual(given, right))) {
      throw new HttpError(403, 'The form is out of date. Go back, reload the page and try again.');
    }
    return { caller, back, given: { fields, upload } };
  }

  app.post('/sign-out', async (request, reply) => {
    await admit(request, { role: 'viewer' });
    await tokenForPass(hub.ledger, cookieOf(request), 'cookie', true);
    return setCookie(reply, '; Max-Age=0').redirect('/sign-in', 303);
  });

  function add<Output>(
    operation: Operation<never, Output>,
    render?: (output: Output, viewer: Viewer) => Html,
    url = operation.path,
  ): void {
    app.route<{ Params: { feed?: string } }>({
      method: operation.method,
      url,
      async handler(request, reply) {
        const { caller, back, given } = await admit(request, operation);
        const result = await perform(operation, caller, request.params, given);
        if (result instanceof Attachment) return sendAttachment(reply, result);
        if (!render) return reply.redirect(await afterAction(caller, result, request.params.feed, back), 303);
        const query = given.fields as Viewer['query'];
        return sendPage(
          reply,
          render(result, { token: caller.token, csrf: csrfOf(request), path: request.url.replace(/\?.*/, ''), query }),
        );
      },
    });
  }

  add(operations.status, boardPage, '/');
  add(operations.feed, feedPage);
  add(operations.submission, submissionPage);
  add(operations.file, filePage);
  add(operations.reveal, filePage);
  add(operations.explain, explainPage);
  add(operations.audit, auditPage);
  const actions = [
    'run',
    'upload',
    'pause',
    'resume',
    'waive',
    'load',
    'withdraw',
    'settle',
    'findDifferences',
    'decideOnDifferences',
    'verify',
    'rename',
    'retire',
    'revive',
    'approve',
    'cancel',
    'markSent',
    'resolve',
    'respond',
    'download',
    'dismiss',
    'auditCsv',
  ] as const;
  for (const name of actions) add<unknown>(operations[name]);
}
