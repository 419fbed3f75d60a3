import { unique } from '../payroll/lists';
import type { Member } from '../payroll/member-changes';
import type { Sealed } from './keyring';
import type { FeedTx } from './ledger';

const FOUND_AT_ONCE = 5000;
const SAVED_AT_ONCE = 50_000;

/** `id` is opaque: it is what events call the person, and it outlives a corrected SSN. */
export interface KnownMember extends Member {
  id: string;
}

export const memberContext = (id: string): string => `member ${id}`;

async function findBy(tx: FeedTx, column: 'ssn_hash' | 'employee_hash', given: readonly (string | undefined)[]) {
  const values = unique(given).filter((value) => value !== undefined);
  const members: KnownMember[] = [];
  for (let at = 0; at < values.length; at += FOUND_AT_ONCE) {
    // One look-up for each hash, whatever the planner makes of a table that has just grown.
    const rows = await tx.query<Sealed & { id: string }>(
      `select found.* from unnest($2::text[]) wanted,
       lateral (select id, key_id, sealed from members where feed = $1 and ${column} = wanted offset 0) found`,
      [tx.feed, values.slice(at, at + FOUND_AT_ONCE).map((value) => tx.lookupHash(value))],
    );
    for (const row of rows)
      members.push(JSON.parse(tx.keyring.open(row, memberContext(row.id)).toString()) as KnownMember);
  }
  return members;
}

/** The feed's members with these people's SSNs and then, where that leaves an employee id unexplained, those with the id. */
export async function findMembers(tx: FeedTx, people: readonly { ssn?: string; employee_id?: string }[]) {
  if ((await tx.query('select from members where feed = $1 limit 1', [tx.feed])).length === 0) return [];
  const bySsn = await findBy(
    tx,
    'ssn_hash',
    people.map(({ ssn }) => ssn),
  );
  const known = new Map<string | undefined, KnownMember>(bySsn.map((member) => [member.fields.ssn, member]));
  const others = people.filter(({ ssn, employee_id }) => known.get(ssn)?.fields.employee_id !== employee_id);
  const byId = await findBy(
    tx,
    'employee_hash',
    others.map(({ employee_id }) => employee_id),
  );
  return bySsn.concat(byId.filter(({ id, fields }) => known.get(fields.ssn)?.id !== id));
}

function* rowsOf(tx: FeedTx, members: readonly KnownMember[]) {
  for (const member of members) {
    const { id, fields } = member;
    const { keyId, sealed } = tx.keyring.seal(Buffer.from(JSON.stringify(member)), memberContext(id));
    const employeeHash = fields.employee_id === undefined ? undefined : tx.lookupHash(fields.employee_id);
    yield [tx.feed, id, tx.lookupHash(fields.ssn), employeeHash, keyId, sealed];
  }
}

export async function saveMembers(tx: FeedTx, members: readonly KnownMember[]): Promise<void> {
  for (let at = 0; at < members.length; at += SAVED_AT_ONCE) {
    const batch = members.slice(at, at + SAVED_AT_ONCE);
    // COPY only adds rows.
    await tx.query('delete from members where id = any($1)', [batch.map(({ id }) => id)]);
    await tx.copy('members (feed, id, ssn_hash, employee_hash, key_id, sealed)', rowsOf(tx, batch));
  }
}
