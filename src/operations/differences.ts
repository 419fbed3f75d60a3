import type { Feed } from '../feeds/feed';
import { alertOnDifferences, waitingIn } from '../filing/differences/waiting';
import { recordEvent } from '../filing/periods/period-events';
import { reviewFiled } from '../filing/periods/prepare-period';
import { audit } from '../ledger/audit';
import { decideDifferences, type DifferenceRow } from '../ledger/differences';
import type { Db, FeedTx } from '../ledger/ledger';
import { markStale, periodsOf } from '../ledger/periods';
import { loadRecords } from '../ledger/stored-files';
import { latestToldPeriod } from '../ledger/submissions';
import { maskSsn, maskSsnsIn } from '../payroll/finding';
import { plural, sortBy, unique } from '../payroll/lists';
import { formatCents, sum } from '../payroll/money';
import { periodName, type Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { sha256 } from '../payroll/sha256';
import type { Difference } from '../reports/filed/differences';
import { labelOf } from '../reports/reconciliation';
import { changeFeed, type Session } from './change';

export interface DifferenceFilter {
  report?: string;
  period?: Period;
}

export type WaitingDifferences = Awaited<ReturnType<typeof waitingDifferences>>;

type Waiting = DifferenceRow & { members: Difference[] };

async function rowsOf(db: Db, feed: string, { report, period = '' }: DifferenceFilter): Promise<Waiting[]> {
  const rows = [];
  for (const row of sortBy(await waitingIn(db, feed, report), (each) => `${each.report} ${each.period}`))
    if (row.period.startsWith(period)) rows.push({ ...row, members: await loadRecords<Difference>(db, row.fileId) });
  return rows;
}

const hashOf = (rows: readonly DifferenceRow[]): string =>
  rows.length === 1 ? (rows[0]?.hash ?? '') : sha256(rows.map(({ hash }) => hash).join());

/** How what was filed would now differ, member by member, with SSNs masked. Amounts are today's less what was filed. */
function describe(feed: Feed, rows: readonly Waiting[]) {
  const periods = [];
  for (const { report: id, period, hash, members } of rows) {
    const report = feed.connector.reports.find((each) => each.id === id);
    const described = members.map(({ ssn, employeeId, wages, contributions, amounts, facts, cause, holdsNewPay }) => ({
      ssn: maskSsn(ssn),
      // Some employers number their people by SSN.
      employeeId: employeeId && maskSsnsIn(employeeId),
      wages: formatCents(wages),
      contributions: formatCents(contributions),
      changes: [...Object.keys(amounts), ...facts].map((name) => (report ? labelOf(report, name) : name)),
      cause: holdsNewPay ? `${cause}, and new pay that cannot be told from it` : cause,
    }));
    periods.push({
      ...{ report: id, period, hash },
      wages: formatCents(sum(members, ({ wages }) => wages)),
      contributions: formatCents(sum(members, ({ contributions }) => contributions)),
      causes: unique(described.map(({ cause }) => cause)),
      members: described,
    });
  }
  return { hash: rows.length > 0 ? hashOf(rows) : null, periods };
}

export const waitingDifferences = async (db: Db, feed: Feed, filter: DifferenceFilter = {}) =>
  describe(feed, await rowsOf(db, feed.id, filter));

/** Looks again first, as after an upgrade. */
export const findDifferences = (session: Session, id: string, filter: DifferenceFilter = {}) =>
  changeFeed(session, id, async (tx, feed) => {
    await reviewFiled(tx, feed);
    return waitingDifferences(tx, feed, filter);
  });

/** They go with a later period that has pay, if one is waiting. Otherwise the latest that was filed carries them, now. */
async function sendSoon(tx: FeedTx, report: string): Promise<void> {
  const latest = (await latestToldPeriod(tx, report)) ?? '';
  const later = (await periodsOf(tx, tx.feed)).filter((row) => row.report === report && row.period > latest);
  if (!later.some(({ open, hasPay }) => open && hasPay))
    await recordEvent(tx, { feed: tx.feed, report, period: latest }, { type: 'requested', byName: false });
}

export interface DifferenceDecision extends DifferenceFilter {
  choice: 'send' | 'keep';
  reason?: string;
  /** Of what the person saw. */
  hash?: string;
}

/** For exactly the differences that wait: one that comes or changes later is asked about again. */
export function decideOnDifferences(session: Session, id: string, decision: DifferenceDecision) {
  const { choice, reason = '', hash } = decision;
  if (choice === 'keep' && reason.trim() === '') throw new Refusal('Give the reason for keeping what was filed.');
  return changeFeed(session, id, async (tx, feed) => {
    const rows = await rowsOf(tx, id, decision);
    if (rows.length === 0) throw new Refusal(`No such difference waits for ${id}.`);
    if (hash !== undefined && (hash.length < 8 || !hashOf(rows).startsWith(hash)))
      throw new Refusal('The differences have changed since they were shown. Look at them again.');
    for (const row of rows) {
      const { members } = row;
      const what = `${plural(members.length, 'difference')} in the ${row.report} report for ${periodName(row.period)}`;
      if (choice === 'keep' && members.some(({ moves }) => moves)) {
        throw new Refusal(
          `Pay of ${periodName(row.period)} now counts in another period, so keeping what was filed would report it twice or never. Send the differences, or give the setting a date under datedSettings.`,
        );
      }
      await decideDifferences(tx, row, choice);
      const did = choice === 'send' ? `Released ${what}` : `Kept what was filed, against ${what}`;
      await audit(
        tx,
        `differences-${choice === 'send' ? 'released' : 'kept'}`,
        `${did}${reason ? `: ${reason}` : '.'}`,
      );
    }
    for (const report of unique(rows.map((row) => row.report))) {
      await alertOnDifferences(tx, report);
      if (choice === 'send') await sendSoon(tx, report);
    }
    await markStale(tx);
    return { feed: id, choice, ...describe(feed, rows) };
  });
}
