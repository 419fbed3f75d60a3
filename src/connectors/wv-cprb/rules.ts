import {
  BOTH_SHARES,
  documentedRule,
  eachEntry,
  eachLine,
  employerIdLike,
  inOrder,
  last,
  listed,
  matchesRate,
  noContribution,
  quoteCode,
  required,
  untreated,
  vanished,
  type Rule,
} from '../kit';
import { GROUPS, LEGISLATIVE, NOT_A_MEMBER, type System } from './codes';
import type { Enco } from './enco-types';
import { scheduleRules } from './schedule-rules';
import { employerCodeOf, groupOf, TREATMENTS, UNSETTLED } from './settings';

const PLAN_9_FROM = '2015-07-01';

const inPlan9 = eachEntry<Enco>(
  'WVCPRB-013',
  'error',
  'A full-time TRS hire from July 2015 with no earlier participation is in TRSPLN9.',
  ({ facts: { group, hired = '' }, lines }) => {
    const { earlier_participation: earlier, employment_type: type } = last(lines);
    const isOlderPlan = GROUPS.get(group) === 'trs' && group !== 'TRSPLN9';
    if (!isOlderPlan || hired < PLAN_9_FROM || earlier || type === 'part-time') return false;
    return {
      column: 'plan',
      severity: earlier === false && type === 'full-time' ? 'error' : 'warning',
      message: 'The member was hired from July 2015 and is not in TRSPLN9.',
      fix: 'Correct the group or, if the member was in a CPRB system before, give earlier_participation.',
    };
  },
);

export const rulesFor = (system: System): Rule<Enco>[] => [
  employerIdLike('WVCPRB-001', 'employer code', /^[A-Za-z0-9]{5,}$/, 'at least 5 letters or digits'),
  documentedRule('WVCPRB-002', 'error', 'The name starts with the day on which the file is made, for upload that day.'),
  documentedRule('WVCPRB-003', 'error', 'No other file of the feed has had the name.'),
  documentedRule('WVCPRB-004', 'error', "The name ends with the reporting employer's code, whatever the system."),
  ...scheduleRules(system),
  eachLine('WVCPRB-010', 'error', 'A file holds one system, under its own employer code.', (line, context) => {
    const { settings, employer } = context;
    if (groupOf(line.plan, settings).system !== system || employerCodeOf(system, settings, employer.id)) return false;
    const message = `The feed has no employer code for ${system.toUpperCase()}.`;
    return { once: true, message, fix: `Set settings.employerCodes.${system}.` };
  }),
  {
    ...eachLine<Enco>('WVCPRB-011', 'error', 'Each member has a contribution group.', ({ plan }, { settings }) => {
      if (plan === undefined || plan === NOT_A_MEMBER || groupOf(plan, settings).system) return false;
      const fix = `Use one of ${[...GROUPS.keys()].join(', ')} or ${NOT_A_MEMBER}, or name it under settings.persGroups.`;
      return { column: 'plan', message: `${quoteCode(plan)} is not a known contribution group.`, fix };
    }),
    requires: ['plan'],
  },
  noContribution('WVCPRB-011', 'Someone in no group has no contribution.', ({ plan }) => plan === NOT_A_MEMBER),
  matchesRate('WVCPRB-012', "Contributions are salary times the group's rates.", BOTH_SHARES, {
    unless: ({ facts }, amount) => facts.reason === LEGISLATIVE && amount === 'member',
  }),
  eachLine('WVCPRB-012', 'error', 'The feed says which earnings are salary.', (line, { settings }) =>
    untreated(line, settings.earnings, UNSETTLED, TREATMENTS),
  ),
  inPlan9,
  listed('WVCPRB-014', 'The payment reason is a known one.', { payment_reason: 'paymentReason' }),
  eachEntry(
    'WVCPRB-014',
    'error',
    "Legislative pay is in TRS, with only the employer's share.",
    ({ facts, amounts }) => {
      const message = "Legislative pay is only for TRS, and has no employee's contribution.";
      const isWrong = facts.reason === LEGISLATIVE && (system !== 'trs' || amounts.member !== 0);
      return isWrong && { column: 'payment_reason', message, fix: 'Correct the reason, or refund the contribution.' };
    },
  ),
  required('WVCPRB-015', 'Each contribution comes with its enrollment.', [
    'last_name',
    'first_name',
    'hire_date',
    'period_start',
    'period_end',
  ]),
  inOrder('WVCPRB-015', 'Dates are in order.', [
    ['period_start', 'period_end'],
    ['earned_end', 'period_end'],
    ['hire_date', 'enrollment_begin'],
  ]),
  vanished('WVCPRB-016', 'A leaver has an employment end date.'),
  documentedRule(
    'WVCPRB-017',
    'warning',
    'A new position, status or contract length ends one enrollment and begins another.',
  ),
  documentedRule(
    'WVCPRB-018',
    'warning',
    'Each detail has the address that came with its pay, so a change is reported.',
  ),
  eachEntry('WVCPRB-021', 'warning', 'A voided check is an adjustment of the check that was reported.', (entry) => {
    const message = 'Pay is taken back from a period for which no earlier extract has that much.';
    const isUnmatched = (entry.pensionable?.regular ?? 0) < 0;
    return isUnmatched && { message, fix: "Give a void its check's period dates, and check that CPRB has that check." };
  }),
  {
    ...listed<Enco>('WVCPRB-022', 'Every job maps to a job position.', { job_position: 'jobPosition' }),
    requires: ['job_position'],
  },
];
