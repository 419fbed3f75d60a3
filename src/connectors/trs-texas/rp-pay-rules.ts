import {
  addDays,
  allOf,
  documentedRule,
  eachEntry,
  eachLine,
  fiscalYearOf,
  lastGiven,
  matchesRate,
  monthName,
  monthOf,
  totalOf,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { UNKNOWN_FOR_CHARTERS } from './contributions';
import { isEligible } from './lines';
import { SEPTEMBER } from './rates';
import { beforeCaps } from './rp-entries';
import { CONTRIBUTION_COLUMNS, CONTRIBUTIONS, type RegularPayroll } from './rp-types';
import type { Line, Settings } from './settings';

type Job = Entry<RegularPayroll>;

/** Teachers, librarians, nurses and counselors. Only some of position 01 are subject to the state minimum. */
const ALWAYS_SUBJECT = ['02', '05'];

const isIneligible = ({ lines }: Job): boolean => !lines.some(isEligible);

function performancePay(line: Line, { employerType, performancePay: treatment }: Settings): Problem | false {
  if (!line.bonus || !isEligible(line) || treatment === 'not-certified') return false;
  const problem = { column: 'bonus', once: true };
  if (employerType === 'service-center') {
    const message = 'Only a public school can report performance pay.';
    return { ...problem, message, fix: 'Set settings.performancePay to not-certified.' };
  }
  const message = 'Performance pay is eligible only once it is certified to TRS, and the feed does not say.';
  const fix = 'Set settings.performancePay to not-certified, member-contribution or all-contributions.';
  return treatment === undefined && { ...problem, message, fix };
}

function formulaInputs({ lines, facts, amounts }: Job, { settings }: RuleContext<RegularPayroll>): Problem[] {
  if (amounts.eligible === 0) return [];
  if (settings.employerType === 'charter') {
    const message = "This contribution's formula for a charter school is not known, so payroll must give it.";
    return UNKNOWN_FOR_CHARTERS.flatMap((name) => CONTRIBUTION_COLUMNS[name])
      .filter((column) => lines.every((line) => !(column in line)))
      .map((column) => ({ column, message, fix: 'Fill it in, even if 0.00.' }));
  }
  const column = 'state_minimum';
  if (amounts.stateMinimum > amounts.eligible && amounts.eligible === beforeCaps(lines)) {
    const message = 'Eligible pay is below the state minimum, so the public education contribution is on the pay.';
    return [{ column, severity: 'warning', message, fix: 'If pay was docked, reduce the state minimum with it.' }];
  }
  const subject = settings.employerType === 'district' && ALWAYS_SUBJECT.includes(facts.position);
  if (!subject || lines.every((line) => line.separate_job) || lastGiven(lines, column) !== undefined) return [];
  const message = 'The position is subject to the state minimum salary, and the month gives none.';
  return [{ column, message, fix: 'Give the annual minimum, divided by the paydays of the contract.' }];
}

function earlierService({ lines, period, amounts }: Job): Problem | false {
  const hired = lastGiven(lines, 'hire_date');
  const known = (lastGiven(lines, 'first_joined') ?? lastGiven(lines, 'prior_days')) !== undefined;
  if (known || amounts.eligible === 0 || hired === undefined || monthOf(addDays(hired, 89)) < period) return false;
  return {
    column: 'first_joined',
    severity: 'warning',
    message: 'The member was hired within 90 days, and was taken to have earlier TRS service.',
    fix: 'Give first_joined or prior_days, so that any new member contribution is paid.',
  };
}

const { newMember, ...otherColumns } = CONTRIBUTION_COLUMNS;

/** The RP rules on pay and contributions. */
export const payRules: Rule<RegularPayroll>[] = [
  eachEntry('TXTRS-011', 'error', 'A position that is not eligible has no contributions.', (job) => {
    const paid = isIneligible(job) && CONTRIBUTIONS.some((name) => job.amounts[name] !== 0);
    const message = 'The position is not eligible, and has a contribution.';
    return paid && { column: 'plan', message, fix: 'Correct the plan, or refund the contribution.' };
  }),
  eachEntry('TXTRS-012', 'warning', 'An eligible position that was worked has eligible pay.', (job) => {
    const unpaid = !isIneligible(job) && job.amounts.days > 0 && beforeCaps(job.lines) === 0;
    const message = 'The position is eligible and was worked, and the month has no eligible pay.';
    return unpaid && { column: 'regular', message, fix: 'Check that its first pay comes in a later month.' };
  }),
  eachEntry('TXTRS-020', 'error', 'Total gross is at least eligible pay plus performance pay.', ({ amounts }) => {
    const message = 'Pay that is not eligible adds up to less than zero.';
    const short = amounts.gross < amounts.eligible + amounts.performance;
    return short && { message, fix: 'Take it back in the month that paid it, by sending that pay run again.' };
  }),
  eachEntry('TXTRS-021', 'error', 'Grant-funded pay is no more than eligible pay.', ({ lines }) => {
    const over = totalOf(lines.filter(isEligible), 'grant_pay') > Math.max(beforeCaps(lines), 0);
    const fix = 'Give only the part of eligible pay that the grant paid.';
    return over && { column: 'grant_pay', message: 'The grant-funded pay is more than the eligible pay.', fix };
  }),
  allOf(
    matchesRate<RegularPayroll>(
      'TXTRS-022',
      'Each contribution follows its formula, within a cent for each pay line.',
      otherColumns,
      {
        unless: isIneligible,
      },
    ),
    eachEntry('', 'error', '', formulaInputs),
  ),
  allOf(
    matchesRate<RegularPayroll>(
      'TXTRS-023',
      'The new member contribution is paid for the first 90 days, and not after.',
      { newMember },
      { unless: isIneligible },
    ),
    eachEntry('', 'error', '', earlierService),
  ),
  documentedRule(
    'TXTRS-024',
    'error',
    "Eligible pay stops at the year's cap, which is known or set for anyone who nears it.",
  ),
  eachLine('TXTRS-025', 'error', 'Performance pay comes from a public school that certified it.', (line, context) =>
    performancePay(line, context.settings),
  ),
  documentedRule('TXTRS-040', 'error', 'An RP25 edits or deletes a record that was sent, and adds one that was not.'),
  {
    ...documentedRule<RegularPayroll>('TXTRS-042', 'warning', 'An RP25 is for this fiscal year or the one before.'),
    check: ({ postings, period }) =>
      postings
        .filter((posting) => fiscalYearOf(posting.period, SEPTEMBER) < fiscalYearOf(period, SEPTEMBER) - 1)
        .map((posting) => ({
          at: posting,
          message: `The adjustment is for ${monthName(posting.period)}, before the last fiscal year.`,
          fix: 'Ask TRS how to correct it.',
        })),
  },
];
