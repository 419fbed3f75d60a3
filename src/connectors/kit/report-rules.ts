import { fiscalYearOf } from '../../payroll/dates';
import { hasNegative, type Balance } from '../../payroll/difference';
import type { Severity } from '../../payroll/finding';
import { groupBy, last, unique } from '../../payroll/lists';
import { formatCents, formatRate, groupThousands, prorate, sum, type Cents, type Rate } from '../../payroll/money';
import { runKeyOf } from '../../payroll/pay-runs';
import { periodEnd, periodName, periodStart, type Period } from '../../payroll/periods';
import { hashText, mayClash } from '../../tuning/clashes';
import { linesWithout } from './contributions';
import type { Entry, Problem, ReportTypes, Rule, RuleContext } from './definition';
import { problemList, type Found } from './rule-lists';

/** A rule on each entry that is about to be sent. Unlike a rule on lines, it can be waived. */
export function eachEntry<T extends ReportTypes>(
  id: string,
  severity: Severity,
  says: string,
  test: (entry: Entry<T>, review: RuleContext<T>) => Found,
): Rule<T> {
  function check(review: RuleContext<T>): Problem[] {
    const problems = [];
    for (const entry of review.entries) {
      const found = test(entry, review);
      if (found) for (const problem of problemList(found)) problems.push({ at: entry, ...problem });
    }
    return problems;
  }
  return { id, severity, says, check };
}

/** Payroll rounds each check, and the agency each record, so they may part by a cent for each pay line. */
export const withinRounding = (entry: { lines: readonly unknown[] }, gap: Cents): boolean =>
  Math.abs(gap) <= entry.lines.length;

/** Each amount, with the columns that supply it, is what the entry's `due` says. */
export function matchesRate<T extends ReportTypes>(
  id: string,
  says: string,
  columnsOf: Partial<Record<T['amount'], readonly string[]>>,
  options: { severity?: Severity; unless?: (entry: Entry<T>, amount: T['amount']) => boolean } = {},
): Rule<T> {
  const amounts = Object.entries(columnsOf) as [T['amount'], readonly string[]][];
  const supplies = ({ source }: T['line']): boolean =>
    amounts.some(([, columns]) => columns.some((column) => column in source.headers));
  const rule = eachEntry<T>(id, options.severity ?? 'error', says, (entry) =>
    amounts.flatMap(([amount, columns]): Problem[] => {
      const due = entry.due?.[amount];
      const inFile = columns.find((column) => entry.lines.some(({ source }) => column in source.headers));
      if (due === undefined || inFile === undefined || options.unless?.(entry, amount)) return [];
      const gap = entry.amounts[amount] - due;
      if (!withinRounding(entry, gap)) {
        const message = `The amount is ${gap > 0 ? 'more' : 'less'} than the rate gives on the pensionable pay.`;
        const fix = `Correct the pay or the contribution. Rates used: ${entry.rates.join('; ') || 'none'}.`;
        return [{ column: inFile, message, fix }];
      }
      const blank = linesWithout(entry.lines, columns).find(({ source }) => inFile in source.headers);
      if (!blank || due === 0) return [];
      const message = 'The extract gives this contribution for others but not for this pay, so it was calculated.';
      return [
        { at: blank, column: inFile, severity: 'warning', message, fix: 'Enter what was withheld, even if 0.00.' },
      ];
    }),
  );
  // Where no extract has such a column, every amount was calculated.
  function isSupplied({ entries }: RuleContext<T>): boolean {
    let seen: object | undefined;
    for (const { lines } of entries) {
      for (const line of lines) {
        if (line.source !== seen && supplies(line)) return true;
        seen = line.source;
      }
    }
    return false;
  }
  return { ...rule, check: (review) => (isSupplied(review) ? (rule.check?.(review) ?? []) : []) };
}

/** What the agency would hold, once this is sent, is not below zero. */
export function notNegative<T extends ReportTypes>(
  id: string,
  says: string,
  applies?: (entry: Entry<T>, review: RuleContext<T>) => boolean,
): Rule<T> {
  return eachEntry<T>(id, 'error', says, (entry, review) => {
    if (!hasNegative(entry.amounts)) return false;
    const message = `The member's total for ${periodName(entry.period)} is below zero.`;
    const fix =
      'Give a voided check the period dates of the check that it voids, or send that pay run again without it.';
    return (applies?.(entry, review) ?? true) && { message, fix };
  });
}

