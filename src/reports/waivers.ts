import type { Feed } from '../feeds/feed';
import { unique } from '../payroll/lists';
import type { Period } from '../payroll/periods';
import type { Who } from './context';
import type { AnyWaiver, Books } from './input';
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

const narrowness = ({ member, employeeId, period }: AnyWaiver): number =>
  2 * Number((member ?? employeeId) !== undefined) + Number(period !== undefined);

type Occasion = Pick<Books, 'feed' | 'today' | 'waivers' | 'memberKey'> & { period: Period };

/** Makes the function that gives the narrowest waiver of a rule that stands for a period's report, and for someone. */
export function waiverFinder({ feed, period, today, waivers = [], memberKey }: Occasion) {
  const standing = [...(feed.waive as AnyWaiver[]), ...waivers]
    .filter((waiver) => today <= waiver.until && period.startsWith(waiver.period ?? ''))
    .sort((a, b) => narrowness(b) - narrowness(a));
  return (rule: string, who?: Who): AnyWaiver | undefined =>
    standing.find(
      (waiver) =>
        waiver.rule === rule &&
        (waiver.employeeId === undefined || waiver.employeeId === who?.employee_id) &&
        (waiver.member === undefined || (who?.ssn !== undefined && waiver.member === memberKey?.(who.ssn))),
    );
}
