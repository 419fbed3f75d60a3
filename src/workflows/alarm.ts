import { condition } from '@temporalio/workflow';

interface Alarm {
  /** Rings after so long, or with null never. */
  set(inMs: number | null): void;
  /** Runs beside the workflow for as long as that does. */
  ringing: Promise<never>;
}

/** Two looks at one deadline differ by the time that their steps took, which is no reason for a new timer. */
const SAME_TIME_MS = 60_000;

/** A durable timer that rings whatever else the workflow is waiting for. `ring` says when to ring next. */
export function alarm(ring: () => Promise<number | null>): Alarm {
  let at: number | undefined;

  function set(inMs: number | null): void {
    const wanted = inMs === null ? undefined : Date.now() + inMs;
    const isSame = at !== undefined && wanted !== undefined && wanted >= at && wanted - at < SAME_TIME_MS;
    if (!isSame) at = wanted;
  }

  async function run(): Promise<never> {
    for (;;) {
      const mine = at;
      const changed = () => at !== mine;
      if (mine === undefined) await condition(changed);
      else if (!(await condition(changed, Math.max(mine - Date.now(), 1), { summary: 'The next deadline' }))) {
        at = undefined;
        set(await ring());
      }
    }
  }
  return { set, ringing: run() };
}
