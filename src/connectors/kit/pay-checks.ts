// What a retirement system checks as it imports payroll, whichever system it is. Each check takes an id, a sentence
// and plain options, so that a connector written in YAML can name it.
import { z } from 'zod';
import { setting } from '../../layouts/values';
import { addDays, ageOn, daysBetween, weekdayOf } from '../../payroll/dates';
import { groupBy, last, unique } from '../../payroll/lists';
import { applyRate, formatCents, formatRate, percent, prorate, sum } from '../../payroll/money';
import { amountOf, cellOf, totalOf, type PayLine } from '../../payroll/pay-line';
import { runKeyOf } from '../../payroll/pay-runs';
import { periodName } from '../../payroll/periods';
import { daysCovered } from './dates';
import { column, columns, condition, inScope, meets, payCheck, reportCheck } from './define-check';
import type { Problem, Rule } from './definition';
import { withinRounding } from './report-rules';

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'] as const;

const isGiven = (lines: readonly PayLine[], names: readonly string[]): boolean =>
  lines.some((line) => names.some((name) => cellOf(line, name) !== undefined));

/** The column to point at: the first with an amount or, failing that, the first that the file has. */
const columnAmong = (lines: readonly PayLine[], names: readonly string[]): string | undefined =>
  names.find((name) => totalOf(lines, name) !== 0) ?? names.find((name) => name in last(lines).source.headers);

const headersOf = ({ source }: PayLine, names: readonly string[]): string =>
  names.map((name) => `"${source.headers[name] ?? name}"`).join(', ');

/** The pay period has so many days, ends on that weekday, and is paid within so many days of its end. */
export const onCalendar = payCheck(
  { days: setting.whole.optional(), endsOn: z.enum(WEEKDAYS).optional(), paidWithin: setting.whole.optional() },
  ({ lines }, { days, endsOn, paidWithin }) =>
    lines.flatMap((at) => {
      const { period_start: start, period_end: end, pay_date: paid } = at;
      if (end === undefined) return [];
      const faults: [column: string, message: string | false][] = [
        [
          'period_start',
          days !== undefined && start !== undefined && daysCovered(start, end) !== days && `is not ${days} days long`,
        ],
        ['period_end', endsOn !== undefined && WEEKDAYS[weekdayOf(end)] !== endsOn && `does not end on a ${endsOn}`],
        [
          'pay_date',
          paidWithin !== undefined &&
            Math.abs(daysBetween(end, paid)) > paidWithin &&
            `ends over ${paidWithin} days from its pay date`,
        ],
      ];
      const fix = "Give the dates of the employer's pay calendar.";
      return faults.flatMap(([name, fault]) =>
        fault ? { at, column: name, once: true, message: `The pay period ending ${end} ${fault}.`, fix } : [],
      );
    }),
);

/** The feed's employer is one that the agency knows. */
export const knownEmployer = reportCheck({ ids: setting.list(z.string()) }, (_, { ids }, { employer }) =>
  ids.includes(employer.id)
    ? []
    : [{ message: `The agency has no employer ${employer.id}.`, fix: 'Correct employer.id in the feed.' }],
);

/** Each row meets one of the conditions, as where a bargaining unit has only some member classes. */
export const knownCombination = payCheck({ allowed: z.array(condition).min(1) }, ({ lines }, { allowed }) => {
  const names = unique(allowed.flatMap((each) => Object.keys(each)));
  return lines
    .filter((line) => !allowed.some((each) => meets(line, each)))
    .map((at) => ({
      at,
      column: names.at(-1),
      message: `The agency has no group with these values of ${headersOf(at, names)}.`,
      fix: 'Correct one of them.',
    }));
});

/** The contributions are the pay times the percentage in the row's own `rate` column, a quantity. */
export const matchesOwnRate = payCheck(
  { contributions: columns, pay: columns, rate: column, tolerance: setting.money.optional() },
  ({ lines }, { contributions, pay, rate, tolerance = 0 }) => {
    const paid = lines.filter((line) => totalOf([line], ...pay) !== 0);
    if (!isGiven(lines, contributions) || !paid.every((line) => isGiven([line], [rate]))) return false;
    const due = sum(paid, (line) =>
      applyRate(totalOf([line], ...pay), prorate(percent('1'), amountOf(line, rate), 100)),
    );
    const gap = totalOf(lines, ...contributions) - due;
    if (withinRounding({ lines }, gap) || Math.abs(gap) <= tolerance) return false;
    const message = `The amount is ${gap > 0 ? 'more' : 'less'} than the row's own rate gives on its pay.`;
    return {
      column: columnAmong(lines, contributions),
      message,
      fix: 'Correct the pay, the rate or the contribution.',
    };
  },
);

