import type { FastifyReply, FastifyRequest } from 'fastify';
import { describeFailure } from '../filing/failures';
import { maskSsnsIn } from '../payroll/finding';
import { Refusal } from '../payroll/refusal';
import { HttpError, type Caller } from './access';
import type { Attachment, Operation } from './operation';

interface Given {
  fields: Record<string, unknown>;
  upload?: { name: string; bytes: Buffer };
}

/** A request's query, body or form. Read only once its token has been checked, since an upload may be large. */
export async function readRequest(request: FastifyRequest): Promise<Given> {
  const given: Given = {
    fields: { ...(request.method === 'POST' ? (request.body as object | undefined) : (request.query as object)) },
  };
  for await (const part of request.isMultipart() ? request.parts() : []) {
    if (part.type === 'field') given.fields[part.fieldname] = part.value;
    else
      given.upload = { name: part.filename.replace(/^.*[/\\]|\p{Cc}/gu, '').slice(-200), bytes: await part.toBuffer() };
  }
  // A form sends a blank for what was left out.
  given.fields = Object.fromEntries(Object.entries(given.fields).filter(([, value]) => value !== ''));
  return given;
}

export function perform<Output>(
  operation: Operation<never, Output>,
  caller: Caller,
  params: unknown,
  { fields, upload }: Given,
) {
  const { data, error } = operation.input.safeParse({ ...fields, ...(params as object) });
  if (error)
    throw new HttpError(
      400,
      error.issues.map(({ path, message }) => `${path.join('.') || 'request'}: ${message}.`).join(' '),
    );
  if (operation.upload && !upload?.name)
    throw new HttpError(400, 'Choose a file, and send it as the field "file" of a multipart form.');
  return operation.run(caller, data as never, upload ?? { name: '', bytes: Buffer.alloc(0) });
}

export const sendAttachment = (reply: FastifyReply, { name, bytes }: Attachment): FastifyReply =>
  reply
    .type('application/octet-stream')
    .header('content-disposition', `attachment; filename="${name.replace(/[^\w.+ -]/g, '_')}"`)
    .send(bytes);

/** A status and words that are safe to show and to log. */
export function failureOf(error: unknown): { status: number; message: string } {
  if (error instanceof HttpError) return { status: error.statusCode, message: maskSsnsIn(error.message) };
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode === 413)
    return {
      status: 413,
      message: 'It is larger than the limit. Use "pensionfeed run --extract" for a file this big.',
    };
  // A parser's own message may quote the body.
  if (statusCode < 500)
    return { status: statusCode, message: 'The request cannot be read. Check its content type and its body.' };
  const { message, retryable } = describeFailure(error);
  return { status: error instanceof Refusal ? 409 : retryable ? 503 : 500, message };
}
