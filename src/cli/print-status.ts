import type { Status } from '../operations/status';
import { plural } from '../payroll/lists';
import { groupThousands } from '../payroll/money';
import { print, table } from './output';

export const amount = (text: string | null | undefined): string => (text ? groupThousands(text) : '');

export const moment = (at: Date): string => `${at.toISOString().slice(0, 19).replace('T', ' ')}Z`;

export function printReports(reports: Status['reports']): void {
  const rows = reports.map(({ feed, report, period, state, submission, due, overdue, toPay, next }) => [
    ...[feed, report, period, state, submission, overdue ? `${due ?? ''} overdue` : due],
    ...[amount(toPay), next],
  ]);
  print(table(['Feed', 'Report', 'Period', 'State', 'Submission', 'Due', 'To pay', 'Next'], rows));
}

export function printStatus({ reports, total, alerts, events, troubles }: Status): void {
  if (reports.length === 0)
    print('No report is open or filed. Register a feed with "pensionfeed apply", then "run" it.');
  else printReports(reports);
  if (total > reports.length) print(`... and ${total - reports.length} more. Name a feed, or raise --limit.`);
  if (alerts.length > 0) {
    const rows = alerts.map(({ id, feed, kind, message }) => [id, feed, kind, message]);
    print(`\n${table(['Alert', 'Feed', 'Kind', 'What happened'], rows)}`);
  }
  const notes = troubles.map(({ task, message, since }) => `${task} has failed since ${moment(since)}. ${message}`);
  if (events.waiting > 0) {
    const why = events.broker ? '' : ', since no broker is named in KAFKA_BROKERS';
    notes.push(`${plural(events.waiting, 'event is', 'events are')} waiting in the outbox${why}.`);
  }
  if (events.setAside > 0) {
    notes.push(
      `${plural(events.setAside, 'inbound message is', 'inbound messages are')} set aside: see "pensionfeed events set-aside".`,
    );
  }
  if (notes.length > 0) print(`\n${notes.join('\n')}`);
}
