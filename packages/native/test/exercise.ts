/** Work that reaches every kind of generated code, to be compared between engines. */
import {
  createSpace,
  type EngineName,
  type EngineOptions,
  reflected,
  reindexed,
  Scalar,
  shifted,
} from "@dispersive/kernel";
import { TabulatedFunction } from "../../kernel/src/formula/tabulated.ts";
import { box, largestGap, noise } from "../../kernel/test/support.ts";

type Results = Record<string, ArrayLike<number>>;

export function transforms(shape: readonly number[], options: EngineOptions): Results {
  const results: Results = {};
  for (const kind of ["complex", "real", "sine", "cosine"]) {
    const boundary = { sine: "dirichlet", cosine: "neumann" }[kind] ?? "periodic";
    if (boundary !== "periodic" && shape.some((n) => n < 3)) continue;
    const space = createSpace(box(shape, boundary), options);
    const u = kind === "real" ? space.realField() : space.complexField();
    const modes = space.spectrumFor(u);
    u.data.set(noise(u.data.length));
    space.forward(u, modes)();
    results[`${kind} forward`] = modes.copy().data;
    u.data.fill(Number.NaN);
    space.inverse(modes, u)();
    results[`${kind} inverse`] = u.copy().data;
    if (kind === "complex") {
      space.filter(u, u, "modes", { modes }, { once: true })();
      results.filter = u.copy().data;
      space.forward(u, space.asModes(u))();
      results["in place"] = u.copy().data;
    }
    space.engine.release();
  }
  if (shape.length < 3 && shape[0] <= 128) {
    const { x, y } = box(shape);
    const space = createSpace({ r: { to: 1, points: x.points }, z: y }, options);
    const u = space.complexField();
    u.data.set(noise(u.data.length));
    space.forward(u, space.asModes(u))();
    results.radial = u.copy().data;
    space.engine.release();
  }
  return results;
}

export function loops(shape: readonly number[], options: EngineOptions): Results {
  const space = createSpace(box(shape), options);
  const [u, v, a, b] = [space.complexField(), space.complexField(), space.realField(), space.realField()];
  u.data.set(noise(u.data.length));
  a.data.set(noise(a.data.length, 2));
  const [sum, top] = [Scalar.complex(), new Scalar()];
  const results: Results = {};
  const run = (name: string, statements: string, bindings = {}) => {
    space.loop(statements, { u, v, a, b, sum, top, ...bindings })();
    Object.assign(results, { [`${name} v`]: v.copy().data, [`${name} b`]: b.copy().data });
    results[`${name} totals`] = [...sum.parts, top.value];
  };
  const knots = Float64Array.from({ length: 301 }, (_, j) => (j / 300) ** 2 - 0.4);
  const f = TabulatedFunction.through("f", knots, [knots.map((x) => Math.sin(9 * x)), knots], [2]);
  run("table", "v = f(a) * u; b = re(f(re(u)))", { f });
  run("flat", "v = exp(9*i*a) * u; b = a / (1 + abs2(u)); sum += 1 + u; top max= -2 - a");
  run(
    "indexed",
    "v = log(2 + u) * sqrt(x + u) + (1 + x)^a; b = floor(9*a) + min(a, x); sum += 2 + cos(x); top max= -1 - x",
  );
  const orders = {
    shifted: (field) => shifted(field, [1, 2, 3]),
    reflected,
    clamped: (field) => reindexed(field, field.domain, (j) => Math.min(j, 3)),
  };
  for (const [name, view] of Object.entries(orders)) run(name, "v = p; b = q", { p: view(u), q: view(a) });
  space.engine.release();
  return results;
}

/** Tiles and strips that are not full, a target among the sources, and rotations along rows and back along columns. */
export function dense(shape: readonly number[], options: EngineOptions): Results {
  const space = createSpace(box(shape), options);
  const length = space.grid.size;
  const storage = space.engine.allocate(2 * 7 * length);
  storage.data.set(noise(storage.data.length));
  const lines = Array.from({ length: 7 }, (_, j) => ({ storage, first: j * length }));
  const { dense: operations } = space.engine;
  const products = new Float64Array(2 * 5 * 3);
  operations.products(lines.slice(0, 5), lines.slice(4), length, -2, products);
  for (const adds of [false, true]) operations.combine(lines.slice(0, 3), lines.slice(2), length, noise(30), adds);
  operations.rotate({ storage, first: 0, step: length, across: 1, count: length }, noise(18), 6);
  operations.rotate({ storage, first: 2, step: -1, across: 3, count: 2 * length }, noise(6), 2);
  const results = { products, lines: storage.data.slice() };
  space.engine.release();
  return results;
}

/** The results that differ from those of another engine by more than rounding. */
export function disagreements(
  work: typeof loops,
  shape: readonly number[],
  options: EngineOptions,
  engine: EngineName = "portable",
): string[] {
  const [found, wanted] = [work(shape, options), work(shape, { engine })];
  return Object.entries(wanted).flatMap(([name, values]) => {
    const gap = largestGap(found[name], values) / (largestGap(values, new Float64Array(values.length)) || 1);
    return gap < 2e-14 ? [] : `${name} on ${shape.join(" × ")}: ${gap}`;
  });
}
