import { createRequire } from 'node:module';
import { feedSchema } from '../../dist/feeds/feed-schema.js';
import { STANDARD_COLUMNS } from '../../dist/payroll/columns.js';

const { z } = createRequire(import.meta.url)('zod');

/** What depends on the connector is checked when the feed is loaded, and not in the editor. */
const OPEN = {
  reports: {},
  settings: { type: 'object' },
  layouts: { type: 'object' },
  xsd: { type: 'object' },
  rates: { type: 'object' },
  codes: { type: 'object' },
};

/** YAML lets a number stand for text and one value for a list, and a key may come from a file that this one extends. */
function loosen({ zodSchema: { _zod: zod }, jsonSchema: schema }) {
  delete schema.required;
  if (schema.type === 'string') schema.type = ['string', 'number'];
  if (schema.properties?.ssn && schema.properties.pay_date) schema.additionalProperties = schema.properties.ssn;
  const takesShortForm = zod.def.type === 'pipe' && zod.def.in._zod.def.type === 'transform';
  if (!takesShortForm || !['array', 'object'].includes(schema.type)) return;
  const long = { ...schema };
  for (const key of Object.keys(schema)) Reflect.deleteProperty(schema, key);
  schema.anyOf = [long, long.items ?? { type: ['string', 'number', 'array'] }];
}

export function feedJsonSchema() {
  const anyConnector = { reports: [{ id: 'any' }], settings: z.unknown() };
  const schema = z.toJSONSchema(feedSchema(anyConnector, STANDARD_COLUMNS, []), {
    io: 'input',
    target: 'draft-7',
    reused: 'ref',
    unrepresentable: 'any',
    override: loosen,
  });
  return {
    title: 'A pensionfeed feed',
    ...schema,
    properties: { extends: { type: ['string', 'array'] }, ...schema.properties, ...OPEN },
  };
}
