import { readFileSync } from 'node:fs';
import { TransportError } from './fault';

/** Resolves `${env:NAME}` or `${file:PATH}`, each time that it is needed, so that a secret can change under a worker. */
export function resolveSecret(reference: string): string;
export function resolveSecret(reference: string | undefined): string | undefined;
export function resolveSecret(reference: string | undefined): string | undefined {
  if (reference === undefined) return undefined;
  const [, kind, name = ''] = /^\$\{(env|file):(.+)\}$/.exec(reference) ?? [];
  if (kind === 'env') {
    const value = process.env[name];
    if (value) return value;
    throw new TransportError('settings', `The environment variable ${name} is not set. Set it where the worker runs.`);
  }
  try {
    // Editors end a file with a line break, which is no part of a password.
    return readFileSync(name, 'utf8').replace(/\r?\n$/, '');
  } catch {
    throw new TransportError('settings', `The secret file ${name} cannot be read. Put it where the worker runs.`);
  }
}
