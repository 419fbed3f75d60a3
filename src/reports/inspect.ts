import type { Connector } from '../connectors/kit';
import { memberIdOf } from '../connectors/registry';
import type { Layout } from '../layouts/layout';
import { readRecords, type ReadFile, type ReadRecord } from '../layouts/read';
import { maskSsn, maskSsnsIn, type Finding } from '../payroll/finding';
import { formatCents } from '../payroll/money';
import { Refusal } from '../payroll/refusal';
import { LAYOUT_RULE } from './rules';

interface Inspection extends ReadFile {
  layout: Layout;
  findings: Finding[];
}

/** Reads an agency file by whichever of the layouts fits it best, and checks its fields and totals. */
export function inspectFile(
  name: string,
  bytes: Uint8Array,
  connector: Connector,
  layouts: readonly Layout[],
): Inspection {
  const misfit = ({ problems, records }: ReadFile): number =>
    problems.reduce((sum, { kind }) => sum + (kind === 'structure' ? 10 : 1), 0) / (records.length || 0.001);
  const readings = layouts.map((layout) => ({ layout, ...readRecords(layout, bytes) }));
  const [best] = readings.sort((a, b) => misfit(a) - misfit(b));
  if (!best) throw new Refusal(`The connector ${connector.id} has no such layout.`);

  const report = connector.reports.find((candidate) => best.layout.id in candidate.layouts);
  const findings = best.problems.map(({ kind, line, field, message }): Finding => ({
    rule: report?.ruleFor?.[kind] ?? LAYOUT_RULE[kind],
    severity: 'error',
    file: name,
    row: line,
    column: field,
    message: `${message}.`,
    fix: 'Write the file again from its source; a file edited by hand seldom adds up.',
  }));
  return { ...best, findings };
}

/** A record's fields under the agency's names, as text. Filler is left out, and whatever could be an SSN is masked. */
export function showRecord({ line, spec, fields: values }: ReadRecord, connector: Connector, reveal = false) {
  const fields: Record<string, string> = {};
  spec.fields.forEach((field, index) => {
    const value = values[index];
    if (value === undefined && /^filler/i.test(field.name)) return;
    const name = field.name in fields ? `${field.name} (${index + 1})` : field.name;
    if (typeof value === 'number')
      fields[name] = formatCents(value).replace(field.type === 'number' && !field.decimals ? /\.00$/ : /$/, '');
    else if (reveal || !value) fields[name] = value ?? '';
    else
      fields[name] =
        /ssn/i.test(field.field ?? '') || field.field === memberIdOf(connector) ? maskSsn(value) : maskSsnsIn(value);
  });
  return { line, record: spec.name, fields };
}
