import { withSpace } from "@dispersive/kernel";
import { describe, expect, test } from "vitest";
import { createSolver, NumericalError, restoreSolver, solve } from "../src/index.ts";
import { firstHalf, gap, ring, typed } from "./support.ts";

const QUIET = { watch: false };
const sample = ({ problem }, text: string) =>
  withSpace(problem.grid, (space) => space.table(space.points, text, problem.constants).copy());
const half = (points: number) => ({ from: 0, to: "pi", points });

const SERRE = ["h_t + dx(h*u) = 0", "u_t + u*u_x + h_x = dx(h^3*(u_xt + u*u_xx - u_x^2))/(3*h)"];
const solitary = (t) => {
  const h = `(1 + 0.2*sech(sqrt(1/8)*(x - sqrt(1.2)*${t}))^2)`;
  return { h, u: `sqrt(1.2)*(1 - 1/${h})` };
};
const serre = (more = {}) =>
  typed(SERRE, solitary(0), { grid: { x: { from: -40, to: 40, points: 192 } }, time: { end: 1, step: 0.05 }, ...more });
const errorOf = (result, t = 1) =>
  gap(result.fields, { h: sample(result, solitary(t).h), u: sample(result, solitary(t).u) });

describe("Serre's solitary wave", () => {
  test.each([
    ["the default", {}, {}],
    ["the portable engine", {}, { engine: "portable" }],
    ["a tolerance", { time: { end: 1, tolerance: 1e-8 }, scheme: { name: "dop853" } }, {}],
    ["a splitting", { scheme: { name: "splitting4" } }, {}],
    ["dealiasing", { parameters: { dealias: 2 } }, {}],
  ])("keeps its shape with %s", (_, more, options) => {
    const result = solve(serre(more), options);
    expect(errorOf(result)).toBeLessThan(1e-7);
    expect(result.fields.u.dtype).toBe("float64");
    expect(result.warnings).toEqual([]);
  });

  test.each([{ step: 0.05 }, { tolerance: 1e-8 }])("resumes bit for bit with %o, whatever is looked at", (time) => {
    const problem = serre({ time: { end: 1, ...time }, parameters: { invariants: { rate: "u_t^2" } } });
    const solver = createSolver(problem, QUIET);
    solver.advance(3);
    const restored = restoreSolver(solver.checkpoint(), QUIET);
    solver.advance(6);
    for (let step = 0; step < 6; step++) {
      restored.advance();
      restored.invariants();
    }
    expect(restored.fields()).toEqual(solver.fields());
  });

  test("an invariant may read u_t, and an observable is told that it may not", () => {
    const invariants = { implicit: "u_t^2", moving: "1.2*u_x^2" };
    const solver = createSolver(serre({ parameters: { invariants } }), QUIET);
    solver.advance(3);
    expect(solver.invariants().implicit / solver.invariants().moving).toBeCloseTo(1, 6);
    expect(() => solve(serre({ output: { observables: { a: "maximum(u_t)" } } }))).toThrow(/time derivative/);
  });
});

