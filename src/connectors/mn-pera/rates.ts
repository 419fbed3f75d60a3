import { rateTable } from '../kit';

const league = 'League of Minnesota Cities';
const page = "PERA's contribution rates, 2018";
const bulletin = "PERA's employer bulletin, December 2024";

const coordinated = { plan: '02', member: '6.50', employer: '7.50', additional: '1.00' };
const policeAndFire = { plan: '03', member: '11.80', employer: '17.70' };
const correctional = { plan: '11', member: '6.83', employer: '10.25' };

export const contributionRates = rateTable({
  id: 'contribution',
  title: "Contributions, as a percentage of eligible earnings, by pay date. The employer's includes the additional",
  rule: 'MNPERA-021',
  by: ['plan'],
  values: { member: 'percent', employer: 'percent', additional: 'percent' },
  rows: [
    { plan: '01', from: '2014-10-08', member: '9.10', source: 'Minn. Stat. 353.27', unconfirmed: 'as of 2014' },
    { ...coordinated, from: '2015-01-01', source: `${page}; ${league}` },
    { plan: '03', from: '2018-01-01', member: '10.80', employer: '16.20', source: page },
    { plan: '03', from: '2019-01-01', member: '11.30', employer: '16.95', source: league },
    { ...policeAndFire, from: '2020-01-01', source: league },
    { plan: '11', from: '2018-01-01', member: '5.83', employer: '8.75', source: page },
    { ...correctional, from: '2025-07-01', source: bulletin },
    ...[coordinated, policeAndFire, correctional].map((rates) => ({
      ...rates,
      from: '2026-01-01',
      unconfirmed: 'carried forward from 2025',
    })),
  ],
});
