import * as kdv from "@dispersive/kdv";
import { createSpace, Grid } from "@dispersive/kernel";
import { difference, maxNorm } from "@dispersive/kernel/studies";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import { describe, expect, test } from "vitest";
import { hasCompiler, requiredNative } from "../../testing/native.ts";

const r = (more = {}) => ({ to: 14, points: 64, ...more });
const line = (half: number, points: number, more = {}) => ({ from: -half, to: half, points, ...more });
const typed = (equations, u, { parameters = {}, ...more }: Record<string, unknown> = {}) =>
  ({
    grid: { r: r() },
    parameters: { equations, ...parameters },
    initial: { u },
    time: { end: 0.5, step: 0.01 },
    ...more,
  }) as never;
const beam = (more = {}) =>
  ({
    grid: { r: r() },
    parameters: { dispersion: 0.5, nonlinearity: { kind: "power", strength: -1 } },
    initial: { u: "exp(-r^2/2)" },
    time: { end: 0.5, step: 0.01 },
    ...more,
  }) as never;

function errorOf({ problem, fields }, exact: string) {
  const space = createSpace(problem.grid);
  const wanted = space.table(space.points, exact, { t: problem.time.end }).copy();
  return maxNorm(difference(fields.u, wanted)) / maxNorm(wanted);
}
const gap = (a, b) => maxNorm(difference(a.fields.u, b.fields.u));
const last = ({ observables }, name: string) => observables[name].at(-1);
const FREE = "i*u_t + lap(u)/2 = 0";
const CUBIC = "i*u_t + lap(u)/2 + abs2(u)*u = 0";
const spreading = (d: number, m = 0) => `r^${m} * (1 + i*t)^(-${d}/2 - ${m}) * exp(-r^2/(2 + 2*i*t))`;

