import { addDays, groupBy, last, sortBy, type EntryContext, type IsoDate, type NewEntry } from '../kit';
import type { Line, Settings } from './settings';

export type Employer = 'doe' | 'cuny';

/** One salary over one span of time. Rates of pay do not add up, so they are facts: cents, as text. */
export interface Salary {
  settings: Settings;
  line: Line;
  facts: {
    from: IsoDate;
    /** Absent from the current span. */
    to?: IsoDate;
    salary: string;
    title?: string;
    payBasis?: string;
    step?: string;
    contractDate?: IsoDate;
    reason?: string;
    union?: string;
    schedule?: string;
    longevity?: string;
    job?: string;
    rateOfPay?: string;
    action?: string;
    location?: string;
    postDate?: IsoDate;
  };
  amount: never;
}

const PAY_BASES = [
  { word: 'annual', code: 'A' },
  { word: 'daily', code: 'D' },
  { word: 'hourly', code: 'H' },
] as const;

export const basisOf = ({ pay_basis: given }: Line) =>
  PAY_BASES.find(({ word, code }) => given === word || given === code.toLowerCase());

/** The row that speaks for a span: the latest, so that the next payroll can correct it. */
export const rowOf = ({ lines }: { lines: readonly Line[] }): Line => last(lines);

function factsOf(line: Line, employer: Employer): Salary['facts'] {
  const payBasis = basisOf(line)?.code;
  const rate = String(line.pay_rate ?? 0);
  const common = {
    from: line.salary_start ?? '',
    to: line.salary_end,
    salary: rate,
    title: line.position,
    payBasis,
    step: line.salary_step,
    contractDate: line.contract_date,
    reason: line.salary_reason,
    union: line.union,
  };
  if (employer === 'doe') return { ...common, schedule: line.salary_schedule, longevity: line.longevity_years };
  return {
    ...common,
    ...(payBasis !== 'A' && { salary: String(line.annual_salary ?? rate), rateOfPay: rate }),
    job: line.job_sequence?.padStart(2, '0'),
    action: line.action_code,
    location: line.work_location,
    postDate: line.post_date,
  };
}

function keyOf(line: Line, employer: Employer): string {
  const { job, from } = factsOf(line, employer);
  return `${job === undefined ? '' : `job ${job}, `}${line.substitute ? 'substitute salary' : 'salary'} from ${from}`;
}

/** One member's salary history. A span with no end of its own ends on the day before its job's next one. */
export function salarySpans(
  all: readonly Line[],
  context: EntryContext<Salary>,
  employer: Employer,
): NewEntry<Salary>[] {
  const spans = sortBy(
    [...groupBy(all, (line) => keyOf(line, employer))].map(([key, group]) => {
      const lines = group.filter(({ pay_date }) => pay_date === last(group).pay_date);
      return { key, lines, facts: factsOf(last(lines), employer) };
    }),
    ({ facts }) => facts.from,
  );

  return spans.map((span) => {
    const { key, lines, facts } = span;
    const rival = lines.find((line) => JSON.stringify(factsOf(line, employer)) !== JSON.stringify(facts));
    if (rival) {
      context.flag('NYCTRS-027', {
        at: rowOf(span),
        column: 'salary_start',
        message: `Row ${rival.row} of ${rival.source.file} has the same start and describes the salary differently.`,
        fix: 'Make the two rows agree, or give each salary its own salary_start.',
      });
    }
    // Substitute work runs alongside the regular salary, so it never ends one.
    const next = spans.find(
      (other) =>
        other.facts.from > facts.from &&
        other.facts.job === facts.job &&
        (rowOf(span).substitute === true || !rowOf(other).substitute),
    );
    return { key, lines, facts: { ...facts, to: facts.to ?? (next && addDays(next.facts.from, -1)) }, amounts: {} };
  });
}
