import { rateTable } from '../kit';

const limitsOf = (year: number, source: string, limits: Record<string, string>) =>
  Object.entries(limits).map(([catchUp, limit]) => ({
    catchUp,
    from: `${year}-01-01`,
    to: `${year}-12-31`,
    limit,
    source,
  }));

const FEDERAL = 'Federal limits, as a plan administrator lists them';
const DOUBLED = 'Derived: twice the base limit';

export const deferralLimits = rateTable({
  id: 'deferral',
  title: 'Deferrals to the 457 plan in a calendar year',
  rule: 'NDPERS-058',
  by: ['catchUp'],
  values: { limit: 'money' },
  rows: [
    ...limitsOf(2023, 'NDPERS bulletin on the 2023 limits', {
      none: '22500',
      'age-50': '30000',
      'three-year': '45000',
    }),
    ...limitsOf(2024, FEDERAL, { none: '23000', 'age-50': '30500' }),
    ...limitsOf(2024, DOUBLED, { 'three-year': '46000' }),
    ...limitsOf(2025, FEDERAL, { none: '23500', 'age-50': '31000', 'age-60-to-63': '34750' }),
    ...limitsOf(2025, DOUBLED, { 'three-year': '47000' }),
    ...limitsOf(2026, "NDPERS's page on the 457 plan", {
      none: '24500',
      'age-50': '32500',
      'age-60-to-63': '35750',
      'three-year': '49000',
    }),
  ],
});
