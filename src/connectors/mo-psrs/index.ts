import { join } from 'node:path';
import { defineConnector } from '../kit';
import { annualBase } from './annual-base';
import { erSummary } from './er-summary';
import { contributionRates } from './rates';
import { columns, PAYROLL_CYCLES, settings } from './settings';
import { WAGE_TYPES } from './wage-types';

export const connector = defineConnector({
  id: 'mo-psrs',
  title: 'Public School and Education Employee Retirement Systems of Missouri',
  settings,
  columns,
  codes: { wageType: WAGE_TYPES, payrollCycle: PAYROLL_CYCLES },
  rates: [contributionRates],
  layouts: join(__dirname, 'layouts'),
  reports: [annualBase, erSummary],
  defaultReports: ['annual-base', 'er-summary'],
  notChecked: {
    'OASIS-021': 'Whether the previous file has posted shows only in the Employer Web Portal.',
    'OASIS-025': 'Membership through another employer shows only in the Member Verification Tool.',
  },
});
