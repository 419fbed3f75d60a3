import {
  applyRate,
  documentedRule,
  eachEntry,
  eachLine,
  last,
  matchesRate,
  percent,
  prorate,
  quoteCode,
  totalOf,
  untreated,
  withinRounding,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { classOf, POST_TAX } from './codes';
import { PAY_TYPES } from './eligible-pay';
import { CONTRIBUTION_COLUMNS, type Payroll } from './payroll-entries';
import { earningPeriodOf } from './periods';
import { positionsHeld } from './position';
import { OPEN_EARNINGS, TREATMENTS, type Line } from './settings';

const WC_LIMIT = percent('66.67');
const [HALF_TIME, FULL_TIME] = [50_00, 100_00];

/** A rule on the record that states the job: the regular payroll's, for the current period. */
const onJob = (
  id: string,
  severity: Rule['severity'],
  says: string,
  test: (entry: Entry<Payroll>, own: Line[]) => Problem | Problem[] | false,
): Rule<Payroll> =>
  eachEntry<Payroll>(id, severity, says, (entry) => {
    const { facts, amounts, lines } = entry;
    const states =
      facts.earned === 'current' &&
      facts.cycle === 'regular' &&
      Boolean(amounts.regular || amounts.wcPay || amounts.basePay);
    return (
      states &&
      test(
        entry,
        lines.filter((line) => earningPeriodOf(line) === facts.earningEnd),
      )
    );
  });

const lacking = (lines: readonly Line[], ...columns: (keyof Line)[]): Problem[] =>
  columns
    .filter((column) => lines.every((line) => line[column] === undefined))
    .map((column) => ({ column, severity: 'error', message: `A current record needs ${column}.`, fix: 'Give it.' }));

const isIneligible = ({ lines }: Entry<Payroll>, { settings }: RuleContext<Payroll>): boolean =>
  classOf(last(lines), settings) === 'ineligible';

/** A post-tax contribution with no workers' compensation to explain it. */
function strayPostTax(entry: Entry<Payroll>, review: RuleContext<Payroll>, onInjuryLeave: boolean): boolean {
  const stray = entry.facts.taxIndicator === POST_TAX && entry.due?.contribution === 0 && !isIneligible(entry, review);
  return stray && (totalOf(entry.lines, 'injury_leave') !== 0) === onInjuryLeave;
}

export const amountRules: Rule<Payroll>[] = [
  eachLine<Payroll>(
    'HIERS-012',
    'error',
    'Only pay that is eligible in the tier is reported.',
    (line, { settings }) => {
      const problems =
        classOf(line, settings) === 'ineligible' ? [] : untreated(line, settings.earnings, OPEN_EARNINGS, TREATMENTS);
      if (line.retro_of === undefined || PAY_TYPES.has(line.retro_of)) return problems;
      const message = `${quoteCode(line.retro_of)} is not a known kind of pay.`;
      return [...problems, { column: 'retro_of', message, fix: `Use one of ${[...PAY_TYPES.keys()].join(', ')}.` }];
    },
  ),
  documentedRule('HIERS-013', 'error', 'The fields for non-recurring differentials and retro pay are zero.'),
  onJob('HIERS-014', 'error', 'A current record has its FTE, and the base pay at the end of the period.', (_, own) => {
    const fraction = own.some(({ fte }) => fte !== undefined && fte <= 1_00);
    const problem = {
      column: 'fte',
      message: 'The FTE is 1% or less.',
      fix: 'Give it as a percentage: 100 for full time.',
    };
    return [...lacking(own, 'base_pay', 'fte'), ...(fraction ? [problem] : [])];
  }),
  onJob('HIERS-015', 'warning', 'Regular and WC pay are at most base pay times FTE.', (entry) => {
    const { regular, wcPay, basePay, fte } = entry.amounts;
    const over = regular + wcPay - prorate(basePay, fte, FULL_TIME);
    const message = 'Regular and WC pay are more than base pay times FTE.';
    const fix = "Give base_pay at 100% FTE, a part-timer's added hours as extra_hours, and earlier pay as retro.";
    return basePay > 0 && fte > 1_00 && over > 0 && !withinRounding(entry, over) && { column: 'regular', message, fix };
  }),
  onJob('HIERS-016', 'warning', "Workers' compensation is at most 66.67% of base pay.", ({ amounts, pensionable }) => {
    const over = amounts.basePay > 0 && (pensionable?.workers_comp ?? 0) > applyRate(amounts.basePay, WC_LIMIT);
    const message = "Workers' compensation is over 66.67% of base pay.";
    return over && { column: 'workers_comp', message, fix: 'Give pay for earlier periods as retro, with retro_of.' };
  }),
  documentedRule('HIERS-017', 'error', "A part-timer's extra hours are Other Pay in Tier 1, and left out in Tier 2."),
  matchesRate<Payroll>(
    'HIERS-018',
    "The contribution is the class's rate times eligible pay. ERS wants any difference explained.",
    { contribution: CONTRIBUTION_COLUMNS },
    { severity: 'warning' },
  ),
  eachEntry<Payroll>(
    'HIERS-020',
    'error',
    "Only the contribution on workers' compensation is post-tax.",
    (entry, review) => {
      const message = "The contribution is post-tax, and there is no workers' compensation.";
      return (
        strayPostTax(entry, review, false) && { column: 'member_aftertax', message, fix: 'Give it as member_pretax.' }
      );
    },
  ),
  documentedRule('HIERS-021', 'error', 'A post-tax record beside a pre-tax one holds only its contribution.'),
  eachEntry<Payroll>(
    'HIERS-022',
    'error',
    'Accidental injury leave is WC pay, with a pre-tax contribution.',
    (entry, review) => {
      const message = 'The contribution on injury leave is post-tax.';
      return (
        strayPostTax(entry, review, true) && { column: 'member_aftertax', message, fix: 'Give it as member_pretax.' }
      );
    },
  ),
  documentedRule(
    'HIERS-023',
    'warning',
    'Pay moved between Regular and WC takes its contribution to the other tax indicator.',
  ),
  {
    ...eachEntry<Payroll>(
      'HIERS-025',
      'error',
      'The class is known. An ineligible one goes only with a contribution taken in error.',
      (entry, review) => {
        const message = 'A contribution was taken under an ineligible class, so it is reported with no pay.';
        return (
          isIneligible(entry, review) && {
            column: 'plan',
            severity: 'warning',
            message,
            fix: 'Refund it, or correct the class.',
          }
        );
      },
    ),
    requires: ['plan'],
    line: (line, { settings }) =>
      line.plan !== undefined &&
      classOf(line, settings) === undefined && {
        column: 'plan',
        message: `${quoteCode(line.plan)} is not a group code followed by a known class code.`,
        fix: "Give four characters, such as 11H1. Add another class of ERS's chart under settings.classes.",
      },
  },
  documentedRule(
    'HIERS-026',
    'warning',
    'An employee under the surcharge is reported, with the pay that counts in Tier 2.',
  ),
  onJob('HIERS-027', 'warning', 'Only two half-time positions are merged into one.', (_, own) => {
    const held = positionsHeld(own);
    const halves = held.length === 2 && held.every(({ fte }) => fte === HALF_TIME);
    const message = 'The positions share one record, and they are not two at 50% FTE.';
    return held.length > 1 && !halves && { column: 'fte', message, fix: 'Ask ERS which of them is eligible.' };
  }),
  onJob(
    'HIERS-028',
    'warning',
    'A current record has its pay rate and code, and an hourly one its hours.',
    ({ facts, amounts }, own) => {
      const message = 'The employee is hourly and has regular pay with no hours.';
      const noHours = facts.payRateCode === 'H0' && amounts.regular > 0 && amounts.hours === 0;
      const problem = {
        column: 'hours',
        message,
        fix: 'Give the hours, or set salaried for salaried staff paid by the hour.',
      };
      return [...lacking(own, 'pay_rate', 'pay_basis'), ...(noHours ? [problem] : [])];
    },
  ),
];