describe("closed forms", () => {
  test.each([
    [2, 0],
    [3, 0],
    [4, 0],
    [7, 0],
    [2, 1],
    [2, 4],
    [3, 2],
  ])("a Gaussian spreads for d = %d and m = %d", (d, m) => {
    const [grid, u] = [{ r: r({ dimension: d, order: m }) }, `r^${m} * exp(-r^2/2)`];
    const results = [
      pde.solve(typed(FREE, u, { grid })),
      nls.solve(beam({ grid, initial: { u }, parameters: { dispersion: 0.5 } })),
    ];
    for (const result of results) {
      expect(errorOf(result, spreading(d, m))).toBeLessThan(1e-11);
      expect(result.warnings).toEqual([]);
    }
  });

  test.each([
    ["u_rr + u_r/r", 2, 0],
    ["u_rr + 2/r*u_r", 3, 0],
    ["dr(r^2*u_r)/r^2", 3, 0],
    ["dr(r*u_r)/r - 4*u/r^2", 2, 2],
    ["u_rr + (u_r - u/r)/r", 2, 1],
    ["K(u)", 2, 1],
  ])("%s is the Laplacian, and is treated exactly", (text, dimension, order) => {
    const more = { grid: { r: r({ dimension, order }) }, parameters: { operators: { K: "-kr^2" } } };
    const result = pde.solve(typed(`u_t = i/2*(${text})`, `r^${order} * exp(-r^2/2)`, more));
    expect(result.reading.u.remainder).toBe("0");
    expect(errorOf(result, spreading(dimension, order))).toBeLessThan(1e-11);
  });

  test.each([
    ["u_t = lap(u) + dr(r^2*u)/r", "exp(-r^2/2)", {}],
    ["u_t = lap(u) + r*u_r + 2*u", "exp(-r^2/2)", { parameters: { dealias: 1.5 } }],
    ["u_t = lap(u) + lap(u^2) - 2*u*lap(u) - 2*u_r^2 + (2 - r^2)*u", "exp(-r^2/2)", {}],
    ["u_t = lap(u) + lap(exp(u)) - exp(u)*(lap(u) + u_r^2) + (2 - r^2)*u", "exp(-r^2/2)", {}],
    ["u_t = lap(u) + r*u_r + 3*u", "r*exp(-r^2/2)", { grid: { r: r({ order: 1 }) } }],
    ["u_t = lap(u) - lap(exp(-r^2/2))", "exp(-r^2/2)", {}],
    ["u_t = lap(u) + (2 - V)*u", "exp(-r^2/2)", { data: { V: "r^2" }, parameters: { dealias: 1.5 } }],
  ])("%s keeps %s steady", (equation, u, more) => {
    const result = pde.solve(
      typed(equation, u, { time: { end: 0.05, step: 1e-3 }, grid: { r: r({ points: 96 }) }, ...more }),
    );
    expect(errorOf(result, u)).toBeLessThan(1e-9);
    expect([result.fields.u.dtype, result.warnings]).toEqual(["float64", []]);
  });

  test("a spherical wave passes through the centre", () => {
    const more = { grid: { r: r({ dimension: 3, points: 96 }) }, time: { end: 2, step: 0.1 } };
    const result = pde.solve(typed("u_tt = lap(u)", "exp(-r^2)", more));
    expect(errorOf(result, "((r - t)*exp(-(r - t)^2) + (r + t)*exp(-(r + t)^2))/(2*r)")).toBeLessThan(1e-11);
  });

  test.each([
    ["periodic", "sin(pi*z + 1)"],
    ["dirichlet", "sin(pi*z)"],
    ["neumann", "cos(pi*z)"],
  ])("beside a %s axis z", (boundary, along) => {
    const grid = { r: r({ order: 1 }), z: line(1, 9, { boundary }) };
    const u = `${spreading(2, 1)} * ${along} * exp(-i*pi^2*t/2)`;
    const results = [
      pde.solve(typed(FREE, u, { grid })),
      nls.solve(beam({ grid, initial: { u }, parameters: { dispersion: 0.5 } })),
    ];
    const heat = `r * exp(-r^2/(2 + 4*t))/(1 + 2*t)^2 * ${along} * exp(-pi^2*t)`;
    expect(errorOf(pde.solve(typed("u_t = u_rr + u_r/r - u/r^2 + u_zz", heat, { grid })), heat)).toBeLessThan(1e-11);
    for (const result of results) expect([errorOf(result, u) < 1e-11, result.warnings]).toEqual([true, []]);
  });
});

describe("ground states", () => {
  const trapped = (grid, potential: string, strength: number, mass = 1) => {
    const shared = { grid, initial: { u: { groundState: { mass } } }, time: { end: 0 } };
    const parameters = { dispersion: 0.5, potential, nonlinearity: { kind: "power", strength } };
    const equations = `i*u_t = -lap(u)/2 + (${potential} + (${strength})*abs2(u))*u`;
    return [
      () => nls.solve({ ...shared, parameters } as never),
      () => pde.solve({ ...shared, parameters: { equations } } as never),
    ];
  };

  test.each([
    [{ r: { to: 8, points: 64, dimension: 3 } }, "r^2/2", 100, 3.713215604],
    [{ r: { to: 8, points: 48 }, z: line(8, 64) }, "(r^2 + z^2)/2", 100, 3.713215604],
    [{ r: { to: 8, points: 48, order: 3 } }, "r^2/2", 0, 4],
    [{ r: { to: 1, points: 16, dimension: 3 } }, "0", 0, Math.PI ** 2 / 2],
  ])("on %j", (grid, potential, strength, mu) => {
    for (const find of trapped(grid, potential, strength)) {
      const { groundStates, warnings } = find();
      expect(groundStates.u.chemicalPotential).toBeCloseTo(mu, 8);
      expect(warnings).toEqual([]);
    }
  });

  test("a collapse is told from a state, at the critical mass of the plane", () => {
    for (const find of trapped({ r: { to: 6, points: 96 } }, "r^2/2", -1, 5)) expect(find().warnings).toEqual([]);
    for (const find of trapped({ r: { to: 6, points: 96 } }, "r^2/2", -1, 7)) expect(find).toThrow(/collapse/);
  });
});

