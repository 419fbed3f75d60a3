import type { FeedTx } from '../../ledger/ledger';
import { periodsOf, type PeriodRow } from '../../ledger/periods';
import { submissionsIn, type Submission } from '../../ledger/submissions';
import type { Amounts, Facts, Posting } from '../../payroll/difference';
import { isError } from '../../payroll/finding';
import { sortBy } from '../../payroll/lists';
import type { PreparedReport } from '../../reports/prepare';
import { postingsOf } from './told';

/** A later release may give the same facts and amounts in another order. */
const inOrder = (values: Facts | Amounts) =>
  sortBy(Object.entries(values), ([name]) => name).filter(([, value]) => value !== undefined);

const gist = ({ ssn, period, key, facts, amounts }: Posting): string =>
  JSON.stringify([ssn, period, key, inOrder(facts), inOrder(amounts)]);

async function rejectedIn(tx: FeedTx, submission: Submission): Promise<Posting[]> {
  return (await postingsOf(tx, submission)).flatMap(({ posting, fate }) => (fate === 'rejected' ? [posting] : []));
}

export function notAmong(postings: readonly Posting[], others: readonly Posting[]): Posting[] {
  const known = new Set(others.map(gist));
  return postings.filter((posting) => !known.has(gist(posting)));
}

/**
 * Whether a partly accepted period has reason to go again: a rejected record changed, or it is to carry other changes
 * since no later period can. Otherwise all that it holds goes with the next period.
 */
export async function goesAgain(tx: FeedTx, row: PeriodRow, last: Submission, { postings }: PreparedReport) {
  const rejected = await rejectedIn(tx, last);
  const fresh = notAmong(postings, rejected);
  if (fresh.length === 0) return false;
  const members = new Set(rejected.map(({ ssn, period }) => `${ssn}|${period}`));
  // A record under a corrected SSN shows only as one that is gone and one that is new.
  const changedPeriods = new Set(notAmong(rejected, postings).map(({ period }) => period));
  if (fresh.some(({ ssn, period }) => members.has(`${ssn}|${period}`) || changedPeriods.has(period))) return true;
  const periods = await periodsOf(tx, row.feed);
  return row.toFile && !periods.some((p) => p.report === row.report && p.hasPay && p.period > row.period);
}

/** Whether a report would only repeat, unchanged, records that the agency rejected from another period's. */
export async function onlyRepeats(tx: FeedTx, { report, postings, findings }: PreparedReport): Promise<boolean> {
  let fresh: Posting[] = postings;
  for (const other of await submissionsIn(tx, tx.feed, ['partly-accepted'])) {
    if (other.report === report) fresh = notAmong(fresh, await rejectedIn(tx, other));
  }
  return fresh.length === 0 && !findings.some(isError);
}
