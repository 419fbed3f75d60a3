import type { PayLine } from '../../payroll/pay-line';

// From a member's lines to an entry's facts. Payroll and HR each know some columns, so a blank takes nothing away.

/** The last value that some lines give for a column. */
export const latest = <L extends PayLine, C extends keyof L>(lines: readonly L[], column: C): L[C] | undefined =>
  lines.findLast((line) => line[column] !== undefined)?.[column];

/** One or more lines as one, with the last value given for each column. For what describes a job, never for amounts. */
export const overlay = <L extends PayLine>(lines: readonly L[]): L =>
  lines.reduce((all, line) => ({ ...all, ...line }));

export const yesOrNo = (value: boolean | undefined): string => (value ? 'Y' : 'N');

/** Facts are text, so one that is a quantity or money holds its hundredths in digits. This reads it back. */
export const numberOf = (fact: string | undefined): number | undefined =>
  fact === undefined ? undefined : Number(fact);
