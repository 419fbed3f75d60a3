import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { connectDatabase } from '../../src/ledger/database';
import { newDatabase } from './hub';
import { ROOT } from './machine';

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

/** Makes a database from a dump, with only the migrations that it had. Gives its address. */
export async function restoreLedger({ migrations, ...tables }) {
  const url = await newDatabase();
  const { query, close } = connectDatabase(url);
  await query('create table migrations (name text primary key, applied_at timestamptz default now())');
  for (const { name } of migrations) await query(readFileSync(join(ROOT, 'src/ledger/migrations', name), 'utf8'));
  for (const [table, rows] of Object.entries({ migrations, ...tables })) {
    const columns = await query(
      "select quote_ident(column_name) as name, is_identity from information_schema.columns where table_name = $1 and is_generated = 'NEVER'",
      [table],
    );
    const names = columns.map(({ name }) => name).join();
    await query(
      `insert into ${table} (${names}) overriding system value select ${names} from json_populate_recordset(null::${table}, $1)`,
      [JSON.stringify(rows)],
    );
    for (const { name } of columns.filter(({ isIdentity }) => isIdentity === 'YES'))
      await query(`alter table ${table} alter ${name} restart with 100000`);
  }
  await close();
  return url;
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
