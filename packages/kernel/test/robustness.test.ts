import fc from "fast-check";
import { expect, test } from "vitest";
import { Arena } from "../src/engine/simd/arena.ts";
import { Code } from "../src/engine/simd/code.ts";
import { Launcher } from "../src/engine/simd/launcher.ts";
import { ThreadPool, workerThreads } from "../src/engine/simd/thread-pool.ts";
import { createLibrary, defineEquation, defineScheme, key } from "../src/index.ts";
import { problemJsonSchema } from "../src/internal/index.ts";

const drift = defineEquation({
  name: "drift",
  summary: "Transport",
  pde: "u_t = u_x",
  parameters: key.table({ speed: key.withDefault(key.number("The speed."), 1) }),
  initial: key.table({ u: key.initialField("The wave.") }),
  defaultScheme: () => "exact",
  model: ({ initialField }) => ({ fields: { u: initialField("u", "complex") } }),
  invariants: () => () => ({}),
});
const exact = defineScheme({
  equation: "drift",
  name: "exact",
  order: 1,
  summary: "The flow itself",
  reference: "",
  prepare: ({ space, fields: { u }, dt }) => space.filter(u, u, "exp(i*kx*dt)", { dt }),
});
const registry = { equations: [drift], schemes: [exact] };
const { createSolver } = createLibrary(registry);
const problem = {
  grid: { x: { from: 0, to: 1, points: 5 } },
  constants: { a: 2 },
  initial: { u: "x" },
  time: { end: 1, step: 1 },
};

function solvesOrRefuses(input) {
  try {
    createSolver(input).dispose();
  } catch (error) {
    if (error.name !== "ProblemError") throw error;
  }
}

test("any text as a formula gives a result or a ProblemError", () => {
  const words = [
    ..."x a i t y 0 1 2.5 1e308 1e-320 2j + - * / ^ ** ( ( ) ) , < >= = ; . π − ² | sin( log( atan2( phi3( phi999( where( let max constructor".split(
      " ",
    ),
    " ",
    "\n",
  ];
  const texts = fc.oneof(fc.string({ unit: fc.constantFrom(...words), maxLength: 12 }), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(texts, (text) => {
      solvesOrRefuses({ ...problem, initial: { u: text } });
      solvesOrRefuses({ ...problem, constants: { a: text }, parameters: { speed: text } });
    }),
    { seed: 5, numRuns: 3000 },
  );
});

test("any value at any key gives a result or a ProblemError", () => {
  const paths =
    "equation grid grid.x grid.x.to grid.x.points grid.y grid.boundary constants constants.a parameters initial initial.u initial.u.data initial.u.re initial.u.rough time time.start time.step scheme scheme.name output output.snapshots";
  const values = fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withDate: true,
    withTypedArray: true,
    withNullPrototype: true,
  });
  const set = (parent, [name, ...rest], value) => ({
    ...(typeof parent === "object" && parent),
    [name]: rest.length ? set(parent?.[name], rest, value) : value,
  });
  fc.assert(
    fc.property(fc.constantFrom(...paths.split(" ")), values, (path, value) => {
      fc.pre(
        !(
          path.endsWith("points") &&
          (typeof value === "string" ? value.length > 3 : typeof value === "number" && value > 1000)
        ),
      );
      solvesOrRefuses(set(problem, path.split("."), value));
    }),
    { seed: 6, numRuns: 4000 },
  );
});

test("the JSON Schema carries keys, defaults and descriptions", () => {
  const { properties } = problemJsonSchema(registry).allOf[0].then;
  expect(properties.parameters.properties.speed).toMatchObject({ default: 1, description: "The speed." });
  expect(properties.grid.properties.x.required).toEqual(["from", "to"]);
  expect(properties.initial.properties.u.anyOf.at(-1).properties.rough).toBeDefined();
});

test("a worker that fails in its share raises an error", () => {
  const arena = Arena.take(true);
  const pool = new ThreadPool(2, arena.memory, workerThreads());
  const code = new Code();
  // Only a worker has the second work space, and it traps. The calling thread idles long enough for it to claim its share.
  const parameters = arena.allocate(1);
  code.emit(`(if (i32.ne ${Code.scratch} ${Code.word(0)}) (then unreachable))`);
  code.repeat(100_000, () => code.emit(`(i32.store offset=4 ${Code.parameters} (i32.const 0))`));
  const kernel = { key: "trap", generate: () => code };
  const run = new Launcher(arena, pool).prepare([{ kernel, parameters, items: 2, points: 1e6, scratchLength: 1 }]);
  arena.words(parameters)[0] = parameters.address + 64;
  expect(() => {
    for (const end = Date.now() + 60_000; Date.now() < end; ) run();
  }).toThrow(/worker thread failed/);
  pool.release();
});
