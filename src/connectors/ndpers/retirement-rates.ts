import { rateTable } from '../kit';

const GUIDE = 'NDPERS Employer Guide, January 2014';
const MAIN_STATUTE = 'N.D.C.C. 54-52-06';
const TEMPORARY_STATUTE = 'N.D.C.C. 54-52-02.9';
const DC_STATUTE = 'N.D.C.C. 54-52.6-09';

const permanent = { members: 'permanent', rhicMember: '0' };
const temporary = { members: 'temporary', employer: '0', rhicEmployer: '0' };
const main = { ...permanent, plan: 'MAIN', rhicEmployer: '1.14', source: MAIN_STATUTE };
const main2020 = { ...permanent, plan: 'MN20', rhicEmployer: '0', source: `${MAIN_STATUTE}; no RHIC in this tier` };
const dc = { ...permanent, plan: 'DICM', member: '7.00', employer: '7.12', rhicEmployer: '1.14', source: DC_STATUTE };
const carried = { employerType: 'political-subdivision', from: '2026-01-01', unconfirmed: 'carried forward from 2025' };
const conditional = { source: TEMPORARY_STATUTE, unconfirmed: 'from one of several versions of the statute' };

export const retirementRates = rateTable({
  id: 'retirement',
  title: 'Retirement contributions, as a percentage of Eligible Wages',
  rule: 'NDPERS-042',
  by: ['plan', 'members', 'employerType'],
  values: { member: 'percent', employer: 'percent', rhicEmployer: 'percent', rhicMember: 'percent' },
  rows: [
    { ...permanent, plan: 'MAIN', from: '2014-01-01', member: '7.00', source: GUIDE },
    { ...main, from: '2014-01-01', to: '2023-12-31', employer: '7.12' },
    { ...main, from: '2024-01-01', to: '2025-12-31', employer: '8.12' },
    { ...main, ...carried, employer: '8.12' },
    { ...permanent, plan: 'MN20', from: '2020-01-01', member: '7.00', rhicEmployer: '0', source: MAIN_STATUTE },
    { ...main2020, from: '2020-01-01', to: '2023-12-31', employer: '8.26' },
    { ...main2020, from: '2024-01-01', to: '2025-12-31', employer: '9.26' },
    { ...permanent, plan: 'MN20', ...carried, employer: '9.26', source: MAIN_STATUTE },

    { ...dc, from: '2014-01-01', to: '2026-12-31' },
    { ...dc, from: '2027-01-01', unconfirmed: 'carried forward from 2026' },
    { ...permanent, plan: 'DC20', from: '2020-01-01', member: '7.00', rhicEmployer: '0', source: DC_STATUTE },
    { members: 'permanent', plan: 'DC20', from: '2020-01-01', employer: '8.26', unconfirmed: 'inferred from MN20' },
    { ...permanent, plan: 'DC25', from: '2025-01-01', member: '4.00', rhicEmployer: '0', source: DC_STATUTE },
    { members: 'permanent', plan: 'DC25', from: '2025-01-01', employer: '5.26', unconfirmed: 'derived from the total' },

    // NDPERS publishes the public safety employer rates without saying whether they include RHIC.
    { ...permanent, plan: ['LEOE', 'LENE'], from: '2014-01-01', member: '5.50', source: 'N.D.C.C. 54-52-06.3' },
    { ...permanent, plan: 'NAGD', from: '2015-08-01', to: '2015-12-31', member: '6.00', source: 'N.D.C.C. 54-52-06.4' },
    { ...permanent, plan: 'NAGD', from: '2016-01-01', member: '5.50', source: 'N.D.C.C. 54-52-06.4' },
    { ...permanent, from: '2014-01-01', source: `${GUIDE}: only temporary members pay RHIC` },

    { ...temporary, from: '2014-01-01', source: `${GUIDE}: a temporary member pays it all` },
    ...[
      { plan: 'MAIN', from: '2014-01-01', to: '2024-12-31', member: '14.12', rhicMember: '1.14', source: GUIDE },
      {
        plan: 'MN20',
        from: '2020-01-01',
        to: '2024-12-31',
        member: '15.26',
        rhicMember: '0',
        source: TEMPORARY_STATUTE,
      },
      { plan: 'MAIN', from: '2025-01-01', member: '15.12', rhicMember: '1.14', ...conditional },
      { plan: 'MN20', from: '2025-01-01', member: '16.26', rhicMember: '0', ...conditional },
      { plan: 'DC25', from: '2025-01-01', member: '9.26', rhicMember: '0', source: 'N.D. Admin. Code 71-08-08-01' },
    ].map((row) => ({ members: 'temporary', ...row })),
  ],
});
