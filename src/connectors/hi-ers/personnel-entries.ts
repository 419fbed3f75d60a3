import {
  addDays,
  groupBy,
  jobEvents,
  last,
  mergeLines,
  sortBy,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { codesOf, payRateCodeOf } from './codes';
import { earningPeriodOf } from './periods';
import { takesBack } from './position';
import type { Line, Settings } from './settings';

type Action = keyof Settings['actionCodes'];

export interface Personnel {
  settings: Settings;
  line: Line;
  facts: ReturnType<typeof describe> & { action: Action; effectiveDate: IsoDate };
  amount: never;
}

const ACTIONS = {
  hired: 'appointment',
  'leave-started': 'leave',
  'leave-ended': 'return',
  terminated: 'termination',
} as const;

const TERMS = ['plan', 'base_pay', 'pay_rate', 'fte'] as const;

const describe = (line: Line) => ({
  lastName: line.last_name,
  firstName: line.first_name,
  birthDate: line.birth_date,
  position: line.position,
  ...codesOf(line),
  payRateCode: payRateCodeOf(line),
  basePay: line.base_pay?.toString(),
  payRate: line.pay_rate?.toString(),
  fte: line.fte?.toString(),
});

const startOf = (line: Line): IsoDate => line.effective_date ?? line.period_start ?? line.pay_date;

/** Late pay and voids carry the terms of their own time, which are no news. */
function inForce(lines: readonly Line[]): Line[] {
  let latest = '';
  return lines.filter((line) => {
    if (line.memberOnly) return true;
    if (takesBack(line) || earningPeriodOf(line) < latest) return false;
    if (!line.off_cycle) latest = earningPeriodOf(line);
    return true;
  });
}

/** The rows that bring a new position, or new terms in one. A blank cell changes nothing. */
function changesOf(lines: readonly Line[]): { date: IsoDate; line: Line }[] {
  const days = [...groupBy(sortBy(inForce(lines), startOf), startOf).values()];
  const held = new Map<string | undefined, Line>();
  return days.flatMap((rows, day) =>
    [...groupBy(rows, ({ position }) => position)].flatMap(([position, same]) => {
      // A source that names no position speaks of the latest one.
      const where = position ?? [...held.keys()].at(-1);
      const [was, now] = [held.get(where), mergeLines(same)];
      const before = was ?? held.get(undefined);
      held.set(where, { ...before, ...now });
      const differs = TERMS.some(
        (term) => before?.[term] !== undefined && (now[term] ?? before[term]) !== before[term],
      );
      const rehired = before?.hire_date !== undefined && (now.hire_date ?? '') > before.hire_date;
      return day > 0 && !rehired && (differs || !before)
        ? [{ date: startOf(last(same)), line: { ...before, ...now } }]
        : [];
    }),
  );
}

/** Each transaction keeps what its first row said, so that a later raise does not send it again. */
export function personnelEntries(lines: readonly Line[], { settings }: EntryContext<Personnel>): NewEntry<Personnel>[] {
  const transaction = (key: string, action: Action, effectiveDate: IsoDate, line: Line): NewEntry<Personnel> => ({
    key,
    facts: { ...describe(line), action, effectiveDate },
    amounts: {},
    lines: [line],
  });
  const isNews = (date: IsoDate): boolean => date > (settings.reportedThrough ?? '');
  const events = jobEvents(lines)
    .filter(({ date }) => isNews(date))
    .map(({ kind, date, since = date, line }) => {
      const key = `${ACTIONS[kind]} (${kind.startsWith('leave') ? 'away' : 'employed'} from ${since})`;
      // ERS's termination date is the day after the last one worked.
      return transaction(key, ACTIONS[kind], kind === 'terminated' ? addDays(date, 1) : date, line);
    });
  const changes = changesOf(lines)
    .filter(({ date }) => isNews(date))
    .map(({ date, line }) =>
      transaction(`change on ${date}${line.position ? ` in ${line.position}` : ''}`, 'change', date, line),
    );
  return [...events, ...new Map(changes.map((change) => [change.key, change])).values()];
}
