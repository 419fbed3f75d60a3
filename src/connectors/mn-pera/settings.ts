import { treatmentSetting, z, type Columns, type PayLine } from '../kit';
import { PAY_TYPE } from './codes';

/** Earnings of which only the employer can say whether PERA counts them, and under which pay type. */
export const UNSETTLED = ['bonus', 'longevity', 'stipend', 'leave_payout', 'severance', 'allowance', 'other'];

export const TREATMENTS = [...Object.values(PAY_TYPE), 'excluded'];

const status = z.string().regex(/^[A-Z]{1,2}$/, 'Expected one or two capital letters');

export const settings = z.strictObject({
  earnings: treatmentSetting(UNSETTLED, TREATMENTS),
  /** PERA's statuses for a new name or address and for a return from leave, which are not known. */
  statuses: z.strictObject({ change: status.optional(), return: status.optional() }).prefault({}),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  eligibility_date: { kind: 'date', about: 'The day on which the member qualified for this plan' },
  exclusion_code: { kind: 'code', about: 'Why the person is not a member, or was not one when hired' },
  leave_status: { kind: 'code', about: "PERA's status for the leave that begins on `leave_start`" },
  position_code: { kind: 'code', about: "PERA's position code; by default `OTHR`" },
  position_class: { kind: 'code', about: "PERA's position class, such as `FT`" },
  birth_last_name: { kind: 'text', about: 'Last name at birth' },
  comp_payout: { kind: 'earning', about: 'A periodic payout of overtime or holiday compensatory time' },
  grievance: { kind: 'earning', about: 'Pay from a grievance' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
