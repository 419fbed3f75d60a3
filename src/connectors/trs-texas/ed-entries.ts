import {
  addDays,
  addressFacts,
  groupBy,
  last,
  lastGiven,
  monthOf,
  sortBy,
  yesOrNo,
  type EntryContext,
  type NewEntry,
} from '../kit';
import { identityOf, type Identity } from './identity';
import { isEligible, mainJob, payUnitOf, positionOf, reportingDate, typeOf } from './lines';
import type { Line, Settings } from './settings';

type Some<Names extends string> = Partial<Record<Names, string>>;

/** Hours and pay rates do not add up here, so they are facts: hundredths, as text. */
export type Contract = Some<
  | 'position'
  | 'eligible'
  | 'employmentType'
  | 'fteHours'
  | 'payUnit'
  | 'hourlyRate'
  | 'ersRetireeHealth'
  | 'nonstandardWeek'
  | 'hireDate'
  | 'begin'
  | 'end'
>;

export interface EmployeeData {
  settings: Settings;
  line: Line;
  facts: { kind: 'person' | 'rehire' | 'contract' | 'termination' } & Identity &
    ReturnType<typeof addressFacts> &
    Contract &
    Some<'terminationDate' | 'reason' | 'finalMonth' | 'annualizedPay'>;
  amount: never;
}

type Draft = Omit<NewEntry<EmployeeData>, 'amounts'>;

const person = (lines: readonly Line[]): Draft => ({
  key: 'person',
  lines: [last(lines)],
  facts: { kind: 'person', ...identityOf(lines), ...addressFacts(lines) },
});

function rehires(lines: readonly Line[]): Draft[] {
  const ends = lines.flatMap(({ termination_date }) => termination_date ?? []);
  const again = lines.filter(({ hire_date = '' }) => ends.some((end) => end < hire_date));
  return [...groupBy(again, ({ hire_date = '' }) => hire_date)].map(([date, own]) => ({
    key: `rehire on ${date}`,
    lines: [last(own)],
    facts: { kind: 'rehire' },
  }));
}

/** The row that speaks for each of one position's contracts, in the order in which they begin. */
function contractRows(lines: readonly Line[], context: EntryContext<EmployeeData>): Line[] {
  const rows = new Map<string, Line>();
  for (const row of [...groupBy(lines, ({ pay_date }) => pay_date).values()].map(mainJob)) {
    const { contract_start: begin = '', contract_end: end = '' } = row;
    const before = rows.get(begin);
    if (before && isEligible(before) !== isEligible(row)) {
      context.flag('TXTRS-037', {
        at: row,
        column: 'plan',
        message: `Row ${before.row} of ${before.source.file} has the same contract with another eligibility.`,
        fix: 'Give the day of the change as contract_start or, if the earlier rows were wrong, send them again.',
      });
    }
    // A contract that now begins earlier than one that it overlaps is that one, corrected.
    if (!before) for (const other of rows.keys()) if (other > begin && other <= end) rows.delete(other);
    rows.set(begin, row);
  }
  return sortBy(rows.values(), ({ contract_start = '' }) => contract_start);
}

/** TRS holds one contract for a position code at a time, so each ends by the day before the next. */
function contracts(lines: readonly Line[], context: EntryContext<EmployeeData>): Draft[] {
  return contractRows(lines, context).map((row, index, rows) => {
    const { contract_start: begin = '', contract_end: end = '' } = row;
    const next = rows[index + 1]?.contract_start;
    const payUnit = payUnitOf(row);
    return {
      key: `position ${positionOf(row)}, ${isEligible(row) ? 'eligible' : 'not eligible'}, from ${begin}`,
      lines: [row],
      facts: {
        kind: 'contract',
        position: positionOf(row),
        eligible: yesOrNo(isEligible(row)),
        employmentType: typeOf(row),
        fteHours: row.fte_hours?.toString(),
        payUnit,
        hourlyRate: payUnit === 'hourly' ? row.pay_rate?.toString() : undefined,
        ersRetireeHealth: yesOrNo(row.ers_retiree_health),
        nonstandardWeek: yesOrNo(row.nonstandard_week),
        hireDate: row.original_hire_date ?? row.hire_date,
        begin,
        end: next !== undefined && next <= end ? addDays(next, -1) : end,
      },
    };
  });
}

function termination(lines: readonly Line[]): Draft[] {
  const row = lines.findLast((line) => line.termination_date !== undefined);
  const terminationDate = row?.termination_date;
  if (!row || terminationDate === undefined) return [];
  const own = lines.filter((line) => line.termination_date === terminationDate);
  const paid = own.filter((line) => !line.memberOnly).map(reportingDate);
  const finalMonth = monthOf(last([terminationDate, lastGiven(own, 'final_pay_date') ?? '', ...paid].sort()));
  const reason = lastGiven(own, 'termination_reason') ?? 'E';
  const annualizedPay = reason === 'D' ? lastGiven(own, 'annualized_pay')?.toString() : undefined;
  return [
    {
      key: 'termination',
      lines: [row],
      facts: { kind: 'termination', terminationDate, reason, finalMonth, annualizedPay },
    },
  ];
}

export function edEntries(lines: readonly Line[], context: EntryContext<EmployeeData>): NewEntry<EmployeeData>[] {
  const jobs = [...groupBy(lines, positionOf).values()].flatMap((own) => contracts(own, context));
  return [person(lines), ...rehires(lines), ...jobs, ...termination(lines)].map((entry) => ({ ...entry, amounts: {} }));
}
