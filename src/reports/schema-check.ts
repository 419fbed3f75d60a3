import type { Report } from '../connectors/kit';
import type { Finding } from '../payroll/finding';
import type { BuiltFile } from './write-file';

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
