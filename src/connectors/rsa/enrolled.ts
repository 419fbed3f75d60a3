import { sortBy, toldAbout, type Balance, type FileContext } from '../kit';
import type { Contribution } from './contribution-types';

type Paid = Balance<Contribution['facts']>;

export function belongsTo({ facts, period }: Paid, { facts: enrolled }: Balance): boolean {
  const { begin = '' } = enrolled;
  const inTime = facts.begin === undefined ? begin <= facts.periodEnd || begin <= period : begin === facts.begin;
  return inTime && enrolled.group === facts.group && enrolled.positionStatus === facts.positionStatus;
}

/** The enrollment that RSA holds for some pay: of those that fit, the job's latest to have begun. */
export function enrollmentOf(paid: Paid, context: FileContext<Contribution>): Balance | undefined {
  const fitting = toldAbout(context, 'enrollment', paid.ssn).filter((enrollment) => belongsTo(paid, enrollment));
  const rank = ({ facts: { job, begin = '' } }: Balance): string =>
    [job === paid.facts.job, begin <= paid.facts.periodEnd, begin].join();
  return sortBy(fitting, rank).at(-1);
}
