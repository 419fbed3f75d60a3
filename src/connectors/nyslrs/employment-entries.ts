import {
  addDays,
  firstDayOf,
  groupBy,
  last,
  lastGiven,
  mergeLines,
  monthOf,
  periodEnd,
  terminationOf,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { NEW } from './codes';
import { idOf, instanceOf } from './job-numbers';
import type { EVENTS, Line, Settings } from './settings';

type Person = ReturnType<typeof biography>;
type Job = ReturnType<typeof jobFacts>;

interface Event {
  event: (typeof EVENTS)[number];
  date?: IsoDate;
  leaveCode?: string;
}

export interface Employment {
  settings: Settings;
  line: Line;
  /** With no `event`, it is a transaction 1. */
  facts: Partial<Person & Job & Event> & { nyslrsId: string; instance: string };
  amount: never;
}

type Entry = NewEntry<Employment>;

const biography = (line: Line) => ({
  prefix: line.name_prefix,
  firstName: line.first_name,
  middleName: line.middle_name,
  lastName: line.last_name,
  suffix: line.suffix,
  birthDate: line.birth_date,
  sex: line.sex ?? 'U',
  country: line.country ?? 'USA',
  address1: line.address_1,
  address2: line.address_2,
  address3: line.address_3,
  city: line.city,
  state: line.state,
  zip: line.postal_code ?? line.zip,
});

const jobFacts = (line: Line) => ({
  jobCode: line.job_code,
  payFrequency: line.pay_frequency,
  annualCompensation: line.annual_compensation?.toString(),
  workDay: line.standard_work_day?.toString(),
  annualizedPay: line.annualized_pay?.toString(),
  regularOrTemporary: line.employment_type && (line.employment_type === 'temporary' ? 'T' : 'R'),
  fullOrPartTime: line.part_time === undefined ? undefined : line.part_time ? 'P' : 'F',
  employeeClass: line.employee_class,
  retired: line.retired_from === undefined ? 'N' : 'Y',
  retiredFrom: line.retired_from,
});

/** A change in one of these is a change of job. A raise is not. */
const TERMS = ['jobCode', 'payFrequency', 'workDay', 'regularOrTemporary', 'fullOrPartTime', 'employeeClass'] as const;

function transaction2(key: string, event: Event, job: Line, lines: readonly Line[]): Entry {
  const who = { nyslrsId: idOf(job), instance: instanceOf(job), firstName: job.first_name };
  return { key, facts: { ...who, ...jobFacts(job), ...event }, amounts: {}, lines };
}

const fits = (a?: string, b?: string): boolean => a === undefined || b === undefined || a === b;

/** A row that leaves out the numbers of a job that has them, as an HR file may, is no new hire. */
function withKnownNumbers(lines: readonly Line[]): Line[] {
  const numbered = lines.filter((line) => instanceOf(line) !== NEW);
  return lines.flatMap((line) => {
    if (instanceOf(line) !== NEW) return line;
    const sameJob = numbered.filter(({ job_code }) => fits(job_code, line.job_code));
    const sameHire = ({ pay_date, hire_date }: Line): boolean =>
      pay_date <= line.pay_date && fits(hire_date, line.hire_date);
    const known =
      sameJob.findLast(sameHire) ??
      ('employment_instance' in line.source.headers ? undefined : numbered.findLast(sameHire));
    if (known) return { ...line, nyslrs_id: known.nyslrs_id, employment_instance: known.employment_instance };
    // Once a later row has an instance, NYSLRS has the job, however it came by it.
    return sameJob.some(({ pay_date }) => pay_date > line.pay_date) ? [] : line;
  });
}

function hires(waiting: readonly Line[], nyslrsId: string): Entry[] {
  const onlyCode = lastGiven(waiting, 'job_code');
  return [...groupBy(waiting, ({ job_code }) => job_code ?? onlyCode).values()].map((own) => {
    const job = { ...mergeLines(own), nyslrs_id: nyslrsId };
    return transaction2(
      `hire as ${job.job_code ?? ''} on ${job.hire_date ?? ''}`,
      { event: 'hire', date: job.hire_date },
      job,
      own,
    );
  });
}

/** What happened to one instance. Each event keeps the job as it stood then, so that no later change sends it again. */
function events(instance: string, lines: readonly Line[]): Entry[] {
  const found = new Map<string, Entry>();
  // A column that only later rows have was as they say all along.
  let job = mergeLines(lines.toReversed());
  // A row may still carry the date of the change before.
  let lastChange = lines[0]?.job_change_date;
  for (const [index, rows] of [...groupBy(lines, ({ pay_date }) => pay_date).values()].entries()) {
    const [before, row] = [jobFacts(job), mergeLines(rows)];
    job = { ...job, ...row };
    const note = (what: string, event: Event): void => {
      const key = `instance ${instance} ${what}`;
      const known = found.get(key);
      if (event.date === undefined || (known && known.facts.date === event.date)) return;
      found.set(key, transaction2(key, event, job, rows));
    };
    if (index > 0 && TERMS.some((term) => before[term] !== jobFacts(job)[term])) {
      const given = row.job_change_date === lastChange ? undefined : row.job_change_date;
      const date = given ?? row.period_start ?? row.pay_date;
      lastChange = row.job_change_date;
      note(`change of ${date}`, { event: 'change', date });
    }
    note(`leave of ${row.leave_start ?? ''}`, { event: 'leave', date: row.leave_start, leaveCode: row.leave_code });
    note(`return from leave of ${job.leave_start ?? ''}`, {
      event: 'return',
      date: row.leave_end && addDays(row.leave_end, 1),
    });
    note('termination', { event: 'termination', date: terminationOf(row, job.hire_date) });
  }
  return [...found.values()];
}

export function employmentEntries(lines: readonly Line[], context: EntryContext<Employment>): Entry[] {
  const [first = last(lines)] = lines;
  const nyslrsId = lines.map(idOf).findLast((id) => id !== NEW) ?? NEW;
  // What happened before the person's first row was reported before the hub took over.
  const since = first.period_start ?? firstDayOf(monthOf(first.pay_date));
  const isNews = ({ facts: { date = '' } }: Entry): boolean => date >= since && date <= periodEnd(context.period);
  const jobs = [...groupBy(withKnownNumbers(lines), instanceOf)].flatMap(([instance, own]) =>
    instance === NEW ? hires(own, nyslrsId) : events(instance, own).filter(isNews),
  );

  for (const { facts, lines: own = lines } of jobs) {
    if (facts.event === undefined || (facts.leaveCode ?? context.settings.hrCodes[facts.event])) continue;
    context.flag('NYSLRS-002', {
      at: last(own),
      once: true,
      message: `The feed gives no HR transaction type for a ${facts.event}.`,
      fix: `Copy it from NYSLRS's HR Transaction Guide to settings.hrCodes.${facts.event}.`,
    });
  }
  if (nyslrsId !== NEW) return jobs;
  const person = { nyslrsId, instance: NEW, ...biography(mergeLines(lines)) };
  return [{ key: 'biographical data', facts: person, amounts: {} }, ...jobs];
}