test("a run in (r, z) agrees with its twin in 3D", () => {
  const observed = (square: string, place: string) => ({
    observables: { width: `integral((${square})*abs2(u))`, probe: `re(at(u, ${place}, 0.4))` },
  });
  const twin = (grid, square: string, place: string) =>
    nls.solve(
      beam({
        grid: { ...grid, z: line(8, 64) },
        initial: { u: `exp(-(${square})/2 - z^2/2 + i*z/2)` },
        time: { end: 0.2, step: 0.02 },
        scheme: { name: "strang" },
        output: { ...observed(square, place), samples: 1 },
      }),
      { watch: false },
    );
  const round = twin({ r: { to: 8, points: 48 } }, "r^2", "0.5");
  const full = twin({ x: line(8, 64), y: line(8, 64) }, "x^2 + y^2", "0.3, 0.4");
  for (const name of ["width", "probe"]) expect(last(round, name)).toBeCloseTo(last(full, name), 7);
  for (const name of ["mass", "energy", "momentumZ"])
    expect(round.invariants[name].final).toBeCloseTo(full.invariants[name].final, 7);
});

test("observables and invariants are those of the whole space", () => {
  const wanted = {
    "integral(abs2(u))": Math.PI ** 1.5,
    "integral(1)/14^3": (4 * Math.PI) / 3,
    "integral(abs2(u_r))": 1.5 * Math.PI ** 1.5,
    "at(u, 0)": 1,
    "at(u, 14)": 0,
    "at(u_r, 0)": 0,
    "at(u_r, 0.7)": -0.7 * Math.exp(-0.245),
    "at(lap(u), 0)": -3,
    "at(V, 0.01)": 1e-4,
    "at(u, integral(abs2(u))/pi^1.5)": Math.exp(-0.5),
  };
  const observables = Object.fromEntries(Object.keys(wanted).map((text, j) => [`o${j}`, text]));
  const more = { grid: { r: r({ dimension: 3 }) }, data: { V: "r^2" }, time: { end: 0 }, output: { observables } };
  const result = pde.solve(typed("u_t = lap(u)", "exp(-r^2/2)", more));
  for (const [j, value] of Object.values(wanted).entries())
    expect(last(result, `o${j}`), `o${j}`).toBeCloseTo(value, 10);
  const invariants = { energy: "abs2(u_r)/2 - abs2(u)^2/2" };
  const run = pde.solve(typed(CUBIC, "exp(-r^2/2)", { grid: { r: r({ points: 96 }) }, parameters: { invariants } }));
  expect(run.invariants.energy.final).toBeCloseTo(Math.PI / 4, 7);
});

