import type { ReportPosting } from '../connectors/kit';
import { memberIdName } from '../connectors/member-id';
import type { Identities } from '../payroll/identity';
import { plural, remember } from '../payroll/lists';
import { locate, sourcesOf, type PayLine, type Source } from '../payroll/pay-line';
import { runKey, runKeyOf, shrinkage } from '../payroll/pay-runs';
import type { Period } from '../payroll/periods';
import type { Raised } from './context';
import type { PrepareInput } from './input';
import type { OwedPart } from './postings';
import { earningsOf } from './read-pay';
import { missingPaydays, paydaysOf } from './report-periods';
import { feedFinding } from './rules';

/** What a report acts on, over all its parts. */
export class Outline {
  /** The lines that it takes, by period and then by part. */
  readonly lines = new Map<Period, PayLine[][]>();
  readonly sources = new Map<Period, Set<Source>>();
  /** The postings that are not regular. */
  readonly corrections: ReportPosting[] = [];
  /** The SSN of each posting. */
  readonly posted: string[] = [];

  add({ paid, postings }: OwedPart): void {
    for (const [period, lines] of paid.lines) {
      remember(this.lines, period, () => []).push(lines);
      for (const source of sourcesOf(lines)) remember(this.sources, period, () => new Set()).add(source);
    }
    for (const posting of postings) {
      this.posted.push(posting.ssn);
      if (posting.kind !== 'regular') this.corrections.push(posting);
    }
  }
}

/** What is doubtful about the pay runs and extracts behind a report, whatever the agency. */
export function runFindings(input: PrepareInput, identities: Identities, outline: Outline) {
  const { feed, report, period, runs, stage, today } = input;
  const { corrections } = outline;
  const touched = new Set([period, ...corrections.map((posting) => posting.period)]);
  const shrank = outline.posted.length > 0 && runs.some(({ shrunkFrom }) => shrunkFrom);
  const parts = [...touched].flatMap((each) => outline.lines.get(each) ?? []);
  const sources = new Set([...touched].flatMap((each) => [...(outline.sources.get(each) ?? [])]));
  const runKeys = new Set(shrank ? parts.flatMap((lines) => lines.map(runKeyOf)) : []);
  const partial = runs.filter(({ shrunkFrom, payDate, name }) => shrunkFrom && runKeys.has(runKey(payDate, name)));
  const findings = partial.map(({ shrunkFrom = { people: [], gross: 0 }, payDate, lines: now }) => {
    const { people } = shrinkage(shrunkFrom, now, earningsOf(feed));
    const lost =
      people > 0
        ? `lacks ${plural(people, 'person', 'people')} of ${shrunkFrom.people.length}`
        : 'pays over a tenth less';
    return feedFinding('FEED-001', {
      file: now[0]?.source.file,
      message: `Sent again, the pay run of ${payDate} ${lost}. It may be a partial file.`,
      fix: 'Send the whole run, or set "resend: amends" if extracts list only who changed. If it is right, approve it.',
    });
  });

  const filesPay = outline.posted.length > corrections.length;
  for (const date of filesPay ? missingPaydays(feed, report, period, paydaysOf(runs)) : []) {
    if (stage === 'open' && date >= today) continue;
    const message = `The pay calendar has a payday on ${date}, and no extract holds it.`;
    findings.push(feedFinding('FEED-002', { message, fix: 'Send that pay run, or correct "calendar" in the feed.' }));
  }

  const posted = new Set(identities.ambiguous.length > 0 ? outline.posted : []);
  const raised: Raised[] = [
    ...findings.map((finding) => ({ finding, waivable: true })),
    ...[...sources].flatMap((source) => source.findings.map((finding) => ({ finding }))),
  ];
  const at = (line: PayLine) => locate(line, 'ssn');
  const memberId = memberIdName(feed.connector);
  const moved = new Set(corrections.map(({ ssn }) => ssn));
  for (const line of identities.corrected.filter(({ ssn }) => moved.has(ssn))) {
    const message = `The ${memberId} under this employee id changed, so earlier pay follows it to the new one.`;
    raised.push({
      finding: feedFinding('FEED-003', { ...at(line), message, fix: `Check that the new ${memberId} is right.` }),
    });
  }
  for (const line of identities.ambiguous.filter(({ ssn }) => posted.has(ssn))) {
    const message = `Another row of this pay date has the same employee id and another ${memberId}.`;
    const finding = feedFinding('FEED-004', { ...at(line), message, fix: `Correct the id or the ${memberId}.` });
    raised.push({ finding, waivable: true });
  }
  return { raised, partialRuns: partial.map(({ payDate, name }) => runKey(payDate, name)) };
}
