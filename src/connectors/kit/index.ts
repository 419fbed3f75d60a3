// The connector kit: all that a connector needs, whether it lives here or in a package of its own.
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
export {
  byEarning,
  contribution,
  splitPosting,
  spreadOverMonths,
  totalAmount,
  treatmentSetting,
  underCap,
} from './contributions';
export * from './dates';
export * from './definition';
export { electionOn } from './elections';
export { employerIdLike } from './employer-id';
export * from './facts';
export * from './file-names';
export { jobEvents, type JobEvent } from './job-events';
export * from './line-rules';
export * from './pay-checks';
export * from './payments';
export * from './person';
export { FEDERAL_LIMITS, rateTable, type RateTable } from './rates';
export * from './records';
export * from './report-rules';
export * from './rule-lists';
export * from './withheld';
