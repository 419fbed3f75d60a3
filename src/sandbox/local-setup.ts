import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { newKey } from '../ledger/keyring';
import { codeOf, Refusal } from '../payroll/refusal';
import { newSshKey } from './sftp-server';

export const USUAL_PORTS = {
  console: 7400,
  postgres: 7432,
  temporal: 7233,
  ui: 8233,
  kafka: 9092,
  payroll: 7021,
  agency: 7022,
};

const keysSchema = z.object({ ledger: z.string(), payroll: z.string(), agency: z.string(), client: z.string() });

/** The keys kept in a folder, made on first use. */
export function keysIn(folder: string): z.output<typeof keysSchema> {
  const path = join(folder, 'keys.json');
  if (!existsSync(path)) {
    const keys = { ledger: newKey(), payroll: newSshKey(), agency: newSshKey(), client: newSshKey() };
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(path, JSON.stringify(keys), { mode: 0o600 });
  }
  return keysSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
}

/** Refuses a folder that another stack is running in. */
export function checkNotRunning(folder: string): void {
  try {
    process.kill(Number(readFileSync(join(folder, 'pid'), 'utf8')), 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return;
  }
  throw new Refusal(
    `A local stack is already running in ${folder}. Stop it first or, if it is not, delete its pid file.`,
  );
}
