import type { Report } from '../../connectors/kit';
import type { FeedTx } from '../../ledger/ledger';
import { TOLD } from '../../ledger/states';
import { submissionsIn } from '../../ledger/submissions';
import { groupBy } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';
import type { PayRun } from '../../payroll/pay-runs';
import type { Period } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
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
