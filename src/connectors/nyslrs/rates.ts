import { FEDERAL_LIMITS, rateTable } from '../kit';

const TIER_6 = ['3.00', '3.50', '4.50', '5.75', '6.00'];

/** Where a tier has several rates, each is a band of its own. */
export const BANDS = ['1', '2', '3', '4', '5'];

export const memberRates = rateTable({
  id: 'member',
  title: 'The rates that a tier can have, used only to check the notified rate',
  rule: 'NYSLRS-025',
  by: ['plan', 'tier', 'band'],
  values: { member: 'percent' },
  rows: [
    { plan: 'ERS', tier: '5', band: '1', from: '2020-01-01', member: '3.00', source: 'NYSLRS, ERS Tier 5 benefits' },
    {
      plan: 'ERS',
      tier: '5',
      band: '2',
      from: '2020-01-01',
      member: '4.00',
      source: 'The same, for court and peace officers',
    },
    ...TIER_6.map((member, index) => ({
      tier: '6',
      band: BANDS[index],
      from: '2013-04-01',
      to: '2026-03-31',
      member,
      source: 'NYSLRS, Tier 6 member contributions',
    })),
  ],
});

const OVERTIME = [
  [2020, '20158.75', '17067.00'],
  [2021, '20763.51', '17301.00'],
  [2022, '21386.41', '18233.00'],
  [2023, '22028.01', '19729.00'],
  [2024, '22688.85', '20459.00'],
  [2025, '23369.51', '20958.00'],
  [2026, '24070.60', '21589.00'],
] as const;

export const overtimeLimits = rateTable({
  id: 'overtime',
  title: "Pensionable overtime in a calendar year: an amount for ERS, and a share of last year's other pay for PFRS",
  rule: 'NYSLRS-022',
  by: ['plan', 'tier'],
  values: { limit: 'money', share: 'percent' },
  rows: [
    ...OVERTIME.flatMap(([year, tier5, tier6]) => {
      const row = { plan: 'ERS', from: `${year}-01-01`, to: `${year}-12-31`, source: 'NYSLRS, Overtime Limits' };
      return [
        { ...row, tier: '5', limit: tier5 },
        { ...row, tier: '6', limit: tier6 },
      ];
    }),
    { plan: 'PFRS', tier: ['5', '6'], from: '2020-01-01', share: '15', source: 'NYSLRS, Overtime Limits' },
  ],
});

const GOVERNOR = [
  [2020, '231250'],
  [2021, '250000'],
  [2022, '250000'],
  [2023, '250000'],
  [2024, '250000'],
  [2025, '250000'],
  [2026, '250000'],
] as const;

/** No year's limit is lower, so pay under this needs no figure. */
export const LOWEST_LIMIT = { governor: GOVERNOR[0][1], federal: FEDERAL_LIMITS[2020] };

export const earningsLimits = rateTable({
  id: 'earnings',
  title: "Pensionable pay in a state fiscal year: the Governor's salary for Tier 6, and the limit of IRC 401(a)(17)",
  rule: 'NYSLRS-024',
  by: [],
  values: { governor: 'money', federal: 'money' },
  rows: GOVERNOR.map(([year, governor]) => ({
    from: `${year}-04-01`,
    to: `${year + 1}-03-31`,
    governor,
    federal: FEDERAL_LIMITS[year],
    ...(year > 2024
      ? { unconfirmed: "NYSLRS's table ends with the year from April 2024" }
      : { source: 'NYSLRS, Earnings Limits, August 2024' }),
  })),
});
