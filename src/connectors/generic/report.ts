import { isNumeric } from '../../payroll/columns';
import { cellOf } from '../../payroll/pay-line';
import {
  addDays,
  addMonths,
  amountOf,
  businessDayOnOrAfter,
  businessDayOnOrBefore,
  dayInMonth,
  documentedRule,
  eachLine,
  mapAmounts,
  monthOf,
  negate,
  periodEnd,
  periodStart,
  unique,
  type AgencyRecord,
  type IsoDate,
  type Period,
  type Report,
  type ReportPosting,
  type Rule,
} from '../kit';
import { inScope } from '../kit/define-check';
import { amountsOf, dateOf, entriesOf } from './entries';
import { factsOf, positionsOf, recordTypesOf } from './layouts';
import { moneyIn } from './places';
import { responseOf } from './response';
import { rulesOf } from './rules';
import { refuse, type Agency, type Path, type ReportSpec } from './schema';

function dueDate({ due }: ReportSpec, period: Period): IsoDate | undefined {
  if (!due) return undefined;
  const end = periodEnd(period);
  const date = due.dayOfNextMonth
    ? dayInMonth(addMonths(monthOf(end), 1), due.dayOfNextMonth)
    : addDays(end, due.days ?? 0);
  if (!due.businessDay) return date;
  return due.businessDay === 'before' ? businessDayOnOrBefore(date) : businessDayOnOrAfter(date);
}

function refuseContradictions({ file }: Agency, spec: ReportSpec, at: Path): void {
  const [restates, amounts] = [spec.corrections === 'restate', amountsOf(spec)];
  const isManual = spec.corrections === 'delta' && spec.byHand.adjustment !== undefined;
  const withheld = Object.values(spec.contributions).flatMap(({ columns }) => columns);
  const faults: [key: string, isWrong: boolean, message: string][] = [
    ['enrolls', spec.enrolls && !restates, 'Only a report with "corrections: restate" enrolls'],
    ['corrections', restates && amounts.length > 0, 'A report that restates has no amounts. Choose another style'],
    [
      'corrections',
      !restates && amounts.length === 0 && !isManual,
      'With no amounts, use restate, or delta with byHand.adjustment',
    ],
    ['omitZero', spec.omitZero && amounts.length === 0, 'The report has no amounts'],
    ['amounts', unique(amounts).length < amounts.length, 'Two of the amounts and contributions have one name'],
    ['contributions', withheld.length > 0 && !spec.pensionable, 'Say under "pensionable" which pay they are on'],
    ['contributions', unique(withheld).length < withheld.length, 'A column is named twice, and would count twice'],
    ['pensionable', unique(spec.pensionable ?? []).length < (spec.pensionable ?? []).length, 'A column is named twice'],
  ];
  for (const [key, isWrong, message] of faults) if (isWrong) refuse(file, [...at, key], message);
}

/** The rules that the rest of the report implies. */
function impliedRules(spec: ReportSpec): Rule[] {
  const tables = unique(Object.values(spec.contributions).flatMap(({ rate }) => rate?.table ?? []));
  const scaled = Object.values(spec.amounts).flatMap(({ columns, times, percent }) =>
    [times, percent].flatMap((column) => (column ? { columns, column } : [])),
  );
  const problem = { message: "The row's amount is multiplied by this, which is blank.", fix: 'Fill it in.' };
  const multiplied = eachLine('GENERIC-001', 'error', 'A row has what its amounts are multiplied by.', (line) =>
    scaled
      .filter(
        ({ columns, column }) => cellOf(line, column) === undefined && columns.some((name) => amountOf(line, name)),
      )
      .map(({ column }) => ({ column, ...problem })),
  );
  return [
    ...tables.map(({ id, rule }) => documentedRule(rule, 'error', `rates.${id} has a rate for the pay.`)),
    ...(spec.response
      ? [documentedRule(spec.response.rule, 'warning', 'Each rejection names one record that was sent.')]
      : []),
    ...(scaled.length > 0 ? [multiplied] : []),
  ];
}

function detailOf({ columns, memberId }: Agency, posting: ReportPosting, shared: AgencyRecord['values']): AgencyRecord {
  const { kind, facts, amounts, period } = posting;
  const values: AgencyRecord['values'] = { ...shared };
  for (const [name, fact] of Object.entries(facts)) {
    values[name] = fact !== undefined && isNumeric(columns[name]?.kind ?? 'text') ? Number(fact) : fact;
  }
  Object.assign(values, kind === 'decrease' ? mapAmounts(amounts, negate) : amounts, {
    [memberId]: posting.ssn,
    postingKind: kind,
    postingStart: periodStart(period),
    postingEnd: periodEnd(period),
    middleInitial: facts.middle_name?.charAt(0),
  });
  return { type: 'detail', values, postings: [posting] };
}

const EXTENSIONS = { delimited: 'csv', fixed: 'txt', xml: 'xml' };

/** `earlier` are the reports above it in the file. */
export function reportFrom(agency: Agency, spec: ReportSpec, earlier: readonly ReportSpec[], at: Path): Report {
  refuseContradictions(agency, spec, at);
  const { id, title, every, after, enrolls, nil, corrections, compare, ruleFor, layout } = spec;
  const [facts, types] = [factsOf(agency, spec), recordTypesOf(agency, spec)];
  const response = responseOf(agency, spec, [...at, 'response']);
  const extension = EXTENSIONS[agency.layouts.find((each) => each.id === layout)?.format ?? 'fixed'];
  const byHand: Partial<Record<string, string>> = { ...spec.byHand };
  // A record that cannot say that it is withdrawn would confirm the member instead.
  if (!positionsOf(agency, layout).some(({ field }) => field === 'postingKind')) {
    byHand.withdrawn ??= 'Payroll no longer has this record. Ask the agency to remove it.';
  }
  return {
    ...{ id, title, every, after, enrolls, nil, corrections, compare, ruleFor },
    dateOf: (line) => dateOf(spec, line),
    due: (period) => dueDate(spec, period),
    takes: (line) => inScope(line, spec) && (spec.having?.some((name) => amountOf(line, name) !== 0) ?? true),
    money: moneyIn(spec),
    entries: (lines, context) => entriesOf(spec, facts, lines, context),
    apart: ({ kind }) => byHand[kind],
    files(postings, { employer, period, sequence }) {
      const values = {
        employerId: employer.id,
        employerName: employer.name,
        reportStart: periodStart(period),
        reportEnd: periodEnd(period),
        sequence: String(sequence),
      };
      const children = postings.map((posting) => detailOf(agency, posting, values));
      const name = `${id}_${employer.id}_${period}_${sequence}.${extension}`;
      return [{ name, layout, records: types.file ? [{ type: 'file', values, children }] : children }];
    },
    layouts: { ...response?.layouts, [layout]: types },
    rules: [...rulesOf(agency, spec, earlier, [...at, 'rules']), ...impliedRules(spec)],
    response: response?.read,
  };
}
