import { randomBytes } from 'node:crypto';
import type { WorkflowHandle } from '@temporalio/client';
import type { FileRequest } from '../../activities';
import { keyOf, markSignalled, openPeriods, type ReportKey } from '../../ledger/periods';
import type { fileReport, pullFeed } from '../../workflows';
import { ATTRIBUTES, wake } from '../../workflows/names';
import type { HubClient } from './hub-client';

export const reportWorkflowId = ({ feed, report, period }: ReportKey): string => `${feed}/${report}/${period}`;

export const historyUrl = ({ settings }: Pick<HubClient, 'settings'>, key: ReportKey): string | undefined =>
  settings.TEMPORAL_UI_URL &&
  `${settings.TEMPORAL_UI_URL.replace(/\/$/, '')}/namespaces/${settings.TEMPORAL_NAMESPACE}/workflows/${encodeURIComponent(reportWorkflowId(key))}`;

/** What every workflow is started with. */
export const startOptions = ({ settings }: HubClient, values: Partial<Record<keyof typeof ATTRIBUTES, string>>) => ({
  pace: { heartbeatSeconds: settings.PENSIONFEED_HEARTBEAT_SECONDS },
  options: {
    taskQueue: settings.TEMPORAL_TASK_QUEUE,
    typedSearchAttributes: Object.entries(values).map(([name, value]) => ({
      key: ATTRIBUTES[name as keyof typeof ATTRIBUTES],
      value,
    })),
  },
});

async function runningReports({ temporal, settings }: HubClient): Promise<Set<string>> {
  const query = `WorkflowType = "fileReport" and ExecutionStatus = "Running" and TaskQueue = "${settings.TEMPORAL_TASK_QUEUE}"`;
  return temporal.ask(async ({ workflow }) => {
    const ids = new Set<string>();
    for await (const { workflowId } of workflow.list({ query, pageSize: 1000 })) ids.add(workflowId);
    return ids;
  });
}

/** Signals each open report that has changed, starting its workflow if need be. With `all`, any that lacks one too. */
export async function wakeReports(hub: HubClient, feed: string | undefined, all = false): Promise<number> {
  const running = all ? await runningReports(hub) : undefined;
  const due = (await openPeriods(hub.ledger, feed)).filter((row) =>
    running ? row.stale || !running.has(reportWorkflowId(row)) : row.stale && row.changes > row.signalled,
  );
  for (const row of due) {
    const { pace, options } = startOptions(hub, { ...keyOf(row), connector: row.connector });
    await hub.temporal.ask(({ workflow }) =>
      workflow.signalWithStart<typeof fileReport>('fileReport', {
        ...options,
        workflowId: reportWorkflowId(row),
        args: [{ ...keyOf(row), ...pace }],
        signal: wake,
      }),
    );
    await markSignalled(hub.ledger, row);
  }
  return due.length;
}

export function startPull(
  hub: HubClient,
  { id: feed, connector }: { id: string; connector: string },
  request?: FileRequest,
): Promise<WorkflowHandle<typeof pullFeed>> {
  const { pace, options } = startOptions(hub, { feed, connector });
  const workflowId = `${feed}/pull-${hub.ledger.now().toISOString().slice(0, 19)}Z-${randomBytes(3).toString('hex')}`;
  return hub.temporal.ask(({ workflow }) =>
    workflow.start<typeof pullFeed>('pullFeed', { ...options, workflowId, args: [{ feed, request, ...pace }] }),
  );
}
