// The new format corrects a wrong enrollment in steps: its pay is reversed, ENER closes it, the right one opens, and
// only then is the pay reported again. Each step stays owed until CalSTRS has been told the one before.
import {
  documentedRule,
  isZero,
  toldAbout,
  type Balance,
  type Entry,
  type FileContext,
  type Problem,
  type ReportPosting,
  type Rule,
  type RuleContext,
} from '../kit';
import type { Contributions } from './contribution-types';
import type { Employment } from './employment-entries';
import { formatOf } from './formats';

const enrollmentsOf = (ssn: string, context: Pick<FileContext, 'toldBy'>): Balance[] =>
  toldAbout(context, 'employment', ssn).filter(({ facts }) => facts.event === 'Enrollment' && facts.format === 'new');

/** Whether the person has an enrollment that payroll no longer shows, with pay still under it. */
function hasPayToReverse(ssn: string, context: FileContext<Employment>): boolean {
  const { eventsFrom = '' } = context.settings;
  return enrollmentsOf(ssn, context).some(({ key, facts: { plan, date = '' } }) => {
    if (date < eventsFrom || context.historyOf(ssn).some((entry) => entry.key === key)) return false;
    const pay = toldAbout(context, plan === 'CB' ? 'cash-balance' : 'contributions', ssn);
    return pay.some(
      ({ facts, amounts }) => facts.plan === plan && (facts.serviceEnd ?? '') >= date && !isZero(amounts),
    );
  });
}

export const awaitsReversal = ({ ssn, facts }: ReportPosting<Employment>, context: FileContext<Employment>): boolean =>
  facts.event === 'Enrollment' && hasPayToReverse(ssn, context);

/** Whether the pay's own enrollment is to replace one that CalSTRS still holds. */
function isDisplacing({ ssn, facts, lines }: Entry<Contributions>, context: FileContext<Contributions>): boolean {
  const date = lines.findLast((line) => line.plan !== undefined && line.enrollment_date !== undefined)?.enrollment_date;
  if (date === undefined || formatOf(context) === 'old' || !['DB', 'CB', 'ALTERNATIVE'].includes(facts.plan))
    return false;
  if (date < (context.settings.eventsFrom ?? '')) return false;
  const told = enrollmentsOf(ssn, context).map((enrollment) => enrollment.facts);
  return told.every(({ plan }) => plan !== facts.plan) && told.some((other) => (other.date ?? '') >= date);
}

export const awaitsEnrollment = (posting: ReportPosting<Contributions>, context: FileContext<Contributions>): boolean =>
  posting.paid !== undefined && !posting.told && isDisplacing(posting.paid, context);

const SAYS = 'A wrong enrollment is closed only after its pay is reversed, and before the pay is reported again.';

export const enrollmentHeldBack: Rule<Employment> = {
  ...documentedRule<Employment>('CALSTRS-037', 'warning', SAYS),
  *check(review: RuleContext<Employment>): Iterable<Problem> {
    for (const ssn of new Set(review.told.map((balance) => balance.ssn))) {
      if (!hasPayToReverse(ssn, review)) continue;
      const message = 'An enrollment that payroll no longer shows is left open, since CalSTRS still has pay under it.';
      yield { at: review.historyOf(ssn).at(-1), message, fix: 'File the reversal, and then this report again.' };
    }
  },
};

export const payHeldBack: Rule<Contributions> = {
  ...documentedRule<Contributions>('CALSTRS-037', 'warning', SAYS),
  *check(review: RuleContext<Contributions>): Iterable<Problem> {
    for (const entry of review.paid.filter((each) => isDisplacing(each, review))) {
      const message = 'This pay is left out until its enrollment replaces the one that CalSTRS has.';
      const fix = 'Once the reversal is accepted, file the employment report, and then this one again.';
      yield { at: entry, column: 'plan', message, fix };
    }
  },
};
