import { setting, treatmentSetting, z, type Columns, type PayLine } from '../kit';

const share = z.strictObject({
  plan: setting.list(z.string()).optional(),
  from: setting.date.optional(),
  /** By default, the rest of the member rate. */
  afterTax: setting.percent.optional(),
  preTax: setting.percent.default(0),
  pickup: setting.percent.default(0),
});

export const settings = z.strictObject({
  /** The payment model that the employer elected. With none, the member pays it all after tax. */
  memberShare: setting.list(share).default([]),
  employerType: z.enum(['political-subdivision', 'state']).default('political-subdivision'),
  monthBy: z.enum(['period_end', 'pay_date']).default('period_end'),
  earnings: treatmentSetting(['stipend', 'longevity'], ['eligible', 'excluded']),
  wageChangeWarning: setting.percent.prefault('30'),
});

export type Settings = z.output<typeof settings>;

export const columns = {
  rhic_employer: { kind: 'contribution', about: "The employer's RHIC share, where payroll keeps it apart" },
  rhic_member: { kind: 'contribution', about: "A temporary member's RHIC share, where payroll keeps it apart" },
  dc_optional_percent: { kind: 'quantity', about: 'The optional percentage that a DC 2025 member elected' },
  state_contribution: { kind: 'contribution', about: "A state employer's payment to the Main plan for a DC member" },
  first_enrolled: { kind: 'date', about: 'The first enrollment in NDPERS, with any employer' },
  death_date: { kind: 'date', about: 'Date of death' },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
