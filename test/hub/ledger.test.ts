import { join } from 'node:path';
import ts from 'typescript';
import { underLock } from '../../src/filing/hub';
import { receiveByHand } from '../../src/filing/intake/receive-extract';
import { mapExtracts } from '../../src/filing/intake/map-extracts';
import { advanceReport } from '../../src/filing/periods/check-report';
import { planPeriods } from '../../src/filing/periods/plan-periods';
import { newKey, parseKeyring } from '../../src/ledger/keyring';
import { openLedger } from '../../src/ledger/ledger';
import { readDocument, storeDocument } from '../../src/ledger/stored-files';
import { moveSubmission } from '../../src/ledger/submissions';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { SEPTEMBER } from '../support/acceptance';
import { newDatabase, useRig } from '../support/hub';
import { ROOT } from '../support/machine';

const rig = useRig({ worker: false });

test('workers that start at once migrate once, and a later release is refused', async () => {
  const [url, keyring] = [await newDatabase(), parseKeyring(newKey())];
  const ledgers = await Promise.all([1, 2, 3, 4].map(() => openLedger(url, keyring)));
  expect(new Set(ledgers.map((ledger) => ledger.lookupHash('900100001'))).size).toBe(1);
  await ledgers[0].query("insert into migrations (name) values ('999-later.sql')");
  await Promise.all(ledgers.map((ledger) => ledger.close()));
  await expect(openLedger(url, keyring)).rejects.toThrow(/later release/);
});

test('a stored file comes back whole, and one that was altered, moved or cut does not come back', async () => {
  const { ledger } = rig.hub;
  const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, at) => `line ${at}\n`).join(''));
  const store = async () => (await ledger.transaction((tx) => storeDocument(tx, [bytes]))).id;
  expect((await readDocument(ledger, await store())).equals(bytes)).toBe(true);
  for (const harm of [
    'update stored_chunks set sealed = set_byte(sealed, 20, get_byte(sealed, 20) # 1) where file_id = $1',
    'update stored_chunks set sealed = (select sealed from stored_chunks where file_id = $1 and position = 0) where file_id = $1',
    'delete from stored_chunks where file_id = $1 and position = 2',
  ]) {
    const id = await store();
    await ledger.query(harm, [id]);
    await expect(readDocument(ledger, id)).rejects.toThrow(/altered|not whole/);
  }
});

test("the tables' types name each column that the migrations make, and say which may be null", async () => {
  const path = join(ROOT, 'src/ledger/tables.ts');
  const program = ts.createProgram([path], { strict: true, module: ts.ModuleKind.Node20 });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const membersOf = (type) => type.getProperties().map((each) => [each.name, checker.getTypeOfSymbol(each)]);
  const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const typed = membersOf(checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Tables'))).flatMap(
    ([table, row]) =>
      membersOf(row).map(([column, type]) => {
        const [, read = type] = membersOf(type).find(([name]) => name === '__select__') ?? [];
        const mayBeNull = read.isUnion() && read.types.some(({ flags }) => flags & ts.TypeFlags.Null);
        return `${snakeCase(table)}.${snakeCase(column)} ${mayBeNull ? 'YES' : 'NO'}`;
      }),
  );
  const made = await rig.hub.ledger.query(
    `select table_name || '.' || column_name || ' ' || case when is_generated = 'ALWAYS' then 'NO' else is_nullable end as name
     from information_schema.columns where table_schema = 'public' and table_name <> 'migrations'`,
  );
  expect(typed.sort()).toEqual(made.map(({ name }) => name).sort());
});

test('a move that the table of transitions forbids, or one from a state that has passed, changes nothing', async () => {
  const feed = await rig.feed({ to: 'portal' });
  const locked = (work) => underLock(rig.hub, feed.id, 'Pat', work);
  await locked(async (tx, current) => {
    await receiveByHand(tx, [extractFromBytes('september.csv', SEPTEMBER)]);
    await planPeriods(tx, current, { extracts: await mapExtracts(tx, current), request: {} });
    await advanceReport(tx, current, { feed: feed.id, report: 'retirement', period: '2024-09' });
  });
  const [built, entries] = [await feed.latest(), await feed.audit()];
  await expect(locked((tx) => moveSubmission(tx, built, 'rejected', 'No.'))).rejects.toThrow(/cannot become rejected/);
  await expect(locked((tx) => moveSubmission(tx, { ...built, state: 'held' }, 'cancelled', 'No.'))).rejects.toThrow();
  expect([await feed.states(), await feed.audit()]).toEqual([['awaiting-upload'], entries]);
});
