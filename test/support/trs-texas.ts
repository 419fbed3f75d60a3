import { layoutOn } from '../../src/feeds/feed';
import { readRecords } from '../../src/layouts/read';
import { buildRows, feedOf } from './build';

export const feed = (reports, settings = {}, more = {}) =>
  feedOf({ connector: 'trs-texas', reports, employer: { id: '1234', name: 'Mesquite Flat ISD' }, settings, ...more });

export const paidIn = (month) => ({ pay_date: `${month}-25` });

/** A teacher in October 2025. */
export const rivera = (cells = {}) => ({
  employee_id: '1',
  ssn: '900400001',
  first_name: 'ANA',
  middle_name: 'M',
  last_name: 'RIVERA',
  birth_date: '1985-03-15',
  sex: 'F',
  plan: 'TRS',
  position: '02',
  employment_type: 'F',
  pay_basis: 'annual',
  fte_hours: '40',
  contract_start: '2025-10-01',
  contract_end: '2026-05-29',
  ...paidIn('2025-10'),
  days: '22',
  hours_scheduled: '40',
  regular: '3000.00',
  state_minimum: '2830.00',
  ...cells,
});

/** Support staff, who have no state minimum. */
export const holt = (cells = {}) =>
  rivera({
    ...{
      employee_id: '2',
      ssn: '900400002',
      first_name: 'WADE',
      last_name: 'HOLT',
      birth_date: '1999-11-02',
      sex: 'M',
    },
    ...{ position: '03', state_minimum: '', ...cells },
  });

/** Builds, and reads each file's details back. Every file is a draft, so that warning is left out. */
export async function filed(on, rows, options = {}) {
  const result = await buildRows(on, rows, { approve: true, ...options });
  const records = result.files.flatMap(({ layout, bytes }) => {
    const read = readRecords(layoutOn(on, layout, '2025-10-31'), bytes);
    expect(read.problems).toEqual([]);
    return read.records.slice(1).map(({ type, values }) => ({ type, ...values }));
  });
  return { ...result, records, warnings: result.warnings.filter((rule) => rule !== 'LAYOUT-009') };
}

export const leaverFeed = {
  connector: 'trs-texas',
  reports: ['ed'],
  employer: { id: '1234', name: 'Mesquite Flat ISD' },
};

const onStaff = (employee_id, first_name, pay_date, more) => ({
  ...{
    employee_id,
    ssn: `90040000${employee_id}`,
    first_name,
    last_name: 'Rivera',
    birth_date: '1985-03-15',
    sex: 'F',
  },
  ...{ address_1: '12 Pecan St', city: 'Mesquite Flat', state: 'TX', zip: '79001', plan: 'TRS', position: '02' },
  ...{
    employment_type: 'F',
    pay_basis: 'annual',
    fte_hours: '40',
    hire_date: '2015-08-17',
    first_joined: '2015-08-17',
  },
  ...{ contract_start: '2025-09-02', contract_end: '2026-05-29', pay_date, days: '21', regular: '4000.00', ...more },
});
const leaves = {
  termination_date: '2025-09-30',
  termination_reason: 'E',
  final_pay_date: '2025-10-24',
  annualized_pay: '48000.00',
};

/** Ana leaves in September and is last paid in October, which is when her ED90 may go. */
export const LEAVER = {
  september: [onStaff('1', 'Ana', '2025-09-25', leaves), onStaff('2', 'Bea', '2025-09-25')],
  october: [onStaff('1', 'Ana', '2025-10-24', leaves), onStaff('2', 'Bea', '2025-10-24')],
  november: [onStaff('2', 'Bea', '2025-11-25')],
};

const eligible = { contract_start: '2025-10-01', first_joined: '2025-10-01' };

/** Ana becomes eligible in October. Her old contract must end in one file before the new one goes in another. */
export const JOINER = {
  september: [onStaff('1', 'Ana', '2025-09-25', { plan: 'NONE', first_joined: '' })],
  october: [onStaff('1', 'Ana', '2025-10-24', eligible)],
  november: [onStaff('1', 'Ana', '2025-11-25', eligible)],
};
