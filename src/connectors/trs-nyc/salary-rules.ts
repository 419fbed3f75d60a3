import {
  documentedRule,
  dollars,
  eachEntry,
  eachLine,
  inOrder,
  listed,
  quoteCode,
  required,
  sortRules,
  type Problem,
  type Rule,
} from '../kit';
import { historyRules } from './history-rules';
import type { Line } from './settings';
import { basisOf, rowOf, type Employer, type Salary } from './spans';
import { tier6Rule } from './tier6';

const RANGES = { A: ['500', '300000'], D: ['3', '600'], H: ['1', '99.99'] } as const;

const LONGEVITY_YEARS = ['10', '13', '15', '18', '20', '22'];

/** Applies a rule on lines to each span's row instead, since an old row may speak for a span that is yet to be sent. */
function onSpans(rule: Rule<Salary>, table?: string): Rule<Salary> {
  return eachEntry<Salary>(rule.id, rule.severity, rule.says, (span, review) => {
    const applies = table === undefined || Object.keys(review.codes(table)).length > 0;
    return applies && rule.line?.(rowOf(span), review);
  });
}

const withUnion = (id: string, says: string, column: keyof Line): Rule<Salary> =>
  eachEntry<Salary>(id, 'error', says, (span) => {
    const missing = span.facts.union !== undefined && rowOf(span)[column] === undefined;
    return missing && { column, message: 'The row has a union but not this.', fix: 'Fill it in from the contract.' };
  });

function implausible(line: Line): Problem | false {
  const [basis, rate = 0] = [basisOf(line), line.pay_rate];
  if (!basis || rate <= 0) return false;
  const [least, most] = RANGES[basis.code];
  const message = `TRSNYC expects ${basis.word} pay of $${least} to $${most}.`;
  const outside = rate < dollars(least) || rate > dollars(most);
  return outside && { column: 'pay_rate', message, fix: 'Check the rate, and that it is in the unit of pay_basis.' };
}

function inTables(tables: Record<string, string>): Rule<Salary> {
  const says = "Titles and locations are in the employer's tables, where the feed gives them under codes.";
  const each = Object.entries(tables).map(([column, table]) =>
    onSpans(listed('NYCTRS-034', says, { [column]: table }), table),
  );
  return {
    ...documentedRule<Salary>('NYCTRS-034', 'error', says),
    check: (review) => each.flatMap((rule) => [...(rule.check?.(review) ?? [])]),
  };
}

