// The package's exports and their types as facts. Types go by their structure, so that renaming one loses nothing.
import ts from 'typescript';

const { TypeFlags, SymbolFlags, SignatureKind } = ts;

const isForeign = (symbol) =>
  symbol?.declarations?.some((each) => each.getSourceFile().fileName.includes('node_modules')) &&
  !symbol.name.startsWith('__');

const isOptional = (symbol) => Boolean(symbol.flags & SymbolFlags.Optional);

/**
 * `entries` gives each entry point's declaration file. A type that is exported under one of `names` stands as that
 * name wherever it is used, and is spelled out once.
 */
export function typeFacts(entries, names) {
  const program = ts.createProgram(Object.values(entries), {
    strict: true,
    module: ts.ModuleKind.Node20,
    types: ['node'],
  });
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = Object.entries(entries).flatMap(([entry, path]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .map((symbol) => ({ name: `${entry}:${symbol.name}`, symbol: resolved(symbol) })),
  );
  const named = new Map(
    exported.filter(({ name }) => names?.has(name) ?? true).map(({ name, symbol }) => [symbol, name]),
  );
  const facts = [];

  function describeCall(path, signature, way, within) {
    facts.push(`${path}() requires only ${way === 'out' ? signature.minArgumentCount : 'what it is given'}`);
    for (const [at, parameter] of signature.parameters.entries())
      describe(`${path}(${at + 1})`, checker.getTypeOfSymbol(parameter), way === 'out' ? 'in' : 'out', within);
    describe(`${path}()`, signature.getReturnType(), way, within);
  }

  function describeObject(path, type, way, within) {
    for (const kind of [SignatureKind.Call, SignatureKind.Construct])
      for (const signature of checker.getSignaturesOfType(type, kind)) describeCall(path, signature, way, within);
    for (const index of checker.getIndexInfosOfType(type)) describe(`${path}.*`, index.type, way, within);
    const properties = checker.getPropertiesOfType(type).filter((each) => !isForeign(each));
    const required = properties.filter((each) => !isOptional(each)).map(({ name }) => name);
    if (way === 'in' && properties.length > 0) facts.push(`${path} requires only [${required.sort()}]`);
    for (const property of properties) {
      if (way === 'out' && !isOptional(property)) facts.push(`${path}.${property.name} is always there`);
      describe(`${path}.${property.name}`, checker.getTypeOfSymbol(property), way, within);
    }
  }

  /** `way` says whether a program gets the value from the package, or gives it. */
  function describe(path, type, way, within, isTop = false) {
    const name = isTop ? undefined : (named.get(type.aliasSymbol) ?? named.get(type.symbol));
    const deeper = [...within, type.symbol ?? type];
    const depth = within.filter((each) => each === (type.symbol ?? type)).length;
    if (name) facts.push(`${path} is ${name}`);
    else if (type.isUnionOrIntersection()) for (const each of type.types) describe(path, each, way, within);
    else if (type.flags & TypeFlags.Instantiable) facts.push(`${path} is generic`);
    else if (!(type.flags & TypeFlags.Object)) facts.push(`${path} is ${checker.typeToString(type)}`);
    else if (checker.isTupleType(type) || isForeign(type.symbol)) {
      const kind = type.symbol?.name.replace(/^Readonly/, '') ?? 'tuple';
      facts.push(`${path} is ${kind}`);
      // Zod's types are too large to spell out, and the schemas are pinned as JSON Schema.
      const inner = type.typeArguments && !/^(Zod|Buffer|Uint8Array)/.test(kind) ? checker.getTypeArguments(type) : [];
      const count = type.target?.typeParameters?.length;
      inner.slice(0, count).forEach((each, at) => describe(`${path}<${at + 1}>`, each, way, within));
    } else if (depth < 4 && !within.includes(type)) describeObject(path, type, way, [...deeper, type]);
  }

  for (const { name, symbol } of exported) {
    facts.push(name);
    if (isForeign(symbol)) continue;
    if (symbol.flags & SymbolFlags.Value) describe(`${name} value`, checker.getTypeOfSymbol(symbol), 'out', [], true);
    if (symbol.flags & SymbolFlags.Type) {
      const way = GIVEN_BY_PROGRAMS.includes(name) ? 'in' : 'out';
      describe(`${name} type`, checker.getDeclaredTypeOfSymbol(symbol), way, [], true);
    }
  }
  return facts;
}

/** The exported types whose values programs write themselves, and which may therefore gain no required key. */
const GIVEN_BY_PROGRAMS = [
  ...['BuildOptions', 'ExtractFile'].map((name) => `.:${name}`),
  ...['AgencyFile', 'AgencyResponse', 'Connector', 'NewEntry', 'Problem', 'Report', 'Rule', 'Shape']
    .concat('RecordField', 'RecordType', 'DateSpan', 'Payment', 'Pricing', 'YearlyCap')
    .map((name) => `./kit:${name}`),
];
