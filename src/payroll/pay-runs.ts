import { joined } from '../tuning/long-lists';
import { adderOf } from '../tuning/sums';
import type { IsoDate } from './dates';
import { groupBy, unique } from './lists';
import type { Cents } from './money';
import { totalOf, type PayLine, type Source } from './pay-line';

type Resend = 'replaces' | 'amends';

/** What payroll paid on one pay date, as last sent. */
export interface PayRun {
  payDate: IsoDate;
  name: string;
  lines: PayLine[];
  /** The run as it was before a replacement that looks like a partial file. Cleared by an approval. */
  shrunkFrom?: RunSize;
  /** An extract has changed it, though it has the bytes of an earlier one. Cleared by an approval. */
  reverted?: { by: number; to: number };
  /** Most of it gave way to another run, and these lines are what that one lacks. */
  gaveWay?: true;
}

interface RunSize {
  people: string[];
  gross: Cents;
}

/** A run that needs a person's word before a report acts on it. */
export const isInDoubt = ({ shrunkFrom, reverted }: PayRun): boolean => (shrunkFrom ?? reverted) !== undefined;

/** The run name under which lines with no pay are kept. */
export const MEMBER_RUN = '(members)';

export const runKey = (payDate: IsoDate, name = ''): string => `${payDate} ${name}`.trim();

export const runKeyOf = (line: PayLine): string => runKey(line.pay_date, line.pay_run);

export function toPayRuns(lines: readonly PayLine[]): PayRun[] {
  const keyOf = (line: PayLine): string => (line.pay_run === undefined ? line.pay_date : runKeyOf(line));
  return [...groupBy(lines, keyOf).values()].flatMap((group) =>
    group[0] ? [{ payDate: group[0].pay_date, name: group[0].pay_run ?? '', lines: group }] : [],
  );
}

export const linesOf = (runs: readonly PayRun[]): PayLine[] => joined(runs.map(({ lines }) => lines));

/** The lines that take back a check: those of a pay period whose earnings are below zero. */
export function voidsAmong(lines: readonly PayLine[], earnings: readonly string[]): PayLine[] {
  let source: Source | undefined;
  let earningsOn = adderOf([]);
  return lines.filter((line) => {
    if (line.source !== source) earningsOn = adderOf(earnings.filter((column) => column in line.source.headers));
    source = line.source;
    return earningsOn(line) < 0 && line.period_end !== undefined;
  });
}

/** The days that a run touches. */
export interface RunSpan {
  firstDate: IsoDate;
  lastDate: IsoDate;
  /** The earliest end of a pay period whose check it voids. */
  voidsFrom: IsoDate | null;
}

export function spanOf({ payDate, lines }: PayRun, earnings: readonly string[]): RunSpan {
  const dates = new Set([payDate]);
  for (const { period_start = payDate, period_end = payDate } of lines) dates.add(period_start).add(period_end);
  const [sorted, voided] = [[...dates].sort(), voidsAmong(lines, earnings).map((line) => line.period_end ?? payDate)];
  return { firstDate: sorted[0] ?? payDate, lastDate: sorted.at(-1) ?? payDate, voidsFrom: voided.sort()[0] ?? null };
}

const nameKey = (line: PayLine): string => `name ${line.last_name ?? ''}|${line.first_name ?? ''}`.toLowerCase();

/** The ways to recognise a line's person in another extract. A name serves only where the SSN was unreadable. */
function keysOf(line: PayLine): string[] {
  return [line.ssn || nameKey(line), ...(line.employee_id ? [`id ${line.employee_id}`] : [])];
}

const listedIn = (lines: readonly PayLine[]): Set<string> =>
  new Set(lines.flatMap((line) => [...keysOf(line), nameKey(line)]));

function sizeOf(lines: readonly PayLine[], earnings: readonly string[]): RunSize {
  // Someone who is still there by name has had an SSN corrected, and is not missing.
  const known = (line: PayLine): string[] => [...keysOf(line), ...(line.last_name ? [nameKey(line)] : [])];
  return { people: unique(lines.map((line) => known(line).join('\n'))), gross: totalOf(lines, ...earnings) };
}

/** How many of the earlier run's people the lines lack, and how much less they pay. */
export function shrinkage(before: RunSize, lines: readonly PayLine[], earnings: readonly string[]) {
  const listed = listedIn(lines);
  const people = before.people.filter((person) => !person.split('\n').some((key) => listed.has(key))).length;
  const pay = before.gross - totalOf(lines, ...earnings);
  return { people, overATenth: people * 10 > before.people.length || (before.gross > 0 && pay * 10 > before.gross) };
}

/** The run that results when payroll sends one again. */
export function resendRun(
  current: PayRun | undefined,
  sent: PayRun,
  resend: Resend,
  earnings: readonly string[],
): PayRun {
  if (!current) return sent;
  if (resend === 'amends' || sent.name === MEMBER_RUN) {
    const listed = listedIn(sent.lines);
    const kept = current.lines.filter((line) => !keysOf(line).some((key) => listed.has(key)));
    return { ...sent, lines: [...kept, ...sent.lines], reverted: sent.reverted ?? current.reverted };
  }
  // Compared with the last whole version, so that sending a partial file twice does not get it through.
  const before = current.shrunkFrom ?? sizeOf(current.lines, earnings);
  return shrinkage(before, sent.lines, earnings).overATenth ? { ...sent, shrunkFrom: before } : sent;
}
