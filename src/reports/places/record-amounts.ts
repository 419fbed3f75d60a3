import type { AgencyRecord, Report, ReportPosting } from '../../connectors/kit';
import type { Finding } from '../../payroll/finding';
import { locate } from '../../payroll/pay-line';
import { fieldReader } from '../../tuning/field-reader';
import { connectorFault } from '../rules';

/**
 * Makes the check that a field with the name of a wage or contribution holds what its record's postings add up to.
 * The sign is the agency's affair. A connector that does not list what it carries has not promised to name fields so.
 */
export function amountChecker({ money }: Report): (records: readonly AgencyRecord[], findings: Finding[]) => void {
  if (!money?.withheld) return () => undefined;
  const names = [...(money.wages ?? []), ...money.contributions];
  const [writtenIn, postedIn] = [fieldReader<unknown>(names), fieldReader<number>(names)];
  const totals = new Float64Array(names.length);

  function isRight({ values, postings = [] }: AgencyRecord): boolean {
    totals.fill(0);
    for (const { amounts } of postings) {
      const posted = postedIn(amounts);
      for (let at = 0; at < posted.length; at++) (totals[at] as number) += posted[at] ?? 0;
    }
    return writtenIn(values).every(
      (value, at) => typeof value !== 'number' || Math.abs(value) === Math.abs(totals[at] as number),
    );
  }

  return function check(records, findings): void {
    for (const record of records) {
      if (record.children) check(record.children, findings);
      if (!record.postings?.length || isRight(record)) continue;
      const row = (record.postings[0] as ReportPosting).paid?.lines.at(-1);
      findings.push(connectorFault(`A ${record.type} record does not hold its postings' amounts.`, row && locate(row)));
    }
  };
}
