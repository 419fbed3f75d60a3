import { amountOf, EXCLUDED, prorate, untreated, type Cents, type Problem } from '../kit';
import { isRetired } from './codes';
import { TREATMENTS, type Line, type Settings } from './settings';

type Treatment = (typeof TREATMENTS)[number];

/** Whose definition of creditable compensation applies. */
export interface Standing {
  plan: string;
  /** A nonmember may have none, and is then treated as 2% at 62. */
  tier?: string;
}

/** What the statutes settle. The rest depends on how the employer pays it. */
const SETTLED: Record<string, Treatment | undefined> = {
  regular: 'creditable',
  retro: 'creditable',
  bonus: 'one-time',
  leave_payout: 'excluded',
  severance: 'excluded',
};

const UNSETTLED = ['overtime', 'longevity', 'stipend', 'other', 'allowance'];

export const EARNINGS = [...Object.keys(SETTLED), ...UNSETTLED];

/** Education Code 22119.2 for 2% at 60, and 22119.3 for 2% at 62. Undefined until the employer says. */
export function treatmentOf(column: string, { plan, tier }: Standing, settings: Settings): Treatment | undefined {
  if (isRetired(plan)) return 'creditable';
  const chosen: Partial<Record<string, Treatment>> = settings.earnings;
  const treatment = chosen[column] ?? SETTLED[column];
  if (tier === '60') return treatment;
  return column === 'allowance' || treatment === 'irregular' || treatment === 'one-time' ? 'excluded' : treatment;
}

/** Why an earning is creditable under neither benefit structure. */
export function whyNeverCreditable(column: string, settings: Settings): string | false {
  const chosen: Partial<Record<string, Treatment>> = settings.earnings;
  return chosen[column] === 'excluded'
    ? EXCLUDED.bySettings
    : SETTLED[column] === 'excluded' && 'This kind of pay is not creditable';
}

/** The earnings that only the member's benefit structure keeps out. */
export const excludedByTier = (standing: Standing, settings: Settings): string[] =>
  EARNINGS.filter(
    (column) => treatmentOf(column, standing, settings) === 'excluded' && !whyNeverCreditable(column, settings),
  );

/** The columns of a line that go in its Earnings. A retiree's are wider than creditable compensation. */
export function reportedColumns(line: Line, standing: Standing, settings: Settings): string[] {
  const columns = isRetired(standing.plan) ? [...EARNINGS, 'retiree_benefits'] : EARNINGS;
  return columns.filter((c) => amountOf(line, c) !== 0 && treatmentOf(c, standing, settings) !== 'excluded');
}

export function untreatedPay(line: Line, standing: Standing, settings: Settings): Problem[] {
  const open = UNSETTLED.filter((column) => treatmentOf(column, standing, settings) === undefined);
  return untreated(line, settings.earnings, open, TREATMENTS);
}

const FULL_TIME = new Map([
  ['monthly', 'full_time_months'],
  ['daily', 'full_time_days'],
  ['hourly', 'full_time_hours'],
]);

/** What the assignment would pay for a full-time school term. No cap limits it. */
export function annualizedRate(line: Line): Cents | undefined {
  const { pay_rate: rate, pay_basis: basis = '' } = line;
  if (rate === undefined || basis === 'annual') return rate;
  const units = amountOf(line, FULL_TIME.get(basis) ?? '');
  return units > 0 ? prorate(rate, units, 100) : undefined;
}

export function noAnnualizedRate(line: Line): Problem | false {
  if ((annualizedRate(line) ?? 0) > 0) return false;
  const column = (line.pay_rate ?? 0) <= 0 ? 'pay_rate' : (FULL_TIME.get(line.pay_basis ?? '') ?? 'pay_basis');
  const fix = column === 'pay_basis' ? 'Use annual, monthly, daily or hourly.' : `Give ${column} a value above zero.`;
  return !line.unread?.includes(column) && { column, message: 'The annualized pay rate cannot be worked out.', fix };
}
