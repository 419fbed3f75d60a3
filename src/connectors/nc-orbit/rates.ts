import { FEDERAL_LIMITS, rateTable } from '../kit';
import { RETIREE_PLANS } from './codes';

/** An employer rate holds for the year from 1 July, and is never carried past it. */
const tsers = (year: number, employer: string, source: string) => {
  const row = { from: `${year}-07-01`, to: `${year + 1}-06-30`, employer, source };
  const unconfirmed = 'the law enforcement rate, less the 5.00% that goes to the NC 401(k) plan';
  return [
    { ...row, plan: 'STG' },
    { ...row, plan: 'STL', unconfirmed },
  ];
};

export const contributionRates = rateTable({
  id: 'contribution',
  title: 'Contributions, as a percentage of salary, by the month of payment',
  rule: 'ORBIT-033',
  by: ['plan'],
  values: { member: 'percent', employer: 'percent' },
  rows: [
    { plan: RETIREE_PLANS, from: '1977-01-01', member: '0', employer: '0', source: 'Retirees do not contribute' },
    { plan: ['STG', 'LOCG', 'STL', 'LOCL'], from: '1977-01-01', member: '6.00', source: 'RSD: unchanged since 1976' },
    ...tsers(2022, '24.50', 'Retirement Monitor, July 2022'),
    ...tsers(2023, '25.02', 'Retirement Monitor, October 2023'),
    ...tsers(2024, '24.04', "UNC Charlotte's rate page"),
  ],
});

const limit = (year: number, hired: string, compensation: string) => ({
  hired,
  from: `${year}-01-01`,
  to: `${year}-12-31`,
  compensation,
  source: year < 2026 ? "UNC Charlotte's rate page" : 'IRS Notice 2025-67',
});

export const limits = rateTable({
  id: 'limits',
  title: 'The yearly compensation limit of IRC 401(a)(17)',
  rule: 'ORBIT-035',
  by: ['hired'],
  values: { compensation: 'money' },
  rows: [
    limit(2023, 'from-1996', FEDERAL_LIMITS[2023]),
    limit(2024, 'from-1996', FEDERAL_LIMITS[2024]),
    limit(2025, 'from-1996', FEDERAL_LIMITS[2025]),
    limit(2026, 'from-1996', FEDERAL_LIMITS[2026]),
    limit(2023, 'before-1996', '490000'),
    limit(2024, 'before-1996', '505000'),
    limit(2025, 'before-1996', '520000'),
  ],
});
