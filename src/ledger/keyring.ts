import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { Refusal } from '../payroll/refusal';

const CIPHER = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

export interface Sealed {
  keyId: string;
  sealed: Buffer;
}

/** `context` names the row that holds the bytes, so that they cannot be moved to another. */
export interface Keyring {
  /** The first seals, and all open. */
  ids: string[];
  seal(bytes: Uint8Array, context: string): Sealed;
  open(sealed: Sealed, context: string): Buffer;
}

/** A key as PENSIONFEED_KEYS lists it. */
export const newKey = (): string => `${randomBytes(4).toString('hex')}:${randomBytes(32).toString('base64')}`;

let nonces = Buffer.alloc(0);

/** Random bytes are drawn for many nonces at once, since each draw costs more than sealing a member. Each is used once. */
function newNonce(): Buffer {
  if (nonces.length === 0) nonces = randomBytes(NONCE_BYTES * 256);
  const nonce = nonces.subarray(0, NONCE_BYTES);
  nonces = nonces.subarray(NONCE_BYTES);
  return nonce;
}

/** Reads `id:base64,id:base64`. */
export function parseKeyring(text: string): Keyring {
  const entries = text.split(',').map((entry) => {
    const [, id, key] = /^([\w-]+):([\w+/-]{43}=?)$/.exec(entry.trim()) ?? [];
    if (id && key) return [id, Buffer.from(key, 'base64')] as const;
    throw new Refusal('PENSIONFEED_KEYS must list keys as id:base64, with commas. "pensionfeed keys new" makes one.');
  });
  const keys = new Map(entries);
  if (keys.size < entries.length) throw new Refusal('Two keys in PENSIONFEED_KEYS have one id. Give each its own.');
  const ids = [...keys.keys()];

  function keyOf(id: string): Buffer {
    const key = keys.get(id);
    if (!key) throw new Refusal(`The ledger holds data sealed with the key ${id}. Add that key to PENSIONFEED_KEYS.`);
    return key;
  }

  return {
    ids,
    seal(bytes, context) {
      const [keyId = '', nonce] = [ids[0], newNonce()];
      const cipher = createCipheriv(CIPHER, keyOf(keyId), nonce).setAAD(Buffer.from(context));
      return { keyId, sealed: Buffer.concat([nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()]) };
    },
    open({ keyId, sealed }, context) {
      const key = keyOf(keyId);
      try {
        const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
        decipher.setAAD(Buffer.from(context)).setAuthTag(sealed.subarray(-TAG_BYTES));
        return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
      } catch {
        throw new Refusal(
          `The key ${keyId} does not open the ledger's data: it is the wrong key, or data was altered.`,
        );
      }
    },
  };
}
