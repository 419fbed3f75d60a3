import {
  applyRate,
  daysBetween,
  documentedRule,
  dollars,
  formatCents,
  groupBy,
  last,
  lastDayOf,
  oncePer,
  onTime,
  overlap,
  percent,
  sum,
  unique,
  yearOf,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { WINDOW_DAYS } from './codes';
import { detailsOf, isNegative, type Detail } from './details';
import type { Orbit } from './entries';

type Test = (detail: Detail, review: RuleContext<Orbit>, members: readonly Detail[]) => Problem | false;

const byMember = oncePer(({ postings, settings }: RuleContext<Orbit>) => [
  ...groupBy(detailsOf(postings, settings), ({ ssn }) => ssn).values(),
]);

/** A rule on each record as it will be written, given the member's other records. */
function eachDetail(id: string, says: string, test: Test): Rule<Orbit> {
  function check(review: RuleContext<Orbit>): Problem[] {
    return byMember(review).flatMap((own) =>
      own.flatMap((detail) => {
        const problem = test(detail, review, own);
        return problem ? [{ at: last(detail.postings), ...problem }] : [];
      }),
    );
  }
  return { id, severity: 'error', says, check };
}

/** RSD does not define its report date. Its example of a reissue works only if that is within the report month. */
const isOld = ({ facts }: Detail, { period }: RuleContext<Orbit>): boolean =>
  daysBetween(facts.begin, lastDayOf(period)) > WINDOW_DAYS;

const tooOld = ({ facts }: Detail): string =>
  `The ${facts.payType} record from ${facts.begin} begins over ${WINDOW_DAYS} days before the report month ends.`;

const isUnderpayment = (detail: Detail): boolean => detail.adjustmentCode !== undefined && !isNegative(detail);

const dueOnTime = onTime<Orbit>('ORBIT-036', 'The report goes by the 5th business day of the next month.');

function lateness(review: RuleContext<Orbit>): Problem[] {
  const owed = sum(review.postings, ({ amounts }) => amounts.member + amounts.employer);
  const penalty = formatCents(Math.max(applyRate(owed, percent('1')), dollars('25.00')));
  // The penalty on one member would give away that member's pay.
  const cost = unique(review.postings.map(({ ssn }) => ssn)).length > 1 ? ` Each month late costs ${penalty}.` : '';
  return [...(dueOnTime.check?.(review) ?? [])].map((problem) => ({ ...problem, message: problem.message + cost }));
}

export const detailRules: Rule<Orbit>[] = [
  documentedRule('ORBIT-001', 'error', 'The file has a header and a footer, and the extension .CNT.'),
  eachDetail('ORBIT-002', 'A record has a contract end date.', ({ facts }) => {
    const fix = 'Give it or, if RSD says that these members need none, waive the rule.';
    return !facts.contractEnd && { column: 'contract_end', message: 'The record has no contract end date.', fix };
  }),
  documentedRule('ORBIT-003', 'error', "The footer's count and totals are those of the details."),
  eachDetail('ORBIT-006', 'An OVERTIME record comes with a REG record for the member.', ({ facts }, _, own) => {
    const isAlone = facts.payType === 'OVERTIME' && !own.some((other) => other.facts.payType === 'REG');
    const message = 'The member has overtime and no REG record, for which ORBIT rejects the whole report.';
    return isAlone && { column: 'overtime', message, fix: 'Report it in a month in which the member has regular pay.' };
  }),
  eachDetail('ORBIT-007', 'A REG record has salary, except under LOCWP.', ({ facts, amounts }) => {
    const isBare = facts.payType === 'REG' && amounts.salary === 0 && !facts.placeholder;
    const message = 'The REG record has a contribution and no salary, which ORBIT does not accept.';
    return isBare && { message, fix: 'Give the pay that it is for, or ask RSD how to correct it.' };
  }),
  eachDetail('ORBIT-008', 'A 0.00 record is for leave, disability or a waiting period.', ({ facts, amounts }) => {
    const isBare = facts.payType !== 'REG' && amounts.salary === 0 && !facts.placeholder;
    const message = `The ${facts.payType} record has a contribution and no salary, so ORBIT would delete it.`;
    return isBare && { message, fix: 'Give the pay that it is for, or ask RSD how to correct it.' };
  }),
  eachDetail('ORBIT-011', 'A 0.00 record is at most 90 days old, and within one year.', (detail, review) => {
    const isStale = detail.facts.placeholder !== undefined && isOld(detail, review);
    return isStale && { message: tooOld(detail), fix: 'Correct the period, or leave the row out.' };
  }),
  eachDetail('ORBIT-013', 'A period does not begin and end on one day.', ({ facts }) => {
    const message = `The ${facts.payType} record begins and ends on one day.`;
    return facts.begin === facts.end && { message, fix: 'Give the pay period in which that day falls.' };
  }),
  eachDetail('ORBIT-015', 'A period begins at most 90 days before the report date.', (detail, review) => {
    if (detail.facts.placeholder || isUnderpayment(detail) || !isOld(detail, review)) return false;
    // RSD also says that a negative adjustment may go back to the start of the year.
    const severity = isNegative(detail) ? 'warning' : 'error';
    return { severity, message: tooOld(detail), fix: 'Check the dates. If they are right, ask RSD before sending.' };
  }),
  eachDetail('ORBIT-016', 'Regular pay lies within the retirement service period.', (detail) => {
    const { begin, end, contractStart = begin, contractEnd = end } = detail.facts;
    const earnsService = !detail.adjustmentCode && Boolean(last(detail.postings).paid?.pensionable?.regular);
    const message = 'The pay period runs outside the contract dates.';
    const fix = 'Give only the days under contract as the period, and other pay as summer_pay or installment.';
    return earnsService && (begin < contractStart || end > contractEnd) && { column: 'period_end', message, fix };
  }),
  eachDetail('ORBIT-017', "A member's records of one pay type do not overlap.", (detail, _, own) => {
    const { facts, adjustmentCode } = detail;
    const clashes = (other: Detail): boolean =>
      other.facts.payType === facts.payType && other.adjustmentCode === adjustmentCode && overlap(other.facts, facts);
    const message = `The member has two ${facts.payType} records whose dates overlap.`;
    const fix = 'Give the rows the same period, so that they are added up, or periods that do not overlap.';
    return own.slice(0, own.indexOf(detail)).some(clashes) && { message, fix };
  }),
  eachDetail('ORBIT-018', 'ANNLEAVE comes with a termination date and reason.', (detail) => {
    const { payType, terminationDate, terminationReason } = detail.facts;
    const isEarly = payType === 'ANNLEAVE' && !isNegative(detail) && !(terminationDate && terminationReason);
    const message = 'A leave payout is reported only for a member who has left.';
    return isEarly && { column: 'termination_date', message, fix: 'Give termination_date and termination_reason.' };
  }),
  documentedRule('ORBIT-020', 'error', "A leaver's payout is dated no later than the last day worked."),
  documentedRule(
    'ORBIT-022',
    'error',
    'A payout after the month of leaving is RETRO, dated in the last period worked.',
  ),
  eachDetail('ORBIT-024', "A negative amount is a prior period adjustment with the original's dates.", (detail) => {
    const message = `The ${detail.facts.payType} record is negative, and no earlier report has pay for its dates.`;
    const fix = 'Give it the period of the pay that it takes back, and load the extract that reported that pay.';
    return isNegative(detail) && !detail.hasOriginal && { message, fix };
  }),
  eachDetail('ORBIT-025', 'A negative adjustment does not cross calendar years.', (detail, { period }) => {
    const message = `The negative adjustment from ${detail.facts.begin} crosses a calendar year, so RSD would delete it.`;
    const fix = 'Ask RSD for a manual refund to the member, and keep the pay in the extracts as it was reported.';
    return isNegative(detail) && yearOf(detail.facts.begin) < yearOf(period) && { message, fix };
  }),
  eachDetail('ORBIT-028', 'An underpayment is reported within 90 days.', (detail, review) => {
    const fix = 'Give the pay under other, so that it is not reported. The member may buy the credit with Form 466.';
    return isUnderpayment(detail) && isOld(detail, review) && { message: tooOld(detail), fix };
  }),
  documentedRule('ORBIT-029', 'error', 'A void and its reissue are netted, and never sent as a pair.'),
  { ...dueOnTime, check: lateness },
];
