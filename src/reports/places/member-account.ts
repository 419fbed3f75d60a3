// One member's rows of one period, set against the connector's entries. The sums here are the engine's own.
import type { Context, Entry, Report, Withheld } from '../../connectors/kit';
import { linesWithout } from '../../connectors/kit/contributions';
import { BOTH_SHARES } from '../../connectors/kit/withheld';
import type { Feed } from '../../feeds/feed';
import { groupBy, last } from '../../payroll/lists';
import { sum } from '../../payroll/money';
import { amountOf, locate, type PayLine } from '../../payroll/pay-line';
import { fieldReader } from '../../tuning/field-reader';
import { adderOf } from '../../tuning/sums';
import type { Raised } from '../context';
import type { Exclusion } from '../entry-context';
import { earningsOf, moneyOf } from '../read-pay';
import { connectorFault, feedFinding } from '../rules';
import type { Place, Tally } from './tally';

export interface MemberPeriod {
  lines: readonly PayLine[];
  entries: readonly Entry[];
  exclusions: readonly Exclusion[] | undefined;
  context: Context;
  placeOf(entry: Entry): Fate;
}

export type Fate = readonly [place: Place, reason: string];

const NO_REASON = 'The connector gives no reason';
const UNACCOUNTED = 'In no record, and with no reason';
const STRAY = 'Withheld, and in no report';
const CANCELS = 'Cancels out against other pay';

const faultOn = (message: string, at: PayLine, column?: string): Raised => ({
  finding: connectorFault(message, locate(at, column)),
});

const takes = (report: Report, line: PayLine, context: Context): boolean => report.takes?.(line, context) ?? true;

const groupWith = ({ money }: Report, column: string): Withheld | undefined =>
  money?.withheld?.find(({ columns }) => columns.includes(column));

const carries = (report: Report, column: string): boolean => groupWith(report, column) !== undefined;

const isFrom = (group: Withheld | undefined, line: PayLine, context: Context): boolean =>
  group?.from?.(line, context) ?? true;

function hasBlankRun(group: Withheld, lines: readonly PayLine[], context: Context): boolean {
  if (linesWithout(lines, group.columns).length > 0) return true;
  if (!group.per || lines.length < 2) return false;
  const priced = groupBy(lines, (line) => group.per?.(line, context));
  return [...priced.values()].some((own) => linesWithout(own, group.columns).length > 0);
}

/** Earnings first. */
export const moneyColumnsOf = (feed: Feed): string[] => [...moneyOf(feed).earnings, ...moneyOf(feed).contributions];

