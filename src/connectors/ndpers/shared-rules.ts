import {
  atMost,
  documentedRule,
  employerIdLike,
  forbidsCharacter,
  inOrder,
  oneNameEach,
  onTime,
  required,
  type ReportTypes,
  type Rule,
} from '../kit';

/** The rules that NDPERS has for every file. */
export function sharedRules<T extends ReportTypes>(): Rule<T>[] {
  const names = ['last_name', 'first_name'];
  return [
    documentedRule('NDPERS-001', 'error', "Each record has the layout's number of fields and starts with 1 or 2."),
    documentedRule('NDPERS-002', 'error', 'A header comes before its details, and they carry its Org Code ID.'),
    employerIdLike('NDPERS-003', 'Org Code ID', /^.{6}$/, '6 characters long'),
    required('NDPERS-004', 'The SSN has 9 digits.', ['ssn']),
    {
      ...atMost<T>('NDPERS-005', 'Both names are present, in at most 50 characters.', {
        last_name: 50,
        first_name: 50,
      }),
      requires: names,
    },
    forbidsCharacter('NDPERS-006', 'No value holds a tilde or a line break.', '~', names),
    inOrder('NDPERS-008', 'Dates are real, and no start is after its end.', [
      ['period_start', 'period_end'],
      ['earned_start', 'earned_end'],
    ]),
    documentedRule('NDPERS-010', 'error', "A header's totals are the sums of its details."),
    oneNameEach('NDPERS-013', 'One SSN has one name, and one name one SSN.'),
    onTime('NDPERS-015', 'The file goes by its due date.'),
  ];
}

export const RULE_FOR = {
  structure: 'NDPERS-001',
  character: 'NDPERS-006',
  count: 'NDPERS-009',
  total: 'NDPERS-010',
};

/** The rules of the files that have a count, adjustments and editions: Retirement and Deferred Compensation. */
export function adjustableRules<T extends ReportTypes>(layout: string, newField: string): Rule<T>[] {
  return [
    documentedRule('NDPERS-009', 'error', "A header's count is the number of its details."),
    documentedRule('NDPERS-011', 'error', 'Regular details and adjustments never share a header.'),
    documentedRule('NDPERS-014', 'error', 'A regular record is posted once; after that only differences are sent.'),
    {
      ...documentedRule<T>('NDPERS-016', 'warning', 'A file for 2025 or later does not rely on the layout of 2014.'),
      check: (review) =>
        review.period >= '2025' && !review.places(layout, newField)
          ? [
              {
                message: 'The layout dates from 2014, and NDPERS has added plans and a match since.',
                fix: `Compare it with the current Employer Guide, and name your own under layouts.${layout} if it differs.`,
              },
            ]
          : [],
    },
  ];
}
