import type { Report } from '../connectors/kit';
import { paidMinusTold } from '../payroll/difference';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { followCorrectedSsns } from '../payroll/identity';
import { unique } from '../payroll/lists';
import type { PayRun } from '../payroll/pay-runs';
import { periodOf, type Period } from '../payroll/periods';
import type { AgencyFacts } from './context';
import type { Feed } from './feed';
import { workOutPaid } from './paid';
import { trace, type TracedPosting } from './prepare';
import { periodFinder } from './report-periods';

/** The periods in which some pay runs give a report something, oldest first. */
export function periodsIn(feed: Feed, report: Report, runs: readonly PayRun[]): Period[] {
  const lines = runs.flatMap((run) => run.lines).filter((line) => !line.memberOnly || report.corrections === 'restate');
  const find = periodFinder(feed, report, lines);
  return unique(lines.map((line) => (line.memberOnly ? periodOf(line.pay_date, report.every) : find(line)))).sort();
}

/** What the agency holds if these pay runs were reported and accepted. Errors are rows that cannot be worked out. */
export function asReported(
  feed: Feed,
  report: Report,
  runs: readonly PayRun[],
  agencyFacts: AgencyFacts,
): { postings: TracedPosting[]; findings: Finding[] } {
  const through = periodsIn(feed, report, runs).at(-1);
  if (through === undefined) return { postings: [], findings: [] };
  const { lines } = followCorrectedSsns(runs.flatMap((run) => run.lines));
  const { entries, raised } = workOutPaid(feed, report, lines, through, agencyFacts);
  const postings = paidMinusTold(entries, [], { style: report.corrections, filed: new Set() });
  const errors = raised.filter(({ finding }) => isError(finding));
  const shown = errors.filter(
    ({ once, finding }, at) => !once || errors.findIndex((e) => e.finding.message === finding.message) === at,
  );
  return {
    postings: postings.map((posting) => trace(posting)),
    findings: tidyFindings(shown.map(({ finding }) => finding)),
  };
}
