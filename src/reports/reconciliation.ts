import type { Report, RuleContext } from '../connectors/kit';
import { balanceId } from '../payroll/difference';
import { formatCents, sum, type Cents } from '../payroll/money';
import type { Period } from '../payroll/periods';
import { Sums } from '../tuning/sums';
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

const split = (all: Cents, part: Cents) => ({
  gross: formatCents(all),
  pensionable: formatCents(part),
  excluded: formatCents(all - part),
});

/** Adds up a report's period, part by part. */
export class Reconciler {
  private readonly gross: Sums;
  private readonly counted: Sums;
  private readonly wages: Sums;
  private readonly reported: Sums;
  /** What the rates give beyond what is reported. */
  private readonly gaps: Sums;
  private readonly regular: Sums;
  /** A reversal and its replacement are one correction. */
  private readonly corrections = new Map<string, Cents>();
  private rows = 0;
  private members = 0;

  constructor(
    private readonly report: Report,
    private readonly earnings: readonly string[],
    private readonly period: Period,
  ) {
    const { wages = [], contributions = [] } = report.money ?? {};
    [this.gross, this.counted, this.wages] = [new Sums(earnings), new Sums(earnings), new Sums(wages)];
    [this.reported, this.gaps, this.regular] = [
      new Sums(contributions),
      new Sums(contributions),
      new Sums(contributions),
    ];
  }

  add({ lines, paid, postings }: RuleContext): void {
    const { money, corrections: style } = this.report;
    this.rows += lines.length;
    for (const line of lines) this.gross.add(line);

    let member: string | undefined;
    for (const { ssn, period, pensionable, amounts, due } of paid) {
      if (period !== this.period) continue;
      if (ssn !== member) this.members++;
      member = ssn;
      this.counted.add(pensionable);
      this.wages.add(amounts);
      this.reported.add(amounts);
      if (due) this.gaps.addDifferences(due, amounts);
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
      .map((earning) => ({ earning, gross: this.gross.of(earning), pensionable: this.counted.of(earning) }))
      .filter(({ gross, pensionable }) => gross !== 0 || pensionable !== 0);
    const [gross, pensionable] = [sum(byEarning, (row) => row.gross), sum(byEarning, (row) => row.pensionable)];
    if (sum(money?.wages ?? [], (name) => this.wages.of(name)) !== pensionable) {
      throw new Error(`The wages of the ${report.id} report are not the sum of its entries' pensionable earnings.`);
    }
    const contributions = (money?.contributions ?? [])
      .map((name) => ({ name, withheld: reported.of(name), due: reported.of(name) + this.gaps.of(name) }))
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
