/** Text, digits and dates are strings. Money and every other number are in hundredths. */
export type Value = string | number | undefined;

/** What a connector emits: named values and nested records. A layout decides where they go. */
export interface FileRecord {
  type: string;
  values: Record<string, Value>;
  children?: readonly FileRecord[];
}

export type ProblemKind =
  'missing' | 'too-long' | 'character' | 'format' | 'structure' | 'count' | 'total' | 'respelled';

/** Why a value cannot be written or read. The message never holds the value. */
export interface FieldProblem {
  kind: ProblemKind;
  message: string;
}

/** The records and all below them, each before its children. */
export function descendants<R extends { children?: readonly R[] }>(records: readonly R[] = [], all: R[] = []): R[] {
  for (const record of records) {
    all.push(record);
    if (record.children) descendants(record.children, all);
  }
  return all;
}
