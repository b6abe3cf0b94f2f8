import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { fourierOperator } from "../../../tooling/testing/index.ts";
import { createSpace } from "../src/index.ts";
import { MatrixFunctions } from "../src/internal/index.ts";
import { Evaluator, TermReader } from "../src/symbolic/index.ts";

const [nx, ny] = [5, 3];
const grid = { x: { from: 0, to: 2 * Math.PI, points: nx }, y: { from: 0, to: 4 * Math.PI, points: ny } };
const box = { shape: [nx, ny], lengths: [2 * Math.PI, 4 * Math.PI] };
const operators = { H: "-i*sign(kx)", K: "ky", P: "(kx > 0)/(1 + k2)" };
const vocabulary = { fields: ["u", "n"], given: ["V"], axes: ["x", "y"], constants: {}, operators };

const tabulate = (value) => Float64Array.from(Array.from({ length: nx * ny }, (_, j) => value(j)).flat());
const pointwise =
  (f) =>
  (a, b = a) =>
    tabulate((j) => f(a[2 * j], a[2 * j + 1], b[2 * j], b[2 * j + 1]));
const LEAVES = {
  u: tabulate((j) => [Math.sin(j), Math.cos(j * j)]),
  n: tabulate((j) => [Math.sin(3 * j * j + 1), 0]),
  V: tabulate((j) => [Math.cos(7 * j), 0]),
  y: tabulate((j) => [(4 * Math.PI * (j % ny)) / ny, 0]),
  t: tabulate(() => [0.3, 0]),
  i: tabulate(() => [0, 1]),
  2: tabulate(() => [2, 0]),
};
const UNARY = {
  dx: fourierOperator(box, ([k]) => [0, k]),
  lap: fourierOperator(box, ([p, q]) => [-p * p - q * q]),
  H: fourierOperator(box, ([k]) => [0, -Math.sign(k)]),
  K: fourierOperator(box, ([, k]) => [k]),
  P: fourierOperator(box, ([p, q]) => [Number(p > 0) / (1 + p * p + q * q)]),
  conj: pointwise((a, b) => [a, -b]),
  im: pointwise((_, b) => [b, 0]),
  abs2: pointwise((a, b) => [a * a + b * b, 0]),
};
const BINARY = {
  "+": pointwise((a, b, c, d) => [a + c, b + d]),
  "-": pointwise((a, b, c, d) => [a - c, b - d]),
  "*": pointwise((a, b, c, d) => [a * c - b * d, a * d + b * c]),
};

/** Texts, each with its value by the plainest means. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.constantFrom(...Object.entries(LEAVES), ["u", LEAVES.u], ["n", LEAVES.n]),
    fc
      .tuple(fc.constantFrom(...Object.entries(UNARY)), tie("expression"))
      .map(([[name, f], [text, a]]) => [`${name}(${text})`, f(a)]),
    ...Object.entries(BINARY).map(([sign, f]) =>
      fc.tuple(tie("expression"), tie("expression")).map(([[p, a], [q, b]]) => [`(${p} ${sign} ${q})`, f(a, b)]),
    ),
  ),
}));

function setUp(form: "points" | "modes" | "full modes", once = false) {
  const space = createSpace(grid, { engine: "portable" });
  const load = (name: string, isComplex: boolean, isSpectrum: boolean) => {
    const field = isComplex ? space.complexField() : space.realField();
    field.set({ dtype: "complex128", data: LEAVES[name] });
    if (!isSpectrum) return field;
    const spectrum = space.spectrumFor(field);
    space.forward(field, spectrum)();
    return spectrum;
  };
  const inputs = {
    u: load("u", true, form !== "points"),
    n: load("n", form === "full modes", form !== "points"),
    t: 0.3,
  };
  const evaluator = new Evaluator(space, { real: ["n"], given: { V: load("V", false, false) }, once });
  const reader = new TermReader(vocabulary);
  return { space, inputs, evaluator, read: (text: string) => reader.read({ key: "", text }) };
}

test("expressions with multipliers have the values of their definitions, and those proved real are", () => {
  const forms = fc.constantFrom("points", "modes", "full modes");
  const property = fc.property(
    expression,
    expression,
    forms,
    fc.boolean(),
    fc.boolean(),
    ([p, a], [q, b], form, toModes, once) => {
      const { space, inputs, evaluator, read } = setUp(form, once);
      const cases = [
        [p, a],
        [`${p} + ${q}`, BINARY["+"](a, b)],
        [`${q} + conj(${q})`, BINARY["+"](b, UNARY.conj(b))],
      ];
      const sums = cases.map(([text]) => read(text));
      const results = sums.map((sum) => (evaluator.isReal(sum) ? space.realField() : space.complexField()));
      const targets = results.map((field) => (toModes ? space.spectrumFor(field) : field));
      const evaluate = evaluator.assign(targets, sums, inputs);
      evaluate();
      evaluate();
      expect(results[2].isComplex).toBe(false);
      const size = 1 + Math.max(...a.map(Math.abs), ...b.map(Math.abs));
      cases.forEach(([, wanted], j) => {
        if (toModes) space.inverse(targets[j], results[j])();
        const got = space.complexField();
        got.set(results[j].copy());
        expect(Math.max(...got.data.map((value, at) => Math.abs(value - wanted[at])))).toBeLessThan(1e-9 * size);
      });
    },
  );
  fc.assert(property, { seed: 16, numRuns: 150 });
});

test.each([
  [["n*n_x + n_x^2 + sin(n_x)*n_y"], { inverse: 3, forward: 1 }],
  [["dx(n^2) + dx(n^3)/2 + n*n"], { inverse: 1, forward: 2 }],
  [["i*abs2(u)*u - dx(u*abs2(u))/10 + lap(u^2*conj(u))"], { inverse: 1, forward: 1 }],
  [["n*abs2(u)", "-2*abs2(u)*n"], { inverse: 2, forward: 1 }],
  [["u*H(abs2(u))", "n*H(abs2(u))"], { inverse: 3, forward: 3 }],
  [["(u_x + 2*u_y)*V*y + u*(2*u_x + 4*u_y)"], { inverse: 2, forward: 1 }],
])("each transform is taken once: %j", (texts, counts) => {
  const { space, inputs, evaluator, read } = setUp("modes");
  const [forward, inverse] = [vi.spyOn(space, "forward"), vi.spyOn(space, "inverse")];
  const sums = texts.map(read);
  evaluator.assign(
    sums.map((sum) => space.complexField(evaluator.isReal(sum) ? space.halfModes : space.modes)),
    sums,
    inputs,
  );
  expect({ inverse: inverse.mock.calls.length, forward: forward.mock.calls.length }).toEqual(counts);
});

test("φ-functions of a Jordan block are the derivatives of the scalar ones, whatever the units", () => {
  for (const unit of [1, 1e-60, 1e60]) {
    const functions = new MatrixFunctions(3, 1);
    const z = -30;
    functions.matrix.set([z, unit, 0, 0, z, unit, 0, 0, z].flatMap((value) => [value, 0]));
    functions.evaluate();
    const [e, value] = [Math.exp(z), Math.expm1(z) / z];
    const slope = (e - value) / z;
    const wanted = [value, slope * unit, ((e - 2 * slope) / z / 2) * unit ** 2];
    for (const [j, entry] of wanted.entries()) expect(functions.phi[1][2 * j] / entry).toBeCloseTo(1, 13);
  }
});
