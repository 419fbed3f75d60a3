import { asGiven, defineReport } from '../kit';
import { AMOUNTS, deferralsOf, deferredCompEntries, type DeferredComp } from './deferred-comp-entries';
import { deferredCompFiles, deferredCompRecords } from './deferred-comp-files';
import { deferredCompRules } from './deferred-comp-rules';
import { deferralsDue, usualStart } from './pay-periods';
import { NDPERS_457 } from './providers';
import { PAIRS } from './settings';
import { RULE_FOR } from './shared-rules';

export const deferredComp = defineReport<DeferredComp>({
  id: 'deferred-comp',
  title: 'Deferred Compensation',
  every: 'pay-date',
  // NDPERS posts a pay period once, so a later check for the same period must be an adjustment.
  dateOf: ({ period_end }) => period_end,
  due: (period, lines) => deferralsDue(period, usualStart(lines)),
  takes: (line) => deferralsOf(line).length > 0,
  corrections: 'by-type',
  money: {
    contributions: AMOUNTS,
    payable: ({ plan }) => plan === NDPERS_457,
    withheld: [
      asGiven('deferral', ...PAIRS.map(({ amount }) => amount)),
      asGiven('roth', 'deferral_roth'),
      asGiven('match', 'deferral_match'),
    ],
  },
  entries: deferredCompEntries,
  files: deferredCompFiles,
  layouts: { 'deferred-comp': deferredCompRecords },
  rules: deferredCompRules,
  ruleFor: RULE_FOR,
});
