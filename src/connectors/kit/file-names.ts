import type { FileContext } from './definition';

/** What the names and headers of a submission's files are made from. */
export type Filing = Pick<FileContext, 'employer' | 'period' | 'sequence'>;

/** Keeps the names of a period's later submissions apart: nothing for the first, then `_2`, `_3` and so on. */
export const sequenceSuffix = (sequence: number): string => (sequence > 1 ? `_${sequence}` : '');
