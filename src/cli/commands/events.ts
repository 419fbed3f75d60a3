import { setTimeout } from 'node:timers/promises';
import { InvalidArgumentError, type Command } from 'commander';
import { toCloudEvent } from '../../events/from-outbox';
import { audit } from '../../ledger/audit';
import { listDeadLetters } from '../../ledger/dead-letters';
import { getFeed } from '../../ledger/feeds';
import { listEvents, republish, type EventFilter, type OutboxEvent } from '../../ledger/outbox';
import type { Session } from '../../operations/change';
import { retryDeadLetter } from '../../operations/inbound';
import { plural } from '../../payroll/lists';
import { addCommand } from '../command';
import { interruption } from '../interrupt';
import { EXIT, print, printJson, table } from '../output';
import { moment } from '../print-status';
import { addOperation, wholeNumber, withSession, type SessionOptions } from '../session';

type Options = SessionOptions & EventFilter & { limit: number; follow?: boolean };

/** An event can commit this long after it was made, and following must still see it. */
const LATE_COMMIT_MS = 10 * 60_000;

function instant(text: string): Date {
  if (!/^\d{4}-\d\d-\d\d/.test(text) || Number.isNaN(Date.parse(text)))
    throw new InvalidArgumentError('Expected an ISO date or time.');
  return new Date(text);
}

const withFilter = (command: Command): Command =>
  command
    .option('--feed <id>', 'only this feed')
    .option('--type <start>', 'only types that start so, such as member or submission.accepted')
    .option('--since <time>', 'only from this date or time on', instant);

const filtered = (options: Options, work: (session: Session, options: Options) => Promise<void>): Promise<void> =>
  withSession(options, async (session) => {
    if (options.feed !== undefined) await getFeed(session.ledger, options.feed);
    return work(session, options);
  });

const cellsOf = ({ at, feed, type, subject, publishedAt }: OutboxEvent) => [
  moment(at),
  feed,
  type,
  subject,
  publishedAt ? 'published' : 'waiting',
];

async function follow({ ledger }: Session, options: Options): Promise<void> {
  const { signal } = interruption();
  const recent = () => listEvents(ledger, { ...options, since: new Date(Date.now() - LATE_COMMIT_MS) });
  const seen = new Set((await recent()).map(({ id }) => id));
  function show(event: OutboxEvent): void {
    seen.add(event.id);
    print(options.json ? JSON.stringify(toCloudEvent(event)) : cellsOf(event).slice(0, 4).join('  '));
  }
  (await listEvents(ledger, options, options.limit)).forEach(show);
  while (!signal.aborted) {
    await setTimeout(500);
    (await recent()).filter(({ id }) => !seen.has(id)).forEach(show);
  }
}

async function list(session: Session, options: Options): Promise<void> {
  const events = await listEvents(session.ledger, options, options.limit);
  if (options.json) printJson({ events: events.map(toCloudEvent) });
  else print(table(['When', 'Feed', 'Type', 'Subject', 'State'], events.map(cellsOf)));
}

async function publishAgain({ ledger, actor }: Session, options: Options): Promise<void> {
  const count = await republish(ledger, options);
  const detail = `${plural(count, 'event')} will be published again, under the same ids.`;
  await audit({ ...ledger, actor, feed: options.feed }, 'republished', detail);
  if (options.json) printJson({ events: count });
  else print(detail);
}

async function showDeadLetters({ ledger }: Session, { json }: SessionOptions): Promise<void> {
  const messages = (await listDeadLetters(ledger)).map(({ id, topic, partition, offset, at, reason }) => ({
    id,
    topic,
    partition,
    offset,
    at,
    reason,
  }));
  const rows = messages.map(({ id, topic, partition, offset, at, reason }) => [
    id,
    moment(at),
    `${topic} ${partition}:${offset}`,
    reason,
  ]);
  if (json) printJson({ messages });
  else print(table(['Message', 'When', 'Position', 'Reason'], rows));
}

async function retry(session: Session, ids: string[], { json }: SessionOptions): Promise<void> {
  const wanted = ids.length > 0 ? ids.map(wholeNumber) : (await listDeadLetters(session.ledger)).map(({ id }) => id);
  const messages = [];
  for (const id of wanted) messages.push({ id, reason: (await retryDeadLetter(session, id, session.actor)) ?? null });
  process.exitCode = messages.some(({ reason }) => reason) ? EXIT.held : EXIT.done;
  if (json) printJson({ messages });
  else
    print(
      table(
        ['Message', 'Result'],
        messages.map(({ id, reason }) => [id, reason ?? 'Used.']),
      ),
    );
}

export function register(program: Command): void {
  const events = program.command('events').description('list, follow and republish events, and retry inbound messages');
  withFilter(addCommand(events, 'list', 'list the latest events (the default)', { isDefault: true }))
    .option('--limit <events>', 'how many', wholeNumber, 50)
    .option('--follow', 'go on printing new ones, as JSON lines with --json')
    .action((options: Options) => filtered(options, options.follow ? follow : list));
  withFilter(addOperation(events, 'republish', 'publish events again')).action((options: Options) =>
    filtered(options, publishAgain),
  );
  addCommand(events, 'set-aside', 'list inbound messages that could not be used').action((options: SessionOptions) =>
    withSession(options, (session) => showDeadLetters(session, options)),
  );
  addOperation(events, 'retry [message...]', 'try messages that were set aside again (default: all)').action(
    (ids: string[], options: SessionOptions) => withSession(options, (session) => retry(session, ids, options)),
  );
}