/** One SSN has one name, and one name one SSN. */
export function oneNameEach<T extends ReportTypes>(id: string, says: string): Rule<T> {
  const nameOf = (line: T['line']): string =>
    `${line.last_name ?? ''}|${line.first_name ?? ''}|${line.middle_name ?? ''}|${line.suffix ?? ''}|${line.birth_date ?? ''}`.toLowerCase();
  const differs = (a?: string, b?: string): boolean => a !== b && a?.toLowerCase() !== b?.toLowerCase();
  const isRenamed = (a: T['line'], b: T['line']): boolean =>
    differs(a.last_name, b.last_name) || differs(a.first_name, b.first_name);
  const problem = (line: T['line'], other: T['line'], what: string): Problem => ({
    at: line,
    column: 'ssn',
    message: `Row ${other.row} of ${other.source.file} has the same ${what}.`,
    fix: 'Check both rows.',
  });
  function check({ lines, memberIdName }: RuleContext<T>): Problem[] {
    const problems: Problem[] = [];
    let above: T['line'] | undefined;
    for (const line of lines) {
      if (!line.ssn || line.last_name === undefined) continue;
      if (above?.ssn === line.ssn && isRenamed(above, line))
        problems.push(problem(line, above, `${memberIdName} with another name`));
      above = line;
    }
    return problems;
  }
  const hashOf = ({ last_name, first_name, birth_date }: T['line']): number | undefined =>
    last_name === undefined ? undefined : hashText(birth_date, hashText(first_name, hashText(last_name)));
  const across: Rule<T>['across'] = (lines, memberIdName = 'SSN'): Problem[] =>
    [...groupBy(mayClash(lines, hashOf), nameOf).values()].flatMap((namesakes) => {
      const [first, ...others] = [...groupBy(namesakes, ({ ssn }) => ssn).values()].map(([line]) => line as T['line']);
      return first ? others.map((line) => problem(line, first, `name with another ${memberIdName}`)) : [];
    });
  return { id, severity: 'warning', says, check, across };
}

interface Absence<T extends ReportTypes> {
  /** A reason of the agency's own, beside termination and leave. */
  excused?: (line: T['line'], review: RuleContext<T>) => boolean;
  /** Whose rows must have wages even if they had none in the period before, as in a first report. */
  isMember?: (line: T['line']) => boolean;
}

/** A member is missing from the report, with no termination or leave to explain it. */
export function vanished<T extends ReportTypes>(
  id: string,
  says: string,
  { excused, isMember }: Absence<T> = {},
): Rule<T> {
  function* check(review: RuleContext<T>): Iterable<Problem> {
    const { period, previous } = review;
    if (!review.complete || review.supplement || (previous === undefined && !isMember)) return;
    const reported = new Set<string>();
    for (const entry of review.paid) if (entry.period === period) reported.add(entry.ssn);
    const listed = new Map<string, T['line']>();
    for (const line of review.lines) if (!reported.has(line.ssn)) listed.set(line.ssn, line);
    const paidBefore = new Map<string, Entry<T>>();
    for (const entry of review.paid) {
      if (entry.period === previous && !reported.has(entry.ssn)) paidBefore.set(entry.ssn, entry);
    }
    for (const ssn of unique([...paidBefore.keys(), ...listed.keys()])) {
      const earlier = paidBefore.get(ssn);
      const line = listed.get(ssn) ?? (earlier && last(earlier.lines));
      if (!line || (!earlier && !isMember?.(line))) continue;
      const onLeave = line.leave_start !== undefined && (line.leave_end ?? '9') >= periodStart(period);
      if (line.termination_date !== undefined || onLeave || excused?.(line, review)) continue;
      const message = earlier
        ? `This member was paid in ${periodName(earlier.period)} and has no wages in ${periodName(period)}.`
        : `This member has no pensionable pay in ${periodName(period)}, and so is not in the report.`;
      yield { at: line, message, fix: 'Add the pay, or give a termination_date or leave_start.' };
    }
  }
  return { id, severity: 'warning', says, check };
}