/** Each equation is made to have its solution: the right side is the left one, with this in place of the derivative. */
describe("a manufactured solution is found", () => {
  const plane = { x: ring(16), y: ring(12) };
  test.each([
    ["a factor in x and u", ["(2 + sin(x) + u^2)*U"], { u: "cos(x)" }, {}],
    ["cases", ["where(x < 3, U, 2*U - dx(dx(U)))"], { u: "cos(x)" }, {}],
    [
      "a multiplier in t",
      ["U - (1 + t)*dx(dx(U)) + D(U)"],
      { u: "cos(x)" },
      { parameters: { operators: { D: "exp(-k2*t)" } } },
    ],
    ["a conjugate", ["i*U + u*conj(U)/3 - i*dx((2 + cos(x))*dx(U))"], { u: "exp(i*x)" }, {}],
    ["a coefficient whose mean is 0", ["(cos(x) + i*sin(2*x))*U - dx(dx(U))"], { u: "exp(i*x)" }, {}],
    ["a contrast of 400", ["U - dx((1.05 + cos(x))^2*dx(U))"], { u: "cos(x)" }, {}],
    [
      "a real and a complex field",
      ["V - dx(dx(V))*(2 + abs2(u)) + u*U", "U - dx((2 + u)*dx(U)) + abs2(v)*re(V)"],
      { u: "cos(x)", v: "exp(i*x)" },
      {},
    ],
    ["integrals", ["(1 + integral(u^2))*U + u*integral(u*U) - at(U, 1)"], { u: "cos(x)" }, {}],
    ["pointwise coupling", ["U + u*V", "V + sin(x)*U/3"], { u: "cos(x)", v: "sin(x)" }, {}],
    [
      "grad div",
      ["U - dx((2 + u*v)*(dx(U) + dy(V)))", "V - dy((2 + u*v)*(dx(U) + dy(V)))"],
      { u: "cos(x + y)", v: "sin(x)" },
      { grid: plane },
    ],
    [
      "a channel",
      ["U - dx((2 + cos(y))*dx(U)) - dy((2 + sin(x))*dy(U))"],
      { u: "cos(x)*sin(y)" },
      { grid: { x: ring(16), y: { ...half(9), boundary: "dirichlet" } } },
    ],
    ["a radial axis", ["U - (2 + exp(-r^2))*lap(U)"], { u: "exp(-r^2)" }, { grid: { r: { to: 8, points: 32 } } }],
  ])("with %s", (_, lefts, initial, more) => {
    const text = (left, rate) => left.replace(/[UV]/g, (name) => rate(name.toLowerCase()));
    const equations = lefts.map(
      (left) => `${text(left, (name) => `${name}_t`)} = ${text(left, (name) => `(-t*${name})`)}`,
    );
    const result = solve(typed(equations, initial, { time: { end: 0.1, step: 0.01 }, ...more }), QUIET);
    const wanted = Object.entries(initial).map(([name, start]) => [name, sample(result, `exp(-0.005)*${start}`)]);
    expect(gap(result.fields, Object.fromEntries(wanted))).toBeLessThan(1e-10);
    for (const [name, { dtype }] of wanted) expect(result.fields[name].dtype).toBe(dtype);
  });
});

test("a string of varying density keeps its energy, with an inertia of rotation too", () => {
  for (const [left, kinetic] of [
    ["rho*u_tt", "rho*u_t^2"],
    ["rho*u_tt - dx(rho*u_xtt)", "rho*(u_t^2 + u_xt^2)"],
  ]) {
    const parameters = { invariants: { energy: `${kinetic} + u_x^2` } };
    const more = { parameters, data: { rho: "2 + cos(x)" }, time: { end: 1, step: 0.01 } };
    const result = solve(typed(`${left} = u_xx`, { u: "sin(x)" }, more));
    expect(result.invariants.energy.drift).toBeLessThan(1e-9);
    expect(gap(result.fields, { u: sample(result, "sin(x)") })).toBeGreaterThan(0.1);
    expect(result.warnings).toEqual([]);
  }
});

describe("between walls", () => {
  const peregrine = [
    "h_t + dx((d + h)*u) + dy((d + h)*v) = 0",
    "u_t + u*u_x + v*u_y + h_x = d/2*dx(dx(d*u_t) + dy(d*v_t)) - d^2/6*(u_xxt + v_xyt)",
    "v_t + u*v_x + v*v_y + h_y = d/2*dy(dx(d*u_t) + dy(d*v_t)) - d^2/6*(u_xyt + v_yyt)",
  ];

  test("Peregrine's equations in a basin equal those of the mirrored one", () => {
    const run = (grid, parameters) => {
      const define = { d: "1 + 0.3*cos(x)*cos(y)" };
      const initial = { h: "0.1*cos(x) + 0.1*cos(2*y)", u: 0, v: 0 };
      return solve(
        typed(peregrine, initial, { grid, parameters: { define, ...parameters }, time: { end: 0.4, step: 0.1 } }),
      );
    };
    const walls = { u: { x: "dirichlet" }, v: { y: "dirichlet" } };
    const basin = run({ x: half(17), y: half(17), boundary: "neumann" }, { walls });
    const mirrored = Object.entries(run({ x: ring(32), y: ring(32) }, {}).fields);
    expect(gap(basin.fields, Object.fromEntries(mirrored.map(([name, f]) => [name, firstHalf(f)])))).toBeLessThan(
      1e-10,
    );
    expect(basin.warnings).toEqual([]);
  });

  test("a bottom may slope at the walls", () => {
    const left = (w) => `${w} - d/2*dx(dx(d*${w})) + d^2/6*dx(dx(${w}))`;
    const more = { grid: { x: half(33), boundary: "dirichlet" }, parameters: { define: { d: "1 + exp(-x)" } } };
    const result = solve(typed(`${left("u_t")} = ${left("u")}`, { u: "sin(x)" }, more), QUIET);
    expect(gap(result.fields, { u: sample(result, "exp(0.2)*sin(x)") })).toBeLessThan(1e-9);
  });

  test("a Rossby basin mode is found to second order", () => {
    const errorWith = (points) => {
      const more = { grid: { x: half(points), y: half(9), boundary: "dirichlet" }, time: { end: 5, step: 0.1 } };
      const result = solve(typed("lap(psi_t) + psi_x = 0", { psi: "cos(sqrt(2)*x)*sin(x)*sin(y)" }, more), QUIET);
      return gap(result.fields, { psi: sample(result, "cos(sqrt(2)*x + 5/sqrt(8))*sin(x)*sin(y)") });
    };
    expect(errorWith(65)).toBeLessThan(1e-3);
    expect(errorWith(33) / errorWith(65)).toBeGreaterThan(3.5);
  });
});

