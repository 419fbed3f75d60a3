import type { Report } from '../connectors/kit';
import { paidMinusTold } from '../payroll/difference';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { followCorrectedSsns } from '../payroll/identity';
import { unique } from '../payroll/lists';
import type { PayLine } from '../payroll/pay-line';
import type { PayRun } from '../payroll/pay-runs';
import { periodOf, type Period } from '../payroll/periods';
import type { AgencyFacts } from './context';
import type { Feed } from './feed';
import { workOutPaid } from './paid';
import { trace, type TracedPosting } from './prepare';
import { periodFinder } from './report-periods';

/** The periods in which some pay runs, or some of their lines, give a report something. Oldest first. */
export function periodsIn(feed: Feed, report: Report, runs: readonly PayRun[], among?: (line: PayLine) => boolean) {
  const lines = runs.flatMap((run) => run.lines).filter((line) => !line.memberOnly || report.enrolls);
  const find = periodFinder(feed, report, lines);
  const periodOfLine = (line: PayLine): Period =>
    line.memberOnly ? periodOf(line.pay_date, report.every) : find(line);
  return unique((among ? lines.filter(among) : lines).map(periodOfLine)).sort();
}

/** What the agency holds if these pay runs were reported and accepted. Errors are rows that cannot be worked out. */
export function asReported(
  feed: Feed,
  report: Report,
  runs: readonly PayRun[],
  agencyFacts: AgencyFacts,
  through = periodsIn(feed, report, runs).at(-1),
): { postings: TracedPosting[]; findings: Finding[] } {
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
