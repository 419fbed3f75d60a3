import type { Command } from 'commander';
import { audit } from '../../ledger/audit';
import { newKey } from '../../ledger/keyring';
import { keysInUse, reseal } from '../../ledger/upkeep';
import { plural } from '../../payroll/lists';
import { addCommand, type JsonOption } from '../command';
import { print, printJson, table } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  const keys = program.command('keys').description("make and rotate the ledger's encryption keys");
  addCommand(keys, 'new', 'print a new key for PENSIONFEED_KEYS').action(({ json }: JsonOption) => {
    if (json) printJson({ key: newKey() });
    else print(newKey());
  });
  addCommand(keys, 'list', 'show how many rows each key seals').action(async (options: JsonOption) => {
    const used = await withSession(options, ({ ledger }) => keysInUse(ledger));
    if (options.json) printJson({ keys: used });
    else
      print(
        table(
          ['Key', 'Rows'],
          used.map(({ keyId, rows }) => [keyId, rows]),
        ),
      );
  });
  addOperation(keys, 'reseal', 'seal everything again under the first key, while workers run').action(
    (options: SessionOptions) =>
      withSession(options, async ({ ledger, actor }) => {
        const rows = await reseal(ledger);
        const detail = `Sealed ${plural(rows, 'row')} again under the key ${ledger.keyring.ids[0] ?? ''}.`;
        await audit({ ...ledger, actor }, 'resealed', detail);
        if (options.json) printJson({ rows, keys: await keysInUse(ledger) });
        else print(`${detail} Drop an old key once "pensionfeed keys list" no longer shows it.`);
      }),
  );
}
