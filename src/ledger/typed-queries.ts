import {
  CamelCasePlugin,
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  sql,
  type DatabaseConnection,
  type KyselyPlugin,
} from 'kysely';
import type { Query } from './statements';
import type { JsonText, Tables } from './tables';

export type TypedQueries = Kysely<Tables>;

const camelCase = new CamelCasePlugin();

/** Rows come from `Query` in camel case already. */
const snakeCaseInSql: KyselyPlugin = {
  transformQuery: (query) => camelCase.transformQuery(query),
  transformResult: ({ result }) => Promise.resolve(result),
};

/** Kysely builds and types the SQL. `database.ts` runs it, since that keeps transactions alive and errors private. */
class QueryDriver extends DummyDriver {
  constructor(private readonly query: Query) {
    super();
  }

  override acquireConnection(): Promise<DatabaseConnection> {
    return Promise.resolve({
      executeQuery: async ({ sql: text, parameters }) => ({ rows: await this.query(text, parameters) }),
      streamQuery() {
        throw new Error('The ledger does not stream rows.');
      },
    });
  }
}

export const typedQueries = (query: Query): TypedQueries =>
  new Kysely<Tables>({
    plugins: [snakeCaseInSql],
    dialect: {
      createDriver: () => new QueryDriver(query),
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (db) => new PostgresIntrospector(db),
    },
  });

/** For `where(column, '=', anyOf(values))`. Unlike `in`, it takes an empty list, and a long one as one parameter. */
export const anyOf = <T>(values: readonly T[]) => sql<T>`any(${values})`;

type AsJson<T> = JsonText<NonNullable<T>> | Extract<T, null | undefined>;

/** A value for a JSON column. Null stays null, and undefined leaves the column as it is. */
export const asJson = <T>(value: T): AsJson<T> =>
  (value === undefined || value === null ? value : JSON.stringify(value)) as AsJson<T>;

/** An update that sets nothing is not SQL. */
export const setsAnything = (changes: object): boolean => Object.values(changes).some((value) => value !== undefined);

/** Takes a lock until the transaction ends. False if another holds it. */
export async function tryLock(tables: TypedQueries, name: string): Promise<boolean> {
  const { held } = await tables
    .selectNoFrom(sql<boolean>`pg_try_advisory_xact_lock(hashtext(${`pensionfeed ${name}`}))`.as('held'))
    .executeTakeFirstOrThrow();
  return held;
}
