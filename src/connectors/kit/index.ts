// The connector kit: all that a connector needs, whether it lives here or in a package of its own.
// Each name here stays supported, so each is listed.
export { z } from 'zod';
export type { Layout, LayoutField } from '../../layouts/layout';
export type { ReadFile, ReadRecord } from '../../layouts/read';
export { setting } from '../../layouts/values';
export { addBusinessDays, businessDayOnOrAfter, businessDayOnOrBefore } from '../../payroll/business-days';
export type { Columns } from '../../payroll/columns';
export {
  addDays,
  addMonths,
  ageOn,
  dayInMonth,
  dayOf,
  daysBetween,
  daysInMonth,
  firstDayOf,
  fiscalYearOf,
  formatDate,
  lastDayOf,
  monthName,
  monthNumberOf,
  monthOf,
  monthsBetween,
  weekdayOf,
  yearOf,
  type IsoDate,
  type Month,
} from '../../payroll/dates';
export { isZero, mapAmounts, type Amounts, type Balance, type Facts } from '../../payroll/difference';
export { quoteCode, type Severity } from '../../payroll/finding';
export { compareText, groupBy, last, sortBy, unique } from '../../payroll/lists';
export {
  allocate,
  applyRate,
  dollars,
  formatCents,
  formatRate,
  negate,
  percent,
  prorate,
  sum,
  type Cents,
  type Rate,
} from '../../payroll/money';
export { amountOf, totalOf, type PayLine } from '../../payroll/pay-line';
export { periodEnd, periodName, periodStart, type Period } from '../../payroll/periods';
export { MEMBERS_IN_A_PART } from '../../tuning/by-member';
export { netAmounts, toldAbout } from './balances';
export {
  byEarning,
  contribution,
  splitPosting,
  spreadOverMonths,
  spreadOverPeriods,
  totalAmount,
  treatmentSetting,
  underCap,
} from './contributions';
export { daysCovered, earlierOf, laterOf, overlap, type DateSpan } from './dates';
export {
  defineConnector,
  defineReport,
  type AgencyFile,
  type AgencyResponse,
  type Connector,
  type Context,
  type Entry,
  type EntryContext,
  type FileContext,
  type NewEntry,
  type Problem,
  type Report,
  type ReportPosting,
  type ReportTypes,
  type Rule,
  type RuleContext,
  type SentFile,
  type Withheld,
} from './definition';
export { electionOn } from './elections';
export { employerIdLike } from './employer-id';
export { lastGiven, lastWithColumn, mergeLines, numberOf, yesOrNo } from './facts';
export { sequenceSuffix, type Filing } from './file-names';
export { jobEvents, terminationOf, type JobEvent } from './job-events';
export {
  atMost,
  documentedRule,
  eachLine,
  forbidsCharacter,
  inOrder,
  listed,
  ofAge,
  required,
  together,
  untreated,
} from './line-rules';
export { noContribution } from './no-contribution';
export { oncePer } from './once';
export {
  addsUp,
  hasAmount,
  hasNoAmount,
  knownCombination,
  knownEmployer,
  matchesOwnRate,
  nearingYears,
  newMember,
  onCalendar,
  oneIdEach,
  paidOnce,
  steady,
  stillDeducted,
  stillListed,
  unchanged,
  withinRange,
} from './pay-checks';
export { priceRecords, totalsByEarning, type Payment, type PricedRecord, type Pricing } from './payments';
export { addressFacts, PERSON_FIELDS, personFacts, type PersonFacts } from './person';
export { asGiven, bothShares, EXCLUDED } from './places';
export { FEDERAL_LIMITS, rateTable, type RateTable } from './rates';
export {
  field,
  NAME_FIELDS,
  recordMaker,
  SSN_FIELD,
  type AgencyRecord,
  type RecordField,
  type RecordFields,
  type RecordMaker,
  type RecordType,
  type RecordTypes,
} from './records';
export {
  eachEntry,
  enrolledFirst,
  matchesRate,
  notNegative,
  oneNameEach,
  onTime,
  sameYear,
  sharpChange,
  vanished,
  withinRounding,
  yearlyCap,
  type YearlyCap,
} from './report-rules';
export * from './released-names';
export { allOf, problemList, sortRules, type Found } from './rule-lists';
export { BOTH_SHARES, shareWithheld, type Share } from './withheld';
