import { ledgerSteps, type Pace } from './steps';

/** Restarts the workflow of any open report that has none, and purges files past their retention. */
export function keepHouse(pace: Pace): Promise<{ purged: number; reportsWoken: number }> {
  return ledgerSteps(pace)('Pick up open reports, and purge old files').keepHouse({});
}
