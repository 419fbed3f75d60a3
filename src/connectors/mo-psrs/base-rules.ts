import {
  applyRate,
  documentedRule,
  eachEntry,
  groupBy,
  last,
  monthOf,
  sum,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { baseDueDate, baseKey } from './annual-base';
import { baseOf, needsBase } from './base-salary';
import type { Line } from './settings';
import type { Summary } from './summary-types';
import { schoolYearOf } from './wage-types';

// The rules of the ER Summary that turn on the annual base salary.

/** Tests each member's latest row against the base that OASIS holds, where the feed files the bases. */
const againstBase = (test: (line: Line, held: string | undefined) => Problem | false) =>
  function* check(review: RuleContext<Summary>): Iterable<Problem> {
    const told = review.toldBy('annual-base');
    if (!told) return;
    const held = new Map(told.map(({ ssn, key, facts }) => [`${ssn} ${key}`, facts.base]));
    for (const [id, lines] of groupBy(review.lines.filter(needsBase), (line) => `${line.ssn} ${baseKey(line)}`)) {
      const problem = test(last(lines), held.get(id));
      if (problem) yield { at: last(lines), column: 'annual_base', ...problem };
    }
  };

export const baseRules: Rule<Summary>[] = [
  {
    ...documentedRule<Summary>(
      'OASIS-013',
      'warning',
      'Each member and working PSRS retiree has a base by September 30.',
    ),
    check: againstBase(
      ({ pay_date, period_end = pay_date }, held) =>
        held === undefined &&
        monthOf(pay_date) >= monthOf(baseDueDate(period_end)) && {
          message: 'OASIS has no annual base salary for this school year, and it is due by September 30.',
          fix: 'Give annual_base, or an hourly rate and the schedule from which to work it out.',
        },
    ),
  },
  {
    ...documentedRule<Summary>('OASIS-014', 'warning', 'A base changes only for an error or a cut in terms.'),
    check: againstBase(
      ({ annual_base: base }, held) =>
        Boolean(base && held !== undefined && held !== String(base)) && {
          message: 'The base differs from the one that OASIS holds, and was not sent since the row gives no reason.',
          fix: 'Set base_change to new for a cut in terms, or corrected for an error. Added duties change nothing.',
        },
    ),
  },
  eachEntry<Summary>('OASIS-024', 'warning', 'A PSRS retiree keeps within the yearly limits.', (entry, review) => {
    const line = last(entry.lines);
    if (entry.facts.wageType !== 'R' || line.peers_retiree || entry.amounts.notices !== 0) return undefined;
    const year = review
      .historyOf(entry.ssn)
      .filter(({ facts }) => facts.wageType === 'R' && schoolYearOf(facts.end) === schoolYearOf(entry.facts.end));
    const { retireeLimits: limits } = review.settings;
    const base = baseOf(line, review.settings);
    const over = {
      hours: sum(year, ({ amounts }) => amounts.hours) > limits.hours,
      pay: base !== undefined && sum(year, ({ amounts }) => amounts.gross) > applyRate(base, limits.pay),
    };
    const fix = 'If the work is certificated, tell PSRS yourself: the file does not count as notice.';
    return Object.entries(over).flatMap(([what, isOver]) =>
      isOver ? [{ message: `The retiree is over the school year's limit on ${what}.`, fix }] : [],
    );
  }),
];
