import type { AgencyRecord, Report, ReportPosting } from '../../connectors/kit';
import type { Finding } from '../../payroll/finding';
import { locate } from '../../payroll/pay-line';
import { fieldReader } from '../../tuning/field-reader';
import { connectorFault } from '../rules';

/**
 * Makes the check that a field with the name of a wage or contribution holds what its record's postings add up to,
 * under their SSN. A connector that does not list what it carries has not promised to name fields so.
 */
export function amountChecker({ money }: Report): (records: readonly AgencyRecord[], findings: Finding[]) => void {
  if (!money?.withheld) return () => undefined;
  const names = [...(money.wages ?? []), ...money.contributions];
  const [writtenIn, postedIn] = [fieldReader<unknown>(names), fieldReader<number>(names)];
  const totals = new Float64Array(names.length);

  /** The types of record that tell postings. */
  const telling = new Set<string>();

  function isRight({ values, postings = [] }: AgencyRecord): boolean {
    totals.fill(0);
    for (const { amounts } of postings) {
      const posted = postedIn(amounts);
      for (let at = 0; at < posted.length; at++) (totals[at] as number) += posted[at] ?? 0;
    }
    // A negative amount may show its sign by the record's type, and a positive one has no sign to lose.
    return writtenIn(values).every(
      (value, at) =>
        typeof value !== 'number' || value === totals[at] || (value > 0 && value === -(totals[at] as number)),
    );
  }

  function problemWith(record: AgencyRecord, isWithin: boolean): string | undefined {
    const { type, values, postings } = record;
    if (!postings?.length)
      return !isWithin && telling.has(type) && !isRight(record) ? 'holds money that is not owed' : undefined;
    telling.add(type);
    if (typeof values.ssn === 'string' && postings.some(({ ssn }) => ssn !== values.ssn))
      return "is under another member's SSN";
    return isRight(record) ? undefined : "does not hold its postings' amounts";
  }

  function check(records: readonly AgencyRecord[], findings: Finding[], isWithin = false): void {
    for (const record of records) {
      const problem = problemWith(record, isWithin);
      const [posting] = (record.postings ?? []) as readonly ReportPosting[];
      const row = problem && posting?.paid?.lines.at(-1);
      if (problem) findings.push(connectorFault(`A ${record.type} record ${problem}.`, row ? locate(row) : undefined));
      if (record.children) check(record.children, findings, isWithin || posting !== undefined);
    }
  }
  return check;
}
