import { FEDERAL_LIMITS, rateTable } from '../kit';

/** The fiscal year starts in September, and is named for the year in which it ends. */
export const SEPTEMBER = 9;

const fiscal = (year: number) => ({ from: `${year - 1}-09-01`, to: `${year}-08-31` });

const TRS = "TRS's contribution rate tables";
const COMPTROLLER = 'Texas Comptroller; the surcharge is the sum of the two rates';
const TCTA = 'Texas Classroom Teachers Association';

const care = { memberCare: '0.65', employerCare: '0.75', federalCare: '1.25', careSurcharge: '535.00' };

const year = (ending: number, member: string, state: string, publicEducation: string, pensionSurcharge: string) => ({
  ...fiscal(ending),
  ...care,
  member,
  state,
  publicEducation,
  pensionSurcharge,
  source: TRS,
});

export const contributionRates = rateTable({
  id: 'contributions',
  title: 'Contributions and surcharges, by pay date',
  rule: 'TXTRS-046',
  by: [],
  values: {
    member: 'percent',
    memberCare: 'percent',
    employerCare: 'percent',
    state: 'percent',
    federalCare: 'percent',
    publicEducation: 'percent',
    pensionSurcharge: 'percent',
    careSurcharge: 'money',
  },
  rows: [
    {
      ...fiscal(2019),
      member: '7.7',
      memberCare: '0.65',
      employerCare: '0.75',
      state: '6.8',
      publicEducation: '1.5',
      source: TCTA,
    },
    { ...fiscal(2020), member: '7.7', memberCare: '0.65', state: '7.5', source: TRS },
    year(2021, '7.7', '7.5', '1.6', '15.2'),
    year(2022, '8.0', '7.75', '1.7', '15.75'),
    year(2023, '8.0', '8.0', '1.8', '16.0'),
    year(2024, '8.25', '8.25', '1.9', '16.5'),
    year(2025, '8.25', '8.25', '2.0', '16.5'),
    year(2026, '8.25', '8.25', '2.0', '16.5'),
    { ...fiscal(2027), member: '8.25', state: '8.25', pensionSurcharge: '16.5', source: COMPTROLLER },
    { ...fiscal(2027), ...care, publicEducation: '2.0', unconfirmed: 'carried forward from fiscal 2026' },
  ],
});

/** Fiscal 2026 begins in 2025. */
export const CAP_OF_2026 = FEDERAL_LIMITS[2025];

export const payCap = rateTable({
  id: 'cap',
  title: 'Eligible pay for a fiscal year, for those who first joined from September 1996',
  rule: 'TXTRS-024',
  by: [],
  values: { limit: 'money' },
  rows: [{ ...fiscal(2026), limit: CAP_OF_2026, source: "TRS's employer newsletter, August 2025" }],
});
