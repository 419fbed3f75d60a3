import { historyToJSON } from '@temporalio/common/lib/proto-utils';

/** Every row of every table, as JSON, with each table after those that it refers to. */
export async function dumpLedger({ query }) {
  const tables = await query(
    "select relname as name from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace order by oid",
  );
  const dump = {};
  for (const { name } of tables)
    dump[name] = (await query(`select to_json(t) as row from ${name} t`)).map(({ row }) => row);
  return dump;
}

/** The history of every workflow that a rig has run, in Temporal's JSON form, by workflow id. */
export async function historiesOf({ hub, env }) {
  const { workflow } = hub.temporal.client;
  const histories = {};
  for await (const { workflowId, runId, type } of workflow.list({
    query: `TaskQueue = "${env.TEMPORAL_TASK_QUEUE}"`,
  })) {
    histories[workflowId] = {
      type,
      history: JSON.parse(historyToJSON(await workflow.getHandle(workflowId, runId).fetchHistory())),
    };
  }
  return histories;
}
