import { FEDERAL_LIMITS, fiscalYearOf, rateTable, type IsoDate } from '../kit';

/** The year in which the fiscal year ends. It starts on 1 July. */
export const fiscalYear = (date: IsoDate): number => fiscalYearOf(date, 7);

/** From 1 July of one year to 30 June of another. */
const years = (first: number, end = first + 1) => ({ from: `${first}-07-01`, to: `${end}-06-30` });

const rule = 'CALSTRS-018';
const projected = { unconfirmed: 'a projection by the Legislative Analyst, not a figure that the board adopted' };

const member = { source: 'Education Code 22901 and 22901.7' };
const employer = { service: 'ordinary', source: 'Education Code 22950 to 22951' };

export const definedBenefitRates = rateTable({
  id: 'defined-benefit',
  title: 'Defined Benefit contributions, as a percentage of creditable compensation, by date of service',
  rule,
  by: ['tier', 'service'],
  values: { member: 'percent', employer: 'percent' },
  rows: [
    { ...member, from: '2013-01-01', to: '2014-06-30', member: '8.00' },
    { ...member, ...years(2014), member: '8.15' },
    { ...member, tier: '60', ...years(2015), member: '9.20' },
    { ...member, tier: '60', ...years(2016, 2027), member: '10.25' },
    { ...member, tier: '62', ...years(2015), member: '8.56' },
    { ...member, tier: '62', ...years(2016, 2018), member: '9.205' },
    { ...member, tier: '62', ...years(2018, 2025), member: '10.205' },
    { ...projected, tier: '62', ...years(2025, 2027), member: '10.205' },

    // The employer's rates for a reduced workload and for a union officer are not known.
    { ...employer, from: '2013-01-01', to: '2014-06-30', employer: '8.25' },
    { ...employer, ...years(2014), employer: '8.88' },
    { ...employer, ...years(2015), employer: '10.73' },
    { ...employer, ...years(2016), employer: '12.58' },
    { ...employer, ...years(2017), employer: '14.43' },
    { ...employer, ...years(2018), employer: '16.28' },
    { ...employer, ...years(2019), employer: '17.10' },
    { ...employer, ...years(2020), employer: '16.15' },
    { ...employer, ...years(2021), employer: '16.92' },
    { ...employer, ...years(2022, 2026), employer: '19.10' },
    { ...projected, service: 'ordinary', ...years(2026), employer: '19.10' },
  ],
});

const untilAb1997 = { from: '2013-01-01', to: '2027-06-30' };

export const supplementRates = rateTable({
  id: 'supplement',
  title: 'Defined Benefit Supplement contributions',
  rule,
  by: ['tier'],
  values: { member: 'percent', employer: 'percent' },
  rows: [
    { tier: '60', ...untilAb1997, member: '8.00', source: "CalSTRS's published rates" },
    { tier: '62', from: '2013-01-01', to: '2018-06-30', member: '8.00', source: 'Derived from Education Code 22901.7' },
    { tier: '62', ...years(2018, 2027), member: '9.00', source: "CalSTRS's published rates" },
    { ...untilAb1997, employer: '8.25', source: 'Derived from Education Code 22905, 22950 and 22951' },
  ],
});

export const cashBalanceRates = rateTable({
  id: 'cash-balance',
  title: 'Cash Balance contributions, unless others were bargained',
  rule,
  by: [],
  values: { member: 'percent', employer: 'percent' },
  rows: [{ from: '2013-01-01', member: '4.00', employer: '4.00', source: 'Education Code 26501 and 26503' }],
});

const published = { source: "CalSTRS's published limits" };

export const compensationCaps = rateTable({
  id: 'compensation-cap',
  title: 'The most pay in a fiscal year that bears contributions',
  rule,
  by: ['tier'],
  values: { cap: 'money' },
  rows: [
    { ...published, tier: '62', ...years(2023), cap: '176614' },
    { ...published, tier: '62', ...years(2024), cap: '182266' },
    { ...published, tier: '62', ...years(2025), cap: '187369' },
    { ...published, tier: '60', ...years(2023), cap: FEDERAL_LIMITS[2023] },
    { ...published, tier: '60', ...years(2024), cap: FEDERAL_LIMITS[2024] },
    { ...published, tier: '60', ...years(2025), cap: FEDERAL_LIMITS[2025] },
    { tier: '60', ...years(2026), cap: FEDERAL_LIMITS[2026], unconfirmed: 'derived from the federal limit for 2026' },
  ],
});

const district = { source: 'San Diego Unified School District' };

export const earningsLimits = rateTable({
  id: 'earnings-limit',
  title: 'What a Defined Benefit retiree may earn in a fiscal year',
  rule,
  by: [],
  values: { limit: 'money' },
  rows: [
    { ...published, ...years(2013), limit: '39903' },
    { ...published, ...years(2014), limit: '40173' },
    { ...published, ...years(2015), limit: '40321' },
    { ...published, ...years(2016), limit: '41732' },
    { ...published, ...years(2017), limit: '43755' },
    { ...published, ...years(2018), limit: '45022' },
    { ...published, ...years(2019), limit: '46451' },
    { ...district, ...years(2021), limit: '48428' },
    { ...district, ...years(2022), limit: '49746' },
    { ...published, ...years(2023), limit: '50655' },
    { ...published, ...years(2024), limit: '74733' },
    { ...published, ...years(2025), limit: '80245' },
    { ...years(2026), limit: '59565', unconfirmed: 'not from CalSTRS, whose formula falls from 70% to 50% that year' },
  ],
});
