import type { Facts } from '../payroll/difference';
import type { Db, FeedTx } from './ledger';
import { loadRecords, storeDocument, storeRecords } from './stored-files';
import type { RowOf } from './tables';

export type ResponseRow = RowOf<'responses'>;

export type ResponseOutcome = ResponseRow['outcome'];

interface MemberFacts {
  ssn: string;
  values: Facts;
}

export interface NewResponse extends Pick<ResponseRow, 'submission' | 'name' | 'outcome'> {
  bytes: Buffer;
  facts?: readonly MemberFacts[];
}

/** Every answer from an agency is kept, whether or not it could be used. */
export async function keepResponse(tx: FeedTx, { bytes, facts, ...response }: NewResponse): Promise<ResponseRow> {
  const { id: fileId, sha256 } = await storeDocument(tx, [bytes]);
  const factsFileId = facts?.length ? await storeRecords(tx, facts) : null;
  const row = { ...response, feed: tx.feed, sha256, fileId, factsFileId, receivedAt: tx.now() };
  return tx.tables.insertInto('responses').values(row).returningAll().executeTakeFirstOrThrow();
}

export const responsesOf = (db: Db, feed: string): Promise<ResponseRow[]> =>
  db.tables.selectFrom('responses').selectAll().where('feed', '=', feed).orderBy('id').execute();

/** What the agency's responses have said about each member, by SSN. The later word wins. */
export async function agencyFactsOf(tx: FeedTx, by?: Date): Promise<Map<string, Facts>> {
  const facts = new Map<string, Facts>();
  for (const { factsFileId, receivedAt } of await responsesOf(tx, tx.feed)) {
    if (by && receivedAt > by) continue;
    for (const { ssn, values } of await loadRecords<MemberFacts>(tx, factsFileId)) {
      facts.set(ssn, { ...facts.get(ssn), ...values });
    }
  }
  return facts;
}
