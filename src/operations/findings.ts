import type { Feed } from '../feeds/feed';
import type { FeedTx } from '../ledger/ledger';
import { findMembers } from '../ledger/members';
import { openPeriods } from '../ledger/periods';
import { submissionsIn } from '../ledger/submissions';
import { memberKeyOf } from '../ledger/waivers';
import type { Finding } from '../payroll/finding';
import { unique } from '../payroll/lists';
import type { Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';

/** What a person's word is for. With nothing, it is for all. */
export interface Scope {
  /** An employee id or SSN, or the `member` of a finding. */
  member?: string;
  period?: Period;
  /** The held submission whose findings the person saw. */
  submission?: number;
}

/** The findings that a feed's held submissions and open periods show now. */
export async function standingFindings(tx: FeedTx, { period = '', submission }: Scope) {
  const held = (await submissionsIn(tx, tx.feed, ['held'])).filter(({ id }) => id === (submission ?? id));
  const open = submission === undefined ? await openPeriods(tx, tx.feed) : [];
  return [...held, ...open]
    .filter((each) => each.period.startsWith(period))
    .flatMap((each): (Finding & { submission?: number })[] =>
      each.findings.map((finding) => ({ ...finding, submission: 'id' in each ? each.id : undefined })),
    );
}

/** The key of the member whom a person named. */
export async function memberKeyFor(tx: FeedTx, feed: Feed, { member: who }: Scope): Promise<string | undefined> {
  if (who === undefined) return undefined;
  if ((await standingFindings(tx, {})).some(({ member }) => member === who)) return who;
  const found = await findMembers(tx, [{ ssn: who.replace(/[- ]/g, '') }, { ssn: who }, { employee_id: who }]);
  const [ssn, other] = unique(found.map(({ fields }) => fields.ssn));
  if (ssn === undefined)
    throw new Refusal(`${feed.id} has no such member. Give an employee id or SSN from its extracts.`);
  if (other !== undefined) throw new Refusal(`That fits more than one member of ${feed.id}. Give the SSN.`);
  return memberKeyOf(tx, ssn);
}
