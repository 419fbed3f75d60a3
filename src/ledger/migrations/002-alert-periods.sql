-- An alert about a report's period names it in columns, so that nothing has to be read out of its subject.
alter table alerts add column report text, add column period text;

update alerts set report = periods.report, period = periods.period
from periods
where periods.feed = alerts.feed and alerts.subject = periods.report || ' ' || periods.period
  and kind in ('extract-missing', 'due-soon', 'overdue', 'no-verdict', 'report-failed', 'delivery-failed', 'poll-failed');
