import { describe, expect, test } from "vitest";
import { createSolver, schemes, solve } from "../src/index.ts";
import { gap, ring, typed } from "./support.ts";

const PLAIN = { engine: "portable" } as const;
/** What the set-up predicts stands, even where so short a run comes out right. */
const UNMEASURED = { ...PLAIN, watch: false };
const sampled = (formulas, grid) =>
  solve(
    typed(
      Object.keys(formulas).map((name) => `${name}_t = 0`),
      formulas,
      { grid, time: { end: 1, step: 1 } },
    ),
    PLAIN,
  ).fields;

describe("the linear part is exact in one step", () => {
  const cases = {
    "the wave equation, defective at k = 0": [
      "u_tt = 4*u_xx",
      { u: "cos(3*x)", u_t: 1 },
      { u: "cos(3*x)*cos(6*2) + 2" },
    ],
    "critical damping, defective at every k": [
      "u_tt - 2*u_xt + u_xx + 2*u_t - 2*u_x + u = 0",
      { u: 0, u_t: "cos(x)" },
      { u: "2*exp(-2)*cos(x + 2)" },
    ],
    "nearly so": [["u_t = -u + v", "v_t = -v + 1e-20*u"], { u: 1, v: "cos(x)" }, { u: "exp(-2)*(1 + 2*cos(x))" }],
    "a chain of four": [
      ["a_t = a_x + b", "b_t = b_x + c", "c_t = c_x + d", "d_t = d_x"],
      { a: 0, b: 0, c: 0, d: "sin(x)" },
      { a: "8/6*sin(x + 2)", c: "2*sin(x + 2)" },
    ],
    "a slow mode beside a stiff one": [
      ["u_t = -1e12*u + v", "v_t = -v + 1e-3*u"],
      { u: 0, v: 1 },
      { v: "exp(-2)", u: "exp(-2)/(1e12 - 1)" },
    ],
    "the same among three": [
      ["u_t = -1e12*u + v", "v_t = -v", "w_t = v"],
      { u: 0, v: 1, w: 0 },
      { v: "exp(-2)", w: "1 - exp(-2)" },
    ],
    "a constant force": ["u_tt = u_xx + 1 + cos(2*x)", { u: 0 }, { u: "2 + cos(2*x)*(1 - cos(4))/4" }],
  };
  test.each(Object.entries(cases))("%s", (_, [equations, initial, exact]) => {
    const { fields } = solve(typed(equations, initial, { time: { end: 2, step: 2 }, scheme: { name: "etdrk4" } }));
    expect(gap(fields, sampled(exact, { x: ring(32) }))).toBeLessThan(2e-13);
  });
});

describe("the Nyquist mode of a real field", () => {
  const grid = { x: ring(8), y: ring(6) };
  test.each(["etdrk4", "strang"])("has no odd derivative, and keeps its even ones: %s", (name) => {
    const u = "cos(4*x)*cos(y) + cos(3*y)*sin(x)";
    const equations = ["u_t = u_xxx + u_y + u_xx/16", "v_t = re(u_xy)"];
    const { fields } = solve(typed(equations, { u, v: 0 }, { grid, time: { end: 1, step: 1 }, scheme: { name } }));
    const wanted = sampled({ u: "exp(-1)*cos(4*x)*cos(y + 1) + exp(-1/16)*cos(3*y)*sin(x - 1)" }, grid);
    expect(gap(fields, wanted)).toBeLessThan(1e-14);
    expect(Math.max(...fields.v.data.map(Math.abs))).toBeLessThan(1e-14);
  });
});

test.each([
  [1.5, "u^2", "1/2"],
  [2, "u^3", "3/4*cos(5*x)"],
])("dealias = %s leaves no alias of %s", (dealias, power, kept) => {
  const grid = { x: ring(12) };
  for (const { name } of schemes) {
    const problem = typed(
      ["u_t = 0", `v_t = ${power}`],
      { u: "cos(5*x)", v: 0 },
      { grid, parameters: { dealias }, time: { end: 1, step: 1 }, scheme: { name } },
    );
    expect(gap(solve(problem, PLAIN).fields, sampled({ v: kept }, grid))).toBeLessThan(1e-13);
  }
});

test("a rotation keeps each mass to rounding, and invariants may read derivatives in space and time", () => {
  const invariants = {
    mass: "abs2(u)",
    energy: "abs2(u_x) - abs2(u)^2/2",
    momentum: "i*conj(u)*u_x",
    work: "re(conj(u)*u_t)",
  };
  const result = solve(typed("i*u_t + u_xx + abs2(u)*u = 0", { u: "1 + exp(i*x)/2" }, { parameters: { invariants } }));
  const { mass, energy, momentum, work } = result.invariants;
  expect([mass, energy, momentum, work].map(({ initial }) => initial / (2 * Math.PI))).toEqual(
    [1.25, 0.25 - 33 / 32, -0.25, 0].map((value) => expect.closeTo(value, 12)),
  );
  expect(mass.drift).toBeLessThan(1e-13);
  expect(energy.drift).toBeLessThan(1e-9);
});

