import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';
import { GROUPS, SYSTEMS, type System } from './codes';

/** Earnings that the statutes may exclude. Their lists are not at hand. */
export const UNSETTLED = ['bonus', 'longevity', 'stipend', 'leave_payout', 'severance', 'allowance', 'other'];

export const TREATMENTS = ['eligible', 'excluded'];

const code = z.string().min(1).toUpperCase().optional();

const payday = z.strictObject({
  payDate: setting.date,
  periodEnd: setting.date,
  /** By default, all. */
  system: setting.list(z.enum(SYSTEMS)).optional(),
});

export const settings = z.strictObject({
  /** `employer.id` is the reporting employer's code, and serves for TRS. */
  employerCodes: z.strictObject({ tdc: code, pers: code }).prefault({}),
  /** CPRB's contribution groups for PERS, whose codes are not known. */
  persGroups: z.strictObject({ tier1: code, tier2: code }).prefault({}),
  /** The payroll schedule, as COMPASS shows it. Its period ends follow no rule, so they are never worked out. */
  payrollSchedule: z.array(payday).default([]),
  earnings: treatmentSetting(UNSETTLED, TREATMENTS),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  cprb_id: { kind: 'text', about: "CPRB's id for the member, once it has assigned one" },
  job_position: { kind: 'code', about: "CPRB's job position, such as `0013`" },
  position_status: { kind: 'code', about: "CPRB's position status" },
  contract_length: { kind: 'code', about: 'The contract length, as CPRB codes it' },
  enrollment_begin: { kind: 'date', about: 'When this position, status or contract length began, if not at the hire' },
  earlier_participation: { kind: 'flag', about: 'The member was in a CPRB system before this hire' },
  payment_reason: { kind: 'word', about: '`regular`, which is the default, `deferred`, `summer` or `legislative`' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;

/** A contribution group's system, and its key in the rates. */
export function groupOf(plan: string | undefined, { persGroups }: Settings): { system?: System; group?: string } {
  const tier = Object.entries(persGroups).find(([, own]) => own === plan)?.[0];
  return tier ? { system: 'pers', group: `pers-${tier}` } : { system: GROUPS.get(plan), group: plan };
}

export const employerCodeOf = (system: System, { employerCodes }: Settings, id: string): string | undefined =>
  system === 'trs' ? id : employerCodes[system];
