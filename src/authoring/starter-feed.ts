import { isMap, isScalar, parseDocument, visit, type Document } from 'yaml';
import { describeConnector } from '../connectors/describe';
import type { Connector } from '../connectors/kit';
import { columnsOf } from '../connectors/registry';
import type { ExtractFile } from '../mappings/extract-file';
import { BLANK } from '../mappings/mapping';
import { toFinding, Unreadable } from '../mappings/rules';
import { suggestMapping } from '../mappings/suggest/suggest';
import { placeOf } from '../payroll/finding';
import { Refusal } from '../payroll/refusal';

const ADVICE: Record<string, string | undefined> = {
  columns: ` Each standard column, and where the extract has it. For ${BLANK}, give a header or { value: ... }.`,
  amounts: ` For each ${BLANK}, the standard column that this money belongs in, or ignore. That decides what is pensionable.`,
  codes: ` For each ${BLANK}, the standard column that the code's money belongs in, or ignore.`,
  ignore: ' Money that no report takes.',
};

function setMapping(document: Document, mapping: object): string[] {
  const node = document.createNode(mapping);
  const blanks: string[] = [];
  visit(node, {
    Pair(_, { key, value }, path) {
      if (!isScalar(key)) return;
      const parents = path.flatMap((step) => ('key' in step && isScalar(step.key) ? [String(step.key.value)] : []));
      if (parents.length === 0) key.commentBefore = ADVICE[String(key.value)];
      if (isScalar(value) && value.value === BLANK) blanks.push(['mapping', ...parents, key.value].join('.'));
      if (
        isMap(value) &&
        key.value !== 'values' &&
        parents.length === 1 &&
        value.items.length <= 2 &&
        value.items.every((item) => isScalar(item.value))
      )
        value.flow = true;
    },
  });
  document.set('mapping', node);
  return blanks;
}

/** A connector's example feed, with a mapping for a real extract. `blanks` lists what a person must fill in. */
export async function starterFeed(example: string, connector: Connector, extract: ExtractFile) {
  const body = parseDocument(example.replace(/^(#.*\n)+/, ''));
  const filed = (body.toJS() as { reports?: string[] }).reports ??
    connector.defaultReports ?? [connector.reports[0]?.id];
  const reports = describeConnector(connector).reports.filter(({ id }) => filed.includes(id));
  const codes = {
    plan: connector.codes?.plan,
    tier: connector.codes?.tier,
    employment_type: connector.codes?.employmentType,
  };
  const wanted = {
    columns: columnsOf(connector),
    required: reports.flatMap(({ requires }) => requires),
    codes: Object.fromEntries(Object.entries(codes).map(([column, table]) => [column, table && Object.keys(table)])),
  };
  const { mapping, leftOut } = await suggestMapping(extract, wanted).catch((error: unknown) => {
    if (!(error instanceof Unreadable)) throw error;
    const finding = toFinding(error.flaw, { file: extract.name, row: error.row });
    throw new Refusal(`${placeOf(finding)}: ${finding.message} ${finding.fix}`);
  });

  // The example's waivers are for its invented people.
  body.delete('waive');
  body.commentBefore =
    " The employer and any settings and rates are the example's. Replace them with the employer's own.";
  const isStandard = JSON.stringify(mapping) === '{"columns":{}}';
  if (isStandard) body.delete('mapping');
  const blanks = isStandard ? [] : setMapping(body, mapping);
  if (leftOut.length > 0) {
    const advice = ' Left out, and not read. If a report needs one, name it under mapping.columns or mapping.amounts:';
    body.comment = [advice, ...leftOut.map((header) => `   ${header.replace(/\s+/g, ' ')}`)].join('\n');
  }
  return { text: body.toString({ lineWidth: 120 }).replace(/\[ (.*) \]$/gm, '[$1]'), blanks, leftOut };
}
