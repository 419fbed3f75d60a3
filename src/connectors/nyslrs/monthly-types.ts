import type { Month } from '../kit';
import type { Line, Settings } from './settings';

export const DEDUCTIONS = ['preTax', 'postTax', 'loan', 'preTaxScp', 'postTaxScp'] as const;

/** A job's month is several entries, since NYSLRS corrects days, earnings and deductions each in its own way. */
export interface Monthly {
  settings: Settings;
  line: Line;
  facts: {
    part: 'days' | 'deductions' | 'earnings';
    nyslrsId: string;
    instance: string;
    firstName?: string;
    /** The month that the rows are dated: for a lump sum, the one that earned it. */
    month: Month;
    /** In hundredths. Absent from a lump sum for a month that the hub has no pay for. */
    payCycles?: string;
    code?: string;
  };
  /** `months` is 1.00 on days and deductions, so that both count as told even when they are nil. */
  amount: (typeof DEDUCTIONS)[number] | 'days' | 'earnings' | 'hours' | 'pensionable' | 'months';
}
