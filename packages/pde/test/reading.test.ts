import { describe, expect, test } from "vitest";
import { checkProblem, createSolver, ProblemError, solve } from "../src/index.ts";
import { gap, ring, typed } from "./support.ts";

const u = "cos(x)";
const readingOf = (problem) => {
  const solver = createSolver(problem, { engine: "portable" });
  solver.dispose();
  return solver.reading;
};

describe("how equations are read", () => {
  test.each([
    ["u_t + u*u_x = 0.5*u_xx", "0.5*u_xx", "-u*u_x"],
    ["2*u_t = u*(1 - u)", "0.5*u", "-0.5*u*u"],
    ["i*u_t = -lap(u)/2 + u*conj(u)*u", "0.5*i*u_xx", "-i*u*abs2(u)"],
    ["u_t = dx((1 + cos(x)/2)*u_x)", "u_xx", "0.5*dx(cos(x)*u_x)"],
    ["u_t = (1 - cos(x))*u", "0", "(1 - cos(x))*u"],
    ["u_t = -(u - 300)^3", "0", "-(-300 + u)^3"],
    ["u_t - u_xxt = u_x", "(1 - dx*dx)^-1(u_x)", "0"],
    ["u_t = i*conj(u) + exp(i*pi/2)*u", "i*u", "i*conj(u)"],
  ])("%s", (equation, exact, remainder) => {
    expect(readingOf(typed(equation, { u })).u).toMatchObject({ exact, remainder });
  });

  test("a field of second order brings its rate, which is 0 unless given", () => {
    const problem = typed(["i*E_t + E_xx = n*E", "n_tt - n_xx = dx(dx(abs2(E)))"], { E: u, n: u });
    expect(readingOf(problem)).toEqual({
      E: { real: false, exact: "i*E_xx", remainder: "-i*E*n" },
      n: { real: true, exact: "n_t", remainder: "0" },
      n_t: { real: true, exact: "n_xx", remainder: "dx(dx(abs2(E)))" },
    });
    expect(solve(problem).snapshots[0].fields.n_t.data.every((value) => value === 0)).toBe(true);
  });

  test("names may be Greek, or carry underscores of their own", () => {
    const problem = typed(["ψ_t = E_x_x", "E_x_t = ψ_x + c_t"], { ψ: u, E_x: 0 }, { constants: { c_t: 1 } });
    expect(Object.keys(readingOf(problem))).toEqual(["ψ", "E_x"]);
  });

  test.each([
    [
      ["u_t + v_t = u_xx", "u_t - v_t = v*u"],
      ["u_t = (u_xx + v*u)/2", "v_t = (u_xx - v*u)/2"],
    ],
    [
      ["u_t = v*v_t", "v_t = v_xx"],
      ["u_t = v*v_xx", "v_t = v_xx"],
    ],
    [
      ["u_t - u_xxt + v_xt = u*v", "v_t = u"],
      ["u_t - u_txx = u*v - u_x", "v_t = u"],
    ],
    [
      ["u_tt + sin(x)*u_t + v_t = u_xx", "v_t = u_t*v"],
      ["u_tt = u_xx - (sin(x) + v)*u_t", "v_t = u_t*v"],
    ],
  ])("time derivatives stand anywhere: %j", (mixed, solved) => {
    const initial = { u, v: "sin(x)/2" };
    expect(gap(solve(typed(mixed, initial)).fields, solve(typed(solved, initial)).fields)).toBeLessThan(1e-13);
  });
});

