import type { Report, ReportPosting } from '../../connectors/kit';
import { factsThatDiffer, netOf, type Amounts, type Facts } from '../../payroll/difference';
import { sortBy, unique } from '../../payroll/lists';
import { sum, type Cents } from '../../payroll/money';
import type { Period } from '../../payroll/periods';
import { sha256 } from '../../payroll/sha256';
import { isCumulative } from '../scope';

/** How what would be filed today differs from what was, where no new pay is the cause. */
export interface Difference {
  /** By `unitOf`. */
  unit: string;
  ssn: string;
  employeeId?: string;
  period: Period;
  cause: string;
  /** Today's, less what was filed. */
  amounts: Amounts;
  wages: Cents;
  contributions: Cents;
  /** The names of the facts that differ, or `record` where a whole record would come or go. */
  facts: string[];
  /** The same for the same difference, whenever it is found. */
  gist: string;
  /** The earlier definition of the feed that it was filed under, where that is the cause. */
  under?: number;
  /** A hash of which rows it was worked out from. */
  rows: string;
  /** New pay for it cannot be told from the difference, and waits with it. */
  holdsNewPay?: true;
  /** The pay now counts in another period, so keeping what was filed would report it twice or never. */
  moves?: true;
}

/** A later release may give the same facts and amounts in another order, or add an amount that is zero. */
const inOrder = (values: Facts | Amounts) =>
  sortBy(Object.entries(values), ([name]) => name).filter(([, value]) => value !== undefined && value !== 0);

export const gistOf = (report: Report, postings: readonly ReportPosting[]): string =>
  sha256(
    JSON.stringify(
      postings.map(({ key, kind, amounts, facts }) =>
        isCumulative(report) ? [key, kind, inOrder(amounts), inOrder(facts)] : [key, kind, inOrder(amounts)],
      ),
    ),
  );

const changedFacts = ({ corrections: style, compare }: Report, { paid, told }: ReportPosting): string[] =>
  paid && told ? factsThatDiffer(paid, told, { style, compare }) : ['record'];

export function measure(report: Report, postings: readonly ReportPosting[]) {
  const amounts = Object.fromEntries(Object.entries(netOf(postings)).filter(([, amount]) => amount !== 0));
  const total = (names: readonly string[] = []): Cents => sum(names, (name) => amounts[name]);
  return {
    amounts,
    wages: total(report.money?.wages),
    contributions: total(report.money?.contributions),
    facts: unique(postings.flatMap((posting) => changedFacts(report, posting))),
    gist: gistOf(report, postings),
  };
}
