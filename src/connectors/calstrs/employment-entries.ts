import { groupBy, last, sortBy, unique, type Context, type EntryContext, type IsoDate, type NewEntry } from '../kit';
import { isRetired } from './codes';
import { formatOf, type Format } from './formats';
import { isMemberOn, matchOf } from './membership';
import type { Line, Settings } from './settings';

export interface Employment {
  settings: Settings;
  line: Line;
  facts: {
    /** `Closing` ends the alternative plan's sub-account, which only the old format does by itself. */
    event: 'Enrollment' | 'Closing' | 'Termination' | 'Leave of Absence';
    date: IsoDate;
    endDate?: IsoDate;
    reason?: string;
    plan?: string;
    /** The plan that an enrollment follows, in the same employment. */
    previousPlan?: string;
    electionDate?: IsoDate;
    transactionCode?: string;
    lastName?: string;
    firstName?: string;
    middleName?: string;
    birthDate?: IsoDate;
    sex?: string;
    format: Format;
  };
  amount: never;
}

type Facts = Employment['facts'];

interface Event {
  key: string;
  lines: Line[];
  facts: Omit<Facts, 'format'>;
}

const ENROLLED = ['DB', 'CB', 'ALTERNATIVE'];

/** The Transaction Codes that an MR87 file may not hold. */
export const ONLINE_ONLY = ['82', '87'];

export const keyInReap = (code: string): string =>
  `Key Transaction Code ${code} in the Remote Employer Access Program${code === '82' ? ', before the MR87 goes' : ''}.`;

/** Whether the person was in Defined Benefit before a date. Undefined if nothing says. */
export const wasMember = (line: Line, date: IsoDate, context: Context<Employment>): boolean | undefined =>
  isMemberOn(date, matchOf(line.ssn, context)) ?? (line.member_since ? line.member_since <= date : undefined);

function transactionCode(line: Line, date: IsoDate, previous: string | undefined, context: Context<Employment>) {
  const elected = line.election_date !== undefined;
  if (line.plan === 'DB') return elected ? '81' : '11';
  if (line.plan === 'ALTERNATIVE') return '87';
  if (line.employment_type === 'trustee') return wasMember(line, date, context) ? '86' : '06';
  // A nonmember is in Cash Balance by default, so whoever elects it at hire is a member.
  return elected && previous === undefined && wasMember(line, date, context) !== false ? '86' : '06';
}

const numbered = (key: string, index: number): string => (index === 0 ? key : `${key} (${index + 1})`);

/** One for each hire, so that a later row with another date corrects it. */
function terminations(lines: readonly Line[]): Event[] {
  const ended = lines.filter((line) => line.termination_date !== undefined);
  const byHire = [...groupBy(ended, (line) => line.hire_date).values()].map(last);
  return [...groupBy(byHire, (line) => line.termination_date ?? '')].map(([date, own], index) => ({
    key: numbered('termination', index),
    lines: own,
    facts: { event: 'Termination', date, reason: last(own).termination_reason },
  }));
}

function leaves(lines: readonly Line[]): Event[] {
  const away = lines.filter((line) => line.leave_start !== undefined);
  return [...groupBy(away, (line) => line.leave_start ?? '')].map(([date, own], index) => ({
    key: numbered('leave', index),
    lines: own,
    facts: { event: 'Leave of Absence', date, endDate: last(own).leave_end },
  }));
}

/** One for each plan in each employment, so that a later row with another date corrects it. */
function enrollments(lines: readonly Line[], ended: readonly Event[], context: EntryContext<Employment>): Event[] {
  const dateOf = (line: Line): IsoDate => line.enrollment_date ?? '';
  const enrolled = lines.filter((line) => dateOf(line) !== '' && ENROLLED.includes(line.plan ?? ''));
  const onSameDay = groupBy(enrolled, dateOf);
  const standing = enrolled.filter((line) => {
    const latest = last(onSameDay.get(dateOf(line)) ?? [line]);
    if (latest.plan !== line.plan && !line.memberOnly) {
      const message = 'Earlier pay has another plan under the same enrollment date.';
      const fix = 'Give the new plan its own date or, if the first was wrong, send its pay runs again corrected.';
      context.flag('CALSTRS-035', { at: latest, column: 'enrollment_date', message, fix });
    }
    return latest.plan === line.plan;
  });

  const spellOf = (line: Line): number => ended.filter(({ facts }) => facts.date < dateOf(line)).length;
  const byKey = groupBy(standing, (line) => numbered(`enrollment in ${line.plan ?? ''}`, spellOf(line)));
  const inOrder = sortBy(byKey, ([, own]) => dateOf(last(own)));
  return inOrder.flatMap(([key, own], index): Event[] => {
    const [line, before] = [last(own), inOrder[index - 1]?.[1].at(-1)];
    const previousPlan = before && spellOf(before) === spellOf(line) ? before.plan : undefined;
    const facts = { date: dateOf(line), plan: line.plan, previousPlan, electionDate: line.election_date };
    const code = transactionCode(line, facts.date, previousPlan, context);
    const enrollment: Event = { key, lines: own, facts: { ...facts, event: 'Enrollment', transactionCode: code } };
    if (previousPlan !== 'ALTERNATIVE' || line.plan !== 'CB' || formatOf(context) === 'new') return [enrollment];
    const closing = { ...facts, event: 'Closing', transactionCode: '82' } as const;
    return [{ key: `closing before ${key}`, lines: own, facts: closing }, enrollment];
  });
}

export function employmentEntries(all: readonly Line[], context: EntryContext<Employment>): NewEntry<Employment>[] {
  const { eventsFrom = '', newFormatFrom } = context.settings;
  const lines = all.filter(({ plan }) => !isRetired(plan));
  const format = formatOf(context);
  const ended = terminations(lines);
  // No MR87 code is known for the other events.
  const others = [...ended, ...leaves(lines)].filter(({ facts }) => facts.date >= (newFormatFrom ?? ''));
  const events = [...enrollments(lines, ended, context), ...(format === 'new' ? others : [])].filter(
    ({ facts }) => facts.date >= eventsFrom,
  );

  const codes = format === 'old' ? unique(events.map(({ facts }) => facts.transactionCode ?? '')) : [];
  for (const code of codes.filter((each) => ONLINE_ONLY.includes(each))) {
    const message = `This person needs Transaction Code ${code}, which no MR87 file may hold.`;
    context.flag('CALSTRS-034', { column: 'plan', message, fix: `${keyInReap(code)} Once is enough.` });
  }

  const { last_name: lastName, first_name: firstName, middle_name: middleName, birth_date: birthDate, sex } = last(all);
  const person = { lastName, firstName, middleName, birthDate, sex };
  return events.map((event) => ({ ...event, facts: { ...event.facts, ...person, format }, amounts: {} }));
}
