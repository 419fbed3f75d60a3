import { documentedRule, listed, oneNameEach, type ReportTypes, type Rule } from '../kit';

/** The rules that OASIS has for every file. */
export function sharedRules<T extends ReportTypes>(): Rule<T>[] {
  const tables = { plan: 'wageType', payroll_cycle: 'payrollCycle' };
  return [
    documentedRule('OASIS-001', 'error', "A section's count is the number of its details."),
    {
      ...listed<T>('OASIS-002', "The wage type and payroll cycle are among OASIS's codes.", tables),
      requires: ['plan'],
    },
    {
      ...oneNameEach<T>('OASIS-012', 'Names are full legal names, written the same way each time.'),
      line: ({ first_name = '' }) =>
        /^\p{L}\.?$/u.test(first_name) && {
          column: 'first_name',
          message: 'The first name is only an initial.',
          fix: 'Give the full legal name.',
        },
    },
  ];
}

export const RULE_FOR = { count: 'OASIS-001' };
