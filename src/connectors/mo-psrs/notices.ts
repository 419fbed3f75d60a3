import { groupBy, jobEvents, last, periodEnd, type EntryContext, type JobEvent, type NewEntry } from '../kit';
import { jobOf } from './records';
import { enrolledOn } from './salary';
import type { Line } from './settings';
import { ADDRESS, NAME, type Person, type Summary } from './summary-types';
import { planOf } from './wage-types';

// What an ER Summary says besides pay: enrollments, demographics and employment statuses. Each goes only when new.

type Facts = Summary['facts'];

const ONE_NOTICE = { gross: 0, earnings: 0, premiums: 0, member: 0, employer: 0, hours: 0, notices: 1 };

const spell = (person: Person): string => [...NAME, ...ADDRESS].map((name) => person[name]).join('|');

export const isPay = ({ part }: Facts): boolean => !['enrollment', 'demographics', 'status'].includes(part);

/** Whether a payroll detail can carry a status. */
export const carries = (pay: Facts, status: Pick<Facts, 'wageType' | 'start'>): boolean =>
  isPay(pay) &&
  pay.part !== 'back pay' &&
  planOf(pay.wageType) === planOf(status.wageType) &&
  pay.start <= status.start &&
  status.start <= pay.end;

/** What is sent overrides what the member told OASIS, so an extract that lacks a column takes nothing away. */
export function personOf(lines: readonly Line[], before: Person = {}): Person {
  const [line, home] = [last(lines), lines.findLast(({ address_1 }) => address_1 !== undefined)];
  const gives = (column: string): boolean => column in line.source.headers || 'full_name' in line.source.headers;
  const address = home && {
    address1: home.address_1,
    address2: home.address_2,
    apartment: home.apartment,
    city: home.city,
    state: home.state,
    zip: home.zip?.slice(0, 5),
  };
  return {
    lastName: line.last_name,
    firstName: line.first_name,
    middleName: gives('middle_name') ? line.middle_name : before.middleName,
    suffix: gives('suffix') ? line.suffix : before.suffix,
    ...(address ?? Object.fromEntries(ADDRESS.map((name) => [name, before[name]]))),
  };
}

function statusOf({ kind, line }: JobEvent<Line>): string {
  if (kind === 'leave-started') return line.leave_type ?? 'absence';
  return kind === 'terminated' ? kind : 'active';
}

export function noticesOf(
  lines: readonly Line[],
  pay: readonly NewEntry<Summary>[],
  person: Person,
  { earlier, settings, period }: EntryContext<Summary>,
): NewEntry<Summary>[] {
  const notice = (key: string, line: Line, date: string, facts: Pick<Facts, 'part'> & Partial<Facts>) => ({
    key,
    facts: { ...person, ...jobOf([line], settings), start: date, end: date, hireDate: enrolledOn(line), ...facts },
    amounts: ONE_NOTICE,
    lines: [line],
  });

  const notices = new Map<string, NewEntry<Summary>>();
  for (const [plan, own] of groupBy(lines, (line) => planOf(line.plan))) {
    const before = earlier.filter(({ facts }) => planOf(facts.wageType) === plan);
    const known = [...before.flatMap((entry) => entry.lines), ...own];
    for (const event of jobEvents(own, enrolledOn)) {
      const { kind, date, line } = event;
      if (date <= (settings.reportedThrough ?? '')) continue;
      if (kind === 'hired') {
        // A hire date that changes with no termination before it is a correction, and no new enrollment.
        const returned = known.some(({ termination_date: left }) => left !== undefined && left < date);
        if (before.length > 0 && (!returned || before.some(({ facts }) => facts.hireDate === date))) continue;
        const key = `${plan} enrollment from ${date}`;
        notices.set(key, notice(key, line, date, { part: 'enrollment', person: spell(person) }));
      } else if (date <= periodEnd(period) || date <= (line.period_end ?? '')) {
        const status = statusOf(event);
        const key = `${plan} status ${status} on ${date}`;
        const carried = pay.some(({ facts }) => carries(facts, { wageType: line.plan ?? '', start: date }));
        if (before.some((entry) => entry.key === key)) continue;
        notices.set(key, notice(key, line, date, { part: 'status', status, alone: carried ? undefined : 'yes' }));
      }
    }
  }

  const was = earlier.at(-1)?.facts;
  const enrolling = [...notices.values()].some(({ facts }) => facts.part === 'enrollment');
  if (!was || enrolling || spell(was) === spell(person)) return [...notices.values()];
  const facts = { part: 'demographics', person: spell(person) } as const;
  return [...notices.values(), notice('demographics', last(lines), last(lines).pay_date, facts)];
}
