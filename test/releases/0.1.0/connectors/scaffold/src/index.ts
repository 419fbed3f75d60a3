import { join } from 'node:path';
import { defineConnector, z } from 'pensionfeed/kit';
import { contributionRates, contributions } from './contributions';

export const connector = defineConnector({
  id: 'scaffold',
  title: "The agency's name",
  settings: z.strictObject({}),
  rates: [contributionRates],
  layouts: join(__dirname, '../layouts'),
  reports: [contributions],
});
