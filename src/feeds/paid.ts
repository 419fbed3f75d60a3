import type { Context, Entry, EntryContext, NewEntry, Report, Rule } from '../connectors/kit';
import type { RateRow, RateTable } from '../connectors/kit/rates';
import { problemsIn } from '../connectors/kit/report-rules';
import { columnValueName } from '../layouts/layout';
import { isNumeric } from '../payroll/columns';
import { isError } from '../payroll/finding';
import { compareText, groupBy, last, remember } from '../payroll/lists';
import { formatCents, formatRate } from '../payroll/money';
import { cellOf, isHeld, totalOf, type PayLine } from '../payroll/pay-line';
import type { Period } from '../payroll/periods';
import { aboutOf, contextFor, raise, rateFinder, type AgencyFacts, type Raised } from './context';
import type { Feed } from './feed';
import { periodFinder } from './report-periods';

/** Payroll's side of the difference. */
export interface Paid {
  entries: Entry[];
  /** The same, by SSN and oldest first. */
  histories: Map<string, Entry[]>;
  /** The lines that the report takes, by period. */
  lines: Map<Period, PayLine[]>;
  raised: (Raised & { period: Period })[];
  /** The members and periods that could not be worked out. */
  blocked: Set<string>;
}

/** An order that does not depend on the order of an extract's rows. On one day, HR's word is later than payroll's. */
function inDateOrder(a: PayLine, b: PayLine): number {
  const content = (line: PayLine): string => JSON.stringify({ ...line, source: undefined, row: 0, findings: 0 });
  return (
    compareText(a.pay_date, b.pay_date) ||
    Number(a.memberOnly ?? false) - Number(b.memberOnly ?? false) ||
    compareText(a.period_end ?? '', b.period_end ?? '') ||
    compareText(a.pay_run ?? '', b.pay_run ?? '') ||
    compareText(content(a), content(b))
  );
}

function checkLine(report: Report, rules: readonly Rule[], line: PayLine, context: Context): Raised[] {
  const raised: Raised[] = [];
  for (const rule of rules) {
    for (const column of rule.requires ?? []) {
      if (cellOf(line, column) !== undefined || line.unread?.includes(column)) continue;
      const problem =
        column in line.source.headers
          ? { message: 'The cell is blank.', fix: 'Fill it in.' }
          : {
              once: true,
              message: `${line.source.file} has no column ${column}.`,
              fix: `Export it, or say where it is under mapping.columns.${column}.`,
            };
      raised.push(raise(report, rule, { column, ...problem }, line));
    }
    const found = rule.line?.(line, context);
    for (const problem of problemsIn(found)) raised.push(raise(report, rule, problem, line));
  }
  return raised;
}

