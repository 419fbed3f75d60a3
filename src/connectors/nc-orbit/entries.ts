import {
  firstDayOf,
  groupBy,
  isZero,
  last,
  overlap,
  personFacts,
  priceRecords,
  terminationOf,
  type EntryContext,
  type NewEntry,
  type PersonFacts,
} from '../kit';
import { hasSalary, LEAVE_PLANS, NOT_A_MEMBER, UNPAID_PLANS } from './codes';
import { contributionRates } from './rates';
import { daysWorked, paymentsOf, slotOf, type Situation, type Slot } from './salary';
import type { Line, Settings } from './settings';
import { byYear, leaveIn, payPeriodOf } from './spans';

export interface Orbit {
  settings: Settings;
  line: Line;
  facts: PersonFacts &
    ReturnType<typeof jobFacts> &
    Omit<Slot, 'key'> & {
      /** Set on a 0.00 record that is meant as one. */
      placeholder?: 'Y';
      /** Set when an earlier month has pay of this type for these days. */
      reported?: 'Y';
    };
  amount: 'salary' | 'member' | 'employer';
}

type Context = EntryContext<Orbit>;

/** A payout's row may lack a termination that an earlier report gave. */
function endOf(line: Line, { earlier }: Context): { terminationDate?: string; terminationReason?: string } {
  const own = terminationOf(line);
  if (own !== undefined) return { terminationDate: own, terminationReason: line.termination_reason };
  const { terminationDate, terminationReason } = earlier.at(-1)?.facts ?? {};
  const stands = !line.regular && (terminationDate ?? '') >= (line.hire_date ?? '');
  return stands ? { terminationDate, terminationReason } : {};
}

const jobFacts = (line: Line, ended: ReturnType<typeof endOf>) => ({
  memberId: line.member_id,
  jobCode: line.job_code,
  department: line.department,
  membershipDate: line.membership_date ?? line.hire_date,
  serviceType: line.service_type,
  contractStart: line.contract_start,
  contractEnd: line.contract_end,
  terminationDate: ended.terminationDate,
  terminationReason: ended.terminationReason,
});

function placeholdersOf(line: Line): Slot[] {
  const { plan = '' } = line;
  const payType = UNPAID_PLANS[plan];
  if (payType !== undefined) return byYear(payPeriodOf(line)).map((span) => slotOf(line, payType, span));
  const leave = LEAVE_PLANS.includes(plan) ? leaveIn(line) : undefined;
  return leave ? byYear(leave).map((span) => slotOf(line, line.on_workers_comp ? 'WORKCOMP' : 'LEAVEPAY', span)) : [];
}

export function orbitEntries(all: readonly Line[], context: Context): NewEntry<Orbit>[] {
  const { period: month, settings } = context;
  const lines = all.filter(({ plan }) => plan !== NOT_A_MEMBER);
  const before = context.earlier.map(({ facts }) => facts).filter(({ placeholder }) => !placeholder);
  const situation: Situation = {
    month,
    settings,
    lastDayOf: (line) => endOf(line, context).terminationDate,
    worked: [...before.filter(({ payType, late }) => payType === 'REG' && !late), ...lines.map(payPeriodOf)],
  };
  const person = personFacts(lines);
  const entryOf = ({ key, ...slot }: Slot, own: readonly Line[]) => {
    const row = own.findLast((line) => overlap(payPeriodOf(line), slot)) ?? last(own);
    const job = jobFacts(row, endOf(last(own), context));
    job.memberId ??= context.earlier.at(-1)?.facts.memberId;
    return { key, facts: { ...person, ...job, ...slot }, lines: own };
  };

  const paid = priceRecords(lines.filter(hasSalary), {
    paymentsOf: (line) => paymentsOf(line, situation),
    regularOf: (line) => slotOf(line, 'REG', daysWorked(line)),
    rateOf: (share, { plan }, supplied) =>
      context.rate(
        contributionRates,
        share,
        firstDayOf(month),
        { plan },
        { optional: supplied || share === 'employer' },
      ),
  }).map(({ on, wages, shares, due, pensionable, lines: own }): NewEntry<Orbit> => {
    const entry = entryOf(on, own);
    const same = before.filter((other) => other.payType === on.payType && overlap(other, on));
    const isReissue = same.some(({ begin, end }) => begin === on.begin && end === on.end);
    return {
      ...entry,
      facts: { ...entry.facts, reported: same.length > 0 ? 'Y' : undefined },
      amounts: { salary: wages, ...shares },
      due,
      pensionable,
      adjustment: on.late ?? (isReissue ? 'more pay for a period that was reported' : undefined),
    };
  });

  const unpaid = lines.flatMap((line) => placeholdersOf(line).map((slot) => ({ slot, line })));
  const placeholders = [...groupBy(unpaid, ({ slot }) => slot.key).values()].map((same): NewEntry<Orbit> => {
    const entry = entryOf(last(same).slot, [last(same).line]);
    return { ...entry, facts: { ...entry.facts, placeholder: 'Y' }, amounts: { salary: 0, member: 0, employer: 0 } };
  });

  const entries = [...paid.filter(({ amounts }) => !isZero(amounts)), ...placeholders];
  if (entries.length === 0 && lines.some(({ regular }) => !regular)) {
    context.flag('ORBIT-008', {
      severity: 'warning',
      message: 'The member has no salary this month and no 0.00 record that ORBIT keeps, so nothing is sent.',
      fix: 'For leave in STG or LOCG, give leave_start. Report a termination in Employer Self-Service.',
    });
  }
  return entries;
}
