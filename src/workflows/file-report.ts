import { condition, continueAsNew, setHandler, upsertSearchAttributes, workflowInfo } from '@temporalio/workflow';
import type { ReportKey, ReportStep } from '../activities';
import { alarm } from './alarm';
import { ATTRIBUTES, wake } from './names';
import { ledgerSteps, partnerSteps, unlessFailed, type Pace } from './steps';

type ReportInput = ReportKey & Pace;

const AFTER_A_FAILURE_MS = 15 * 60_000;

/** Weeks of polling must stay far below Temporal's limit on a history. */
const EVENTS_IN_A_RUN = 2000;

const historyIsLong = (): boolean =>
  workflowInfo().continueAsNewSuggested || workflowInfo().historyLength > EVENTS_IN_A_RUN;

/**
 * Sees one report for one period through to the agency's acceptance. It keeps no state of its own: each turn asks the
 * ledger what comes next, so a reset, a termination or an empty Temporal loses nothing and repeats nothing.
 */
export async function fileReport(input: ReportInput): Promise<ReportStep['state']> {
  const { heartbeatSeconds, ...key } = input;
  const [ledger, partner] = [ledgerSteps({ heartbeatSeconds }), partnerSteps({ heartbeatSeconds })];
  let woken = false as boolean;
  setHandler(wake, () => void (woken = true));
  const rest = (summary: string, ms?: number) =>
    ms === undefined ? condition(() => woken).then(() => true) : condition(() => woken, ms, { summary });
  const deadlines = alarm(
    async () => (await unlessFailed(ledger('Raise deadline alerts').checkDeadlines(key))) ?? null,
  );

  async function deliver(submission: number): Promise<void> {
    const sending = partner(`Deliver submission ${submission}`).deliver({ ...key, submission });
    if (!(await unlessFailed(sending.then(() => true)))) await rest('Before delivering again', AFTER_A_FAILURE_MS);
  }

  async function awaitVerdict(submission: number, state: string): Promise<void> {
    while (!historyIsLong()) {
      const asking = ledger(`Look for the verdict on submission ${submission}`).pollVerdict({
        ...key,
        submission,
        state,
      });
      const poll = await unlessFailed(asking);
      if (poll?.moved || (await rest('Before looking again', poll?.waitMs ?? AFTER_A_FAILURE_MS))) return;
    }
  }

  async function file(): Promise<ReportStep['state']> {
    for (let shown: string | undefined; !historyIsLong();) {
      woken = false;
      const step = await unlessFailed(ledger(`Check the ${key.report} report for ${key.period}`).checkReport(key));
      deadlines.set(step ? (step.alertInMs ?? null) : 0);
      if (!step) {
        await rest('Before checking again', AFTER_A_FAILURE_MS);
        continue;
      }
      const { state, next, submission = 0, waitMs } = step;
      if (state !== shown) upsertSearchAttributes([{ key: ATTRIBUTES.state, value: (shown = state) }]);
      if (next === 'deliver') await deliver(submission);
      else if (next === 'poll') await awaitVerdict(submission, state);
      else if (next === 'wait') await rest('Until the period closes', waitMs);
      else if (!(woken as boolean)) return state;
    }
    return continueAsNew<typeof fileReport>(input);
  }

  return Promise.race([file(), deadlines.ringing]);
}
