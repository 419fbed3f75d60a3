import type { Report } from '../../connectors/kit';
import type { FeedTx } from '../../ledger/ledger';
import { answersOf } from '../../ledger/settlements';
import { TOLD } from '../../ledger/states';
import { submissionsIn } from '../../ledger/submissions';
import { memberKeyOf, waiversOf } from '../../ledger/waivers';
import { groupBy, last } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';
import type { PayRun } from '../../payroll/pay-runs';
import type { Period } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
import type { Books } from '../../reports/input';
import { repeatsIn } from '../../reports/read-pay';
import { repeatFinding } from '../../reports/run-findings';
import { waiverFinder } from '../../reports/waivers';
import { postingsOf } from '../submissions/told';

/** What a line says, whichever file and row it came from. */
function contentOf(line: PayLine): string {
  const cells = Object.entries({ ...line, source: undefined, row: undefined, findings: undefined });
  return JSON.stringify(cells.filter(([, value]) => value !== undefined).sort());
}

/** The lines of some pay runs that others do not have. */
export function linesNotIn(runs: readonly PayRun[], others: readonly PayRun[]): Set<PayLine> {
  const unmatched = groupBy(
    others.flatMap(({ lines }) => lines),
    contentOf,
  );
  return new Set(runs.flatMap(({ lines }) => lines.filter((line) => !unmatched.get(contentOf(line))?.pop())));
}

/** The hub's own records of a period rest on its pay and on what was told before, so a load may change neither. */
export async function refuseIfReported(tx: FeedTx, report: Report, periods: readonly Period[]): Promise<void> {
  if (periods.length === 0) return;
  for (const submission of await submissionsIn(tx, tx.feed, TOLD)) {
    if (submission.history || submission.report !== report.id) continue;
    const { id, state, period: own } = submission;
    const about = new Set([own, ...(await postingsOf(tx, submission)).map(({ posting }) => posting.period)]);
    const period = periods.find((each) => about.has(each));
    if (period === undefined) continue;
    const what = `${period === own ? '' : 'a correction of '}${report.id} for ${period}`;
    const [did, fix] =
      state === 'awaiting-upload'
        ? ['has built', `If that will not be uploaded, run "pensionfeed cancel ${id}" first.`]
        : ['filed', `To correct it, run "pensionfeed run ${tx.feed} --extract FILE".`];
    throw new Refusal(
      `The hub itself ${did} ${what}, in submission ${id}, so nothing was loaded. Leave out that period's pay. ${fix}`,
    );
  }
}

/** History that counted a check twice would take back what the agency never had. */
export async function repeatsAmong(
  tx: FeedTx,
  books: Pick<Books, 'feed' | 'runs' | 'today'>,
  isLoaded: (line: PayLine) => boolean,
) {
  const [answers, waivers] = [await answersOf(tx, tx.feed), await waiversOf(tx, tx.feed)];
  const waiverOf = waiverFinder({ ...books, waivers, period: '', memberKey: (ssn) => memberKeyOf(tx, ssn) });
  const fix = 'Load only the one that was reported. If both were, waive FEED-008 for the load.';
  return repeatsIn(books.feed, books.runs, answers).flatMap((repeat) => {
    const line = last(repeat.later.lines);
    return isLoaded(line) && !waiverOf('FEED-008', line) ? [repeatFinding(repeat, fix)] : [];
  });
}
