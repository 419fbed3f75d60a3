import { join } from 'node:path';
import { defineConnector } from '../kit';
import { deferralLimits } from './deferral-rates';
import { deferredComp } from './deferred-comp';
import { PLANS } from './plans';
import { retirementRates } from './retirement-rates';
import { DEFERRAL_PLANS, PROVIDERS } from './providers';
import { retirement } from './retirement';
import { servicePurchase } from './service-purchase';
import { columns, settings } from './settings';

export const connector = defineConnector({
  id: 'ndpers',
  title: 'North Dakota Public Employees Retirement System',
  settings,
  columns,
  codes: { plan: PLANS, deferralPlan: DEFERRAL_PLANS, provider: PROVIDERS },
  rates: [retirementRates, deferralLimits],
  layouts: join(__dirname, 'layouts'),
  reports: [retirement, deferredComp, servicePurchase],
  notChecked: {
    'NDPERS-012': 'Whether a member is set up under the plan shows only in Employer Self Service.',
    'NDPERS-054': "A member's enrolled amounts and providers show only in Employer Self Service.",
    'NDPERS-071': 'NDPERS holds the purchase contracts, and checks each amount against them.',
  },
});
