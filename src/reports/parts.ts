import type { Report } from '../connectors/kit';
import { layoutOn, type Feed } from '../feeds/feed';
import type { Balance } from '../payroll/difference';
import type { PayLine } from '../payroll/pay-line';
import { periodEnd, type Period } from '../payroll/periods';
import { inSsnOrder, memberBatches } from '../tuning/by-member';

export interface Part {
  /** Each member's lines. */
  members: PayLine[][];
  balances: Balance[];
  isLast: boolean;
}

/** Unless a report says otherwise, its members may depend on each other. XML puts each kind of element together. */
export function membersInAPart(feed: Feed, report: Report, period: Period): number {
  const isFlat = Object.keys(report.layouts).every((id) => layoutOn(feed, id, periodEnd(period)).format !== 'xml');
  return (isFlat ? report.membersAtOnce : undefined) ?? Infinity;
}

/** Cuts what was paid and what was told into runs of members, in SSN order. There is always at least one. */
export function* partsOf(lines: readonly PayLine[], balances: readonly Balance[], size: number): Generator<Part> {
  const told = inSsnOrder(balances);
  let at = 0;
  for (const { members, nextSsn } of memberBatches(lines, size)) {
    const start = at;
    while (at < told.length && (nextSsn === undefined || (told[at]?.ssn ?? '') < nextSsn)) at++;
    yield { members, balances: told.slice(start, at), isLast: nextSsn === undefined };
  }
}
