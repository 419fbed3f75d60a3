import { amountOf, last, personFacts, priceRecords, type EntryContext, type IsoDate, type NewEntry } from '../kit';
import { LEGISLATIVE, REGULAR } from './codes';
import type { Enco } from './enco-types';
import { classificationOf, enrollmentsOf } from './enrollments';
import { contributionRates } from './rates';
import { groupOf, UNSETTLED, type Line } from './settings';

const keyOf = (classification: string, reason: string, periodEnd: IsoDate): string =>
  `${classification}, ${reason} pay for the period ending ${periodEnd}`;

/** COMPASS knows an adjustment by its earlier period end. */
function detailFor(line: Line, earning = 'regular') {
  const { payment_reason: reason = REGULAR, plan } = line;
  const periodEnd = (earning === 'retro' ? line.earned_end : line.period_end) ?? '';
  const classification = classificationOf(line);
  const isBackPay = periodEnd !== line.period_end;
  return { key: keyOf(classification, reason, periodEnd), classification, plan, reason, periodEnd, isBackPay };
}

export function encoEntries(lines: readonly Line[], context: EntryContext<Enco>): NewEntry<Enco>[] {
  const { period, settings } = context;
  const earnings = [
    'regular',
    'overtime',
    ...UNSETTLED.filter((name) => settings.earnings[name] === 'eligible'),
    'retro',
  ];
  const { current, replaced } = enrollmentsOf(lines, context);
  const cprbId = lines.findLast((line) => line.cprb_id)?.cprb_id ?? context.earlier.at(-1)?.facts.cprbId;
  const person = { ...personFacts(lines), cprbId };

  const details = priceRecords(lines, {
    paymentsOf: (line) =>
      earnings.map((earning) => ({ on: detailFor(line, earning), earning, amount: amountOf(line, earning) })),
    regularOf: (line) => detailFor(line),
    rateOf: (share, { plan, reason }, supplied) =>
      share === 'member' && reason === LEGISLATIVE
        ? 0
        : context.rate(contributionRates, share, period, groupOf(plan, settings), { optional: supplied }),
  });
  const paid = details.map(({ on, wages, shares, due, pensionable, lines: own }) => {
    const enrollment = last(current.filter(({ classification }) => classification === on.classification));
    return {
      key: on.key,
      facts: { ...person, ...enrollment, reason: on.reason, periodEnd: on.periodEnd },
      amounts: { salary: wages, ...shares },
      due,
      pensionable,
      lines: own,
      adjustment: wages < 0 ? 'pay taken back' : on.isBackPay ? 'back pay' : undefined,
    };
  });

  // The file has one kind of detail, so an enrollment is ended by a detail with no money.
  const unpaid = current.filter(
    (each) => each.end && !paid.some((e) => e.facts.classification === each.classification),
  );
  const { period_end: periodEnd = '' } = last(lines);
  const ended = [...replaced, ...unpaid].map((enrollment) => ({
    key: keyOf(enrollment.classification, REGULAR, periodEnd),
    facts: { ...enrollment, ...person, reason: REGULAR, periodEnd },
    amounts: { salary: 0, member: 0, employer: 0 },
  }));
  return [...paid, ...ended];
}
