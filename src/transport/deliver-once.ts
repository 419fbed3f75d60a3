import { randomBytes } from 'node:crypto';
import { isFault, TransportError, wasRefused } from './fault';
import { readAll, succeeds, type RemoteFolder } from './remote-folder';

/** What an attempt writes down before it acts, for the attempt that may have to follow it. */
export interface Intent {
  /** From `publishing` on, the agency may have the file. */
  step: 'pending' | 'uploading' | 'publishing';
  /** Absent where the file is written under its own name. */
  temporary?: string;
}

interface Delivery {
  name: string;
  bytes: Buffer;
  /** False for a server that forbids renaming, or that takes in even a temporary file. */
  rename: boolean;
  /** What the last attempt wrote down. */
  intent: Intent;
  /** Makes an intent durable. It must throw once a later attempt, or a person, has taken the delivery over. */
  record(intent: Intent): Promise<void>;
  /** Whether the agency has answered about this file, which shows that it arrived. */
  answered(): Promise<boolean>;
}

/** `unknown`: the agency may have the file, and nothing shows whether it does. */
export type Outcome = 'delivered' | 'unknown';

/** What stands under the file's own name. `partial` is the start of our bytes, with holes where packets were lost. */
async function look(folder: RemoteFolder, { name, bytes }: Delivery) {
  const file = await folder.stat(name);
  if (typeof file === 'string') return file;
  if (file.size > bytes.length) return 'other';
  const there = await readAll(folder, name);
  if (typeof there === 'string') return there;
  if (there.equals(bytes)) return 'same';
  return there.every((byte, at) => byte === 0 || byte === bytes[at]) ? 'partial' : 'other';
}

const nameTaken = (folder: RemoteFolder, { name }: Delivery): TransportError =>
  new TransportError(
    'name-taken',
    `${folder.place} already holds another file named ${name}, which is never overwritten. Have it moved away.`,
  );

/** A removal that merely fails is tried again, since the part would block the name. One that has gone may have been taken. */
async function removePart(folder: RemoteFolder, { name }: Delivery): Promise<'unsent' | 'unknown'> {
  try {
    await folder.remove(name);
    return 'unsent';
  } catch (error) {
    if (isFault(error, 'absent', 'denied')) return 'unknown';
    throw error;
  }
}

/**
 * Settles a publish whose answer was lost or unclear. Whoever renames or removes the temporary file is the only one
 * who can, so either is proof. `unsent` is certain; a file that has simply gone proves nothing.
 */
async function settle(folder: RemoteFolder, delivery: Delivery, temporary?: string): Promise<Outcome | 'unsent'> {
  const found = await look(folder, delivery);
  const arrived = found === 'same' || (await delivery.answered());
  if (temporary === undefined) {
    if (arrived) return 'delivered';
    return found === 'partial' ? removePart(folder, delivery) : 'unknown';
  }
  const removed = await succeeds(folder.remove(temporary));
  if (arrived) return 'delivered';
  if (removed) return 'unsent';
  // An attempt that was thought dead may have renamed it since the look. Renaming it here could make a second copy,
  // on a server that renames by copying and may not delete.
  return (await look(folder, delivery)) === 'same' ? 'delivered' : 'unknown';
}

async function sendByRename(folder: RemoteFolder, delivery: Delivery): Promise<Outcome> {
  const { name, bytes } = delivery;
  const temporary = `.${randomBytes(8).toString('hex')}.part`;
  await delivery.record({ step: 'uploading', temporary });
  let written;
  try {
    await folder.create(temporary, bytes);
    written = await folder.stat(temporary);
    if (typeof written === 'object' && written.size !== bytes.length) {
      throw new TransportError('failed', `${folder.place} kept ${written.size} of ${bytes.length} bytes.`);
    }
    await delivery.record({ step: 'publishing', temporary });
  } catch (error) {
    if (!isFault(error, 'network')) await folder.remove(temporary).catch(() => undefined);
    throw error;
  }

  try {
    await folder.rename(temporary, name);
    return 'delivered';
  } catch (error) {
    if (!wasRefused(error)) throw error;
    const outcome = await settle(folder, delivery, temporary);
    if (outcome !== 'unsent') return outcome;
    await delivery.record({ step: 'pending' });
    if (error.fault !== 'denied' || written === 'absent') throw error;
    throw new TransportError('settings', `${folder.place} forbids renaming. Set "rename: false" in the destination.`);
  }
}

async function sendInPlace(folder: RemoteFolder, delivery: Delivery): Promise<Outcome> {
  const { name, bytes } = delivery;
  await delivery.record({ step: 'publishing' });
  let created = false as boolean;
  try {
    await folder.create(name, bytes, () => (created = true));
  } catch (error) {
    if (!wasRefused(error)) throw error;
    const outcome = created ? await settle(folder, delivery) : 'unsent';
    if (outcome !== 'unsent') return outcome;
    await delivery.record({ step: 'pending' });
    throw error;
  }
  const written = await folder.stat(name);
  if (typeof written === 'string' || written.size === bytes.length) return 'delivered';
  throw new TransportError('failed', `${folder.place} kept ${written.size} of ${bytes.length} bytes.`);
}

/** Leaves the agency with one whole copy of a file, or throws, or says that it cannot tell. Safe to call again. */
export async function deliverOnce(folder: RemoteFolder, delivery: Delivery): Promise<Outcome> {
  const { step, temporary } = delivery.intent;
  if (step === 'publishing') {
    const outcome = await settle(folder, delivery, temporary);
    if (outcome !== 'unsent') return outcome;
    await delivery.record({ step: 'pending' });
  } else if (temporary !== undefined) {
    await succeeds(folder.remove(temporary));
  }

  const found = await look(folder, delivery);
  if (found === 'same') return 'delivered';
  if (found !== 'absent' && found !== 'unknown') throw nameTaken(folder, delivery);
  return delivery.rename ? sendByRename(folder, delivery) : sendInPlace(folder, delivery);
}
