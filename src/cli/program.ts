import { Command } from 'commander';
import { VERSION } from '../reports/version';

const GROUPS = {
  'With no server:': ['init', 'map', 'build', 'inspect', 'connectors', 'connector', 'layout', 'doctor'],
  'Servers:': ['demo', 'dev', 'worker', 'console', 'sandbox', 'keys', 'tokens'],
  'Feeds:': ['apply', 'load', 'run', 'pause', 'resume', 'waive', 'rename', 'retire'],
  'Mistakes:': ['withdraw', 'settle', 'differences'],
  'Submissions:': ['status', 'show', 'explain', 'approve', 'cancel', 'download', 'mark-sent', 'resolve'],
  'The record:': ['audit', 'dismiss', 'events', 'verify'],
};

/** Given a command's name it loads only that one, so that the offline ones start without Temporal, pg or Kafka. */
export function createProgram(only?: string): Command {
  const program = new Command('pensionfeed')
    .description('Gets what payroll paid accepted by US public retirement systems.')
    .version(VERSION)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  const wanted = Object.values(GROUPS)
    .flat()
    .find((name) => name === only);
  for (const [group, names] of Object.entries(GROUPS)) {
    for (const name of names.filter((each) => each === (wanted ?? each))) {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() would start a second loader.
      const { register } = require(`./commands/${name}`) as { register: (program: Command) => void };
      register(program.commandsGroup(group));
    }
  }
  return program;
}
