import {
  documentedRule,
  eachLine,
  listed,
  problemList,
  quoteCode,
  required,
  type ReportTypes,
  type Rule,
} from '../kit';
import { FLC_DUAL, UNITS } from './codes';
import { contributes, EMPLOYMENT_TYPES, PAY_BASES, rateTypeOf, statusOf, tierOf, unitTypeOfGroup } from './job';
import type { Line } from './settings';

type RsaShape = ReportTypes & { line: Line };

const NO_SUCH_GROUP = `${FLC_DUAL}NONP`;

function knownCodes<T extends RsaShape>(): Rule<T> {
  const rule = listed<T>('RSA-001', "Each code is in RSA's table, or was added by the feed.", {
    plan: 'group',
    position_status: 'positionStatus',
    termination_reason: 'endReason',
    loa_status: 'loaStatus',
    rate_type: 'rateType',
    unit_type: 'unitType',
    payroll_frequency: 'payrollFrequency',
  });
  return {
    ...rule,
    requires: ['plan'],
    line(line, context) {
      const problems = problemList(rule.line?.(line, context)).filter(
        ({ column }) => column !== 'plan' || line.plan !== NO_SUCH_GROUP,
      );
      if (statusOf(line) === undefined) {
        problems.push({
          column: 'employment_type' in line.source.headers ? 'employment_type' : 'position_status',
          once: !('employment_type' in line.source.headers || 'position_status' in line.source.headers),
          message: 'The row gives no position status.',
          fix: `Give RSA's code as position_status, or one of ${EMPLOYMENT_TYPES.join(', ')} as employment_type.`,
        });
      }
      if (line.pay_basis !== undefined && rateTypeOf(line) === undefined) {
        problems.push({
          column: 'pay_basis',
          message: `${quoteCode(line.pay_basis)} is not one of RSA's types of rate of pay.`,
          fix: `Use one of ${PAY_BASES.join(', ')}, or give RSA's code as rate_type.`,
        });
      }
      return problems;
    },
  };
}

function fixedUnits<T extends RsaShape>(id: string, who: string, units: keyof typeof UNITS): Rule<T> {
  const says = `${who} report their units in ${units}.`;
  const problem = { column: 'unit_type', message: says, fix: `Use ${UNITS[units]}, or leave the cell blank.` };
  return eachLine<T>(
    id,
    'error',
    says,
    ({ plan, unit_type = UNITS[units] }) =>
      unitTypeOfGroup(plan) === UNITS[units] && unit_type !== UNITS[units] && problem,
  );
}

/** The rules that RSA has for both files. */
export function sharedRules<T extends RsaShape>(): Rule<T>[] {
  const tier = listed<T>('RSA-002', 'The tier is 01, 02 or 99.', { tier: 'tier' });
  return [
    knownCodes(),
    { ...tier, requires: ['tier'], line: (line, context) => tier.line?.({ ...line, tier: tierOf(line) }, context) },
    eachLine<T>('RSA-003', 'error', `The group is not ${NO_SUCH_GROUP}.`, ({ plan }) => {
      const message = `Group ${FLC_DUAL} is only for contributing members.`;
      return plan === NO_SUCH_GROUP && { column: 'plan', message, fix: `Use ${FLC_DUAL}CONT, or another group.` };
    }),
    required('RSA-004', 'The SSN has 9 digits.', ['ssn']),
    fixedUnits('RSA-005', 'Support workers', 'hours'),
    fixedUnits('RSA-006', 'Bus drivers', 'shifts'),
    eachLine<T>('RSA-008', 'warning', 'Position status 06 is only for a retiree.', (line) => {
      const message = 'Position status 06 is for retired substitutes, and the row does not mark a retiree.';
      const fix = 'Set retiree, or correct the status.';
      return statusOf(line) === '06' && !line.retiree && { column: 'retiree', message, fix };
    }),
    eachLine<T>('RSA-009', 'warning', 'An employee who is ineligible to contribute is in a NONP group.', (line) => {
      const ineligible = ['08', '09'].includes(statusOf(line) ?? '');
      const message = 'The position is ineligible to contribute, but the group is a contributing one.';
      return ineligible && contributes(line.plan) && { column: 'plan', message, fix: 'Correct one of the two.' };
    }),
    documentedRule(
      'RSA-010',
      'warning',
      "The layout is RSA's own. A draft is an error for any destination but the sandbox.",
    ),
  ];
}

export const RULE_FOR = { draft: 'RSA-010' };
