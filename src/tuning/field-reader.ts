import { compileFunction } from 'node:vm';

export type FieldReader<V> = (from: object) => readonly (V | undefined)[];

type Names = readonly (string | undefined)[];
type Make = (values: unknown[]) => FieldReader<unknown>;

const compiled = new Map<string, Make>();

function compile(names: Names): Make {
  const steps = names.map((name, at) => (name === undefined ? '' : `values[${at}] = from[${JSON.stringify(name)}];`));
  return compileFunction(`return (from) => { ${steps.join('')} return values; };`, ['values']) as Make;
}

/**
 * Makes a function that gives an object's values under some names, in a list that holds until its next call. A name in
 * a variable takes several times as long to look up as one in the code, so this writes the code, with each in quotes.
 */
export function fieldReader<V>(names: Names): FieldReader<V> {
  const key = JSON.stringify(names);
  const make = compiled.get(key) ?? compile(names);
  compiled.set(key, make);
  return make(names.map(() => undefined)) as FieldReader<V>;
}
