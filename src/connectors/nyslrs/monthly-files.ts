import {
  groupBy,
  last,
  lastDayOf,
  monthName,
  sortBy,
  sum,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
  type ReportPosting,
} from '../kit';
import { DEDUCTIONS, type Monthly } from './monthly-types';
import { crossCheck, fileOf, record } from './records';

type Posting = ReportPosting<Monthly>;

export const hasNewId = ({ paid, told }: Posting): boolean =>
  paid !== undefined && told !== undefined && paid.facts.nyslrsId !== told.facts.nyslrsId;

/** What the clerk must do about a change that no transaction can carry. */
export function byHand(posting: Posting): string | undefined {
  const { kind, facts, amounts, told } = posting;
  const month = monthName(facts.month);
  if (hasNewId(posting)) return `Ask NYSLRS to move ${month} to the corrected NYSLRS ID, with any change in it.`;
  if (facts.payCycles === undefined) return `Enter this adjustment of ${month} in Retirement Online.`;
  if (kind !== 'adjustment') return undefined;
  if (DEDUCTIONS.some((name) => amounts[name] !== 0)) {
    return sum(DEDUCTIONS, (name) => amounts[name]) < 0
      ? `Write to NYSLRS for a refund of what was withheld in excess for ${month}, giving the reason.`
      : `Send no money: tell NYSLRS of the change in deductions for ${month}. It collects a deficiency on a later report.`;
  }
  const onlyLimitMoved = amounts.pensionable !== 0 && amounts.earnings === 0 && amounts.hours === 0;
  return onlyLimitMoved && told?.facts.payCycles === facts.payCycles
    ? `The pay of ${month} stands, but its pensionable part has changed. Ask NYSLRS whether a refund or deficiency follows.`
    : undefined;
}

/** One job and month: a transaction 3, then a transaction 4 for each code. */
function transactionsOf(postings: readonly Posting[], context: FileContext<Monthly>): AgencyRecord[] {
  const own = postings.filter(({ facts }) => facts.part !== 'earnings');
  const { ssn, facts } = last(postings);
  const { nyslrsId, instance, month } = facts;
  // A month that NYSLRS never had for this job takes regular rows, however late.
  const isRegular = own.some(({ kind }) => kind !== 'adjustment');
  const common = {
    nyslrsId,
    instance,
    ...crossCheck(ssn, facts.firstName),
    indicator: isRegular ? 'R' : 'A',
    endDate: lastDayOf(month),
  };
  const total = (some: readonly Posting[], name: Monthly['amount']): number =>
    sum(some, ({ amounts }) => amounts[name]);

  const standing = context
    .historyOf(ssn)
    .find((entry) => entry.period === month && entry.facts.part === 'days' && entry.facts.instance === instance);
  const days = {
    ...common,
    payCycles: Number((standing?.facts ?? facts).payCycles),
    days: total(own, 'days'),
    ...Object.fromEntries(isRegular ? DEDUCTIONS.map((name) => [name, total(own, name)]) : []),
  };
  const byCode = groupBy(
    postings.filter((posting) => posting.facts.part === 'earnings'),
    (posting) => posting.facts.code ?? '',
  );
  const earnings = sortBy(byCode, ([code]) => code)
    // A change of pay cycles alone is told by the transaction 3.
    .filter(([, some]) =>
      some.some(({ amounts }) => amounts.earnings !== 0 || amounts.hours !== 0 || amounts.pensionable !== 0),
    )
    .map(([code, some]) =>
      record(
        'earnings',
        { ...common, code, earnings: total(some, 'earnings'), hours: total(some, 'hours') },
        { postings: some },
      ),
    );
  const inEarnings = new Set(earnings.flatMap((each) => each.postings ?? []));
  if (isRegular && earnings.length === 0) {
    earnings.push(
      record('earnings', { ...common, code: context.settings.earningsCodes.regular, earnings: 0, hours: 0 }),
    );
  }
  return [record('days', days, { postings: postings.filter((posting) => !inEarnings.has(posting)) }), ...earnings];
}

export function monthlyFiles(postings: readonly Posting[], context: FileContext<Monthly>): AgencyFile[] {
  const jobs = groupBy(
    postings,
    ({ ssn, facts }) => `${facts.nyslrsId} ${ssn} ${facts.instance.padStart(2, '0')} ${facts.month}`,
  );
  const rows = sortBy(jobs, ([job]) => job).flatMap(([, own]) => transactionsOf(own, context));
  return [fileOf('Monthly', rows, context)];
}
