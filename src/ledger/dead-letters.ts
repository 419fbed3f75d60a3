// Inbound messages that could not be used. Users know them as set aside.
import { Refusal } from '../payroll/refusal';
import type { Db } from './ledger';
import { storeDocument } from './stored-files';
import type { RowOf } from './tables';

export type MessagePosition = Pick<RowOf<'setAside'>, 'topic' | 'partition' | 'offset'>;

type DeadLetter = RowOf<'setAside'>;

/** Keeps a message, encrypted. Given the same message again, it keeps the first. */
export async function keepDeadLetter(tx: Db, from: MessagePosition, message: Buffer, reason: string): Promise<void> {
  const position = { topic: from.topic, partition: from.partition, offset: from.offset };
  const kept = tx.tables
    .selectFrom('setAside')
    .select('id')
    .where((where) => where.and(position));
  if (await kept.executeTakeFirst()) return;
  const { id: fileId } = await storeDocument(tx, [message]);
  await tx.tables
    .insertInto('setAside')
    .values({ ...position, reason, fileId, at: tx.now() })
    .execute();
}

const unused = (db: Db) => db.tables.selectFrom('setAside').selectAll().where('usedAt', 'is', null);

export const listDeadLetters = (db: Db): Promise<DeadLetter[]> => unused(db).orderBy('id').execute();

export async function getDeadLetter(db: Db, id: number): Promise<DeadLetter> {
  const message = await unused(db).where('id', '=', id).executeTakeFirst();
  if (!message) throw new Refusal(`No message ${id} is set aside. "pensionfeed events set-aside" lists them.`);
  return message;
}

/** With a reason it stays a dead letter; with none it has been used. */
export async function noteRetry(db: Db, id: number, reason: string | undefined): Promise<void> {
  const usedAt = reason === undefined ? db.now() : null;
  await db.tables.updateTable('setAside').set({ reason, usedAt }).where('id', '=', id).execute();
}
