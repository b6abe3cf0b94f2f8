import { ProblemError } from "@dispersive/kernel";
import { expect, test } from "vitest";
import { checkProblem, createSolver, restoreSolver, solve } from "../src/index.ts";

const x = { from: 0, to: "2*pi", points: 16 };
const options = { engine: "portable", watch: false };

function posed(equations, { constants = {}, parameters = {}, ...rest } = {}) {
  return {
    grid: { x },
    constants: { a: 0.3, b: 0.7, gamma: 0.2, ...constants },
    parameters: { equations, ...parameters },
    initial: { u: "1 + sin(x)/2 + i*cos(2*x)/4" },
    time: { end: 0.02, step: 0.01 },
    scheme: { name: "etdrk4" },
    ...rest,
  };
}

function expectSame(one, other) {
  const [first, second] = [one, other].map((problem) => Object.values(solve(problem, options).fields));
  expect(first.length).toBe(second.length);
  for (const [j, { data }] of first.entries())
    expect(Math.max(...data.map((value, n) => Math.abs(value - second[j].data[n])))).toBeLessThan(1e-13);
}

function refusal(problem) {
  try {
    createSolver(problem, options).dispose();
  } catch (error) {
    expect(error).toBeInstanceOf(ProblemError);
    return error.message;
  }
  return "accepted";
}

const plane = { grid: { x: { ...x, points: 8 }, y: { ...x, points: 8 } }, initial: { u: "sin(x + 2*y) + cos(y)" } };
const defined = { parameters: { define: { V: "cos(x)", rho: "abs2(u)" } } };

