import type { Context, Entry, NewEntry, Report, Rule } from '../connectors/kit';
import { problemList } from '../connectors/kit/rule-lists';
import type { Feed } from '../feeds/feed';
import { columnValueName } from '../layouts/layout';
import { isNumeric } from '../payroll/columns';
import { isError } from '../payroll/finding';
import { compareText, groupBy, last, remember } from '../payroll/lists';
import { cellOf, isHeld, totalOf, type Cell, type PayLine } from '../payroll/pay-line';
import type { Period } from '../payroll/periods';
import { fieldReader } from '../tuning/field-reader';
import { aboutOf, contextFor, raise, type AgencyFacts, type Raised } from './context';
import { entryRunner, type Exclusion } from './entry-context';
import { isCumulative } from './scope';

/** Payroll's side of the difference. */
export interface Paid {
  /** By member, and each one's oldest first. */
  entries: Entry[];
  /** The lines that the report takes, by period. */
  lines: Map<Period, PayLine[]>;
  raised: (Raised & { ssn: string; period: Period })[];
  /** The members and periods that could not be worked out. */
  blocked: Set<string>;
  /** By member and period. */
  exclusions: Map<string, readonly Exclusion[]>;
}

const content = (line: PayLine): string => JSON.stringify({ ...line, source: undefined, row: 0, findings: 0 });

/** An order that does not depend on the order of an extract's rows. On one day, HR's word is later than payroll's. */
function inDateOrder(a: PayLine, b: PayLine): number {
  return (
    compareText(a.pay_date, b.pay_date) ||
    Number(a.memberOnly ?? false) - Number(b.memberOnly ?? false) ||
    compareText(a.period_end ?? '', b.period_end ?? '') ||
    compareText(a.pay_run ?? '', b.pay_run ?? '') ||
    compareText(content(a), content(b))
  );
}

function missingCell({ source }: PayLine, column: string) {
  if (column in source.headers) return { column, message: 'The cell is blank.', fix: 'Fill it in.' };
  const fix = `Export it, or say where it is under mapping.columns.${column}.`;
  return { column, once: true, message: `${source.file} has no column ${column}.`, fix };
}

function lineChecker(report: Report): (line: PayLine, context: Context) => Raised[] | undefined {
  const checks = report.rules.flatMap((rule: Rule) =>
    (rule.requires ?? rule.line) ? [{ rule, test: rule.line?.bind(rule) }] : [],
  );
  const requiredOn = fieldReader<Cell>(checks.flatMap(({ rule }) => rule.requires ?? []));
  return (line, context) => {
    let raised: Raised[] | undefined;
    const lacksAny = requiredOn(line).some((cell) => cell === undefined);
    for (const { rule, test } of checks) {
      if (lacksAny)
        for (const column of rule.requires ?? []) {
          if (cellOf(line, column) !== undefined || line.unread?.includes(column)) continue;
          (raised ??= []).push(raise(report, rule, missingCell(line, column), line));
        }
      const found = test?.(line, context);
      if (found) for (const problem of problemList(found)) (raised ??= []).push(raise(report, rule, problem, line));
    }
    return raised;
  };
}

/** A layout may place any column of the extract. An amount is added up, so that its corrections work too. */
function withExtraColumns(feed: Feed, entry: NewEntry, lines: readonly PayLine[], taken: Set<PayLine>): NewEntry {
  const [facts, amounts] = [{ ...entry.facts }, { ...entry.amounts }];
  // A line may feed several entries, and its amount belongs on only one.
  const own = lines.filter((line) => !taken.has(line));
  for (const line of own) taken.add(line);
  for (const column of feed.extraColumns) {
    const value = lines.map((line) => cellOf(line, column)).findLast((cell) => cell !== undefined);
    const name = columnValueName(column);
    if (!isNumeric(feed.columns[column]?.kind ?? 'text')) facts[name] = value === undefined ? undefined : String(value);
    else amounts[name] = totalOf(own, column);
  }
  return { ...entry, facts, amounts };
}

const newList = (): PayLine[] => [];

