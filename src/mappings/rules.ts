import type { Finding, Severity } from '../payroll/finding';

export const EXTRACT_RULES = {
  'EXTRACT-001': ['error', 'An amount fits no known form. It is never read as zero.'],
  'EXTRACT-002': ['warning', 'An amount has digits beyond the cent and was rounded.'],
  'EXTRACT-003': [
    'error',
    'A column that is mapped or required is missing, or its header occurs twice. One that only a layout places warns.',
  ],
  'EXTRACT-004': ['error', 'An earning code has money and no mapping. An unmapped column with money only warns.'],
  'EXTRACT-005': ['warning', "A row's earnings do not add up to its gross."],
  'EXTRACT-006': ['warning', 'A total row differs from the sum of the rows above it.'],
  'EXTRACT-007': ['warning', 'An SSN, ZIP code or fixed-length id lost its leading zeros, which were restored.'],
  'EXTRACT-008': ['error', 'A pay row matches no row of the people file, or several. A person with no pay only warns.'],
  'EXTRACT-009': ['warning', 'A name could not be split with confidence.'],
  'EXTRACT-010': ['warning', 'The file is not valid UTF-8 and was read as Windows-1252.'],
  'EXTRACT-011': ['warning', 'Two rows are identical. Both are counted.'],
  'EXTRACT-012': ['warning', "The columns differ from those of the feed's last extract."],
  'EXTRACT-013': ['warning', 'The same bytes were given twice. They are counted once.'],
  'EXTRACT-014': ['error', 'The file is empty, cut off, damaged or in a format that is not read.'],
  'EXTRACT-015': ['error', 'The file is past a stated limit.'],
  'EXTRACT-016': ['error', 'An SSN is masked, in scientific notation, or not nine digits.'],
  'EXTRACT-017': ['error', 'A date is not a real day in a known form.'],
  'EXTRACT-018': ['error', 'A cell holds a value that its column or its mapping does not list.'],
  'EXTRACT-019': ['error', 'A row has more cells than the header. Fewer cells only warn.'],
  'EXTRACT-020': ['error', 'A cell that the report needs is blank.'],
  'EXTRACT-021': [
    'error',
    'A date is outside any range that its column can mean, as a pay date in 9999 is. A placeholder for a birth or hire only warns.',
  ],
} as const satisfies Record<string, readonly [Severity, string]>;

export type ExtractRule = keyof typeof EXTRACT_RULES;

/** A finding before it has a place. */
export interface Flaw {
  rule: ExtractRule;
  message: string;
  fix: string;
  severity?: Severity;
}

export const toFinding = (flaw: Flaw, place: Pick<Finding, 'file' | 'row' | 'column'>): Finding => ({
  rule: flaw.rule,
  severity: flaw.severity ?? EXTRACT_RULES[flaw.rule][0],
  ...place,
  message: flaw.message,
  fix: flaw.fix,
});

/** Stops the reading of one file: none of its rows can be trusted. */
export class Unreadable extends Error {
  constructor(
    readonly flaw: Flaw,
    readonly row?: number,
    readonly column?: string,
  ) {
    super(flaw.message);
  }
}

export const damaged = (message: string, fix = 'Export the file again.', row?: number): Unreadable =>
  new Unreadable({ rule: 'EXTRACT-014', message, fix }, row);

export const pastLimit = (
  message: string,
  fix = 'Split it into smaller files, by pay run.',
  row?: number,
): Unreadable => new Unreadable({ rule: 'EXTRACT-015', message, fix }, row);
