// Payroll's register for a period, taken straight from the pay runs, so that a line which the pipeline loses shows.
import type { IsoDate } from '../../payroll/dates';
import { remember, sortBy } from '../../payroll/lists';
import type { Cents } from '../../payroll/money';
import type { PayLine, Source } from '../../payroll/pay-line';
import { runKey, type PayRun } from '../../payroll/pay-runs';
import { periodOf, type Period } from '../../payroll/periods';
import { adderOf } from '../../tuning/sums';
import type { PrepareInput } from '../input';
import { earningsOf } from '../read-pay';
import { ownPeriods } from '../report-periods';
import { filedPeriods } from '../scope';
import { moneyColumnsOf } from './member-account';

/** What one pay run paid in the period. */
export interface RunTotal {
  payDate: IsoDate;
  run: string;
  rows: number;
  gross: Cents;
  contributions: Cents;
}

/** A line is in the register of its own period. But a void, or pay for a period that is filed, is in its run's. */
export function registerOf({ feed, report, runs, period, toldBy, settledThrough = '' }: PrepareInput) {
  const [ownPeriod, earnings] = [ownPeriods(feed, report), earningsOf(feed)];
  const [grossOf, contributionsOf] = [adderOf(earnings), adderOf(moneyColumnsOf(feed).slice(earnings.length))];
  const isVoid = (line: PayLine): boolean => (grossOf(line) || contributionsOf(line)) < 0;
  const filed = filedPeriods(report, toldBy(report.id));
  // By source and row, since a line whose SSN was corrected is a copy.
  const moved = new Map<Source, Map<number, Period>>();

  /** The period that most of a run pays for. */
  function periodOfRun({ payDate, lines }: PayRun): Period {
    const counts = new Map<Period, { lines: number }>();
    lines.forEach((line) => isVoid(line) || remember(counts, ownPeriod(line), () => ({ lines: 0 })).lines++);
    const [most] = [...counts].sort(([a, ofA], [b, ofB]) => ofB.lines - ofA.lines || (a < b ? 1 : -1));
    return most?.[0] ?? periodOf(payDate, report.every);
  }

  function totalOf(run: PayRun): RunTotal {
    const total = { payDate: run.payDate, run: run.name, rows: 0, gross: 0, contributions: 0 };
    let home: Period | undefined;
    const first = ownPeriod(run.lines[0] as PayLine);
    const isOfOnePeriod = run.lines.every((line) => ownPeriod(line) === first) && !run.lines.every(isVoid);
    run.lines.forEach((line) => {
      let paidIn = ownPeriod(line);
      if (!isOfOnePeriod && paidIn < (home ??= periodOfRun(run)))
        if (filed.has(paidIn) || paidIn <= settledThrough || isVoid(line))
          remember(moved, line.source, () => new Map()).set(line.row, (paidIn = home));
      if (paidIn !== period) return;
      total.rows++;
      total.gross += grossOf(line);
      total.contributions += contributionsOf(line);
    });
    return total;
  }

  const paying = runs.filter(({ lines: [line] }) => line && !line.memberOnly);
  const totals = sortBy(paying, ({ payDate, name }) => runKey(payDate, name)).map(totalOf);
  return {
    totals: totals.filter(({ rows }) => rows > 0),
    isVoid,
    paidIn: (line: PayLine): Period => (moved.size > 0 && moved.get(line.source)?.get(line.row)) || ownPeriod(line),
  };
}
