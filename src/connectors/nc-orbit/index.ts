import { join } from 'node:path';
import { defineConnector } from '../kit';
import { PLANS } from './codes';
import { detail } from './detail';
import { contributionRates, limits } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'nc-orbit',
  title: 'North Carolina Retirement Systems (ORBIT)',
  settings,
  columns,
  codes: { plan: PLANS },
  rates: [contributionRates, limits],
  layouts: join(__dirname, 'layouts'),
  reports: [detail],
  notChecked: {
    'ORBIT-004': "The tolerance counts failures of RSD's own edits, whose list is not at hand.",
    'ORBIT-005': "The CSI is keyed in the portal. Copy its total salary from the file's footer.",
    'ORBIT-026': 'Only RSD knows who has taken a refund.',
    'ORBIT-031': 'Only RSD knows who has applied for a refund.',
  },
});
