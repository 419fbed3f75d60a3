import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../payroll/refusal';
import type { Query } from './statements';

const FOLDER = join(__dirname, 'migrations');

/** Brings the schema up to date, within a transaction. Workers that start together take turns. */
export async function migrate(query: Query): Promise<void> {
  await query("select pg_advisory_xact_lock(hashtext('pensionfeed migrations'))");
  await query('create table if not exists migrations (name text primary key, applied_at timestamptz default now())');
  const applied = (await query<{ name: string }>('select name from migrations')).map(({ name }) => name);
  const known = readdirSync(FOLDER).sort();
  const newer = applied.find((name) => !known.includes(name));
  if (newer) throw new Refusal(`The ledger has the migration ${newer}, from a later release. Upgrade pensionfeed.`);
  for (const name of known.filter((each) => !applied.includes(each))) {
    await query(readFileSync(join(FOLDER, name), 'utf8'));
    await query('insert into migrations (name) values ($1)', [name]);
  }
}