/** Where the extract gives the total, the parts add up to it to the cent. */
export const addsUp = payCheck({ parts: columns, total: columns }, ({ lines, line }, { parts, total }) => {
  if (!isGiven(lines, total) || totalOf(lines, ...parts) === totalOf(lines, ...total)) return false;
  const message = `The amount is not the sum of ${headersOf(line, parts)}.`;
  return { column: columnAmong(lines, total), message, fix: 'Find which side is wrong, and export both again.' };
});

/** The columns are not zero. A blank cell passes, since the hub calculates what the extract leaves out. */
export const hasAmount = payCheck({ columns }, ({ lines }, { columns: names }) => {
  const message = 'The amount is zero, where the agency expects one.';
  const fix = "Check that payroll set up the deduction, or correct the member's status.";
  return isGiven(lines, names) && totalOf(lines, ...names) === 0 && { column: columnAmong(lines, names), message, fix };
});

/** The columns hold nothing. `when` or `unless` says for whom, such as those who are not active. */
export const hasNoAmount = payCheck({ columns }, ({ lines, line }, { columns: names, when, unless }) => {
  const name = names.find((each) => totalOf(lines, each) !== 0);
  const reasons = headersOf(line, Object.keys({ ...when, ...unless }));
  const message = `The agency expects no such amount${reasons && `, given the row's ${reasons}`}.`;
  return name !== undefined && { column: name, message, fix: "Stop the deduction, or correct the member's status." };
});

/** Each row's amount or quantity, where given, is within the limits. */
export const withinRange = payCheck(
  { columns, least: setting.money.optional(), most: setting.money.optional() },
  ({ lines }, { columns: names, least = -Infinity, most = Infinity }) =>
    lines.flatMap((at) =>
      names.flatMap((name) => {
        const value = cellOf(at, name);
        if (typeof value !== 'number' || (value >= least && value <= most)) return [];
        const message = `The value is ${value < least ? `below ${formatCents(least)}` : `above ${formatCents(most)}`}.`;
        return { at, column: name, message, fix: 'Check it. If it is right, have the reason ready for the agency.' };
      }),
    ),
);

/** Two pay runs do not pay a member the same amounts for one pay period, unless a third voids one. */
export const paidOnce = payCheck({ columns }, ({ lines }, { columns: names }) => {
  const runs = [...groupBy(lines, runKeyOf).values()].filter((run) => totalOf(run, ...names) !== 0);
  const amountsOf = (run: readonly PayLine[], sign = 1): string =>
    names.map((name) => sign * totalOf(run, name)).join();
  return [...groupBy(runs, (run) => amountsOf(run)).values()].flatMap(([first = [], ...again]) => {
    const voids = runs.filter((run) => amountsOf(run, -1) === amountsOf(first));
    if (again.length <= voids.length) return [];
    const message = `Row ${last(first).row} of ${last(first).source.file}, in another pay run, pays the same for this pay period.`;
    return {
      at: last(last(again)),
      message,
      fix: 'If the run was exported twice, give both the same pay_date and pay_run.',
    };
  });
});

/** An SSN stays under one employee id. */
export const oneIdEach = payCheck({}, ({ lines, before }, _, { memberIdName }) => {
  const ids = (some: readonly PayLine[]) => unique(some.flatMap(({ employee_id }) => employee_id ?? []));
  const [now, then] = [ids(lines), ids(before)];
  const message = `This ${memberIdName} is also under another employee id.`;
  const fix = `Check the ${memberIdName}. For a rehire or a second job, tell the agency that it is one person.`;
  return (
    unique([...now, ...then]).length > 1 &&
    now.some((id) => !then.includes(id)) && { column: 'employee_id', message, fix }
  );
});

/** Points out each member who was in no earlier report, for whom the agency will open a record. */
export const newMember = payCheck(
  { fix: z.string().optional() },
  ({ isNew }, { fix = 'Check that the agency expects them.' }) =>
    isNew && { column: 'ssn', message: 'The member is in no earlier report.', fix },
);

