import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Feed } from '../../feeds/feed';
import type { FeedTx } from '../../ledger/ledger';
import { findMembers, saveMembers, type KnownMember } from '../../ledger/members';
import { announce, type NewEvent } from '../../ledger/outbox';
import { columnsOfKind } from '../../payroll/columns';
import { isSamePerson } from '../../payroll/identity';
import { groupBy, sortBy, unique } from '../../payroll/lists';
import {
  changesBetween,
  memberColumns,
  updateMember,
  type MemberChange,
  type MemberUpdate,
} from '../../payroll/member-changes';
import { cellOf, isHeld, sourcesOf, totalOf, type PayLine } from '../../payroll/pay-line';
import type { PayRun } from '../../payroll/pay-runs';
import { joined } from '../../tuning/long-lists';

type Person = Parameters<typeof isSamePerson>[0] & { employee_id?: string };

/** A full name gives these with no header of their own. */
const NAME_PARTS = ['middle_name', 'suffix'];

export function memberEvent(
  { id, fields: { ssn, employee_id } }: KnownMember,
  change: MemberChange,
  more = {},
): NewEvent {
  // Some employers number their people by SSN.
  const employeeId = employee_id?.replace(/\D/g, '').includes(ssn.replace(/^0+/, '')) ? undefined : employee_id;
  const data = { member: id, employeeId, fields: change.fields, ...more };
  return { type: `member.${change.kind}`, subject: `members/${id}`, data };
}

/** Finds people by SSN or, after a corrected SSN, by employee id. */
async function memberFinder(tx: FeedTx, people: readonly Person[]) {
  const [bySsn, byId] = [new Map<string, KnownMember>(), new Map<string | undefined, KnownMember>()];
  function add(member: KnownMember): void {
    bySsn.set(member.fields.ssn, member);
    if (member.fields.employee_id !== undefined) byId.set(member.fields.employee_id, member);
  }
  (await findMembers(tx, people)).forEach(add);
  /** The member whose SSN this person's corrects. */
  function formerSelf(person: Person): KnownMember | undefined {
    const sameId = byId.get(person.employee_id);
    return sameId && sameId.fields.ssn !== person.ssn && isSamePerson(person, sameId.fields) ? sameId : undefined;
  }
  return { find: (person: Person) => bySsn.get(person.ssn) ?? formerSelf(person), formerSelf, add };
}

/** What one person's lines of one run say. Where two jobs differ, the choice does not depend on the rows' order. */
function updateFrom(lines: readonly PayLine[], columns: readonly string[], asOf: string): MemberUpdate {
  const fields: MemberUpdate['fields'] = {};
  for (const line of lines) {
    for (const column of columns) {
      const [value, other] = [cellOf(line, column) ?? null, fields[column] ?? null];
      const isGiven = value !== null || (column in line.source.headers && !line.unread?.includes(column));
      if (isGiven && (other === null || (value !== null && value > other))) fields[column] = value;
    }
  }
  return { fields, asOf };
}

export interface RunChange {
  /** The run as it stood before the extract, and as it stands with it. */
  before?: PayRun;
  after: PayRun;
  sent: PayRun;
}

/** Brings the members up to date with an extract's runs, and announces what changed unless it is to be `quiet`. Says whether anyone's SSN was corrected. */
export async function trackMembers(
  tx: FeedTx,
  feed: Feed,
  runs: readonly RunChange[],
  quiet: boolean,
): Promise<boolean> {
  const withSsn = (run?: PayRun): PayLine[] => run?.lines.filter(({ ssn }) => ssn) ?? [];
  const { find, formerSelf, add } = await memberFinder(
    tx,
    joined(runs.flatMap(({ before, sent }) => [withSsn(before), withSsn(sent)])),
  );
  const [columns, money] = [memberColumns(feed.columns), columnsOfKind(feed.columns, 'earning', 'contribution')];
  const now = tx.now().toISOString();
  const changed = new Map<string, KnownMember>();
  const events: NewEvent[] = [];
  let [renames, count] = [false, 0];

  for (const { before, after, sent } of sortBy(runs, (run) => run.sent.payDate)) {
    const sources = sourcesOf(sent.lines);
    const given = columns.filter(
      (column) => NAME_PARTS.includes(column) || sources.some(({ headers }) => column in headers),
    );
    for (const lines of groupBy(withSsn(sent), ({ ssn }) => ssn).values()) {
      // A worker must go on heartbeating.
      if (++count % 5000 === 0) await setImmediate();
      const [first] = lines as [PayLine];
      const known = find(first);
      renames ||= lines.some(formerSelf);
      // Pay is often known before its date, and must not outrank what HR says meanwhile.
      const asOf = first.memberOnly || sent.payDate > now ? now : sent.payDate;
      const member = { id: known?.id ?? randomUUID(), ...updateMember(known, updateFrom(lines, given, asOf)) };
      add(member);
      changed.set(member.id, member);
      if (!quiet) events.push(...changesBetween(known, member, true).map((change) => memberEvent(member, change)));
    }
    if (quiet || !before) continue;
    const byMember = (run: PayRun) => groupBy(withSsn(run), (line) => find(line)?.id);
    const [was, is] = [byMember(before), byMember(after)];
    for (const id of unique([...was.keys(), ...is.keys()])) {
      const [old = [], current = []] = [was.get(id), is.get(id)];
      const member = find((current[0] ?? old[0]) as PayLine);
      // Who is missing from a file that looks partial may well have been paid.
      if (!member || current.some(isHeld) || (after.shrunkFrom && current.length === 0)) continue;
      const fields = money.filter((column) => totalOf(old, column) !== totalOf(current, column));
      if (fields.length > 0)
        events.push(memberEvent(member, { kind: 'pay-corrected', fields }, { payDate: sent.payDate }));
    }
  }
  await saveMembers(tx, [...changed.values()]);
  await announce(tx, events);
  return renames;
}
