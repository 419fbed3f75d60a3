import {
  addDays,
  addMonths,
  dayInMonth,
  documentedRule,
  groupBy,
  monthOf,
  onTime,
  problemList,
  unique,
  type Found,
  type Problem,
  type Rule,
  type RuleContext,
  type Severity,
} from '../kit';
import { batchesIn, type BatchMember, type PayRecord } from './batches';
import type { Monthly } from './monthly-entries';
import { employerRates } from './rates';

/** A rule on each Member element. */
export function eachMember(
  id: string,
  severity: Severity,
  says: string,
  test: (member: BatchMember, review: RuleContext<Monthly>) => Found,
): Rule<Monthly> {
  const check = (review: RuleContext<Monthly>): Problem[] =>
    batchesIn(review)
      .flatMap(({ members }) => members)
      .flatMap((member) => {
        const at = member.records.findLast(({ posting }) => posting.paid)?.posting;
        return problemList(test(member, review)).map((problem) => ({ at, ...problem }));
      });
  return { id, severity, says, check };
}

/** A rule on each PayPeriod element. */
export const eachRecord = (
  id: string,
  severity: Severity,
  says: string,
  test: (record: PayRecord, member: BatchMember, review: RuleContext<Monthly>) => Found,
): Rule<Monthly> =>
  eachMember(id, severity, says, (member, review) =>
    member.records.flatMap((record) =>
      problemList(test(record, member, review)).map((problem) => ({ at: record.posting, ...problem })),
    ),
  );

export const scheduledIn = ({ settings, period }: RuleContext<Monthly>) =>
  settings.payPeriods.filter(({ payDate }) => monthOf(payDate) === period);

/** An open month is checked every night, so this waits until the schedule shows that all its pay is in. */
function tooEarly(review: RuleContext<Monthly>): Problem[] {
  const { period, sendingOn } = review;
  const opens = addDays(dayInMonth(addMonths(period, 1), 15), -25);
  const lastPayday = scheduledIn(review)
    .map(({ payDate }) => payDate)
    .sort()
    .at(-1);
  if (sendingOn === undefined || lastPayday === undefined || sendingOn < lastPayday || sendingOn >= opens) return [];
  return [{ message: `DRS takes this batch from ${opens}.`, fix: 'Upload it then.' }];
}

function unknownEmployerRates(review: RuleContext<Monthly>): Problem[] {
  const { employerType } = review.settings;
  const plans = review.entries.flatMap(({ facts: { subGroup: plan, payDate, record } }) => {
    const isKnown = (name: keyof typeof employerRates.values): boolean =>
      review.findRate(employerRates, name, payDate, { plan, employerType }) !== undefined;
    return record === 'termination' || (isKnown('pension') && isKnown('medicalSubsidy')) ? [] : [plan];
  });
  if (plans.length === 0) return [];
  const message = `The employer rates of ${unique(plans).sort().join(', ')} are not known, so the amount to pay leaves them out.`;
  const fix = "Add NHRS's rates under rates.employer, as { plan: ..., from: ..., pension: ..., medicalSubsidy: ... }.";
  return [{ message, fix }];
}

const late = onTime<Monthly>('NHRS-010', 'The batch goes by its due date, and at most 25 days before the 15th.');

export const batchRules: Rule<Monthly>[] = [
  documentedRule(
    'NHRS-001',
    'error',
    "The XML is well formed, and fits NHRS's schema where the feed names it under `xsd`.",
  ),
  documentedRule('NHRS-002', 'error', 'A batch has at least one member.'),
  documentedRule('NHRS-003', 'error', 'TotalMemberCount is the number of members.'),
  documentedRule('NHRS-004', 'error', 'TotalSalary is the sum of the salary components.'),
  {
    ...documentedRule<Monthly>(
      'NHRS-005',
      'error',
      "A scheduled batch has NHRS's number, and an unscheduled one has none.",
    ),
    check(review) {
      if (review.settings.batches[review.period] || !batchesIn(review).some(({ scheduled }) => scheduled)) return [];
      const fix = `Copy it from the Batches and Vouchers report in DRS to settings.batches, as { ${review.period}: ... }.`;
      return [{ message: `The feed has no batch number for ${review.period}.`, fix }];
    },
  },
  {
    ...documentedRule<Monthly>(
      'NHRS-006',
      'error',
      'Each pay period is on the DRS schedule, where the feed gives that.',
    ),
    check({ settings: { payPeriods }, entries }) {
      const dates = ({ begin, end }: { begin: string; end: string }): string => `${begin} to ${end}`;
      const known = new Set(payPeriods.map(dates));
      // The feed need not keep the schedules of past years.
      const [from] = payPeriods.map(({ begin }) => begin).sort();
      const paid = entries.filter(({ facts }) => facts.record !== 'termination' && facts.end >= (from ?? '9'));
      return [...groupBy(paid, ({ facts }) => dates(facts))]
        .filter(([when]) => !known.has(when))
        .map(([when, [first]]) => ({
          at: first,
          column: 'period_start',
          message: `The pay period ${when} is not in settings.payPeriods.`,
          fix: 'Use the dates of the scheduled period, or have NHRS approve the change and add it there.',
        }));
    },
  },
  documentedRule('NHRS-008', 'error', "A scheduled batch's Normal records are paid in its month and fiscal year."),
  { ...late, check: (review) => [...(late.check?.(review) ?? []), ...tooEarly(review)] },
  {
    ...documentedRule<Monthly>('NHRS-100', 'warning', 'The employer rates are known or set, to forecast the voucher.'),
    check: unknownEmployerRates,
  },
];
