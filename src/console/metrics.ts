import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { ALERT_KINDS } from '../ledger/alert-kinds';
import { standingAlerts } from '../ledger/alerts';
import { board } from '../ledger/board';
import { listDeadLetters } from '../ledger/dead-letters';
import type { Db } from '../ledger/ledger';
import { outboxBacklog } from '../ledger/outbox';
import { SUBMISSION_STATES } from '../ledger/states';
import { listTaskFailures } from '../ledger/task-failures';

/** Counts and times only: no label holds a feed, a person or an amount. */
export function createMetrics(ledger: Db) {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  function fromLedger(
    name: string,
    help: string,
    label: string | undefined,
    read: () => Promise<[string, number][] | number>,
  ): void {
    new Gauge({
      ...{ name: `pensionfeed_${name}`, help, registers, labelNames: label ? [label] : [] },
      async collect() {
        const values = await read();
        if (typeof values === 'number') this.set(values);
        else for (const [value, count] of values) this.labels(value).set(count);
      },
    });
  }
  const tally = (kinds: readonly string[], found: readonly string[]): [string, number][] =>
    kinds.map((kind) => [kind, found.filter((each) => each === kind).length]);

  fromLedger('open_reports', 'Reports that are not yet settled', 'state', async () =>
    tally(
      ['open', ...SUBMISSION_STATES],
      (await board(ledger)).rows.flatMap(({ open, state }) => (open ? [state] : [])),
    ),
  );
  fromLedger('alerts', 'Alerts that stand', 'kind', async () =>
    tally(
      ALERT_KINDS,
      (await standingAlerts(ledger)).map(({ kind }) => kind),
    ),
  );
  fromLedger('events_waiting', 'Events in the outbox', undefined, async () => (await outboxBacklog(ledger)).count);
  fromLedger(
    'messages_set_aside',
    'Inbound messages that could not be used',
    undefined,
    async () => (await listDeadLetters(ledger)).length,
  );
  fromLedger(
    'failing_tasks',
    'Background tasks that are failing',
    undefined,
    async () => (await listTaskFailures(ledger)).length,
  );

  const timer = (name: string, help: string, labelNames: string[]) =>
    new Histogram({
      name: `pensionfeed_${name}_seconds`,
      help,
      labelNames,
      registers,
      buckets: [0.05, 0.25, 1, 5, 30, 120, 600],
    });
  return {
    registry,
    steps: timer('step', "A worker's steps", ['step', 'outcome']),
    requests: timer('request', 'HTTP requests', ['route', 'status']),
  };
}
