import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';

export const TREATMENTS = ['creditable', 'irregular', 'one-time', 'excluded'] as const;

const lineCodes = z.strictObject({
  assignmentCode: z.string().optional(),
  contributionCode: z.string().optional(),
  programMemberCode: z.string().optional(),
});

export const settings = z.strictObject({
  employerType: z.enum(['school', 'college']).default('school'),
  /** The county office or district that files for this employer. By default the employer itself. */
  reportSource: z.string().optional(),
  offersCashBalance: z.boolean().default(false),
  /** The first day of the first month in the new format. There is no way back. */
  newFormatFrom: setting.date.refine((date) => date.endsWith('-01'), 'Expected the first day of a month').optional(),
  oldFormatWaiverUntil: setting.date.optional(),
  /** CalSTRS already has the employment events before this day. */
  eventsFrom: setting.date.optional(),
  earnings: treatmentSetting(['overtime', 'bonus', 'longevity', 'stipend', 'allowance', 'other'], [...TREATMENTS]),
  /** The codes that are only in the agency's file specifications, for each kind of line. */
  lineCodes: z
    .partialRecord(z.enum(['DB', 'DBS', 'CB', 'NONMEMBER', 'ALTERNATIVE', 'RETIRED-DB', 'RETIRED-CB']), lineCodes)
    .prefault({}),
  /** The agency's job aids disagree: the one of 2021 has MDCV. */
  mandatoryCode: z.string().default('MNCV'),
  tolerance: setting.money.prefault('0.01'),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  full_time_days: { kind: 'quantity', about: 'The days in a full-time school term for the position' },
  full_time_hours: { kind: 'quantity', about: 'The hours in that term: the Base Hours' },
  full_time_months: { kind: 'quantity', about: 'How many times a monthly `pay_rate` is earned in that term' },
  service_class: { kind: 'word', about: 'The class that sets the least full time, from `codes.serviceClass`' },
  assignment_code: { kind: 'code', about: "The agency's Assignment Code for the position" },
  time_base: { kind: 'code', about: "The new format's Time Base, where `employment_type` does not give it" },
  classification_code: { kind: 'code', about: "A community college's Classification Code" },
  adjunct: { kind: 'flag', about: 'A temporary or adjunct employee of a community college' },
  member_since: { kind: 'date', about: 'The first day of Defined Benefit membership, with any employer' },
  bargained_retro: { kind: 'flag', about: 'The `retro` comes from a bargained change of rate, and is not arrears' },
  discovered_date: { kind: 'date', about: 'When the error that this row corrects was found or notified' },
  enrollment_date: { kind: 'date', about: 'The first day under this `plan` with this employer' },
  election_date: { kind: 'date', about: 'When the election of this `plan` was signed; blank if there was none' },
  election_received_date: { kind: 'date', about: 'When CalSTRS received that form CB 533' },
  retirement_date: { kind: 'date', about: 'The latest retirement; for a Cash Balance lump sum, the termination' },
  separation_exempt: { kind: 'flag', about: 'CalSTRS exempted the retiree from the 180 days of separation' },
  retirement_incentive: { kind: 'flag', about: 'This employer granted the retiree a CalSTRS retirement incentive' },
  retiree_benefits: { kind: 'money', about: 'Deferred compensation, annuity and insurance paid for a retiree' },
  comparable_min: { kind: 'money', about: "The lowest annualized rate paid for a retiree's duties" },
  comparable_max: { kind: 'money', about: 'The highest such rate' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
