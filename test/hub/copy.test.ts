import { Client } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { connectDatabase } from '../../src/ledger/database';
import { newDatabase } from '../support/hub';

const INTO = 'notes (id, note, bytes)';

let url, database;

beforeEach(async () => {
  url = await newDatabase();
  database = connectDatabase(url, 3000);
  await database.query('create table notes (id text primary key, note text, bytes bytea)');
});

afterEach(() => database.close());

const copy = (rows) => database.transaction((_, copyInto) => copyInto(INTO, rows));
const stored = () => database.query('select * from notes order by id');

/** Far more than a socket holds, with something done halfway. */
function* manyRows(halfway) {
  for (let at = 0; at < 40_000; at++) {
    if (at === 20_000) yield* halfway();
    yield [`row ${at}`, 'a note', Buffer.alloc(300)];
  }
}

test('any text and any bytes come back as they went in', async () => {
  const notes = ['', '\\N', '\\.', 'a\tb', 'a\nb\r\nc\r', '\n\\.\n', 'C:\\new\\', 'Zoë 名', undefined];
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, at) => at));
  await copy(notes.map((note, at) => [String(at), note, bytes]));
  expect(await stored()).toEqual(notes.map((note, at) => ({ id: String(at), note: note ?? null, bytes })));
});

test('a row that Postgres refuses stores none, and its error quotes no value', async () => {
  await expect(copy(manyRows(() => [['row 7', 'again', undefined]]))).rejects.toThrow(
    /^Postgres failed with SQLSTATE 23505\.$/,
  );
  expect(await stored()).toEqual([]);
  await copy(manyRows(() => []));
  expect(await database.query('select count(*) from notes')).toEqual([{ count: 40_000 }]);
});

test('a connection that is lost in the middle fails the transaction', async () => {
  let ended;
  function* endCopy() {
    ended = database.query(
      "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query like 'copy %'",
    );
    for (let at = 0; ; at++) yield [`more ${at}`, 'until it is lost', Buffer.alloc(300)];
  }
  await expect(copy(manyRows(endCopy))).rejects.toThrow(/cannot be reached/);
  expect(await ended).toHaveLength(1);
  expect(await stored()).toEqual([]);
});

test('a process that hangs in a COPY loses its lock to one that waits for it', async () => {
  await copy([['locked', 'before', undefined]]);
  const hung = new Client({ connectionString: url, application_name: 'pensionfeed' }).on('error', () => undefined);
  await hung.connect();
  await hung.query("begin; update notes set note = 'half done'");
  const ended = new Promise((resolve) => hung.query(copyFrom(`copy ${INTO} from stdin`)).on('error', resolve));

  const seen = await database.transaction((query) => query('select note from notes for update'));
  expect(seen).toEqual([{ note: 'before' }]);
  expect(await ended).toMatchObject({ code: '57P01' });
});
