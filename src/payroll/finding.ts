export type Severity = 'error' | 'warning';

/** Something wrong with the data: where, by which rule, and what to do. Never an SSN, a name or one person's pay. */
export interface Finding {
  rule: string;
  severity: Severity;
  file?: string;
  /** The line or sheet row that the user sees. */
  row?: number;
  /** The header as the user's file spells it. */
  column?: string;
  message: string;
  fix: string;
  /** In the hub, an opaque key to whom a waivable error is about. */
  member?: string;
  /** In the hub, the extract that waits for a person's word. */
  extract?: number;
  /** Set on an error that a waiver turned into a warning. */
  waived?: { reason: string; until: string; by: string };
}

export const isError = (finding: Finding): boolean => finding.severity === 'error';

export function placeOf({ file, row, column }: Finding): string {
  return [file, row && `row ${row}`, column && `column "${column}"`].filter(Boolean).join(', ');
}

/** In file and row order, each finding once. */
export function tidyFindings(findings: readonly Finding[]): Finding[] {
  const unique = new Map(findings.map((f) => [`${f.rule}|${placeOf(f)}|${f.message}`, f]));
  return [...unique.values()].sort((a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.row ?? 0) - (b.row ?? 0));
}

/** Quotes a cell only when it looks like a code, since a misplaced column can put a name or an SSN anywhere. */
export function quoteCode(value: string): string {
  return /^[\w./#+ -]{1,10}$/.test(value) && !/\d{4}\D?\d{3}|\d{3}\D\d\d\D|\d{3}\D\d{6}|\d\.\d\d/.test(value)
    ? `"${value}"`
    : 'This value';
}

export const maskSsn = (ssn: string): string => `***-**-${ssn.replace(/[- ]/g, '').slice(-4)}`;

/** Masks whatever could be an SSN, or nine digits in threes as a Canadian SIN is, in text that came from outside. */
export const maskSsnsIn = (text: string): string =>
  text.replace(/(?<!\d)\d{3}[- ]?(?:\d\d[- ]?\d{4}|\d{3}[- ]?\d{3})(?!\d)/g, maskSsn);
