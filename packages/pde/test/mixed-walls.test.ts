import { type FieldData, Grid, resampleField, withSpace } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { createSolver, estimateError, solve } from "../src/index.ts";
import { firstHalf, gap, ring, typed } from "./support.ts";

const KINDS = ["periodic", "dirichlet", "neumann"];
const axis = (boundary: string, cells = 16) =>
  boundary === "periodic" ? ring(cells) : { from: 0, to: "pi", points: cells + 1, boundary };
const gridOf = (kinds: readonly string[], cells = 12) =>
  Object.fromEntries(kinds.map((kind, j) => ["xyz"[j], axis(kind, cells + 2 * j)]));
const tabled = ({ problem }, formulas: Record<string, string>): Record<string, FieldData> =>
  withSpace(problem.grid, (space) =>
    Object.fromEntries(Object.entries(formulas).map(([name, text]) => [name, space.table(space.points, text).copy()])),
  );
const engineAt = (j: number) => ({ engine: ENGINES[j % ENGINES.length] });

describe("boundaries by axis", () => {
  const MIXES = [
    ...KINDS.flatMap((x) => KINDS.map((y) => [x, y])),
    ["periodic", "dirichlet", "neumann"],
    ["neumann", "periodic", "dirichlet"],
    ["dirichlet", "periodic", "periodic"],
  ];
  test.each(MIXES.map((kinds, j) => [kinds, j] as const))(
    "%j: a wave drifts along the periodic axes and decays",
    (kinds, j) => {
      const wave = (t: number) =>
        kinds
          .map((kind, n) =>
            ({ periodic: `cos(2*(X - ${t}) + 1)`, dirichlet: "sin(2*X)", neumann: "cos(2*X)" })[kind].replace(
              "X",
              "xyz"[n],
            ),
          )
          .join("*");
      const drift = kinds.flatMap((kind, n) => (kind === "periodic" ? ` + u_${"xyz"[n]}` : [])).join("");
      const place = [0.3, 1.1, 2.2].slice(0, kinds.length);
      const observables = { square: "integral(u^2)", slope: "integral(u_x^2)", value: `at(u, ${place})` };
      const more = { grid: gridOf(kinds), output: { observables } };
      const result = solve(typed(`u_t${drift} = lap(u)`, { u: wave(0) }, more), engineAt(j));
      const decay = Math.exp(-4 * kinds.length * 0.2);
      expect(gap(result.fields, tabled(result, { u: `${decay}*${wave(0.2)}` }))).toBeLessThan(1e-12);
      expect(result.warnings).toEqual([]);
      const square = (decay ** 2 * new Grid(result.problem.grid).volume) / 2 ** kinds.length;
      const factors = place.map(
        (at, n) =>
          ({ periodic: Math.cos(2 * (at - 0.2) + 1), dirichlet: Math.sin(2 * at), neumann: Math.cos(2 * at) })[
            kinds[n]
          ],
      );
      const wanted = { square, slope: 4 * square, value: factors.reduce((a, b) => a * b, decay) };
      for (const name of Object.keys(wanted)) expect(result.observables[name].at(-1) / wanted[name]).toBeCloseTo(1, 11);
    },
  );

  const inverse = { operators: { G: "where(k2 > 0, -1/k2, 0)", H: "-i*sign(kx)" }, define: { psi: "G(u)" } };
  test.each([
    [
      "dirichlet",
      "u_t + psi_x*u_y - psi_y*u_x + psi_x = H(u_xx)",
      "sin(x)*sin(y) + cos(x)*sin(2*y)",
      { ...inverse, dealias: 1.5 },
      "etdrk4",
    ],
    ["neumann", "u_t + dx(u^2)/2 + dx(lap(u)) = 0", "sin(x)*cos(y) + cos(2*x)/3", {}, "dop853"],
    ["neumann", "i*u_t + lap(u) = abs2(u)*u", "exp(i*x)*cos(y) + 1", {}, "splitting4"],
  ])("a channel with %s walls is half of a periodic box: %s", (kind, equation, u, parameters, name) => {
    const more = { parameters, scheme: { name }, time: { end: 0.05, step: 0.0025 } };
    const run = (y: object, engine) =>
      solve(typed(equation, { u }, { ...more, grid: { x: ring(24), y } }), { engine, watch: false });
    const doubled = firstHalf(run(ring(32), "portable").fields.u, [1]);
    for (const engine of ENGINES) expect(gap(run(axis(kind), engine).fields, { u: doubled })).toBeLessThan(1e-12);
  });

  test.each(ENGINES)("an unstable linear part amplifies no imaginary part of a real field on %s", (engine) => {
    const grid = { x: ring(18), y: axis("neumann", 10) };
    const more = { grid, time: { end: 150, step: 0.1 } };
    const { fields } = solve(typed("u_t + u_x = lap(u)/4 + u - u^3", { u: "1 + sin(x + 1)*cos(y)/2" }, more), {
      engine,
      watch: false,
    });
    expect(Math.max(...fields.u.data.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-12);
  });

  test("an observable takes finite differences only across the walls", () => {
    const more = {
      grid: { x: ring(8), y: axis("dirichlet", 64) },
      time: { end: 0 },
      output: { observables: { a: "integral(dx(dy(y*u))^2)" } },
    };
    const { observables } = solve(typed("u_t = lap(u)", { u: "sin(3*x)*sin(y)" }, more));
    expect(observables.a[0] / (9 * Math.PI * (Math.PI ** 3 / 6 + Math.PI / 4))).toBeCloseTo(1, 3);
  });

  test("the ground state of a channel is uniform along it", () => {
    const grid = gridOf(["periodic", "dirichlet"]);
    const { fields, problem } = solve(
      typed("i*u_t = -lap(u) + i*u_x/4", { u: { groundState: { mass: 1 } } }, { grid }),
    );
    const modulus = {
      ...fields.u,
      dtype: "float64",
      data: new Float64Array(fields.u.data.length / 2).map((_, j) =>
        Math.hypot(...fields.u.data.subarray(2 * j, 2 * j + 2)),
      ),
    };
    expect(gap({ u: modulus }, tabled({ problem }, { u: "sin(y)/pi" }))).toBeLessThan(1e-7);
  });
});

describe("walls by field", () => {
  const walls = { h: "neumann", u: "dirichlet" };
  const WAVES = ["h_t + u_x = 0", "u_t + h_x = 0"];
  const SHALLOW = ["h_t + dx((1 + h)*u) = 0", "u_t + u*u_x + h_x = 0"];
  const hump = (x: string) => `exp(2*cos(${x}))`;
  const tank = (
    equations,
    initial,
    { parameters = {}, ...more }: Record<string, object> = {},
    kind = "neumann",
    cells = 24,
  ) => typed(equations, initial, { grid: { x: axis(kind, cells) }, ...more, parameters: { walls, ...parameters } });
  const humps = (t: number) => ({
    h: `${hump(`x - ${t}`)} + ${hump(`x + ${t}`)}`,
    u: `${hump(`x - ${t}`)} - ${hump(`x + ${t}`)}`,
  });

  test.each(["neumann", "dirichlet"].flatMap((kind) => ["etdrk4", "strang", "dop853"].map((name) => [kind, name])))(
    "a linear wave reflects exactly at any step, on a %s grid with %s",
    (kind, name) => {
      const observables = { wall: "at(h, 0)", inside: "at(u, 0.4)", slope: "at(u_x, 0)" };
      const parameters = { invariants: { energy: "h^2 + u^2", volume: "h" } };
      const more = { time: { end: 4, step: 0.5 }, scheme: { name }, parameters, output: { observables } };
      const result = solve(tank(WAVES, humps(1), more, kind));
      expect(gap(result.fields, tabled(result, humps(5)))).toBeLessThan(1e-13);
      expect(result.warnings).toEqual([]);
      const f = (x: number) => Math.exp(2 * Math.cos(x));
      expect(result.observables.wall.at(-1)).toBeCloseTo(2 * f(5), 12);
      expect(result.observables.inside.at(-1)).toBeCloseTo(f(0.4 - 5) - f(0.4 + 5), 12);
      expect(result.observables.slope.at(-1)).toBeCloseTo(4 * Math.sin(5) * f(5), 11);
    },
  );

  const start = { h: "cos(x)/5 + cos(2*x)/9", u: "sin(x)/7" };
  const BASIN = [
    "h_t + dx((1 + h)*u) + dy((1 + h)*v) = 0",
    "u_t + u*u_x + v*u_y + h_x = 0",
    "v_t + u*v_x + v*v_y + h_y = 0",
  ];
  const inBasin = { walls: { u: { x: "dirichlet" }, v: { y: "dirichlet" } } };
  const cases = [
    [SHALLOW, start, {}, "etdrk4"],
    [SHALLOW, start, { dealias: 1.5 }, "strang"],
    [SHALLOW, start, {}, "dop853"],
    [["h_t + (1 + cos(x)/3)*u_x*cos(t) = 0", "u_t + h_x = 0"], start, {}, "splitting4"],
    [["h_t + u_x + dx(h*u) = h_xxt/6", "u_t + h_x + u*u_x = u_xxt/6"], start, {}, "etdrk4"],
    [["h_t = K(u_x) - dx(h*u)", "u_t + h_x + dx(u^2)/2 = 0"], start, { operators: { K: "-1/sqrt(1 + k2)" } }, "etdrk4"],
    [["h_t + u_x = u^2", "u_t + h_x = h*u"], start, {}, "strang"],
    [["i*h_t + h_xx = abs2(u)*h", "i*u_t + u_xx = abs2(h)*u"], start, {}, "splitting4"],
    [["i*h_t + h_xx = u_x", "u_tt = u_xx + dx(abs2(h))"], start, {}, "etdrk4"],
    [BASIN, { h: "cos(x)*cos(y)/5", u: "sin(x)/7", v: "cos(x)*sin(2*y)/9" }, inBasin, "etdrk4"],
  ] as const;
  test.each(cases.map((row, j) => [...row, j] as const))(
    "%s is half of its periodic mirror image",
    (equations, initial, parameters, name, j) => {
      const { walls: _, ...common } = parameters as Record<string, unknown>;
      const on = (one: object) => ("v" in initial ? { x: one, y: one } : { x: one });
      const more = { scheme: { name }, time: { end: 0.3, step: 0.01 } };
      const doubled = solve(typed(equations, initial, { ...more, parameters: common, grid: on(ring(48)) }), {
        watch: false,
      });
      const wanted = Object.fromEntries(Object.entries(doubled.fields).map(([key, field]) => [key, firstHalf(field)]));
      const walled = solve(
        tank(equations, initial, { ...more, parameters, grid: on(axis(KINDS["v" in initial ? 2 : 1 + (j % 2)], 24)) }),
        engineAt(j),
      );
      expect(gap(walled.fields, wanted)).toBeLessThan(1e-12);
      expect(walled.warnings).toEqual([]);
    },
  );

  test.each(["neumann", "dirichlet"])("a check, a tolerance and an accuracy are true on a %s grid", (kind) => {
    const run = (time: object, cells: number, more = {}) =>
      tank(SHALLOW, start, { time: { end: 1.5, ...time }, ...more }, kind, cells);
    const exact = solve(run({ step: 0.002 }, 96), { watch: false }).fields;
    const errorOf = ({ fields, problem }) => {
      const shape = [97];
      return gap(
        { h: resampleField(fields.h, problem.grid, shape), u: resampleField(fields.u, problem.grid, shape) },
        exact,
      );
    };
    const coarse = run({ step: 0.01 }, 16);
    const ratio = estimateError(coarse).space / errorOf(solve(coarse));
    expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(5));
    for (const problem of [run({ tolerance: 1e-7 }, 64), run({}, 8, { accuracy: 1e-7 })]) {
      const result = solve(problem);
      expect(errorOf(result)).toBeLessThan(3e-7);
      expect(result.warnings).toEqual([]);
      expect(result.fields.u.shape[0]).toBeLessThan(200);
    }
  });

  test("arrays are carried to a finer grid in their own series", () => {
    const { fields } = solve(tank(WAVES, humps(1)));
    expect(estimateError(tank(WAVES, fields)).space).toBeLessThan(1e-12);
    expect(estimateError(tank(WAVES, fields, {}, "dirichlet"), { norm: "h1" }).space).toBeLessThan(1e-12);
  });

  test("a sloping bottom is taken, and keeps the energy to second order", () => {
    const equations = ["h_t + dx((1 + x/9 + h/50)*u) = 0", "u_t + h_x + u*u_x/50 = 0"];
    const more = { time: { end: 4, step: 0.01 }, parameters: { invariants: { energy: "h^2 + (1 + x/9 + h/50)*u^2" } } };
    const [coarse, fine] = [32, 64].map((cells) =>
      solve(tank(equations, start, more, "neumann", cells), { watch: false }),
    );
    expect(Math.log2(coarse.invariants.energy.drift / fine.invariants.energy.drift)).toBeCloseTo(2, 0);
    expect(fine.warnings.join()).toContain("topic: walls");
  });

  test("a jump at a wall is laid to the field that has it", () => {
    expect(solve(tank(WAVES, { h: "cos(x)", u: "cos(x)" })).warnings.join()).toMatch(/initial\.u does not meet/);
  });

  test("noise keeps each field's condition", () => {
    const parameters = { noise: { a: { seed: 1 } }, walls: { ...walls, a: "neumann" } };
    const { h, u } = solve(tank(["h_t + u_x = a", "u_t + h_x = -u"], { h: 0, u: 0 }, { parameters }, "dirichlet"), {
      watch: false,
    }).fields;
    expect([u.data[0], u.data[24]].map(Math.abs)).toEqual([0, 0]);
    const twin = solve(tank(["h_t + u_x = a", "u_t + h_x = -u"], { h: 0, u: 0 }, { parameters }), { watch: false });
    expect(gap({ h, u }, twin.fields)).toBeLessThan(1e-13);
    expect(Math.abs(h.data[0])).toBeGreaterThan(0);
  });

  test.each([
    [{ walls: {} }, "neumann", /parameters\.walls = \{ h = \{ x = "neumann" \}, u = \{ x = "dirichlet" \}/],
    [{ walls: { w: "neumann" } }, "neumann", /parameters\.walls\.w.*no such field/],
    [{ walls: { u: "periodic" } }, "neumann", /parameters\.walls\.u/],
    [{ walls: { u: { y: "neumann" } } }, "neumann", /parameters\.walls\.u\.y.*no such axis/],
    [{}, "periodic", /the grid has no walls/],
  ])("%j on a %s grid is refused", (parameters, kind, message) => {
    expect(() => createSolver(tank(WAVES, start, { parameters }, kind))).toThrow(message);
  });

  test("a mean flow through the walls is refused", () => {
    expect(() => createSolver(tank(["h_t + h_x + u_x = 0", "u_t + h_x = 0"], start))).toThrow(/h_x does not go with/);
  });
});
