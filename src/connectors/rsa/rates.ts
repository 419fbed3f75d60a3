import { dollars, FEDERAL_LIMITS, monthOf, rateTable } from '../kit';
import { FLC_DUAL } from './codes';
import { groupNumber, tierOf } from './job';
import type { Line, Settings } from './settings';

/** Our key for Tier 2 members of a local employer that elected Tier 1 benefits for them. */
const ELECTED = '02-elected';

export function rateKeys(line: Line, { system, flcGroups, statePoliceGroups, tier1BenefitsFrom }: Settings) {
  const classes = { 'state-police': statePoliceGroups, flc: flcGroups, dual: [FLC_DUAL] };
  const isListed = (groups: string[]): boolean => groups.map(groupNumber).includes(groupNumber(line.plan));
  const elected =
    system === 'ers-local' &&
    tierOf(line) === '02' &&
    tier1BenefitsFrom !== undefined &&
    monthOf(tier1BenefitsFrom) <= monthOf(line.period_end ?? line.pay_date);
  return {
    system,
    tier: elected ? ELECTED : tierOf(line),
    class: Object.entries(classes).find(([, groups]) => isListed(groups))?.[0] ?? 'regular',
  };
}

const trs = { system: 'trs', source: "RSA's page for TRS employers" };
const state = { system: 'ers-state', source: "RSA's page for ERS employers" };
const before2021 = { system: 'trs', to: '2021-09-30', source: 'University of Alabama, notice of the 2021 change' };
const valuation = { system: 'trs', source: 'TRS valuation as of 2019', unconfirmed: "the actuary's figure" };
const notPolice = { ...state, class: ['regular', 'flc'] };
const police = { ...state, class: 'state-police' };

const memberRates = (row: object, tier: string, from: string, regular: string, flc: string) => [
  { ...row, tier, from, class: 'regular', member: regular },
  { ...row, tier, from, class: 'flc', member: flc },
];

/** An employer rate holds for the year from 1 October, and is never carried past it. */
const employerRates = (row: object, year: number, tier1: string, tier2: string) => [
  { ...row, tier: '01', from: `${year}-10-01`, to: `${year + 1}-09-30`, employer: tier1 },
  { ...row, tier: '02', from: `${year}-10-01`, to: `${year + 1}-09-30`, employer: tier2 },
];

export const contributionRates = rateTable({
  id: 'contribution',
  title: 'Contributions, as a percentage of pensionable pay, by the last day of the pay period',
  rule: 'RSA-052',
  by: ['system', 'tier', 'class'],
  values: { member: 'percent', employer: 'percent' },
  rows: [
    ...memberRates(trs, '01', '2016-10-01', '7.50', '8.50'),
    ...memberRates(before2021, '02', '2013-01-01', '6.00', '7.00'),
    ...memberRates(trs, '02', '2021-10-01', '6.20', '7.20'),
    ...memberRates(state, '01', '2022-10-01', '7.50', '8.50'),
    ...memberRates(state, '02', '2022-10-01', '6.00', '7.00'),
    { ...police, tier: ['01', '02'], from: '2022-10-01', member: '10.00' },
    // The employer's own date of election decides when these start.
    ...memberRates({ system: 'ers-local', source: 'Ala. Code 36-27-6.5' }, ELECTED, '2013-01-01', '7.50', '8.50'),

    ...employerRates(valuation, 2021, '12.43', '11.32'),
    ...employerRates(trs, 2022, '12.59', '11.44'),
    ...employerRates(trs, 2023, '12.59', '11.57'),
    ...employerRates(notPolice, 2022, '14.82', '14.44'),
    ...employerRates(notPolice, 2023, '16.00', '15.76'),
    ...employerRates(notPolice, 2024, '16.26', '16.02'),
    ...employerRates(police, 2022, '51.67', '42.86'),
    ...employerRates(police, 2023, '53.38', '44.84'),
    ...employerRates(police, 2024, '56.68', '48.20'),
  ],
});

const FEDERAL_YEARS = Object.entries(FEDERAL_LIMITS).filter(([year]) => year >= '2022');

/** In a year whose limit is not known, pay under this passes, so that only high earners need the setting. */
export const LOWEST_FEDERAL_LIMIT = dollars(FEDERAL_LIMITS[2022]);

export const limits = rateTable({
  id: 'limits',
  title: 'Yearly limits: pensionable overtime as a percentage of base pay, and all pensionable pay',
  rule: 'RSA-052',
  by: ['tier'],
  values: { overtime: 'percent', federal: 'money' },
  rows: [
    { tier: '01', from: '2012-05-09', overtime: '20', source: 'Act 2012-302' },
    { tier: '02', from: '2013-01-01', overtime: '25', source: "The University of Alabama in Huntsville's summary" },
    ...FEDERAL_YEARS.map(([year, federal]) => ({
      from: `${year}-01-01`,
      to: `${year}-12-31`,
      federal,
      source: 'Internal Revenue Code 401(a)(17)',
    })),
  ],
});
