import { userInfo } from 'node:os';
import { InvalidArgumentError, type Command } from 'commander';
import { pino } from 'pino';
import type { Submission } from '../ledger/submissions';
import type { Session } from '../operations/change';
import { connectHub } from '../operations/hub/client';
import { readSettings } from '../operations/hub/settings';
import { addCommand, type JsonOption } from './command';
import { print, printJson, say } from './output';

export interface SessionOptions extends JsonOption {
  by?: string;
}

/** A command that the audit trail records. */
export const addOperation = (parent: Command, usage: string, description: string): Command =>
  addCommand(parent, usage, description).option('--by <name>', 'who the audit trail names (default: your login)');

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user that has no name.
    return 'unknown';
  }
}

/** Connects to the hub for one command. */
export async function withSession<T>({ by }: SessionOptions, work: (session: Session) => Promise<T>): Promise<T> {
  const log = pino({ level: 'warn' }, { write: (line) => say((JSON.parse(line) as { msg: string }).msg) });
  const hub = await connectHub(readSettings(), { log });
  try {
    return await work({ ...hub, actor: by ?? loginName() });
  } finally {
    await hub.close();
  }
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

export const withSubmission = (command: Command): Command =>
  command.argument('<submission>', 'its number, as "status" shows it', wholeNumber);

export function printState(
  { id, feed, report, period, state, hash }: Submission,
  { json }: JsonOption,
  note = '',
): void {
  if (json) printJson({ submission: id, feed, report, period, state, hash });
  else print(`Submission ${id} (${feed}, ${report}, ${period}) is ${note || state}.`);
}
