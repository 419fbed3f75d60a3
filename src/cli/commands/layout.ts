import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { importLayout } from '../../authoring/layout-import/import-layout';
import type { Connector } from '../../connectors/kit';
import { checkLayout } from '../../connectors/layout-check';
import { layoutsOf } from '../../connectors/registry';
import { parseLayout } from '../../layouts/layout';
import { extractFromDisk, readText } from '../../mappings/disk';
import { isError } from '../../payroll/finding';
import { plural, unique } from '../../payroll/lists';
import { Refusal } from '../../payroll/refusal';
import { addCommand, type JsonOption } from '../command';
import { chosenConnector, withConnectorOptions, type ConnectorOptions } from '../connector-option';
import { exitFor, print, printJson, say, sayFindings } from '../output';
import { writeNew } from '../write-out';

interface Options extends JsonOption, ConnectorOptions {
  layout?: string;
  out?: string;
  edition?: string;
  from?: string;
  delimiter?: string;
}

/** One of the connector's layouts, with the records that it may place. */
function layoutNamed(connector: Connector, id: string | undefined) {
  const all = layoutsOf(connector);
  const ids = unique(all.map((layout) => layout.id));
  const builtIn = all.findLast((layout) => layout.id === (id ?? (ids.length === 1 ? ids[0] : undefined)));
  const types = builtIn && connector.reports.find(({ layouts }) => builtIn.id in layouts)?.layouts[builtIn.id];
  if (builtIn && types) return { builtIn, types };
  throw new Refusal(
    `${id === undefined ? 'Say which layout with --layout' : `There is no layout "${id}"`}: ${connector.id} has ${ids.join(', ')}.`,
  );
}

async function importTable(path: string, options: Options): Promise<void> {
  const own = layoutNamed(chosenConnector(options).connector, options.layout);
  const out = options.out ?? `${own.builtIn.id}.yaml`;
  const delimiter = options.delimiter === 'tab' ? '\t' : options.delimiter;
  const { text, fields, unbound, findings } = await importLayout(extractFromDisk(path), basename(out), {
    ...options,
    ...own,
    delimiter,
  });
  writeNew(out, text);
  process.exitCode = exitFor(findings);
  if (options.json) return printJson({ file: out, fields, unbound, findings });
  sayFindings(findings);
  print(`Wrote ${out}: ${plural(fields, 'field')}, ${unbound.length} left to bind.`);
  say(
    `Read it against the agency's table, run "pensionfeed layout check" on it, and name it in the feed under layouts.${own.builtIn.id}.`,
  );
}

function check(path: string, options: Options): void {
  const { connector, definition } = chosenConnector(options);
  const layouts = resolve(path) === definition ? layoutsOf(connector) : [parseLayout(path, readText(path))];
  const findings = layouts.flatMap((layout) => {
    const id = layouts.length > 1 ? layout.id : (options.layout ?? layout.id);
    return checkLayout(layout, layoutNamed(connector, id).types, basename(path));
  });
  const evidence = (layouts.find((layout) => layout.evidence === 'draft') ?? layouts[0])?.evidence;
  const complete = !findings.some(isError);
  process.exitCode = exitFor(findings);
  if (options.json) return printJson({ complete, evidence, findings });
  sayFindings(findings);
  if (complete) print(`${path} is complete.${evidence === 'draft' ? ' It is still marked as a draft.' : ''}`);
}

export function register(program: Command): void {
  const layout = program.command('layout').description("make a layout from an agency's field table, and check it");
  withConnectorOptions(addCommand(layout, 'import <table>', 'turn a CSV, xlsx, pasted text or .xsd into a layout'))
    .option('--layout <id>', "which of the connector's layouts it is")
    .option('--out <file>', 'where it goes (default: <layout>.yaml)')
    .option('--edition <text>', "the edition of the agency's document")
    .option('--from <date>', 'the first day of the periods that it is for')
    .option('--delimiter <character>', 'for a delimited file: the character, or tab')
    .action(importTable);
  withConnectorOptions(addCommand(layout, 'check <file>', 'find gaps, overlaps, wrong lengths and unbound fields'))
    .option('--layout <id>', "which of the connector's layouts it is (default: its own id)")
    .action(check);
}
