import { join } from 'node:path';
import { defineConnector } from '../kit';
import { PLANS, retirementRates } from './plans';
import { retirement } from './retirement';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'ndpers',
  title: 'North Dakota Public Employees Retirement System',
  settings,
  columns,
  codes: { plan: PLANS },
  rates: [retirementRates],
  layouts: join(__dirname, 'layouts'),
  reports: [retirement],
  notChecked: {
    'NDPERS-012': 'Whether a member is set up under the plan shows only in Employer Self Service.',
  },
});
