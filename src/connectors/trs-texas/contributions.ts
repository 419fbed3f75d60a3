import {
  addDays,
  applyRate,
  firstDayOf,
  lastGiven,
  type Amounts,
  type Cents,
  type EntryContext,
  type IsoDate,
} from '../kit';
import { contributionRates } from './rates';
import type { Contribution, RegularPayroll } from './rp-types';
import type { Line } from './settings';

/** The formulas that we do not have for a charter school, where only payroll can give the amount. */
export const UNKNOWN_FOR_CHARTERS: Contribution[] = ['statutoryMinimum', 'publicEducation'];

/** One position's pay for a month, as the formulas need it. */
export interface Bases {
  eligible: Cents;
  performance: Cents;
  grant: Cents;
  /** Absent for staff who are not subject to the state minimum. */
  stateMinimum?: Cents;
  /** The parts of `eligible` and `grant` that are for a wholly separate job. */
  separate: { eligible: Cents; grant: Cents };
  newMember: boolean;
}

/** The last of a member's first 90 days. Days with an earlier employer count, and days between jobs do not. */
export function dayNinety(lines: readonly Line[]): IsoDate | undefined {
  const [joined, hired, prior] = [
    lastGiven(lines, 'first_joined'),
    lastGiven(lines, 'hire_date'),
    lastGiven(lines, 'prior_days'),
  ];
  if (prior === undefined || hired === undefined) return joined && addDays(joined, 89);
  return prior < 90_00 ? addDays(hired, 89 - Math.trunc(prior / 100)) : undefined;
}

export function contributionsDue(bases: Bases, context: EntryContext<RegularPayroll>): Amounts<Contribution> {
  const { employerType, performancePay } = context.settings;
  const { grant, stateMinimum, separate, newMember } = bases;
  // A rate is asked for only where it matters, so one that is not known holds no more than it must.
  const at = (rate: keyof typeof contributionRates.values, base: Cents): Cents =>
    base === 0 ? 0 : applyRate(base, context.rate(contributionRates, rate, firstDayOf(context.period)) ?? 0);

  const pay = bases.eligible + (performancePay === 'all-contributions' ? bases.performance : 0);
  const mainPay = pay - separate.eligible;
  const aboveMinimum =
    stateMinimum === undefined ? 0 : Math.max(mainPay - Math.max(stateMinimum, grant - separate.grant), 0);
  const upToMinimum = stateMinimum === undefined ? pay : Math.min(stateMinimum, mainPay) + separate.eligible;
  // For a new member the employer already pays the state's rate on everything.
  return {
    member: at('member', bases.eligible + bases.performance),
    memberCare: at('memberCare', pay),
    employerCare: at('employerCare', pay),
    federalFund: at('state', newMember ? 0 : grant),
    federalCare: at('federalCare', grant),
    statutoryMinimum: at('state', newMember || employerType !== 'district' ? 0 : aboveMinimum),
    newMember: at('state', newMember ? pay : 0),
    publicEducation: at('publicEducation', employerType === 'charter' ? 0 : upToMinimum),
  };
}
