import type { IsoDate } from '../../payroll/dates';
import { sortBy } from '../../payroll/lists';

/** A setting that an employer may give for some plans only, and from a date. */
interface Election {
  plan?: readonly string[];
  from?: IsoDate;
}

/** The latest election in force on a date. One that names the plan wins over one for all plans. */
export function electionOn<E extends Election>(elections: readonly E[], plan: string, date: IsoDate): E | undefined {
  const inForce = elections.filter((each) => (each.plan?.includes(plan) ?? true) && (each.from ?? '') <= date);
  return sortBy(inForce, (each) => `${each.plan ? 1 : 0} ${each.from ?? ''}`).at(-1);
}
