// What is wrong with a background task that belongs to no feed, for as long as it is.
import type { Db } from './ledger';
import type { RowOf } from './tables';

/** With no message, the task is well again. */
export async function noteTaskFailure(db: Db, task: string, message?: string): Promise<void> {
  if (message === undefined) await db.tables.deleteFrom('troubles').where('task', '=', task).execute();
  else {
    await db.tables
      .insertInto('troubles')
      .values({ task, message, since: db.now() })
      .onConflict((conflict) => conflict.column('task').doUpdateSet({ message }))
      .execute();
  }
}

export const listTaskFailures = (db: Db): Promise<RowOf<'troubles'>[]> =>
  db.tables.selectFrom('troubles').selectAll().orderBy('task').execute();
