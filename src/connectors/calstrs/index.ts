import { join } from 'node:path';
import { defineConnector } from '../kit';
import { CLASSIFICATIONS, EMPLOYMENT_TYPES, PLANS, SERVICE_CLASSES, TIERS } from './codes';
import { cashBalance, contributions } from './contributions';
import { employment } from './employment';
import { match } from './match';
import { cashBalanceRates, compensationCaps, definedBenefitRates, earningsLimits, supplementRates } from './rates';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'calstrs',
  title: "California State Teachers' Retirement System",
  settings,
  columns,
  codes: {
    plan: PLANS,
    tier: TIERS,
    employmentType: EMPLOYMENT_TYPES,
    serviceClass: SERVICE_CLASSES,
    classification: CLASSIFICATIONS,
  },
  rates: [definedBenefitRates, supplementRates, cashBalanceRates, compensationCaps, earningsLimits],
  layouts: join(__dirname, 'layouts'),
  reports: [match, employment, contributions, cashBalance],
  defaultReports: ['contributions'],
  notChecked: {
    'CALSTRS-017': 'An estimated payment goes by ACH, apart from the report, and the hub never sees it.',
  },
});
