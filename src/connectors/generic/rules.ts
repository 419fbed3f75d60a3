import { cellOf } from '../../payroll/pay-line';
import * as kit from '../kit';
import { last, periodEnd, setting, z, type Rule } from '../kit';
import * as option from '../kit/define-check';
import { PAY_CHECKS, payCheckNamed } from '../kit/pay-checks';
import { amountsOf, keysOf } from './entries';
import { factsOf } from './layouts';
import {
  between,
  columnIn,
  conditionIn,
  oneOf,
  rateIn,
  refuse,
  some,
  TEXTS,
  type Agency,
  type Path,
  type ReportSpec,
} from './schema';

/** Makes a rule from its options as written. */
type Maker = (id: string, says: string, options: unknown, at: Path) => Rule;

const pattern = z.string().transform((source, context) => {
  try {
    return new RegExp(`^(?:${source})$`);
  } catch {
    context.addIssue('Expected a regular expression');
    return z.NEVER;
  }
});

const severity = z.enum(['error', 'warning']).default('error');

function sharedRules(agency: Agency, spec: ReportSpec, earlier: readonly ReportSpec[]): Record<string, Maker> {
  const { file, read, columns: all } = agency;
  const rule =
    <S extends z.ZodRawShape>(
      shape: S,
      make: (id: string, says: string, options: z.output<z.ZodObject<S>>, at: Path) => Rule,
    ): Maker =>
    (id, says, options, at) =>
      make(id, says, read(z.strictObject(shape), options, ...at), at);
  const [column, text, date] = [columnIn(all), columnIn(all, ...TEXTS), columnIn(all, 'date')];
  const amount = oneOf('amount in the report', amountsOf(spec)).prefault('pensionable');
  const tables = Object.keys(agency.codes);
  const rated = Object.entries(spec.contributions).filter(([, { rate }]) => rate);
  return {
    stated: rule({ severity }, (id, says, o) => kit.documentedRule(id, o.severity, says)),
    required: rule({ columns: some(column) }, (id, says, o) => kit.required(id, says, o.columns)),
    listed: rule({ column: text, codes: oneOf('code table', tables), severity }, (id, says, o) =>
      kit.listed(id, says, { [o.column]: o.codes }, o.severity),
    ),
    like: rule({ columns: some(text), pattern, severity }, (id, says, o) =>
      kit.eachLine(id, o.severity, says, (line) =>
        o.columns
          .filter((name) => cellOf(line, name) !== undefined && !o.pattern.test(String(cellOf(line, name))))
          .map((name) => ({
            column: name,
            message: `The value is not in the agency's form. ${says}`,
            fix: 'Correct it.',
          })),
      ),
    ),
    atMost: rule({ columns: some(text), length: setting.whole }, (id, says, o) =>
      kit.atMost(id, says, Object.fromEntries(o.columns.map((name) => [name, o.length]))),
    ),
    without: rule({ columns: some(text), character: z.string().length(1) }, (id, says, o) =>
      kit.forbidsCharacter(id, says, o.character, o.columns),
    ),
    inOrder: rule({ columns: z.tuple([date, date]), severity }, (id, says, o) =>
      kit.inOrder(id, says, [o.columns], o.severity),
    ),
    together: rule({ columns: some(column) }, (id, says, o) => kit.together(id, says, o.columns)),
    ofAge: rule({ age: setting.whole, when: conditionIn(all).optional() }, (id, says, o) =>
      kit.ofAge(id, says, o.age, (line) => option.inScope(line, o)),
    ),
    matchesRate: rule({ severity }, (id, says, o, at) => {
      if (rated.length === 0) refuse(file, at, 'The report has no contribution with a rate');
      return kit.matchesRate(id, says, Object.fromEntries(rated.map(([name, { columns }]) => [name, columns])), o);
    }),
    notNegative: rule({}, (id, says) => kit.notNegative(id, says)),
    oneNameEach: rule({}, (id, says) => kit.oneNameEach(id, says)),
    onTime: rule({}, (id, says) => kit.onTime(id, says)),
    vanished: rule({}, (id, says) => kit.vanished(id, says)),
    sharpChange: rule({ amount, percent: setting.percent }, (id, says, o) =>
      kit.sharpChange(
        id,
        says,
        ({ amounts }) => amounts[o.amount] ?? 0,
        () => o.percent,
      ),
    ),
    yearlyCap: rule(
      { amount, cap: rateIn(agency, 'money'), startMonth: between(1, 12).default(1), severity },
      (id, says, o) =>
        kit.yearlyCap(id, says, {
          severity: o.severity,
          what: `The ${o.amount} amount`,
          startMonth: () => o.startMonth,
          amountOf: ({ amounts }) => amounts[o.amount] ?? 0,
          cap: ({ period, lines }, review) =>
            review.findRate(o.cap.table, o.cap.value, periodEnd(period), keysOf(o.cap.table, last(lines))),
          fix: 'Move the pay above the limit to an earning that is not pensionable.',
        }),
    ),
    enrolledFirst: rule(
      { report: oneOf('report under "after"', spec.after), same: setting.list(column).default([]) },
      (id, says, o, at) => {
        for (const each of [spec, ...earlier.filter((other) => other.id === o.report)]) {
          read(
            z.array(oneOf(`column in the ${each.id} report's records`, factsOf(agency, each))),
            o.same,
            ...at,
            'same',
          );
        }
        return kit.enrolledFirst(id, says, o.report, (entry, told) =>
          o.same.every((name) => entry.facts[name] === told.facts[name]),
        );
      },
    ),
  };
}

/** A pay check takes any name for a column, so its options are read again with the columns that exist. */
function payCheck({ read, columns }: Agency, name: keyof typeof PAY_CHECKS): Maker {
  function strict(schema: unknown): z.ZodType {
    if (schema instanceof z.ZodOptional) return strict(schema.unwrap()).optional();
    if (schema instanceof z.ZodArray) return z.array(strict(schema.element));
    if (schema === option.column) return columnIn(columns);
    if (schema === option.columns) return some(columnIn(columns));
    return schema === option.condition ? conditionIn(columns) : z.unknown().optional();
  }
  const schema: z.ZodObject = PAY_CHECKS[name].options;
  return (id, says, options, at) => {
    read(schema, options, ...at);
    read(
      z.object(Object.fromEntries(Object.entries(schema.shape).map(([key, own]) => [key, strict(own)]))),
      options,
      ...at,
    );
    return payCheckNamed(name, id, says, options);
  };
}

export function rulesOf(agency: Agency, spec: ReportSpec, earlier: readonly ReportSpec[], at: Path): Rule[] {
  const makers = new Map(Object.entries(sharedRules(agency, spec, earlier)));
  for (const name of Object.keys(PAY_CHECKS)) makers.set(name, payCheck(agency, name as keyof typeof PAY_CHECKS));
  return spec.rules.map(({ id, says, check, ...options }, index) => {
    const known = [...makers.keys()].sort().join(', ');
    const make =
      makers.get(check) ?? refuse(agency.file, [...at, index, 'check'], `There is no such check. Use one of ${known}`);
    return make(id, says, options, [...at, index]);
  });
}
