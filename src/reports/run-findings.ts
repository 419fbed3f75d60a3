import type { ReportPosting } from '../connectors/kit';
import { memberIdName } from '../connectors/member-id';
import type { Finding } from '../payroll/finding';
import type { Identities } from '../payroll/identity';
import { last, plural, remember } from '../payroll/lists';
import { originOf } from '../payroll/origins';
import { locate, sourcesOf, type PayLine, type Source } from '../payroll/pay-line';
import { isInDoubt, runKey, shrinkage, type PayRun } from '../payroll/pay-runs';
import type { Period } from '../payroll/periods';
import { findRepeats, type Repeat } from '../payroll/repeats';
import { aboutOf, type Raised } from './context';
import type { PrepareInput } from './input';
import type { OwedPart } from './postings';
import { earningsOf, moneyOf } from './read-pay';
import { missingPaydays, paydaysOf, type PeriodOf } from './report-periods';
import { feedFinding } from './rules';
import { isCumulative } from './scope';
import { originsOf, type TracedPosting } from './trace';

/** What a report acts on, over all its parts. */
export class Outline {
  /** Of the lines that it takes, by period. */
  readonly sources = new Map<Period, Set<Source>>();
  /** The postings that are not regular. */
  readonly corrections: ReportPosting[] = [];
  /** The SSN of each regular posting. */
  readonly regular: string[] = [];

  /** The filed periods that hold a repeat, and so are not settled. */
  readonly doubted: { period: Period }[] = [];

  get isEmpty(): boolean {
    return this.regular.length + this.corrections.length === 0;
  }

  add({ paid, postings }: OwedPart): void {
    for (const [period, lines] of paid.lines) {
      for (const source of sourcesOf(lines)) remember(this.sources, period, () => new Set()).add(source);
    }
    for (const posting of postings) {
      if (posting.kind === 'regular') this.regular.push(posting.ssn);
      else this.corrections.push(posting);
    }
  }
}

function doubtAbout(run: PayRun, earnings: readonly string[]): Finding {
  const { shrunkFrom, reverted, payDate, lines } = run;
  const { file, extract } = last(lines).source;
  const place = { file, ...(extract !== undefined && { extract: reverted?.by ?? Number(extract) }) };
  if (!shrunkFrom) {
    const message = `The file is the same as extract ${reverted?.to ?? ''}, and would undo what has since changed in the pay run of ${payDate}.`;
    const fix = 'If the earlier pay is right, approve it. If not, cancel, which withdraws the file.';
    return feedFinding('FEED-009', { ...place, message, fix });
  }
  const { people } = shrinkage(shrunkFrom, lines, earnings);
  const lost =
    people > 0
      ? `lacks ${plural(people, 'person', 'people')} of ${shrunkFrom.people.length}`
      : 'pays over a tenth less';
  return feedFinding('FEED-001', {
    ...place,
    message: `Sent again, the pay run of ${payDate} ${lost}. It may be a partial file.`,
    fix: 'Send the whole run, or set "resend: amends" if extracts list only who changed. If it is right, approve it.',
  });
}

export function repeatFinding({ earlier, later }: Repeat, fix: string): Finding {
  const { row, source, pay_date: paid } = last(earlier.lines);
  const message = `Row ${row} of ${source.file} has already paid this member for the same time, on ${paid}, and this row came after it.`;
  return feedFinding('FEED-008', { ...locate(last(later.lines), 'pay_date'), message, fix });
}

