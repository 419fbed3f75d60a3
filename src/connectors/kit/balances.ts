import { mapAmounts, type Amounts, type Balance } from '../../payroll/difference';
import { groupBy, last } from '../../payroll/lists';
import { sum } from '../../payroll/money';
import type { FileContext } from './definition';
import { oncePer } from './once';

/** The amounts of one or more postings or entries, added up for a record that holds them all. */
export const netAmounts = <A extends string>(parts: readonly { amounts: Amounts<A> }[]): Amounts<A> =>
  mapAmounts(last(parts).amounts, (_, name) => sum(parts, ({ amounts }) => amounts[name]));

const indexesOf = oncePer<FileContext['toldBy'], Map<string, Map<string, Balance[]>>>(() => new Map());

/** One member's part of `toldBy`, which adds up a whole report and so must not be asked for each posting. */
export function toldAbout({ toldBy }: Pick<FileContext, 'toldBy'>, report: string, ssn: string): Balance[] {
  const indexes = indexesOf(toldBy);
  const bySsn = indexes.get(report) ?? groupBy(toldBy(report) ?? [], (balance) => balance.ssn);
  indexes.set(report, bySsn);
  return bySsn.get(ssn) ?? [];
}
