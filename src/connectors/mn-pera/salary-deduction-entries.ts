import {
  amountOf,
  applyRate,
  isZero,
  last,
  priceRecords,
  totalOf,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { isMember, LOW_EARNINGS, NOT_A_MEMBER, PAY_TYPE } from './codes';
import { contributionRates } from './rates';
import type { Line, Settings } from './settings';

export interface SalaryDeduction {
  settings: Settings;
  line: Line;
  facts: { lastName?: string; firstName?: string; plan: string; payType?: string; begin?: IsoDate; end?: IsoDate };
  amount: 'earnings' | 'member' | 'employer' | 'additional';
}

type Context = EntryContext<SalaryDeduction>;

const SETTLED = {
  regular: PAY_TYPE.regular,
  overtime: PAY_TYPE.regular,
  comp_payout: PAY_TYPE.compTime,
  grievance: PAY_TYPE.grievance,
  retro: PAY_TYPE.retroactive,
};

/** Each eligible earning with its pay type. */
export const payTypesOf = ({ earnings }: Settings): [earning: string, payType: string][] =>
  Object.entries<string>({ ...SETTLED, ...earnings }).filter(([, payType]) => payType !== 'excluded');

export const eligibleEarnings = (lines: readonly Line[], settings: Settings): number =>
  totalOf(lines, ...payTypesOf(settings).map(([earning]) => earning));

/** Any pay type but the regular one covers the days that earned it, where the row gives them. */
function detailFor(line: Line, payType: string) {
  const isEarlier = payType !== PAY_TYPE.regular && line.earned_start !== undefined;
  const [begin = '', end = ''] = isEarlier
    ? [line.earned_start, line.earned_end]
    : [line.period_start, line.period_end];
  const { plan = '' } = line;
  return { key: `plan ${plan}, pay type ${payType}, ${begin} to ${end}`, plan, payType, begin, end };
}

/** Someone whom only low pay keeps out of PERA. The entry is never sent: it lets a rule add up the month. */
function watched(lines: readonly Line[]): NewEntry<SalaryDeduction>[] {
  const own = lines.filter((line) => !isMember(line) && (line.exclusion_code ?? LOW_EARNINGS) === LOW_EARNINGS);
  const amounts = { earnings: 0, member: 0, employer: 0, additional: 0 };
  return own.length === 0 ? [] : [{ key: 'not a member', facts: { plan: NOT_A_MEMBER }, amounts, lines: own }];
}

export function salaryDeductionEntries(lines: readonly Line[], context: Context): NewEntry<SalaryDeduction>[] {
  const { period, settings } = context;
  const { last_name: lastName, first_name: firstName } = last(lines);
  const details = priceRecords(lines.filter(isMember), {
    paymentsOf: (line) =>
      payTypesOf(settings).map(([earning, payType]) => ({
        on: detailFor(line, payType),
        earning,
        amount: amountOf(line, earning),
      })),
    regularOf: (line) => detailFor(line, PAY_TYPE.regular),
    rateOf: (share, { plan }, supplied) =>
      context.rate(contributionRates, share, period, { plan }, { optional: supplied }),
  });

  const entries = details.map(({ on: { key, ...facts }, wages, shares, due, pensionable, lines: own }) => {
    // Payroll has one employer share. PERA totals the additional part of it separately.
    const additional = applyRate(wages, context.findRate(contributionRates, 'additional', period, facts) ?? 0);
    return {
      key,
      facts: { ...facts, lastName, firstName },
      amounts: { earnings: wages, member: shares.member, employer: shares.employer - additional, additional },
      due: { member: due.member, employer: due.employer === undefined ? undefined : due.employer - additional },
      pensionable,
      lines: own,
    };
  });
  return [...entries.filter(({ amounts }) => !isZero(amounts)), ...watched(lines)];
}