describe("real fields", () => {
  const operators = { H: "-i*sign(kx)", K: "kx", P: "kx > 0", A: "abs(kx)^0.7" };
  test.each([
    ["H(n_xx) - A(n)", true],
    ["i*K(n^2)", true],
    ["K(n^2)", false],
    ["P(n)", false],
    ["P(n^2) + conj(P(n^2))", true],
    ["E*conj(F) + conj(E)*F", true],
    ["i*dx(conj(E)*E_x - E*conj(E_x))", true],
    ["E*conj(F)", false],
    ["exp(i*n) + exp(-i*n)", true],
    ["sqrt(2 + cos(x))*n + log(1 + n^2)", true],
    ["sqrt(cos(x))", false],
    ["n + 1e-60*i*n^2", false],
    ["where(t > 5, i, 0)", false],
    ["E", false],
  ])("n_t = %s: %s", (side, isReal) => {
    const problem = (n) =>
      typed(
        [`n_t = ${side}`, "E_t = i*E", "F_t = i*F_xx"],
        { n, E: "exp(i*x)", F: "sin(2*x)" },
        { parameters: { operators }, grid: { x: ring(45) }, time: { end: 0.02, step: 0.01 } },
      );
    const { fields } = solve(problem("cos(x)/4"), { engine: "portable" });
    expect(fields.n.dtype).toBe(isReal ? "float64" : "complex128");
    const asComplex = solve(problem("cos(x)/4 + 1e-14*i"), { engine: "portable" }).fields;
    expect(asComplex.n.dtype).toBe("complex128");
    expect(gap(fields, asComplex)).toBeLessThan(1e-12);
  });

  test("noise is real where the equation is", () => {
    const types = ["u_t = u_xx", "u_t = i*u_xx"].map((text) => solve(typed(text, { u: { rough: 2 } })).fields.u.dtype);
    expect(types).toEqual(["float64", "complex128"]);
  });
});

test.each([
  ["i*u_t + u_xx + abs(u)^2*u = 0", "splitting4"],
  ["i*u_t + u_xx + u^2*conj(u) + (x*sin(t) + i)*u = 0", "etdrk4"],
  ["i*u_t + u_xx + u^2*conj(u) + x*sin(t)*u + i*u = 0", "splitting4"],
  ["i*u_t + u_xx = u*G(abs2(u))/(1 + abs2(u))", "splitting4"],
  ["i*u_t + (1 - 1e-9*i)*u_xx + abs2(u)*u = 0", "etdrk4"],
  ["i*u_t + u_xx + re(u)*u = 0", "etdrk4"],
  ["i*u_t + u_xx + abs2(u_x)*u = 0", "etdrk4"],
  ["i*u_t + u_xx + i*abs2(u)*u = 0", "etdrk4"],
  ["u_tt = u_xx - u_t + u_xxt", "etdrk4"],
])("the default for %s is %s", (equation, name) => {
  expect(checkProblem(typed(equation, { u }, { parameters: { operators: { G: "1/(1 + k2)" } } })).scheme.name).toBe(
    name,
  );
});

