/** The work cannot run as asked, and trying again will not help. Its message is for the user and says what to do. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** The `code` of an error from Node or a library. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' && message ? message : (codeOf(error) ?? String(error));
}

/** For `catch`: gives nothing in place of a refusal, and lets any other error through. */
export function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}
