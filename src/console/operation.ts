import { z } from 'zod';
import type { Caller, Needs } from './access';

/** An answer that is a file to save, and not JSON. */
export class Attachment {
  constructor(
    readonly name: string,
    readonly bytes: Buffer | string,
  ) {}
}

export interface Operation<Input = never, Output = unknown> extends Needs {
  method: 'GET' | 'POST';
  /** `:feed`, `:submission`, `:extract` and `:alert` are checked against the token's feeds. */
  path: string;
  summary: string;
  /** The path's parameters, with the query or the body. */
  input: z.ZodObject;
  /** Absent for an attachment. */
  output?: z.ZodType;
  /** It takes a file, as the field `file` of a multipart form. */
  upload?: boolean;
  run(caller: Caller, input: Input, upload: { name: string; bytes: Buffer }): Promise<Output>;
}

export function define<S extends z.ZodRawShape, Output>(
  route: `${'GET' | 'POST'} /${string}`,
  role: Needs['role'],
  summary: string,
  {
    input,
    ...rest
  }: { input: S } & Pick<Operation<z.output<z.ZodObject<S>>, Output>, 'output' | 'run' | 'upload' | 'everyFeed'>,
): Operation<z.output<z.ZodObject<S>>, Output> {
  const [method, path] = route.split(' ') as ['GET' | 'POST', string];
  return { method, path, role, summary, input: z.strictObject(input), ...rest };
}

export const text = z
  .string()
  .max(2000)
  .regex(/^[^\0]*$/);
// Paths, queries and forms carry numbers as text.
export const digits = z
  .string()
  .regex(/^[1-9]\d{0,14}$/)
  .transform(Number);
export const number = z.union([z.int().positive(), digits], 'Expected a number');
export const ticked = z.union([z.boolean(), z.literal('on').transform(() => true)], 'Expected true or false');

export const done = () => ({ done: true });
