// released-names.json lists what the API reports of the releases exported. Add to it, and never take from it.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import released from "./released-names.json";

const require = createRequire(import.meta.url);

/** The built files of an entry such as "kernel/symbolic", as its manifest gives them. */
function filesOf(entry) {
  const [name, subpath] = entry.split("/");
  const inPackage = (file) => fileURLToPath(new URL(`../../../packages/${name}/${file}`, import.meta.url));
  const built = require(inPackage("package.json")).exports[subpath === "index" ? "." : `./${subpath}`];
  return {
    types: inPackage(built.import.types),
    esm: inPackage(built.import.default),
    cjs: inPackage(built.require.default),
  };
}

const formats = {
  ESM: (entry) => import(filesOf(entry).esm),
  CommonJS: (entry) => require(filesOf(entry).cjs),
};

const roots = Object.keys(released).map((entry) => filesOf(entry).types);
const program = ts.createProgram(roots, { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
const checker = program.getTypeChecker();
const declaredIn = (entry) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(filesOf(entry).types)));

test.each(Object.entries(released))("%s still exports every released name", async (entry, names) => {
  const [values, types] = [names.values, names.types].map((list) => list.match(/\w+/g) ?? []);
  const declared = declaredIn(entry).map(({ name }) => name);
  expect([...values, ...types].filter((name) => !declared.includes(name))).toEqual([]);
  for (const load of Object.values(formats)) {
    const loaded = await load(entry);
    expect(values.filter((name) => loaded[name] === undefined)).toEqual([]);
  }
});

test.each(["kernel/symbolic", "kernel/engine"])("the types of %s call every name deprecated", (entry) => {
  const isDeprecated = (symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      .getJsDocTags()
      .some(({ name }) => name === "deprecated");
  expect(declaredIn(entry).flatMap((symbol) => (isDeprecated(symbol) ? [] : symbol.name))).toEqual([]);
});

test.each(Object.entries(formats))("the kernel's entries share their classes as %s", async (_, load) => {
  const [main, internal, symbolic, engine] = await Promise.all(
    ["index", "internal", "symbolic", "engine"].map((subpath) => load(`kernel/${subpath}`)),
  );
  expect(main.Normals).toBe(internal.Normals);
  expect(symbolic.Evaluator).toBe(internal.Evaluator);
  expect(engine.FarArray).toBe(internal.LazyArray);
  expect(() => internal.landscapeOf(null, { equations: [], schemes: [] })).toThrow(main.ProblemError);
});