function describeRate(table: RateTable, value: string, row: RateRow): string {
  const amount = row.values[value] ?? 0;
  return `${value} ${table.values[value] === 'percent' ? `${formatRate(amount)}%` : formatCents(amount)} from ${row.from}`;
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

/** Works out what the agency should hold, member by member, for every period up to `through`. */
export function workOutPaid(
  feed: Feed,
  report: Report,
  all: readonly PayLine[],
  through: Period,
  facts: AgencyFacts,
): Paid {
  const paid: Paid = { entries: [], histories: new Map(), lines: new Map(), raised: [], blocked: new Set() };
  const restates = report.corrections === 'restate';
  const periodOf = periodFinder(feed, report, all);
  const findRate = rateFinder(feed);
  const lineRules = report.rules.filter((rule) => 'requires' in rule || 'line' in rule);
  // Every member has the same few rates, so their descriptions are made once and shared.
  const [described, rateLists] = [new Map<RateRow, Record<string, string>>(), new Map<string, string[]>()];
  const contexts = new Map<Period, Context>();
  const contextOf = (period: Period): Context => remember(contexts, period, () => contextFor(feed, period, facts));

  function entriesOf(lines: PayLine[], period: Period, earlier: Entry[], keep: (raised: Raised) => void): Entry[] {
    const latest = last(lines);
    const rates: string[] = [];
    const context: EntryContext = {
      earlier,
      flag: (rule, problem) => keep(raise(report, rule, problem, latest)),
      rate(table, value, date, keys = {}, options) {
        const row = findRate(table, value, date, keys);
        if (row && row.values[value] !== 0) {
          const text = (remember(described, row, () => ({}))[value] ??= describeRate(table, value, row));
          if (!rates.includes(text)) rates.push(text);
        }
        if (row && row.unconfirmed === undefined) return row.values[value];
        const picked = table.by.flatMap((key) => (keys[key] === undefined ? [] : [`${key}: ${keys[key]}`]));
        const what = `${value} figure of ${table.id}${picked.length > 0 ? ` (${picked.join(', ')})` : ''}`;
        const entry = [...picked, `from: ${row?.from ?? date}`, `${value}: ...`].join(', ');
        context.flag(table.rule, {
          once: true,
          severity: row || options?.optional ? 'warning' : 'error',
          message: row
            ? `The ${what} is not confirmed: ${row.unconfirmed ?? ''}.`
            : `The ${what} is not known for ${date}.`,
          fix: `Get it from the agency and add it to the feed under rates.${table.id}, as { ${entry} }.`,
        });
        return row?.values[value];
      },
      ...contextOf(period),
    };
    const taken = feed.extraColumns.length > 0 ? new Set<PayLine>() : undefined;
    const made = report.entries(lines, context);
    const used = remember(rateLists, rates.join(), () => rates);
    return made.map((entry) => {
      const own = entry.lines ?? lines;
      const whole = taken ? withExtraColumns(feed, entry, own, taken) : entry;
      const { key, facts: said, amounts, pensionable, due, adjustment } = whole;
      const { ssn, employee_id: employeeId } = latest;
      return {
        ssn,
        employeeId,
        period,
        key,
        facts: said,
        amounts,
        pensionable,
        due,
        adjustment,
        lines: own,
        rates: used,
      };
    });
  }

  function workOut(ssn: string, period: Period, lines: PayLine[], earlier: Entry[]): Entry[] {
    let isBlocked = false as boolean;
    const keep = (raised: Raised): void => {
      const about = aboutOf(ssn, period);
      paid.raised.push({ about, period, ...raised });
      isBlocked ||= isError(raised.finding);
      if (isBlocked) paid.blocked.add(about);
    };
    const context = contextOf(period);
    const usable = [];
    for (const line of lines) {
      const taken = report.takes?.(line, context) ?? true;
      const raised = taken ? checkLine(report, lineRules, line, context) : [];
      // An old line only lends history to a restated report, so its faults no longer hold anything.
      const current = !restates || line.pay_date === last(lines).pay_date || periodOf(line) === period;
      if (current && (taken || isHeld(line))) for (const finding of line.findings ?? []) keep({ finding });
      if (current) raised.forEach(keep);
      if (!taken) continue;
      if (current) remember(paid.lines, period, () => []).push(line);
      if (!isHeld(line) && !raised.some(({ finding }) => isError(finding))) usable.push(line);
    }
    if (isBlocked || usable.length === 0) return [];
    const entries = entriesOf(usable, period, earlier, keep);
    return (isBlocked as boolean) ? [] : entries;
  }

  const wanted = all.filter((line) => (line.memberOnly ? report.enrolls : periodOf(line) <= through));
  for (const [ssn, lines] of groupBy(wanted, (line) => line.ssn)) {
    const byPeriod = groupBy(lines.sort(inDateOrder), (line) => (restates ? through : periodOf(line)));
    let history: Entry[] = [];
    for (const period of [...byPeriod.keys()].sort()) {
      history = history.concat(workOut(ssn, period, byPeriod.get(period) ?? [], history));
    }
    paid.histories.set(ssn, history);
    paid.entries.push(...history);
  }
  return paid;
}
