import type { Db } from './ledger';

export interface Trouble {
  task: string;
  message: string;
  since: Date;
}

/** With no message, the task is well again. */
export async function noteTrouble(db: Db, task: string, message?: string): Promise<void> {
  if (message === undefined) await db.query('delete from troubles where task = $1', [task]);
  else {
    const sql = 'insert into troubles values ($1, $2, $3) on conflict (task) do update set message = $2';
    await db.query(sql, [task, message, db.now()]);
  }
}

export const listTroubles = (db: Db): Promise<Trouble[]> => db.query('select * from troubles order by task');
