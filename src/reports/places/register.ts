// Payroll's register for a period, taken straight from the pay runs, so that a line which the pipeline loses shows.
import type { IsoDate } from '../../payroll/dates';
import { compareText, groupBy, last, remember, sortBy } from '../../payroll/lists';
import type { Cents } from '../../payroll/money';
import type { PayLine, Source } from '../../payroll/pay-line';
import { runKey } from '../../payroll/pay-runs';
import { periodEnd, type Period } from '../../payroll/periods';
import { adderOf } from '../../tuning/sums';
import type { PrepareInput } from '../input';
import { moneyOf } from '../read-pay';
import { ownPeriods, type PeriodOf } from '../report-periods';
import { filedPeriods } from '../scope';

/** What one pay run paid in the period. */
export interface RunTotal {
  payDate: IsoDate;
  run: string;
  rows: number;
  gross: Cents;
  contributions: Cents;
}

/** The period that most of a run pays for, and how many of its lines do. Voids count only where it has nothing else. */
function mainPeriodOf(lines: readonly PayLine[], ownPeriod: PeriodOf, isVoid: (line: PayLine) => boolean) {
  const counts = new Map<Period, { size: number }>();
  const newCount = () => ({ size: 0 });
  lines.forEach((line) => (remember(counts, ownPeriod(line), newCount).size += isVoid(line) ? 0 : 1));
  const [period, { size }] = last([...counts].sort(([a, ofA], [b, ofB]) => ofA.size - ofB.size || compareText(a, b)));
  return { period, size };
}

/**
 * A line is in the register of its own period. But a void, or pay for a period that is filed, is in that of the payroll
 * which it came with: its own run or, for an off-cycle run, the next regular one.
 */
export function registerOf({ feed, report, runs, period, toldBy, settledThrough = '' }: PrepareInput) {
  const [ownPeriod, { earnings, contributions }] = [ownPeriods(feed, report), moneyOf(feed)];
  const [grossOf, contributionsOf] = [adderOf(earnings), adderOf(contributions)];
  const isVoid = (line: PayLine): boolean => (grossOf(line) || contributionsOf(line)) < 0;
  const filed = filedPeriods(report, toldBy(report.id));
  const isFiled = (when: Period): boolean => filed.has(when) || when <= settledThrough;
  // By source and row, since a line whose SSN was corrected is a copy.
  const moved = new Map<Source, Map<number, Period>>();

  const paying = sortBy(
    runs.filter(({ lines: [line] }) => line && !line.memberOnly),
    ({ payDate, name }) => runKey(payDate, name),
  ).map((run) => ({ ...run, ...mainPeriodOf(run.lines, ownPeriod, isVoid) }));
  const regular = [...groupBy(paying, (run) => run.period).values()].flatMap((own) =>
    own.filter(({ size }) => own.every((other) => size * 2 > other.size)),
  );

  function homeOf({ period: main, payDate }: (typeof paying)[number]): Period {
    const isLate = payDate > periodEnd(main) && !regular.some((run) => run.period === main && run.payDate >= payDate);
    const later = isLate && isFiled(main) ? regular.filter((run) => run.period > main) : [];
    return (later.find((run) => run.payDate >= payDate) ?? later.at(-1))?.period ?? main;
  }

  function totalOf(run: (typeof paying)[number]): RunTotal {
    const [total, home] = [{ payDate: run.payDate, run: run.name, rows: 0, gross: 0, contributions: 0 }, homeOf(run)];
    run.lines.forEach((line) => {
      let paidIn = ownPeriod(line);
      if (paidIn < home && (isFiled(paidIn) || isVoid(line)))
        remember(moved, line.source, () => new Map()).set(line.row, (paidIn = home));
      if (paidIn !== period) return;
      total.rows++;
      total.gross += grossOf(line);
      total.contributions += contributionsOf(line);
    });
    return total;
  }

  return {
    totals: paying.map(totalOf).filter(({ rows }) => rows > 0),
    isVoid,
    paidIn: (line: PayLine): Period => (moved.size > 0 && moved.get(line.source)?.get(line.row)) || ownPeriod(line),
  };
}
