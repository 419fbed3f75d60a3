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

export interface Identities {
  /** The same lines, each under its person's latest SSN. */
  lines: PayLine[];
  /** The latest line of each person whose SSN was corrected on lines that were not sent again. */
  corrected: PayLine[];
  /** Lines whose `employee_id` has another SSN on the same pay date. */
  ambiguous: PayLine[];
}

/** Follows a corrected SSN back through earlier pay, by `employee_id`. */
export function followCorrectedSsns(lines: readonly PayLine[]): Identities {
  const latest = new Map<string | undefined, PayLine>();
  for (const line of lines) {
    if (line.employee_id === undefined || !line.ssn) continue;
    if (line.pay_date >= (latest.get(line.employee_id)?.pay_date ?? '')) latest.set(line.employee_id, line);
  }

  const corrected = new Set<PayLine>();
  const ambiguous: PayLine[] = [];
  const followed = lines.map((line) => {
    const now = latest.get(line.employee_id);
    if (!now || !line.ssn || now.ssn === line.ssn) return line;
    if (now.pay_date === line.pay_date && !now.memberOnly && !line.memberOnly) {
      ambiguous.push(line);
      return line;
    }
    if (!isSamePerson(now, line)) return line;
    corrected.add(now);
    return { ...line, ssn: now.ssn };
  });
  return { lines: followed, corrected: [...corrected], ambiguous };
}
