import {
  addDays,
  groupBy,
  last,
  lastGiven,
  laterOf,
  personFacts,
  sortBy,
  terminationOf,
  unique,
  type EntryContext,
  type IsoDate,
  type NewEntry,
  type PersonFacts,
} from '../kit';
import { ENROLLED } from './codes';
import type { Line, Settings } from './settings';

export interface Demographic {
  settings: Settings;
  line: Line;
  /** Only the `person` has a name and address, so that a move does not send every earlier event again. */
  facts: ReturnType<typeof jobFacts> &
    PersonFacts & {
      event: 'enrollment' | 'termination' | 'leave' | 'return' | 'person';
      status?: string;
      date?: IsoDate;
      /** Kept apart from `status`, so that adding the setting sends nothing again. */
      statusBySetting?: string;
    };
  amount: never;
}

type Context = EntryContext<Demographic>;
type Event = NewEntry<Demographic>;

/** One spell in one plan. */
interface Enrollment {
  name: string;
  eligible: IsoDate;
  lines: Line[];
}

function jobFacts({ eligible, lines }: Enrollment) {
  return {
    plan: lastGiven(lines, 'plan'),
    hireDate: lastGiven(lines, 'hire_date'),
    eligibilityDate: eligible,
    exclusionCode: lastGiven(lines, 'exclusion_code'),
    positionCode: lastGiven(lines, 'position_code') ?? 'OTHR',
    positionClass: lastGiven(lines, 'position_class'),
    jobTitle: lastGiven(lines, 'position'),
    birthLastName: lastGiven(lines, 'birth_last_name'),
  };
}

/** A new eligibility date corrects the old one, unless a termination or another plan lies between the two. */
function enrollmentsIn(plan: string, all: readonly Line[]): Enrollment[] {
  const lines = all.filter((line) => line.plan === plan);
  const ends = unique(lines.flatMap(({ termination_date }) => termination_date ?? []));
  const breaks = [...ends, ...unique(all.flatMap((line) => (line.plan === plan ? [] : (line.eligibility_date ?? []))))];
  // A payroll may keep the eligibility date of the employment before a rehire.
  const eligibleOn = ({ eligibility_date: date = '', hire_date: hired = '' }: Line): IsoDate =>
    ends.some((end) => date <= end && end < hired) ? hired : date;
  const spells = groupBy(lines, (line) => breaks.filter((date) => date < eligibleOn(line)).length);
  return sortBy(spells.values(), (own) => eligibleOn(last(own))).map((own, index) => ({
    name: `enrollment ${index + 1} in plan ${plan}`,
    eligible: eligibleOn(last(own)),
    lines: own,
  }));
}

/** Nothing says which row is right where one gives a termination and a later one is blank, so the date stands. */
function terminationRow({ eligible, lines }: Enrollment, next?: Enrollment): Line | undefined {
  const onRehire = next?.lines.findLast(({ termination_date: date = '' }) => eligible <= date && date < next.eligible);
  return lines.findLast((line) => terminationOf(line) !== undefined) ?? onRehire;
}

function eventsOf(enrollment: Enrollment, next: Enrollment | undefined, context: Context): Event[] {
  const { name, eligible, lines } = enrollment;
  const job = jobFacts(enrollment);
  const event = (key: string, row: Line, facts: Omit<Demographic['facts'], keyof typeof job>): Event => ({
    key,
    facts: { ...job, ...facts },
    amounts: {},
    lines: [row],
  });
  const events = [event(name, last(lines), { event: 'enrollment', status: ENROLLED, date: eligible })];

  const ended = terminationRow(enrollment, next);
  const onLeave = lines.filter(({ leave_start = '' }) => leave_start >= eligible);
  for (const [start = '', rows] of groupBy(onLeave, ({ leave_start }) => leave_start)) {
    const leave = `leave from ${start}, in ${name}`;
    events.push(event(leave, last(rows), { event: 'leave', status: last(rows).leave_status, date: start }));
    const back = rows.findLast(({ leave_end }) => leave_end !== undefined);
    if (back?.leave_end === undefined || back.leave_end >= (ended?.termination_date ?? '9')) continue;
    const [date, statusBySetting] = [addDays(back.leave_end, 1), context.settings.statuses.return];
    events.push(event(`return from the ${leave}`, back, { event: 'return', statusBySetting, date }));
  }
  if (!ended) return events;
  const { termination_reason: status, termination_date: date } = ended;
  return [...events, event(`termination of ${name}`, ended, { event: 'termination', status, date })];
}

/** The entry's line is the first to show the person as they are now, which dates a change. */
function personOf(lines: readonly Line[], enrollment: Enrollment, { settings }: Context): Event {
  const now = personFacts(lines);
  const differs = (count: number): boolean =>
    JSON.stringify(personFacts(lines.slice(0, count))) !== JSON.stringify(now);
  const since = lines[lines.findLastIndex((_, index) => differs(index))] ?? last(lines);
  return {
    key: 'name, birth date or address',
    facts: { ...jobFacts(enrollment), ...now, event: 'person', statusBySetting: settings.statuses.change },
    amounts: {},
    lines: [since],
  };
}

export function demographicEntries(lines: readonly Line[], context: Context): Event[] {
  const byPlan = unique(lines.map(({ plan = '' }) => plan)).map((plan) => enrollmentsIn(plan, lines));
  const events = byPlan.flatMap((own) => own.flatMap((each, index) => eventsOf(each, own[index + 1], context)));
  // A status waits for its day. An enrollment does not, since it must be there before the first contribution.
  const today = laterOf(context.period, last(lines).pay_date);
  const happened = events.filter(({ facts: { event, date = '' } }) => event === 'enrollment' || date <= today);
  return [...happened, personOf(lines, last(sortBy(byPlan.flat(), ({ eligible }) => eligible)), context)];
}
