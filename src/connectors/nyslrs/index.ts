import { join } from 'node:path';
import { defineConnector } from '../kit';
import { CODES } from './codes';
import { employment } from './employment';
import { monthly } from './monthly';
import { earningsLimits, memberRates, overtimeLimits } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'nyslrs',
  title: 'New York State and Local Retirement System',
  settings,
  columns,
  codes: CODES,
  rates: [memberRates, overtimeLimits, earningsLimits],
  layouts: join(__dirname, 'layouts'),
  reports: [employment, monthly],
  defaultReports: ['employment', 'monthly'],
  notReported: { employer_contribution: "The monthly report has no field for the employer's share" },
  notChecked: {
    'NYSLRS-028': 'Every row is reported, member or not, but the hub cannot see whom an extract leaves out.',
  },
});
