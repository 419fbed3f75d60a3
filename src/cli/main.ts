#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { maskSsnsIn } from '../payroll/finding';
import { codeOf, messageOf } from '../payroll/refusal';
import { EXIT, printJson, say } from './output';

const GROUPS = {
  'With no server:': ['init', 'map', 'build', 'inspect', 'connectors', 'connector', 'layout', 'doctor'],
  'Servers:': ['demo', 'dev', 'worker', 'console', 'keys', 'tokens'],
  'Feeds:': ['apply', 'load', 'run', 'pause', 'resume', 'waive'],
  'Submissions:': ['status', 'show', 'explain', 'approve', 'cancel', 'download', 'mark-sent', 'resolve'],
  'The record:': ['audit', 'dismiss', 'events'],
};

async function main(args: string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')) as { version: string };
  const program = new Command('pensionfeed')
    .description('Gets what payroll paid accepted by US public retirement systems.')
    .version(version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  // Only the command that runs is loaded, so that the offline ones start without Temporal, pg or Kafka.
  const wanted = Object.values(GROUPS)
    .flat()
    .find((name) => name === args[0]);
  for (const [group, names] of Object.entries(GROUPS)) {
    for (const name of names.filter((each) => each === (wanted ?? each))) {
      const { register } = (await import(`./commands/${name}.js`)) as { register: (program: Command) => void };
      register(program.commandsGroup(group));
    }
  }
  await program.parseAsync(args, { from: 'user' });
}

process.stdout.on('error', (error) => {
  // The reader, such as head, has seen enough.
  if (codeOf(error) === 'EPIPE') process.exit();
});

main(process.argv.slice(2)).catch((error: unknown) => {
  const usage = error instanceof CommanderError;
  process.exitCode = usage && error.exitCode === 0 ? EXIT.done : EXIT.failed;
  if (process.exitCode === EXIT.done) return;
  const message = maskSsnsIn(messageOf(error));
  if (process.argv.includes('--json')) printJson({ error: message });
  if (!usage) say(process.env.PENSIONFEED_DEBUG && error instanceof Error ? (error.stack ?? message) : message);
});
