// The floor: the real workflows, with steps that do nothing but lead them down the same path.
import { Client, Connection } from '@temporalio/client';
import { NativeConnection, Worker } from '@temporalio/worker';
import { readSettings } from '../dist/operations/hub/settings.js';
import { WORKFLOW_BUNDLE } from '../dist/worker/worker.js';

const { TEMPORAL_ADDRESS: address, TEMPORAL_TASK_QUEUE: taskQueue, ...settings } = readSettings(process.env);
const client = new Client({ connection: await Connection.connect({ address }) });
const PATH = [
  { state: 'delivering', next: 'deliver' },
  { state: 'delivered', next: 'poll' },
  { state: 'accepted', next: 'done' },
];
const checks = new Map();

const activities = {
  takeExtracts: async () => ({ taken: 1, waiting: 0 }),
  async recordExtracts({ feed }) {
    // As in a real night, the month to be filed and the one that is still open.
    for (const period of ['filed', 'open']) {
      const args = [{ feed, report: 'retirement', period, heartbeatSeconds: settings.PENSIONFEED_HEARTBEAT_SECONDS }];
      await client.workflow.signalWithStart('fileReport', {
        taskQueue,
        workflowId: `${feed}/${period}`,
        args,
        signal: 'wake',
      });
    }
    return { recorded: 1, unreadable: 0 };
  },
  async checkReport({ feed, period }) {
    if (period === 'open') return { state: 'open', next: 'wait' };
    checks.set(feed, (checks.get(feed) ?? 0) + 1);
    return PATH[checks.get(feed) - 1] ?? PATH.at(-1);
  },
  deliver: async () => undefined,
  pollVerdict: async () => ({ moved: true }),
};

const worker = await Worker.create({
  connection: await NativeConnection.connect({ address }),
  taskQueue,
  workflowBundle: WORKFLOW_BUNDLE,
  activities,
  maxConcurrentActivityTaskExecutions: settings.PENSIONFEED_CONCURRENCY,
});
console.error('The worker is ready.');
await worker.run();
process.exit();
