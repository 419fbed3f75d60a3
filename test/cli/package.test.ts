import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { launch, ROOT, scratch } from '../support/machine';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const project = scratch({
  'tsconfig.json': JSON.stringify({
    compilerOptions: { module: 'node20', types: ['node'], strict: true, declaration: true },
    files: ['use.mts'],
  }),
  'use.mts': `
    import { build, extractFromDisk, loadFeed, type Finding } from 'pensionfeed';
    import { conformance } from 'pensionfeed/conformance';
    import { outboundEvents, type OutboundEvent } from 'pensionfeed/events';
    import { field, recordMaker } from 'pensionfeed/kit';

    export const record = recordMaker({ detail: { fields: { wages: field.amount('Wages') } } });
    export const mistakes = () => [
      // @ts-expect-error
      record('detail', { wages: '1.00' }),
      // @ts-expect-error
      loadFeed(1),
      // @ts-expect-error
      conformance(),
      // @ts-expect-error
      1 satisfies OutboundEvent,
    ];

    const extracts = [extractFromDisk('example/extract.csv')];
    const result = await build(loadFeed('example/feed.yaml'), { extracts, today: '2024-10-01' });
    const findings: readonly Finding[] = result.findings;
    console.log(result.reports[0]?.files[0]?.name, findings.length, typeof outboundEvents);`,
});
const installed = join(project, 'node_modules/pensionfeed');

async function run(command, args, cwd = project) {
  const { status, stdout, stderr } = await launch(command, args, { cwd }).ended;
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}

const pensionfeed = (...args) => run(join(installed, manifest.bin.pensionfeed), args);

beforeAll(async () => {
  // A copy with no scripts is packed, since "prepare" would rebuild the dist that other tests are running.
  const copy = scratch();
  const filter = (path) => !/^(node_modules|\.git|\.pensionfeed)$/.test(relative(ROOT, path));
  cpSync(ROOT, copy, { recursive: true, filter });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = await run('npm', ['pack', '--silent', '--offline'], copy);

  mkdirSync(installed, { recursive: true });
  await run('tar', ['-xzf', join(copy, tarball.trim()), '--strip-components=1'], installed);
  cpSync(join(ROOT, 'package.json'), join(installed, 'package.json'));
  // Node's own types are the outside project's to install.
  for (const name of [...Object.keys(manifest.dependencies), '@types/node']) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }
  await pensionfeed('init', 'example', '--connector', 'ndpers');
});

test('the package has all that the program loads, and no test', () => {
  const files = readdirSync(installed, { recursive: true });
  const data = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((path) => /\.(yaml|sql|css)$/.test(path));
  const wanted = [
    ...Object.values(manifest.exports),
    'dist/workflows/bundle.js',
    ...data.map((path) => `dist/${path}`),
  ];
  expect(wanted.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
  // A template of a test ends in .txt.
  expect(files.filter((path) => /^(src|test|bench)$|\.test\.(d\.ts|[cm]?[jt]s)$/.test(path))).toEqual([]);
});

test('its code requires only production dependencies', () => {
  const required = readdirSync(join(installed, 'dist'), { recursive: true })
    .filter((path) => path.endsWith('.js') && path !== 'workflows/bundle.js')
    .map((path) => readFileSync(join(installed, 'dist', path), 'utf8'))
    .flatMap((code) => [...code.matchAll(/\b(?:require|import)\(["'](?!\.|node:)((?:@[^/]+\/)?[^/"']+)/g)]);
  expect(required.map(([, name]) => name).filter((name) => !(name in manifest.dependencies))).toEqual([]);
});

test('its command builds what init wrote', async () => {
  await pensionfeed('build', 'example/feed.yaml', 'example/extract.csv', '--out', 'out');
  expect(readdirSync(join(project, 'out'))).toContain('Retirement_019200_09_2024.txt');
});

test('a connector that it scaffolds installs against it, and passes', async () => {
  await pensionfeed('connector', 'new', 'vt-test');
  const folder = join(project, 'pensionfeed-vt-test');
  // Only the link to pensionfeed can be installed with no registry.
  const { devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const linkOnly = { main: 'dist/index.js', devDependencies: { pensionfeed: devDependencies.pensionfeed } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(linkOnly));
  await run('npm', ['install', '--offline', '--no-audit'], folder);
  await run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], folder);
  expect(await run(process.execPath, ['--test', 'connector.test.mjs'], folder)).toMatch(/pass \d\d\b/);
});

test('a strict outside project compiles against each entry point, and runs', async () => {
  await run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')]);
  expect(await run(process.execPath, ['use.mjs'])).toBe('Retirement_019200_09_2024.txt 0 object\n');
});
