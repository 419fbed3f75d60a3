import { hashText, mayClash } from '../tuning/clashes';
import { groupBy } from './lists';
import type { PayLine } from './pay-line';

interface Person {
  ssn: string;
  first_name?: string;
  last_name?: string;
  birth_date?: string;
}

const same = (a?: string, b?: string): boolean => a !== undefined && a.toLowerCase() === b?.toLowerCase();

/** Employers reuse ids, so a new SSN under an old id is a correction only when the rest still fits. */
export function isSamePerson(a: Person, b: Person): boolean {
  if (a.ssn === b.ssn) return true;
  const matches = [same(a.first_name, b.first_name), same(a.last_name, b.last_name), same(a.birth_date, b.birth_date)];
  return matches.filter(Boolean).length >= 2;
}

const differ = (a?: string, b?: string): boolean => a !== undefined && b !== undefined && !same(a, b);

/**
 * Whether two lines with one SSN are of two people. A marriage changes the last name and a rehire the id, so it takes
 * two differences. Between pay dates one must be in the first name or birth date, and under one id it is a correction.
 */
export function areTwoPeople(a: PayLine, b: PayLine): boolean {
  const lasting = Number(differ(a.first_name, b.first_name)) + Number(differ(a.birth_date, b.birth_date));
  if (a.pay_date !== b.pay_date && (lasting === 0 || same(a.employee_id, b.employee_id))) return false;
  return lasting + Number(differ(a.last_name, b.last_name)) + Number(differ(a.employee_id, b.employee_id)) >= 2;
}

/** What people type where they have no SSN. */
export const isDummySsn = (ssn: string): boolean =>
  ssn.charCodeAt(0) === ssn.charCodeAt(1)
    ? /^(000\d{6}|(\d)\2{8})$/.test(ssn)
    : ssn === '123456789' || ssn === '987654321';

export interface Identities {
  /** The same lines, each under its person's latest SSN. */
  lines: readonly PayLine[];
  /** The latest line of each person whose SSN was corrected on lines that were not sent again. */
  corrected: PayLine[];
  /** Lines whose `employee_id` has another SSN on the same pay date. */
  ambiguous: PayLine[];
}

/** Follows a corrected SSN back through earlier pay, by `employee_id`. */
export function followCorrectedSsns(lines: readonly PayLine[]): Identities {
  const moved = new Map<PayLine, PayLine>();
  const ambiguous: PayLine[] = [];
  const inDoubt = mayClash(lines, ({ employee_id: id }) => (id === undefined ? undefined : hashText(id)));
  for (const own of groupBy(inDoubt, (line) => line.employee_id).values()) {
    const now = own.reduce((latest, line) => (line.pay_date >= latest.pay_date ? line : latest));
    // Any line under the new SSN may show the likeness, so that a later change of name does not undo a correction.
    const since = own.filter(({ ssn }) => ssn === now.ssn);
    for (const line of own.filter(({ ssn }) => ssn !== now.ssn)) {
      if (now.pay_date === line.pay_date && !now.memberOnly && !line.memberOnly) ambiguous.push(line);
      else if (since.some((later) => isSamePerson(later, line))) moved.set(line, now);
    }
  }
  if (moved.size === 0) return { lines, corrected: [], ambiguous };
  const followed = lines.map((line) => {
    const now = moved.get(line);
    return now ? { ...line, ssn: now.ssn } : line;
  });
  return { lines: followed, corrected: [...new Set(moved.values())], ambiguous };
}
