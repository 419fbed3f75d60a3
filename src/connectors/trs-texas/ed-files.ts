import {
  groupBy,
  numberOf,
  recordMaker,
  sortBy,
  type AgencyFile,
  type AgencyRecord,
  type Facts,
  type FileContext,
  type ReportPosting,
} from '../kit';
import type { Contract, EmployeeData } from './ed-entries';
import { ADDRESS_FIELDS, edRecords } from './ed-records';
import { identityIn, type Identity } from './identity';
import { onFile, personOnFile } from './on-file';
import { asNew, fileOf } from './records';

type Posting = ReportPosting<EmployeeData>;
type Context = FileContext<EmployeeData>;

const record = recordMaker(edRecords);

const overlap = (a: Contract, b: Contract): boolean =>
  a.position === b.position && (a.begin ?? '') <= (b.end ?? '') && (b.begin ?? '') <= (a.end ?? '');

/** The records that TRS will not take yet. */
export function waits({ ssn, kind, facts, told }: Posting, context: Context): boolean {
  const isRecent = ({ period }: { period: string }): boolean => period >= context.period;
  switch (facts.kind) {
    case 'termination':
      return kind !== 'withdrawn' && (facts.finalMonth ?? '') > context.period;
    case 'rehire':
      return kind !== 'regular';
    case 'person': {
      // No record removes a person, and no ED25 may share a month with an ED20.
      const sent = onFile(context, ssn, 'rehire');
      const owed = context.historyOf(ssn).filter((entry) => entry.facts.kind === 'rehire').length > sent.length;
      return kind === 'withdrawn' || (told !== undefined && (owed || [told, ...sent].some(isRecent)));
    }
    case 'contract':
      if (told) return isRecent(told);
      // A change of eligibility takes two files: the old contract must have ended before the new one is sent.
      return onFile(context, ssn, 'contract').some(
        (old) => overlap(old.facts, facts) && (old.facts.eligible !== facts.eligible || isRecent(old)),
      );
  }
}

const contractIn = (facts: Contract) => ({
  ...facts,
  fteHours: numberOf(facts.fteHours),
  hourlyRate: numberOf(facts.hourlyRate),
});

const changesIn = <F extends Facts>(now: F, before: F): Partial<F> =>
  Object.fromEntries(Object.entries(now).filter(([name, value]) => value !== before[name])) as Partial<F>;

function personRecords(postings: readonly Posting[], person: Facts): AgencyRecord[] {
  const changed = postings.find(({ told }) => told);
  if (!changed?.told) return postings.length > 0 ? [record('ED20', person, { postings })] : [];
  const changes = changesIn(changed.facts, changed.told.facts);
  // Half an address would mix with the old one.
  const address = Object.keys(ADDRESS_FIELDS);
  const moved = address.some((name) => name in changes);
  const whole = moved ? Object.fromEntries(address.map((name) => [name, person[name]])) : {};
  return [record('ED25', { ...identityIn(changed.told.facts), ...asNew({ ...changes, ...whole }) }, { postings })];
}

function contractRecords(postings: readonly Posting[], who: Identity): AgencyRecord[] {
  const added = new Set(postings.filter(({ told }) => !told));
  const corrections = postings.flatMap((posting) => {
    const { told, paid } = posting;
    if (!told) return [];
    const ed45 = (reason: string, now: Contract, more: Posting[] = []) =>
      record(
        'ED45',
        { ...who, ...contractIn(told.facts), ...asNew(contractIn(now)), reason },
        { postings: [...more, posting] },
      );
    const changes = paid ? changesIn(paid.facts, told.facts) : {};
    const onlyEnds = Object.keys(changes).join() === 'end' && (changes.end ?? '') < (told.facts.end ?? '');
    const successor = [...added].find(({ facts }) => overlap(facts, told.facts));
    if (successor && (onlyEnds || !paid)) {
      added.delete(successor);
      return ed45(paid ? 'A' : 'E', successor.facts, [successor]);
    }
    return ed45(!paid ? 'D' : onlyEnds ? 'N' : 'E', changes);
  });
  const ed40 = (posting: Posting) => record('ED40', { ...who, ...contractIn(posting.facts) }, { postings: [posting] });
  return [...corrections, ...[...added].map(ed40)];
}

export function edFiles(postings: readonly Posting[], context: Context): AgencyFile[] {
  const people = sortBy(
    groupBy(postings, ({ ssn }) => ssn),
    ([ssn]) => ssn,
  );
  const children = people.flatMap(([ssn, own]) => {
    const of = (...kinds: string[]) => own.filter(({ facts }) => kinds.includes(facts.kind));
    // While an ED25 waits, the other records name the person as TRS still has them.
    const person = of('person')[0]?.facts ?? personOnFile(context, ssn) ?? {};
    const who = identityIn(person);
    return [
      ...personRecords(of('person', 'rehire'), person),
      ...contractRecords(of('contract'), who),
      ...of('termination').map((posting) => {
        const { terminationDate, reason, finalMonth, annualizedPay } = posting.facts;
        const values = { terminationDate, reason, finalMonth, annualizedPay: numberOf(annualizedPay) };
        return record('ED90', { ...who, ...values }, { postings: [posting] });
      }),
    ];
  });
  return [fileOf('ed', children, context)];
}
