import { randomBytes } from 'node:crypto';
import type { ExpressionBuilder } from 'kysely';
import { Refusal } from '../payroll/refusal';
import { sha256 } from '../payroll/sha256';
import { audit } from './audit';
import { getFeed } from './feeds';
import type { Db } from './ledger';
import type { RowOf, Tables } from './tables';

/** Each may do all that the ones before it may. */
export const ROLES = ['viewer', 'operator', 'admin'] as const;

export type Role = (typeof ROLES)[number];

const SHOWN = ['name', 'role', 'feeds'] as const;

export type Token = Pick<RowOf<'tokens'>, (typeof SHOWN)[number]>;

type Acting = Db & { actor: string };

const LIFETIME_MS = { link: 3_600_000, cookie: 12 * 3_600_000 };

// A secret is 256 random bits, so a plain hash is as good as a slow one.
const newSecret = (): string => `pf_${randomBytes(32).toString('base64url')}`;

/** Gives the secret, which is not kept. */
export async function createToken(db: Acting, { name, role, feeds }: Token): Promise<string> {
  if (!/^[\p{L}\d][\p{L}\d@. _-]{0,63}$/u.test(name))
    throw new Refusal("A token's name is up to 64 letters, digits, spaces and @._-");
  for (const feed of feeds ?? []) await getFeed(db, feed);
  const secret = newSecret();
  const created = await db.tables
    .insertInto('tokens')
    .values({ hash: sha256(secret), name, role, feeds, createdAt: db.now() })
    .onConflict((conflict) => conflict.doNothing())
    .returning('name')
    .execute();
  if (created.length === 0)
    throw new Refusal(`There is already a token named ${name}. Revoke it, or choose another name.`);
  await audit(db, 'token-created', `Created the token ${name}: ${role} of ${feeds?.join(', ') ?? 'every feed'}.`);
  return secret;
}

const noSuchToken = (name: string): Refusal =>
  new Refusal(`There is no token named ${name}. "pensionfeed tokens list" lists them.`);

/** Its cookies and links end with it. */
export async function revokeToken(db: Acting, name: string): Promise<void> {
  const revoked = await db.tables
    .updateTable('tokens')
    .set({ revokedAt: db.now() })
    .where('name', '=', name)
    .where('revokedAt', 'is', null)
    .returning('name')
    .execute();
  if (revoked.length === 0) throw noSuchToken(name);
  await audit(db, 'token-revoked', `Revoked the token ${name}.`);
}

const standing = (db: Db) => db.tables.selectFrom('tokens').where('revokedAt', 'is', null);

export const listTokens = (db: Db): Promise<(Token & { createdAt: Date })[]> =>
  standing(db)
    .select([...SHOWN, 'createdAt'])
    .orderBy('name')
    .execute();

const tokenWithHash = (db: Db, hash: string): Promise<Token | undefined> =>
  standing(db).select(SHOWN).where('hash', '=', hash).executeTakeFirst();

export const tokenFor = (db: Db, secret: string): Promise<Token | undefined> => tokenWithHash(db, sha256(secret));

/** A secret that stands for a token for a while: a browser's cookie, or a sign-in link that works once. */
export async function createPass(db: Db, name: string, kind: keyof typeof LIFETIME_MS): Promise<string> {
  const secret = newSecret();
  await db.tables.deleteFrom('passes').where('expiresAt', '<', db.now()).execute();
  const token = await standing(db).select('hash').where('name', '=', name).executeTakeFirst();
  if (!token) throw noSuchToken(name);
  const expiresAt = new Date(db.now().getTime() + LIFETIME_MS[kind]);
  await db.tables
    .insertInto('passes')
    .values({ hash: sha256(secret), token: token.hash, kind, expiresAt })
    .execute();
  return secret;
}

/** With `spend`, the pass works no more. */
export async function tokenForPass(db: Db, secret: string, kind: keyof typeof LIFETIME_MS, spend = false) {
  const isLive = (where: ExpressionBuilder<Tables, 'passes'>) =>
    where.and({ hash: sha256(secret), kind }).and('expiresAt', '>', db.now());
  const pass = await (spend
    ? db.tables.deleteFrom('passes').where(isLive).returning('token').executeTakeFirst()
    : db.tables.selectFrom('passes').where(isLive).select('token').executeTakeFirst());
  return pass && tokenWithHash(db, pass.token);
}
