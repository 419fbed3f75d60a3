import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseLayout, type Layout } from '../layouts/layout';
import { STANDARD_COLUMNS, type Columns } from '../payroll/columns';
import { codeOf, messageOf, Refusal } from '../payroll/refusal';
import type { Connector } from './kit';

type Module = { connector?: Connector };

/** Every folder here but the kit is a connector, so adding one edits no list. */
export const builtInIds = (): string[] =>
  readdirSync(__dirname, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'kit')
    .map(({ name }) => name)
    .sort();

/** The folder with a built-in connector's `feed.yaml` and `extract.csv`. */
export const exampleFolder = (id: string): string => join(__dirname, '..', '..', 'examples', id);

function loadOutside(name: string, from: string): Module {
  const load = createRequire(join(from, 'feed.yaml'));
  let path: string | undefined;
  try {
    path = load.resolve(name);
    return load(path) as Module;
  } catch (error) {
    if (path === undefined && codeOf(error) === 'MODULE_NOT_FOUND') {
      throw new Refusal(
        `There is no connector "${name}". Use one of ${builtInIds().join(', ')}, or the path or name of a built package.`,
      );
    }
    throw new Refusal(`The connector "${name}" failed to load: ${messageOf(error).split('\n')[0] ?? ''}`);
  }
}

/** A built-in connector by id, or an outside one by a path or package name that resolves from a folder. */
export function loadConnector(name: string, from: string): Connector {
  // Loaded on demand, so that a build pays only for its own agency.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { connector } = builtInIds().includes(name) ? (require(`./${name}`) as Module) : loadOutside(name, from);
  if (!connector?.reports) throw new Refusal(`"${name}" does not export a connector as "connector".`);
  return connector;
}

export const columnsOf = (connector: Connector): Columns => ({ ...STANDARD_COLUMNS, ...connector.columns });

export const memberIdOf = (connector: Connector): string => connector.memberId ?? 'ssn';

const layoutCache = new Map<string, Layout[]>();

/** Every edition of every layout that a connector ships. */
export function layoutsOf({ layouts: folder }: Connector): Layout[] {
  if (typeof folder !== 'string') return [...folder];
  const layouts =
    layoutCache.get(folder) ??
    readdirSync(folder)
      .filter((name) => name.endsWith('.yaml'))
      .sort()
      .map((name) => parseLayout(name, readFileSync(join(folder, name), 'utf8')));
  layoutCache.set(folder, layouts);
  return layouts;
}
