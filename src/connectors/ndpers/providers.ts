/** Only this plan's money goes to NDPERS. Outside plans are reported for vesting. */
export const NDPERS_457 = 'DECM';
export const OUTSIDE_PLAN = 'ODCM';

export const DEFERRAL_PLANS = {
  [NDPERS_457]: 'The NDPERS 457 plan',
  [OUTSIDE_PLAN]: 'Another approved 457 or 403(b) plan, paid straight to its vendor',
};

// As of January 2014. The guide also lists ING Investment Services, under a code that cannot be read.
export const PROVIDERS = {
  '700002': 'Bank of North Dakota',
  '700003': 'Hartford Life',
  '700004': 'Jackson National Life',
  '700005': 'Chase Insurance',
  '700006': 'Lincoln National',
  '700007': 'Nationwide Life',
  '700008': 'NDPERS Companion Plan',
  '700009': 'Symetra Life',
  '700010': 'AIG VALIC',
  '700011': 'Waddell & Reed',
  '700012': 'Other 457 plan',
  '700013': 'Other 403(b) plan',
  '700014': 'AXA Equitable Life',
  '700016': 'American Trust Center',
  '700036': 'New York Life',
  '700037': 'Sunset Life',
  '700038': 'John G. Kinnard & Company',
  '700039': 'Great West Life',
};

export const OUTSIDE_PROVIDERS = ['700012', '700013'];
