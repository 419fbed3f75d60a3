// One big payroll from pull to delivery, and one feed's months from its first to its 24th.
import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { resolve } from '../dist/operations/resolve.js';
import { startRun, untilIdle } from '../dist/operations/run.js';
import { addMonths } from '../dist/payroll/dates.js';
import { median, printTable, writePayroll } from './measure.mjs';
import { until, withServers } from './servers.mjs';

/** Files one month and records its acceptance. Gives the seconds from the pull's start to the delivery. */
async function fileMonth(hub, inbox, members, month) {
  const path = writePayroll(join(inbox, `${month}.csv`), members, { month });
  // As payroll would have left it, well before the pull.
  utimesSync(path, new Date(month), new Date(month));
  const started = performance.now();
  await startRun(hub, 'big', { period: month });
  const { id, state, records } = await until(async () => {
    const sql = `select id, state, records from submissions where period = $1 and state <> 'delivering'`;
    return (await hub.ledger.query(sql, [month]))[0];
  });
  const seconds = (performance.now() - started) / 1000;
  assert.deepEqual([state, records], ['delivered', members]);
  await resolve(hub, id, { verdict: 'accepted' });
  await untilIdle(hub, 'big', new AbortController().signal);
  return seconds;
}

/** A missed heartbeat shows as a step's second attempt. */
async function retriedSteps({ temporal: { client } }) {
  let count = 0;
  for await (const { history } of client.workflow.list().intoHistories()) {
    count += history.events.filter((event) => event.activityTaskStartedEventAttributes?.attempt > 1).length;
  }
  return count;
}

const onePayroll = (rows) =>
  withServers(async ({ hub, addFeed, startWorker }) => {
    const stop = await startWorker();
    const seconds = await fileMonth(hub, await addFeed('big', { verdict: false }), rows / 2, '2024-09');
    const { megabytes, stall } = await stop();
    const retried = await retriedSteps(hub);
    return { Rows: rows, Seconds: seconds, "Worker's peak MB": megabytes, 'Longest pause, s': stall, Retries: retried };
  });

export async function run() {
  printTable('The hub, from pull to delivery', [await onePayroll(100_000), await onePayroll(1_000_000)]);
}

const MEMBERS = 20_000;

export const months = () =>
  withServers(async ({ hub, addFeed, startWorker }) => {
    await startWorker();
    const inbox = await addFeed('big', { verdict: false });
    const times = [];
    for (let at = 0; at < 24; at++) times.push(await fileMonth(hub, inbox, MEMBERS, addMonths('2023-01', at)));
    const spans = { '2nd': [1, 2], '3rd to 7th': [2, 7], '19th to 23rd': [18, 23], '24th': [23, 24] };
    const rows = Object.entries(spans).map(([Month, span]) => ({ Month, Seconds: median(times.slice(...span)) }));
    printTable(
      `One feed of ${MEMBERS.toLocaleString('en-US')} members, month after month`,
      rows.map((row) => ({ ...row, "As times the 2nd month's": row.Seconds / times[1] })),
    );
  });
