import { join } from 'node:path';
import { defineConnector } from '../kit';
import { REPORTING_AGENCIES } from './codes';
import { payroll } from './payroll';
import { personnel } from './personnel';
import { memberRates } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'hi-ers',
  title: "Employees' Retirement System of the State of Hawaii",
  settings,
  columns,
  codes: { reportingAgency: REPORTING_AGENCIES },
  rates: [memberRates],
  layouts: join(__dirname, 'layouts'),
  reports: [payroll, personnel],
  notReported: { employer_contribution: "The payroll file has only the member's contribution" },
  notChecked: {
    'HIERS-030':
      'Pay after a death often goes through accounts payable, which the hub does not see. Add it to an extract.',
    'HIERS-033': 'The hub does not see the deposit. Compare it with the amount to pay.',
    'HIERS-037': 'The Class Code Report and the class that ERS assigns do not pass through the hub.',
  },
});
