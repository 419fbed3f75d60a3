import { sql } from 'kysely';
import { unique } from '../payroll/lists';
import type { Member } from '../payroll/member-changes';
import type { FeedTx } from './ledger';
import { anyOf } from './typed-queries';

const FOUND_AT_ONCE = 5000;
const SAVED_AT_ONCE = 50_000;

/** `id` is opaque: it is what events call the person, and it outlives a corrected SSN. */
export interface KnownMember extends Member {
  id: string;
}

export const memberContext = (id: string): string => `member ${id}`;

async function findBy(tx: FeedTx, column: 'ssnHash' | 'employeeHash', given: readonly (string | undefined)[]) {
  const values = unique(given).filter((value) => value !== undefined);
  const members: KnownMember[] = [];
  for (let at = 0; at < values.length; at += FOUND_AT_ONCE) {
    const hashes = values.slice(at, at + FOUND_AT_ONCE).map((value) => tx.lookupHash(value));
    // The offset makes it one look-up for each hash, whatever the planner makes of a table that has just grown.
    const rows = await tx.tables
      .selectFrom(sql<{ wanted: string }>`unnest(${hashes}::text[])`.as('wanted'))
      .crossJoinLateral((each) =>
        each
          .selectFrom('members')
          .select(['id', 'keyId', 'sealed'])
          .where('feed', '=', tx.feed)
          .whereRef(column, '=', 'wanted')
          .offset(sql.lit(0))
          .as('found'),
      )
      .selectAll('found')
      .execute();
    for (const row of rows)
      members.push(JSON.parse(tx.keyring.open(row, memberContext(row.id)).toString()) as KnownMember);
  }
  return members;
}

/** The feed's members with these people's SSNs and then, where that leaves an employee id unexplained, those with the id. */
export async function findMembers(tx: FeedTx, people: readonly { ssn?: string; employee_id?: string }[]) {
  const anyone = tx.tables.selectFrom('members').select('id').where('feed', '=', tx.feed).limit(1);
  if (!(await anyone.executeTakeFirst())) return [];
  const bySsn = await findBy(
    tx,
    'ssnHash',
    people.map(({ ssn }) => ssn),
  );
  const known = new Map<string | undefined, KnownMember>(bySsn.map((member) => [member.fields.ssn, member]));
  const others = people.filter(({ ssn, employee_id }) => known.get(ssn)?.fields.employee_id !== employee_id);
  const byId = await findBy(
    tx,
    'employeeHash',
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
    await tx.tables
      .deleteFrom('members')
      .where('id', '=', anyOf(batch.map(({ id }) => id)))
      .execute();
    await tx.copy('members (feed, id, ssn_hash, employee_hash, key_id, sealed)', rowsOf(tx, batch));
  }
}
