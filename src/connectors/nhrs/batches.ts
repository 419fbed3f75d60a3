import {
  firstDayOf,
  fiscalYearOf,
  groupBy,
  last,
  oncePer,
  sortBy,
  type Balance,
  type FileContext,
  type ReportPosting,
  type RuleContext,
} from '../kit';
import { samePayPeriod } from './checks';
import { hasMoney, type Monthly, type MonthlyFacts } from './monthly-entries';

export type Posting = ReportPosting<Monthly>;
export type Told = Balance<MonthlyFacts, Monthly['amount']>;

/** One PayPeriod element. */
export interface PayRecord {
  posting: Posting;
  /** False for a Pay Period Adjustment. */
  normal: boolean;
}

/** One Member element. */
export interface BatchMember {
  ssn: string;
  /** The latest word on the employment that the records belong to. */
  facts: MonthlyFacts;
  records: PayRecord[];
  /** The hire's first pay, where this batch holds it. */
  hired?: Posting;
  /** What NHRS has of the member already, oldest first. */
  told: readonly Told[];
}

export interface Batch {
  scheduled: boolean;
  fiscalYear: number;
  members: BatchMember[];
}

const JULY = 7;

const inOrder = ({ period, facts }: Told): string =>
  `${period} ${facts.payDate} ${facts.begin} ${Number(facts.record !== 'normal')}`;

/** A pay period has one Normal record for good, so whatever NHRS has heard of before is an adjustment. */
function recordsOf(postings: readonly Posting[], told: readonly Told[]): PayRecord[] {
  const heard = told.filter(({ facts }) => facts.record !== 'termination');
  return sortBy(postings, inOrder).map((posting) => ({
    posting,
    normal: posting.facts.record === 'normal' && !heard.some(({ facts }) => samePayPeriod(facts, posting.facts)),
  }));
}

function memberOf(records: PayRecord[], told: readonly Told[], context: FileContext<Monthly>): BatchMember {
  const { ssn, facts: own } = last(records).posting;
  const facts = context.historyOf(ssn).findLast((entry) => entry.facts.hireDate === own.hireDate)?.facts ?? own;
  const known = told.some((balance) => balance.facts.hireDate === facts.hireDate);
  const hired = known ? undefined : records.find(({ posting }) => posting.paid?.facts.hire)?.posting;
  return { ssn, facts, records, hired, told };
}

/**
 * The batches to upload, in order. A scheduled batch takes Normal records only for its own month, so those that an
 * earlier month left out go first, in an unscheduled batch for their fiscal year.
 */
export function batchesOf(postings: readonly Posting[], context: FileContext<Monthly>): Batch[] {
  const told = groupBy(sortBy((context.toldBy('monthly') ?? []) as readonly Told[], inOrder), ({ ssn }) => ssn);
  const paying = postings.filter(hasMoney);
  const open = !context.supplement && paying.some(({ period }) => period === context.period);

  const placed = [...groupBy(paying, ({ ssn }) => ssn)].flatMap(([ssn, own]) => {
    const records = recordsOf(own, told.get(ssn) ?? []);
    const leftOut = records.filter(({ normal, posting }) => normal && posting.period !== context.period);
    return records.map((record) => {
      // An adjustment stays with its Normal record.
      const anchor = leftOut.find(({ posting }) => samePayPeriod(posting.facts, record.posting.facts));
      const { period } = (anchor ?? record).posting;
      const scheduled = open && !anchor;
      return { ...record, scheduled, fiscalYear: fiscalYearOf(firstDayOf(scheduled ? context.period : period), JULY) };
    });
  });
  const batches = groupBy(placed, ({ scheduled, fiscalYear }) => `${Number(scheduled)} ${fiscalYear}`);
  return sortBy(batches, ([order]) => order).map(([, records]) => ({
    scheduled: last(records).scheduled,
    fiscalYear: last(records).fiscalYear,
    members: [...groupBy(records, ({ posting }) => posting.ssn)].map(([ssn, own]) =>
      memberOf(own, told.get(ssn) ?? [], context),
    ),
  }));
}

/** The batches that a review is about. */
export const batchesIn = oncePer((review: RuleContext<Monthly>) => batchesOf(review.postings, review));
