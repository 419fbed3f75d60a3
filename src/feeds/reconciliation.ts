import type { Report, Review } from '../connectors/kit';
import { balanceId } from '../payroll/difference';
import { unique } from '../payroll/lists';
import { formatCents, sum, type Cents } from '../payroll/money';
import { totalOf } from '../payroll/pay-line';
import type { Period } from '../payroll/periods';
import { needsExplaining } from './explanations';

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

function addTo(totals: Record<string, Cents>, amounts: Record<string, Cents> | undefined): void {
  for (const name in amounts) {
    const amount = amounts[name];
    if (amount) totals[name] = (totals[name] ?? 0) + amount;
  }
}

const split = (all: Cents, part: Cents) => ({
  gross: formatCents(all),
  pensionable: formatCents(part),
  excluded: formatCents(all - part),
});

/** Adds up a report's period, part by part. */
export class Reconciler {
  private readonly gross: Record<string, Cents> = {};
  private readonly counted: Record<string, Cents> = {};
  private readonly reported: Record<string, Cents> = {};
  private readonly gaps: Record<string, Cents> = {};
  private readonly regular: Record<string, Cents> = {};
  /** A reversal and its replacement are one correction. */
  private readonly corrections = new Map<string, Cents>();
  private rows = 0;
  private members = 0;

  constructor(
    private readonly report: Report,
    private readonly earnings: readonly string[],
    private readonly period: Period,
  ) {}

  add({ lines, paid, postings }: Review): void {
    const { money, corrections: style } = this.report;
    this.rows += lines.length;
    const sources = unique(lines.map(({ source }) => source));
    for (const earning of this.earnings.filter((name) => sources.some(({ headers }) => name in headers))) {
      this.gross[earning] = (this.gross[earning] ?? 0) + totalOf(lines, earning);
    }

    let member: string | undefined;
    for (const { ssn, period, pensionable, amounts, due } of paid) {
      if (period !== this.period) continue;
      if (ssn !== member) this.members++;
      member = ssn;
      addTo(this.counted, pensionable);
      addTo(this.reported, amounts);
      for (const name in due) {
        const gap = due[name] === undefined ? 0 : due[name] - (amounts[name] ?? 0);
        if (gap !== 0) this.gaps[name] = (this.gaps[name] ?? 0) + gap;
      }
    }

    for (const posting of postings) {
      if (money?.payable?.(posting.facts, posting.kind) === false) continue;
      if (!needsExplaining(posting)) addTo(this.regular, posting.amounts);
      else {
        const id = balanceId(posting, style) + (style === 'by-type' ? posting.kind : '');
        this.corrections.set(id, (this.corrections.get(id) ?? 0) + this.owedOn(posting.amounts));
      }
    }
  }

  private owedOn(amounts: Record<string, Cents>): Cents {
    return sum(this.report.money?.contributions ?? [], (name) => amounts[name]);
  }

  private payment(): Reconciliation['payment'] {
    const regular = this.owedOn(this.regular);
    const adjustments = sum(this.corrections.values(), (net) => Math.max(net, 0));
    const credits = sum(this.corrections.values(), (net) => Math.max(-net, 0));
    return {
      regular: formatCents(regular),
      adjustments: formatCents(adjustments),
      credits: formatCents(credits),
      toPay: formatCents(regular + adjustments - credits),
    };
  }

  finish(): Reconciliation {
    const { report, reported, rows, members } = this;
    const { money } = report;
    const byEarning = (money ? this.earnings : [])
      .map((earning) => ({ earning, gross: this.gross[earning] ?? 0, pensionable: this.counted[earning] ?? 0 }))
      .filter(({ gross, pensionable }) => gross !== 0 || pensionable !== 0);
    const [gross, pensionable] = [sum(byEarning, (row) => row.gross), sum(byEarning, (row) => row.pensionable)];
    if (sum(money?.wages ?? [], (name) => reported[name]) !== pensionable) {
      throw new Error(`The wages of the ${report.id} report are not the sum of its entries' pensionable earnings.`);
    }
    const contributions = (money?.contributions ?? [])
      .map((name) => ({ name, withheld: reported[name] ?? 0, due: (reported[name] ?? 0) + (this.gaps[name] ?? 0) }))
      .filter(({ withheld, due }) => withheld !== 0 || due !== 0);
    return {
      totals: { rows, members, ...split(gross, pensionable), contributions: formatCents(this.owedOn(reported)) },
      earnings: byEarning.map((row) => ({ earning: row.earning, ...split(row.gross, row.pensionable) })),
      contributions: contributions.map(({ name, withheld, due }) => ({
        contribution: labelOf(report, name),
        withheld: formatCents(withheld),
        due: formatCents(due),
        difference: formatCents(withheld - due),
      })),
      payment: this.payment(),
    };
  }
}

/** The agency's name for an amount, where a record has a field of that name. */
export function labelOf(report: Report, amount: string): string {
  const types = Object.values(report.layouts).flatMap((records) => Object.values(records));
  return types.find(({ fields }) => amount in fields)?.fields[amount]?.label ?? amount;
}
