import type { FileContext, Report, ReportPosting } from '../connectors/kit';
import { layoutOn, type Feed } from '../feeds/feed';
import { balanceId, isZero, mapAmounts, toldBalances, type Posting } from '../payroll/difference';
import { isError, type Finding } from '../payroll/finding';
import { remember } from '../payroll/lists';
import { negate } from '../payroll/money';
import { locate } from '../payroll/pay-line';
import { periodEnd } from '../payroll/periods';
import { amountChecker } from './places/record-amounts';
import { connectorFault, feedFinding } from './rules';
import { checkSchema } from './schema-check';
import { FileWriter, nameOf, type BuiltFile, type Placed } from './write-file';

function holdsEachOnce(report: Report, all: readonly Posting[], allPlaced: readonly Placed[]): boolean {
  if (all.length === allPlaced.length && allPlaced.every(({ posting }, at) => posting === all[at])) return true;
  // Most go in whole, and only those that a connector has split need adding up.
  const owed = new Set(all);
  const split = allPlaced.flatMap(({ posting }) => (owed.delete(posting) ? [] : [posting]));
  const undone = split.map((posting) => ({ ...posting, amounts: mapAmounts(posting.amounts, negate) }));
  const ids = new Set(split.map((posting) => balanceId(posting, report.corrections)));
  return (
    toldBalances([...owed, ...undone], report.corrections).every(({ amounts }) => isZero(amounts)) &&
    [...owed].every((posting) => ids.has(balanceId(posting, report.corrections)))
  );
}

interface OpenFile {
  writer: FileWriter;
  /** Kept only where a schema's findings need their rows. */
  placed: Placed[];
  first?: ReportPosting;
}

/** Writes a report's files, part by part, and tells where each posting goes. */
export function reportWriter(feed: Feed, report: Report, onPlaced?: (placed: Placed, file: string) => void) {
  const open = new Map<string, OpenFile>();
  let findings: Finding[] = [];
  let [parts, balanced] = [0, true];
  let latest: FileContext | undefined;
  const checkAmounts = amountChecker(report);

  const filesFor = (postings: readonly ReportPosting[], context: FileContext) =>
    report.files(postings, context).map((file) => {
      const layout = layoutOn(feed, file.layout, periodEnd(context.period));
      return { records: file.records, layout, name: nameOf(file, layout, context) };
    });

  function add(postings: readonly ReportPosting[], context: FileContext): void {
    [parts, latest] = [parts + 1, context];
    const names = new Set<string>();
    let all: Placed[] = [];
    for (const { records, layout, name } of filesFor(postings, context)) {
      if (names.has(name)) {
        const message = `Two files of the report would be named ${name}.`;
        findings.push(feedFinding('LAYOUT-011', { message, fix: `Remove fileName from the layout ${layout.id}.` }));
        continue;
      }
      names.add(name);
      const file = remember(open, name, () => ({ writer: new FileWriter(feed, report, layout, name), placed: [] }));
      checkAmounts(records, findings);
      const placed = file.writer.add(records);
      for (const each of placed) onPlaced?.(each, name);
      if (layout.id in feed.xsd) file.placed = file.placed.concat(placed);
      file.first ??= placed[0]?.posting;
      all = all.concat(placed);
    }
    balanced &&= holdsEachOnce(report, postings, all);
  }

  /** A file may first come up in any part. One posting from each shows the order that the connector gives them. */
  function inOrder(): OpenFile[] {
    const files = [...open.values()];
    if (parts < 2 || !latest) return files;
    const firsts = files.flatMap(({ first }) => first ?? []);
    const names = filesFor(firsts, latest).map(({ name }) => name);
    return files.sort((a, b) => names.indexOf(a.writer.name) - names.indexOf(b.writer.name));
  }

  async function finish(): Promise<{ files: BuiltFile[]; findings: Finding[] }> {
    const files = [];
    for (const { writer, placed } of inOrder()) {
      const { file, findings: own } = writer.finish();
      const xsd = feed.xsd[file.layout];
      const invalid = xsd === undefined || own.some(isError) ? [] : await checkSchema(report, file, xsd);
      const located = invalid.map(({ line = 0, ...finding }) => {
        const row = placed.find(({ lines }) => lines.includes(line))?.posting.paid?.lines.at(-1);
        return { ...finding, ...(row && locate(row)) };
      });
      findings = findings.concat(own, located);
      files.push(file);
    }
    if (!balanced && !findings.some(isError))
      findings.push(connectorFault(`The files of the ${report.id} report do not hold each posting exactly once.`));
    return { files, findings };
  }

  return { add, finish };
}
