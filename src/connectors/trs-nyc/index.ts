import { join } from 'node:path';
import { defineConnector } from '../kit';
import { cuny, doe } from './salary';
import { columns, REASONS, settings } from './settings';
import { tier6Bands } from './tier6';

export const connector = defineConnector({
  id: 'trs-nyc',
  title: "Teachers' Retirement System of the City of New York",
  settings,
  columns,
  // The employer owns the titles and locations, and tells TRSNYC when they change.
  codes: { reason: REASONS, title: {}, location: {} },
  rates: [tier6Bands],
  layouts: join(__dirname, 'layouts'),
  reports: [doe, cuny],
  notChecked: {
    'NYCTRS-031': 'Addresses go in the address file, whose positions are not published.',
    'NYCTRS-032': 'Service goes in the service file, whose positions are not published.',
    'NYCTRS-033': 'The service title is in the service file, whose positions are not published.',
    'NYCTRS-036': "The TDA goal is in TRSNYC's deduction instructions, which go to the payroll agency.",
  },
});
