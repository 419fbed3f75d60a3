import { createRequire } from 'node:module';
import { builtInIds } from '../../dist/connectors/registry.js';
import { feedSchema } from '../../dist/feeds/feed-schema.js';
import { STANDARD_COLUMNS } from '../../dist/payroll/columns.js';

const { z } = createRequire(import.meta.url)('zod');

const MAP = { type: ['object', 'null'] };

/** What depends on the connector is checked when the feed is loaded, and not in the editor. */
const OPEN = {
  connector: { type: 'string', examples: builtInIds() },
  reports: {},
  settings: MAP,
  layouts: MAP,
  xsd: MAP,
  rates: MAP,
  codes: MAP,
};

/** YAML lets a number stand for text and one value for a list, and a key may come from a file that this one extends. */
function loosen({ zodSchema: { _zod: zod }, jsonSchema: schema }) {
  delete schema.required;
  if ([schema.type].flat().includes('string')) schema.type = ['string', 'number'];
  if (schema.properties?.ssn && schema.properties.pay_date) schema.additionalProperties = schema.properties.ssn;
  const takesShortForm = zod.def.type === 'pipe' && zod.def.in._zod.def.type === 'transform';
  if (!takesShortForm || ![schema.type].flat().some((type) => ['array', 'object'].includes(type))) return;
  const long = { ...schema };
  for (const key of Object.keys(schema)) Reflect.deleteProperty(schema, key);
  schema.anyOf = [long, long.items ?? { type: ['string', 'number', 'array'] }];
}

/** `null` removes an inherited key, so any key may have it. */
function nullable({ jsonSchema: schema }) {
  for (const each of [schema, ...(schema.anyOf ?? [])]) {
    if (each.type) each.type = [...new Set([each.type, 'null'].flat())];
    if (each.enum) each.enum = [...new Set([...each.enum, null])];
  }
}

export function feedJsonSchema() {
  const anyConnector = { reports: [{ id: 'any' }], settings: z.unknown() };
  const schema = z.toJSONSchema(feedSchema(anyConnector, STANDARD_COLUMNS, []), {
    io: 'input',
    target: 'draft-7',
    reused: 'ref',
    unrepresentable: 'any',
    override: (context) => [loosen, nullable].forEach((change) => change(context)),
  });
  return {
    title: 'A pensionfeed feed',
    ...schema,
    properties: { extends: { type: ['string', 'array'] }, ...schema.properties, ...OPEN },
  };
}
