import { join } from 'node:path';
import { BOTH_SHARES, defineConnector } from '../kit';
import { biweekly } from './biweekly';
import { formatLayout } from './formats';
import { firstBand, memberRates } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'fcera',
  title: "Fresno County Employees' Retirement Association",
  settings,
  columns,
  rates: [memberRates, firstBand],
  layouts: join(__dirname, 'layouts'),
  formatLayout,
  reports: [biweekly],
  notReported: {
    ...Object.fromEntries(BOTH_SHARES.member.map((column) => [column, 'Only a check on the four contributions'])),
    buyback_total: 'Only a check on the four service purchase payments',
    employer_contribution: "The employer's contribution is in neither file",
  },
  notChecked: {
    'FCERA-002': "Neither file has a plan sponsor ID, and FCERA's list of them is not known.",
    'FCERA-004': 'Neither file has a batch number.',
    'FCERA-005': 'Neither file has totals or a count. The reconciliation gives them.',
    'FCERA-011': 'FCERA holds the service purchase contracts, with the membership of each.',
    'FCERA-023': "FCERA holds each member's contribution balance.",
    'FCERA-026': 'FCERA does not say what makes a Tier II or Tier III membership inconsistent.',
  },
});
