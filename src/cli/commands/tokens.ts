import { Option, type Command } from 'commander';
import { signInLink } from '../../console/browser';
import { createToken, listTokens, revokeToken, ROLES, type Role } from '../../ledger/tokens';
import { addCommand, collect } from '../command';
import { print, printJson, say, table } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  const tokens = program.command('tokens').description('say who may use the console and the API');
  addOperation(tokens, 'create <name>', 'print a new token, which is shown only this once')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('viewer'))
    .option('--feed <id>', 'only this feed; may be repeated', collect)
    .action((name: string, options: SessionOptions & { role: Role; feed?: string[] }) =>
      withSession(options, async ({ ledger, actor }) => {
        const secret = await createToken(
          { ...ledger, actor },
          { name, role: options.role, feeds: options.feed ?? null },
        );
        if (options.json) printJson({ secret });
        else print(secret);
      }),
    );
  addCommand(tokens, 'list', 'list the tokens that stand').action(async (options: SessionOptions) => {
    const all = await withSession(options, ({ ledger }) => listTokens(ledger));
    if (options.json) printJson({ tokens: all });
    else
      print(
        table(
          ['Name', 'Role', 'Feeds'],
          all.map(({ name, role, feeds }) => [name, role, feeds?.join(', ') ?? 'all']),
        ),
      );
  });
  addOperation(tokens, 'revoke <name>', 'end a token, with its cookies and links').action(
    async (name: string, options: SessionOptions) => {
      await withSession(options, ({ ledger, actor }) => revokeToken({ ...ledger, actor }, name));
      if (options.json) printJson({ done: true });
      else print(`${name} is revoked.`);
    },
  );
  addCommand(tokens, 'link <name>', "print a link that signs a browser in as a token's holder").action(
    async (name: string, options: SessionOptions) => {
      const link = await withSession(options, (hub) =>
        signInLink(hub, hub.settings.PENSIONFEED_CONSOLE_URL ?? 'http://127.0.0.1:7400', name),
      );
      if (options.json) return printJson({ link });
      print(link);
      say('It works once, within an hour.');
    },
  );
}