/** The columns are as in the member's pay period before. A column that either extract lacks is no change. */
export const unchanged = payCheck({ columns }, ({ lines, line, before }, { columns: names }) => {
  const valuesOf = (some: readonly PayLine[], name: string): string[] =>
    some.flatMap((each) =>
      name in each.source.headers || isGiven([each], [name]) ? String(cellOf(each, name) ?? '').toLowerCase() : [],
    );
  return names.flatMap((name) => {
    const [now, then] = [valuesOf(lines, name), valuesOf(before, name)];
    if (then.length === 0 || now.every((value) => then.includes(value))) return [];
    const fix = "Check it, since the file overwrites the agency's record.";
    return { at: line, column: name, message: 'The value has changed since the pay period before.', fix };
  });
});

/** The columns' total moved by no more than a percentage, and no more than an amount, since the pay period before. */
export const steady = payCheck(
  { columns, percent: setting.percent.optional(), amount: setting.money.optional() },
  ({ lines, before }, { columns: names, percent: share, amount }) => {
    const [now, then] = [totalOf(lines, ...names), totalOf(before, ...names)];
    // Starting and stopping have checks of their own.
    if (now === 0 || then <= 0) return false;
    const moved = Math.abs(now - then);
    const limit =
      (share !== undefined && moved > applyRate(then, share) && `${formatRate(share)}%`) ||
      (amount !== undefined && moved > amount && formatCents(amount));
    if (!limit) return false;
    const message = `The total ${now > then ? 'rose' : 'fell'} by more than ${limit} since the pay period before.`;
    return {
      column: columnAmong(lines, names),
      message,
      fix: 'Check it. If it is right, have the reason ready for the agency.',
    };
  },
);

/** A deduction of the pay period before, such as for a service purchase, is still taken. */
export const stillDeducted = payCheck({ columns }, ({ lines, before }, { columns: names }) => {
  const stopped = totalOf(before, ...names) > 0 && totalOf(lines, ...names) === 0;
  const fix = 'Check with the agency that it is paid off.';
  return stopped && { column: columnAmong(before, names), message: 'The deduction has stopped.', fix };
});

/** Warns in the days before so many years have passed since a date, as when contributions are about to end. */
export const nearingYears = payCheck(
  { since: column, years: setting.whole, withinDays: setting.whole },
  ({ line }, { since, years, withinDays }) => {
    const [start, today] = [cellOf(line, since), line.period_end ?? line.pay_date];
    const isNear =
      typeof start === 'string' && ageOn(start, today) < years && ageOn(start, addDays(today, withinDays)) >= years;
    const message = `It will be ${years} years since this date within ${withinDays} days.`;
    return isNear && { column: since, message, fix: 'Ask the agency what changes then, and on which day.' };
  },
);

/** Everyone in the report before has a row until they leave. Unlike `vanished`, it wants a row on leave, and no pay. */
export const stillListed = reportCheck({}, (_, options, review) => {
  const before = review.previous;
  if (before === undefined || !review.complete || review.supplement) return [];
  const listed = new Set(review.lines.map(({ ssn }) => ssn));
  const missing = review.paid.filter(({ period, ssn }) => period === before && !listed.has(ssn));
  return [
    ...groupBy(
      missing.flatMap(({ lines }) => lines),
      ({ ssn }) => ssn,
    ).values(),
  ].flatMap((lines): Problem[] => {
    const at = lines.findLast((line) => inScope(line, options));
    if (!at || lines.some(({ termination_date }) => termination_date !== undefined)) return [];
    const message = `This member is in ${periodName(before)} and has no row in ${periodName(review.period)}.`;
    return [{ at, message, fix: 'Add a row, even with no pay, or report that they have left.' }];
  });
});

/** Each has its schema as `options`. */
export const PAY_CHECKS = {
  addsUp,
  hasAmount,
  hasNoAmount,
  knownCombination,
  knownEmployer,
  matchesOwnRate,
  nearingYears,
  newMember,
  onCalendar,
  oneIdEach,
  paidOnce,
  steady,
  stillDeducted,
  stillListed,
  unchanged,
  withinRange,
};

/** A check by its name, with options as YAML gives them. Throws zod's error for options that it does not take. */
export function payCheckNamed(name: keyof typeof PAY_CHECKS, id: string, says: string, options: unknown = {}): Rule {
  const check = PAY_CHECKS[name];
  return check(id, says, check.options.parse(options) as never);
}
