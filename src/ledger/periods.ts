import type { IsoDate } from '../payroll/dates';
import type { Finding } from '../payroll/finding';
import type { Period } from '../payroll/periods';
import { only, type Db, type FeedTx } from './ledger';
import { insertRow, updateRow } from './rows';

export interface ReportKey {
  feed: string;
  report: string;
  period: Period;
}

/** One report for one period. The migration says what the flags mean. */
export interface PeriodRow extends ReportKey {
  open: boolean;
  changes: number;
  signalled: number;
  stale: boolean;
  hasPay: boolean;
  /** Null while only `run` can close it. */
  closesAt: Date | null;
  toFile: boolean;
  asked: boolean;
  due: IsoDate | null;
  missingPayday: IsoDate | null;
  /** From the last check, while there is no submission to hold them. */
  findings: Finding[];
  settledOn: string | null;
}

export const keyOf = ({ feed, report, period }: ReportKey): ReportKey => ({ feed, report, period });

export const getPeriod = async (db: Db, { feed, report, period }: ReportKey): Promise<PeriodRow> =>
  only(await db.query('select * from periods where (feed, report, period) = ($1, $2, $3)', [feed, report, period]));

/** Oldest first. */
export const periodsOf = (db: Db, feed: string): Promise<PeriodRow[]> =>
  db.query('select * from periods where feed = $1 order by period, report', [feed]);

/** Of one feed, or of all. */
export const openPeriods = (db: Db, feed?: string): Promise<(PeriodRow & { connector: string })[]> =>
  db.query(
    `select periods.*, connector from periods join feeds on id = feed
     where open and ($1::text is null or feed = $1) order by feed, period, report`,
    [feed],
  );

export const addPeriod = (tx: FeedTx, row: Pick<PeriodRow, 'report' | 'period'> & Partial<PeriodRow>) =>
  insertRow<PeriodRow>(tx, 'periods', { ...row, feed: tx.feed });

export const updatePeriod = (tx: FeedTx, key: ReportKey, changes: Partial<PeriodRow>): Promise<void> =>
  updateRow<PeriodRow>(tx, 'periods', keyOf(key), changes);

/** Marks one open period, or all of the feed's, for another look. Set with the change, it outlives a lost signal. */
export async function markStale(tx: FeedTx, key?: ReportKey): Promise<void> {
  await tx.query(
    'update periods set changes = changes + 1 where feed = $1 and open and ($2::text is null or (report, period) = ($2, $3))',
    [tx.feed, key?.report, key?.period],
  );
}

export async function markChecked(tx: FeedTx, { feed, report, period }: ReportKey): Promise<void> {
  const sql = 'update periods set checked = changes where (feed, report, period) = ($1, $2, $3)';
  await tx.query(sql, [feed, report, period]);
}

export async function markSignalled(db: Db, { feed, report, period, changes }: PeriodRow): Promise<void> {
  // Skipped while a check holds the row, since that is about to see the change anyway.
  await db.query(
    `update periods set signalled = greatest(signalled, $4) where ctid in (
       select ctid from periods where (feed, report, period) = ($1, $2, $3) for no key update skip locked)`,
    [feed, report, period, changes],
  );
}
