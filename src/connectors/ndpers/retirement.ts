import { addMonths, businessDayOnOrBefore, dayInMonth, defineReport, MEMBERS_IN_A_PART } from '../kit';
import { ADDITIONS, FIELDS, retirementEntries, WITHHELD, type Retirement } from './retirement-entries';
import { retirementFiles, retirementRecords } from './retirement-files';
import { reportingDate, retirementRules } from './retirement-rules';
import { RULE_FOR } from './shared-rules';
import { whyExcluded } from './wages';

export const retirement = defineReport<Retirement>({
  id: 'retirement',
  title: 'Retirement',
  every: 'month',
  dateOf: reportingDate,
  // Whether the 8th moves for a weekend is not known, so the earlier day is the safe one.
  due: (period) => businessDayOnOrBefore(dayInMonth(addMonths(period, 1), 8)),
  membersAtOnce: MEMBERS_IN_A_PART,
  history: 'previous',
  corrections: 'by-type',
  money: { wages: ['wages'], contributions: [...FIELDS, ...ADDITIONS], excludes: whyExcluded, withheld: WITHHELD },
  entries: retirementEntries,
  files: retirementFiles,
  layouts: { retirement: retirementRecords },
  rules: retirementRules,
  ruleFor: RULE_FOR,
});
