import type { Report, Review } from '../connectors/kit';
import { balanceId } from '../payroll/difference';
import { formatCents, sum, type Cents } from '../payroll/money';
import { sourcesOf, totalOf } from '../payroll/pay-line';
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

/** Adds up amounts by name. Entries list theirs in one order, so a name is nearly always where it was last time. */
class Sums {
  private readonly names: string[] = [];
  private totals = new Float64Array(0);

  private placeOf(name: string): number {
    if (this.names.includes(name)) return this.names.indexOf(name);
    this.totals = new Float64Array([...this.totals, 0]);
    return this.names.push(name) - 1;
  }

  add(amounts: Partial<Record<string, Cents>> | undefined): void {
    let at = 0;
    for (const name in amounts) {
      if (at >= this.names.length || this.names[at] !== name) at = this.placeOf(name);
      this.totals[at] = (this.totals[at] as number) + (amounts[name] ?? 0);
      at++;
    }
  }

  of(name: string): Cents {
    return this.totals[this.names.indexOf(name)] ?? 0;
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
  private readonly counted = new Sums();
  private readonly reported = new Sums();
  private readonly gaps: Record<string, Cents> = {};
  private readonly regular = new Sums();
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
    const sources = sourcesOf(lines);
    for (const earning of this.earnings.filter((name) => sources.some(({ headers }) => name in headers))) {
      this.gross[earning] = (this.gross[earning] ?? 0) + totalOf(lines, earning);
    }

    let member: string | undefined;
    for (const { ssn, period, pensionable, amounts, due } of paid) {
      if (period !== this.period) continue;
      if (ssn !== member) this.members++;
      member = ssn;
      this.counted.add(pensionable);
      this.reported.add(amounts);
      for (const name in due) {
        const gap = due[name] === undefined ? 0 : due[name] - (amounts[name] ?? 0);
        if (gap !== 0) this.gaps[name] = (this.gaps[name] ?? 0) + gap;
      }
    }

    for (const posting of postings) {
      if (money?.payable?.(posting.facts, posting.kind) === false) continue;
      if (!needsExplaining(posting)) this.regular.add(posting.amounts);
      else {
        const id = balanceId(posting, style) + (style === 'by-type' ? posting.kind : '');
        this.corrections.set(id, (this.corrections.get(id) ?? 0) + this.owedOn((name) => posting.amounts[name]));
      }
    }
  }

  private owedOn(amountOf: (name: string) => Cents | undefined): Cents {
    return sum(this.report.money?.contributions ?? [], amountOf);
  }

  private payment(): Reconciliation['payment'] {
    const regular = this.owedOn((name) => this.regular.of(name));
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
      .map((earning) => ({ earning, gross: this.gross[earning] ?? 0, pensionable: this.counted.of(earning) }))
      .filter(({ gross, pensionable }) => gross !== 0 || pensionable !== 0);
    const [gross, pensionable] = [sum(byEarning, (row) => row.gross), sum(byEarning, (row) => row.pensionable)];
    if (sum(money?.wages ?? [], (name) => reported.of(name)) !== pensionable) {
      throw new Error(`The wages of the ${report.id} report are not the sum of its entries' pensionable earnings.`);
    }
    const contributions = (money?.contributions ?? [])
      .map((name) => ({ name, withheld: reported.of(name), due: reported.of(name) + (this.gaps[name] ?? 0) }))
      .filter(({ withheld, due }) => withheld !== 0 || due !== 0);
    return {
      totals: {
        rows,
        members,
        ...split(gross, pensionable),
        contributions: formatCents(this.owedOn((name) => reported.of(name))),
      },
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
