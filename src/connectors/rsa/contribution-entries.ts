import {
  groupBy,
  last,
  mergeLines,
  sortBy,
  totalAmount,
  totalOf,
  totalsByEarning,
  type EntryContext,
  type NewEntry,
} from '../kit';
import { NON_PENSIONABLE, REASON, UNITS } from './codes';
import type { Contribution } from './contribution-types';
import { beginOf, classOf, jobFacts, tierOf, unitTypeOf } from './job';
import { withinLimits } from './limits';
import type { Line } from './settings';
import { sharesOf } from './shares';
import { counts, paymentsOf, totalPaid, type Payment } from './wages';

type Context = EntryContext<Contribution>;

function unitsWorked(lines: readonly Line[], job: Line) {
  const given = job.days !== undefined ? UNITS.days : job.hours !== undefined ? UNITS.hours : undefined;
  const unitType = unitTypeOf(job) ?? given;
  const own = unitType === UNITS.days ? 'days' : unitType === UNITS.hours ? 'hours' : 'units';
  const column = job[own] === undefined ? 'units' : own;
  return { unitType, units: job[column] === undefined ? undefined : String(totalOf(lines, column)) };
}

/** One record for each payment reason. Someone who was not paid still gets one, for regular pay of zero. */
function recordsOf(name: string, lines: Line[], payments: Payment[], context: Context): NewEntry<Contribution>[] {
  const job = mergeLines(lines);
  const paid = sortBy(
    groupBy(payments, ({ reason }) => reason),
    ([reason]) => reason,
  ).filter(([, some]) => totalPaid(some) !== 0);
  const records: [string, Payment[]][] = paid.length > 0 ? paid : [[REASON.regular, []]];
  const byRecord = records.map(([, some]) => some);
  const member = sharesOf(byRecord, lines, 'member', context);
  const employer = sharesOf(byRecord, lines, 'employer', context);
  const { unitType, units } = unitsWorked(lines, job);

  return records.map(([reason, some], index) => {
    const isFirst = index === 0;
    const pensionable = totalsByEarning(some.filter(counts));
    return {
      key: `${name}, reason ${reason}`,
      facts: {
        ...jobFacts(job),
        lastName: job.last_name,
        firstName: job.first_name,
        begin: job.enrollment_begin,
        hired: job.hire_date,
        reason,
        periodStart: lines.flatMap(({ period_start }) => period_start ?? []).sort()[0],
        periodEnd: last(lines.map((line) => line.period_end ?? line.pay_date).sort()),
        payRate: NON_PENSIONABLE.includes(reason) ? '0' : job.pay_rate?.toString(),
        unitType,
        units: isFirst ? units : undefined,
        expectedUnits: job.expected_units?.toString(),
      },
      amounts: {
        wages: totalPaid(some),
        pensionable: totalAmount(pensionable),
        member: member[index]?.amount ?? 0,
        employer: employer[index]?.amount ?? 0,
        rsa1PreTax: isFirst ? totalOf(lines, 'rsa1_pretax') : 0,
        rsa1PostTax: isFirst ? totalOf(lines, 'rsa1_posttax') : 0,
      },
      due: { member: member[index]?.due, employer: employer[index]?.due },
      lines,
      pensionable,
    };
  });
}

export function contributionEntries(lines: readonly Line[], context: Context): NewEntry<Contribution>[] {
  const other = lines.find((line) => tierOf(line) !== tierOf(last(lines)));
  if (other) {
    const message = 'The member has two tiers on one pay date.';
    context.flag('RSA-002', { at: other, column: 'tier', message, fix: 'Give every row the same tier.' });
    return [];
  }
  const payments = withinLimits(
    lines.flatMap((line) => paymentsOf(line, context.settings)),
    lines,
    context,
  );
  return [...groupBy(lines, classOf)].flatMap(([name, same]) =>
    sortBy(groupBy(same, beginOf), ([begin]) => begin).flatMap(([begin, own], index) => {
      const ownPayments = payments.filter(({ line }) => own.includes(line));
      // The date is left out of the first one's key, so that correcting it moves no money.
      return recordsOf(index === 0 ? name : `${name} from ${begin}`, own, ownPayments, context);
    }),
  );
}
