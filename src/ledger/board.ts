import { expressionBuilder, sql, type SqlBool } from 'kysely';
import type { IsoDate } from '../payroll/dates';
import type { Db } from './ledger';
import type { ReportKey } from './periods';
import { NEEDS_A_PERSON, TAKEN, type SubmissionState } from './states';
import type { Tables } from './tables';
import { anyOf } from './typed-queries';

/** One report and period, with its latest submission or, once it has ended, the latest that the agency took. Amounts are decimal text. */
export interface BoardRow extends ReportKey {
  connector: string;
  employer: string;
  paused: boolean;
  state: SubmissionState | 'open' | 'nothing-to-send';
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

const OF_THE_PERIOD = [
  'feed',
  'report',
  'period',
  'connector',
  'employer',
  'paused',
  'open',
  'hasPay',
  'due',
  'closesAt',
] as const;

/** The periods that the filter lets through: those that are open, each report's latest that was filed, and a later nil one. */
function periodsShown({ tables }: Db, { feeds, search = '', connector, history }: BoardFilter) {
  let periods = tables
    .selectFrom('periods')
    .innerJoin('feeds', 'id', 'feed')
    .select([...OF_THE_PERIOD, 'findings', 'nil'])
    .where(sql<SqlBool>`strpos(lower(id || ' ' || employer), lower(${search})) > 0`)
    .where((where) => where.and({ connector }));
  if (feeds) periods = periods.where('feed', '=', anyOf(feeds));
  if (history) return periods;
  const lastFiled = tables
    .selectFrom('submissions')
    .select(({ fn }) => ['feed', 'report', fn.max('period').as('period')])
    .where('state', '=', anyOf(TAKEN))
    .groupBy(['feed', 'report']);
  const isOvertaken = sql<SqlBool>`exists (
    select from periods later where (later.feed, later.report) = (periods.feed, periods.report)
      and later.period > periods.period and not later.open and (later.nil or later.has_pay))`;
  return periods.where((where) =>
    where.or([
      where('open', '=', true),
      where(where.refTuple('feed', 'report', 'period'), 'in', lastFiled.$asTuple('feed', 'report', 'period')),
      where('nil', '=', true).and(where.not(isOvertaken)),
    ]),
  );
}

/** For subqueries that refer to the period of the query around them. */
const period = expressionBuilder<Tables, 'periods'>();

const standingAlertsOfPeriod = () =>
  period
    .selectFrom('alerts')
    .select('alerts.id')
    .whereRef('alerts.feed', '=', 'periods.feed')
    .whereRef('alerts.report', '=', 'periods.report')
    .whereRef('alerts.period', '=', 'periods.period')
    .where('clearedAt', 'is', null);

const submissionsOfPeriod = () =>
  period
    .selectFrom('submissions')
    .whereRef('submissions.feed', '=', 'periods.feed')
    .whereRef('submissions.report', '=', 'periods.report')
    .whereRef('submissions.period', '=', 'periods.period');

const reconciled = (part: string, name: string) =>
  sql<string | null>`latest.reconciliation -> ${sql.lit(part)} ->> ${sql.lit(name)}`;

function withLatestSubmission(db: Db, filter: BoardFilter) {
  const latest = submissionsOfPeriod()
    .select(['submissions.id', 'state', 'records', 'reconciliation', 'submissions.findings'])
    .where('state', '<>', 'superseded')
    .orderBy((where) => where('periods.open', '=', true).or('state', '=', anyOf(TAKEN)), 'desc')
    .orderBy('submissions.id', 'desc')
    .limit(1);
  const overdue = standingAlertsOfPeriod().where('kind', '=', 'overdue').where('dismissed', '=', false);
  return db.tables
    .selectFrom(periodsShown(db, filter).as('periods'))
    .leftJoinLateral(latest.as('latest'), (join) => join.onTrue())
    .select(OF_THE_PERIOD)
    .select((column) => [
      sql<BoardRow['state']>`coalesce(latest.state, case when open then 'open' else 'nothing-to-send' end)`.as('state'),
      'latest.id as submission',
      'latest.records',
      reconciled('totals', 'pensionable').as('pensionable'),
      reconciled('totals', 'contributions').as('contributions'),
      reconciled('payment', 'toPay').as('toPay'),
      column.fn.coalesce('latest.findings', 'periods.findings').as('findings'),
      column.exists(overdue).$castTo<boolean>().as('overdue'),
    ])
    .where((where) => where('open', '=', true).or('latest.id', 'is not', null).or('nil', '=', true));
}

/** What needs a person first, then what is due soonest, then what was last filed. */
export async function board(db: Db, filter: BoardFilter = {}): Promise<{ rows: BoardRow[]; total: number }> {
  const { state, limit = null, offset = 0 } = filter;
  let marked = db.tables.selectFrom(
    db.tables
      .selectFrom(withLatestSubmission(db, filter).as('joined'))
      .selectAll()
      .select((is) =>
        is('overdue', '=', true)
          .or(is('open', '=', true).and('state', '=', anyOf(NEEDS_A_PERSON)))
          .$castTo<boolean>()
          .as('needsPerson'),
      )
      .as('marked'),
  );
  if (state === 'overdue') marked = marked.where('overdue', '=', true);
  else if (state === 'needs-person') marked = marked.where('needsPerson', '=', true);
  else if (state !== undefined) marked = marked.where('state', '=', state as BoardRow['state']);

  const order = sql`needs_person desc, open desc, case when open then due end, feed, period desc, report`;
  const page = marked.selectAll().select(({ fn }) => fn.countAll<number>().over().as('total'));
  // Errors are counted only on the page's own rows.
  const found = await db.tables
    .selectFrom(page.orderBy(order).limit(limit).offset(offset).as('page'))
    .select(OF_THE_PERIOD)
    .select([
      'state',
      'submission',
      'overdue',
      'needsPerson',
      'records',
      'pensionable',
      'contributions',
      'toPay',
      'total',
    ])
    .select(
      sql<number>`(select count(*) from json_array_elements(findings) finding where finding ->> 'severity' = 'error')`.as(
        'errors',
      ),
    )
    .orderBy(order)
    .execute();
  const total = found[0]?.total ?? 0;
  const rows: (BoardRow & { total?: number })[] = found;
  for (const row of rows) delete row.total;
  return { rows, total };
}

const STEP_FAILURES = ['report-failed', 'delivery-failed', 'poll-failed'] as const;

/** Whether a feed has a check, a delivery or, if asked, a verdict still to come. One that has failed does not count. */
export async function hasStepsLeft({ tables }: Db, feed: string, untilVerdict: boolean): Promise<boolean> {
  const states: SubmissionState[] = untilVerdict ? ['delivering', 'delivered'] : ['delivering'];
  const onItsWay = submissionsOfPeriod().select('submissions.id').where('state', '=', anyOf(states));
  const lastRun = tables
    .selectFrom('audit')
    .select(({ fn }) => fn.max('at').as('at'))
    .where((where) => where.and({ feed, action: 'run' }));
  const failed = standingAlertsOfPeriod()
    .where('kind', '=', anyOf(STEP_FAILURES))
    .where((where) => where(where('seenAt', '>=', lastRun), 'is not', false));
  const left = await tables
    .selectFrom('periods')
    .select('period')
    .where((where) => where.and({ feed, open: true }))
    .where((where) => where('stale', '=', true).or(where.exists(onItsWay)))
    .where((where) => where.not(where.exists(failed)))
    .limit(1)
    .execute();
  return left.length > 0;
}
