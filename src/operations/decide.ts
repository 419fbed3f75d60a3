import { bytesToSend } from '../filing/delivery/deliver';
import { refuseResends } from '../filing/intake/withdraw-extract';
import { recordEvent } from '../filing/periods/period-events';
import { followFiles } from '../filing/verdicts/verdicts';
import { dismissAlert, standingAlerts } from '../ledger/alerts';
import { audit } from '../ledger/audit';
import { endReleases } from '../ledger/differences';
import { markStale } from '../ledger/periods';
import { responsesOf } from '../ledger/responses';
import { isUnpublished } from '../ledger/states';
import { readDocument, storeRecords } from '../ledger/stored-files';
import { filesOf, moveSubmission, updateFile, updateSubmission, type Submission } from '../ledger/submissions';
import { requireWhole } from '../ledger/wholeness';
import { Refusal } from '../payroll/refusal';
import { changeFeed, changeSubmission, requireState, type Session } from './change';

/** For these bytes only: if the data changes first, the submission is superseded and the approval with it. */
export function approve(session: Session, id: number, hash?: string): Promise<Submission> {
  return changeSubmission(session, id, async (tx, _, submission) => {
    requireState(submission, 'approved', 'awaiting-approval');
    if (hash !== undefined && (hash.length < 8 || !submission.hash.startsWith(hash))) {
      throw new Refusal(`Submission ${id} has the hash ${submission.hash}, which is not the one given.`);
    }
    await updateSubmission(tx, id, { approvedBy: tx.actor });
    await audit(tx, 'approved', `Approved the hash ${submission.hash.slice(0, 12)}.`, id);
    await markStale(tx, submission);
    return submission;
  });
}

export interface Cancellation {
  reason?: string;
  /** A person's word that files which were downloaded never reached the agency. */
  notUploaded?: boolean;
}

/**
 * Stops what has not left. Its records stay owed, and go once the data changes or the period is asked for again. A
 * resend that was waiting for approval is refused with it, and so withdrawn.
 */
export function cancel(session: Session, id: number, { reason, notUploaded }: Cancellation = {}) {
  return changeSubmission(session, id, async (tx, feed, submission) => {
    requireState(submission, 'cancelled', 'held', 'awaiting-approval', 'awaiting-upload', 'delivering');
    const files = await filesOf(tx, id);
    const unsent = files.filter(({ state }) => isUnpublished(state));
    if (unsent.length === 0 && files.length > 0) {
      throw new Refusal(`Submission ${id} may be reaching the agency at this moment. Wait for its next state.`);
    }
    if (submission.downloaded && !notUploaded) {
      throw new Refusal(
        `The files of submission ${id} were downloaded, so the agency may have them, and cancelling would report their records twice. If they were uploaded, run "pensionfeed mark-sent ${id}". If not, delete the copies and add --not-uploaded.`,
      );
    }
    const word = submission.downloaded ? ', on the word that the downloaded files were not uploaded' : '';
    const refused = submission.state === 'awaiting-approval' ? await refuseResends(tx, feed, submission) : [];
    const withdrawn = refused.length > 0 ? `, which withdrew extract ${refused.join(' and ')}` : '';
    const detail = `Cancelled${word}${withdrawn}${reason ? `: ${reason}` : '.'}`;
    await recordEvent(tx, submission, { type: 'cancelled' });
    await endReleases(tx, submission.report);
    await markStale(tx);
    if (unsent.length === files.length)
      return { ...(await moveSubmission(tx, submission, 'cancelled', detail)), withdrawn: refused };
    for (const file of unsent) {
      await updateFile(tx, file, {
        state: 'rejected',
        reasonFileId: await storeRecords(tx, [{ reason: 'Never sent.' }]),
      });
    }
    return {
      ...(await followFiles(tx, feed, submission, `${detail} The files that had left still stand.`)),
      withdrawn: refused,
    };
  });
}

export async function dismiss(session: Session, id: number): Promise<void> {
  const alert = (await standingAlerts(session.ledger)).find((each) => each.id === id);
  if (!alert) throw new Refusal(`No alert ${id} stands. "pensionfeed status" lists them.`);
  if (alert.kind === 'ledger-damaged')
    throw new Refusal(
      `Alert ${id} stops ${alert.feed} from sending, and ends when "pensionfeed verify" finds it whole.`,
    );
  await changeFeed(session, alert.feed, async (tx) => {
    await dismissAlert(tx, alert);
    await markStale(tx);
  });
}

interface Download {
  submission: Submission;
  files: { name: string; bytes: Buffer }[];
}

/** The ledger does not count these as told, so a copy that reached the agency would be reported again. */
export const NOT_FOR_DOWNLOAD: Partial<Record<Submission['state'], string>> = {
  'awaiting-approval': 'has not been released yet.',
  superseded: 'was replaced by newer data.',
  cancelled: 'was cancelled.',
};

/** Once a portal's files are out, a clerk may upload them at any time, so newer data no longer replaces them. */
export function download(
  session: Session,
  id: number,
  { responses, only }: { responses?: boolean; only?: string } = {},
): Promise<Download> {
  return changeSubmission(session, id, async (tx, feed, submission) => {
    let files = [];
    if (responses) {
      for (const { id: number, name, fileId } of (await responsesOf(tx, feed.id)).filter((r) => r.submission === id)) {
        files.push({ name: `${number}-${name.replace(/^.*\//, '')}`, bytes: await readDocument(tx, fileId) });
      }
    } else {
      const refusal = NOT_FOR_DOWNLOAD[submission.state];
      if (refusal) throw new Refusal(`Submission ${id} ${refusal} Its files can be viewed, but not downloaded.`);
      const mayBeUploaded = submission.state === 'awaiting-upload' || submission.state === 'delivering';
      if (mayBeUploaded) await requireWhole(tx, feed.id);
      const { pgp, portal } = feed.destination ?? {};
      for (const file of await filesOf(tx, id)) {
        files.push({ name: file.name, bytes: await readDocument(tx, file.fileId) });
        const byHand = portal !== undefined || submission.state === 'delivering';
        if (pgp && byHand) files.push({ name: file.name + pgp.suffix, bytes: await bytesToSend(tx, feed, file) });
      }
      if (mayBeUploaded) await updateSubmission(tx, id, { downloaded: true });
    }
    files = files.filter(({ name }) => name === (only ?? name));
    if (files.length === 0) {
      throw new Refusal(
        `Submission ${id} is ${submission.state} and has no ${only ?? (responses ? 'responses' : 'files')}.`,
      );
    }
    await audit(tx, 'downloaded', `Downloaded ${files.map(({ name }) => name).join(', ')}.`, id);
    return { submission, files };
  });
}

/** A person has given the agency the files. No attempt of ours publishes anything after this. */
export function markSent(session: Session, id: number, reference?: string): Promise<Submission> {
  return changeSubmission(session, id, async (tx, feed, submission) => {
    requireState(submission, 'marked as sent', 'awaiting-upload', 'delivering', 'delivery-unknown');
    const files = (await filesOf(tx, id)).filter(
      ({ state }) => isUnpublished(state) || state === 'publishing' || state === 'unknown',
    );
    for (const file of files) await updateFile(tx, file, { state: 'delivered' });
    const doubtful = files.filter(({ state }) => !isUnpublished(state)).map(({ name }) => name);
    const doubt =
      doubtful.length > 0 ? ` Our own copy of ${doubtful.join(', ')} may have arrived too: ask the agency.` : '';
    return followFiles(tx, feed, submission, `Sent by hand${reference ? `, reference ${reference}` : ''}.${doubt}`);
  });
}
