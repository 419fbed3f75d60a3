import { z } from 'zod';
import { setting } from '../../layouts/values';
import { groupBy, last, sortBy, unique } from '../../payroll/lists';
import { amountOf, cellOf, isHeld, type PayLine } from '../../payroll/pay-line';
import type { Problem, ReportTypes, Rule, RuleContext } from './definition';
import { oncePer } from './once';
import { problemList, type Found } from './rule-lists';

/** One member's rows for one pay period. Comparing these, and not reports, makes a month's third payday no change. */
interface MemberPay {
  lines: readonly PayLine[];
  /** The last of them. */
  line: PayLine;
  /** The rows of the member's pay period before; none in their first. */
  before: readonly PayLine[];
  /** The member's first pay period, in any report but the feed's first, where everyone would be new. */
  isNew: boolean;
}

const payPeriodOf = (line: PayLine): string => line.period_end ?? line.pay_date;

function memberPays(review: RuleContext): MemberPay[] {
  // What the agency already has is looked at again only where it is being corrected.
  const corrected = review.entries.filter(({ period }) => review.supplement || period < review.period);
  const sent = [...(review.supplement ? [] : review.lines), ...corrected.flatMap(({ lines }) => lines)];
  const hasHistory = review.told.length > 0 || review.paid.some(({ period }) => period < review.period);
  return [...groupBy(unique(sent), ({ ssn }) => ssn)].flatMap(([ssn, own]) => {
    // A held row has its own finding, and its unread cells would look like changes.
    if (own.some(isHeld)) return [];
    const all = unique([...review.historyOf(ssn).flatMap(({ lines }) => lines), ...own]);
    const inOrder = sortBy(all, (line) => `${payPeriodOf(line)} ${line.pay_date}`);
    return [...groupBy(inOrder, payPeriodOf).values()].flatMap((lines, index, periods) =>
      lines.some((line) => own.includes(line))
        ? { lines, line: last(lines), before: periods[index - 1] ?? [], isNew: index === 0 && hasHistory }
        : [],
    );
  });
}

// Every check of a report walks the same pay.
const paysIn = oncePer(memberPays);

export const column = z.string().regex(/^[a-z][a-z0-9_]*$/, 'Expected a column name such as member_pretax');
export const columns = setting.list(column).refine((names) => names.length > 0, 'Name at least one column');

/** The values that each column may have: `{ status: [A, L] }`. A flag is true or false, and a blank cell is "". */
export const condition = z.record(column, setting.list(z.union([z.string(), z.boolean()])));

export function meets(line: PayLine, wanted: z.output<typeof condition>): boolean {
  return Object.entries(wanted).every(([name, values]) =>
    values.some((value) => String(value) === String(cellOf(line, name) ?? (typeof value === 'boolean' ? false : ''))),
  );
}

/** The options of every check. */
const scope = z.strictObject({
  /** By default a warning. An error can be waived. */
  severity: z.enum(['error', 'warning']).optional(),
  /** Only the rows that meet this. */
  when: condition.optional(),
  /** Not the rows that meet this. */
  unless: condition.optional(),
  /** Only members with an amount in one of these columns. */
  having: columns.optional(),
  /** Only a member's first pay period. */
  newOnly: z.boolean().optional(),
});

type Scope = z.output<typeof scope>;

/** zod gives an empty shape a type that admits no key at all. */
type Options<S extends z.ZodRawShape> = Scope & (keyof S extends never ? unknown : z.output<z.ZodObject<S>>);

export const inScope = (line: PayLine, { when = {}, unless }: Scope): boolean =>
  meets(line, when) && !(unless && meets(line, unless));

function narrowed(pay: MemberPay, options: Scope): MemberPay | undefined {
  const [lines, before] = [pay.lines, pay.before].map((some) => some.filter((line) => inScope(line, options)));
  if (!lines?.length || !before || (options.newOnly && !pay.isNew)) return undefined;
  const has = options.having?.some((name) => lines.some((line) => amountOf(line, name) !== 0)) ?? true;
  return has ? { ...pay, lines, before, line: last(lines) } : undefined;
}

/**
 * Makes a check that needs only plain options. `options` on the result reads them from YAML. A connector gives them
 * as read (money in cents), or as a function of its settings.
 */
export function reportCheck<S extends z.ZodRawShape>(
  shape: S,
  test: (pays: readonly MemberPay[], options: Options<S>, review: RuleContext) => readonly Problem[],
) {
  function make<T extends ReportTypes>(
    id: string,
    says: string,
    given: Options<S> | ((settings: T['settings']) => Options<S> & { severity?: undefined }),
  ): Rule<T> {
    function check(typed: RuleContext<T>): readonly Problem[] {
      const review: RuleContext = typed;
      const options: Options<S> = typeof given === 'function' ? given(typed.settings) : given;
      const problems = test(
        paysIn(review).flatMap((pay) => narrowed(pay, options) ?? []),
        options,
        review,
      );
      return problems.map((problem) => ({ severity: options.severity ?? 'warning', ...problem }));
    }
    return { id, says, severity: (typeof given === 'function' ? undefined : given.severity) ?? 'warning', check };
  }
  return Object.assign(make, { options: scope.extend(shape) });
}

/** A check of each member's pay period by itself. */
export const payCheck = <S extends z.ZodRawShape>(
  shape: S,
  test: (pay: MemberPay, options: Options<S>, review: RuleContext) => Found,
) =>
  reportCheck(shape, (pays, options, review) =>
    pays.flatMap((pay) => problemList(test(pay, options, review)).map((problem) => ({ at: pay.line, ...problem }))),
  );