describe("steps and studies", () => {
  const reference = nls.solve(beam({ time: { end: 0.5, step: 1e-3 } }));

  test("every scheme of nls agrees with the others or is refused", () => {
    const served = nls.schemes.filter(({ equation, name }) => {
      if (equation !== "nls") return false;
      const problem = beam({ scheme: { name }, time: { end: 0.5, step: 1e-3 } });
      try {
        nls.checkProblem(problem);
      } catch ({ name: kind }) {
        expect(kind).toBe("ProblemError");
        return false;
      }
      expect(gap(nls.solve(problem, { watch: false }), reference), name).toBeLessThan(2e-3);
      return true;
    });
    expect(served.map(({ name }) => name).join(" ")).toBe(
      "lie strang splitting4 splitting6 exponential-euler etdrk4 dop853 crank-nicolson-fourier",
    );
  });

  test.each(["splitting4", "dop853", "etdrk4"])("%s meets a tolerance, with a pulse that moves outward", (name) => {
    const equation = `${CUBIC} + 5*exp(-(r^2 - 40*(t - 0.25))^2/8)*exp(-((t - 0.25)/0.02)^2)*u`;
    const solved = (time) =>
      pde.solve(typed(equation, "exp(-r^2/2)", { grid: { r: r({ points: 128 }) }, time, scheme: { name } }));
    const adaptive = solved({ end: 0.5, tolerance: 1e-6 });
    expect(gap(adaptive, solved({ end: 0.5, step: 1e-3 }))).toBeLessThan(1e-6);
    expect(adaptive.warnings).toEqual([]);
  });

  test("an accuracy chooses the points", () => {
    const result = pde.solve(
      typed(FREE, "exp(-r^2/2)", { accuracy: 1e-8, grid: { r: r({ points: 12 }) }, time: { end: 1 } }),
    );
    expect(errorOf(result, spreading(2))).toBeLessThan(1e-8);
    expect(result.warnings).toEqual([]);
  });

  test("the error of a coarse grid is estimated and measured, with data in arrays too", () => {
    const coarse = { r: r({ points: 32 }) };
    const V = new Grid(coarse).coordinates(0).map((place) => place ** 2 / 2);
    const problem = typed(`${FREE} + V*u`, "exp(-r^2/2)", { grid: coarse, data: { V } });
    const exact = "exp(-r^2/2 - i*t)";
    const error = errorOf(pde.solve(problem), exact);
    const { space: spaceError } = pde.estimateError(problem);
    expect(spaceError / error).toBeGreaterThan(0.2);
    expect(spaceError / error).toBeLessThan(5);
    const [{ runs }] = nls.converge(beam(), { points: [24, 36, 54] });
    expect(runs[1].error).toBeLessThan(runs[0].error / 5);
  });

  test("a checkpoint goes on as the run does, on any engine", () => {
    const problem = beam({
      grid: { r: r({ points: 45 }), z: line(4, 21) },
      initial: { u: "exp(-r^2/2 + cos(pi*z/4))" },
    });
    const whole = nls.solve(problem, { watch: false });
    const begun = nls.createSolver(problem, { watch: false });
    begun.advance(47);
    for (const engine of ["simd", "portable", ...(hasCompiler ? [requiredNative] : [])]) {
      const solver = nls.restoreSolver(begun.checkpoint(), { engine, watch: false });
      solver.advance(3);
      expect(gap({ fields: solver.fields() }, whole)).toBeLessThan(1e-12);
    }
  });
});

test.each([
  [/Raise grid.r.points/, beam({ initial: { u: "3*exp(-r^2/2)" } })],
  [/not zero at the end of r/, beam({ initial: { u: "exp(-r^2/200)" } })],
  [/does not begin as r\^1/, beam({ grid: { r: r({ order: 1 }) } })],
])("the warning %s", (words, problem) => {
  expect(nls.solve(problem).warnings[0]).toMatch(words);
});

const vortex = (equation: string, more = {}) =>
  typed(equation, "r*exp(-r^2)", { grid: { r: r({ order: 1 }) }, ...more });
