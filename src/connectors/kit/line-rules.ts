import { ageOn } from '../../payroll/dates';
import { quoteCode, type Severity } from '../../payroll/finding';
import { amountOf, cellOf, type Cell, type PayLine } from '../../payroll/pay-line';
import { fieldReader } from '../../tuning/field-reader';
import type { Context, Problem, ReportTypes, Rule } from './definition';

/** A rule that `entries` raises, or that the layout or the kit keeps. */
export const documentedRule = <T extends ReportTypes>(id: string, severity: Severity, says: string): Rule<T> => ({
  id,
  severity,
  says,
});

/** A rule on each line. Its errors keep the line out and cannot be waived; `eachEntry` is for those that can. */
export const eachLine = <T extends ReportTypes>(
  id: string,
  severity: Severity,
  says: string,
  line: NonNullable<Rule<T>['line']>,
): Rule<T> => ({ id, severity, says, line });

export const required = <T extends ReportTypes>(id: string, says: string, columns: readonly string[]): Rule<T> => ({
  ...documentedRule<T>(id, 'error', says),
  requires: columns,
});

function onText<T extends ReportTypes>(
  columns: readonly string[],
  test: (text: string, column: string, context: Context<T>) => Omit<Problem, 'at'> | false,
) {
  const cellsOf = fieldReader<Cell>(columns);
  return (line: PayLine, context: Context<T>): Problem[] | undefined => {
    let problems: Problem[] | undefined;
    const cells = cellsOf(line);
    for (let at = 0; at < cells.length; at++) {
      const text = cells[at];
      const column = columns[at] as string;
      const problem = typeof text === 'string' && test(text, column, context);
      if (problem) (problems ??= []).push({ column, ...problem });
    }
    return problems;
  };
}

/** Each column's value is in its code table: `{ plan: 'plan' }`. */
export function listed<T extends ReportTypes>(
  id: string,
  says: string,
  tables: Readonly<Record<string, string>>,
  severity: Severity = 'error',
): Rule<T> {
  const line = onText<T>(Object.keys(tables), (code, column, context) => {
    const table = tables[column] ?? column;
    const codes = context.codes(table);
    if (Object.hasOwn(codes, code)) return false;
    const known = Object.keys(codes).sort();
    const choices = known.length > 0 && known.length <= 15 ? `Use one of ${known.join(', ')}` : 'Correct it';
    return {
      message: `${quoteCode(code)} is not a known ${column.replaceAll('_', ' ')}.`,
      fix: `${choices}; or translate it in the mapping, or add the agency's new code under codes.${table}.`,
    };
  });
  return { id, severity, says, line };
}

export function atMost<T extends ReportTypes>(
  id: string,
  says: string,
  lengths: Readonly<Record<string, number>>,
): Rule<T> {
  const least = Math.min(...Object.values(lengths));
  const line = onText<T>(Object.keys(lengths), (text, column) => {
    if (text.length <= least) return false;
    const most = lengths[column] ?? Infinity;
    const fix = 'Shorten it as the agency has it on record.';
    return text.length > most && { message: `The value has ${text.length} characters; the agency takes ${most}.`, fix };
  });
  return { id, severity: 'error', says, line };
}

export function forbidsCharacter<T extends ReportTypes>(
  id: string,
  says: string,
  character: string,
  columns: readonly string[],
): Rule<T> {
  const problem = { message: `The value holds "${character}", which separates the file's fields.`, fix: 'Remove it.' };
  return { id, severity: 'error', says, line: onText<T>(columns, (text) => text.includes(character) && problem) };
}

/** In each pair of date columns, the first is not after the second. */
export function inOrder<T extends ReportTypes>(
  id: string,
  says: string,
  pairs: readonly (readonly [string, string])[],
  severity: Severity = 'error',
): Rule<T> {
  const datesOf = fieldReader<Cell>(pairs.flat());
  function line(line: PayLine): Problem[] | undefined {
    let problems: Problem[] | undefined;
    const dates = datesOf(line);
    for (let at = 0; at < pairs.length; at++) {
      const start = dates[2 * at];
      if (start === undefined || start <= (dates[2 * at + 1] ?? start)) continue;
      const pair = pairs[at] as (typeof pairs)[number];
      const message = `The date is before "${line.source.headers[pair[0]] ?? pair[0]}".`;
      (problems ??= []).push({ column: pair[1], message, fix: 'Correct one of the two dates.' });
    }
    return problems;
  }
  return { id, severity, says, line };
}

/** Where one of these columns has a value, all have. */
export function together<T extends ReportTypes>(id: string, says: string, columns: readonly string[]): Rule<T> {
  const line = (line: PayLine): Problem[] => {
    const given = columns.find((column) => cellOf(line, column) !== undefined);
    if (given === undefined) return [];
    const message = `The row has "${line.source.headers[given] ?? given}" but not this.`;
    const missing = columns.filter((column) => cellOf(line, column) === undefined && !line.unread?.includes(column));
    return missing.map((column) => ({ column, message, fix: 'Give both, or neither.' }));
  };
  return { id, severity: 'error', says, line };
}

/** An earning that the agency's guide does not settle needs the employer's word, under `settings.earnings`. */
export function untreated(
  line: PayLine,
  earnings: Partial<Record<string, string>>,
  columns: readonly string[],
  treatments: readonly string[],
): Problem[] {
  return columns
    .filter((column) => amountOf(line, column) !== 0 && earnings[column] === undefined)
    .map((column) => ({
      column,
      once: true,
      message: `Whether ${column} pay is pensionable depends on the employer, and the feed does not say.`,
      fix: `Set settings.earnings.${column} to ${treatments.join(' or ')}.`,
    }));
}

export function ofAge<T extends ReportTypes>(
  id: string,
  says: string,
  age: number,
  applies: (line: T['line']) => boolean,
): Rule<T> {
  const problem = {
    column: 'birth_date',
    message: `The member is under ${age}.`,
    fix: 'Check the date and the enrollment.',
  };
  const line = (line: T['line']) =>
    line.birth_date !== undefined &&
    applies(line) &&
    ageOn(line.birth_date, line.period_end ?? line.pay_date) < age &&
    problem;
  return { id, severity: 'warning', says, line };
}