describe("a multiplier that takes the mean away", () => {
  const plane = { grid: { x: ring(16), y: ring(16) } };
  const flow = (right) =>
    typed(`lap(psi_t) + psi_x*lap(psi_y) - psi_y*lap(psi_x) = ${right}`, { psi: "3 + sin(x)*sin(y)" }, plane);

  test("leaves that of a streamfunction as it is", () => {
    const result = solve(flow("lap(lap(psi))"));
    expect(gap(result.fields, { psi: sample(result, "3 + sin(x)*sin(y)*exp(-0.4)") })).toBeLessThan(1e-13);
  });

  test("is refused where the mean matters, with the inverse that fits", () => {
    expect(() => solve(flow("psi"))).toThrow(/vanishes at kx = 0, ky = 0.*-1\/k2.*lap\(psi_t\)/s);
    expect(() => solve(typed("u_yt = u_xx", { u: "sin(x + y)" }, plane))).toThrow(/Iy = .*u_yt = f/s);
    expect(() => solve(flow("sin(x)^2"))).toThrow(/^parameters.equations: .*takes the mean away/);
    expect(() => solve(flow("t"))).toThrow(NumericalError);
  });
});

describe("what cannot be solved for is named", () => {
  test.each([
    ["(x - 1)*u_t = u", /factor .* before u_t vanishes or changes sign, at x = 0\./],
    ["dx((2 + sin(x))*u_xt) = u_xx", /before u_t is singular/],
    ["(x > 2)*(u_t - u_xxt) = (x > 2)*u", /before u_t is singular/],
    ["(0.1234 - t)*u_t = 0.001*u", /At t = 0.[12].*changes sign/],
    ["(t < 0.05)*u_t - dx((2 + sin(x))*u_xt) = u", /At t = 0.05.*singular/],
    ["u_t - dx(u_xt/(u > 2)) = u", /1\/\(u > 2\) is not finite at t = 0, at x = 0\./],
    ["u_t - dx(u*u_xt) + abs(u_t) = u", /u_t must enter linearly/],
  ])("%s", (text, message) => expect(() => solve(typed(text, { u: "2 + sin(x)" }))).toThrow(message));

  test("noise and ground states", () => {
    const parameters = { noise: { eta: { seed: 1 } } };
    expect(() => solve(typed("u_t - dx(u*u_xt) = eta", { u: 1 }, { parameters }))).toThrow(/noise cannot stand/);
    const initial = { u: { groundState: { mass: 1 } } };
    expect(() => solve(typed("i*(2 + sin(x))*u_t = -u_xx", initial))).toThrow(/^initial.u: .*constant factor/);
  });
});

test("a step that is unstable behind the operator is warned of, and the one named holds", () => {
  const problem = (step) => typed("u_t - dx((2 + sin(x))*u_xt) = -u_xxxx", { u: "sin(x)" }, { time: { end: 1, step } });
  const step = Number(/step below ([\d.e-]+),/.exec(createSolver(problem(0.05)).warnings[0])?.[1]);
  expect(step).toBeGreaterThan(0.004);
  expect(gap(solve(problem(step), QUIET).fields, solve(problem(step / 2), QUIET).fields)).toBeLessThan(1e-6);
});
