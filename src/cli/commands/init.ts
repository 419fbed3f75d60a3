import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { builtInIds, exampleFolder } from '../../connectors/registry';
import { extractFromDisk, readBytes, readText } from '../../feeds/disk';
import { loadFeed } from '../../feeds/feed-file';
import { starterFeed } from '../../feeds/starter-feed';
import { plural } from '../../payroll/lists';
import { Refusal } from '../../payroll/refusal';
import { addCommand, type JsonOption } from '../command';
import { print, printJson, say } from '../output';
import { writeNew } from '../write-out';

interface Options extends JsonOption {
  connector: string;
  from?: string;
}

export function register(program: Command): void {
  addCommand(program, 'init [dir]', 'write a feed.yaml and a sample extract.csv, or a mapping for a real extract')
    .requiredOption('--connector <id>', 'the agency, as "connectors" lists them')
    .option('--from <extract>', 'suggest a mapping for this extract')
    .action(async (dir: string | undefined = '.', { connector: id, from, json }: Options) => {
      if (!builtInIds().includes(id))
        throw new Refusal(`There is no connector "${id}". Use one of ${builtInIds().join(', ')}.`);
      const example = exampleFolder(id);
      const names = readdirSync(example, { withFileTypes: true }).flatMap((entry) =>
        entry.isFile() ? [entry.name] : [],
      );
      const files = new Map<string, Buffer | string>(
        names.map((name) => [join(dir, name), readBytes(join(example, name))]),
      );
      const [feed, sample] = [join(dir, 'feed.yaml'), join(dir, 'extract.csv')];
      let blanks: string[] = [];
      if (from !== undefined) {
        const path = join(example, 'feed.yaml');
        const starter = await starterFeed(readText(path), loadFeed(path).connector, extractFromDisk(from));
        files.set(feed, starter.text).delete(sample);
        blanks = starter.blanks;
      }

      const taken = [...files.keys()].find((path) => existsSync(path));
      if (taken) throw new Refusal(`${taken} already exists, and nothing was written. Name another folder.`);
      for (const [path, content] of files) writeNew(path, content);
      if (json) return printJson({ files: [...files.keys()], blanks });
      print([...files.keys()].join('\n'));
      if (blanks.length > 0)
        say(`${plural(blanks.length, 'TODO is', 'TODOs are')} left in ${basename(feed)}:\n  ${blanks.join('\n  ')}`);
      if (from === undefined) say(`Next: pensionfeed build ${feed} ${sample} --out ${join(dir, 'out')}`);
      else say(`Put in the employer's own id and settings. Then check it: pensionfeed map ${feed} ${from}`);
    });
}
