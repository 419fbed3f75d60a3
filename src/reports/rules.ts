import type { ProblemKind } from '../layouts/records';
import type { Finding, Severity } from '../payroll/finding';

/** The rules that the hub applies for every agency, beside those on reading an extract. */
export const FEED_RULES = {
  'FEED-001': ['error', 'A resent pay run lacks over a tenth of its people or pay, so a person must approve it.'],
  'FEED-002': ['error', 'A pay date of the pay calendar has no pay run.'],
  'FEED-003': ['warning', 'An SSN changed under one employee id, and earlier pay follows it.'],
  'FEED-004': ['error', 'One employee id has two SSNs on one pay date.'],
  'FEED-005': ['warning', 'The extracts hold pay for another period, which this report leaves out.'],
  'FEED-006': ['error', 'A report that the agency needs first has not been accepted.'],
  'FEED-007': ['warning', 'An extract could not be read, so the period may lack its pay.'],
  'FEED-008': ['error', "A member's pay period comes again, with much the same pay, under another pay date or run."],
  'FEED-009': ['error', 'A file that the feed had before would undo later pay, so a person must approve it.'],
  'FEED-010': ['error', 'Two people are under one SSN.'],
  'FEED-011': ['error', 'An SSN is a dummy: one digit nine times, the digits in order, or one that begins with 000.'],
  'FEED-012': ['error', 'A birth date is not before the hire date.'],
  'FEED-013': ['error', 'A contribution was withheld, and no report carries it.'],
  'FEED-014': ['error', "The engine's own count of the rows does not agree with the connector's records."],
  'FEED-015': ['warning', 'A period has pay, and none of it goes yet.'],
  'FEED-016': [
    'warning',
    'A filed period can no longer be worked out, though its pay is unchanged. It stays as filed.',
  ],
  'FEED-017': ['warning', 'A contribution is for a report that this feed does not file.'],
  'FEED-018': ['warning', 'A row still counts, though most of its pay run gave way to another.'],
  'FEED-019': ['error', 'A changed setting moves pay here from a filed period, which has not been corrected.'],
  'LAYOUT-001': ['error', 'A value that the layout requires is missing.'],
  'LAYOUT-002': ['error', 'A value is too long for its field. Nothing is cut to fit.'],
  'LAYOUT-003': ['error', 'A value holds a character that the file cannot carry.'],
  'LAYOUT-004': ['error', "A value does not fit its field's type, sign, decimals or codes."],
  'LAYOUT-005': ['error', 'A record is out of place, of the wrong length, or not in the layout.'],
  'LAYOUT-006': ['error', 'A count in a header or trailer is wrong.'],
  'LAYOUT-007': ['error', 'A total in a header or trailer is wrong.'],
  'LAYOUT-008': ['warning', 'Accents were dropped, since the file takes only ASCII.'],
  'LAYOUT-009': ['warning', 'The layout is a draft. It is an error for any destination but the sandbox.'],
  'LAYOUT-010': ['error', "The file does not fit the agency's XML schema."],
  'LAYOUT-011': ['error', 'A layout has gaps, overlaps, wrong lengths or unbound fields.'],
} as const satisfies Record<string, readonly [Severity, string]>;

export type FeedRule = keyof typeof FEED_RULES;

export const LAYOUT_RULE: Record<ProblemKind | 'draft' | 'schema', FeedRule> = {
  missing: 'LAYOUT-001',
  'too-long': 'LAYOUT-002',
  character: 'LAYOUT-003',
  format: 'LAYOUT-004',
  structure: 'LAYOUT-005',
  count: 'LAYOUT-006',
  total: 'LAYOUT-007',
  respelled: 'LAYOUT-008',
  draft: 'LAYOUT-009',
  schema: 'LAYOUT-010',
};

export const feedFinding = (rule: FeedRule, finding: Omit<Finding, 'rule' | 'severity'>): Finding => ({
  rule,
  severity: FEED_RULES[rule][0],
  ...finding,
});

/** One of the engine's own checks has failed. */
export const connectorFault = (message: string, place: Pick<Finding, 'file' | 'row' | 'column'> = {}): Finding =>
  feedFinding('FEED-014', {
    ...place,
    message,
    fix: 'Check the extract. If it is right, the connector is at fault: give its maintainer this finding.',
  });
