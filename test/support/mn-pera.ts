import { feedOf } from './build';

export const feedFor = (reports, settings = {}, more = {}) =>
  feedOf({ connector: 'mn-pera', reports, employer: { id: '123456', name: 'Loon Lake' }, settings, ...more });

export const paid = (period_start, period_end, pay_date) => ({ period_start, period_end, pay_date });

export const FIRST = paid('2025-08-11', '2025-08-24', '2025-09-01');
export const SECOND = paid('2025-08-25', '2025-09-07', '2025-09-15');

export const dana = (cells = {}) => ({
  ssn: '900700001',
  first_name: 'Dana',
  last_name: 'Example',
  plan: '02',
  hire_date: '2020-03-02',
  eligibility_date: '2020-03-02',
  ...SECOND,
  regular: '2000.00',
  ...cells,
});