describe("units", () => {
  // x, t and the fields are in the units L, T, A, B and C.
  const problem = ({ L, T, A, B, C }, name, time) =>
    typed(
      [
        "i*T*u_t + L^2*u_xx/4 = n/B*u + A*w/C*exp(-((t/T - 0.3)/0.1)^2)",
        "T^2*n_tt - L^2*n_xx + T*n_t/10 = B*L^2*lap(abs2(u/A))/4",
        "T*w_t/C = L*w_x/C + n/B - L*H(abs2(w_x/C))*L/8",
      ],
      { u: "A*(1 + exp(i*x/L)/2)", n: "B*cos(x/L)", w: 0 },
      {
        constants: { L, T, A, B, C },
        parameters: { operators: { H: "-i*sign(kx)" }, invariants: { mean: "n_t" } },
        grid: { x: { from: 0, to: "2*pi*L", points: 24 } },
        time: { end: "0.5*T", ...time },
        scheme: { name },
      },
    );
  const unit = { L: 1, T: 1, A: 1, B: 1, C: 1 };
  const scales = [
    { L: 1e-30, T: 1e30, A: 1e-30, B: 1e30, C: 1e-30 },
    { L: 1e30, T: 1e-30, A: 1e30, B: 1e-30, C: 1e30 },
  ];
  test.each([
    ["etdrk4", { step: "T/50" }],
    ["splitting4", { step: "T/50" }],
    ["dop853", { tolerance: 1e-7 }],
  ])("change nothing: %s", (name, time) => {
    const plain = solve(problem(unit, name, time), PLAIN);
    for (const scale of scales) {
      const { fields, warnings, steps } = solve(problem(scale, name, time), PLAIN);
      const sizes = { u: scale.A, n: scale.B, n_t: scale.B / scale.T, w: scale.C };
      const scaled = Object.entries(fields).map(([key, field]) => [
        key,
        { ...field, data: field.data.map((value) => value / sizes[key]) },
      ]);
      expect(gap(Object.fromEntries(scaled), plain.fields)).toBeLessThan("step" in time ? 1e-12 : 1e-8);
      expect([warnings, fields.w.dtype]).toEqual([plain.warnings, "float64"]);
      expect(Math.abs(steps - plain.steps)).toBeLessThanOrEqual(1);
    }
  });

  test.each([unit, ...scales])("nor what is ill-posed or stiff: %j", (constants) => {
    const at = (equations) =>
      typed(
        equations,
        { u: "A*cos(x/L)", v: 0 },
        { constants, grid: { x: { from: 0, to: "2*pi*L", points: 32 } }, time: { end: "T", step: "T/10" } },
      );
    expect(() => createSolver(at(["T*u_t/A = L*v_x/B", "T*v_t/B = -L*u_x/A"]), PLAIN)).toThrow(/ill-posed/);
    expect(createSolver(at(["T*u_t/A = L*v_x/B", "T*v_t/B = L*u_x/A"]), PLAIN).warnings).toEqual([]);
    const [warning] = createSolver(at(["T*u_t/A = L*v_x/B", "T*v_t/B = 9*sin(x/L)^2*L*u_x/A"]), PLAIN).warnings;
    expect(Number(/below (\S+),/.exec(warning)[1]) / constants.T).toBeCloseTo(0.045, 2);
  });
});

describe("warnings of the step", () => {
  const grid = { x: ring(64) };
  const run = (equations, name, step) =>
    solve(typed(equations, { u: "exp(cos(x))/3" }, { grid, scheme: { name }, time: { end: 300 * step, step } }), PLAIN);
  const first = (equations, name, step) =>
    createSolver(
      typed(equations, { u: "exp(cos(x))/3" }, { grid, scheme: { name }, time: { end: step, step } }),
      UNMEASURED,
    ).warnings;

  test.each([
    ["u_t = sin(x/2)^2*u_xx", "etdrk4", /stiff/],
    ["u_t = sin(x/2)^2*u_xx", "dop853", /stiff/],
    ["u_t = sin(x/2)^2*u_xx", "strang", /stiff/],
    ["u_tt = 99*exp(sin(x))*u_xx", "etdrk4", /stiff/],
    ["u_t = dx(u*u_x)", "etdrk4", /stiff/],
    ["u_t = u_xx - u^3", "splitting4", /backward.*etdrk4/],
    ["u_t = u_xx - u^3", "splitting6", /backward/],
    ["u_t = 9*u_xx - u^3", "dop853", /backward/],
  ])("%s by %s names a step that works", (equation, name, cause) => {
    const [warning] = first(equation, name, 0.05);
    expect(warning).toMatch(cause);
    const advised = Number(/step below ([\d.e-]+\d)/.exec(warning)[1]);
    expect(first(equation, name, 2 * advised)).toHaveLength(1);
    const { fields, warnings } = run(equation, name, advised);
    expect(warnings.join()).not.toMatch(/stability/);
    expect(Math.max(...fields.u.data.map(Math.abs))).toBeLessThan(2);
  });

  test.each([
    ["u_t = (1 + cos(x)/2)*u_xx", "etdrk4"],
    ["u_t + 6*u*u_x + u_xxx = 0", "etdrk4"],
    ["u_t = lap(u^3/3 - u/10) - lap(lap(u))", "etdrk4"],
    ["u_t = u_xx - u^3", "strang"],
    ["i*u_t = -u_xx + 1e4*cos(x)*u - i*u", "splitting4"],
    ["u_t = u_xx + sign(u - 1/3)", "etdrk4"],
  ])("%s by %s raises no false one", (equation, name) => expect(first(equation, name, 0.05)).toEqual([]));

  test.each([
    ["u_t = u_xx - sqrt(abs(u))", false],
    ["u_t = lap(sqrt(abs(u))*u)", true],
  ])("where u is 0, an infinite slope neither makes nor hides stiffness: %s", (equation, isStiff) => {
    const time = { end: 0.05, step: 0.05 };
    const { warnings } = createSolver(typed(equation, { u: "max(0, sin(x))^3" }, { grid, time }), PLAIN);
    expect(/is stiff/.test(warnings.join())).toBe(isStiff);
  });
});

