import { createHash, randomBytes } from 'node:crypto';
import { Refusal } from '../payroll/refusal';
import { audit } from './audit';
import { getFeed } from './feeds';
import type { Db } from './ledger';

/** Each may do all that the ones before it may. */
export const ROLES = ['viewer', 'operator', 'admin'] as const;

export type Role = (typeof ROLES)[number];

export interface Token {
  name: string;
  role: Role;
  /** Null for every feed. */
  feeds: string[] | null;
}

type Acting = Db & { actor: string };

const LIFETIME_MS = { link: 3_600_000, cookie: 12 * 3_600_000 };

// A secret is 256 random bits, so a plain hash is as good as a slow one.
const newSecret = (): string => `pf_${randomBytes(32).toString('base64url')}`;
const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

/** Gives the secret, which is not kept. */
export async function createToken(db: Acting, { name, role, feeds }: Token): Promise<string> {
  if (!/^[\p{L}\d][\p{L}\d@. _-]{0,63}$/u.test(name))
    throw new Refusal("A token's name is up to 64 letters, digits, spaces and @._-");
  for (const feed of feeds ?? []) await getFeed(db, feed);
  const secret = newSecret();
  const sql = 'insert into tokens values ($1, $2, $3, $4, $5) on conflict do nothing returning name';
  const created = await db.query(sql, [hashOf(secret), name, role, feeds, db.now()]);
  if (created.length === 0)
    throw new Refusal(`There is already a token named ${name}. Revoke it, or choose another name.`);
  await audit(db, 'token-created', `Created the token ${name}: ${role} of ${feeds?.join(', ') ?? 'every feed'}.`);
  return secret;
}

const noSuchToken = (name: string): Refusal =>
  new Refusal(`There is no token named ${name}. "pensionfeed tokens list" lists them.`);

/** Its cookies and links end with it. */
export async function revokeToken(db: Acting, name: string): Promise<void> {
  const sql = 'update tokens set revoked_at = $2 where name = $1 and revoked_at is null returning name';
  if ((await db.query(sql, [name, db.now()])).length === 0) throw noSuchToken(name);
  await audit(db, 'token-revoked', `Revoked the token ${name}.`);
}

export const listTokens = (db: Db): Promise<(Token & { createdAt: Date })[]> =>
  db.query('select name, role, feeds, created_at from tokens where revoked_at is null order by name');

export async function tokenFor(db: Db, secret: string): Promise<Token | undefined> {
  const sql = 'select name, role, feeds from tokens where hash = $1 and revoked_at is null';
  return (await db.query<Token>(sql, [hashOf(secret)]))[0];
}

/** A secret that stands for a token for a while: a browser's cookie, or a sign-in link that works once. */
export async function createPass(db: Db, name: string, kind: keyof typeof LIFETIME_MS): Promise<string> {
  const secret = newSecret();
  await db.query('delete from passes where expires_at < $1', [db.now()]);
  const created = await db.query(
    'insert into passes select $1, hash, $3, $4 from tokens where name = $2 and revoked_at is null returning kind',
    [hashOf(secret), name, kind, new Date(db.now().getTime() + LIFETIME_MS[kind])],
  );
  if (created.length === 0) throw noSuchToken(name);
  return secret;
}

/** With `spend`, the pass works no more. */
export async function tokenForPass(db: Db, secret: string, kind: keyof typeof LIFETIME_MS, spend = false) {
  const pass = `passes where hash = $1 and kind = $2 and expires_at > $3`;
  const [token] = await db.query<Token>(
    `with pass as (${spend ? `delete from ${pass} returning token` : `select token from ${pass}`})
     select name, role, feeds from tokens join pass on hash = token where revoked_at is null`,
    [hashOf(secret), kind, db.now()],
  );
  return token;
}
