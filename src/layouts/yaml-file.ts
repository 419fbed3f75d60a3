import { isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { messageOf, Refusal } from '../payroll/refusal';

type Path = readonly PropertyKey[];

export interface YamlFile {
  name: string;
  data: unknown;
  /** The line of the deepest part of the path that the file has, and how deep that is. */
  find(path: Path): { line: number; depth: number };
}

/** Numbers stay as typed, since YAML would read the code 0123 as 123 and the rate 1.10 as a float. */
export function parseYaml(name: string, text: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) throw new Refusal(`${name}, line ${lineAt(error.pos[0])}: ${error.message}. Correct the YAML there.`);
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'number') node.value = node.source;
    },
  });

  function find(path: Path): { line: number; depth: number } {
    for (let depth = path.length; depth > 0; depth--) {
      const parent = document.getIn(path.slice(0, depth - 1), true);
      const node = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && key.value === path[depth - 1])?.key
        : document.getIn(path.slice(0, depth), true);
      if (isNode(node)) return { line: lineAt(node.range?.[0]), depth };
    }
    return { line: 1, depth: 0 };
  }

  try {
    return { name, data: document.toJS(), find };
  } catch (cause) {
    throw new Refusal(`${name}: ${messageOf(cause)}. Correct the YAML.`);
  }
}

/** Says where a setting is, in whichever of the files holds it. */
export function whereIs(files: readonly YamlFile[], path: Path): string {
  const [found] = files.map((file) => ({ file, ...file.find(path) })).sort((a, b) => b.depth - a.depth);
  const place = found ? `${found.file.name}, line ${found.line}: ` : '';
  return place + (path.length > 0 ? `${path.map(String).join('.')}: ` : '');
}

/** Leaves out the steps that a schema adds when it expands a short form, since the file has no such keys. */
function asWritten(data: unknown, [step, ...rest]: Path): Path {
  if (step === undefined) return [];
  if (data === undefined) return [step, ...rest];
  if (data === null || typeof data !== 'object') return [];
  if (Array.isArray(data) !== (typeof step === 'number')) return asWritten(data, rest);
  return [step, ...asWritten((data as Record<PropertyKey, unknown>)[step], rest)];
}

function explain(issue: z.core.$ZodIssue, at: Path): { path: Path; message: string }[] {
  const path = [...at, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: 'Unknown key. Check its spelling, or remove it',
    }));
  }
  if (issue.code === 'invalid_union') {
    // The form that the user meant is the one that got past its outermost type.
    const meant = issue.errors.filter((issues) => issues.some((i) => i.path.length > 0 || i.code !== 'invalid_type'));
    if (meant.length === 1) return meant.flat().flatMap((inner) => explain(inner, path));
  }
  return [
    { path, message: issue.message.replace(/^Invalid input: expected .*, received undefined$/, 'Missing. Add it') },
  ];
}

/** Checks data against a schema and refuses with every problem, each on its line. */
export function checkYaml<T>(schema: z.ZodType<T>, data: unknown, files: readonly YamlFile[], at: Path = []): T {
  // Compiling a schema takes longer than using it once.
  const result = schema.safeParse(data, { jitless: true });
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) => explain(issue, []));
  throw new Refusal(
    problems.map(({ path, message }) => `${whereIs(files, [...at, ...asWritten(data, path)])}${message}.`).join('\n'),
  );
}
