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

/** The columns of a row's deferrals: as many pairs as a Deferred Compensation record has. */
export const PAIRS = (['', '_2', '_3', '_4', '_5', '_6', '_7'] as const).map(
  (suffix) => ({ amount: `deferral${suffix}`, provider: `deferral_provider${suffix}` }) as const,
);

export const columns = {
  rhic_employer: { kind: 'contribution', about: "The employer's RHIC share, where payroll keeps it apart" },
  rhic_member: { kind: 'contribution', about: "A temporary member's RHIC share, where payroll keeps it apart" },
  dc_optional_percent: { kind: 'quantity', about: 'The optional percentage that a DC 2025 member elected' },
  state_contribution: { kind: 'contribution', about: "A state employer's payment to the Main plan for a DC member" },
  first_enrolled: { kind: 'date', about: 'The first enrollment in NDPERS, with any employer' },
  death_date: { kind: 'date', about: 'Date of death' },
  deferral: { kind: 'contribution', about: 'A pre-tax deferral to a 457 or 403(b) plan' },
  deferral_provider: { kind: 'code', about: "NDPERS's code for the provider that gets it" },
  deferral_2: { kind: 'contribution', about: 'A second deferral on the same row' },
  deferral_provider_2: { kind: 'code', about: 'The provider of the second' },
  deferral_3: { kind: 'contribution', about: 'A third deferral on the same row' },
  deferral_provider_3: { kind: 'code', about: 'The provider of the third' },
  deferral_4: { kind: 'contribution', about: 'A fourth deferral on the same row' },
  deferral_provider_4: { kind: 'code', about: 'The provider of the fourth' },
  deferral_5: { kind: 'contribution', about: 'A fifth deferral on the same row' },
  deferral_provider_5: { kind: 'code', about: 'The provider of the fifth' },
  deferral_6: { kind: 'contribution', about: 'A sixth deferral on the same row' },
  deferral_provider_6: { kind: 'code', about: 'The provider of the sixth' },
  deferral_7: { kind: 'contribution', about: 'A seventh deferral on the same row' },
  deferral_provider_7: { kind: 'code', about: 'The provider of the seventh' },
  deferral_plan: {
    kind: 'code',
    about: "`DECM` or `ODCM` for all the row's deferrals, where the provider does not say",
  },
  deferral_roth: { kind: 'contribution', about: 'A Roth deferral to `deferral_provider`' },
  deferral_match: { kind: 'contribution', about: "The employer's match, paid to `deferral_provider`" },
  deferral_start: { kind: 'date', about: 'The start date on the Benefit Enrollment Report' },
  three_year_catch_up: { kind: 'flag', about: 'The member has the three-year catch-up limit' },
  purchase_pretax: { kind: 'contribution', about: 'A service purchase installment, withheld before tax' },
  purchase_aftertax: { kind: 'contribution', about: 'A service purchase installment, withheld after tax' },
  purchase_agreement_date: {
    kind: 'date',
    about: 'When the irrevocable agreement for pre-tax installments was signed',
  },
} as const satisfies Columns;

export type Line = PayLine<typeof columns>;
