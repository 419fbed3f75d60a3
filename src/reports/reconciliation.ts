import type { Report, RuleContext } from '../connectors/kit';
import type { IsoDate } from '../payroll/dates';
import { balanceId } from '../payroll/difference';
import { groupBy } from '../payroll/lists';
import { formatCents, sum, type Cents } from '../payroll/money';
import type { Period } from '../payroll/periods';
import { Sums } from '../tuning/sums';
import { needsExplaining } from './explanations';
import type { Accounts } from './places/places';
import { PLACE_NAMES, type Place, type Placed } from './places/tally';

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
  /** What each pay run paid in the period, voids included. Release 0.1.0 stored neither this nor `places`. */
  register?: { payDate: IsoDate; run: string; rows: number; gross: string; contributions: string }[];
  /** Where each earning and contribution of the register went. */
  places?: { column: string; place: Place; reason: string; amount: string }[];
}

const isPensionable = ({ place }: Placed): boolean => place !== 'excluded' && place !== 'held';

function split(pay: readonly Placed[]) {
  const total = (places: readonly Placed[]): string => formatCents(sum(places, ({ amount }) => amount));
  return {
    gross: total(pay),
    pensionable: total(pay.filter(isPensionable)),
    excluded: total(pay.filter((placed) => !isPensionable(placed))),
  };
}

/** Adds up a report's period, part by part. */
export class Reconciler {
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
    const { contributions = [] } = report.money ?? {};
    [this.reported, this.gaps, this.regular] = [
      new Sums(contributions),
      new Sums(contributions),
      new Sums(contributions),
    ];
  }

  add({ lines, paid, postings }: RuleContext): void {
    const { money, corrections: style } = this.report;
    this.rows += lines.length;

    let member: string | undefined;
    for (const { ssn, period, amounts, due } of paid) {
      if (period !== this.period) continue;
      if (ssn !== member) this.members++;
      member = ssn;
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

  finish({ register, places }: Pick<Accounts, 'register' | 'places'>): Reconciliation {
    const { report, reported, rows, members } = this;
    const { money } = report;
    const pay = places.filter(({ column }) => this.earnings.includes(column));
    const contributions = (money?.contributions ?? [])
      .map((name) => ({ name, withheld: reported.of(name), due: reported.of(name) + this.gaps.of(name) }))
      .filter(({ withheld, due }) => withheld !== 0 || due !== 0);
    return {
      totals: {
        rows,
        members,
        ...split(pay),
        contributions: formatCents(this.owedOn((name) => reported.of(name))),
      },
      earnings: [...groupBy(pay, ({ column }) => column)].map(([earning, own]) => ({ earning, ...split(own) })),
      contributions: contributions.map(({ name, withheld, due }) => ({
        contribution: labelOf(report, name),
        withheld: formatCents(withheld),
        due: formatCents(due),
        difference: formatCents(withheld - due),
      })),
      payment: this.payment(),
      register: register.map((run) => ({
        ...run,
        gross: formatCents(run.gross),
        contributions: formatCents(run.contributions),
      })),
      places: places.map((placed) => ({ ...placed, amount: formatCents(placed.amount) })),
    };
  }
}

/** Column, place, reason and amount, in words. */
export const placeRows = (reconciliation: Reconciliation | null): [string, string, string, string][] =>
  reconciliation?.places?.map(({ column, place, reason, amount }) => [column, PLACE_NAMES[place], reason, amount]) ??
  [];

/** The agency's name for an amount, where a record has a field of that name. */
export function labelOf(report: Report, amount: string): string {
  const types = Object.values(report.layouts).flatMap((records) => Object.values(records));
  return types.find(({ fields }) => amount in fields)?.fields[amount]?.label ?? amount;
}