test.each([
  ["u_t + u u_x + u_xxx == 0", "u_t = -u*u_x - u_xxx"],
  ["u_t + 6uu_x = 0", "u_t = -6*u*u_x"],
  ["iu_t + ½u_xx + |u|²u = 0", "i*u_t + u_xx/2 + abs2(u)*u = 0"],
  ["i u_t = −γ|u|^2 u ⋅ 2 × a + iγu", "i*u_t = -gamma*abs2(u)*u*2*a + i*gamma*u"],
  ["u_t = u(1-u) + a(u - 1)^2 + (a)(u) + [u + 1]{u - 1}", "u_t = u*(1-u) + a*(u-1)^2 + a*u + (u+1)*(u-1)"],
  ["u_t = ||u| - 2| + |u||u_x| + |u|^2|u_x|^2", "u_t = abs(abs(u)-2) + abs(u)*abs(u_x) + abs2(u)*abs2(u_x)"],
  ["u_t = |a |u| - 1| - 2|u| + |u| a |u_x|", "u_t = abs(a*abs(u)-1) - 2*abs(u) + abs(u)*a*abs(u_x)"],
  ["∂u/∂t = ∂²u/∂x² + ∂(u^2)/∂x + ∂/∂x (u^3)", "u_t = u_xx + dx(u^2) + dx(u^3)"],
  ["du/dt = d^2u/dx^2 + u du/dx + d/dx(u^2) + d(u^3)/dx", "u_t = u_xx + u*u_x + dx(u^2) + dx(u^3)"],
  ["∂_t u = ∂_x^2 u + u ∂_x u + ∂ₓ³u/2 + ∂x(u²) u + ∂_xu", "u_t = u_xx + u*u_x + u_xxx/2 + dx(u^2)*u + u_x"],
  ["dt(u) = (u^2)_x + (|u|^2)_{xx} + uₓₓ + u_{xxx} + dxx(u)", "u_t = dx(u^2) + lap(abs2(u)) + 2*u_xx + u_xxx"],
  ["(u - a u_xx)_t = u_x", "u_t - a*u_xxt = u_x"],
  ["∂_t((2 + a) u - ∇²u/4) = u_x", "(2 + a)*u_t - u_xxt/4 = u_x"],
  ["m_t + u m_x = 0", "u_t - u_xxt + u*(u_x - u_xxx) = 0", { parameters: { define: { m: "u - u_xx" } } }],
  ["∂q/∂t = u_x", "u_t - a*u_xxt = u_x", { parameters: { define: { q: "u - a*w_x", w: "u_x" } } }],
  ["(rho*u)_t = u_x", "rho*u_t = u_x", { data: { rho: "2 + cos(x)" } }],
  ["iħ u_t = ħ² u_xx", "i*u_t = 2*u_xx", { constants: { hbar: 2 } }],
  ["m_t = u", "u_t = u", { parameters: { define: { m: "u + n", n: "m" } } }, /circular/],
  ["u_t = u^2_x", "", {}, /as in \(u\^2\)_x/],
  ["(1 - ∂_x²) u_t = u_x", "", {}, /parameters.operators/],
  ["u_z = u", "", { initial: { u: "exp(ix)" }, time: { name: "z", end: 0 } }, /Write i\*x/],
  ["u_zz + u_z = u", "", { initial: { u: 1, u_z: 1 }, time: { name: "z", end: 0 } }, /Write initial.u_t/],
  ["u_z = ∇²u", "", { grid: { x, y: { ...x, name: "t" } }, time: { name: "z", end: 0 } }, /include the axis "t"/],
  ["u̇ = ū + u^* u", "u_t = conj(u) + conj(u)*u"],
  [
    "u_t = sin u + sin x cos x + sech²(u) + cos^2 x + √u + e^(i x)",
    "u_t = sin(u) + sin(x)*cos(x) + sech(u)^2 + cos(x)^2 + sqrt(u) + exp(i*x)",
  ],
  ["u_t = 2im(u) + 1/2i + 2E+1", "u_t = 2*im(u) - i/2 + 20"],
  ["u_t = V(x) u(x, t) + rho(1 - rho) + V (1 + x)", "u_t = V*u + rho*(1 - rho) + V*(1 + x)", defined],
  ["u_t = Δu - ∇⁴u/9 + a ∆u - Δ²u/7 + ∂²u/∂x∂y", "u_t = (1 + a)*lap(u) - lap(lap(u))*(1/9 + 1/7) + u_xy", plane],
  ["u_t = i Δ u + Δu + Δ(u + 1) + ∇²u", "u_t = 2i*u + 2*u + 2*(u + 1) + u_xx", { constants: { Δ: 2 } }],
  ["u_t = du/dt u*1 + d(1 + u) + dt(u)", "u_t = u", { constants: { d: 2, dt: 4, du: 8 } }, /two ways/],
  ["u_t = du/dt + d(1 + u) + dt(u) + dx(u)", "u_t = 4 + 6*u + u_x", { constants: { d: 2, dt: 4, du: 8, dx: 1 } }],
  ["u_t = 1E-3 + 2.5e-7 + 2E - 1", "u_t = 0.00100025 + 5", { constants: { E: 3, e: 2 } }],
])("%s is %s", (text, plain, more, message) => {
  if (message) expect(refusal(posed(text, more))).toMatch(message);
  else expectSame(posed(text, more), posed(plain, more));
});

test.each([
  ["u_t = 1/2u", '"(1/2)*u" or "1/(2*u)"'],
  ["u_t = a/b u", '"(a/b)*u" or "a/(b*u)"'],
  ["u_t = a/u(1 - u)", '"(a/u)*(1 - u)" or "a/(u*(1 - u))"'],
  ["u_t = sin x u", '"sin(x)*u" or "sin(x u)"'],
  ["u_t = sin u/2", '"sin(u)/2" or "sin(u/2)"'],
  ["u_t = ∂_x u u", '"∂_x(u)*u" or "∂_x(u u)"'],
  ["u_t = Δu/2*u", '"Δ(u)/2*u" or "Δ(u/2*u)"'],
  ["u_t = ∂_x(u)^2", '"(∂_x(u))^2" or "∂_x((u)^2)"'],
  ["u_t = e^2x", '"exp(2)*x" or "exp(2*x)"'],
  ["u_t = e^i x", '"exp(i)*x" or "exp(i*x)"'],
  ["u_t = |u|^2a", '"|u|^2*a" or "|u|^(2*a)"'],
  ["u_t = |2|u| - 1|", "may close a pair or open another"],
  ["u_t = u_xx - 2E+1", '"2*E + 1" or "(2*10^1)"', { constants: { E: 1 } }],
  ["E_t = E_xx - 2E+1", '"2*E + 1" or "(2*10^1)"', { initial: { E: 0 } }],
  ["u_t = u(x - 1)", '"u" takes no arguments'],
  ["u_t = u(0)", '"u" takes no arguments'],
  ["u_t = a(t) u", '"a" takes no arguments'],
  ["u_t = V(u)", '"V" takes no arguments', defined],
  ["u_t = Δx u", '"Δx" is not known'],
  ["u_t = Δ*u", '"Δ" is not known'],
  ["u_t = au", "Write a*u"],
  ["u_t = u 2", "an operator is missing"],
  ["u_t = ∂²u/∂x", "orders differ"],
  ["u_t = ∇u", "only in ∇²"],
  ["dt(sin(u)) = u", "write this time derivative out"],
  ["u_t = (u]", "closes nothing"],
  ["u_t = u", "only typed equations and observables take derivatives", { initial: { u: "∂_x sin(x)" } }],
])("%s is refused with %s", (text, message, more) => expect(refusal(posed(text, more))).toContain(message));

