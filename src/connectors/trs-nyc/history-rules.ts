import { addDays, documentedRule, unique, type Entry, type Problem, type Rule, type RuleContext } from '../kit';
import { rowOf, type Salary } from './spans';

type Span = Entry<Salary>;

const OPEN = '9999-12-31';

const endOf = ({ facts }: Span): string => facts.to ?? OPEN;
const isSubstitute = (span: Span): boolean => rowOf(span).substitute === true;
const placeOf = (span: Span): string => `row ${rowOf(span).row} of ${rowOf(span).source.file}`;
const holds = (outer: Span, inner: Span): boolean =>
  outer.facts.from <= inner.facts.from && endOf(inner) <= endOf(outer);

/** A rule on the whole history, oldest span first, of each member who has a span to send. */
function eachHistory(id: string, says: string, test: (spans: readonly Span[]) => Iterable<Problem>): Rule<Salary> {
  const check = (review: RuleContext<Salary>): Problem[] =>
    unique(review.entries.map(({ ssn }) => ssn)).flatMap((ssn) => [...test(review.historyOf(ssn))]);
  return { ...documentedRule<Salary>(id, 'error', says), check };
}

/** A rule on each two spans that share a day. CUNY's layout expects concurrent jobs, so between jobs it only warns. */
function eachOverlap(id: string, says: string, test: (earlier: Span, later: Span) => string | false, fix: string) {
  return eachHistory(id, says, function* (spans) {
    for (const [index, later] of spans.entries()) {
      for (const earlier of spans.slice(0, index)) {
        const message = later.facts.from <= endOf(earlier) && test(earlier, later);
        const severity = earlier.facts.job === later.facts.job ? 'error' : 'warning';
        if (message) yield { at: later, column: 'salary_start', severity, message, fix };
      }
    }
  });
}

const bothOpen = (a: Span, b: Span): boolean => endOf(a) === OPEN && endOf(b) === OPEN;

function* gaps(spans: readonly Span[]): Iterable<Problem> {
  const [first] = spans;
  if (first && (rowOf(first).hire_date ?? OPEN) < first.facts.from) {
    const fix = 'Add the earlier salaries, unless TRSNYC already has them.';
    yield {
      at: first,
      column: 'hire_date',
      severity: 'warning',
      message: 'The first salary starts after the hire.',
      fix,
    };
  }
  let furthest: Span | undefined;
  for (const span of spans.filter((each) => !isSubstitute(each))) {
    if (furthest && endOf(furthest) < addDays(span.facts.from, -1)) {
      yield {
        at: span,
        column: 'salary_start',
        message: `No salary covers the days between ${placeOf(furthest)} and this one.`,
        fix: "Add the missing salary. Over a leave or separation the last one stands: clear that row's salary_end.",
      };
    }
    if (!furthest || endOf(span) > endOf(furthest)) furthest = span;
  }
}

export const historyRules: Rule<Salary>[] = [
  eachOverlap(
    'NYCTRS-015',
    'A person has at most one open-ended span. Between two CUNY jobs it only warns.',
    (earlier, later) => bothOpen(earlier, later) && `This salary and that of ${placeOf(earlier)} both have no end.`,
    'Give the one that has ended a salary_end.',
  ),
  eachOverlap(
    'NYCTRS-027',
    "A person's spans do not overlap. Between two CUNY jobs it only warns.",
    (earlier, later) =>
      isSubstitute(earlier) === isSubstitute(later) &&
      !bothOpen(earlier, later) &&
      `This salary starts before that of ${placeOf(earlier)} ends.`,
    'Correct the dates, or mark substitute work in the substitute column.',
  ),
  eachOverlap(
    'NYCTRS-028',
    'A substitute span that overlaps a regular one lies wholly inside it.',
    (earlier, later) =>
      isSubstitute(earlier) !== isSubstitute(later) &&
      !(isSubstitute(later) ? holds(earlier, later) : holds(later, earlier)) &&
      `Of this salary and that of ${placeOf(earlier)}, the substitute one is partly outside the regular one.`,
    'Correct the dates, or split the substitute work where the regular salary changes.',
  ),
  eachHistory('NYCTRS-029', 'Regular spans leave no gap. A first span after the hire date only warns.', gaps),
];
