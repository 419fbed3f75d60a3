import { feedOf } from './build';

export const feed = (settings = {}, more = {}) =>
  feedOf({
    connector: 'nc-orbit',
    employer: { id: '12345', name: 'Longleaf' },
    settings: { earnings: { leave_payout: 'ANNLEAVE' }, ...settings },
    ...more,
  });

export const paid = (period_start, period_end, pay_date = period_end) => ({ period_start, period_end, pay_date });

export const JANUARY = paid('2025-01-01', '2025-01-31');
export const MARCH = paid('2025-03-01', '2025-03-31');
export const JUNE = paid('2025-06-01', '2025-06-30');

export const iris = (cells = {}) => ({
  ssn: '900800001',
  first_name: 'Iris',
  last_name: 'Coble',
  birth_date: '1979-05-21',
  address_1: '14 Dogwood Ln',
  plan: 'STG',
  job_code: 'JOB1',
  hire_date: '2008-08-01',
  contract_end: '2026-06-30',
  ...MARCH,
  regular: '4000.00',
  ...cells,
});

export const warnings = (result) => result.warnings.filter((rule) => rule !== 'LAYOUT-009');