test("an unknown function gets the nearest names alone", () => {
  const message = refusal(posed("u_t = sehc(u)"));
  expect(message).toContain('Did you mean "sech"');
  expect(message).not.toContain("atan2");
});

test("constants, data, operators and observables are read alike, each with the names that it sees", () => {
  const problem = (c, V, D, u, m) =>
    posed("E_t = i*D(E) + c*V*E", {
      constants: { c },
      data: { V },
      parameters: { operators: { D } },
      initial: { E: u },
      output: { observables: { m } },
    });
  const pasted = problem("2 pi a(1 + b)", "|sin x|", "kx(1 + a kx)", "2E-1 γV cos x", "integral(|∂_x E|² V)");
  const plain = problem("2*pi*a*(1+b)", "abs(sin(x))", "kx*(1+a*kx)", "0.2*gamma*V*cos(x)", "integral(abs2(E_x)*V)");
  expectSame(pasted, plain);
  expect(solve(pasted, options).observables).toEqual(solve(plain, options).observables);
});

/** One problem in which X, Y and T stand for the coordinates. */
function inNames(X, Y, T, labels = true) {
  const named = (text) => text.replace(/[XYT]/g, (letter) => ({ X, Y, T })[letter]);
  const label = (name) => labels && { name, unit: "m" };
  return posed(
    [named("u_TT = u_XX + u_YY - a u_T + u_XT/9 + cos(T) V + ∂_X(u^2) - H(u)"), named("dv/dT = dY(u) + X w")],
    {
      grid: { x: { ...x, points: 8, ...label(X) }, y: { ...x, points: 6, ...label(Y) } },
      data: { V: named("sin(X) cos(2 Y)") },
      parameters: { operators: { H: named("kX^2 + 2 kY^4") }, define: { w: named("u_X T") } },
      initial: { u: named("cos(X + T) + sin(Y)"), u_t: "V", v: 0 },
      time: { start: 1, end: 1.02, step: 0.01, ...label(T) },
      output: { observables: { m: named("integral(X u_T^2 + Y u_X) + T") } },
    },
  );
}

test.each([
  ["t", "x", "z"],
  ["y", "t", "x"],
  ["theta", "t", "tau"],
  ["ξ", "x2", "s"],
])("the coordinates may be called %s, %s and %s", (...names) => {
  const [own, usual] = [inNames(...names), inNames("x", "y", "t", false)].map((problem) => solve(problem, options));
  expect(own.fields).toEqual(usual.fields);
  expect(own.observables).toEqual(usual.observables);
  expect(own.problem.parameters.equations).toEqual(inNames(...names).parameters.equations);
});

const fibre = (equations, more) =>
  posed(equations, {
    grid: { x: { ...x, name: "t", unit: "ps" } },
    initial: { A: "1 + cos(t)/2" },
    time: { name: "z", unit: "m", end: 0.02, step: 0.01 },
    ...more,
  });

test("the reading and the warnings are in the user's names", () => {
  const { reading, warnings } = solve(fibre("i A_z = A_tt + z (t^2)_t", { output: { observables: { q: "1/z" } } }));
  expect(reading.A.exact).toBe("-i*A_tt");
  expect(reading.A.remainder).toMatch(/z.*dt\(t\^2\)|dt\(t\^2\).*z/);
  expect(warnings.join()).toContain("output.observables.q is Infinity at z = 0");
});

