import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const ROOT = join(__dirname, '../..');
export const BIN = join(ROOT, 'dist/cli/main.js');

const folders = [];

/** A folder with these files in it, removed when the test file ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pensionfeed-test-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const cleanUps = [];

/** Last in, first out, and before the folders go. */
export const whenDone = (cleanUp) => cleanUps.push(cleanUp);

afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Starts a program. `output` grows as it runs, and `ended` gives its status. */
export function launch(command, args, { env, ...options } = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, ...options });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  whenDone(() => child.kill('SIGKILL'));
  return { child, output, ended };
}

/** Runs the built command line, as a user does. */
export async function cli(args, options) {
  const result = await launch(process.execPath, [BIN, ...args.map(String)], options).ended;
  return { ...result, json: args.includes('--json') ? JSON.parse(result.stdout) : undefined };
}

/** Tries until the check neither throws nor gives false or undefined. */
export async function eventually(check, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; ; await setTimeout(50)) {
    try {
      const result = await check();
      if (result !== false && result !== undefined) return result;
      if (Date.now() > deadline) throw new Error(`Still not true: ${check}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** `describe`, or where the machine lacks something a skip that says what to install. */
export function describeIf(present, needs) {
  if (!present) process.stderr.write(`Skipping tests that need ${needs}.\n`);
  return present ? describe : describe.skip;
}
