import {
  addMonths,
  documentedRule,
  eachEntry,
  eachLine,
  groupBy,
  listed,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { NEW } from './codes';
import type { Employment } from './employment-entries';
import { sharedRules } from './shared-rules';

/** Each hire that is about to be sent, with what else goes for the person and what NYSLRS was told before. */
function* hiresIn({ postings, told }: RuleContext<Employment>) {
  const toldOf = groupBy(told, ({ ssn }) => ssn);
  const sending = postings.filter(({ kind }) => kind === 'regular');
  for (const [ssn, own] of groupBy(sending, (posting) => posting.ssn)) {
    for (const hire of own) if (hire.facts.event === 'hire') yield { hire, own, before: toldOf.get(ssn) ?? [] };
  }
}

function* withoutPerson(review: RuleContext<Employment>): Iterable<Problem> {
  for (const { hire, own } of hiresIn(review)) {
    if (hire.facts.nyslrsId !== NEW || own.some(({ facts }) => facts.event === undefined)) continue;
    const message = 'NYSLRS already has this person, so another job needs the ID that it assigned.';
    yield { at: hire, column: 'nyslrs_id', message, fix: 'Copy the ID and the instance from the New Hire Summary.' };
  }
}

function* hiredAgain(review: RuleContext<Employment>): Iterable<Problem> {
  for (const { hire, before } of hiresIn(review)) {
    // An extract that lacks the IDs would otherwise hire the whole workforce again.
    if ((hire.facts.date ?? '9') < addMonths(review.period, -2)) {
      const message = 'The job began over two months ago and has no instance, so NYSLRS may have it already.';
      const fix = 'Give its nyslrs_id and employment_instance. If it was never reported, waive this rule.';
      yield { at: hire, column: 'employment_instance', severity: 'error', message, fix };
    }
    if (!before.some(({ facts }) => facts.jobCode === hire.facts.jobCode)) continue;
    const message = 'This job was reported before, and with no instance it goes as a new hire.';
    yield { at: hire, column: 'employment_instance', message, fix: 'Unless it is a rehire, give its instance.' };
  }
}

export const employmentRules: Rule<Employment>[] = [
  ...sharedRules<Employment>(),
  listed('NYSLRS-002', 'A job is regular or temporary.', { employment_type: 'employmentType' }),
  {
    ...documentedRule<Employment>('NYSLRS-005', 'error', "A new person's transactions 1 and 2 go together."),
    check: withoutPerson,
  },
  {
    ...documentedRule<Employment>('NYSLRS-006', 'warning', 'A person is introduced once, and hired into a job once.'),
    check: hiredAgain,
  },
  eachEntry('NYSLRS-008', 'error', "A new person's SSN is one that can be issued.", ({ ssn, facts }) => {
    const problem = { column: 'ssn', message: 'No such SSN is ever issued.', fix: 'Check it against the card.' };
    return facts.event === undefined && /^(9|000|666|...00)|0000$/.test(ssn) && problem;
  }),
  listed('NYSLRS-010', 'The system is one of the eight in New York.', { retired_from: 'retiredFrom' }),
  eachLine(
    'NYSLRS-010',
    'error',
    'A retiree has a retired-from system, and nobody else has.',
    ({ retired, retired_from }) => {
      const message = retired
        ? 'The retiree has no system.'
        : 'The row names a system, and says that the person is not retired.';
      const agrees = retired === undefined || retired === (retired_from !== undefined);
      return !agrees && { column: 'retired_from', message, fix: 'Correct one of the two.' };
    },
  ),
];
