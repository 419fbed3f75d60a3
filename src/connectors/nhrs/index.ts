import { join } from 'node:path';
import { defineConnector } from '../kit';
import { codes } from './codes';
import { contracts } from './contracts';
import { monthly } from './monthly';
import { employerRates, memberRates } from './rates';
import { retirees } from './retirees';
import { columns, settings } from './settings';
import { tierLookup } from './tier-lookup';

export const connector = defineConnector({
  id: 'nhrs',
  title: 'New Hampshire Retirement System',
  settings,
  columns,
  codes,
  rates: [memberRates, employerRates],
  layouts: join(__dirname, 'layouts'),
  reports: [tierLookup, monthly, contracts, retirees],
  defaultReports: ['monthly'],
  notReported: { employer_contribution: "NHRS works out and bills the employer's share" },
  notChecked: {
    'NHRS-007': 'Whether the last batch is posted and its payment balanced shows only in DRS.',
    'NHRS-031': 'Only NHRS has the birth date, gender and address of an earlier or pending record.',
    'NHRS-032': 'Only NHRS has pending enrollments and the dates of earlier employment.',
    'NHRS-092': 'Only NHRS knows who has retired from it.',
  },
});
