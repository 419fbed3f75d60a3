// The package's main entry. The connector kit is pensionfeed/kit, and its tests pensionfeed/conformance.
export { build, type BuildOptions, type BuildResult } from './reports/build';
export { extractFromDisk } from './mappings/disk';
export type { Feed } from './feeds/feed';
export { loadFeed } from './feeds/feed-file';
export { extractFromBytes, type ExtractFile } from './mappings/extract-file';
export type { Finding } from './payroll/finding';
export { Refusal } from './payroll/refusal';
