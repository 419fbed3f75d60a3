import type { Command } from 'commander';
import { describeConnector } from '../../connectors/describe';
import { builtInIds, loadConnector } from '../../connectors/registry';
import { unique } from '../../payroll/lists';
import { addCommand, type JsonOption } from '../command';
import { print, printJson, table } from '../output';

type Description = ReturnType<typeof describeConnector>;

function printOne({ id, title, reports, columns, notChecked }: Description): void {
  print(`${id}: ${title}`);
  for (const report of reports) {
    print(
      `\n${report.id}: ${report.title}, each ${report.every.replace('-', ' ')}. Corrections: ${report.corrections}.`,
    );
    print(`Requires: ${report.requires.join(', ')}`);
    for (const layout of report.layouts) print(`Layout ${layout.id} (${layout.evidence}): ${layout.source}`);
    print(
      table(
        ['Rule', 'Severity', 'What must be true'],
        report.rules.map((rule) => Object.values(rule)),
      ),
    );
  }
  const own = Object.entries(columns).map(([name, { kind, about }]) => [name, kind, about]);
  if (own.length > 0) print(`\n${table(['Column', 'Kind', 'Holds'], own)}`);
  if (Object.keys(notChecked).length > 0) print(`\n${table(['Not checked', 'Why'], Object.entries(notChecked))}`);
}

export function register(program: Command): void {
  addCommand(program, 'connectors [id]', 'list the connectors, or one with its reports, columns and rules').action(
    (id: string | undefined, { json }: JsonOption) => {
      const describe = (name: string): Description => describeConnector(loadConnector(name, process.cwd()));
      if (id !== undefined) return (json ? printJson : printOne)(describe(id));
      const all = builtInIds().map(describe);
      if (json) return printJson({ connectors: all });
      const rows = all.flatMap((connector) =>
        connector.reports.length === 0
          ? [[connector.id, '', connector.title, '']]
          : connector.reports.map((report, index) => [
              index === 0 ? connector.id : '',
              report.id,
              report.title,
              unique(report.layouts.map(({ evidence }) => evidence)).join(', '),
            ]),
      );
      print(table(['Connector', 'Report', 'Title', 'Layout evidence'], rows));
    },
  );
}