/** Pay moved by more than a share since the period before. It is taken per pay run, so a third payday is no change. */
export function sharpChange<T extends ReportTypes>(
  id: string,
  says: string,
  payOf: (entry: Entry<T>) => Cents,
  limit: (settings: T['settings']) => Rate,
): Rule<T> {
  function perRun(entries: readonly Entry<T>[]): Cents {
    const paid = entries.filter((entry) => payOf(entry) !== 0);
    const runs = unique(paid.flatMap(({ lines }) => lines.map(runKeyOf))).length;
    return runs === 0 ? 0 : prorate(sum(paid, payOf), 1, runs);
  }
  function* check(review: RuleContext<T>): Iterable<Problem> {
    const [before, most] = [review.previous, limit(review.settings)];
    if (before === undefined || review.supplement) return;
    for (const [ssn, entries] of groupBy(
      review.entries.filter(({ period }) => period === review.period),
      (entry) => entry.ssn,
    )) {
      const [now, then] = [perRun(entries), perRun(review.historyOf(ssn).filter(({ period }) => period === before))];
      if (then <= 0 || now === 0 || Math.abs(now - then) <= prorate(then, most, 100_000_000)) continue;
      const message = `Pay ${now > then ? 'rose' : 'fell'} by more than ${formatRate(most)}% since ${periodName(before)}.`;
      yield { at: last(entries), message, fix: 'Check the pay. If it is right, have the reason ready for the agency.' };
    }
  }
  return { id, severity: 'warning', says, check };
}

/** The entries that fall in the same year as a period, where years start in the given month. */
export const sameYear = <E extends { period: Period }>(
  entries: readonly E[],
  period: Period,
  startMonth: number,
): E[] =>
  entries.filter(
    (entry) => fiscalYearOf(periodEnd(entry.period), startMonth) === fiscalYearOf(periodEnd(period), startMonth),
  );

export interface YearlyCap<T extends ReportTypes> {
  severity: Severity;
  /** Such as "Pensionable pay". */
  what: string;
  startMonth: (settings: T['settings']) => number;
  amountOf: (entry: Entry<T>) => Cents;
  /** A published limit, never one worked out from the member's pay. Undefined where none applies. */
  cap: (entry: Entry<T>, review: RuleContext<T>) => Cents | undefined;
  fix: string;
}

export function yearlyCap<T extends ReportTypes>(id: string, says: string, options: YearlyCap<T>): Rule<T> {
  return eachEntry<T>(id, options.severity, says, (entry, review) => {
    const cap = options.amountOf(entry) > 0 ? options.cap(entry, review) : undefined;
    if (cap === undefined) return undefined;
    const year = sameYear(review.historyOf(entry.ssn), entry.period, options.startMonth(review.settings));
    const message = `${options.what} for the year is over the limit of ${groupThousands(formatCents(cap))}.`;
    return sum(year, options.amountOf) > cap && { message, fix: options.fix };
  });
}

/** Each entry has a match among what another report has told the agency. */
export function enrolledFirst<T extends ReportTypes>(
  id: string,
  says: string,
  report: string,
  matches: (entry: Entry<T>, enrollment: Balance) => boolean = () => true,
): Rule<T> {
  function* check(review: RuleContext<T>): Iterable<Problem> {
    const told = review.toldBy(report);
    if (!told) return;
    const enrolled = groupBy(told, ({ ssn }) => ssn);
    for (const entry of review.entries) {
      if (enrolled.get(entry.ssn)?.some((enrollment) => matches(entry, enrollment))) continue;
      const message = `The agency has no accepted ${report} record for this pay.`;
      yield { at: entry, message, fix: `File the ${report} report first, and record its verdict.` };
    }
  }
  return { id, severity: 'error', says, check };
}

export function onTime<T extends ReportTypes>(id: string, says: string): Rule<T> {
  const check = ({ dueDate, sendingOn, supplement }: RuleContext<T>): Problem[] =>
    dueDate !== undefined && sendingOn !== undefined && sendingOn > dueDate && !supplement
      ? [{ message: `The report was due on ${dueDate}.`, fix: 'Send it now, and ask the agency about a penalty.' }]
      : [];
  return { id, severity: 'warning', says, check };
}
