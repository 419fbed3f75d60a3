import {
  defineReport,
  documentedRule,
  eachEntry,
  field,
  groupBy,
  isZero,
  last,
  NAME_FIELDS,
  recordMaker,
  required,
  sequenceSuffix,
  sortBy,
  SSN_FIELD,
  sum,
  totalOf,
  unique,
  type AgencyFile,
  type Entry,
  type FileContext,
  type NewEntry,
  type Problem,
  type RecordTypes,
  type ReportPosting,
  type RuleContext,
} from '../kit';
import { RETIREE } from './codes';
import { EARNINGS } from './earnable';
import type { Line, Settings } from './settings';

interface Retirees {
  settings: Settings;
  line: Line;
  facts: { positionPlan: string; firstName?: string; lastName?: string };
  amount: 'hours' | 'wages';
}

type Posting = ReportPosting<Retirees>;

const retireeRecords = {
  retiree: {
    fields: {
      employerId: field.text('Employer ID'),
      year: field.digits('Calendar Year', { aliases: ['Year'] }),
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      positionPlan: field.text('Position Plan', { required: true, column: 'position_plan' }),
      hours: field.number('Hours', { required: true, aliases: ['Hours Worked'], column: 'hours' }),
      wages: field.money('Wages', { required: true, aliases: ['Compensation'] }),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(retireeRecords);

/** NHRS asks for all that a retiree was paid, earnable or not. */
const retireeEntries = (lines: readonly Line[]): NewEntry<Retirees>[] =>
  sortBy(
    groupBy(lines, (line) => line.position_plan ?? ''),
    ([positionPlan]) => positionPlan,
  )
    .map(([positionPlan, own]) => ({
      key: `position plan ${positionPlan}`,
      facts: { positionPlan, firstName: last(lines).first_name, lastName: last(lines).last_name },
      amounts: { hours: totalOf(own, 'hours'), wages: totalOf(own, ...EARNINGS) },
      lines: own,
    }))
    .filter(({ amounts }) => !isZero(amounts));

/** Each year that has a change, with all its retirees: a file replaces whatever NHRS has for its year. */
function yearsOf(postings: readonly Posting[], context: FileContext<Retirees>) {
  const ssns = unique([...postings, ...(context.toldBy('retirees') ?? [])].map(({ ssn }) => ssn)).sort();
  const entries = ssns.flatMap((ssn) => context.historyOf(ssn));
  return sortBy(
    groupBy(postings, ({ period }) => period),
    ([year]) => year,
  ).map(([year, changes]) => ({ year, changes, entries: entries.filter(({ period }) => period === year) }));
}

function retireeFiles(postings: readonly Posting[], context: FileContext<Retirees>): AgencyFile[] {
  const { employer, period, sequence } = context;
  return yearsOf(postings, context).map(({ year, changes, entries }) => {
    const byEntry = groupBy(changes, ({ paid }) => paid);
    const dropped = byEntry.get(undefined) ?? [];
    const row = ({ ssn, facts, amounts }: Entry<Retirees> | Posting, told: readonly Posting[]) =>
      record('retiree', { employerId: employer.id, year, ssn, ...facts, ...amounts }, { postings: told });
    // A retiree is withdrawn by being left out, which the file as a whole tells. Its first record stands for that.
    const records =
      entries.length > 0
        ? entries.map((entry, index) => row(entry, [...(byEntry.get(entry) ?? []), ...(index === 0 ? dropped : [])]))
        : dropped.map((posting) => row({ ...posting, amounts: { hours: 0, wages: 0 } }, [posting]));
    const again = year === period ? sequenceSuffix(sequence) : `_with_${period}_${sequence}`;
    return { name: `NHRS_${employer.id}_${year}_retirees${again}.txt`, layout: 'retirees', records };
  });
}

function* notAboveZero(review: RuleContext<Retirees>): Iterable<Problem> {
  for (const { year, entries } of yearsOf(review.postings, review)) {
    if (entries.length === 0) {
      yield { message: `No retiree is left in ${year}, which a file cannot say.`, fix: 'Have NHRS clear the year.' };
    }
    for (const entry of entries.filter(({ amounts }) => amounts.hours <= 0 || amounts.wages <= 0)) {
      const column = entry.amounts.hours <= 0 ? 'hours' : 'regular';
      const message = `The retiree's ${column === 'hours' ? 'hours' : 'wages'} for ${year} are not above zero.`;
      yield { at: entry, column, message, fix: 'Give the hours worked and the pay, even for a salaried retiree.' };
    }
  }
}

function overTheLimit(entry: Entry<Retirees>, review: RuleContext<Retirees>): Problem | false {
  const year = review.historyOf(entry.ssn).filter(({ period }) => period === entry.period);
  const limit = year.every(({ lines }) => last(lines).grandfathered) ? 1664 : 1352;
  const message = `The retiree worked over the limit of ${limit.toLocaleString('en-US')} hours.`;
  const fix = 'Report the true hours, and tell the retiree, who answers for the excess.';
  return sum(year, ({ amounts }) => amounts.hours) > limit * 100 && { column: 'hours', message, fix };
}

export const retirees = defineReport<Retirees>({
  id: 'retirees',
  title: 'Annual Retiree',
  every: 'year',
  due: (year) => `${Number(year) + 1}-02-15`,
  takes: ({ plan }) => plan === RETIREE,
  corrections: 'delta',
  entries: retireeEntries,
  files: retireeFiles,
  layouts: { retirees: retireeRecords },
  rules: [
    required('NHRS-090', 'The file fits the layout and covers one calendar year.', ['ssn', 'position_plan']),
    {
      ...documentedRule<Retirees>('NHRS-091', 'error', "A retiree's hours and wages are above zero."),
      check: notAboveZero,
    },
    eachEntry('NHRS-093', 'warning', 'A retiree works at most 1,352 hours, or 1,664 if grandfathered.', overTheLimit),
  ],
  ruleFor: { structure: 'NHRS-090' },
});
