import type { Facts } from '../payroll/difference';
import type { Db, FeedTx } from './ledger';
import { insertRow } from './rows';
import { loadRecords, storeDocument, storeRecords } from './stored-files';

export type ResponseOutcome = 'applied' | 'repeated' | 'late' | 'unreadable' | 'unmatched';

export interface ResponseRow {
  id: number;
  feed: string;
  submission: number;
  name: string;
  sha256: string;
  fileId: string;
  outcome: ResponseOutcome;
  factsFileId: string | null;
  receivedAt: Date;
}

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
  return insertRow<ResponseRow>(tx, 'responses', row);
}

export const responsesOf = (db: Db, feed: string): Promise<ResponseRow[]> =>
  db.query('select * from responses where feed = $1 order by id', [feed]);

/** What the agency's responses have said about each member, by SSN. The later word wins. */
export async function agencyFactsOf(tx: FeedTx): Promise<Map<string, Facts>> {
  const facts = new Map<string, Facts>();
  for (const { factsFileId } of await responsesOf(tx, tx.feed)) {
    for (const { ssn, values } of await loadRecords<MemberFacts>(tx, factsFileId)) {
      facts.set(ssn, { ...facts.get(ssn), ...values });
    }
  }
  return facts;
}
