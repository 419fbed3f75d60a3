import type { Feed } from '../feeds/feed';
import { unique } from '../payroll/lists';
import type { FeedRule } from './rules';

const OF_THE_HUB: FeedRule[] = [
  'FEED-001',
  'FEED-002',
  'FEED-004',
  'FEED-006',
  'FEED-008',
  'FEED-010',
  'FEED-011',
  'FEED-012',
  'FEED-013',
];

/** The rules whose errors a waiver lifts. Any other error keeps a row from being read, worked out or written. */
export function waivableRules({ reports }: Pick<Feed, 'reports'>): string[] {
  const own = reports.flatMap(({ rules }) =>
    rules.flatMap((rule) => ('check' in rule || 'across' in rule ? [rule.id] : [])),
  );
  return unique([...OF_THE_HUB, ...own]);
}
