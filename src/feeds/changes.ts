import { isDeepStrictEqual } from 'node:util';
import { unique } from '../payroll/lists';
import { sha256 } from '../payroll/sha256';
import type { FeedDefinition } from './feed';
import { isTree } from './merge';

/** The keys of a feed that can change what a period's records are. */
const DECIDING = ['settings', 'datedSettings', 'rates', 'codes', 'definition', 'layouts', 'mapping'];

/** Those keys, with the text of each file in place of its path. */
function decidingPart({ data, files }: FeedDefinition): Record<string, unknown> {
  const part = Object.fromEntries(DECIDING.map((key) => [key, isTree(data) ? data[key] : undefined]));
  const withText = (_: string, value: unknown) =>
    typeof value === 'string' && Object.hasOwn(files, value) ? files[value] : value;
  return JSON.parse(JSON.stringify(part, withText)) as Record<string, unknown>;
}

export const rulesHashOf = (definition: FeedDefinition): string => sha256(JSON.stringify(decidingPart(definition)));

function pathsThatDiffer(a: unknown, b: unknown, path: string[]): string[] {
  if (isDeepStrictEqual(a, b)) return [];
  const [was, is] = [a ?? {}, b ?? {}];
  if (!isTree(was) || !isTree(is) || path.length === 3) return [path.join('.')];
  return unique([...Object.keys(was), ...Object.keys(is)]).flatMap((key) =>
    pathsThatDiffer(was[key], is[key], [...path, key]),
  );
}

/** The keys, such as `settings.earnings.stipend`, by which two definitions may give different records. */
export const changedKeys = (before: FeedDefinition, after: FeedDefinition): string[] =>
  pathsThatDiffer(decidingPart(before), decidingPart(after), []);
