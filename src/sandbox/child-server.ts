import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { Refusal } from '../payroll/refusal';

export const LOOPBACK = '127.0.0.1';

const [READY_MS, STOP_MS] = [90_000, 15_000];

/** Every child that is running, so that none outlives us whichever way we end. */
const running = new Set<() => void>();
process.on('exit', () => running.forEach((kill) => kill()));

/** The preferred port if it is free, and otherwise any. */
export async function freePort(preferred = 0): Promise<number> {
  const server = createServer().listen(preferred, LOOPBACK);
  try {
    await once(server, 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

interface Program extends Pick<SpawnOptions, 'uid' | 'gid' | 'cwd' | 'env'> {
  name: string;
  command: string;
  args: readonly string[];
  /** The file that takes its output. */
  log: string;
  stopWith?: NodeJS.Signals;
}

function launch({ command, args, log, stopWith = 'SIGTERM', uid, gid, cwd, env }: Program) {
  const output = openSync(log, 'a', 0o600);
  const child = spawn(command, args, { uid, gid, cwd, env, stdio: ['ignore', output, output] });
  closeSync(output);
  const kill = (): void => void child.kill(stopWith);
  running.add(kill);
  const ended = new Promise<number | null>((resolve) => child.once('exit', resolve).once('error', () => resolve(-1)));
  return { child, ended: ended.finally(() => running.delete(kill)) };
}

const failure = ({ name, log }: Program, what: string): Refusal => new Refusal(`${name} ${what}. Its log is ${log}.`);

/** Runs a program to its end. */
export async function runProgram(program: Program): Promise<void> {
  if ((await launch(program).ended) !== 0) throw failure(program, 'failed');
}

export interface ChildServer {
  /** By default gently, and by force if that takes too long. */
  stop(signal?: NodeJS.Signals): Promise<void>;
  /** Starts it again as it was, after `stop`. */
  start(): Promise<void>;
}

/** Starts a server and waits until `probe` stops failing. */
export async function startChild(program: Program, probe: () => Promise<unknown>): Promise<ChildServer> {
  let current: ReturnType<typeof launch> | undefined;

  async function stop(signal = program.stopWith): Promise<void> {
    if (!current) return;
    const { child, ended } = current;
    child.kill(signal);
    const force = globalThis.setTimeout(() => child.kill('SIGKILL'), STOP_MS);
    await ended;
    clearTimeout(force);
  }

  async function start(): Promise<void> {
    current = launch(program);
    let alive = true as boolean;
    void current.ended.then(() => (alive = false));
    for (const deadline = Date.now() + READY_MS; alive && Date.now() < deadline; await setTimeout(100)) {
      if (
        await probe().then(
          () => true,
          () => false,
        )
      )
        return;
    }
    const what = alive ? `was not ready after ${READY_MS / 1000} seconds` : 'stopped as it started';
    await stop();
    throw failure(program, what);
  }

  await start();
  return { stop, start };
}
