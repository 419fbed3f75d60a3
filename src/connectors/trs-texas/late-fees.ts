import { addBusinessDays, addDays, onTime, type IsoDate, type Month, type ReportTypes, type Rule } from '../kit';
import type { Settings } from './settings';

/** The last day free of late fees. TRS grants it year by year, so for other months it is not known. */
export const graceEnd = (month: Month, due: IsoDate): IsoDate | undefined =>
  month >= '2025-07' && month <= '2026-08' ? addDays(due, month === '2025-09' ? 21 : 14) : undefined;

/** In whole dollars. Each business day after the first costs a tenth of the first. */
export function lateFee(members: number, freeUntil: IsoDate, completeOn: IsoDate): number {
  const daily = members > 1000 ? 100 : members >= 500 ? 50 : members >= 100 ? 25 : 10;
  let fee = 0;
  for (let day = addBusinessDays(freeUntil, 1); day <= completeOn; day = addBusinessDays(day, 1)) {
    fee += fee === 0 ? daily * 10 : daily;
  }
  return Math.min(fee, 25_000);
}

export function onTimeRule<T extends ReportTypes & { settings: Settings }>(): Rule<T> {
  const rule = onTime<T>('TXTRS-045', 'The report goes by its due date. The TEXNET deposit is not checked.');
  return {
    ...rule,
    check(review) {
      const { period, dueDate = '', sendingOn = '', settings } = review;
      return [...(rule.check?.(review) ?? [])].map((late) => {
        const grace = graceEnd(period, dueDate);
        if (grace && sendingOn <= grace) return { ...late, fix: `Complete it by ${grace}, before late fees start.` };
        if (settings.membersLastMay === undefined) return late;
        const fee = lateFee(settings.membersLastMay, grace ?? dueDate, sendingOn).toLocaleString('en-US');
        return { ...late, fix: `Send it now. Complete today, its late fee is about $${fee}, before any waiver.` };
      });
    },
  };
}
