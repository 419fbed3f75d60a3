import { setAlerts } from '../../ledger/alerts';
import { extractsOf, isWithdrawn, type Extract } from '../../ledger/extracts';
import type { Db, FeedTx } from '../../ledger/ledger';
import { runVersionsOf, standingVersions, type RunVersion } from '../../ledger/pay-runs';
import { linesGivenWay } from '../../ledger/settlements';
import { groupBy } from '../../payroll/lists';
import { countByExtract } from '../../payroll/origins';

export const STANDINGS = [
  'stands',
  'in-doubt',
  'partly-replaced',
  'replaced',
  'repeat',
  'withdrawn',
  'unreadable',
  'not-read-yet',
] as const;

/** Whether an extract's pay counts. */
export type ExtractStanding = (typeof STANDINGS)[number];

const WITH_NO_PAY = { received: 'not-read-yet', duplicate: 'repeat', unreadable: 'unreadable' } as const;

const needsWord = ({ inDoubt, approved }: RunVersion): boolean => inDoubt && !approved;

/** A feed's extracts, oldest first. */
export async function extractsWithStanding(db: Db, feed: string): Promise<(Extract & { standing: ExtractStanding })[]> {
  const [extracts, versions] = [await extractsOf(db, feed), await runVersionsOf(db, feed)];
  const byExtract = (list: readonly RunVersion[]) => groupBy(list, ({ extractId }) => extractId);
  const [all, standing] = [byExtract(versions), byExtract(standingVersions(versions))];
  const givenWay = countByExtract(await linesGivenWay(db, feed));
  const people = extracts.findLast((extract) => extract.peopleFileId && !isWithdrawn(extract));

  function standingOf(extract: Extract): ExtractStanding {
    const { id, state, counts, peopleFileId } = extract;
    if (isWithdrawn(extract)) return 'withdrawn';
    if (state !== 'recorded') return WITH_NO_PAY[state];
    const [own = [], left = [], lost = 0] = [all.get(id), standing.get(id), givenWay.get(String(id))];
    if (own.length === 0) return peopleFileId && extract !== people ? 'replaced' : 'stands';
    if (left.length === 0 || (counts && lost >= counts.used + counts.held)) return 'replaced';
    if (left.some(needsWord)) return 'in-doubt';
    return left.length < own.length || lost > 0 ? 'partly-replaced' : 'stands';
  }
  return extracts.map((extract) => ({ ...extract, standing: standingOf(extract) }));
}

/** Has an alert stand for each extract that waits for a person's word. */
export async function noteDoubts(tx: FeedTx): Promise<void> {
  const doubted = standingVersions(await runVersionsOf(tx, tx.feed)).filter(needsWord);
  const alerts = [...groupBy(doubted, ({ extractId }) => extractId ?? 0)].map(([id, own]): [string, string] => [
    `extract ${id}`,
    `Extract ${id} looks partial, or undoes later pay, in the pay run of ${own.map(({ key }) => key).join(' and ')}. Approve its report if it is right, or else withdraw it.`,
  ]);
  await setAlerts(tx, 'resend-in-doubt', new Map(alerts));
}
