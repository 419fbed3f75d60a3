import type { Feed } from '../../feeds/feed';
import { clearAlerts, raiseAlert } from '../../ledger/alerts';
import { audit } from '../../ledger/audit';
import { addExtract, extractsWithHash, type Extract } from '../../ledger/extracts';
import type { FeedTx } from '../../ledger/ledger';
import { announce } from '../../ledger/outbox';
import { discardFiles, storeDocument, type StoredFile } from '../../ledger/stored-files';
import type { ExtractFile } from '../../mappings/extract-file';
import { LIMITS, megabytes } from '../../mappings/limits';
import { Refusal } from '../../payroll/refusal';

/** With no file name, which might hold a person's. */
export const announceExtract = (tx: FeedTx, { id, state, sha256, counts }: Extract): Promise<void> =>
  announce(tx, [
    {
      type: `extract.${state}`,
      subject: `extracts/${id}`,
      data: { extract: id, sha256, rows: counts?.read ?? 0, held: counts?.held ?? 0 },
    },
  ]);

/** Takes in stored bytes as a new extract, to be read next. A person may send the same bytes again on purpose. */
export async function receiveExtract(tx: FeedTx, name: string, { id: fileId, sha256 }: StoredFile): Promise<Extract> {
  const extract = await addExtract(tx, { name, sha256, fileId, state: 'received' });
  await clearAlerts(tx, ['source-went-back'], name);
  await audit(tx, 'extract-received', `Received ${name} as extract ${extract.id}.`);
  return extract;
}

/** As `receiveExtract`, but bytes that the feed has had before are only noted. False for those. */
export async function receiveIfNew(tx: FeedTx, feed: Feed, name: string, file: StoredFile, lastHash?: string | null) {
  const datedByName = Object.values(feed.mapping.columns).some((spec) => spec?.fileName);
  const same = (await extractsWithHash(tx, file.sha256)).filter((other) => !datedByName || other.name === name);
  const [first] = same;
  if (!first) return Boolean(await receiveExtract(tx, name, file));

  await discardFiles(tx, [file.id]);
  if (lastHash === file.sha256) return false;
  await announceExtract(tx, await addExtract(tx, { name, sha256: file.sha256, fileId: null, state: 'duplicate' }));
  await audit(tx, 'extract-duplicate', `${name} has the same bytes as extract ${first.id}, and is not counted again.`);
  if (lastHash && same.some((other) => other.name === name)) {
    const message = `${name} went back to the bytes of extract ${first.id}, and the later version still stands. If the earlier one is right, send it with "pensionfeed run ${feed.id} --extract FILE".`;
    await raiseAlert(tx, { kind: 'source-went-back', subject: name, message });
  }
  return false;
}

/** Takes in the extracts that a person brings. */
export async function receiveByHand(tx: FeedTx, files: readonly ExtractFile[]): Promise<Extract[]> {
  const received = [];
  for (const file of files) {
    if (file.size > LIMITS.fileBytes) {
      throw new Refusal(`${file.name} is larger than ${megabytes(LIMITS.fileBytes)}, the limit. Split it by pay run.`);
    }
    received.push(await receiveExtract(tx, file.name, await storeDocument(tx, file.open())));
  }
  return received;
}
