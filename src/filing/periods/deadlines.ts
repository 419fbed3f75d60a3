import type { Report } from '../../connectors/kit';
import type { Feed } from '../../feeds/feed';
import { DEADLINE_ALERTS } from '../../ledger/alert-kinds';
import { clearAlerts, raiseAlert } from '../../ledger/alerts';
import type { FeedTx } from '../../ledger/ledger';
import { getPeriod, type PeriodRow, type ReportKey } from '../../ledger/periods';
import { hasArrived } from '../../ledger/states';
import { submissionsOf, type Submission } from '../../ledger/submissions';
import { addBusinessDays } from '../../payroll/business-days';
import { addDays } from '../../payroll/dates';
import { periodName } from '../../payroll/periods';
import { hasNoPayday, PAYDAY_SLACK } from '../../reports/report-periods';
import { localDate, localInstant } from '../local-time';
import { CLOSING_HOUR, closingDay } from './closing';

interface Deadline {
  kind: (typeof DEADLINE_ALERTS)[number];
  at: Date;
  message: string;
}

/** The alerts that a period will raise if nothing changes, each with its time. */
function deadlinesOf(
  feed: Feed,
  report: Report,
  row: Pick<PeriodRow, 'period' | 'open' | 'hasPay' | 'asked' | 'due' | 'missingPayday'>,
  submissions: readonly Pick<Submission, 'id' | 'state' | 'deliveredAt'>[],
): Deadline[] {
  const { period, due, missingPayday } = row;
  const what = `${report.title} report for ${periodName(period)}`;
  const deadlines: Deadline[] = [];
  const add = (kind: Deadline['kind'], date: string, hour: number, message: string) =>
    deadlines.push({ kind, at: localInstant(feed, date, hour), message });

  for (const { id, state, deliveredAt } of submissions) {
    if (state !== 'delivered' || !deliveredAt) continue;
    const sentOn = localDate(feed, deliveredAt);
    const message = `The ${what} went on ${sentOn} and has no verdict. Ask the agency, then run "pensionfeed resolve ${id}".`;
    add('no-verdict', addDays(addBusinessDays(sentOn, feed.alerts.noVerdictDays), 1), 0, message);
  }
  if (!row.open || submissions.some(({ state }) => hasArrived(state))) return deadlines;

  const ifNone = `If nobody was paid, run "pensionfeed run ${feed.id} --period ${period} --nil".`;
  if (missingPayday !== null) {
    const message = `No extract holds the payday of ${missingPayday}, which the ${what} needs.`;
    add('extract-missing', addDays(missingPayday, PAYDAY_SLACK), CLOSING_HOUR, message);
  } else if (!row.hasPay && !row.asked && !hasNoPayday(feed, report, period)) {
    add(
      'extract-missing',
      closingDay(feed, report, period),
      CLOSING_HOUR,
      `No extract has come for the ${what}. ${ifNone}`,
    );
  }
  if (due !== null) {
    add(
      'due-soon',
      addBusinessDays(due, -feed.alerts.dueSoonDays),
      0,
      `The ${what} is due on ${due} and has not gone.`,
    );
    add('overdue', addDays(due, 1), 0, `The ${what} was due on ${due} and has not gone.`);
  }
  return deadlines;
}

/** Raises the alerts whose time has come and clears the rest. Gives the milliseconds until the next. */
export async function raiseDeadlineAlerts(tx: FeedTx, feed: Feed, key: ReportKey): Promise<number | null> {
  const report = feed.connector.reports.find(({ id }) => id === key.report);
  const all = report ? deadlinesOf(feed, report, await getPeriod(tx, key), await submissionsOf(tx, key)) : [];
  const now = tx.now();
  const passed = all.filter(({ at }) => at <= now);
  const standing = passed.filter(({ kind }) => kind !== 'due-soon' || !passed.some((d) => d.kind === 'overdue'));
  await clearAlerts(
    tx,
    DEADLINE_ALERTS.filter((kind) => !standing.some((deadline) => deadline.kind === kind)),
    key,
  );
  for (const { kind, message } of standing) await raiseAlert(tx, { kind, subject: key, message });
  const waits = all.map(({ at }) => at.getTime() - now.getTime()).filter((wait) => wait > 0);
  return waits.length > 0 ? Math.min(...waits) : null;
}
