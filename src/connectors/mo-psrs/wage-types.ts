import { fiscalYearOf, type IsoDate } from '../kit';

export const WAGE_TYPES = {
  P: 'PSRS regular',
  S: 'PSRS with Social Security',
  C: 'PSRS critical shortage',
  N: 'PEERS regular',
  W: 'PEERS critical shortage',
  R: 'Non-member retiree',
  O: 'Non-member, PSRS as non-certificated',
  T: 'Non-member substitute teacher under the working-after-retirement waiver',
  X: 'Non-member',
};

export const NON_MEMBER = 'Non-Member';

export function planOf(wageType = ''): string {
  if (['P', 'S', 'C'].includes(wageType)) return 'PSRS';
  return ['N', 'W'].includes(wageType) ? 'PEERS' : NON_MEMBER;
}

/** Everyone else is a retiree or a non-member, whose records need hours. */
export const isMember = (wageType = ''): boolean => ['P', 'S', 'N'].includes(wageType);

/** By the year in which it ends. */
export const schoolYearOf = (date: IsoDate): number => fiscalYearOf(date, 7);
