import { join } from 'node:path';
import { defineConnector } from '../kit';
import { CODES, SYSTEMS } from './codes';
import { encoReport } from './enco';
import { contributionRates } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'wv-cprb',
  title: 'West Virginia Consolidated Public Retirement Board',
  settings,
  columns,
  codes: CODES,
  rates: [contributionRates],
  layouts: join(__dirname, 'layouts'),
  reports: SYSTEMS.map(encoReport),
  defaultReports: SYSTEMS,
});