const without = (lines: readonly PayLine[], line: PayLine): PayLine[] => lines.filter((other) => other !== line);

interface Extent {
  /** The period being reported. No line is later. */
  through: Period;
  periodOf: (line: PayLine) => Period;
  agencyFacts: AgencyFacts;
}

/** Makes the function that works out what the agency should hold for some members, given each one's lines. */
export function entryComputer(feed: Feed, report: Report, { through, periodOf, agencyFacts }: Extent) {
  const cumulative = isCumulative(report);
  const checkLine = lineChecker(report);
  const runners = new Map<Period, ReturnType<typeof entryRunner>>();
  const newRunner = (period: Period) => entryRunner(feed, contextFor(feed, period, agencyFacts));
  let paid: Paid;

  function keep(raised: Raised, ssn: string, period: Period): void {
    const about = aboutOf(ssn, period);
    paid.raised.push({ about, ssn, period, ...raised });
    if (isError(raised.finding)) paid.blocked.add(about);
  }

  /** Checks a member's lines of one period, and gives those that entries can be made from. */
  function usableLines(lines: readonly PayLine[], period: Period, context: Context): readonly PayLine[] {
    let usable = lines;
    for (const line of lines) {
      const taken = report.takes?.(line, context) ?? true;
      const raised = taken ? checkLine(line, context) : undefined;
      // An old line only lends history to a cumulative report, so its faults no longer hold anything.
      if (!cumulative || line.pay_date === last(lines).pay_date || periodOf(line) === period) {
        if (line.findings && (taken || isHeld(line)))
          for (const finding of line.findings) keep({ finding }, line.ssn, period);
        if (raised) for (const each of raised) keep(each, line.ssn, period);
        if (taken) remember(paid.lines, period, newList).push(line);
      }
      if (!taken || isHeld(line) || raised?.some(({ finding }) => isError(finding))) usable = without(usable, line);
    }
    return usable;
  }

  function computeMember(all: readonly PayLine[], period: Period, earlier: readonly Entry[]): void {
    const runner = remember(runners, period, newRunner);
    const blocked = paid.blocked.size;
    const lines = usableLines(all, period, runner.context);
    if (paid.blocked.size > blocked || lines.length === 0) return;

    const latest = last(lines);
    const { ssn, employee_id: employeeId } = latest;
    runner.start(earlier);
    const made = report.entries(lines, runner.context);
    for (const [rule, problem] of runner.flags()) keep(raise(report, rule, problem, latest), ssn, period);
    if (paid.blocked.size > blocked) return;
    const [rates, exclusions] = [runner.rates(), runner.exclusions()];
    if (exclusions) paid.exclusions.set(aboutOf(ssn, period), exclusions);
    const taken = feed.extraColumns.length > 0 ? new Set<PayLine>() : undefined;
    for (const entry of made) {
      const own = entry.lines ?? lines;
      const { key, facts, amounts, pensionable, due, adjustment } = taken
        ? withExtraColumns(feed, entry, own, taken)
        : entry;
      paid.entries.push({
        ssn,
        employeeId,
        period,
        key,
        facts,
        amounts,
        pensionable,
        due,
        adjustment,
        lines: own,
        rates,
      });
    }
  }

  return (members: readonly PayLine[][]): Paid => {
    paid = { entries: [], lines: new Map(), raised: [], blocked: new Set(), exclusions: new Map() };
    for (const lines of members) {
      if (lines.some((line, at) => at > 0 && line.pay_date <= (lines[at - 1]?.pay_date ?? ''))) lines.sort(inDateOrder);
      const only = cumulative ? through : periodOf(last(lines));
      if (cumulative || lines.every((line) => periodOf(line) === only)) computeMember(lines, only, []);
      else {
        const [first, byPeriod] = [paid.entries.length, groupBy(lines, periodOf)];
        for (const period of [...byPeriod.keys()].sort())
          computeMember(byPeriod.get(period) ?? [], period, paid.entries.slice(first));
      }
    }
    return paid;
  };
}
