import type { FeedTx } from '../../ledger/ledger';
import type { Submission } from '../../ledger/submissions';
import { isError, type Finding } from '../../payroll/finding';
import { sha256 } from '../../payroll/sha256';
import type { PreparedReport } from '../../reports/prepare';
import type { TracedPosting } from '../../reports/trace';
import { postingsOf } from './told';

/** A resend that is in doubt needs a person's word, not a correction. */
export const holds = (finding: Finding): boolean =>
  isError(finding) && finding.rule !== 'FEED-001' && finding.rule !== 'FEED-009';

const byHand = (postings: readonly TracedPosting[]): TracedPosting[] => postings.filter(({ apart }) => apart);

const whoOf = (postings: readonly TracedPosting[]): string =>
  byHand(postings)
    .map(({ ssn }) => ssn)
    .join();

/**
 * What an approval is for: the files, and who gets what by hand. Release 0.1.0 left out who, so one of its
 * submissions keeps its hash, and its approval, while it is about the same people.
 */
export async function hashOf(tx: FeedTx, prepared: PreparedReport, earlier: readonly Submission[]): Promise<string> {
  const { content, findings, postings } = prepared;
  const errors = findings.filter(holds).map((finding) => ({ ...finding, member: undefined }));
  if (errors.length > 0) return sha256(JSON.stringify(errors));
  const apart = byHand(postings).map(({ key, period, amounts }) => [key, period, amounts]);
  const ofWhat = sha256(JSON.stringify([content, apart]));
  if (apart.length === 0) return ofWhat;
  for (const submission of earlier.filter(({ hash }) => hash === ofWhat)) {
    const own = (await postingsOf(tx, submission)).map(({ posting }) => posting);
    if (whoOf(own) === whoOf(postings)) return ofWhat;
  }
  // Keyed, since a hash is shown and announced, and could be matched against guesses at an SSN.
  return sha256(ofWhat + tx.lookupHash(whoOf(postings)));
}
