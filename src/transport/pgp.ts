import type * as OpenPgp from 'openpgp';
import { TransportError } from './fault';
import { resolveSecret } from './secrets';

export interface PgpSettings {
  /** The partner's: deliveries are encrypted to it, and extracts must be signed by it. */
  publicKey?: string;
  /** Ours: it decrypts extracts and signs deliveries. */
  privateKey?: string;
  passphrase?: string;
}

/** The library's own messages are about keys and packets, and never hold the text. */
async function withPgp<T>(failure: string, work: (pgp: typeof OpenPgp) => Promise<T>): Promise<T> {
  try {
    return await work(await import('openpgp'));
  } catch (error) {
    if (error instanceof TransportError) throw error;
    throw new TransportError('settings', `${failure}: ${(error as Error).message.replace(/\.?$/, '.')}`);
  }
}

/** Reads the keys, and refuses one that is expired, revoked or too weak. */
export function readPgpKeys(settings: PgpSettings) {
  return withPgp('A PGP key cannot be used', async (pgp) => {
    const [ours, theirs] = [resolveSecret(settings.privateKey), resolveSecret(settings.publicKey)];
    const locked = ours === undefined ? undefined : await pgp.readPrivateKey({ armoredKey: ours });
    const publicKey = theirs === undefined ? undefined : (await pgp.readKey({ armoredKey: theirs })).toPublic();
    await publicKey?.verifyPrimaryKey();
    const passphrase = resolveSecret(settings.passphrase) ?? '';
    const privateKey =
      locked?.isDecrypted() === false ? await pgp.decryptKey({ privateKey: locked, passphrase }) : locked;
    return { privateKey, publicKey };
  });
}

/** Always as binary, since text mode rewrites line endings. */
export function encrypt(bytes: Uint8Array, settings: PgpSettings): Promise<Buffer> {
  return withPgp('The file cannot be encrypted', async (pgp) => {
    const { publicKey: encryptionKeys, privateKey: signingKeys } = await readPgpKeys(settings);
    const message = await pgp.createMessage({ binary: Uint8Array.from(bytes) });
    return Buffer.from((await pgp.encrypt({ message, encryptionKeys, signingKeys, format: 'binary' })) as Uint8Array);
  });
}

export function decrypt(bytes: Buffer, settings: PgpSettings, maxBytes: number): Promise<Buffer> {
  return withPgp('The file cannot be decrypted and verified', async (pgp) => {
    const { privateKey: decryptionKeys, publicKey: verificationKeys } = await readPgpKeys(settings);
    const config = { maxDecompressedMessageSize: maxBytes };
    const message = bytes.subarray(0, 200).includes('-----BEGIN PGP')
      ? await pgp.readMessage({ armoredMessage: bytes.toString(), config })
      : await pgp.readMessage({ binaryMessage: Uint8Array.from(bytes), config });
    const expectSigned = verificationKeys !== undefined;
    const options = { message, decryptionKeys, verificationKeys, expectSigned, config };
    return Buffer.from((await pgp.decrypt({ ...options, format: 'binary' })).data as Uint8Array);
  });
}
