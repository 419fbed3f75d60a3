import { rateTable } from '../kit';

const PERS = ['pers-tier1', 'pers-tier2'];

const handbook = "The state education department's handbook";
const page = "CPRB's pages for PERS";

const earlier = (from: string, employer: string) => ({
  group: 'pers-tier1',
  from,
  to: '2015-06-30',
  employer,
  source: 'W. Va. Code R. 162-5-8',
});

export const contributionRates = rateTable({
  id: 'contribution',
  title: 'Contributions, as a percentage of salary, by pay date',
  rule: 'WVCPRB-012',
  by: ['group'],
  values: { member: 'percent', employer: 'percent' },
  rows: [
    { group: 'TRSPLN1', from: '1999-07-01', member: '6', employer: '15', source: 'W. Va. Code 18-7A-14' },
    { group: 'TRSPLN3', from: '2005-07-01', member: '6', employer: '7.5', source: handbook },
    { group: 'TRSPLN9', from: '2015-07-01', member: '6', employer: '7.5', source: 'As for all hires from July 2005' },
    { group: 'TDCCG', from: '2024-01-01', member: '4.5', employer: '7.5', source: 'W. Va. Code R. 162-3-4' },

    earlier('2003-07-01', '10.5'),
    earlier('2009-07-01', '11'),
    earlier('2010-07-01', '12.5'),
    earlier('2011-07-01', '14.5'),
    earlier('2012-07-01', '14'),
    earlier('2013-07-01', '14.5'),
    earlier('2014-07-01', '14'),
    { group: 'pers-tier1', from: '2022-07-01', member: '4.5', source: page },
    { group: 'pers-tier2', from: '2022-07-01', member: '6', source: page },
    { group: PERS, from: '2022-07-01', employer: '9', source: page },
    { group: PERS, from: '2026-07-01', employer: '9', unconfirmed: 'the Board reviews it each year' },
  ],
});