const forBoth: Rule<Salary>[] = [
  documentedRule('NYCTRS-001', 'error', 'Each record has exactly 90 bytes for DOE, or 130 for CUNY.'),
  documentedRule('NYCTRS-002', 'error', 'One header comes first and one footer last.'),
  documentedRule('NYCTRS-003', 'error', "The footer's record count is the number of details."),
  documentedRule('NYCTRS-004', 'error', "The footer's SSN count is the number of distinct SSNs."),
  documentedRule('NYCTRS-005', 'error', 'The footer and the header carry the same file name.'),
  documentedRule(
    'NYCTRS-006',
    'error',
    "The frequency is a listed code, and the header's dates are real and in order.",
  ),
  documentedRule('NYCTRS-007', 'error', 'No file is sent twice: a later file of the period has a name of its own.'),
  documentedRule('NYCTRS-008', 'error', 'Each record id is unique in its file.'),
  documentedRule('NYCTRS-009', 'error', 'Numeric fields hold only digits.'),
  required('NYCTRS-010', 'The SSN has 9 digits.', ['ssn']),
  {
    ...eachEntry<Salary>('NYCTRS-011', 'error', 'The from date is present, and not before 1940.', ({ facts }) => {
      const problem = { column: 'salary_start', message: 'The salary starts before 1940.', fix: 'Correct the date.' };
      return facts.from < '1940-01-01' && problem;
    }),
    requires: ['salary_start'],
  },
  documentedRule('NYCTRS-012', 'error', 'The to date is a real date, or 0001-01-01 for the current span.'),
  onSpans(inOrder('NYCTRS-013', 'The from date is not after the to date.', [['salary_start', 'salary_end']])),
  eachEntry('NYCTRS-014', 'warning', 'A closed span is longer than one day.', ({ facts }) => {
    const message = 'The salary starts and ends on the same day.';
    return facts.from === facts.to && { column: 'salary_start', message, fix: "Check its dates and the next one's." };
  }),
  {
    ...eachEntry<Salary>('NYCTRS-016', 'error', 'The salary is above zero and fits 8 digits.', ({ facts }) => {
      const fits = (cents: string): boolean => Number(cents) > 0 && Number(cents) <= dollars('999999.99');
      const problem = { column: 'pay_rate', message: 'The salary must be 0.01 to 999,999.99.', fix: 'Correct it.' };
      return ![facts.salary, facts.rateOfPay ?? facts.salary].every(fits) && problem;
    }),
    requires: ['pay_rate'],
  },
  eachEntry('NYCTRS-017', 'warning', 'The salary is plausible for its pay basis.', (span) => implausible(rowOf(span))),
  {
    ...onSpans(
      eachLine<Salary>('NYCTRS-018', 'error', 'The pay basis is annual, daily or hourly.', (line) => {
        const message = `${quoteCode(line.pay_basis ?? '')} is not a pay basis that TRSNYC takes.`;
        return !basisOf(line) && { column: 'pay_basis', message, fix: 'Give the rate as annual, daily or hourly.' };
      }),
    ),
    requires: ['pay_basis'],
  },
  eachEntry('NYCTRS-019', 'error', 'The pay basis suits the title, where settings.payBasis has it.', (span, review) => {
    const { payBasis } = review.settings;
    const [title = '', basis] = [span.facts.title, basisOf(rowOf(span))?.word];
    const allowed = Object.hasOwn(payBasis, title) ? payBasis[title] : undefined;
    if (!allowed || !basis || allowed.includes(basis)) return false;
    const message = `This title is paid on a basis of ${allowed.join(' or ')}.`;
    return { column: 'pay_basis', message, fix: 'Correct the title, the basis or settings.payBasis.' };
  }),
  required('NYCTRS-020', 'The title is present.', ['position']),
  withUnion('NYCTRS-022', 'With a union, the step is present.', 'salary_step'),
  withUnion('NYCTRS-023', 'With a union, the contract date is present.', 'contract_date'),
  required('NYCTRS-024', 'The reason is present.', ['salary_reason']),
  onSpans(listed('NYCTRS-025', 'The reason is a listed code.', { salary_reason: 'reason' }, 'warning')),
  ...historyRules,
  tier6Rule,
  documentedRule('NYCTRS-037', 'warning', 'Each row of an error file can be read, and fits a record that was sent.'),
];

const OWN: Record<Employer, Rule<Salary>[]> = {
  doe: [
    withUnion('NYCTRS-021', 'With a union, the schedule is present.', 'salary_schedule'),
    eachEntry('NYCTRS-026', 'warning', 'Longevity is one of the listed increments.', ({ facts: { longevity } }) => {
      const message = `The manual's longevity increments are ${LONGEVITY_YEARS.join(', ')} years.`;
      const unlisted = longevity !== undefined && !LONGEVITY_YEARS.includes(longevity);
      return unlisted && { column: 'longevity_years', message, fix: 'Give the increment reached, or leave it blank.' };
    }),
    inTables({ position: 'title' }),
  ],
  cuny: [
    required('NYCTRS-030', 'The job sequence number and work location are present.', ['job_sequence', 'work_location']),
    inTables({ position: 'title', work_location: 'location' }),
  ],
};

export const salaryRules = (employer: Employer): Rule<Salary>[] => sortRules([...forBoth, ...OWN[employer]]);
