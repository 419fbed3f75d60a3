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

/** The connector that the options name, and its layouts with a feed's own first. */
export function chosenConnector(options: ConnectorOptions): { connector: Connector; layouts: Layout[] } {
  if (options.feed !== undefined) {
    const { connector, layouts } = loadFeed(options.feed);
    return { connector, layouts: [...layouts.own, ...layouts.builtIn] };
  }
  if (options.connector === undefined) throw new Refusal('Name the agency with --connector ID or --feed FILE.');
  const connector = loadConnector(options.connector, process.cwd());
  return { connector, layouts: layoutsOf(connector) };
}
