import type { Member } from '../payroll/member-changes';
import type { Sealed } from './keyring';
import type { FeedTx } from './ledger';

const BATCH = 5000;

/** `id` is opaque: it is what events call the person, and it outlives a corrected SSN. */
export interface KnownMember extends Member {
  id: string;
}

export const memberContext = (id: string): string => `member ${id}`;

/** The feed's members that have any of these SSNs or employee ids. */
export async function findMembers(tx: FeedTx, ssns: readonly string[], employeeIds: readonly string[]) {
  const rows = await tx.query<Sealed & { id: string }>(
    `select id, key_id, sealed from members where feed = $1 and ssn_hash in (select unnest($2::text[]))
     union
     select id, key_id, sealed from members where feed = $1 and employee_hash in (select unnest($3::text[]))`,
    [tx.feed, ssns.map((ssn) => tx.lookupHash(ssn)), employeeIds.map((id) => tx.lookupHash(id))],
  );
  return rows.map((row) => JSON.parse(tx.keyring.open(row, memberContext(row.id)).toString()) as KnownMember);
}

export async function saveMembers(tx: FeedTx, members: readonly KnownMember[]): Promise<void> {
  for (let at = 0; at < members.length; at += BATCH) {
    const batch = members.slice(at, at + BATCH);
    const sealed = batch.map((member) =>
      tx.keyring.seal(Buffer.from(JSON.stringify(member)), memberContext(member.id)),
    );
    await tx.query(
      `insert into members (feed, id, ssn_hash, employee_hash, key_id, sealed)
       select $1, * from unnest($2::uuid[], $3::text[], $4::text[], $5::text[], $6::bytea[])
       on conflict (id) do update set (ssn_hash, employee_hash, key_id, sealed) =
         (excluded.ssn_hash, excluded.employee_hash, excluded.key_id, excluded.sealed)`,
      [
        tx.feed,
        batch.map(({ id }) => id),
        batch.map(({ fields }) => tx.lookupHash(fields.ssn)),
        batch.map(({ fields }) => (fields.employee_id === undefined ? null : tx.lookupHash(fields.employee_id))),
        sealed.map(({ keyId }) => keyId),
        sealed.map((each) => each.sealed),
      ],
    );
  }
}
