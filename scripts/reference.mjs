// Writes docs/reference/ and the README's table of systems from the definitions. With --check it only fails if one is stale.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { builtInIds, loadConnector } from '../dist/connectors/registry.js';
import { openApi } from '../dist/console/openapi.js';
import { asyncApi } from '../dist/events/asyncapi.js';
import { EXTRACT_RULES } from '../dist/mappings/rules.js';
import { STANDARD_COLUMNS } from '../dist/payroll/columns.js';
import { FEED_RULES } from '../dist/reports/rules.js';
import { connectorPage, systemsTable } from './reference/connector-page.mjs';
import { feedJsonSchema } from './reference/feed-schema.mjs';
import { commandsPage, limitsPage, settingsPage } from './reference/hub-pages.mjs';
import { columnTable, page, table } from './reference/markdown.mjs';

const FOLDER = 'docs/reference';

const json = (document) => `${JSON.stringify(document, null, 1)}\n`;
const ruleTable = (rules) =>
  table(
    ['Rule', 'Severity', 'Raised when'],
    Object.entries(rules).map(([id, rule]) => [id, ...rule]),
  );

const all = builtInIds().map((id) => loadConnector(id, '.'));
// A connector that each feed defines has nothing of its own to list.
const agencies = all.filter(({ define }) => !define);
const reference = {
  'columns.md': page('# Standard columns', columnTable(STANDARD_COLUMNS)),
  'rules.md': page(
    '# Rules for every agency',
    '## Reading an extract',
    ruleTable(EXTRACT_RULES),
    '## Reports and layouts',
    ruleTable(FEED_RULES),
  ),
  'commands.md': commandsPage(),
  'settings.md': settingsPage(),
  'limits.md': limitsPage(),
  'feed.schema.json': json(feedJsonSchema()),
  'openapi.json': json(openApi()),
  'asyncapi.json': json(asyncApi('pensionfeed.')),
  ...Object.fromEntries(agencies.map((connector) => [`${connector.id}.md`, connectorPage(connector)])),
};
const systems = systemsTable([...agencies, ...all.filter(({ define }) => define)]);
const wanted = {
  ...Object.fromEntries(readdirSync(FOLDER).map((name) => [`${FOLDER}/${name}`, undefined])),
  ...Object.fromEntries(Object.entries(reference).map(([name, text]) => [`${FOLDER}/${name}`, text])),
  'README.md': readFileSync('README.md', 'utf8').replace(
    /(?<=<!-- systems -->\n)[^]*(?=<!-- \/systems -->)/,
    () => `\n${systems}\n\n`,
  ),
};

const stale = Object.keys(wanted).filter((path) => !existsSync(path) || readFileSync(path, 'utf8') !== wanted[path]);
if (process.argv.includes('--check') && stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run "npm run docs".`);
  process.exit(1);
}
for (const path of stale) {
  if (wanted[path] === undefined) rmSync(path);
  else writeFileSync(path, wanted[path]);
}
