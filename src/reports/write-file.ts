import { isDeepStrictEqual } from 'node:util';
import type { AgencyFile, AgencyRecord, FileContext, Report, ReportPosting } from '../connectors/kit';
import { checkLayout, fieldsWithin } from '../connectors/layout-check';
import type { Feed } from '../feeds/feed';
import type { Evidence, Layout } from '../layouts/layout';
import { descendants } from '../layouts/records';
import { startFile } from '../layouts/write';
import type { Notes, WriteProblem, Writer } from '../layouts/writer';
import { formatDate } from '../payroll/dates';
import { isError, type Finding } from '../payroll/finding';
import { locate } from '../payroll/pay-line';
import { periodEnd } from '../payroll/periods';
import { sha256 } from '../payroll/sha256';
import { connectorFault, FEED_RULES, feedFinding, LAYOUT_RULE } from './rules';

export interface BuiltFile {
  name: string;
  report: string;
  layout: string;
  /** How many records tell the agency something: headers and trailers are not counted. */
  records: number;
  sha256: string;
  evidence: Evidence;
  bytes: Buffer;
}

export interface Placed {
  posting: ReportPosting;
  /** Every line that tells it, first the one that holds it. */
  lines: number[];
  record: AgencyRecord;
}

export const DRAFT_SUFFIX = '.draft';

const FIXES = {
  missing: 'Fill in the value, or correct the layout.',
  'too-long': 'Check the value. Shorten text as the agency has it on record.',
  character: 'Spell it in plain letters, as the agency has it on record.',
  respelled: 'Check that the agency spells it that way.',
};

const postingsOf = (record: AgencyRecord) => (record.postings ?? []) as readonly ReportPosting[];

/** Several records may tell one posting, but not in the same words. */
const isCopy = (a: AgencyRecord, b: AgencyRecord): boolean =>
  a.type === b.type && !a.children && isDeepStrictEqual(a.values, b.values);

export function nameOf(file: AgencyFile, layout: Layout, context: FileContext): string {
  const name =
    layout.fileName?.replace(/\{([^}]+)\}/g, (_, token: string) => {
      if (token === 'employer') return context.employer.id;
      return token === 'sequence' ? String(context.sequence) : formatDate(periodEnd(context.period), token);
    }) ?? file.name;
  return name.replace(/[^\w.+ -]|^\./g, '_') + (layout.evidence === 'draft' ? DRAFT_SUFFIX : '');
}

/** Gives records the extract's extra columns, and finds for each the posting that it or its neighbours tell. */
function link(records: readonly AgencyRecord[], above?: ReportPosting, links = new Map<AgencyRecord, ReportPosting>()) {
  for (const record of records) {
    const below = record.children && descendants(record.children).find((child) => child.postings?.length);
    const [own] = postingsOf(record);
    const posting = own ?? above ?? (below && postingsOf(below)[0]);
    if (posting) links.set(record, posting);
    if (record.children) link(record.children, own ?? above, links);
  }
  return links;
}

function addExtraColumns(links: Map<AgencyRecord, ReportPosting>): void {
  for (const [record, { facts, amounts }] of links) {
    // An unsigned record shows its sign by its type.
    const shown = Object.entries(amounts).map(
      ([name, amount]) => [name, links.get(record)?.kind === 'decrease' ? -amount : amount] as const,
    );
    for (const [name, value] of [...Object.entries(facts), ...shown]) {
      if (name.startsWith('column:')) record.values[name] = value;
    }
  }
}

function toFinding(
  report: Report,
  layout: Layout,
  problem: WriteProblem<AgencyRecord>,
  posting?: ReportPosting,
): Finding {
  const { kind, field, record } = problem;
  const column = field.column ?? fieldsWithin(report.layouts[layout.id] ?? {}, record.type)[field.field ?? '']?.column;
  const row = posting?.paid?.lines.at(-1);
  return {
    rule: report.ruleFor?.[kind] ?? LAYOUT_RULE[kind],
    severity: FEED_RULES[LAYOUT_RULE[kind]][0],
    ...(row && locate(row, column)),
    message: `${field.name} ${problem.message}.`,
    fix: kind in FIXES ? FIXES[kind as keyof typeof FIXES] : 'Check the value, and the field in the layout.',
  };
}

/** Writes one of a connector's files, part by part, and says where each posting went. */
export class FileWriter {
  private readonly writer: Writer<AgencyRecord>;
  private readonly findings: Finding[] = [];
  private readonly unplaced = new Set<string>();
  private problems: WriteProblem<AgencyRecord>[] = [];
  private lineOf = new Map<AgencyRecord, number>();
  private records = 0;

  constructor(
    private readonly feed: Feed,
    private readonly report: Report,
    private readonly layout: Layout,
    readonly name: string,
  ) {
    const notes: Notes<AgencyRecord> = {
      line: (record, line) => {
        if (!this.lineOf.has(record)) this.lineOf.set(record, line);
      },
      problem: (problem) => this.problems.push(problem),
    };
    this.writer = startFile(layout, notes);
  }

  private takeProblems(records: readonly AgencyRecord[]): void {
    const links = link(this.problems.length > 0 ? records : []);
    for (const problem of this.problems) {
      this.findings.push(toFinding(this.report, this.layout, problem, links.get(problem.record)));
    }
    this.problems = [];
  }

  add(records: readonly AgencyRecord[]): Placed[] {
    const lineOf = (this.lineOf = new Map<AgencyRecord, number>());
    if (this.feed.extraColumns.length > 0) addExtraColumns(link(records));
    this.writer.add(records);
    this.takeProblems(records);

    const placed = new Map<ReportPosting, Placed>();
    for (const record of descendants(records)) {
      const [line, postings] = [lineOf.get(record), postingsOf(record)];
      if (line === undefined) {
        if (!record.children?.length || postings.length > 0) this.unplaced.add(record.type);
        continue;
      }
      if (postings.length > 0) this.records++;
      for (const posting of postings) {
        const lines = record.children ? descendants([record]).flatMap((part) => lineOf.get(part) ?? []) : [line];
        const known = placed.get(posting);
        if (!known) placed.set(posting, { posting, lines, record });
        else if (!isCopy(known.record, record)) known.lines.push(...lines);
        else this.findings.push(connectorFault(`The file ${this.name} holds a ${record.type} record twice.`));
      }
    }
    return [...placed.values()];
  }

  finish(): { file: BuiltFile; findings: Finding[] } {
    const { feed, report, layout, name, records } = this;
    const bytes = this.writer.finish();
    this.takeProblems(this.problems.map(({ record }) => record));
    const faults = feed.layouts.own.includes(layout) ? checkLayout(layout, report.layouts[layout.id] ?? {}) : [];
    const findings = faults.some(isError) ? faults : faults.concat(this.findings);
    for (const type of this.unplaced) {
      const message = `The layout ${layout.id} has no record for ${type}, and this report needs one.`;
      findings.push(feedFinding('LAYOUT-011', { message, fix: `Add a record with "of: ${type}".` }));
    }
    const { id, evidence } = layout;
    return { file: { name, report: report.id, layout: id, records, sha256: sha256(bytes), evidence, bytes }, findings };
  }
}
