import { STANDARD_COLUMNS, type Columns } from './columns';
import type { Cell } from './pay-line';

/** What is known of a person, by column. */
export type MemberFields = { ssn: string; employee_id?: string } & Record<string, Cell | undefined>;

export interface Member {
  fields: MemberFields;
  /** For each field ever given, the date or instant that its value is from. */
  asOf: Record<string, string | undefined>;
}

/** What one source says at one time. Null empties a field, and a field that is left out stays as it was. */
export interface MemberUpdate {
  fields: Record<string, Cell | null>;
  asOf: string;
}

export const MEMBER_CHANGES = [
  'hired',
  'rehired',
  'changed',
  'plan-changed',
  'leave-started',
  'leave-ended',
  'terminated',
  'pay-corrected',
] as const;

export interface MemberChange {
  kind: (typeof MEMBER_CHANGES)[number];
  fields: string[];
}

const OF_ONE_CHECK = /^(employer_id|full_name|period_\w+|pay_date|pay_run|earned_\w+|hours|days|gross)$/;

/** The columns that describe a person or their job, and not one check. */
export const memberColumns = (columns: Columns): string[] =>
  Object.entries(columns).flatMap(([name, { kind }]) =>
    kind === 'earning' || kind === 'contribution' || OF_ONE_CHECK.test(name) ? [] : [name],
  );

/** Field by field the later word wins, so updates may come twice or in any order. */
export function updateMember(before: Member | undefined, update: MemberUpdate): Member {
  const member: Member = { fields: { ssn: '', ...before?.fields }, asOf: { ...before?.asOf } };
  for (const [name, value] of Object.entries(update.fields)) {
    if (update.asOf < (member.asOf[name] ?? '')) continue;
    member.fields[name] = value ?? undefined;
    member.asOf[name] = update.asOf;
  }
  return member;
}

// A connector's own columns may differ from one check to the next, so only these make events.
const WATCHED = memberColumns(STANDARD_COLUMNS);

/** What happened to a person between two states. With `knownOnly`, a column that is new to the extract is no change. */
export function changesBetween(before: Member | undefined, after: Member, knownOnly: boolean): MemberChange[] {
  const [was, now] = [before?.fields, after.fields];
  const differing = new Set(WATCHED.filter((name) => was?.[name] !== now[name]));
  const changes: MemberChange[] = [];
  function note(kind: MemberChange['kind'], happened: boolean, ...names: string[]): void {
    if (happened) changes.push({ kind, fields: names.filter((name) => differing.delete(name)) });
  }
  const text = (value: Cell | undefined): string => String(value ?? '');
  const ended = now.termination_date !== undefined && text(now.termination_date) >= text(now.hire_date);
  const back = differing.has('hire_date') && text(now.hire_date) > text(was?.termination_date ?? '9');
  const ending = ['termination_date', 'termination_reason'];
  const leaveIsNew = text(now.leave_start) > text(was?.leave_end ?? (was?.leave_start && '9'));

  note('hired', !was, ...WATCHED.filter((name) => !(ended && ending.includes(name)) && !name.startsWith('leave_')));
  note('rehired', back, 'hire_date', ...(ended ? [] : ending));
  const isNews = (name: string): boolean => differing.has(name) && (!knownOnly || before?.asOf[name] !== undefined);
  note('plan-changed', isNews('plan') || isNews('tier'), 'plan', 'tier');
  const onLeave = differing.has('leave_start') && leaveIsNew;
  note('leave-started', onLeave, 'leave_start', ...(now.leave_end === undefined ? ['leave_end'] : []));
  const wasOnLeave = was?.leave_start !== undefined && was.leave_end === undefined;
  const returned = now.leave_end !== undefined || now.leave_start === undefined;
  note('leave-ended', (onLeave || wasOnLeave) && returned, 'leave_start', 'leave_end');
  const wasEnded = was?.termination_date !== undefined && text(was.termination_date) >= text(was.hire_date);
  note('terminated', ended && (back || !wasEnded), ...ending);
  const rest = [...differing].filter(isNews);
  note('changed', rest.length > 0, ...rest);
  return changes;
}
