import { documentedRule, eachLine, quoteCode, type ReportTypes, type Rule } from '../kit';

/** The rules that ERS has for both files. */
export function sharedRules<T extends ReportTypes>(): Rule<T>[] {
  const dummy = { column: 'ssn', message: 'The SSN is a dummy number.', fix: "Give the employee's own." };
  return [
    {
      ...documentedRule<T>('HIERS-003', 'warning', "The reporting agency is in ERS's list."),
      check(review) {
        const message = `${quoteCode(review.employer.id)} is not a known reporting agency.`;
        const fix = 'Correct employer.id in the feed, or add the new code under codes.reportingAgency.';
        return Object.hasOwn(review.codes('reportingAgency'), review.employer.id) ? [] : [{ message, fix }];
      },
    },
    eachLine<T>(
      'HIERS-004',
      'error',
      'The SSN has 9 digits, not all the same.',
      ({ ssn }) => /^(\d)\1{8}$/.test(ssn) && dummy,
    ),
  ];
}
