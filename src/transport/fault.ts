/**
 * - `network`: no answer, so whether the request took effect is not known.
 * - `absent`, `denied` and `failed`: the server answered no. `failed` gives no cause, and a full disk is one.
 * - `login`, `host-key`, `settings` and `name-taken`: a person must change something.
 */
type Fault = 'network' | 'absent' | 'denied' | 'failed' | 'login' | 'host-key' | 'settings' | 'name-taken';

/** Its message is ours and never the library's, which may quote data. */
export class TransportError extends Error {
  override readonly name = 'TransportError';

  constructor(
    readonly fault: Fault,
    message: string,
  ) {
    super(message);
  }

  get retryable(): boolean {
    return this.fault === 'network' || this.fault === 'failed';
  }
}

export const isFault = (error: unknown, ...faults: Fault[]): error is TransportError =>
  error instanceof TransportError && faults.includes(error.fault);

/** The server said no, as opposed to saying nothing. */
export const wasRefused = (error: unknown): error is TransportError => isFault(error, 'absent', 'denied', 'failed');

const ADVICE = {
  absent: 'there is no such file or folder. Check the path in the feed.',
  denied: 'it is not allowed. Check what this login may do there.',
  failed: 'it failed, with no cause given. The disk or quota may be full.',
};

export const refusal = (fault: keyof typeof ADVICE, action: string, place: string): TransportError =>
  new TransportError(fault, `Could not ${action} at ${place}: ${ADVICE[fault]}`);