describe("a short pulse in t", () => {
  const pulse = "exp(-((t - 6.3)/1e-3)^2)/(1e-3*sqrt(pi))";
  const gate = "(t > 6.3)*(t < 6.301)*1e3";
  test.each([
    [`u_t = ${pulse}`, "1 + cos(x)"],
    [`u_t = ${gate}*u`, "exp(1)*cos(x)"],
    [`i*u_t = ${pulse}*u`, "exp(-i)*cos(x)"],
    [`u_t = dx(${pulse}*u)`, "cos(x + 1)", "etdrk4"],
    [`u_t = dx(${gate}*sin(x))`, "2*cos(x)"],
    ["u_t = where(abs(t - 6.3) < 5e-4, 1e3*u_x, 0)", "cos(x + 1)", "etdrk4"],
  ])(
    "is found by adaptive steps and warned of by equal ones that sample it: %s",
    (equation, exact, name = undefined) => {
      const grid = { x: ring(8) };
      const { fields } = solve(typed(equation, { u: "cos(x)" }, { grid, time: { end: 10, tolerance: 1e-7 } }), PLAIN);
      expect(gap(fields, sampled({ u: exact }, grid))).toBeLessThan(3e-7);
      expect(
        createSolver(
          typed(equation, { u: "cos(x)" }, { grid, time: { end: 10, step: 0.25 }, scheme: { name } }),
          PLAIN,
        ).warnings.join(),
      ).toMatch(/topic: drive/);
    },
  );
});

describe("named data", () => {
  const data = { V: Array.from({ length: 32 }, (_, j) => Math.cos((Math.PI * j) / 16)), W: "i*V^2" };
  const define = { V: "cos(x)", W: "i*V^2" };
  test.each([
    ["i*u_t + u_xx = V*u*sin(t)", 1, "splitting4"],
    ["i*u_t + u_xx = -W*u", 1, "etdrk4"],
    ["u_t = u_xx + dx(V_x*u) + V^2", 1, "etdrk4"],
    ["u_t = u_xx + V*u^2 + re(W/i)", 1.5, "etdrk4"],
  ])("act as their formulas do: %s", (equation, dealias, scheme) => {
    const parameters = { dealias, invariants: { weighted: "V*abs2(u)/1e9 + 1" } };
    const ours = solve(typed(equation, { u: "1 + sin(x)/2" }, { data, parameters }), PLAIN);
    const wanted = solve(typed(equation, { u: "1 + sin(x)/2" }, { parameters: { ...parameters, define } }), PLAIN);
    expect([ours.problem.scheme.name, ours.fields.u.dtype, ours.warnings]).toEqual([scheme, wanted.fields.u.dtype, []]);
    expect(gap(ours.fields, wanted.fields)).toBeLessThan(1e-13);
    expect(ours.invariants.weighted.final).toBeCloseTo(wanted.invariants.weighted.final, 13);
  });

  test("may carry a pulse in t", () => {
    const problem = typed("u_t = V*(abs(t - 6.3) < 5e-4)*1e3", { u: 1 }, { data, time: { end: 10, tolerance: 1e-7 } });
    expect(gap(solve(problem, PLAIN).fields, sampled({ u: "1 + cos(x)" }, { x: ring(32) }))).toBeLessThan(1e-7);
  });

  test("the derivative of a function that is not periodic is warned of", () => {
    const grid = { x: { from: -16, to: 16, points: 256 } };
    const warningsOf = (V) =>
      createSolver(
        typed("u_t = u_xx + dx(V_x*u)/9", { u: "exp(-x^2)" }, { grid, parameters: { define: { V } } }),
        UNMEASURED,
      ).warnings;
    expect(warningsOf("x^2/9").join()).toMatch(/does not resolve .*dx\(x\^2\)/);
    expect(warningsOf("tanh(x + 3) - tanh(x - 3)")).toEqual([]);
  });
});
