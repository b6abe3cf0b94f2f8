import { runSolver } from "@dispersive/kernel/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { box, cubic, libraryOf, pose, ring, run, topicsOf, walls } from "./watch-support.ts";

const typed = (equations, grid, initial, end, step, more = {}) =>
  pose(grid, initial, end, step, { equations, ...more }, undefined, "pde");
const neumann = (half, points) => ({ ...box(half, points), boundary: "neumann" });
const NLS = "i*u_t + u_xx/2 + abs2(u)*u = 0";
const thirdOrder = (points, step = 0.01) => typed(NLS, box(15, points), "3*sech(x)", Math.PI / 2, step);

/** The problem with the points and the step that its first warning names. */
function advised(problem) {
  const [warning] = run(problem).warnings;
  const points = Number(/points from \d+ to (\d+)/.exec(warning)?.[1] ?? problem.grid.x.points);
  const step = Number(/step below ([\d.e-]*\d)/.exec(warning)?.[1] ?? problem.time.step);
  return { ...problem, grid: { x: { ...problem.grid.x, points } }, time: { ...problem.time, step } };
}

describe("advice is true", () => {
  test.each([
    [128, 0.01],
    [256, 0.01],
    [512, 0.05],
    [64, 0.1],
  ])("for a soliton of third order on %d points at the step %d", (points, step) => {
    expect(run(thirdOrder(points, step)).warnings).toHaveLength(1);
    const { fields, coordinates, warnings } = run(advised(thirdOrder(points, step)));
    // After one period it is 3 sech(x) exp(iπ/4) again, whose two parts are equal.
    const exact = fields.u.data.map((_, j) => 3 / Math.SQRT2 / Math.cosh(coordinates.x[j >> 1]));
    expect(Math.hypot(...fields.u.data.map((value, j) => value - exact[j])) / Math.hypot(...exact)).toBeLessThan(0.02);
    expect(warnings).toEqual([]);
  });

  const front = (end) => typed("u_t = u_xx + u*(1 - u)", box(150, 1024), "exp(-x^2)", end, 0.05);

  test("where rounding grows ahead of a front, which no step mends", () => {
    expect(run(front(25)).warnings).toEqual([]);
    expect(run(front(36)).warnings).toEqual([expect.stringMatching(/no step or grid mends.*topic: rounding/)]);
    expect(() => run(front(50))).toThrow(/Rounding has grown.*no step or grid mends/);
  });

  test("where the solution itself blows up", () => {
    expect(() => run(typed("u_t = u^2", ring(8), 1, 2, 0.01))).toThrow(/Shorter steps break down at the same time/);
  });

  test.each([0.005, -1e-6])("where an invariant is none, at the step %d", (step) => {
    const problem = typed("c_t = c_xx + c_x", neumann(2.5, 65), { c: "exp(-4*x^2)" }, 10, step, {
      invariants: { N: "c" },
    });
    const { warnings } = run(problem);
    expect(warnings).toEqual([expect.stringMatching(/The invariant N .* does not conserve it.*topic: drift/)]);
    expect(warnings[0]).not.toMatch(/smaller step|step below/);
  });
});

test.each([
  [
    "a charge that is zero",
    typed("u_tt = u_xx - u - abs2(u)*u", box(30, 256), "(1 + i)*sech(x)*exp(0.3*i)", 10, 0.02, {
      invariants: { Q: "im(conj(u)*u_t)" },
    }),
  ],
  [
    "the velocity of a kink",
    typed(["u_t = v", "v_t = u_xx + u - u^3"], neumann(20, 129), { u: "tanh(x/sqrt(2))", v: 0 }, 20, 0.01),
  ],
  [
    "a lake at rest",
    typed(
      ["h_t + dx(h*u) = 0", "u_t + u*u_x + 9.81*dx(h + 0.3*exp(-x^2)) = 0"],
      box(10, 256),
      { h: "1 - 0.3*exp(-x^2)", u: 0 },
      2,
      -1e-6,
    ),
  ],
  [
    "a plane wave's density",
    typed(["i*E_t + E_xx = n*E", "n_tt - n_xx = dx(dx(abs2(E)))"], ring(64), { E: "0.1*exp(2*i*x)", n: 0 }, 5, 0.01),
  ],
])("rounding is not measured against itself in %s", (_, problem) => {
  expect(run(problem).warnings).toEqual([]);
  expect(libraryOf(problem).estimateError(problem).warnings).toEqual([]);
});

