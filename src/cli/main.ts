#!/usr/bin/env node
import { CommanderError } from 'commander';
import { maskSsnsIn } from '../payroll/finding';
import { codeOf, messageOf } from '../payroll/refusal';
import { EXIT, printJson, say } from './output';
import { createProgram } from './program';

const main = async (args: string[]) => createProgram(args[0]).parseAsync(args, { from: 'user' });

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
