import multipart from '@fastify/multipart';
import fastify, { type FastifyInstance } from 'fastify';
import { LIMITS } from '../mappings/limits';
import type { HubClient } from '../operations/hub/hub-client';
import { codeOf, Refusal } from '../payroll/refusal';
import { authorize, bearerOf } from './access';
import { addPages } from './browser';
import { createMetrics } from './metrics';
import { API, openApi } from './openapi';
import { Attachment, type Operation } from './operation';
import { operations } from './operations';
import { STYLE_HASH } from './pages/frame';
import { failureOf, perform, readRequest, sendAttachment } from './request';

export interface Address {
  host: string;
  port: number;
}

const HEADERS = {
  'content-security-policy': `default-src 'none'; style-src '${STYLE_HASH}'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'`,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Health, readiness and metrics: all that a worker serves, and the base of the console. */
export function createMonitor(hub: HubClient): FastifyInstance {
  const app = fastify({ forceCloseConnections: 'idle', routerOptions: { maxParamLength: 300 } });
  const metrics = createMetrics(hub.ledger);
  hub.onStep = (step, outcome, seconds) => metrics.steps.observe({ step, outcome }, seconds);

  app.addHook('onRequest', (_, reply, next) => (reply.headers(HEADERS), next()));
  app.addHook('onResponse', ({ method, routeOptions }, { statusCode: status, elapsedTime }, next) => {
    // The route's pattern, since an address may hold a sign-in code or a search for a name.
    const route = `${method} ${routeOptions.url ?? 'other'}`;
    metrics.requests.observe({ route, status }, elapsedTime / 1000);
    hub.log[/z$/.test(route) ? 'debug' : 'info']({ route, status, ms: Math.round(elapsedTime) }, 'request');
    next();
  });
  app.setErrorHandler((error, _, reply) => {
    const { status, message } = failureOf(error);
    if (status >= 500) hub.log.error(message);
    return reply.status(status).send({ error: message });
  });
  app.setNotFoundHandler((_, reply) => reply.status(404).send({ error: 'There is no such route.' }));

  app.get('/healthz', () => ({ ok: true }));
  app.get('/readyz', async (_, reply) => {
    const works = (probe: Promise<unknown>) =>
      probe.then(
        () => true,
        () => false,
      );
    const [postgres, temporal] = await Promise.all([
      works(hub.ledger.query('select 1')),
      works(
        hub.temporal.ask((client) =>
          client.withDeadline(Date.now() + 3000, () => client.workflowService.getSystemInfo({})),
        ),
      ),
    ]);
    return reply.status(postgres && temporal ? 200 : 503).send({ postgres, temporal });
  });
  app.get('/metrics', async (request, reply) => {
    await authorize(await bearerOf(hub, request.headers.authorization), { role: 'viewer', everyFeed: true }, {});
    return reply.type(metrics.registry.contentType).send(await metrics.registry.metrics());
  });
  return app;
}

/** The JSON API takes only bearer tokens, so no other site can make a browser call it. */
export async function createConsole(hub: HubClient): Promise<FastifyInstance> {
  const app = createMonitor(hub);
  await app.register(multipart, { limits: { fileSize: LIMITS.zipBytes, files: 1, fields: 10 } });
  app.get(`${API}/openapi.json`, (request) => bearerOf(hub, request.headers.authorization).then(openApi));
  for (const operation of Object.values<Operation>(operations)) {
    app.route({
      method: operation.method,
      url: API + operation.path,
      async handler(request, reply) {
        const caller = await bearerOf(hub, request.headers.authorization);
        await authorize(caller, operation, request.params);
        const result = await perform(operation, caller, request.params, await readRequest(request));
        return result instanceof Attachment ? sendAttachment(reply, result) : result;
      },
    });
  }
  await app.register((scope, _, next) => (addPages(scope, hub), next()));
  return app;
}

/** Gives the address that it listens at. */
export function listen(app: FastifyInstance, { host, port }: Address): Promise<string> {
  return app.listen({ host, port }).catch((error: unknown) => {
    throw new Refusal(`Cannot listen on ${host}:${port} (${codeOf(error) ?? 'failed'}). Choose another with --port.`);
  });
}
