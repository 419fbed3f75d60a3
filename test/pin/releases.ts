// test/releases has a folder for each release. `npm run pin` sets RECORD_RELEASE, and fills this version's.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/machine';

const FOLDER = join(ROOT, 'test/releases');
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

export const KEY = `test:${Buffer.alloc(32, 7).toString('base64')}`;

if (process.env.RECORD_RELEASE) mkdirSync(join(FOLDER, version), { recursive: true });

export const RELEASES = readdirSync(FOLDER);

export const pathIn = (release, name) => join(FOLDER, release, name);

/** Where this version's recording of something goes, if that is asked for. What is recorded is never written again. */
export function placeToRecord(name) {
  const path = pathIn(version, name);
  if (!process.env.RECORD_RELEASE || existsSync(path)) return undefined;
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

export function record(name, content) {
  const path = placeToRecord(name);
  if (path) writeFileSync(path, content);
}

const REQUIRES = /^(.* requires only) (?:(\d+) arguments and )?\[(.*)\]$/;

/** What was required may become optional. */
function requiresLess(fact, now) {
  const [, what, count = 0, names] = REQUIRES.exec(fact) ?? [];
  return [...now].some((other) => {
    const [, its, fewer = 0, some] = REQUIRES.exec(other) ?? [];
    return (
      what &&
      its === what &&
      +fewer <= +count &&
      some.split(',').every((name) => !name || names.split(',').includes(name))
    );
  });
}

/** A part of the public surface, as one fact on each line. It may gain facts, and must keep each release's. */
export function expectKept(part, facts, releases = RELEASES) {
  const [name, now] = [`surface/${part}.txt`, new Set(facts)];
  if (releases.includes(version)) record(name, `${[...now].sort().join('\n')}\n`);
  const pinned = releases.filter((release) => existsSync(pathIn(release, name)));
  expect(pinned).not.toEqual([]);
  for (const release of pinned) {
    const lost = readFileSync(pathIn(release, name), 'utf8')
      .split('\n')
      .filter((fact) => fact && !now.has(fact) && !requiresLess(fact, now));
    expect({ release, lost }).toEqual({ release, lost: [] });
  }
}
