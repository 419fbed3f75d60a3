import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { starterFeed } from '../../authoring/starter-feed';
import { builtInIds, exampleFolder } from '../../connectors/registry';
import { loadFeed } from '../../feeds/feed-file';
import { extractFromDisk, readBytes, readText } from '../../mappings/disk';
import { plural } from '../../payroll/lists';
import { Refusal } from '../../payroll/refusal';
import { addCommand, type JsonOption } from '../command';
import { print, printJson, say } from '../output';
import { writeNew } from '../write-out';

interface Options extends JsonOption {
  connector: string;
  from?: string;
}

/** The connector comes first, so that it is never the id of an example, which the local stack has already. */
function feedIdFor(connector: string, dir: string): string {
  const words = basename(resolve(dir))
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return [connector, ...(words ?? ['feed'])].join('-').slice(0, 63);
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
      const [path, feedId] = [join(example, 'feed.yaml'), feedIdFor(id, dir)];
      const text = readText(path).replace(/^id: .*$/m, `id: ${feedId}`);
      files.set(feed, text);
      let [blanks, leftOut]: [string[], string[]] = [[], []];
      if (from !== undefined) {
        const starter = await starterFeed(text, loadFeed(path).connector, extractFromDisk(from));
        files.set(feed, starter.text).delete(sample);
        ({ blanks, leftOut } = starter);
      }

      const taken = [...files.keys()].find((name) => existsSync(name));
      if (taken) throw new Refusal(`${taken} already exists, and nothing was written. Name another folder.`);
      for (const [name, content] of files) writeNew(name, content);
      if (json) return printJson({ feed: feedId, files: [...files.keys()], blanks, leftOut });
      print([...files.keys()].join('\n'));
      if (blanks.length > 0)
        say(`${plural(blanks.length, 'TODO is', 'TODOs are')} left in ${basename(feed)}:\n  ${blanks.join('\n  ')}`);
      if (leftOut.length > 0) say(`Left out, so map any that a report needs:\n  ${leftOut.join('\n  ')}`);
      say(`The feed's id is ${feedId}.`);
      if (from === undefined) say(`Next: pensionfeed build ${feed} ${sample} --out ${join(dir, 'out')}`);
      else say(`Put in the employer's own id and settings. Then check it: pensionfeed map ${feed} ${from}`);
    });
}
