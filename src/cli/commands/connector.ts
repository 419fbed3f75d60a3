import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { readText } from '../../mappings/disk';
import { Refusal } from '../../payroll/refusal';
import { addCommand, type JsonOption } from '../command';
import { print, printJson, say } from '../output';
import { writeNew } from '../write-out';

const PACKAGE = join(__dirname, '../../..');

/** Where each template goes, and what is filled into it. */
function insideCheckout(id: string) {
  const folder = `src/connectors/${id}`;
  return {
    values: { kit: '../kit', layouts: 'layouts', connector: id },
    files: {
      'index.ts': `${folder}/index.ts`,
      'contributions.ts': `${folder}/contributions.ts`,
      'inside.test.ts': `${folder}/contributions.test.ts`,
      'layout.yaml': `${folder}/layouts/contributions.yaml`,
      'feed.yaml': `examples/${id}/feed.yaml`,
      'extract.csv': `examples/${id}/extract.csv`,
      'page.md': `docs/connectors/${id}.md`,
    },
    next: `npm test -- ${folder}, and npm run docs`,
  };
}

function asPackage(dir: string) {
  const { devDependencies } = JSON.parse(readText(join(PACKAGE, 'package.json'))) as { devDependencies: object };
  const files = {
    'package.json': 'package.json',
    'tsconfig.json': 'tsconfig.json',
    'page.md': 'README.md',
    'index.ts': 'src/index.ts',
    'contributions.ts': 'src/contributions.ts',
    'outside.test.mjs': 'connector.test.mjs',
    'layout.yaml': 'layouts/contributions.yaml',
    'feed.yaml': 'example/feed.yaml',
    'extract.csv': 'example/extract.csv',
  };
  const pensionfeed = JSON.stringify(`file:${relative(resolve(dir), PACKAGE)}`);
  return {
    values: { ...devDependencies, pensionfeed, kit: 'pensionfeed/kit', layouts: '../layouts', connector: '..' },
    files: Object.fromEntries(Object.entries(files).map(([template, path]) => [template, join(dir, path)])),
    next: `cd ${dir} && npm install && npm test`,
  };
}

export function register(program: Command): void {
  const connector = program.command('connector').description('start a connector of your own');
  addCommand(connector, 'new <id>', 'write a connector that builds and passes the conformance suite')
    .option('--dir <dir>', 'make it a package there (default: in this checkout, or else ./pensionfeed-<id>)')
    .action((id: string, { dir, json }: JsonOption & { dir?: string }) => {
      if (!/^[a-z][a-z0-9-]{1,19}$/.test(id))
        throw new Refusal('An id is up to 20 small letters, digits and dashes, such as vt-vmers.');
      const isCheckout = dir === undefined && existsSync('src/connectors/kit/definition.ts');
      const { values, files, next } = isCheckout ? insideCheckout(id) : asPackage(dir ?? `pensionfeed-${id}`);
      const taken = Object.values(files).find((path) => existsSync(path));
      if (taken) throw new Refusal(`${taken} already exists, and nothing was written. Choose another id or folder.`);

      const filled: Record<string, string> = { ...values, id, RULE: id.toUpperCase().replaceAll('-', '') };
      for (const [template, path] of Object.entries(files)) {
        const text = readText(join(PACKAGE, 'templates/connector', `${template}.txt`));
        writeNew(
          path,
          text.replace(/\{\{([^{}]+)\}\}/g, (_, name: string) => filled[name] ?? ''),
        );
      }
      if (json) return printJson({ files: Object.values(files) });
      print(Object.values(files).join('\n'));
      say(`Next: ${next}`);
    });
}
