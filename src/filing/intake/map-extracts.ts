import { changedKeys } from '../../feeds/changes';
import type { Feed, FeedDefinition } from '../../feeds/feed';
import { audit } from '../../ledger/audit';
import { extractsOf, isWithdrawn, updateExtract, type Extract } from '../../ledger/extracts';
import { earlierDefinitionsOf } from '../../ledger/feeds';
import type { FeedTx } from '../../ledger/ledger';
import { currentPayRuns, removePayRuns, runKeysOf, runVersionsOf, standingVersions } from '../../ledger/pay-runs';
import { openPeriods } from '../../ledger/periods';
import { isPurged } from '../../ledger/stored-files';
import { isError } from '../../payroll/finding';
import { unique } from '../../payroll/lists';
import { isHeld } from '../../payroll/pay-line';
import type { PayRun } from '../../payroll/pay-runs';
import { peopleFirst, type PayReading } from '../../reports/read-pay';
import { periodsIn } from '../../reports/report-periods';
import { keyOf, peopleFileOf, read, readWith, record, type Pass } from './record-extract';

/** The extracts behind held rows and open periods. What was filed keeps the reading that it was filed with. */
async function stillInPlay({ tx, feed }: Pass, runs: readonly PayRun[]): Promise<Set<string | undefined>> {
  const open = await openPeriods(tx, feed.id);
  const isOpen = (run: PayRun): boolean =>
    feed.reports.some((report) =>
      periodsIn(feed, report, [run]).some((period) =>
        open.some((row) => row.report === report.id && row.period === period),
      ),
    );
  const lines = runs.flatMap((run) => (isOpen(run) ? run.lines : run.lines.filter(isHeld)));
  return new Set(lines.map(({ source }) => source.extract));
}

/** A mapping made for newer files may not suit an older one, and must never move its pay to another date. */
async function isBetter({ tx }: Pass, extract: Extract, reading: PayReading): Promise<boolean> {
  if (extract.state === 'unreadable') return true;
  const [before, now] = [extract.findings.filter(isError).length, reading.findings.filter(isError).length];
  const sameRuns = (await runKeysOf(tx, extract.id)).sort().join() === reading.runs.map(keyOf).sort().join();
  return !reading.unreadable && now <= before && (sameRuns || now < before || extract.counts?.used === 0);
}

/** False where its earlier reading stands. */
async function reread(pass: Pass, extract: Extract): Promise<boolean> {
  const { tx } = pass;
  if (await isPurged(tx, extract.fileId)) return false;
  const reading = await read(pass, extract);
  if (!(await isBetter(pass, extract, reading))) {
    await audit(tx, 'extract-kept', `${extract.name} reads worse by the new mapping, so its earlier reading stands.`);
    return false;
  }
  await record({ ...pass, quiet: true }, extract, reading, await removePayRuns(tx, extract.id));
  return true;
}

/** The extracts that some runs would replace, and that came under another mapping. */
async function mappedOtherwise({ tx, feed, extracts }: Pass, runs: readonly PayRun[]): Promise<Extract[]> {
  // Old pay would be joined to today's people file.
  if (feed.mapping.people) return [];
  const change = (await earlierDefinitionsOf(tx)).find(({ definition }) =>
    changedKeys(definition as FeedDefinition, feed.definition).some((key) => key.startsWith('mapping')),
  );
  const replaced = change ? standingVersions(await runVersionsOf(tx, feed.id, runs.map(keyOf))) : [];
  const ids = replaced.flatMap((run) => (run.afterSubmission < (change?.afterSubmission ?? 0) ? [run.extractId] : []));
  return extracts.filter(({ id }) => ids.includes(id));
}

/** A corrected mapping, or a new people file, may be all that an extract lacked. */
async function readAgain(pass: Pass): Promise<Extract[]> {
  const { tx, feed, extracts } = pass;
  const now = readWith(pass);
  const outdated = extracts.filter((extract) => extract.readWith !== null && extract.readWith !== now);
  const inPlay = outdated.length > 0 ? await stillInPlay(pass, await currentPayRuns(tx)) : new Set();
  const changed = [];
  for (const extract of peopleFirst(feed, outdated)) {
    const gaveNoPay = !extract.headers && (!extract.peopleFileId || extract.peopleFileId === peopleFileOf(pass));
    const isLatest = !extracts.some(
      ({ id, name, state }) => id > extract.id && name === extract.name && state === 'recorded',
    );
    const worthIt = inPlay.has(String(extract.id)) || (gaveNoPay && isLatest);
    if (worthIt && (await reread(pass, extract))) changed.push(extract);
  }
  for (const { id } of outdated) await updateExtract(tx, id, { readWith: readWith(pass) });
  return changed;
}

/** Maps the extracts that have been received and records their pay runs. Gives those whose pay is new or changed. */
export async function mapExtracts(
  tx: FeedTx,
  feed: Feed,
  history = false,
): Promise<(Extract & { wasRead: boolean })[]> {
  const extracts = (await extractsOf(tx, feed.id)).filter((extract) => !isWithdrawn(extract));
  const pass = {
    tx,
    feed,
    extracts,
    isHistory: history,
    quiet: history || !extracts.some(({ counts }) => counts?.used),
  };
  const received = extracts.filter(({ state }) => state === 'received');
  const again: Extract[] = [];
  for (const extract of peopleFirst(feed, received)) {
    const reading = await read(pass, extract);
    // With both read the same way, what the mapping changes does not pass for new pay.
    for (const old of history ? [] : await mappedOtherwise(pass, reading.runs))
      if (await reread(pass, old)) again.push(old);
    await record(pass, extract, reading);
  }
  again.push(...(await readAgain(pass)));
  return unique([...received, ...again]).map((extract) => ({ ...extract, wasRead: again.includes(extract) }));
}
