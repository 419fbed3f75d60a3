import { join } from 'node:path';
import { defineConnector } from '../kit';
import { CODES } from './codes';
import { contributionRates, payCap } from './rates';
import { ed, er, rp } from './reports';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'trs-texas',
  title: 'Teacher Retirement System of Texas',
  settings,
  columns,
  codes: CODES,
  rates: [contributionRates, payCap],
  layouts: join(__dirname, 'layouts'),
  reports: [ed, rp, er],
  defaultReports: ['ed', 'rp', 'er'],
  notReported: { employer_contribution: "TRS wants the employer's payments apart, each in its own column" },
  notChecked: {
    'TXTRS-030': 'The months that a second job will be worked are not known when its ED40 is sent.',
  },
});
