// npm also runs this in an installed copy that another package links to. That copy is built, and has no source.
import { existsSync } from 'node:fs';

if (existsSync('src')) await import('./build.mjs');
