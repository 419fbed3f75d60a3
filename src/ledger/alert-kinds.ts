export const DEADLINE_ALERTS = ['extract-missing', 'due-soon', 'overdue', 'no-verdict'] as const;

export const ALERT_KINDS = [
  ...DEADLINE_ALERTS,
  'pull-failed',
  'extract-unreadable',
  'source-went-back',
  'report-failed',
  'delivery-failed',
  'poll-failed',
  'response-unusable',
  'enter-by-hand',
  'resend-in-doubt',
  'filed-differs',
  'feed-doubled',
  'ledger-damaged',
] as const;

export type AlertKind = (typeof ALERT_KINDS)[number];