test("a component keeps its name", () => {
  const { reading } = solve(fibre("E_x_z = E_x_t", { initial: { E_x: "cos(t)" } }), options);
  expect(reading.E_x.exact).toBe("E_x_t");
});

test.each([
  [fibre("A_z = A/t"), /not finite at z = 0, at t = 0/],
  [fibre("A_z = A_xx"), /"x" is called "t" here, as grid.x.name says.*\n {4}A_z = A_xx\n/],
  [fibre("A_z = B_t"), /"B_t" is not known/],
  [fibre("A_t = A"), /no time derivative. Each needs one, such as u_z/],
  [fibre("A_zz = A_tt", { initial: { A: 0, A_z: 0 } }), /^initial.A_z: keys keep their names. Write initial.A_t/],
  [fibre("A_z = A", { time: { end: 0 } }), /^grid.x.name: "t" is also the name of another coordinate/],
  [fibre("A_a = A", { time: { name: "a", end: 0 } }), /^time.name: "a" is also the name of constants.a/],
  [fibre("A_A = A", { time: { name: "A", end: 0 } }), /^time.name: "A" is also the name of initial.A/],
  [fibre("A_tt = A", { time: { name: "tt", end: 0 } }), /^time.name: "tt" reads as a derivative/],
  [fibre("A_s = s", { time: { name: "s", end: 0 }, parameters: { define: { s: 1 } } }), /names both a coordinate/],
  [fibre("A_z = A", { time: { name: "z_1", end: 0 } }), /^time.name: got "z_1"/],
  [fibre("A_z = A", { time: { name: "z", unit: "m\n", end: 0 } }), /^time.unit: .*one line/],
])("refusals speak in the user's names: %#", (problem, message) => expect(refusal(problem)).toMatch(message));

test("a checkpoint, a later end and the search for an accuracy keep the names", () => {
  const problem = fibre("i A_z = A_tt + z |A|² A");
  const solver = createSolver(problem, options);
  solver.advance(2);
  const restored = restoreSolver(structuredClone(solver.checkpoint()), { ...options, end: 0.04 });
  restored.advance(2);
  expect(restored.problem.time).toMatchObject({ name: "z", unit: "m" });
  expect(restored.fields()).toEqual(solve({ ...problem, time: { ...problem.time, end: 0.04 } }, options).fields);
  const chosen = solve({ ...problem, accuracy: 1e-4 }).problem;
  expect(checkProblem(chosen)).toMatchObject({ time: { name: "z", unit: "m" }, grid: { x: { name: "t" } } });
});

test("tables are called in the user's names", () => {
  const functions = { beta: { at: [-9, 0, 9], values: ["-9a", 0, "9 a"] } };
  const tabled = fibre("A_z = i D(A) + β(z) A", { functions, parameters: { operators: { D: "beta(kt)" } } });
  expectSame(tabled, fibre("A_z = i D(A) + a z A", { parameters: { operators: { D: "a kt" } } }));
});

test("a steady wave takes the names", () => {
  const { steady } = solve(
    fibre("i A_z + ½A_tt + |A|²A = 0", {
      grid: { x: { name: "t", from: -20, to: 20, points: 128 } },
      constants: { mu: -0.4 },
      initial: { A: "sech t" },
      time: { name: "z", end: 0 },
      steady: { frequency: { A: "μ" }, free: ["mu"], conditions: ["integral(|A_t|²) == 2/3"] },
    }),
  );
  expect(steady.constants.mu).toBeCloseTo(-0.5, 4);
});

test("white fields that share a seed are independent", () => {
  const problem = posed(["u_t = 0", "v_t = 0"], {
    grid: { x: { ...x, points: 1024 } },
    initial: { u: { white: 1 }, v: { white: 1 } },
    output: { observables: { correlation: "integral(u*v)/integral(u^2)" } },
  });
  expect(Math.abs(solve(problem, options).observables.correlation[0])).toBeLessThan(4 / Math.sqrt(1024));
});
