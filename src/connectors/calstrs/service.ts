import { amountOf, groupBy, last, sortBy, type Cents, type IsoDate } from '../kit';
import { annualizedRate, reportedColumns, treatmentOf, type Standing } from './compensation';
import type { Line, Settings } from './settings';

/** Where contributions go: Defined Benefit, its Supplement, or Cash Balance. */
export type Account = 'DB' | 'DBS' | 'CB';

/** Pay that differs in any of these goes on a line of its own. Numbers are hundredths, as text. */
export type Service = {
  backPay?: 'arrears' | 'rate change';
  /** Absent from a line that bears no contributions. */
  account?: Account;
  serviceStart: IsoDate;
  serviceEnd: IsoDate;
  position?: string;
  employmentType?: string;
  assignmentCode?: string;
  timeBase?: string;
  classificationCode?: string;
  baseHours?: string;
  payRate?: string;
};

export interface Pay {
  line: Line;
  column: string;
  amount: Cents;
}

function serviceOf(line: Line, column: string, account: Account | undefined): Service {
  const { period_start: start = line.pay_date, period_end: end = line.pay_date } = line;
  const earned = column === 'retro' || column === 'bonus';
  return {
    backPay: column !== 'retro' ? undefined : line.bargained_retro ? 'rate change' : 'arrears',
    account,
    serviceStart: (earned ? line.earned_start : undefined) ?? start,
    serviceEnd: (earned ? line.earned_end : undefined) ?? end,
    position: line.position,
    employmentType: line.employment_type,
    assignmentCode: line.assignment_code,
    timeBase: line.time_base,
    classificationCode: line.classification_code,
    baseHours: line.full_time_hours?.toString(),
    payRate: annualizedRate(line)?.toString(),
  };
}

/** Sorts the pay of one plan and pay period into lines. There is always one, and the regular line comes first. */
export function payByService(
  lines: readonly Line[],
  standing: Standing,
  account: Account | undefined,
  settings: Settings,
): { service: Service; pay: Pay[] }[] {
  const pieces = lines.flatMap((line) =>
    reportedColumns(line, standing, settings).map((column) => {
      const toSupplement = account === 'DB' && treatmentOf(column, standing, settings) === 'one-time';
      const service = serviceOf(line, column, toSupplement ? 'DBS' : account);
      return { line, column, amount: amountOf(line, column), service };
    }),
  );
  if (pieces.length === 0) return [{ service: serviceOf(last(lines), 'regular', account), pay: [] }];
  const groups = groupBy(pieces, ({ service }) => Object.values(service).join('\t'));
  return sortBy(groups, ([text]) => text).map(([, pay]) => ({ service: last(pay).service, pay }));
}

export function describe(plan: string, { backPay, account, position, serviceStart, serviceEnd }: Service): string {
  const what = [account ?? plan, backPay && 'back pay', position !== undefined && `as ${position}`];
  return `${what.filter(Boolean).join(' ')} from ${serviceStart} to ${serviceEnd}`;
}
