import type { Entry, Report, ReportPosting } from '../connectors/kit';
import { balanceId } from '../payroll/difference';
import { groupBy, unique } from '../payroll/lists';
import { formatCents, sum, type Cents } from '../payroll/money';
import { totalOf, type PayLine } from '../payroll/pay-line';

/** The period's pay. Amounts are decimal text. */
export interface Totals {
  rows: number;
  members: number;
  gross: string;
  pensionable: string;
  excluded: string;
  contributions: string;
}

export interface Reconciliation {
  totals: Totals;
  /** gross = pensionable + excluded. */
  earnings: { earning: string; gross: string; pensionable: string; excluded: string }[];
  /** What is reported for the period, against what the rates give. */
  contributions: { contribution: string; withheld: string; due: string; difference: string }[];
  /** regular + adjustments - credits = toPay. */
  payment: { regular: string; adjustments: string; credits: string; toPay: string };
}

interface Reconciled {
  /** The lines and entries of the period being reported. */
  lines: readonly PayLine[];
  entries: readonly Entry[];
  postings: readonly ReportPosting[];
}

function payment(report: Report, postings: readonly ReportPosting[]): Reconciliation['payment'] {
  const payable = postings.filter(({ facts, kind }) => report.money?.payable?.(facts, kind) ?? true);
  const owedOn = (posting: ReportPosting): Cents =>
    sum(report.money?.contributions ?? [], (name) => posting.amounts[name]);
  const isRegular = ({ kind, paid }: ReportPosting): boolean => kind === 'regular' && paid?.adjustment === undefined;
  // A reversal and its replacement are one correction.
  const corrections = groupBy(
    payable.filter((posting) => !isRegular(posting)),
    (posting) => balanceId(posting, report.corrections) + (report.corrections === 'by-type' ? posting.kind : ''),
  );
  const nets = [...corrections.values()].map((group) => sum(group, owedOn));
  return {
    regular: formatCents(sum(payable.filter(isRegular), owedOn)),
    adjustments: formatCents(sum(nets, (net) => Math.max(net, 0))),
    credits: formatCents(sum(nets, (net) => Math.max(-net, 0))),
    toPay: formatCents(sum(payable, owedOn)),
  };
}

function addUp(entries: readonly Entry[], amountsOf: (entry: Entry) => Record<string, Cents> | undefined) {
  const totals: Record<string, Cents> = {};
  for (const entry of entries) {
    const amounts = amountsOf(entry) ?? {};
    for (const name in amounts) if (amounts[name]) totals[name] = (totals[name] ?? 0) + amounts[name];
  }
  return totals;
}

export function reconcile(
  report: Report,
  earnings: readonly string[],
  { lines, entries, postings }: Reconciled,
): Reconciliation {
  const { money } = report;
  const sources = unique(lines.map(({ source }) => source));
  const counted = addUp(entries, ({ pensionable }) => pensionable);
  const reported = addUp(entries, ({ amounts }) => amounts);
  const gaps: Record<string, Cents> = {};
  for (const { amounts, due = {} } of entries) {
    for (const name in due) {
      const gap = due[name] === undefined ? 0 : due[name] - (amounts[name] ?? 0);
      if (gap !== 0) gaps[name] = (gaps[name] ?? 0) + gap;
    }
  }
  const byEarning = (money ? earnings : [])
    .map((earning) => ({
      earning,
      gross: sources.some(({ headers }) => earning in headers) ? totalOf(lines, earning) : 0,
      pensionable: counted[earning] ?? 0,
    }))
    .filter(({ gross, pensionable }) => gross !== 0 || pensionable !== 0);
  const [gross, pensionable] = [sum(byEarning, (row) => row.gross), sum(byEarning, (row) => row.pensionable)];
  const wages = sum(money?.wages ?? [], (name) => reported[name]);
  if (wages !== pensionable) {
    throw new Error(`The wages of the ${report.id} report are not the sum of its entries' pensionable earnings.`);
  }

  const contributions = (money?.contributions ?? [])
    .map((name) => ({
      name,
      withheld: reported[name] ?? 0,
      due: (reported[name] ?? 0) + (gaps[name] ?? 0),
    }))
    .filter(({ withheld, due }) => withheld !== 0 || due !== 0);

  const split = (all: Cents, part: Cents) => ({
    gross: formatCents(all),
    pensionable: formatCents(part),
    excluded: formatCents(all - part),
  });
  return {
    totals: {
      rows: lines.length,
      members: unique(entries.map(({ ssn }) => ssn)).length,
      ...split(gross, pensionable),
      contributions: formatCents(sum(contributions, ({ withheld }) => withheld)),
    },
    earnings: byEarning.map((row) => ({ earning: row.earning, ...split(row.gross, row.pensionable) })),
    contributions: contributions.map(({ name, withheld, due }) => ({
      contribution: labelOf(report, name),
      withheld: formatCents(withheld),
      due: formatCents(due),
      difference: formatCents(withheld - due),
    })),
    payment: payment(report, postings),
  };
}

/** The agency's name for an amount, where a record has a field of that name. */
export function labelOf(report: Report, amount: string): string {
  const types = Object.values(report.layouts).flatMap((records) => Object.values(records));
  return types.find(({ fields }) => amount in fields)?.fields[amount]?.label ?? amount;
}
