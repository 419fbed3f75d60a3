import type { Feed } from '../../feeds/feed';
import { clearAlerts, raiseAlert } from '../../ledger/alerts';
import { audit } from '../../ledger/audit';
import { addExtract, extractsWithHash, isWithdrawn, type Extract } from '../../ledger/extracts';
import type { FeedTx } from '../../ledger/ledger';
import { announce, type NewEvent } from '../../ledger/outbox';
import { currentPayRuns, runKeysOf } from '../../ledger/pay-runs';
import { discardFiles, storeDocument, type StoredFile } from '../../ledger/stored-files';
import type { ExtractFile } from '../../mappings/extract-file';
import { LIMITS, megabytes } from '../../mappings/limits';
import { isInDoubt } from '../../payroll/pay-runs';
import { Refusal } from '../../payroll/refusal';
import { extractsWithStanding } from './standing';

/** With no file name, which might hold a person's. */
export const extractEvent = (change: string, { id, sha256, counts }: Extract): NewEvent => ({
  type: `extract.${change}`,
  subject: `extracts/${id}`,
  data: { extract: id, sha256, rows: counts?.read ?? 0, held: counts?.held ?? 0 },
});

export const announceExtract = (tx: FeedTx, extract: Extract): Promise<void> =>
  announce(tx, [extractEvent(extract.state, extract)]);

export async function noteRepeat(tx: FeedTx, extract: Extract, of: Extract): Promise<void> {
  await announceExtract(tx, extract);
  await audit(
    tx,
    'extract-duplicate',
    `${extract.name} has the same bytes as extract ${of.id}, and is not counted again.`,
  );
}

/** Takes in stored bytes as a new extract, to be read next. A person may send the same bytes again on purpose. */
export async function receiveExtract(tx: FeedTx, name: string, { id: fileId, sha256 }: StoredFile): Promise<Extract> {
  const extract = await addExtract(tx, { name, sha256, fileId, state: 'received' });
  await clearAlerts(tx, ['source-went-back'], name);
  await audit(tx, 'extract-received', `Received ${name} as extract ${extract.id}.`);
  return extract;
}

/** Whether all that has replaced an extract's pay is a resend that nobody has vouched for. */
async function gaveWayToDoubt(tx: FeedTx, extract: Extract): Promise<boolean> {
  const runs = await currentPayRuns(tx, { keys: await runKeysOf(tx, extract.id) });
  const later = runs.filter(({ lines }) => lines.some(({ source }) => Number(source.extract) > extract.id));
  return later.length > 0 && later.every(isInDoubt);
}

/** As `receiveExtract`, but bytes that the feed has had before are only noted. False for those. */
export async function receiveIfNew(tx: FeedTx, feed: Feed, name: string, file: StoredFile, lastHash?: string | null) {
  const datedByName = Object.values(feed.mapping.columns).some((spec) => spec?.fileName);
  const same = (await extractsWithHash(tx, file.sha256)).filter((other) => !datedByName || other.name === name);
  const known = same.findLast(({ state }) => state !== 'duplicate');
  const isSentAgain = lastHash !== file.sha256;
  if (!known || (isSentAgain && !isWithdrawn(known) && (await gaveWayToDoubt(tx, known))))
    return Boolean(await receiveExtract(tx, name, file));

  await discardFiles(tx, [file.id]);
  if (!isSentAgain) return false;
  await noteRepeat(tx, await addExtract(tx, { name, sha256: file.sha256, fileId: null, state: 'duplicate' }), known);
  const { standing } = (await extractsWithStanding(tx, feed.id)).find(({ id }) => id === known.id) ?? {};
  const wentBack = Boolean(lastHash) && same.some((other) => other.name === name);
  if (wentBack || standing === 'withdrawn' || standing === 'replaced') {
    const fate = standing === 'withdrawn' ? 'which was withdrawn' : 'and the later version still stands';
    const message = `${name} went back to the bytes of extract ${known.id}, ${fate}. If the earlier one is right, send it with "pensionfeed run ${feed.id} --extract FILE".`;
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
