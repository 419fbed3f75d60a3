import type { ReportTypes, Withheld } from './definition';
import { BOTH_SHARES } from './withheld';

/** The usual reasons for `excludes` and `exclude`. Each is shown beside its column. */
export const EXCLUDED = {
  notAMember: 'Not a member',
  notPensionable: 'This kind of pay is not pensionable',
  bySettings: 'Excluded by settings.earnings',
  overLimit: "Over the year's compensation limit",
} as const;

const never = (): boolean => false;

/** An amount that is only ever what payroll gave, so that it must equal its columns even where some are blank. */
export const asGiven = <T extends ReportTypes>(amount: T['amount'], ...columns: string[]): Withheld<T> => ({
  columns,
  amounts: [amount],
  isCalculated: never,
});

/** For a report whose amounts `member` and `employer` hold the standard columns of those shares. */
export const bothShares = <T extends ReportTypes>(pricing: Pick<Withheld<T>, 'from' | 'per'>): Withheld<T>[] => [
  { ...pricing, columns: BOTH_SHARES.member, amounts: ['member'] },
  { ...pricing, columns: BOTH_SHARES.employer, amounts: ['employer'] },
];
