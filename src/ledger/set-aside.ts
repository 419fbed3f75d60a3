import { Refusal } from '../payroll/refusal';
import type { Db } from './ledger';
import { storeDocument } from './stored-files';

export interface MessagePosition {
  topic: string;
  partition: number;
  offset: string;
}

interface SetAside extends MessagePosition {
  id: number;
  reason: string;
  fileId: string;
  at: Date;
}

/** Keeps an inbound message that cannot be used, encrypted. Given the same message again, it keeps the first. */
export async function setAside(tx: Db, from: MessagePosition, message: Buffer, reason: string): Promise<void> {
  const position = [from.topic, from.partition, from.offset];
  const kept = await tx.query('select id from set_aside where (topic, partition, "offset") = ($1, $2, $3)', position);
  if (kept.length > 0) return;
  const { id } = await storeDocument(tx, [message]);
  await tx.query(
    'insert into set_aside (topic, partition, "offset", reason, file_id, at) values ($1, $2, $3, $4, $5, $6)',
    [...position, reason, id, tx.now()],
  );
}

export const listSetAside = (db: Db): Promise<SetAside[]> =>
  db.query(
    'select id, topic, partition, "offset", reason, file_id, at from set_aside where used_at is null order by id',
  );

export async function getSetAside(db: Db, id: number): Promise<SetAside> {
  const message = (await listSetAside(db)).find((each) => each.id === id);
  if (!message) throw new Refusal(`No message ${id} is set aside. "pensionfeed events set-aside" lists them.`);
  return message;
}

/** With a reason it stays set aside; with none it has been used. */
export async function noteRetry(db: Db, id: number, reason: string | undefined): Promise<void> {
  const sql = 'update set_aside set reason = coalesce($2, reason), used_at = $3 where id = $1';
  await db.query(sql, [id, reason, reason === undefined ? db.now() : null]);
}
