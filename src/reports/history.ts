import type { Report } from '../connectors/kit';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { remember } from '../payroll/lists';
import type { Period } from '../payroll/periods';
import type { Raised } from './context';
import { saidOnce } from './final-findings';
import type { Books } from './input';
import { computePostings } from './postings';
import { periodsIn } from './report-periods';
import { isCumulative } from './scope';
import { NOTHING_TOLD, type ToldByReport } from './told';
import { trace, type TracedPosting } from './trace';

export interface History {
  /** What each period's report held, oldest first. A record that was deferred is in the one that it went with. */
  filings: Map<Period, TracedPosting[]>;
  /** Errors, for rows that cannot be worked out. */
  findings: Finding[];
}

/**
 * What a report told the agency, if it was filed for these periods in turn and each was accepted. It is the pipeline of
 * any report, less the rules and the writing, since the files have gone.
 */
export function replayHistory(books: Books, report: Report, periods: readonly Period[]): History {
  const [filings, errors] = [new Map<Period, TracedPosting[]>(), [] as Raised[]];
  const period = periods.at(-1);
  if (period === undefined) return { filings, findings: [] };
  const toldBy = (id: string) => (id === report.id ? NOTHING_TOLD : books.toldBy(id));
  for (const { scope, paid, postings } of computePostings({ ...books, toldBy, report, period }, periods.slice(0, -1))
    .parts) {
    const filing = remember(filings, scope.period, () => []);
    for (const posting of postings) filing.push(trace(posting));
    if (scope.period === period) for (const raised of paid.raised) if (isError(raised.finding)) errors.push(raised);
  }
  return { filings, findings: tidyFindings(saidOnce(errors).map(({ finding }) => finding)) };
}

/** Extracts do not show in which period a cumulative report's records went, so they use up no period's sequence. */
const SOME_TIME: Period = '';

/** Counts all of some pay runs as reported, by each of the feed's reports in turn. Gives each one's errors. */
export function tellHistory(books: Omit<Books, 'toldBy'>, told: ToldByReport): Map<Report, Finding[]> {
  const { feed, runs } = books;
  const errors = new Map<Report, Finding[]>();
  for (const report of feed.reports) {
    const { filings, findings } = replayHistory({ ...books, toldBy: told.of }, report, periodsIn(feed, report, runs));
    for (const [period, postings] of filings)
      if (postings.length > 0) told.add(report.id, isCumulative(report) ? SOME_TIME : period, postings);
    errors.set(report, findings);
  }
  return errors;
}
