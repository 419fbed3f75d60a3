import type { Context, Problem, Report, Rule } from '../connectors/kit';
import { findRow, type RateKeys, type RateRow, type RateTable } from '../connectors/kit/rates';
import { memberIdName } from '../connectors/member-id';
import { layoutOn, settingsOn, type Feed } from '../feeds/feed';
import type { IsoDate } from '../payroll/dates';
import type { Facts } from '../payroll/difference';
import type { Finding } from '../payroll/finding';
import { remember } from '../payroll/lists';
import { locate, type Row } from '../payroll/pay-line';
import { periodEnd, type Period } from '../payroll/periods';

export type AgencyFacts = ReadonlyMap<string, Facts>;

/** Finds rate rows, the feed's before the connector's. Every member asks the same few questions. */
export function rateFinder(feed: Feed) {
  const answers = new Map<unknown, unknown>();
  const below = (level: Map<unknown, unknown>, key: unknown) => remember(level, key, () => new Map()) as typeof level;
  return (table: RateTable, value: string, date: IsoDate, keys: RateKeys = {}): RateRow | undefined => {
    let level = below(below(answers, table), date);
    for (const key of table.by) level = below(level, keys[key]);
    if (!level.has(value))
      level.set(
        value,
        findRow(feed.rates[table.id] ?? [], value, date, keys) ?? findRow(table.rows, value, date, keys),
      );
    return level.get(value) as RateRow | undefined;
  };
}

/** What a connector may know of a feed, for one period. */
export function contextFor(feed: Feed, period: Period, agencyFacts: AgencyFacts): Context {
  const find = rateFinder(feed);
  const tables = Object.entries(feed.connector.codes ?? {});
  const codes = new Map(tables.map(([table, known]) => [table, { ...known, ...feed.codes[table] }]));
  return {
    settings: settingsOn(feed, periodEnd(period)),
    employer: feed.employer,
    memberIdName: memberIdName(feed.connector),
    period,
    codes: (table) => codes.get(table) ?? {},
    findRate: (table, value, date, keys) => find(table, value, date, keys)?.values[value],
    agencyFacts: (ssn) => agencyFacts.get(ssn),
    places: (layout, reference) =>
      layoutOn(feed, layout, periodEnd(period)).records.some(({ of, fields }) =>
        fields.some(({ field }) => `${of}.${field ?? ''}` === reference),
      ),
  };
}

export interface Who {
  ssn?: string;
  employee_id?: string;
}

/** A finding, with what decides whether it is shown. */
export interface Raised {
  finding: Finding;
  /** The member and period that it is about, where it can be left out once they are settled. */
  about?: string;
  /** Whose it is, for a waiver of one member's. */
  who?: Who;
  once?: boolean;
  waivable?: boolean;
}

export const aboutOf = (ssn: string, period: Period): string => `${ssn}|${period}`;

function rowOf(at: Problem['at']): Row | undefined {
  if (!at || 'source' in at) return at;
  return ('lines' in at ? at : at.paid)?.lines.at(-1);
}

function ruleOf(report: Report, ruleId: string): Rule {
  const rule = report.rules.find(({ id }) => id === ruleId);
  if (!rule) throw new Error(`The report ${report.id} raised ${ruleId}, which is not among its rules.`);
  return rule;
}

/** Several rules may share an id, so a caller that has the rule passes it. An id alone stands for the first. */
export function raise(report: Report, broken: Rule | string, problem: Problem, fallback?: Row): Raised {
  const rule = typeof broken === 'string' ? ruleOf(report, broken) : broken;
  const { message, fix, column, once, severity = rule.severity } = problem;
  const row = rowOf(problem.at) ?? fallback;
  return { finding: { rule: rule.id, severity, ...(row && locate(row, column)), message, fix }, who: row, once };
}