/** Makes the functions that give each cent of a member's period its place, and raise what has none. */
export function memberAccountant(feed: Feed, report: Report, raised: Raised[]) {
  const { wages = [], withheld } = report.money ?? {};
  const columns = moneyColumnsOf(feed);
  const earnings = earningsOf(feed);
  const [cellsOf, countedIn, wagesIn] = [fieldReader<number>(columns), fieldReader<number>(earnings), adderOf(wages)];
  const groups = (withheld ?? []).map((group) => ({
    group,
    own: group.columns.map((column) => columns.indexOf(column)).filter((at) => at >= 0),
    amountIn: adderOf(group.amounts),
    includedIn: adderOf(group.mayInclude ?? []),
  }));
  const isCarried = columns.map((column) => carries(report, column));
  const groupAt = columns.map((column) => groupWith(report, column));
  const others = feed.connector.reports.filter((other) => other.id !== report.id && other.money);
  const leads = feed.reports.find(({ money }) => money)?.id === report.id;
  /** Each column is watched by the reports that carry it, or else by the feed's first. */
  const isWatched = columns.map(
    (name) => carries(report, name) || (leads && !others.some((each) => carries(each, name))),
  );
  /** What the member's entries have yet to account for, by column. */
  const open = new Float64Array(columns.length);
  const given = new Uint8Array(columns.length);
  const isGiven = (at: number): boolean => given[at] === 1;
  const hasCell = (own: readonly number[]): boolean => own.some(isGiven);
  /** The member's contributions that no report carries. */
  let strays: { line: PayLine; at: number; amount: number }[] = [];

  const files = ({ id }: Report): boolean => feed.reports.some((own) => own.id === id);
  const elsewhere = (other: Report): string =>
    `For the ${other.id} report${files(other) ? '' : ', which this feed does not file'}`;

  const warned = new Set<Report>();
  function warnUnfiled(other: Report, line: PayLine, column: string): void {
    if (warned.has(other)) return;
    warned.add(other);
    const message = `This contribution, and any like it, is for the ${other.id} report, which this feed does not file.`;
    const fix = `Add ${other.id} under "reports", unless it is filed another way.`;
    raised.push({ finding: feedFinding('FEED-017', { ...locate(line, column), message, fix }) });
  }

  function whyNotWages(earning: string, line: PayLine, context: Context, isTaken: boolean) {
    if (wages.length === 0) return 'This report has no pensionable wages';
    const other = isTaken ? undefined : others.find((each) => each.money?.wages && takes(each, line, context));
    if (other) return elsewhere(other);
    return report.money?.excludes?.(earning, line, context) || (isTaken ? undefined : 'Not a row for this report');
  }

  function whyNotCarried(column: string, line: PayLine, context: Context, isTaken: boolean): string {
    const other = others.find(
      (each) => carries(each, column) && takes(each, line, context) && isFrom(groupWith(each, column), line, context),
    );
    if (other && leads && !files(other)) warnUnfiled(other, line, column);
    if (other) return elsewhere(other);
    if (!withheld) return NO_REASON;
    const reason = feed.connector.notReported?.[column];
    if (reason !== undefined) return reason;
    const isPlaced = isTaken && !carries(report, column) && feed.extraColumns.includes(column);
    return isPlaced ? "In a field of the feed's own layout, and not in the amount to pay" : STRAY;
  }

  function raiseStray(line: PayLine, column: string): void {
    const finding = feedFinding('FEED-013', {
      ...locate(line, column),
      message: 'The row has a contribution, and no report carries it.',
      fix: 'If this is a member, correct the plan or status. If not, have it refunded, and waive this rule for the member.',
    });
    raised.push({ finding, who: line, waivable: true });
  }

  const lineWith = (lines: readonly PayLine[], column: string): PayLine =>
    lines.findLast((line) => amountOf(line, column) !== 0) ?? last(lines);

  /** Whether any of the pay is above zero, for a `sign` of 1, or below it, for -1. */
  const hasPay = (lines: readonly PayLine[], sign: number): boolean =>
    lines.some((line) => earnings.some((earning) => amountOf(line, earning) * sign > 0));

  /** Pay that is moved from one earning to another may add up to nothing, and then needs no record. */
  const cancelsOut = (lines: readonly PayLine[]): boolean =>
    open.subarray(0, earnings.length).reduce((total, gap) => total + gap, 0) === 0 && hasPay(lines, -1);

  function settleEarnings(member: MemberPeriod, tally?: Tally): void {
    const { lines, entries } = member;
    for (const entry of entries) {
      let pensionable = 0;
      if (entry.pensionable) {
        const counted = countedIn(entry.pensionable);
        const fate = member.placeOf(entry);
        for (let at = 0; at < counted.length; at++) {
          const amount = counted[at];
          if (!amount) continue;
          pensionable += amount;
          (open[at] as number) -= amount;
          tally?.add(fate[0], fate[1], at, amount);
        }
      }
      if (wagesIn(entry.amounts) !== pensionable)
        raised.push(faultOn("A record's wages are not the sum of its pensionable earnings.", last(lines)));
    }
    for (let at = 0; at < earnings.length; at++) {
      if (open[at] === 0) continue;
      const [gap, earning] = [open[at] as number, earnings[at] as string];
      if (!report.money?.excludes) tally?.add('excluded', NO_REASON, at, gap);
      else if (cancelsOut(lines)) tally?.add('excluded', CANCELS, at, gap);
      else {
        tally?.add('held', UNACCOUNTED, at, gap);
        const message = 'What is reported and excluded does not add up to this pay.';
        raised.push(faultOn(message, lineWith(lines, earning), earning));
      }
    }
  }

  const isCalculated = (group: Withheld, { lines, context }: MemberPeriod): boolean => {
    const taken = lines.filter((line) => takes(report, line, context) && isFrom(group, line, context));
    return group.isCalculated?.(taken, context) ?? hasBlankRun(group, taken, context);
  };

  function settleContributions(member: MemberPeriod, tally?: Tally): void {
    const { lines, entries } = member;
    for (const { group, own, amountIn, includedIn } of groups) {
      // With no cell at all it is calculated, and there is nothing to set it against.
      if (!group.isCalculated && !hasCell(own)) continue;
      let [read, inEntries, holder] = [0, 0, undefined as Entry | undefined];
      for (const at of own) read += open[at] as number;
      for (const entry of entries) {
        const amount = amountIn(entry.amounts);
        inEntries += amount;
        if (amount !== 0) holder ??= entry;
      }
      let fate: Fate = holder ? member.placeOf(holder) : ['reported', ''];
      // No record need hold what a calculated amount undoes, as that of a void with blank contributions does.
      const agrees =
        read === inEntries ||
        ((holder !== undefined || hasPay(lines, -Math.sign(read))) && isCalculated(group, member)) ||
        read === inEntries + sum(entries, ({ amounts }) => includedIn(amounts));
      if (!agrees) {
        const column = columns[own.find((at) => open[at] !== 0) ?? own[0] ?? 0] as string;
        const [line, message] = [lineWith(lines, column), 'The records do not hold what was withheld.'];
        if (holder) raised.push(faultOn(message, line, column));
        else raiseStray(line, column);
        fate = holder ? ['held', UNACCOUNTED] : ['excluded', STRAY];
      }
      for (const at of own) if (open[at] !== 0) tally?.add(...fate, at, open[at] as number);
    }
  }

  /** A refund in the same period settles one, and a later refund is no fault. */
  function settleStrays(): void {
    for (const [at, own] of groupBy(strays, (stray) => stray.at))
      if (sum(own, ({ amount }) => amount) > 0) raiseStray(last(own).line, columns[at] as string);
  }

  /** All that can be said for a connector that does not list what it carries: a member's share needs some record. */
  function settleUnlisted(member: MemberPeriod, tally?: Tally): void {
    const [entry] = member.entries;
    for (const column of BOTH_SHARES.member) {
      const at = columns.indexOf(column);
      if (open[at] === 0) continue;
      if (!entry) raiseStray(lineWith(member.lines, column), column);
      tally?.add(...(entry ? member.placeOf(entry) : (['excluded', NO_REASON] as const)), at, open[at] as number);
    }
  }

  const guessesShares = !withheld && wages.length > 0 && Boolean(report.money?.contributions.length);
  if (guessesShares) for (const column of BOTH_SHARES.member) isCarried[columns.indexOf(column)] = true;

  /** Why a cell is in none of the report's entries. Undefined where it should be in one. */
  function whyLeftOut(at: number, line: PayLine, context: Context, isTaken: boolean): string | undefined {
    const column = columns[at] as string;
    if (at < earnings.length) return whyNotWages(column, line, context, isTaken);
    if (isTaken && isCarried[at] && isFrom(groupAt[at], line, context)) return undefined;
    return whyNotCarried(column, line, context, isTaken);
  }

  /** Places each cell of a line: where it is excluded, or else as given. */
  function placeLine(
    line: PayLine,
    context: Context,
    tally: Tally | undefined,
    rest: (at: number, amount: number) => void,
  ) {
    const cells = cellsOf(line);
    const isTaken = takes(report, line, context);
    for (let at = 0; at < cells.length; at++) {
      const amount = cells[at];
      if (amount === undefined) continue;
      given[at] = 1;
      if (amount === 0) continue;
      const reason = whyLeftOut(at, line, context, isTaken);
      if (reason === undefined) rest(at, amount);
      else tally?.add('excluded', reason, at, amount);
      if (reason === STRAY && isWatched[at]) strays.push({ line, at, amount });
    }
  }

  const leaveOpen = (at: number, amount: number): void => void ((open[at] as number) += amount);

  function account(member: MemberPeriod, tally?: Tally): void {
    for (let at = 0; at < open.length; at++) open[at] = given[at] = 0;
    if (strays.length > 0) strays = [];
    for (const line of member.lines) placeLine(line, member.context, tally, leaveOpen);
    for (const { column, amount, reason } of member.exclusions ?? []) {
      const at = columns.indexOf(column);
      leaveOpen(at, -amount);
      tally?.add('excluded', reason, at, amount);
    }
    if (strays.length > 0) settleStrays();
    settleEarnings(member, tally);
    if (guessesShares) settleUnlisted(member, tally);
    else settleContributions(member, tally);
  }

  function placeWhole(line: PayLine, tally: Tally, [place, reason]: Fate, sign = 1): void {
    cellsOf(line).forEach((amount, at) => amount && tally.add(place, reason, at, sign * amount));
  }

  return { account, placeLine, placeWhole };
}
