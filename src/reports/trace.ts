import type { ReportPosting } from '../connectors/kit';
import type { Amounts, Posting } from '../payroll/difference';
import { originOf } from '../payroll/origins';

/** A posting as it is stored, with all that `explain` needs. */
export interface TracedPosting extends Posting {
  /** Absent where the clerk must act in the portal, as `apart` says. */
  file?: string;
  lines: number[];
  apart?: string;
  explanation?: string;
  rows: { file: string; row: number; extract?: string }[];
  rates: readonly string[];
  paid?: Amounts;
  told?: Amounts;
}

export const originsOf = ({ rows }: TracedPosting): string[] =>
  rows.map(({ row, ...source }) => originOf({ source, row }));

export function trace(posting: ReportPosting, file?: string, lines: number[] = []): TracedPosting {
  const { kind, ssn, employeeId, period, key, facts, amounts, removes, paid, told } = posting;
  const rows = paid?.lines.map(({ source, row }) => ({ file: source.file, row, extract: source.extract })) ?? [];
  const [rates, paidAmounts] = [paid?.rates ?? [], paid?.amounts];
  return {
    kind,
    ssn,
    employeeId,
    period,
    key,
    facts,
    amounts,
    removes,
    file,
    lines,
    rows,
    rates,
    paid: paidAmounts,
    told: told?.amounts,
  };
}
