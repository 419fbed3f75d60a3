// npm run bench -- [build] [release] [hub] [months] [night]. Each prints one of the tables in docs/figures.md.
import { availableParallelism, cpus } from 'node:os';

const BENCHMARKS = {
  build: async () => (await import('./build.mjs')).run(),
  release: async () => (await import('./release.mjs')).run(),
  hub: async () => (await import('./hub.mjs')).run(),
  months: async () => (await import('./hub.mjs')).months(),
  night: async () => (await import('./night.mjs')).run(),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (names.some((name) => !Object.hasOwn(BENCHMARKS, name))) {
  console.error(`The benchmarks are ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
console.log(`${availableParallelism()} cores (${cpus()[0].model}), Node ${process.versions.node}`);
for (const name of names) await BENCHMARKS[name]();
