import { join } from 'node:path';
import type { Command } from 'commander';
import { registeredFeed } from '../../filing/hub';
import { startAgency } from '../../sandbox/agency';
import { keysIn, USUAL_PORTS } from '../../sandbox/local-setup';
import { startSftpServer } from '../../sandbox/sftp-server';
import { resolveSecret } from '../../transport/secrets';
import { addCommand, type JsonOption } from '../command';
import { interruption } from '../interrupt';
import { print, printJson, table } from '../output';
import { withSession } from '../session';

export function register(program: Command): void {
  addCommand(
    program,
    'sandbox',
    'serve a payroll folder and the stand-in agency by SFTP, to any user with SANDBOX_PASSWORD',
  )
    .option('--dir <dir>', 'where their files and host keys are kept', 'sandbox')
    .option('--host <address>', 'what to listen on', '127.0.0.1')
    .action(({ dir, host, json }: JsonOption & { dir: string; host: string }) =>
      withSession({}, async ({ ledger }) => {
        const { happened } = interruption();
        const [password, keys] = [resolveSecret('${env:SANDBOX_PASSWORD}'), keysIn(dir)];
        const options = (name: 'payroll' | 'agency') => ({
          root: join(dir, name),
          host,
          port: USUAL_PORTS[name],
          hostKey: keys[name],
          password,
        });
        const servers = {
          payroll: await startSftpServer(options('payroll')),
          agency: await startAgency(options('agency'), (feed) => registeredFeed(ledger, feed)),
        };
        const rows = Object.entries(servers).map(([server, { port, fingerprint: hostKey }]) => ({
          server,
          port,
          hostKey,
        }));
        if (json) printJson({ servers: rows });
        else
          print(
            `${table(['Server', 'Port', 'Host key'], rows.map(Object.values))}\nAt the agency, a feed's path is /<its id>.`,
          );
        await happened;
        await Promise.all(Object.values(servers).map((server) => server.stop()));
      }),
    );
}
