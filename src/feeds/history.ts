import type { Report } from '../connectors/kit';
import { paidMinusTold } from '../payroll/difference';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { followCorrectedSsns } from '../payroll/identity';
import type { PayLine } from '../payroll/pay-line';
import { linesOf, type PayRun } from '../payroll/pay-runs';
import { periodOf, type Period } from '../payroll/periods';
import type { AgencyFacts } from './context';
import type { Feed } from './feed';
import { paidWorker } from './paid';
import { partsOf } from './parts';
import { linesThrough, periodFinder } from './report-periods';
import { trace, type TracedPosting } from './trace';

const MEMBERS_AT_ONCE = 500;

/** The periods in which some pay runs, or some of their lines, give a report something. Oldest first. */
export function periodsIn(feed: Feed, report: Report, runs: readonly PayRun[], among?: (line: PayLine) => boolean) {
  const lines = linesOf(runs);
  const find = periodFinder(feed, report, lines);
  const periods = new Set<Period>();
  lines.forEach((line) => {
    if ((line.memberOnly && !report.enrolls) || among?.(line) === false) return;
    periods.add(line.memberOnly ? periodOf(line.pay_date, report.every) : find(line));
  });
  return [...periods].sort();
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
  const { lines, periodOf: find } = linesThrough(feed, report, followCorrectedSsns(linesOf(runs)).lines, through);
  const workOutPaid = paidWorker(feed, report, { through, periodOf: find, agencyFacts });
  const [postings, findings, said] = [[] as TracedPosting[], [] as Finding[], new Set<string>()];
  for (const { members } of partsOf(lines, [], MEMBERS_AT_ONCE)) {
    const { entries, raised } = workOutPaid(members);
    for (const posting of paidMinusTold(entries, [], { style: report.corrections, filed: new Set() })) {
      postings.push(trace(posting));
    }
    for (const { once, finding } of raised) {
      if (isError(finding) && !(once && said.has(finding.message))) findings.push(finding);
      if (isError(finding)) said.add(finding.message);
    }
  }
  return { postings, findings: tidyFindings(findings) };
}
