import { basename } from 'node:path';
import type { Command } from 'commander';
import { readBytes } from '../../mappings/disk';
import { plural } from '../../payroll/lists';
import { inspectFile, showRecord } from '../../reports/inspect';
import { addCommand, type JsonOption } from '../command';
import { chosenConnector, withConnectorOptions, type ConnectorOptions } from '../connector-option';
import { exitFor, printJson, printLines, say, sayFindings } from '../output';

interface Options extends JsonOption, ConnectorOptions {
  layout?: string;
  reveal?: boolean;
}

export function register(program: Command): void {
  withConnectorOptions(addCommand(program, 'inspect <file>', 'read an agency file by field name, and check its totals'))
    .option('--layout <id>', 'the layout (default: the one that fits best)')
    .option('--reveal', 'show whole SSNs')
    .action(async (path: string, options: Options) => {
      const { connector, layouts } = chosenConnector(options);
      const candidates = layouts.filter(({ id }) => id === (options.layout ?? id));
      const { layout, records, findings } = inspectFile(basename(path), readBytes(path), connector, candidates);
      const shown = records.map((record) => showRecord(record, connector, options.reveal));
      process.exitCode = exitFor(findings);

      const { id, edition, evidence } = layout;
      if (options.json) return printJson({ layout: { id, edition, evidence }, records: shown, findings });
      await printLines(
        shown.flatMap(({ line, record, fields }) => {
          const width = Math.max(...Object.keys(fields).map((name) => name.length));
          const lines = Object.entries(fields).map(([name, text]) => `  ${name.padEnd(width)}  ${text}`.trimEnd());
          return [`Line ${line}: ${record}`, ...lines];
        }),
      );
      sayFindings(findings);
      const verdict = findings.length === 0 ? ' Every field, count and total is in order.' : '';
      say(`Read ${plural(records.length, 'record')} by the layout ${id} (${edition}, ${evidence}).${verdict}`);
    });
}
