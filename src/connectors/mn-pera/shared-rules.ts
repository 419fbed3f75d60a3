import { employerIdLike, listed, required, type ReportTypes, type Rule } from '../kit';

/** The rules of both files. */
export const sharedRules = <T extends ReportTypes>(): Rule<T>[] => [
  employerIdLike('MNPERA-001', 'employer number', /^\d{6}$/, '6 digits'),
  { ...listed<T>('MNPERA-002', "The plan ID is one of PERA's.", { plan: 'plan' }), requires: ['plan'] },
  required('MNPERA-003', 'The SSN has 9 digits, and comes with the last name.', ['ssn', 'last_name']),
];
