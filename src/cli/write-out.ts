import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, messageOf, Refusal } from '../payroll/refusal';

function writing(path: string, write: () => void): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    write();
  } catch (error) {
    const taken = codeOf(error) === 'EEXIST' && (error as NodeJS.ErrnoException).syscall === 'open';
    throw new Refusal(
      taken ? `${path} already exists. Move it, or choose another place.` : `Cannot write ${path}: ${messageOf(error)}`,
    );
  }
}

/** For files that hold personal data: only their owner may read them, and they appear whole or not at all. */
export function writePrivate(path: string, content: Uint8Array | string): void {
  writing(path, () => {
    writeFileSync(`${path}.part`, content, { mode: 0o600 });
    renameSync(`${path}.part`, path);
  });
}

/** For files that people go on to edit, which are never overwritten. */
export function writeNew(path: string, content: Uint8Array | string): void {
  writing(path, () => writeFileSync(path, content, { flag: 'wx' }));
}
