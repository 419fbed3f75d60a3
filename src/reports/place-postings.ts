import type { FileContext, ReportPosting } from '../connectors/kit';
import { memberIdName } from '../connectors/member-id';
import { remember } from '../payroll/lists';
import { periodEnd } from '../payroll/periods';
import { explainer, needsExplaining } from './explanations';
import type { PrepareInput } from './input';
import { earningsOf } from './read-pay';
import { trace, type TracedPosting } from './trace';
import { reportWriter } from './write-report';

/** Puts postings in files or sets them apart, and keeps a trace of each. */
export function placer({ feed, report, period, stage, explainedOnly }: PrepareInput) {
  const byFile = new Map<string | undefined, TracedPosting[]>();
  const explained: [ReportPosting, TracedPosting][] = [];
  function keep(posting: ReportPosting, file?: string, lines?: number[]): void {
    if (explainedOnly && file !== undefined && !needsExplaining(posting)) return;
    const traced = trace(posting, file, lines);
    if (file === undefined) traced.apart = report.apart?.(posting);
    if (needsExplaining(posting)) explained.push([posting, traced]);
    remember(byFile, file, () => []).push(traced);
  }
  const writer = reportWriter(feed, report, ({ posting, lines }, file) => keep(posting, file, lines));
  // Otherwise a rejected or cancelled file would count as changed the next day, and go again.
  const unstamped = report.stamped && stage === 'sending' ? reportWriter(feed, report) : undefined;

  function write(postings: readonly ReportPosting[], context: FileContext): void {
    writer.add(postings, context);
    unstamped?.add(postings, { ...context, today: periodEnd(period), nameIsTaken: () => false });
  }

  function add(postings: readonly ReportPosting[], context: FileContext): void {
    const inFiles = [];
    for (const posting of postings) {
      if (report.apart?.(posting) === undefined) inFiles.push(posting);
      else keep(posting);
    }
    if (inFiles.length > 0) write(inFiles, context);
  }

  async function finish(corrections: readonly ReportPosting[]) {
    const { files, findings } = await writer.finish();
    const plain = (await unstamped?.finish())?.files ?? files;
    const explain = explainer(report, corrections, earningsOf(feed), memberIdName(feed.connector));
    for (const [posting, traced] of explained) traced.explanation = explain(posting);
    const postings = [...files.map(({ name }) => name), undefined].flatMap((name) => byFile.get(name) ?? []);
    return { files, findings, postings, content: plain.map(({ name, sha256 }): [string, string] => [name, sha256]) };
  }

  return { add, writeNil: (context: FileContext) => write([], context), finish };
}