/** Asks about each repeat that a report would act on. The hub also warns of one that was filed with no question. */
function repeatFindings(input: PrepareInput, { lines }: Identities, outline: Outline, periodOf: PeriodOf): Raised[] {
  const { feed, report, period, runs, stage, answers } = input;
  const repeats = isCumulative(report) ? [] : findRepeats(lines, runs, moneyOf(feed), answers);
  if (repeats.length === 0) return [];
  const corrected = new Set(outline.corrections.map((posting) => aboutOf(posting.ssn, posting.period)));
  const posted = new Set(outline.regular);
  const goes = (line: PayLine): boolean =>
    corrected.has(aboutOf(line.ssn, periodOf(line))) || (periodOf(line) === period && posted.has(line.ssn));
  const told = new Set(stage ? (input.toldBy(report.id).postings as TracedPosting[]).flatMap(originsOf) : []);
  const how = stage ? `"pensionfeed settle ${feed.id} later"` : '--stands later';
  const fix = `Say which stands: ${how} for this row, "earlier" for that one, or "both" if there were two checks.`;
  return repeats.flatMap((repeat): Raised[] => {
    const [was, is] = [last(repeat.earlier.lines), last(repeat.later.lines)];
    if (goes(was) || goes(is)) return [{ finding: repeatFinding(repeat, fix), who: is, waivable: true }];
    if (!told.has(originOf(was)) || !told.has(originOf(is))) return [];
    outline.doubted.push({ period: periodOf(was) }, { period: periodOf(is) });
    const finding = repeatFinding(repeat, `The agency has both. ${fix.replace('later"', 'later --filed"')}`);
    return [{ finding: { ...finding, severity: 'warning' }, who: is, waivable: true }];
  });
}

/** What is doubtful about the pay runs and extracts behind a report, whatever the agency. */
export function runFindings(input: PrepareInput, identities: Identities, outline: Outline, periodOf: PeriodOf) {
  const { feed, report, period, runs, stage, today } = input;
  const { corrections } = outline;
  const touched = new Set([period, ...corrections.map((posting) => posting.period)]);
  const sources = new Set([...touched].flatMap((each) => [...(outline.sources.get(each) ?? [])]));
  const doubted = outline.isEmpty ? [] : runs.filter(isInDoubt);
  // What a run has lost is in none of its lines, so it counts even where the report takes none that are left.
  const acts = ({ lines }: PayRun): boolean =>
    isCumulative(report)
      ? corrections.length > 0 || lines.some((line) => periodOf(line) === period)
      : lines.some((line) => touched.has(periodOf(line)));
  const inDoubt = doubted.filter(acts);
  const findings = inDoubt.map((run) => doubtAbout(run, earningsOf(feed)));

  const filesPay = outline.regular.length > 0;
  for (const date of filesPay ? missingPaydays(feed, report, period, paydaysOf(runs)) : []) {
    if (stage === 'open' && date >= today) continue;
    const message = `The pay calendar has a payday on ${date}, and no extract holds it.`;
    findings.push(feedFinding('FEED-002', { message, fix: 'Send that pay run, or correct "calendar" in the feed.' }));
  }

  const raised: Raised[] = [
    ...findings.map((finding) => ({ finding, waivable: finding.rule !== 'FEED-009' })),
    ...repeatFindings(input, identities, outline, periodOf),
    ...[...sources].flatMap((source) => source.findings.map((finding) => ({ finding }))),
  ];
  const leftOver = runs.flatMap(({ gaveWay, lines }) => (gaveWay && !isCumulative(report) ? lines : []));
  for (const line of leftOver.filter((each) => touched.has(periodOf(each)))) {
    const message = 'Most of this pay run gave way to another. That one lacks this row, so it still counts.';
    const fix = 'If it was never paid, withdraw this extract, or leave it out.';
    raised.push({ finding: feedFinding('FEED-018', { ...locate(line), message, fix }) });
  }
  const at = (line: PayLine) => locate(line, 'ssn');
  const memberId = memberIdName(feed.connector);
  const moved = new Set(corrections.map(({ ssn }) => ssn));
  for (const line of identities.corrected.filter(({ ssn }) => moved.has(ssn))) {
    const message = `The ${memberId} under this employee id changed, so earlier pay follows it to the new one.`;
    raised.push({
      finding: feedFinding('FEED-003', { ...at(line), message, fix: `Check that the new ${memberId} is right.` }),
    });
  }
  const regular = new Set(identities.ambiguous.length > 0 ? outline.regular : []);
  for (const line of identities.ambiguous.filter(({ ssn }) => regular.has(ssn) || moved.has(ssn))) {
    const message = `Another row of this pay date has the same employee id and another ${memberId}.`;
    const finding = feedFinding('FEED-004', { ...at(line), message, fix: `Correct the id or the ${memberId}.` });
    raised.push({ finding, who: line, waivable: true });
  }
  return { raised, runsInDoubt: inDoubt.map(({ payDate, name }) => runKey(payDate, name)) };
}
