import {
  daysCovered,
  documentedRule,
  eachEntry,
  inOrder,
  monthName,
  monthNumberOf,
  monthOf,
  yearOf,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { SUMMER_SCHOOL } from './codes';
import type { Contract, EmployeeData } from './ed-entries';
import { sharedRules } from './shared-rules';

/** Four and a half months. */
const TEMPORARY_DAYS = 137;

const eachContract = (
  id: string,
  severity: Rule['severity'],
  says: string,
  test: (contract: Contract) => Problem | false,
) => eachEntry<EmployeeData>(id, severity, says, ({ facts }) => facts.kind === 'contract' && test(facts));

const lateContracts = ({ postings, period }: RuleContext<EmployeeData>): Problem[] =>
  postings
    .filter(({ kind, facts }) => kind === 'regular' && facts.begin !== undefined && monthOf(facts.begin) < period)
    .map((posting) => ({
      at: posting,
      column: 'contract_start',
      once: true,
      message: `A contract that began in ${monthName(posting.facts.begin ?? '')} is first sent in ${monthName(period)}.`,
      fix: 'Send a row for each new contract in the month that it begins, even with no pay.',
    }));

export const edRules: Rule<EmployeeData>[] = [
  ...sharedRules<EmployeeData>({ employment_type: 'employmentType', termination_reason: 'terminationReason' }, [
    'employment_type',
    'pay_basis',
  ]),
  eachContract('TXTRS-026', 'error', 'A summer school contract lies in May to August.', (contract) => {
    const { position, begin = '', end = '' } = contract;
    const inSummer = yearOf(begin) === yearOf(end) && monthNumberOf(begin) >= 5 && monthNumberOf(end) <= 8;
    const message = 'The summer school contract is not within May to August.';
    return position === SUMMER_SCHOOL && !inSummer && { column: 'position', message, fix: 'Correct it, or the dates.' };
  }),
  documentedRule('TXTRS-027', 'error', 'A new hire or rehire has an ED20 and an ED40 in the same month.'),
  {
    ...documentedRule<EmployeeData>(
      'TXTRS-028',
      'warning',
      'An ED40 is sent in the month in which its contract begins.',
    ),
    check: lateContracts,
  },
  {
    ...inOrder<EmployeeData>('TXTRS-029', 'A position code has one dated contract at a time, for the main job.', [
      ['contract_start', 'contract_end'],
    ]),
    requires: ['contract_start', 'contract_end'],
  },
  eachContract('TXTRS-031', 'error', 'A job of half-time or more is eligible.', ({ employmentType, eligible }) => {
    const message = 'The job is half-time or more, and is marked as not eligible.';
    const fix = 'Correct the plan or the employment type.';
    return employmentType === 'F' && eligible === 'N' && { column: 'plan', message, fix };
  }),
  {
    ...eachContract('TXTRS-032', 'error', 'FTE hours are 30 to 40, or 0.', ({ fteHours }) => {
      const hours = Number(fteHours);
      const fix = 'Give the weekly hours of full time in this job, or 0 if there is none.';
      const outside = hours !== 0 && (hours < 30_00 || hours > 40_00);
      return outside && { column: 'fte_hours', message: 'Full time must be 30 to 40 hours a week.', fix };
    }),
    requires: ['fte_hours'],
  },
  eachContract('TXTRS-033', 'error', 'An hourly job has an hourly rate.', ({ payUnit, hourlyRate = '0' }) => {
    const problem = { column: 'pay_rate', message: 'The job is hourly and has no rate.', fix: 'Fill it in.' };
    return payUnit === 'hourly' && Number(hourlyRate) <= 0 && problem;
  }),
  eachContract('TXTRS-034', 'warning', 'A temporary job lasts under four and a half months.', (contract) => {
    const { employmentType, begin = '', end = '' } = contract;
    const message = 'The temporary job lasts four and a half months or more.';
    const long = employmentType === 'M' && daysCovered(begin, end) >= TEMPORARY_DAYS;
    return long && { column: 'employment_type', message, fix: 'Check the type, and whether the job is eligible.' };
  }),
  documentedRule('TXTRS-035', 'error', "An ED25 waits for the month after the person's ED20."),
  documentedRule('TXTRS-036', 'error', 'An ED45 waits for the month after the ED40 that it changes.'),
  documentedRule(
    'TXTRS-037',
    'error',
    'An ED45 repeats the contract as TRS has it. New eligibility takes a new contract.',
  ),
  documentedRule('TXTRS-038', 'warning', "A leaver's ED90 is sent in the month of the last pay."),
  eachEntry('TXTRS-039', 'error', "An ED90 for a member's death has the annualized pay.", ({ facts, ssn }, review) => {
    if (facts.reason !== 'D' || facts.annualizedPay !== undefined) return false;
    const message = "TRS needs a year's eligible pay for a member who has died.";
    return (
      review.historyOf(ssn).some((each) => each.facts.eligible === 'Y') && {
        column: 'annualized_pay',
        message,
        fix: 'Fill it in.',
      }
    );
  }),
];
