// Mistakes in what payroll sent: an extract that should not count, and pay that came twice.
import { extractsWithStanding } from '../filing/intake/standing';
import { withdrawExtract } from '../filing/intake/withdraw-extract';
import { planPeriods } from '../filing/periods/plan-periods';
import { postingsOf } from '../filing/submissions/told';
import { audit } from '../ledger/audit';
import { getExtract, isWithdrawn } from '../ledger/extracts';
import type { FeedTx } from '../ledger/ledger';
import { currentPayRuns } from '../ledger/pay-runs';
import { addSettlement, answersOf } from '../ledger/settlements';
import { getSubmission, submissionsIn } from '../ledger/submissions';
import { memberKeyOf } from '../ledger/waivers';
import { isError } from '../payroll/finding';
import { groupBy, last, plural, unique } from '../payroll/lists';
import { ignoreRefusal, Refusal } from '../payroll/refusal';
import { arrivalOf, givingWay, repeatId, type Repeat, type Stands } from '../payroll/repeats';
import { repeatsIn } from '../reports/read-pay';
import { changeFeed, requireState, type Session } from './change';
import { memberKeyFor, standingFindings, type Scope } from './findings';

const COUNTING = ['stands', 'partly-replaced', 'in-doubt'];

/** The submissions with an extract's pay that a clerk holds, and may be about to upload. */
async function downloadedWith(tx: FeedTx, extract: number): Promise<number[]> {
  const ids = [];
  for (const submission of await submissionsIn(tx, tx.feed, ['awaiting-upload'])) {
    const postings = submission.downloaded ? await postingsOf(tx, submission) : [];
    if (!postings.some(({ posting }) => posting.rows.some((row) => row.extract === String(extract)))) continue;
    const detail = `Extract ${extract} was withdrawn after these files were downloaded. Unless they were uploaded, cancel this.`;
    await audit(tx, 'file', detail, submission.id);
    ids.push(submission.id);
  }
  return ids;
}

/** Gives the extracts that stand again. Withdrawing one twice does no harm. */
export async function withdraw(session: Session, id: number, reason: string) {
  if (reason.trim() === '') throw new Refusal('Give the reason for withdrawing it.');
  const { feed } = await getExtract(session.ledger, id);
  return changeFeed(session, feed, async (tx, current) => {
    const [extract, before] = [await getExtract(tx, id), await extractsWithStanding(tx, feed)];
    if (extract.state === 'duplicate') {
      const first = before.findLast(
        (other) => other.id < id && other.sha256 === extract.sha256 && other.standing !== 'repeat',
      );
      throw new Refusal(
        `Extract ${id} only repeats extract ${first?.id ?? ''}, and counts for nothing. Withdraw that one.`,
      );
    }
    if (!isWithdrawn(extract)) await withdrawExtract(tx, current, extract, reason);
    const standAgain = (await extractsWithStanding(tx, feed)).filter(
      (other, at) => other.standing !== before[at]?.standing && COUNTING.includes(other.standing),
    );
    return {
      extract: id,
      feed,
      name: extract.name,
      standAgain: standAgain.map((other) => other.id),
      downloaded: await downloadedWith(tx, id),
    };
  });
}

export interface Settlement extends Scope {
  stands: Stands;
  /** For the repeats of which the agency already has both, and which only warn. */
  filed?: boolean;
}

const SAID: Record<Stands, string> = { later: 'the later stands', earlier: 'the earlier stands', both: 'both stand' };

/** Answers for the repeats that the feed's reports are asking about, and for no other. */
export function settle(session: Session, id: string, { stands, filed = false, ...scope }: Settlement) {
  return changeFeed(session, id, async (tx, feed) => {
    const seen =
      scope.submission === undefined ? undefined : await getSubmission(tx, scope.submission).catch(ignoreRefusal);
    if (seen?.feed === id) requireState(seen, 'settled', 'held');
    const member = await memberKeyFor(tx, feed, scope);
    const asked = (await standingFindings(tx, scope)).filter(
      (finding) =>
        finding.rule === 'FEED-008' &&
        !finding.waived &&
        isError(finding) !== filed &&
        finding.member === (member ?? finding.member),
    );
    const places = new Set(asked.map(({ member: key, file, row }) => JSON.stringify([key, file, row])));
    const repeats = repeatsIn(feed, await currentPayRuns(tx), await answersOf(tx, id)).filter((repeat) => {
      const { ssn, source, row } = last(repeat.later.lines);
      return places.has(JSON.stringify([memberKeyOf(tx, ssn), source.file, row]));
    });
    if (repeats.length === 0) throw new Refusal(`No report of ${id} is asking about such pay that came twice.`);

    const standingIn = (repeat: Repeat): number | null => (stands === 'both' ? null : arrivalOf(repeat[stands]));
    for (const [extract, own] of groupBy(repeats, standingIn)) {
      const settled = own.map((repeat) => ({ id: repeatId(repeat), givesWay: givingWay(repeat, stands) }));
      await addSettlement(tx, extract, settled);
    }
    const runs = unique(repeats.map(({ earlier, later }) => `${earlier.run} and ${later.run}`)).join('; ');
    const detail = `Of ${plural(repeats.length, 'check')} that came twice, in the pay runs of ${runs}, ${SAID[stands]}.`;
    await audit(tx, 'settled', detail, scope.submission);
    await planPeriods(tx, feed, { redefined: true });
    return { feed: id, stands, checks: repeats.length };
  });
}
