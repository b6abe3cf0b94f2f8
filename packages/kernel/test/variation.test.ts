import fc from "fast-check";
import { expect, test } from "vitest";
import { builtin, FUNCTION_NAMES } from "../src/formula/functions.ts";
import { createSpace, formula, Scalar } from "../src/index.ts";
import { evaluate } from "../src/internal/index.ts";
import { Evaluator, TermReader, variation } from "../src/symbolic/index.ts";

/** A complex field u and a real one n, and their disturbances. Between Dirichlet walls all are zero at the ends. */
const STATE = { u: "0.3 + 0.4*i + 0.2*exp(i*x) + 0.1*cos(2*x)", n: "0.35 + 0.3*sin(x + 1)" };
const CHANGE = { u: "cos(x + 2) + i*sin(2*x + 0.5)", n: "cos(2*x) - 0.3" };
const STEP = 1e-5;

/** The gap between the variation and a central difference, and a bound on the error of that difference. */
function compare(text: string, boundary = "periodic") {
  const space = createSpace({ x: { from: 0, to: 2 * Math.PI, points: 9 }, boundary } as never, { engine: "portable" });
  const { grid } = space;
  const operators = { G: "1/(1 + k2)" };
  const reader = new TermReader({ fields: ["u", "n"], axes: ["x"], grid, constants: {}, operators });
  const { algebra } = reader;
  const sum = algebra.skewSymmetric(reader.read({ key: "", text }));
  const evaluator = new Evaluator(space, { real: ["n", "n'"], once: true });
  const shape = (values: string) => formula(`interior * (${values})`);
  const epsilon = new Scalar();
  const inputs = Object.fromEntries(
    ["u", "n"].flatMap((name) => [
      [name, formula("u + epsilon * v", { u: shape(STATE[name]), v: shape(CHANGE[name]), epsilon })],
      [`${name}'`, shape(CHANGE[name])],
    ]),
  );
  const valuesOf = (terms, at: number) => {
    const field = space.complexField();
    epsilon.value = at;
    evaluator.assign([field], [terms], inputs)();
    return [...field.data];
  };
  const quotient = (h: number) => {
    const behind = valuesOf(sum, -h);
    return valuesOf(sum, h).map((value, j) => (value - behind[j]) / (2 * h));
  };
  const distance = (a: number[], b: number[] = []) => Math.max(...a.map((value, j) => Math.abs(value - (b[j] ?? 0))));
  const exact = valuesOf(variation(algebra, sum, { u: algebra.name("u'"), n: algebra.name("n'") }), 0);
  const fine = quotient(STEP);
  // The error of the fine quotient is a third of its distance from the coarse one, beside rounding.
  const bound = distance(fine, quotient(2 * STEP)) + 1e-8 * (1 + distance(valuesOf(sum, 0)) + distance(fine));
  return { gap: distance(exact, fine), bound, size: distance(fine) };
}

const arity = (name: string) => builtin(name).lower.length - 1;
const ON_REALS = ["floor", "assertReal"];

test.each(FUNCTION_NAMES)("the differential of %s is that of its values", (name) => {
  const calls = {
    1: ON_REALS.includes(name) ? ["n"] : ["u", "n", "2*n - 0.8", "3*u - 2", "n/500"],
    2: ["n, re(u)", "3*n, -im(u)/2"],
    3: ["n > 0.4, u, n^2"],
  };
  for (const args of calls[arity(name)]) {
    const { gap, bound } = compare(`${name}(${args})`);
    expect(gap).toBeLessThan(Math.min(bound, 1e-5));
  }
});

test.each(FUNCTION_NAMES.filter((name) => arity(name) === 1))("%s has the symmetries that it declares", (name) => {
  const { parity, commutesWithConj } = builtin(name);
  const gap = (text: string) => evaluate(`abs(${text})`, { z: formula("-1.3 + 0.7*i"), parity: parity ?? 0 }).re;
  expect(parity ? gap(`${name}(-z) - parity * ${name}(z)`) : 0).toBeLessThan(1e-14);
  expect(commutesWithConj ? gap(`${name}(conj(z)) - conj(${name}(z))`) + gap(`im(${name}(re(z)))`) : 0).toBeLessThan(
    1e-14,
  );
});

const UNARY = ["dx(#)", "lap(#)", "G(#)", "conj(#)", "re(#)", "im(#)", "abs2(#)", "abs(2 + i + #/9)", "(#)^3"];
const SMOOTH = [
  "sin(#/3)",
  "exp(#/9)",
  "tanh(re(#))",
  "1/(1 + abs2(#))",
  "(1 + abs2(#))^(n + 0.5)",
  "log(1 + abs2(#))",
];
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.constantFrom("u", "n", "u_x", "x*u", "cos(x)", "i"),
    fc.tuple(fc.constantFrom(...UNARY), tie("expression")).map(([f, a]) => f.replace("#", `(${a})`)),
    fc.tuple(fc.constantFrom(...SMOOTH), tie("expression")).map(([f, a]) => f.replace("#", `(${a})`)),
    fc
      .tuple(tie("expression"), fc.constantFrom("+", "-", "*", "*"), tie("expression"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
}));

test.each(["periodic", "dirichlet", "neumann"])(
  "the variation is the limit of differences on a %s grid",
  (boundary) => {
    const property = fc.property(expression, (text) => {
      // Between walls the reader refuses the second derivative of a modulus.
      fc.pre(boundary === "periodic" || !/(dx|lap)\(.*abs\(/.test(text));
      const { gap, bound, size } = compare(text, boundary);
      expect(gap).toBeLessThan(Math.min(bound, 1e-5 * (1 + size)));
    });
    fc.assert(property, { seed: 25, numRuns: 100 });
  },
);

test.each(["dx(sinc(u))", "dx(max(abs2(u), 0.1) * u)", "G(u^2) + x*n_x + i*u_x"])(
  "%s varies between Dirichlet walls",
  (text) => {
    const { gap, bound } = compare(text, "dirichlet");
    expect(gap).toBeLessThan(bound);
  },
);

test.each([
  "integral(abs2(u)) * u + dx(u / sqrt(integral(n^2)))",
  "integral(x * conj(u) * u_x) * G(integral(n) + u)",
  "at(abs2(u) * x + u_x, 1) * n",
  "at(u * n_x, 1 + integral(n))",
  "maximum(abs(u)) * u + minimum(n * sin(x))",
])("%s varies as its values do", (text) => {
  for (const boundary of ["periodic", "dirichlet", "neumann"]) {
    const { gap, bound, size } = compare(text, boundary);
    expect(gap).toBeLessThan(Math.min(bound, 1e-6 * size));
  }
});
