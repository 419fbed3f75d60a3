import { join } from 'node:path';
import { defineConnector } from '../kit';
import { CODES } from './codes';
import { demographic } from './demographic';
import { contributionRates } from './rates';
import { salaryDeduction } from './salary-deduction';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'mn-pera',
  title: 'Public Employees Retirement Association of Minnesota',
  settings,
  columns,
  codes: CODES,
  rates: [contributionRates],
  layouts: join(__dirname, 'layouts'),
  reports: [demographic, salaryDeduction],
  defaultReports: ['demographic', 'salary-deduction'],
  notChecked: {
    'MNPERA-011': 'Only PERA knows who draws one of its benefits, and so belongs in plan 99.',
    'MNPERA-018': "The hub sees neither the payment nor PERA's invoices and credit memos.",
  },
});
