import type { Command } from 'commander';
import type { Connector } from '../connectors/kit';
import { layoutsOf, loadConnector } from '../connectors/registry';
import { loadFeed } from '../feeds/feed-file';
import type { Layout } from '../layouts/layout';
import { Refusal } from '../payroll/refusal';

export interface ConnectorOptions {
  connector?: string;
  feed?: string;
}

export const withConnectorOptions = (command: Command): Command =>
  command.option('--connector <id>', 'the connector').option('--feed <file>', 'a feed, which brings its own layouts');

/** The connector that the options name, and its layouts with a feed's own first. `definition` is a full path. */
export function chosenConnector(options: ConnectorOptions): {
  connector: Connector;
  layouts: Layout[];
  definition?: string;
} {
  if (options.feed !== undefined) {
    const { connector, layouts, definition } = loadFeed(options.feed);
    const data = definition.data as { definition?: string };
    return { connector, layouts: [...layouts.own, ...layouts.builtIn], definition: data.definition };
  }
  if (options.connector === undefined) throw new Refusal('Name the agency with --connector ID or --feed FILE.');
  const connector = loadConnector(options.connector, process.cwd());
  if (connector.define) throw new Refusal(`The layouts of ${connector.id} come with a feed. Name it with --feed FILE.`);
  return { connector, layouts: layoutsOf(connector) };
}
