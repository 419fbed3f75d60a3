// Records a ledger, and files on from one. The steps that are left to file are data, kept beside the recording.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { feedFrom } from '../../src/feeds/feed';
import { postingsOf } from '../../src/filing/submissions/told';
import { listFeeds } from '../../src/ledger/feeds';
import { openPeriods } from '../../src/ledger/periods';
import { SUBMISSION_STATES } from '../../src/ledger/states';
import { readDocument } from '../../src/ledger/stored-files';
import { filesOf, submissionsIn } from '../../src/ledger/submissions';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { applyFeeds, pauseFeed } from '../../src/operations/apply';
import { approve, markSent } from '../../src/operations/decide';
import { reportWorkflowId } from '../../src/operations/hub/start-workflows';
import { resolve } from '../../src/operations/resolve';
import { startRun, untilIdle } from '../../src/operations/run';
import { compareText, groupBy } from '../../src/payroll/lists';
import { eventually } from '../support/machine';

process.env.PINNED_PASSWORD = 'open sesame';

/** A folder on one of the rig's servers. The secret is a variable, so that the ledger names no path. */
export function sftpOn({ root, port, fingerprint: hostKey }, id) {
  mkdirSync(join(root, id), { recursive: true });
  return { host: '127.0.0.1', port, username: 'hub', password: '${env:PINNED_PASSWORD}', hostKey, path: `/${id}` };
}

/** A sandbox, so that drafts may go, and a portal, so that they need no server. */
const byHand = (id) => ({ portal: { url: `https://agency.example.org/${id}` }, sandbox: true });

export function apply({ hub }, id, settings, files = {}) {
  const data = { id, destination: byHand(id), schedule: { batchSeconds: 0 }, filesFrom: '2000', ...settings };
  if (!data.destination.sandbox) data.employer = { payrollId: id, ...data.employer };
  return applyFeeds(hub, [feedFrom({ data, files, folder: '.' })]);
}

export const idle = async ({ hub }, feed) =>
  expect(await untilIdle(hub, feed, AbortSignal.timeout(150_000))).toBe(true);

export const asFiles = (extracts) => extracts.map(({ name, text }) => extractFromBytes(name, text));

export async function run(rig, feed, extracts = [], options = {}) {
  await (await startRun(rig.hub, feed, { extracts: asFiles(extracts), ...options })).result();
  await idle(rig, feed);
}

export const submissionsOf = ({ hub }, feed) => submissionsIn(hub.ledger, feed, SUBMISSION_STATES);

export const latestOf = async (rig, feed) => (await submissionsOf(rig, feed)).at(-1);

/** What a clerk and a willing agency do with a submission in each state. */
const NEXT = {
  'awaiting-approval': (hub, { id }) => approve(hub, id),
  'awaiting-upload': (hub, { id }) => markSent(hub, id),
  'delivery-unknown': (hub, { id }) => resolve(hub, id, { verdict: 'received' }),
  delivered: (hub, { id }) => resolve(hub, id, { verdict: 'accepted' }),
};

/** Takes each of a feed's submissions as far as it can go. */
export async function seeThrough(rig, feed) {
  for (;;) {
    // A feed counts as idle while an alert says that its delivery failed, though the next attempt is under way.
    await eventually(async () => (await submissionsOf(rig, feed)).every(({ state }) => state !== 'delivering'));
    await idle(rig, feed);
    const next = (await submissionsOf(rig, feed)).find(({ state }) => state in NEXT);
    if (!next) return;
    await NEXT[next.state](rig.hub, next);
  }
}

/** Gives feeds their extracts, each on its day, and has all accepted. */
export async function fileNights(rig, nights, before = () => undefined) {
  const days = groupBy(nights, ({ on }) => on);
  for (const day of [...days.keys()].sort()) {
    rig.setClock(`${day}T06:00:00Z`);
    const night = async ({ feed, extracts }) => {
      await before(feed);
      await run(rig, feed, extracts);
      await seeThrough(rig, feed);
    };
    await Promise.all(days.get(day).map(night));
  }
}

export async function runEveryFeed(rig) {
  const feeds = (await listFeeds(rig.hub.ledger)).filter(({ paused }) => !paused);
  await Promise.all(feeds.map(({ id }) => run(rig, id)));
}

export async function resumeEveryFeed(rig) {
  for (const { id } of (await listFeeds(rig.hub.ledger)).filter(({ paused }) => paused)) {
    await pauseFeed(rig.hub, id, false);
    await idle(rig, id);
  }
}

/** Every submission of the ledger, with its postings and the text of its files. */
export async function everySubmission(rig) {
  const { ledger } = rig.hub;
  const all = [];
  for (const { id: feed } of await listFeeds(ledger)) {
    for (const submission of await submissionsOf(rig, feed)) {
      const files = {};
      for (const { name, fileId } of await filesOf(ledger, submission.id))
        files[name] = (await readDocument(ledger, fileId)).toString();
      const postings = (await postingsOf(ledger, submission)).map(({ posting }) => posting);
      all.push({ ...submission, files, postings });
    }
  }
  return all;
}

/** What went to the agencies and their clerks, in an order that does not depend on which feed was quicker. */
export const asFiled = (submissions) =>
  submissions
    .filter(({ state }) => state !== 'superseded')
    .map(({ feed, report, period, state, files, postings }) => {
      const byHand = postings.filter(({ file }) => file === undefined).map(({ key, period: of }) => `${of} ${key}`);
      return { name: `${feed} ${report} ${period}`, state, files, byHand };
    })
    .sort((a, b) => compareText(a.name, b.name));

/** A ledger's workflows have the same ids wherever it is opened. */
export async function endWorkflows({ hub, worker }) {
  await worker.stop();
  const { workflow } = hub.temporal.client;
  for (const key of await openPeriods(hub.ledger)) {
    await workflow
      .getHandle(reportWorkflowId(key))
      .terminate()
      .catch(() => undefined);
  }
}
