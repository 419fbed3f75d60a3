import { rateTable } from '../kit';

const tier2 = { tier: '2', from: '2012-07-01' };
const university = "The University of Hawaii's summary";
const memorandum = "ERS's memorandum of November 16, 2022";

export const memberRates = rateTable({
  id: 'member',
  title: "The member's contribution, as a percentage of eligible pay, by the last day of the earning period",
  rule: 'HIERS-018',
  by: ['plan', 'tier', 'group'],
  values: { member: 'percent' },
  rows: [
    { plan: 'hybrid', tier: '1', from: '2006-07-01', member: '6.00', source: memorandum },
    { plan: 'hybrid', ...tier2, member: '8.00', source: memorandum },
    { plan: 'contributory', tier: '1', from: '1988-07-01', member: '7.80', source: 'HRS 88-45' },
    { plan: 'contributory', ...tier2, member: '9.80', source: university },
    { plan: 'contributory-special', tier: '1', from: '1989-07-01', member: '12.20', source: 'HRS 88-45' },
    { plan: 'contributory-special', ...tier2, member: '14.20', source: memorandum },
    // The date is only the earliest that the table covers.
    { plan: 'noncontributory', from: '1988-07-01', member: '0', source: university },
  ],
});
