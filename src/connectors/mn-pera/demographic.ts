import {
  defineReport,
  groupBy,
  last,
  PERSON_FIELDS,
  recordMaker,
  sortBy,
  type AgencyRecord,
  type FileContext,
  type ReportPosting,
} from '../kit';
import { isMember } from './codes';
import { demographicEntries, type Demographic } from './demographic-entries';
import { demographicRules } from './demographic-rules';
import { demographicRecords, fileName } from './records';

type Posting = ReportPosting<Demographic>;

const record = recordMaker(demographicRecords);

const isFirstSight = ({ kind, facts }: Posting): boolean => facts.event === 'person' && kind === 'regular';

/** No record is known to correct or remove an event, and none is sent with a status that would be a guess. */
function inEris(posting: Posting): string | undefined {
  const { kind, key, facts } = posting;
  if (kind === 'withdrawn') return `Payroll no longer has this member's ${key}. Check what ERIS holds.`;
  if (kind === 'changed' && facts.event !== 'person') return `Correct the ${key} in ERIS.`;
  if (isFirstSight(posting) || (facts.status ?? facts.statusBySetting) !== undefined) return undefined;
  const setting = `settings.statuses.${facts.event === 'person' ? 'change' : 'return'}`;
  return `Enter the ${facts.event === 'person' ? 'new ' : ''}${key} in ERIS. With ${setting}, it would go in the file.`;
}

const dateOf = ({ facts, paid }: Posting): string => facts.date ?? paid?.lines[0]?.pay_date ?? '';

/** Every record carries the whole person, so a new member's name and address go with the enrollment. */
function recordsOf(postings: readonly Posting[], context: FileContext<Demographic>): AgencyRecord[] {
  const { ssn } = last(postings);
  const person = context.historyOf(ssn).find(({ facts }) => facts.event === 'person')?.facts;
  const zip = person?.zip;
  const events = sortBy(
    postings.filter((posting) => !isFirstSight(posting)),
    (posting) => `${dateOf(posting)} ${posting.key}`,
  );
  return events.map((posting, index) => {
    const values = {
      employerNumber: context.employer.id,
      ssn,
      ...person,
      ...posting.facts,
      middleInitial: person?.middleName?.charAt(0),
      zip: zip?.slice(0, 5),
      zipExtension: zip?.slice(5),
      status: posting.facts.status ?? posting.facts.statusBySetting,
      effectiveDate: dateOf(posting),
    };
    return record('demographic', values, {
      postings: [posting, ...(index === 0 ? postings.filter(isFirstSight) : [])],
    });
  });
}

export const demographic = defineReport<Demographic>({
  id: 'demographic',
  title: 'Demographic',
  every: 'pay-date',
  // An enrollment goes before the first contribution. No deadline is known for other changes.
  due: () => undefined,
  takes: isMember,
  enrolls: true,
  corrections: 'restate',
  compare: ['status', 'date', ...Object.keys(PERSON_FIELDS)],
  entries: demographicEntries,
  apart: inEris,
  files(postings, context) {
    const records = [...groupBy(postings, ({ ssn }) => ssn).values()].flatMap((own) => recordsOf(own, context));
    return [{ name: fileName('PERAD', context), layout: 'demographic', records }];
  },
  layouts: { demographic: demographicRecords },
  rules: demographicRules,
  ruleFor: { 'too-long': 'MNPERA-004' },
});
