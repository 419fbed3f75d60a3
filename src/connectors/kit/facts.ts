import { cellOf, type PayLine } from '../../payroll/pay-line';

// From a member's lines to an entry's facts. Payroll and HR each know some columns, so a blank takes nothing away.

/** The last value that some lines give for a column. */
export const lastGiven = <L extends PayLine, C extends keyof L>(lines: readonly L[], column: C): L[C] | undefined =>
  lines.findLast((line) => line[column] !== undefined)?.[column];

/** The last line whose source has a column, for a value that a blank cell does take away. */
export const lastWithColumn = <L extends PayLine>(lines: readonly L[], column: string): L | undefined =>
  lines.findLast((line) => cellOf(line, column) !== undefined || column in line.source.headers);

/** One or more lines as one, with the last value given for each column. For what describes a job, never for amounts. */
export const mergeLines = <L extends PayLine>(lines: readonly L[]): L =>
  lines.reduce((all, line) => ({ ...all, ...line }));

export const yesOrNo = (value: boolean | undefined): string => (value ? 'Y' : 'N');

/** Facts are text, so one that is a quantity or money holds its hundredths in digits. This reads it back. */
export const numberOf = (fact: string | undefined): number | undefined =>
  fact === undefined ? undefined : Number(fact);