describe("refusals", () => {
  const refusal = (problem) => {
    try {
      createSolver(problem, { engine: "portable" }).dispose();
    } catch (error) {
      expect(error).toBeInstanceOf(ProblemError);
      return error.message;
    }
    return "accepted";
  };

  test.each([
    ["u_t = nu*u_xx", /^parameters.equations: at character 7, "nu" is not known/],
    ["u_t = u_y", /character 7, the grid has no y axis/],
    ["u_t + u_x", /needs "="/],
    ["u_t = v_t", /character 7.*2 fields \(u, v\)/],
    ["u_xx = u", /no time derivative/],
    ["u_ttt = u", /up to u_tt/],
    ["u_x + u_t^2 = 0", /character 7, u_t must enter linearly/],
    ["u_x = 1 + (1 + x^2)*u_t", /character 12, u_t must enter linearly.*dividing/],
    ["u_t + conj(u_t) = u", /character 7/],
    ["u_t - u_t = u", /do not determine u_t/],
    ["u_xt = sin(u)", /vanishes at kx = 0.*Ix\(f\)/s],
    ["u_t + u_xxt/4 = u_x", /vanishes at kx = 2/],
    ["u_t = -u_xx", /ill-posed/],
    ["u_t = u_xxxxx - 1e-9*u_xx", /ill-posed/],
    ["u_tt = -u_xx", /ill-posed/],
    ["u_tt = u_xx + u_xxxx", /ill-posed/],
    ["u_tt = u_x", /ill-posed/],
    ["u_t = u/x", /not finite at t = 0, at x = 0/],
    ["u_t = u/(1 - 1)", /divides by zero/],
    ["u_t = u''", /u_xx/],
    ["u_t = uxx", /Write u_xx/],
    ["u_t = -kx^2*u", /parameters.operators/],
  ])("%s", (equation, message) => expect(refusal(typed(equation, { u }))).toMatch(message));

  test.each([
    [typed("u_t = v", { u, v: 1 }), /character 7, "v" has initial data but no equation/],
    [typed("u_t = u", {}), /^initial.u: this key is missing/],
    [typed("u_t = u", { u, u_t: 0 }), /^initial.u_t:.*remove it/],
    [typed("u_tt = u_xx", { u, ut: 0 }), /^initial.ut:.*"u_t"/],
    [typed(["u_t = v", "v_t = w"], { u, v: 0 }), /^parameters.equations\[1\]: at character 7/],
    [typed("u_t = u", { u }, { data: { u: 1 } }), /^data.u/],
    [typed("u_t = V", { u }, { data: { V: 1 }, parameters: { define: { V: 1 } } }), /^parameters.define.V/],
    [typed([], {}), /from 1 to 8/],
    [typed("u_t = u", { u }, { constants: { u: 1 } }), /constant, a definition or data/],
    [
      typed("u_t = G(u)", { u }, { parameters: { operators: { G: "1/k2" } } }),
      /^parameters.operators.G:.*kx = 0.*where/,
    ],
    [typed("u_t = u", { u }, { parameters: { operators: { sin: "kx" } } }), /^parameters.operators.sin/],
    [typed("u_t = a", { u }, { parameters: { define: { a: "b", b: "a" } } }), /a → b → a/],
    [typed("u_t = u", { u }, { parameters: { define: { a: "2*w" } } }), /^parameters.define.a: at character 3/],
    [typed("u_t = u", { u }, { parameters: { dealias: 3 } }), /^parameters.dealias/],
    [typed("u_t = u", { u }, { parameters: { invariants: { m: "i*u^2" } } }), /^parameters.invariants.m:.*imaginary/],
    [typed("u_t = u", { u }, { parameters: { invariants: { "a,b": "u" } } }), /not a name/],
    [typed("u_t = u", { u }, { parameters: { invariants: { t: "u" } } }), /^parameters.invariants.t/],
    [typed("u_t = u_xx + u_yy + 3*u_xy", { u }, { grid: { x: ring(8), y: ring(8) } }), /ill-posed/],
  ])("%#", (problem, message) => expect(refusal(problem)).toMatch(message));

  test("a rate of zero beside a fast decay is no growth", () => {
    for (const equations of [
      ["u_t = v^2", "v_t = v_xx"],
      ["u_t = u_xx - v_xx", "v_t = v_xx - u_xx"],
    ]) {
      expect(refusal(typed(equations, { u, v: 0 }))).toBe("accepted");
    }
  });

  test("more than a loop can hold", () => {
    const terms = Array.from({ length: 400 }, (_, j) => `erf(u + ${j})`);
    expect(refusal(typed(`u_t = i*(${terms.join(" + ")})`, { u }))).toMatch(/too long/);
  });

  test("definitions that double at each level", () => {
    const define = Object.fromEntries(Array.from({ length: 60 }, (_, j) => [`a${j + 1}`, `sin(a${j}) + cos(a${j})`]));
    expect(refusal(typed("u_t = a60", { u }, { parameters: { define: { ...define, a0: "t*u" } } }))).toMatch(
      /too many terms/,
    );
  });

  test.each([
    "u_t = -u_xx - 1e-4*u_xxxx",
    "u_t = 5*u + u_xxx",
    "u_tt = u_xx + 9*u",
    "u_tt = -u_xx - u_xxxx",
    "u_tt = 2*u_xt - u_xx",
  ])("growth that stays bounded is no fault: %s", (equation) =>
    expect(refusal(typed(equation, { u }))).toBe("accepted"),
  );
});
