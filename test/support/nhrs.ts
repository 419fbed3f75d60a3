import { parseXml } from '../../src/layouts/xml';
import { feedOf } from './build';

export const [EMPLOYEE, TEACHER, FIRE, POLICE] = ['3123', '30000163', '30000164', '30000165'];

const months = ['2023-09', '2023-12', '2024-04', '2025-03', '2025-12', '2026-01', '2026-06', '2026-07'];
const batches = Object.fromEntries([...months, '2026-09', '2026-10', '2026-11'].map((month) => [month, '999999']));

export const feed = (settings = {}, more = {}, files = {}) =>
  feedOf(
    {
      connector: 'nhrs',
      employer: { id: '9999', name: 'Granite Falls' },
      settings: { batches, taxBasis: 'pre-tax', contractPeriod: { name: 'July - June', begins: '07-01' }, ...settings },
      // Invented, so that only the tests of rates meet NHRS-100.
      rates: { employer: [{ from: '2025-07-01', pension: '10', medicalSubsidy: '1' }] },
      ...more,
    },
    files,
  );

export const paid = (period_start, period_end, pay_date) => ({ period_start, period_end, pay_date });

export const SEPTEMBER = paid('2026-09-07', '2026-09-20', '2026-09-25');
export const FIRST = paid('2026-09-21', '2026-10-04', '2026-10-09');
export const SECOND = paid('2026-10-05', '2026-10-18', '2026-10-23');
export const NOVEMBER = paid('2026-10-19', '2026-11-01', '2026-11-06');

export const clerk = (...cells) =>
  Object.assign(
    {
      ssn: '900300001',
      first_name: 'Dana',
      last_name: 'Roy',
      birth_date: '1990-04-12',
      sex: 'F',
      plan: EMPLOYEE,
      tier: 'C',
      employment_type: 'FT12',
      hire_date: '2020-03-02',
      participation_date: '2020-03-02',
      annual_base_salary: '36400.00',
      ...FIRST,
      regular: '1400.00',
    },
    ...cells,
  );

export const officer = (...cells) =>
  clerk(
    { ssn: '900300002', first_name: 'Owen', last_name: 'Pike', sex: 'M', plan: POLICE, tier: 'B' },
    { annual_base_salary: '62400.00', regular: '2400.00' },
    ...cells,
  );

export const teacher = (...cells) =>
  clerk(
    { ssn: '900300003', first_name: 'Nora', last_name: 'Thibault', plan: TEACHER, employment_type: 'FT10' },
    { annual_base_salary: '52000.00', contract_frequency: '26', regular: '2000.00' },
    ...cells,
  );

export const HIRED = {
  hire_date: '2026-09-21',
  participation_date: '2026-09-21',
  address_1: '12 Mill Street',
  city: 'Granite Falls',
  state: 'NH',
  zip: '03999',
};

export const left = (termination_date) => ({ termination_date, termination_reason: '30000312' });

const within = (element, name) => [
  ...(element.name === name ? [element] : []),
  ...element.children.flatMap((child) => within(child, name)),
];

const elements = ({ files }, name) =>
  files.filter(({ layout }) => layout === 'monthly').flatMap(({ bytes }) => within(parseXml(bytes.toString()), name));

/** The attributes of each element of that name. */
export const all = (result, name) => elements(result, name).map(({ attributes }) => attributes);

/** Each PayPeriod as its record type, then its salary components, then its contributions. */
export const records = (result) =>
  elements(result, 'PayPeriod').map((period) =>
    [
      period.attributes.RecordType,
      ...['SalaryComponent', 'Contribution'].flatMap((name) =>
        within(period, name).map(({ attributes }) => Object.values(attributes).join(' ')),
      ),
    ].join(', '),
  );

/** The findings of a result, less the one that says that the layout is a draft. */
export const raised = ({ findings }) =>
  findings.filter(({ rule }) => rule !== 'LAYOUT-009').map(({ rule, severity }) => `${rule} ${severity}`);
