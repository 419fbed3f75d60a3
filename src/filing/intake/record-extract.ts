import type { Feed } from '../../feeds/feed';
import { clearAlerts, raiseAlert } from '../../ledger/alerts';
import { audit } from '../../ledger/audit';
import { updateExtract, type Extract, type ExtractChanges } from '../../ledger/extracts';
import type { FeedTx } from '../../ledger/ledger';
import { addPayRun, currentPayRuns, loadRows, storeRows } from '../../ledger/pay-runs';
import { discardFiles, openDocument } from '../../ledger/stored-files';
import { toFinding } from '../../mappings/rules';
import { isError, placeOf, type Finding } from '../../payroll/finding';
import { plural, unique } from '../../payroll/lists';
import type { Row } from '../../payroll/pay-line';
import { MEMBER_RUN, resendRun, runKey, type PayRun } from '../../payroll/pay-runs';
import { sha256 } from '../../payroll/sha256';
import { earningsOf, readPay, type PayReading } from '../../reports/read-pay';
import { localDate } from '../local-time';
import { trackMembers, type RunChange } from '../members/track-members';
import { linesNotIn } from './load-guard';
import { announceExtract, noteRepeat } from './receive-extract';

export const keyOf = ({ payDate, name }: PayRun): string => runKey(payDate, name);

/** The state of one pass over a feed's extracts. */
export interface Pass {
  tx: FeedTx;
  feed: Feed;
  extracts: Extract[];
  /** A first load announces nobody. */
  quiet: boolean;
  isHistory: boolean;
}

export const peopleFileOf = ({ extracts }: Pass) => extracts.findLast(({ peopleFileId }) => peopleFileId)?.peopleFileId;

export function readWith(pass: Pass): string {
  const { mapping, employer, extractLayouts, columns } = pass.feed;
  return sha256(JSON.stringify([mapping, employer, extractLayouts, Object.keys(columns), peopleFileOf(pass)]));
}

export async function read(pass: Pass, { id, name, fileId, receivedAt }: Extract): Promise<PayReading> {
  const { tx, feed } = pass;
  const peopleFile = peopleFileOf(pass);
  const people: Row[] | undefined = peopleFile ? (await loadRows(tx, peopleFile)).rows : undefined;
  const file = { id: String(id), name, ...(await openDocument(tx, fileId ?? '')) };
  return readPay(feed, file, { today: localDate(feed, receivedAt), people });
}

/** A column that comes or goes is the first sign that payroll changed its export. */
function headerFinding(file: string, now: readonly string[], before: readonly string[] | null | undefined): Finding[] {
  const list = (what: string, names: string[]): string[] => (names.length > 0 ? [`${what} ${names.join(', ')}`] : []);
  const changes = [
    ...list(
      'has gained',
      now.filter((name) => before && !before.includes(name)),
    ),
    ...list('has lost', before?.filter((name) => !now.includes(name)) ?? []),
  ];
  const message = `Since the last extract, the file ${changes.join(' and ')}.`;
  const flaw = { rule: 'EXTRACT-012', message, fix: 'Check that the mapping still covers all pay.' } as const;
  return changes.length > 0 ? [toFinding(flaw, { file })] : [];
}

const changesPay = ({ before, after }: RunChange): boolean =>
  !before || linesNotIn([before], [after]).size + linesNotIn([after], [before]).size > 0;

async function changesBy({ tx, feed }: Pass, extract: Extract, runs: readonly PayRun[]): Promise<RunChange[]> {
  const standing = await currentPayRuns(tx, { keys: runs.map(keyOf), before: extract.id });
  return runs.map((sent) => {
    const before = standing.find((run) => keyOf(run) === keyOf(sent));
    return { before, after: resendRun(before, sent, feed.resend, earningsOf(feed)), sent };
  });
}

/** Known bytes are no news, so whatever they change in pay that came with them or since is most likely a slip. */
function doubted(change: RunChange, extract: Extract, known: Extract): RunChange {
  const { before, after, sent } = change;
  const isSince = before?.lines.some(({ source }) => Number(source.extract) >= known.id);
  if (!before || !isSince || before.shrunkFrom || sent.name === MEMBER_RUN) return change;
  const reverted = changesPay(change) ? { by: extract.id, to: known.id } : before.reverted;
  return { before, after: { ...after, reverted }, sent: { ...sent, reverted } };
}

async function recordRuns({ tx, feed, quiet }: Pass, extract: number, changes: readonly RunChange[], since?: number) {
  const renames = await trackMembers(tx, feed, changes, quiet);
  for (const { sent, after } of changes) {
    const amends = feed.resend === 'amends' || sent.name === MEMBER_RUN;
    const origin = { extract, amends, earnings: earningsOf(feed), renames, afterSubmission: since };
    await addPayRun(tx, amends ? sent : after, origin);
  }
}

/** `since` is for an extract that is read again: the feed's latest submission when it first came. */
export async function record(pass: Pass, extract: Extract, payReading: PayReading, since?: number) {
  const { runs, counts, people, unreadable, ...reading } = payReading;
  const { tx, extracts } = pass;
  const { id, name } = extract;
  const known = pass.isHistory
    ? undefined
    : extracts.findLast((other) => other.id < id && other.sha256 === extract.sha256 && other.state === 'recorded');
  const runChanges = await changesBy(pass, extract, runs);
  const isRepeat = extract.state === 'received' && runs.length > 0 && people.length === 0;
  if (known && isRepeat && !runChanges.some(changesPay)) {
    await updateExtract(tx, id, { state: (extract.state = 'duplicate') });
    return noteRepeat(tx, extract, known);
  }

  const sources = unique(runs.flatMap(({ lines }) => (lines[0] && !lines[0].memberOnly ? [lines[0].source] : [])));
  const headers = sources.length > 0 ? unique(sources.flatMap((source) => Object.keys(source.headers))) : null;
  const changed = headers
    ? headerFinding(name, headers, extracts.findLast((e) => e.id < id && e.headers)?.headers)
    : [];
  sources[0]?.findings.push(...changed);
  await recordRuns(pass, id, known ? runChanges.map((change) => doubted(change, extract, known)) : runChanges, since);

  const oldPeople = extract.peopleFileId;
  const state = unreadable ? 'unreadable' : 'recorded';
  const peopleFileId = people.length > 0 ? await storeRows(tx, people) : null;
  const changes: ExtractChanges = {
    state,
    counts,
    headers,
    peopleFileId,
    findings: [...changed, ...reading.findings],
  };
  Object.assign(extract, changes);
  await updateExtract(tx, id, { ...changes, readWith: (extract.readWith = readWith(pass)) });
  await discardFiles(tx, [oldPeople]);
  await announceExtract(tx, extract);

  const cause = unreadable ? reading.findings.find(isError) : undefined;
  if (cause) {
    const message = `${placeOf(cause)} cannot be read (${cause.rule}). ${cause.message} ${cause.fix}`;
    await raiseAlert(tx, { kind: 'extract-unreadable', subject: name, message });
    return audit(tx, 'extract-unreadable', message);
  }
  await clearAlerts(tx, ['extract-unreadable'], name);
  const held = counts.held > 0 ? `, ${counts.held} of them held` : '';
  const rows = plural(counts.used + counts.held, 'row');
  return audit(tx, 'extract-recorded', `Mapped ${name}: ${rows}${held}, in ${plural(runs.length, 'pay run')}.`);
}
