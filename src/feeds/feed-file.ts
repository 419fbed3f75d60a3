import { dirname, resolve } from 'node:path';
import { parseYaml, whereIs, type YamlFile } from '../layouts/yaml-file';
import { readText } from '../mappings/disk';
import { messageOf, Refusal } from '../payroll/refusal';
import { feedFrom, type Feed } from './feed';
import { isTree, merge } from './merge';

const NAMES_A_FILE = /^(definition|layouts\.[^.]+(\.\d+)?|xsd\.[^.]+|mapping\.(people\.)?layout)$/;
const NAMES_A_FOLDER = /^(source|destination)\.folder\.path$/;

/** Makes each path absolute, from the folder of the file that wrote it, and reads the files that are named. */
function anchor(file: YamlFile, files: Record<string, string>): unknown {
  const folder = dirname(file.name);
  function visit(value: unknown, path: (string | number)[]): unknown {
    if (Array.isArray(value)) return value.map((item, index) => visit(item, [...path, index]));
    if (isTree(value)) return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, visit(v, [...path, k])]));
    if (typeof value !== 'string') return value;
    const key = path.join('.');
    if (NAMES_A_FILE.test(key)) {
      const absolute = resolve(folder, value);
      try {
        files[absolute] = readText(absolute);
      } catch (error) {
        throw new Refusal(whereIs([file], path) + messageOf(error));
      }
      return absolute;
    }
    if (NAMES_A_FOLDER.test(key) || (key === 'connector' && value.startsWith('.'))) return resolve(folder, value);
    return value.replace(/^\$\{file:(.+)\}$/, (_, secret: string) => `\${file:${resolve(folder, secret)}}`);
  }
  return visit(file.data, []);
}

/** The file, then the defaults that it extends, nearest first. */
function withDefaults(path: string, below: readonly string[]): YamlFile[] {
  if (below.includes(resolve(path))) throw new Refusal(`${path} extends itself. Remove one "extends".`);
  const file = parseYaml(path, readText(path));
  if (!isTree(file.data)) throw new Refusal(`${path} is not a feed. "pensionfeed init" writes one to start from.`);
  const { extends: parents = [], ...data } = file.data;
  const inherited = [parents].flat().flatMap((parent) => {
    if (typeof parent !== 'string') throw new Refusal(`${whereIs([file], ['extends'])}Expected the path of a file.`);
    return [withDefaults(resolve(dirname(path), parent), [...below, resolve(path)])];
  });
  return [{ ...file, data }, ...inherited.reverse().flat()];
}

/** Reads and checks a feed file. */
export function loadFeed(path: string): Feed {
  const sources = withDefaults(path, []);
  const files: Record<string, string> = {};
  const data = sources.reduceRight<unknown>((base, file) => merge(base, anchor(file, files)), {});
  return feedFrom({ data, files, folder: resolve(dirname(path)) }, sources);
}
