import { createHash } from 'node:crypto';
import type { AgencyFile, AgencyRecord, FileContext, Report, ReportPosting } from '../connectors/kit';
import type { Evidence, Layout } from '../layouts/layout';
import { descendants } from '../layouts/records';
import { writeRecords, type WriteProblem } from '../layouts/write';
import { formatDate } from '../payroll/dates';
import { isError, type Finding } from '../payroll/finding';
import { locate } from '../payroll/pay-line';
import { periodEnd } from '../payroll/periods';
import { layoutOn, type Feed } from './feed';
import { checkLayout, fieldsWithin } from './layout-check';
import { FEED_RULES, feedFinding, LAYOUT_RULE } from './rules';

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
  file: string;
  /** Every line that tells it, first the one that holds it. */
  lines: number[];
}

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

export const DRAFT_SUFFIX = '.draft';

const FIXES = {
  missing: 'Fill in the value, or correct the layout.',
  'too-long': 'Check the value. Shorten text as the agency has it on record.',
  character: 'Spell it in plain letters, as the agency has it on record.',
  respelled: 'Check that the agency spells it that way.',
};

const postingsOf = (record: AgencyRecord) => (record.postings ?? []) as readonly ReportPosting[];

function nameOf(file: AgencyFile, layout: Layout, context: FileContext): string {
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
    const below = record.children && [...descendants(record.children)].find((child) => child.postings?.length);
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

/** Writes one of a connector's files by the layout in force, and says where each posting went. */
export function writeFile(feed: Feed, report: Report, file: AgencyFile, context: FileContext) {
  const layout = layoutOn(feed, file.layout, periodEnd(context.period));
  const name = nameOf(file, layout, context);
  if (feed.extraColumns.length > 0) addExtraColumns(link(file.records));
  const { bytes, lineOf, problems } = writeRecords(layout, file.records);
  const links = link(problems.length > 0 ? file.records : []);
  const faults = feed.layouts.own.includes(layout) ? checkLayout(layout, report.layouts[layout.id] ?? {}) : [];
  const findings = faults.some(isError)
    ? faults
    : [...faults, ...problems.map((p) => toFinding(report, layout, p, links.get(p.record)))];

  const placed = new Map<ReportPosting, Placed>();
  const unplaced = new Set<string>();
  let records = 0;
  for (const record of descendants(file.records)) {
    const line = lineOf.get(record);
    if (line === undefined) {
      if (!record.children?.length || record.postings?.length) unplaced.add(record.type);
      continue;
    }
    if (record.postings?.length) records++;
    for (const posting of postingsOf(record)) {
      const lines = record.children
        ? [record, ...descendants(record.children)].flatMap((part) => lineOf.get(part) ?? [])
        : [line];
      placed.set(posting, { posting, file: name, lines: placed.get(posting)?.lines.concat(lines) ?? lines });
    }
  }
  for (const type of unplaced) {
    const message = `The layout ${layout.id} has no record for ${type}, and this report needs one.`;
    findings.push(feedFinding('LAYOUT-011', { message, fix: `Add a record with "of: ${type}".` }));
  }
  if (layout.evidence === 'draft') {
    findings.push({
      ...feedFinding('LAYOUT-009', {
        message: `The ${layout.id} layout is a draft: its positions are ours and not the agency's.`,
        fix: `Get ${layout.source}, run "pensionfeed layout import" on it, and name the result under layouts.${layout.id}.`,
      }),
      rule: report.ruleFor?.draft ?? 'LAYOUT-009',
    });
  }
  const built: BuiltFile = {
    name,
    report: report.id,
    layout: layout.id,
    records,
    sha256: sha256(bytes),
    evidence: layout.evidence,
    bytes,
  };
  return { file: built, placed: [...placed.values()], findings };
}

const SCHEMA_CAUSE =
  /(The attribute '[^']+' )?is required but missing|is not allowed|is not expected|Missing child element/;

/** Validates against the agency's schema. The validator quotes values, so only names and the line are passed on. */
export async function checkSchema(
  report: Report,
  file: BuiltFile,
  xsd: string,
): Promise<(Finding & { line?: number })[]> {
  const { validateXML, memoryPages } = await import('xmllint-wasm');
  const rule = report.ruleFor?.schema ?? 'LAYOUT-010';
  const fix = `Correct the value, or make layouts.${file.layout} match the schema with "pensionfeed layout import".`;
  try {
    const { errors } = await validateXML({
      xml: { fileName: 'report.xml', contents: file.bytes },
      schema: xsd.replace(/^(<\?xml[^>]*?)\s+encoding=\S+?["']/, '$1'),
      maxMemoryPages: memoryPages.GiB,
    });
    return errors.flatMap(({ message, loc }) => {
      const what = /Element '[^']+'(, attribute '[^']+')?/.exec(message)?.[0];
      const cause = SCHEMA_CAUSE.exec(message)?.[0];
      if (what === undefined) return [];
      const text = `Line ${loc?.lineNumber ?? 1} of ${file.name} does not fit the schema. ${what}: ${cause ?? 'the value is not valid'}.`;
      return [{ rule, severity: 'error' as const, message: text, fix, line: loc?.lineNumber }];
    });
  } catch {
    return [
      { rule, severity: 'error', message: `xsd.${file.layout} is not a usable XML schema.`, fix: 'Download it again.' },
    ];
  }
}