test("walls are no edge", () => {
  expect(run(pose(walls(20, 257), "exp(-x^2/2)", 10, 0.01)).warnings).toEqual([]);
});

describe.each([
  ["resolution", "3*sech(x)", 128, Math.PI / 2, 0.002],
  ["step", "2*sech(x)", 256, 4, 0.2],
  ["aliasing", "exp(-x^2/2 + 35*i*x)", 256, 0.1, 0.001],
  ["ends", "tanh(x)", 256, 0.1, 0.001],
  ["edge", "0.1*exp(-x^2)", 256, 20, 0.02],
])("faint noise does not switch off %s", (topic, u, points, end, step) => {
  test("in the data", () => {
    const data = { shot: { rough: 0, seed: 1, norm: "max", complex: true } };
    expect(topicsOf(run({ ...typed(NLS, box(20, points), `${u} + 1e-9*shot`, end, step), data }))[0]).toBe(topic);
  });

  test("in the equation", () => {
    const noise = { eta: { seed: 1 } };
    const problem = typed(NLS.replace("= 0", "= 1e-9*eta"), box(20, points), u, end, step, { noise });
    expect(topicsOf(run(problem))[0]).toBe(topic);
  });
});

test("exact additive noise on a few modes brings no warning, whatever its seed", () => {
  for (let seed = 0; seed < 12; seed++) {
    const problem = typed("u_t = -200*u + eta", ring(16), 0, 4, 0.02, { noise: { eta: { seed } } });
    expect(run(problem).warnings, `seed ${seed}`).toEqual([]);
  }
});

test("no warning depends on the names of fields and invariants", () => {
  const problems = (a, b, invariant) => [
    // Only the second field is too narrow for the grid.
    typed(
      [`${a}_t = ${a}_xx`, `i*${b}_t = ${b}_xx + abs2(${b})*${b}`],
      box(10, 64),
      { [a]: "exp(-x^2/4)", [b]: "sech(5*x)" },
      0.2,
      0.002,
    ),
    typed([`${a}_t = -${a}`, `${b}_t = ${b}_xx`], ring(16), { [a]: 1, [b]: "cos(x)" }, 1, -1e-4, {
      invariants: { [invariant]: a },
    }),
  ];
  const outcome = (names) =>
    problems(...names).map((problem) => {
      const result = run(problem);
      return [topicsOf(result), result.steps, libraryOf(problem).estimateError(problem).fields[names[1]].time];
    });
  const expected = outcome(["p", "q", "K"]);
  expect(expected.map(([topics]) => topics)).toEqual([["resolution"], ["drift"]]);
  const names = fc.tuple(
    fc.constantFrom("u", "v", "psi"),
    fc.constantFrom("t", "x", "2"),
    fc.constantFrom("mass", "energy", "Q"),
  );
  const property = fc.property(names, ([a, suffix, invariant]) => {
    expect(outcome([a, a + suffix, invariant])).toEqual(expected);
  });
  fc.assert(property, { seed: 24, numRuns: 5, examples: [[["u", "t", "mass"]]] });
});

