import type { Report } from '../connectors/kit';
import { balanceId, toldBalances, type Posting } from '../payroll/difference';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { remember } from '../payroll/lists';
import type { Period } from '../payroll/periods';
import type { Paid } from './entries';
import { saidOnce } from './final-findings';
import type { Books } from './input';
import { computePostings } from './postings';
import { periodsIn } from './report-periods';
import { isCumulative } from './scope';
import { NOTHING_TOLD, type ToldByReport } from './told';
import { trace, type TracedPosting } from './trace';

export interface History {
  /** What each period's report held. A record that was deferred is in the one that it went with, if any. */
  filings: Map<Period, TracedPosting[]>;
  /** The periods that had a record, deferred or not. */
  filed: Set<Period>;
  /** Errors, for the rows up to a period that cannot be worked out. */
  errorsThrough(period?: Period): Finding[];
}

/** The pipeline of any report, less the rules and the writing, since the files have gone. */
function fileInTurn(
  books: Books,
  report: Report,
  periods: readonly Period[],
  before: readonly Posting[] = [],
): History {
  const [filings, filed, errors] = [new Map<Period, TracedPosting[]>(), new Set<Period>(), [] as Paid['raised']];
  const period = periods.at(-1);
  const toldBy = (id: string) => (id === report.id ? { ...NOTHING_TOLD, postings: before } : books.toldBy(id));
  const parts =
    period === undefined ? [] : computePostings({ ...books, toldBy, report, period }, periods.slice(0, -1)).parts;
  for (const { scope, paid, postings, deferred } of parts) {
    const filing = remember(filings, scope.period, () => []);
    for (const posting of postings) filing.push(trace(posting));
    if (postings.length + deferred.length > 0) filed.add(scope.period);
    if (scope.period === period) for (const raised of paid.raised) if (isError(raised.finding)) errors.push(raised);
  }
  const errorsThrough = (last = period ?? '') =>
    tidyFindings(saidOnce(errors.filter((raised) => raised.period <= last)).map(({ finding }) => finding));
  return { filings, filed, errorsThrough };
}

/** What a report told the agency, if it was filed for these periods in turn and each was accepted. */
export function replayHistory(books: Books, report: Report, periods: readonly Period[]): History {
  const period = periods.at(-1);
  if (period === undefined || !isCumulative(report) || !report.skips) return fileInTurn(books, report, periods);
  // A cumulative report defers by what the agency already holds. That is taken to have caught up by the period before.
  const before = [...fileInTurn(books, report, periods.slice(0, -1)).filings.values()].flat();
  const history = fileInTurn(books, report, [period], before);
  const all = before.concat(history.filings.get(period) ?? []);
  const latest = new Map(all.map((posting) => [balanceId(posting, report.corrections), posting]));
  const standing = toldBalances(all, report.corrections).flatMap((balance): TracedPosting[] => {
    const posting = latest.get(balanceId(balance, report.corrections));
    return posting ? [{ ...posting, kind: 'regular', amounts: balance.amounts }] : [];
  });
  return { ...history, filings: new Map([[period, standing]]), filed: new Set([period]) };
}

/** Extracts do not show in which period a cumulative report's records went, so they use up no period's sequence. */
const SOME_TIME: Period = '';

/** Counts all of some pay runs as reported, by each of the feed's reports in turn. Gives each one's errors. */
export function tellHistory(books: Omit<Books, 'toldBy'>, told: ToldByReport): Map<Report, Finding[]> {
  const { feed, runs } = books;
  const errors = new Map<Report, Finding[]>();
  for (const report of feed.reports) {
    const history = replayHistory({ ...books, toldBy: told.of }, report, periodsIn(feed, report, runs));
    for (const period of [...history.filed].sort())
      told.add(report.id, isCumulative(report) ? SOME_TIME : period, history.filings.get(period) ?? []);
    errors.set(report, history.errorsThrough());
  }
  return errors;
}
