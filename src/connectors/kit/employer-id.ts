import type { ReportTypes, Rule } from './definition';
import { eachLine } from './line-rules';

/** The feed's `employer.id` has the agency's form, which `form` gives in words: "6 digits". */
export function employerIdLike<T extends ReportTypes>(
  id: string,
  name: string,
  pattern: RegExp,
  form: string,
): Rule<T> {
  const problem = {
    once: true,
    message: `The ${name} is not ${form}.`,
    fix: 'Correct employer.id in the feed, keeping its leading zeros.',
  };
  const says = `The ${name} is ${form}.`;
  let passed: string | undefined;
  return eachLine<T>(id, 'error', says, (_, { employer }) => {
    if (employer.id !== passed && !pattern.test(employer.id)) return problem;
    passed = employer.id;
    return false;
  });
}
