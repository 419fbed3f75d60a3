// Schemas, JSON and commands as facts, each of which someone's program may rest on.

/** Each key of some JSON, and the kind of its value. */
export function* jsonFacts(path, value) {
  yield path;
  if (Array.isArray(value)) for (const item of value) yield* jsonFacts(`${path}[]`, item);
  else if (typeof value !== 'object') yield `${path} is ${typeof value}`;
  else for (const [key, inner] of Object.entries(value ?? {})) yield* jsonFacts(`${path}.${key}`, inner);
}

/** Each key, type, choice and default of a JSON Schema. An input may require no more, and an output promise no less. */
export function* schemaFacts(path, schema, io) {
  const { type, properties, required = [], items, additionalProperties: others } = schema;
  yield path;
  for (const each of [type ?? []].flat()) yield `${path} is ${each}`;
  for (const each of schema.enum ?? ('const' in schema ? [schema.const] : [])) yield `${path} may be ${each}`;
  if ('default' in schema) yield* jsonFacts(`${path} default`, schema.default);
  if (/string|number|boolean/.test(typeof schema.default)) yield `${path} defaults to ${schema.default}`;
  for (const form of schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) yield* schemaFacts(path, form, io);
  if (properties && io === 'input') yield `${path} requires only [${required.toSorted()}]`;
  if (io === 'output') for (const key of required) yield `${path}.${key} is always there`;
  for (const [key, inner] of Object.entries(properties ?? {})) yield* schemaFacts(`${path}.${key}`, inner, io);
  if (typeof items === 'object') yield* schemaFacts(`${path}[]`, items, io);
  if (typeof others === 'object') yield* schemaFacts(`${path}.*`, others, io);
}

/** Each plain value within an object, with the keys that lead to it. */
export function* leavesOf(value, path = []) {
  if (typeof value !== 'object' || value === null) yield* value === undefined ? [] : [[path, value]];
  else for (const [key, inner] of Object.entries(value)) yield* leavesOf(inner, [...path, key]);
}

/** The commands that do something, by their full names. */
export const leafCommands = (command, above = []) =>
  command.commands.flatMap((each) =>
    each.commands.length > 0
      ? leafCommands(each, [...above, each.name()])
      : [[[...above, each.name()].join(' '), each]],
  );

export function* commandFacts(name, { options, registeredArguments: given }) {
  const needs = options.filter(({ mandatory }) => mandatory).map(({ long }) => long);
  yield `${name} requires only ${given.filter(({ required }) => required).length} arguments and [${needs.sort()}]`;
  for (const [at, { variadic, argChoices = [] }] of given.entries()) {
    yield `${name} argument ${at + 1}`;
    if (variadic) yield `${name} argument ${at + 1} may be repeated`;
    for (const choice of argChoices) yield `${name} argument ${at + 1} may be ${choice}`;
  }
  for (const { long, required, defaultValue, argChoices = [] } of options) {
    yield `${name} ${long} takes ${required ? 'a value' : 'no value'}`;
    if (defaultValue !== undefined) yield `${name} ${long} defaults to ${defaultValue}`;
    for (const choice of argChoices) yield `${name} ${long} may be ${choice}`;
  }
}
