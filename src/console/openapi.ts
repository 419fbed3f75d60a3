import { z } from 'zod';
import type { Operation } from './operation';
import { operations } from './operations';

export const API = '/api/v1';

const schemaOf = (schema: z.ZodType, io: 'input' | 'output') => ({
  ...z.toJSONSchema(schema, { io }),
  $schema: undefined,
});
const json = (schema: object) => ({ 'application/json': { schema } });
const BINARY = { type: 'string', format: 'binary' };

function describe(operationId: string, { method, path, summary, role, input, output, upload }: Operation) {
  const { properties = {}, required = [] } = schemaOf(input, 'input');
  const inPath = (name: string): boolean => path.split('/').includes(`:${name}`);
  const [parameters, fields] = [true, false].map((wanted) =>
    Object.entries(properties).filter(([name]) => (inPath(name) || method === 'GET') === wanted),
  );
  const body = {
    type: 'object',
    properties: Object.fromEntries(fields ?? []),
    required: required.filter((name) => !inPath(name)),
  };
  const form = { ...body, properties: { ...body.properties, file: BINARY }, required: [...body.required, 'file'] };
  const failure = (description: string) => ({
    description,
    content: json(schemaOf(z.object({ error: z.string() }), 'output')),
  });
  return {
    operationId,
    summary,
    description: `Needs the role ${role}.`,
    parameters: parameters?.map(([name, schema]) => ({
      name,
      in: inPath(name) ? 'path' : 'query',
      required: inPath(name),
      schema,
    })),
    requestBody: upload
      ? { content: { 'multipart/form-data': { schema: form } } }
      : fields?.length
        ? { content: json(body) }
        : undefined,
    responses: {
      200: {
        description: 'Done',
        content: output ? json(schemaOf(output, 'output')) : { 'application/octet-stream': { schema: BINARY } },
      },
      400: failure('The request does not fit its schema'),
      401: failure('No valid token'),
      403: failure('The role is too low'),
      404: failure("There is no such thing among the token's feeds"),
      409: failure('It cannot be done as things stand; the error says why'),
    },
  };
}

/** The API as an OpenAPI 3.1 document, made from the schemas that check it. */
export function openApi() {
  const paths: Record<string, Record<string, object>> = {};
  for (const [id, operation] of Object.entries<Operation>(operations)) {
    (paths[API + operation.path.replace(/:(\w+)/g, '{$1}')] ??= {})[operation.method.toLowerCase()] = describe(
      id,
      operation,
    );
  }
  return {
    openapi: '3.1.0',
    info: { title: 'pensionfeed', version: '1' },
    security: [{ token: [] }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    paths,
  };
}