describe("reruns", () => {
  const long = pose(box(16, 256), "2*sech(x)", 1e5, 0.01, cubic(-2));

  test("leave a long run its steps, and a checkpoint at any time", () => {
    const solver = libraryOf(long).createSolver(long);
    solver.advanceToSnapshot(2000);
    expect([solver.steps, solver.checkpoint().steps]).toEqual([2000, 2000]);
    solver.dispose();
  });

  test("that a signal cuts short at the end leave a warning, and the result", async () => {
    const problem = pose(box(16, 256), "sech(x)", 0.4, 0.1, cubic(-2));
    const solver = libraryOf(problem).createSolver(problem);
    const stop = new AbortController();
    await runSolver(solver, { signal: stop.signal, onSnapshot: () => stop.abort() });
    expect([solver.done, topicsOf(solver)]).toEqual([true, ["check"]]);
  });

  test("tell of an error that decays only if the output shows it", () => {
    const equations = ["u_t = u_xx + u*(1 - u - v/2)", "v_t = v_xx + v*(1 - v - u/2)"];
    const problem = typed(equations, box(10, 16), { u: "0.1 + 0.05*cos(pi*x/10)", v: 0.2 }, 150, 1.2);
    expect([run(problem), run({ ...problem, output: { snapshots: 50 } })].map(topicsOf)).toEqual([[], ["step"]]);
  });
});

test("a grid whose only high mode is the Nyquist mode, which dealiasing keeps empty, is still doubted", () => {
  const steepening = (points) =>
    typed("u_t + u*u_x + 0.02*u_xxx = 0", ring(points), "sin(x)", 1.5, 0.01, { dealias: 1.5 });
  expect(topicsOf(run(steepening(6)))).toEqual(["resolution"]);
  expect(topicsOf(run(steepening(48)))).toEqual([]);
});

test("the error in a field at rest counts against the terms that cancel in it", () => {
  const equations = ["rho_t + dx(rho*w) = 0", "w_t + w*w_x + rho_x/rho = 0.7*sin(x) + 0.02*w_xx"];
  const atmosphere = (points) => typed(equations, ring(points), { rho: "exp(-0.7*cos(x))", w: 0 }, 8, 1 / 16);
  const { fields, warnings } = run(atmosphere(8));
  expect(Math.max(...fields.w.data.map(Math.abs))).toBeLessThan(2e-3);
  expect(warnings).toEqual([]);
  expect(topicsOf(run(atmosphere(4)))).toEqual(["resolution"]);
});

test("a state that has decayed is measured against what is left of it", () => {
  const decay = (step) => run(typed("u_t = u_xx - (10 + cos(x))*u", ring(32), 1, 1.5, step));
  const [coarse, fine] = [decay(0.125), decay(0.01)];
  expect(Math.abs(coarse.fields.u.data[0] / fine.fields.u.data[0] - 1)).toBeGreaterThan(0.2);
  expect([topicsOf(coarse), topicsOf(fine)]).toEqual([["step"], []]);
});

test("a late pulse that the grid cannot hold is found, though its faint skirt was harmless", () => {
  const pulse = (points) => run(typed("u_t = 0.1*u_xx + cos(3*x)*exp(-((t - 3.3)/0.02)^2)", ring(points), 0, 5, 0.01));
  expect([topicsOf(pulse(5)), topicsOf(pulse(16))]).toEqual([["resolution"], []]);
});

test("the step that is advised for a stiff term brings no warning itself", () => {
  const layered = typed("u_tt = dx((1 + 0.6*cos(24*x))*u_x)", ring(384), "exp(4*(cos(x) - 1))", 2, 0.1);
  expect([topicsOf(run(layered)), topicsOf(run(advised(layered)))]).toEqual([["stability"], []]);
});

test("a term that is of second order at the walls is told of only where that matters", () => {
  const heated = (points) => run(typed("u_t = u_xx + 1", walls(0.5, points), 0, 3, 0.1));
  expect([topicsOf(heated(5)), topicsOf(heated(33))]).toEqual([["walls"], []]);
});

test.each([
  [[18, 16], "etdrk4"],
  [[15, 9], "dop853"],
  [[6, 5, 4], "etdrk4"],
])("a real field on %j points stays settled in %s, though its linear part is unstable", (shape, name) => {
  const grid = Object.fromEntries(shape.map((points, axis) => ["xyz"[axis], ring(points).x]));
  const problem = typed("u_t = lap(u)/4 + u - u^3", grid, "1 + sin(x + 1)*(1 + cos(y))/3", 300, 0.1);
  const { data } = run({ ...problem, scheme: { name } }, { watch: false }).fields.u;
  expect(Math.max(...data.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-10);
});
