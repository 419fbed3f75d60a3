import { electionOn, setting, treatmentSetting, z, type Columns, type IsoDate, type PayLine } from '../kit';

/** HB 282 changed how pay is split among the components from this day. */
export const HB_282 = '2026-01-01';

/** Standard earnings that NHRS's chart does not place. */
export const UNLISTED = ['bonus', 'stipend', 'retro', 'allowance', 'other'] as const;
export const TREATMENTS = ['base-pay', 'comp-over-base', 'excluded'] as const;

/** Lets a setting with one required key be written as that key's value alone. */
const shortFor = <T extends z.ZodType>(key: string, schema: T) =>
  z.preprocess((value) => (typeof value === 'object' ? value : { [key]: value }), schema);

const batch = z.strictObject({ number: setting.whole, due: setting.date.optional() });

const taxBasis = z.strictObject({
  basis: z.enum(['pre-tax', 'post-tax']),
  plan: setting.list(z.string()).optional(),
  from: setting.date.optional(),
});

const payPeriod = z.strictObject({
  begin: setting.date,
  end: setting.date,
  payDate: setting.date,
  summerWages: z.boolean().default(false),
});

const contractPeriod = z.strictObject({
  name: z.string().min(1),
  begins: z
    .string()
    .refine((day) => setting.date.safeParse(`2001-${day}`).success, 'Expected a month and day such as 07-01'),
});

export const settings = z.strictObject({
  /** By month, from the Batches and Vouchers report. */
  batches: z.record(z.string().regex(/^\d{4}-\d\d$/), shortFor('number', batch)).default({}),
  taxBasis: setting.list(shortFor('basis', taxBasis)).default([]),
  /** The Schedules screen of DRS. */
  payPeriods: z.array(payPeriod).default([]),
  contractPeriod: contractPeriod.optional(),
  employerType: z.enum(['political-subdivision', 'state']).default('political-subdivision'),
  earnings: treatmentSetting([...UNLISTED, 'severance', 'settlement'], [...TREATMENTS]),
  /** Until this pay date, all the pay of a Tier A member of Group I is Base Pay. */
  splitTierAFrom: setting.date.default(HB_282),
  annualBaseVariance: setting.percent.prefault('5'),
  basePayVariance: setting.percent.prefault('80'),
});

export type Settings = z.output<typeof settings>;

/** The basis in force when a pay period ends. */
export const taxBasisOn = (date: IsoDate, subGroup: string, { taxBasis }: Settings) =>
  electionOn(taxBasis, subGroup, date)?.basis;

export const columns = {
  prefix: { kind: 'text', about: 'Such as Dr' },
  marital_status: { kind: 'code', about: "NHRS's code" },
  country: { kind: 'code', about: "NHRS's code for the country of the address; by default the USA" },
  participation_date: { kind: 'date', about: 'The day on which contributions begin, as NHRS has it' },
  hire_type: { kind: 'word', about: "On a hire's first pay: `new` if never an NHRS member, and otherwise `rehire`" },
  vested_date: { kind: 'date', about: 'When a Tier B member of Group II vested' },
  death_date: { kind: 'date', about: 'Date of death' },
  death_type: { kind: 'code', about: "NHRS's code" },
  final_pay: { kind: 'flag', about: "Whether this is a leaver's last pay; by default the dates decide" },
  adjustment: { kind: 'flag', about: 'Marks a check for a pay period that was reported before this feed began' },
  annual_base_salary: { kind: 'money', about: 'By default worked out from `pay_rate`' },
  weekly_hours: { kind: 'quantity', about: 'Scheduled hours, for the annual base salary of hourly staff' },
  contract_start: {
    kind: 'date',
    about: "The start of the contract period, where a teacher's pay is for the last one",
  },
  contract_salary: { kind: 'money', about: "A teacher's base contract; by default the annual base salary" },
  contract_frequency: { kind: 'text', about: 'The contracted pays, such as `26` or `21+5`' },
  job_share: { kind: 'text', about: 'The Job ID that DRS gave a shared position' },
  position_plan: { kind: 'code', about: "NHRS's code for a retiree's kind of position" },
  grandfathered: { kind: 'flag', about: 'A retiree who is still in a position held on January 1, 2019' },
  extra_duty: { kind: 'earning', about: 'Police or fire details that the employer bills to someone else' },
  extracurricular: {
    kind: 'earning',
    about: 'Extracurricular or instructional pay in a school district, SAU, community college or Group II',
  },
  comp_over_base: {
    kind: 'earning',
    about:
      "Other pay that counts in every tier: holiday premium, cost-of-living and attendance bonuses, teacher development, taxable meals and housing, a supplement to workers' compensation",
  },
  military_differential: { kind: 'earning', about: 'Military differential pay' },
  vacation_payout: { kind: 'earning', about: 'Unused vacation or earned time' },
  holiday_payout: { kind: 'earning', about: 'Unused holidays' },
  sick_payout: { kind: 'earning', about: 'Unused sick time' },
  retirement_incentive: { kind: 'earning', about: 'A cash incentive to retire, or end-of-career longevity pay' },
  settlement: { kind: 'earning', about: 'Pay under a settlement agreement' },
  annuity_pretax: { kind: 'contribution', about: 'Additional Annuity withheld before tax' },
  annuity_aftertax: { kind: 'contribution', about: 'Additional Annuity withheld after tax' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