test.each([
  ["grid.x", nls, beam({ grid: { r: r(), x: line(1, 8) } })],
  ["grid.x", nls, beam({ grid: {} })],
  ["grid.boundary", nls, beam({ grid: { r: r(), boundary: "neumann" } })],
  ["grid.r.dimension", nls, beam({ grid: { r: r({ dimension: 1 }) } })],
  ["grid.r.points", nls, beam({ grid: { r: r({ points: 1e9 }) } })],
  ["grid.r", kdv, { grid: { r: r() }, initial: { u: 0 }, time: { end: 0 } }],
  ["constants.r", nls, beam({ constants: { r: 1 }, initial: { u: 0 } })],
  ["initial.u", nls, beam({ initial: { u: { rough: 2 } } })],
  ["parameters.boundaryValue", nls, beam({ parameters: { boundaryValue: 1 } })],
  ["scheme.name", nls, beam({ scheme: { name: "crank-nicolson" } })],
  ["parameters.noise.w", pde, typed("u_t = lap(u) + w", 0, { parameters: { noise: { w: { seed: 1 } } } })],
  ["parameters.walls.u", pde, typed("u_t = lap(u)", 0, { parameters: { walls: { u: "neumann" } } })],
  ["parameters.operators.H", pde, typed("u_t = H(u)", 0, { parameters: { operators: { H: "kx" } } })],
  ["parameters.equations", pde, typed("u_t = lap(u) + u_r", 0)],
  ["parameters.equations", pde, typed("u_t = lap(u) - u/r^2", 0)],
  ["parameters.equations", pde, typed("u_t = lap(u) + V_r*u_r", 0, { data: { V: "r^2" } })],
  ["parameters.equations", pde, vortex("u_t = lap(u) + lap(abs2(u))*u")],
  ["parameters.equations", pde, vortex("u_t = lap(u) + G(abs2(u))*u", { parameters: { operators: { G: "1/k2" } } })],
  ["parameters.equations", pde, vortex("u_t = lap(u) + u^2")],
  ["parameters.equations", pde, vortex("u_t = lap(u) + exp(-r^2)")],
  ["parameters.equations", pde, vortex("u_t = u_rr + u_r/r")],
  ["parameters.invariants.e", pde, vortex("u_t = lap(u)", { parameters: { invariants: { e: "abs2(u_r)" } } })],
  ["output.observables.e", pde, vortex("u_t = lap(u)", { output: { observables: { e: "integral(abs2(u_r))" } } })],
])("%s is refused (%#)", (key, library, problem) => {
  expect(() => library.createSolver(problem)).toThrow(expect.objectContaining({ key }));
});

test("without a radial axis, r and its kin are names like any other", () => {
  const problem = typed("u_t = K(u) + r*u + u_r", 1, {
    grid: { x: line(1, 4) },
    constants: { r: 1, kr: 2, u_r: 0 },
    parameters: { operators: { K: "kr" } },
  });
  expect(errorOf(pde.solve(problem), "exp(3*t)")).toBeLessThan(1e-13);
});

test("observables take a field's own series along z", () => {
  const observables = { value: "at(w, 0, 0.03)", slope: "at(w_z, 0, 0)", square: "integral(w_z^2)" };
  const result = pde.solve({
    grid: { r: r({ to: 8 }), z: { from: 0, to: 1, points: 17, boundary: "neumann" } },
    parameters: { equations: ["p_t = -w_z", "w_t = -p_z"], walls: { w: "dirichlet", p: "neumann" } },
    initial: { p: 0, w: "exp(-r^2)*sin(pi*z)" },
    time: { end: 0 },
    output: { observables },
  });
  const wanted = { value: Math.sin(0.03 * Math.PI), slope: Math.PI, square: Math.PI ** 3 / 4 };
  for (const [name, value] of Object.entries(wanted)) expect(last(result, name), name).toBeCloseTo(value, 10);
});

const bound = (potential, points, operators = {}) =>
  pde.solve(
    typed(
      `i*u_t = -lap(u)/2 + ${potential}*u`,
      { groundState: { mass: 1 } },
      {
        grid: { r: r({ to: 30, points, dimension: 3 }) },
        parameters: { operators },
        time: { end: 0.1, step: 0.01 },
        output: { observables: { kinetic: "integral(abs2(u_r))/2" } },
      },
    ),
  );

test("the Schrödinger–Newton ground state has its known kinetic energy, which is a third of −μ", () => {
  expect(last(bound("G(abs2(u))", 96, { G: "-4*pi/k2" }), "kinetic")).toBeCloseTo(0.16276921 / 3, 6);
});

test("a ground state that its grid does not resolve is warned of, however short the run", () => {
  expect(bound("(-1/r)", 48).warnings).toEqual([expect.stringContaining("topic: resolution")]);
  expect(bound("r^2/8", 48).warnings).toEqual([]);
});
