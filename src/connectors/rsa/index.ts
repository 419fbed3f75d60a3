import { join } from 'node:path';
import { defineConnector } from '../kit';
import { CODES } from './codes';
import { contribution } from './contribution';
import { enrollment } from './enrollment';
import { contributionRates, limits } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'rsa',
  title: 'Retirement Systems of Alabama',
  settings,
  columns,
  codes: CODES,
  rates: [contributionRates, limits],
  layouts: join(__dirname, 'layouts'),
  reports: [enrollment, contribution],
  defaultReports: ['enrollment', 'contribution'],
  notChecked: {
    'RSA-050': "The hub sees neither the payment nor payroll's remittance. Compare both with the amount to pay.",
  },
});
