import { rateTable } from '../kit';

const YEARS = [
  { from: '2011-07-01', to: '2015-06-30', source: 'PSRS/PEERS news of October 29, 2013' },
  { from: '2015-07-01', to: '2025-06-30', unconfirmed: 'it is that of the years before and after' },
  { from: '2025-07-01', to: '2027-06-30', source: "PSRS/PEERS's notice of the rates for 2026-27" },
];

export const contributionRates = rateTable({
  id: 'contribution',
  title: 'Contributions, as a percentage of retirement salary, by the payroll end date',
  rule: 'OASIS-022',
  by: ['wageType'],
  values: { member: 'percent', employer: 'percent' },
  rows: [
    ...YEARS.map((years) => ({ ...years, wageType: 'P', member: '14.50', employer: '14.50' })),
    ...YEARS.map((years) => ({ ...years, wageType: 'N', member: '6.86', employer: '6.86' })),
    { wageType: ['C', 'W'], from: '2011-07-01', member: '0', source: 'The employer manual from before 2014' },
    { wageType: ['R', 'X'], from: '2011-07-01', member: '0', employer: '0', source: 'Not members' },
  ],
});
