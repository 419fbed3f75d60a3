import {
  field,
  formatDate,
  groupBy,
  last,
  NAME_FIELDS,
  recordMaker,
  sequenceSuffix,
  sortBy,
  SSN_FIELD,
  sum,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
  type IsoDate,
  type RecordField,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import type { DeferredComp } from './deferred-comp-entries';
import { usualStart } from './pay-periods';
import { PAIRS } from './settings';

type Posting = ReportPosting<DeferredComp>;

const pairFields = Object.fromEntries(
  PAIRS.flatMap((_, index): [string, RecordField][] => [
    [`amount${index + 1}`, field.money(`Contribution Amount ${index + 1}`, { required: true })],
    [`provider${index + 1}`, field.text(`Provider ${index + 1}`, { required: true })],
  ]),
);

export const deferredCompRecords = {
  header: {
    fields: {
      orgCode: field.text('Org Code ID', { required: true }),
      reportType: field.digits('Type', { required: true, aliases: ['Report Type'] }),
      periodStart: field.date('Pay Period Start Date', { required: true }),
      periodEnd: field.date('Pay Period End Date', { required: true }),
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      start: field.date('Pay Begin Date', { required: true }),
      end: field.date('Pay End Date', { required: true }),
      checkDate: field.date('Pay Check Date', { required: true }),
      recordType: field.digits('Record Type', { required: true }),
      plan: field.text('Plan', { required: true, column: 'deferral_plan' }),
      ...pairFields,
      roth: field.money('Roth Deferral'),
      match: field.money('Employer Match'),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(deferredCompRecords);

const [REGULAR, POSITIVE, NEGATIVE] = ['1', '2', '4'];

const recordTypeOf = ({ kind }: Posting): string =>
  kind === 'regular' ? REGULAR : kind === 'decrease' ? NEGATIVE : POSITIVE;

/** The header's pay period. Where nobody deferred in this one, it is the latest that is being corrected. */
export function currentPeriod(postings: readonly Posting[], { lines, period }: FileContext<DeferredComp>) {
  const start = usualStart(lines);
  if (start !== undefined || postings.length === 0) {
    return {
      start,
      end: period,
      checkDate: lines
        .map(({ pay_date }) => pay_date)
        .sort()
        .at(-1),
    };
  }
  const latest = last(sortBy(postings, (posting) => posting.period));
  return { start: latest.facts.start, end: latest.period, checkDate: undefined };
}

/** One member's providers under one plan, the largest amount first. */
function detailOf(postings: readonly Posting[], currentCheck?: IsoDate): AgencyRecord {
  const { ssn, period: end, facts } = last(postings);
  const recordType = recordTypeOf(last(postings));
  const unsigned = (amount: number): number => (recordType === NEGATIVE ? 0 - amount : amount);
  const used = postings.toSorted((a, b) => unsigned(b.amounts.deferral) - unsigned(a.amounts.deferral));
  const pairs = PAIRS.flatMap((_, index): [string, number | string | undefined][] => [
    [`amount${index + 1}`, unsigned(used[index]?.amounts.deferral ?? 0)],
    [`provider${index + 1}`, used[index]?.facts.provider],
  ]);
  const values = {
    ssn,
    ...facts,
    end,
    recordType,
    // The guide's sample dates an adjustment with the current check.
    checkDate: recordType === REGULAR ? facts.checkDate : (currentCheck ?? facts.checkDate),
    ...Object.fromEntries(pairs),
    roth: unsigned(sum(postings, ({ amounts }) => amounts.roth)),
    match: unsigned(sum(postings, ({ amounts }) => amounts.match)),
  };
  return record('detail', values, { postings });
}

export function deferredCompFiles(postings: readonly Posting[], context: FileContext<DeferredComp>): AgencyFile[] {
  const { start: periodStart, end: periodEnd, checkDate } = currentPeriod(postings, context);
  const stem = `DeferredComp_${context.employer.id}_${formatDate(context.period, 'MMDDYYYY')}`;
  const again = sequenceSuffix(context.sequence);

  function file(name: string, reportType: string, recordType: string): AgencyFile[] {
    const details = groupBy(
      postings.filter((posting) => recordTypeOf(posting) === recordType),
      ({ ssn, period, facts }) => `${ssn} ${period} ${facts.plan}`,
    );
    const children = [...details.values()].map((same) => detailOf(same, checkDate));
    if (children.length === 0) return [];
    const header = { orgCode: context.employer.id, reportType, periodStart, periodEnd };
    return [{ name: `${name}.txt`, layout: 'deferred-comp', records: [record('header', header, { children })] }];
  }

  return [
    ...file(stem, '1', REGULAR),
    ...file(`${stem}_positive${again}`, '2', POSITIVE),
    // As in the Retirement file, negative records are kept out of the totals of positive ones.
    ...file(`${stem}_negative${again}`, '2', NEGATIVE),
  ];
}
