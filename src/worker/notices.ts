import { createHmac } from 'node:crypto';
import { toCloudEvent } from '../events/from-outbox';
import { claimNotice, noteNotice } from '../ledger/notices';
import type { OutboxEvent } from '../ledger/outbox';
import type { HubClient } from '../operations/hub/hub-client';
import type { Settings } from '../operations/hub/settings';
import { codeOf, Refusal } from '../payroll/refusal';
import { keepRunning } from './background';

const TIMEOUT_MS = 15_000;
const LONGEST_RETRY_MS = 3_600_000;

type Channel = (event: OutboxEvent) => Promise<unknown>;

function inWords({ feed, type, data }: OutboxEvent, { PENSIONFEED_CONSOLE_URL: base }: Settings) {
  const { kind, message, submission, report, period, state } = data as Record<string, string>;
  const isAlert = type === 'alert.raised';
  const path = isAlert ? `feeds/${feed}` : `submissions/${submission ?? ''}`;
  const body = isAlert
    ? message
    : `The ${report ?? ''} report for ${period ?? ''}, submission ${submission ?? ''}, is ${state ?? ''} and needs a person.`;
  return {
    title: `${feed}: ${(isAlert ? kind : state) ?? ''}`,
    body: [body, base && `${base.replace(/\/$/, '')}/${path}`].filter(Boolean).join('\n'),
  };
}

async function post(url: string, body: string, headers: Record<string, string>): Promise<void> {
  const response = await fetch(url, {
    method: 'POST',
    body,
    headers,
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  await response.body?.cancel();
  if (!response.ok) throw Object.assign(new Error('Refused'), { code: `HTTP ${response.status}` });
}

function channelsOf(settings: Settings): Record<string, Channel | undefined> {
  const { PENSIONFEED_WEBHOOK_URL: webhook, PENSIONFEED_SLACK_URL: slack, PENSIONFEED_SMTP_URL: smtp } = settings;

  const signed: Channel = (event) => {
    const [body, timestamp] = [JSON.stringify(toCloudEvent(event)), String(Math.floor(Date.now() / 1000))];
    const signature = createHmac('sha256', settings.PENSIONFEED_WEBHOOK_SECRET ?? '')
      .update(`${event.id}.${timestamp}.${body}`)
      .digest('base64');
    const headers = { 'webhook-id': event.id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
    return post(webhook ?? '', body, { 'content-type': 'application/cloudevents+json', ...headers });
  };
  const toSlack: Channel = (event) => {
    const { title, body } = inWords(event, settings);
    // A file's name must not become a mention or a link.
    const text = `${title}\n${body}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    return post(slack ?? '', JSON.stringify({ text, mrkdwn: false }), { 'content-type': 'application/json' });
  };
  const byMail: Channel = async (event) => {
    const { createTransport } = await import('nodemailer');
    const { title, body: text } = inWords(event, settings);
    const transport = createTransport({ url: smtp, connectionTimeout: TIMEOUT_MS, socketTimeout: TIMEOUT_MS });
    const envelope = {
      from: settings.PENSIONFEED_MAIL_FROM,
      to: settings.PENSIONFEED_MAIL_TO,
      messageId: `<${event.id}@pensionfeed>`,
    };
    return transport.sendMail({ ...envelope, subject: `[pensionfeed] ${title}`, text });
  };
  return { webhook: webhook ? signed : undefined, Slack: slack ? toSlack : undefined, mail: smtp ? byMail : undefined };
}

/** Tells people of each alert, and each submission that needs one of them, once on every channel that is set. */
export async function runNotices(hub: HubClient, signal: AbortSignal): Promise<void> {
  async function sendNext(name: string, send: Channel, isWell: () => void): Promise<number> {
    const { sent, failure } = await hub.ledger.transaction(async (tx) => {
      const event = await claimNotice(tx, name);
      if (!event) return { sent: 0 };
      // Only the code is kept, since the address holds a secret.
      const code = await send(event).then(
        () => undefined,
        (error: unknown) => codeOf(error) ?? codeOf((error as Error).cause) ?? 'no answer',
      );
      const wait = Math.min(1000 * 2 ** event.attempts, LONGEST_RETRY_MS);
      await noteNotice(tx, event.position, name, code === undefined ? null : new Date(tx.now().getTime() + wait));
      return { sent: 1, failure: code };
    });
    if (failure !== undefined)
      throw new Refusal(`A notice was not taken (${failure}), and will be tried again. Check its address.`);
    if (sent > 0) isWell();
    return sent;
  }
  const channels = Object.entries(channelsOf(hub.settings));
  await Promise.all(
    channels.flatMap(([name, send]) =>
      send ? [keepRunning(hub, `Notifying by ${name}`, signal, (isWell) => sendNext(name, send, isWell))] : [],
    ),
  );
}
