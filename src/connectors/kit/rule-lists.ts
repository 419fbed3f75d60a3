import { sortBy } from '../../payroll/lists';
import type { Problem, ReportTypes, Rule } from './definition';

/** What a rule's test gives. */
export type Found = Problem | readonly Problem[] | undefined | false;

export const problemList = (found: Found): Problem[] => (!found ? [] : 'message' in found ? [found] : [...found]);

/** One of an agency's rules that takes several tests. The first gives the id, severity, wording and `requires`. */
export function allOf<T extends ReportTypes>(
  first: Rule<T>,
  ...more: Pick<Rule<T>, 'line' | 'check' | 'across'>[]
): Rule<T> {
  const parts = [first, ...more];
  const has = (test: 'line' | 'check' | 'across'): boolean => parts.some((part) => test in part);
  // A rule that has only a test of lines must not look like one that a waiver lifts.
  return {
    ...first,
    ...(has('line') && { line: (line, context) => parts.flatMap((part) => part.line?.(line, context) || []) }),
    ...(has('check') && { check: (review) => parts.flatMap((part) => [...(part.check?.(review) ?? [])]) }),
    ...(has('across') && { across: (...given) => parts.flatMap((part) => [...(part.across?.(...given) ?? [])]) }),
  };
}

/** Rules from several files, in the agency's order. */
export const sortRules = <T extends ReportTypes>(rules: readonly Rule<T>[]): Rule<T>[] => sortBy(rules, ({ id }) => id);
