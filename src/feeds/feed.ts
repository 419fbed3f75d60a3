import { basename } from 'node:path';
import { z } from 'zod';
import type { Connector, Report } from '../connectors/kit';
import { checkLayout } from '../connectors/layout-check';
import { columnsOf, layoutsOf, loadConnector } from '../connectors/registry';
import { editionOn, parseLayout, type Layout, type LayoutField } from '../layouts/layout';
import { setting } from '../layouts/values';
import { checkYaml, parseYaml, whereIs, type YamlFile } from '../layouts/yaml-file';
import type { ColumnKind, Columns } from '../payroll/columns';
import type { IsoDate } from '../payroll/dates';
import { unique } from '../payroll/lists';
import { messageOf, Refusal } from '../payroll/refusal';
import { feedSchema, type FeedSettings } from './feed-schema';
import { isTree, merge } from './merge';

/** A feed with everything that it refers to, as plain JSON, so that a worker needs no file of it. */
export interface FeedDefinition {
  data: unknown;
  /** The text of each layout, schema and connector definition that it names, by path. */
  files: Record<string, string>;
  /** Where an outside connector's name resolves from. */
  folder: string;
}

export interface Feed extends Omit<FeedSettings, 'connector' | 'definition' | 'reports' | 'layouts' | 'xsd'> {
  definition: FeedDefinition;
  connector: Connector;
  /** In the order of filing. */
  reports: Report[];
  /** The standard columns, the connector's, and those that the feed's layouts ask for. */
  columns: Columns;
  /** The columns that layouts place as they come. */
  extraColumns: string[];
  /** The connector's layouts, and the feed's own. */
  layouts: { builtIn: Layout[]; own: Layout[] };
  /** The fixed-width layouts that the mapping names, by path. */
  extractLayouts: Record<string, Layout>;
  /** The text of the agency's XML schema, by layout id. */
  xsd: Partial<Record<string, string>>;
}

const KIND_OF: Record<LayoutField['type'], ColumnKind> = {
  text: 'text',
  digits: 'text',
  date: 'date',
  money: 'money',
  number: 'quantity',
  sign: 'money',
};

const outline = z.looseObject({
  connector: z.string(),
  definition: z.string().optional(),
  layouts: z.record(z.string(), setting.list(z.string())).default({}),
});

/** A dated entry lists only what changes, and is checked with all that stands before it. */
function withWholeSettings(data: unknown): unknown {
  if (!isTree(data) || !Array.isArray(data.datedSettings)) return data;
  let { settings } = data;
  const whole = (entry: unknown) =>
    isTree(entry) ? { ...entry, settings: (settings = merge(settings, entry.settings)) } : entry;
  return { ...data, datedSettings: data.datedSettings.map(whole) };
}

/** Checks a definition. `sources` give the line of each mistake. */
export function feedFrom(definition: FeedDefinition, sources: readonly YamlFile[] = []): Feed {
  const { data, files, folder } = definition;
  const head = checkYaml(outline, data, sources);
  let connector: Connector;
  try {
    connector = loadConnector(head.connector, folder);
  } catch (error) {
    throw new Refusal(whereIs(sources, ['connector']) + messageOf(error));
  }
  if (connector.define && head.definition !== undefined) {
    connector = connector.define(parseYaml(basename(head.definition), files[head.definition] ?? ''), checkLayout);
  } else if (connector.define || head.definition !== undefined) {
    const fault = connector.define
      ? 'Missing. Name the file that describes the agency'
      : `${connector.id} takes none. Remove it`;
    throw new Refusal(`${whereIs(sources, ['definition'])}${fault}.`);
  }

  const layoutAt = (path: string): Layout => parseLayout(basename(path), files[path] ?? '');
  const builtIn = layoutsOf(connector);
  const own = Object.entries(head.layouts).flatMap(([id, paths]) => paths.map((path) => ({ ...layoutAt(path), id })));
  const placed = [...builtIn, ...own].flatMap(({ records }) => records.flatMap(({ fields }) => fields));
  const extra = placed.flatMap(({ column, type, name }) =>
    column === undefined ? [] : [[column, { kind: KIND_OF[type], about: name }] as const],
  );
  const columns = { ...Object.fromEntries(extra), ...columnsOf(connector) };

  const schema = feedSchema(connector, columns, unique(builtIn.map(({ id }) => id)));
  const settings = checkYaml(schema, withWholeSettings(data), sources);
  const wanted = settings.reports ?? connector.defaultReports ?? [connector.reports[0]?.id];
  const mappingLayouts = [settings.mapping.layout, settings.mapping.people?.layout].filter(
    (path) => path !== undefined,
  );
  return {
    ...settings,
    definition,
    connector,
    reports: connector.reports.filter(({ id }) => wanted.includes(id)),
    columns,
    extraColumns: unique(extra.map(([column]) => column)),
    layouts: { builtIn: builtIn.map((layout) => connector.formatLayout?.(layout, settings.settings) ?? layout), own },
    extractLayouts: Object.fromEntries(mappingLayouts.map((path) => [path, layoutAt(path)])),
    xsd: Object.fromEntries(Object.entries(settings.xsd).map(([id, path = '']) => [id, files[path]])),
  };
}

/** The employer's `employer_id` in the extracts. */
export const payrollIdOf = ({ employer }: Feed): string => employer.payrollId ?? employer.id;

/** The connector's settings in force on a date. */
export const settingsOn = ({ settings, datedSettings }: Feed, date: IsoDate): unknown =>
  datedSettings.length === 0 ? settings : (datedSettings.findLast(({ from }) => from <= date)?.settings ?? settings);

/** The layout in force on a date. The feed's own wins, from its `from` date on. */
export function layoutOn(
  { layouts, connector }: Pick<Feed, 'layouts' | 'connector'>,
  id: string,
  date: IsoDate,
): Layout {
  const own = layouts.own.filter((layout) => layout.id === id && (layout.from ?? '') <= date);
  const layout = editionOn(own.length > 0 ? own : layouts.builtIn.filter((edition) => edition.id === id), date);
  if (!layout) throw new Error(`The connector ${connector.id} has no layout "${id}".`);
  return layout;
}

export function reportOf(feed: Feed, id: string): Report {
  const report = feed.reports.find((candidate) => candidate.id === id);
  if (report) return report;
  const ids = feed.reports.map((candidate) => candidate.id).join(', ');
  throw new Refusal(`The feed ${feed.id} has no report "${id}". It files ${ids}; add others under "reports".`);
}
