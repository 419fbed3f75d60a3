import type { IsoDate } from '../payroll/dates';
import type { Db } from './ledger';
import type { ReportKey } from './periods';
import type { SubmissionState } from './states';

/** One report and period, with its latest submission or, once it has ended, the latest that the agency took. Amounts are decimal text. */
export interface BoardRow extends ReportKey {
  connector: string;
  employer: string;
  paused: boolean;
  state: SubmissionState | 'open';
  open: boolean;
  hasPay: boolean;
  submission: number | null;
  due: IsoDate | null;
  closesAt: Date | null;
  overdue: boolean;
  needsPerson: boolean;
  errors: number;
  records: number | null;
  pensionable: string | null;
  contributions: string | null;
  toPay: string | null;
}

export interface BoardFilter {
  /** Only these feeds. */
  feeds?: readonly string[];
  /** Part of a feed's id or its employer's name. */
  search?: string;
  connector?: string;
  /** A state, `overdue` or `needs-person`. */
  state?: string;
  /** Every period that was filed, and not only each report's latest. */
  history?: boolean;
  limit?: number;
  offset?: number;
}

const BOARD = `
  with shown as (
    select periods.feed, report, period, open, has_pay, due, closes_at, findings, connector, employer, paused
    from periods join feeds on id = periods.feed
    where ($1::text[] is null or periods.feed = any($1))
      and strpos(lower(id || ' ' || employer), lower($2)) > 0
      and ($3::text is null or connector = $3)
      and (open or $5 or (periods.feed, report, period) in (
        select feed, report, max(period) from submissions where state in ('accepted', 'partly-accepted')
        group by feed, report))
  ), joined as (
    select shown.feed, shown.report, shown.period, connector, employer, paused, open, has_pay, due, closes_at,
      coalesce(latest.state, 'open') as state, latest.id as submission, latest.records,
      latest.reconciliation -> 'totals' ->> 'pensionable' as pensionable,
      latest.reconciliation -> 'totals' ->> 'contributions' as contributions,
      latest.reconciliation -> 'payment' ->> 'toPay' as to_pay,
      coalesce(latest.findings, shown.findings) as findings,
      exists (select from alerts where alerts.feed = shown.feed and kind = 'overdue' and cleared_at is null
        and subject = shown.report || ' ' || shown.period and not dismissed) as overdue
    from shown left join lateral (
      select * from submissions where (feed, report, period) = (shown.feed, shown.report, shown.period)
        and state <> 'superseded'
      order by shown.open or state in ('accepted', 'partly-accepted') desc, id desc limit 1
    ) latest on true
    where open or latest.id is not null
  ), marked as (
    select *, overdue or (open and state in (
      'held', 'awaiting-approval', 'awaiting-upload', 'delivery-unknown', 'rejected', 'partly-accepted', 'cancelled'
    )) as needs_person from joined
  ), page as (
    select *, count(*) over () as total, row_number() over (
      order by needs_person desc, open desc, case when open then due end, feed, period desc, report) as place
    from marked
    where $4::text is null or state = $4 or ($4 = 'overdue' and overdue) or ($4 = 'needs-person' and needs_person)
    order by place limit $6 offset $7
  )
  select feed, report, period, connector, employer, paused, state, open, has_pay, submission, due, closes_at, overdue,
    needs_person, records, pensionable, contributions, to_pay, total,
    (select count(*) from json_array_elements(findings) finding where finding ->> 'severity' = 'error') as errors
  from page order by place`;

/** What needs a person first, then what is due soonest, then what was last filed. */
export async function board(db: Db, filter: BoardFilter = {}): Promise<{ rows: BoardRow[]; total: number }> {
  const { feeds, search = '', connector, state, history = false, limit, offset = 0 } = filter;
  const rows = await db.query<BoardRow & { total?: number }>(BOARD, [
    feeds,
    search,
    connector,
    state,
    history,
    limit,
    offset,
  ]);
  const total = rows[0]?.total ?? 0;
  for (const row of rows) delete row.total;
  return { rows, total };
}

/** Whether a feed has a check, a delivery or, if asked, a verdict still to come. One that has failed does not count. */
export async function hasStepsLeft(db: Db, feed: string, untilVerdict: boolean): Promise<boolean> {
  const left = await db.query(
    `select period from periods where feed = $1 and open
       and (stale or exists (
         select from submissions where (feed, report, period) = (periods.feed, periods.report, periods.period)
           and (state = 'delivering' or (state = 'delivered' and $2))))
       and not exists (
         select from alerts where feed = $1 and subject = report || ' ' || period and cleared_at is null
           and kind like '%-failed' and seen_at >= (select max(at) from audit where feed = $1 and action = 'run') is not false)
     limit 1`,
    [feed, untilVerdict],
  );
  return left.length > 0;
}
