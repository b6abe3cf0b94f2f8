import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { createSpace, formula, reflected, Scalar, shifted } from "../src/index.ts";
import { evaluate } from "../src/internal/index.ts";
import { box, valuesOf } from "./support.ts";

describe("syntax", () => {
  test.each([
    ["-x^2", -9],
    ["2^3^2", 512],
    ["2**-2", 0.25],
    ["1 - 2 - 3", -4],
    ["12/2/3", 2],
    ["1 + 2 < 4", 1],
    ["x >= 4", 0],
    ["−x²", -9],
    ["2π", 2 * Math.PI],
    ["πx", 3 * Math.PI],
    ["2x^2", 18],
    ["2(x + 1)", 8],
    ["x.^2 .* 2", 18],
    ["1e-1", 0.1],
    ["re(2j * 3i)", -6],
    ["10⁻²", 0.01],
    ["min(x, 2) + max(x, 2)", 5],
    ["x\n + 1", 4],
    ["(-8)^3", -512],
    ["0^0", 1],
  ])("%s", (text, value) => {
    expect(evaluate(text, { x: 3 })).toEqual({ re: value, im: 0 });
  });

  test.each([
    ["sin(x", /character 4, this "\(" is never closed/],
    ["x + * 2", /character 5, a value is missing/],
    ["sehc(x)", /Did you mean "sech"/],
    ["x 2", /character 3, an operator is missing/],
    ["1/2x", /two ways/],
    ["x^2x", /two ways/],
    ["0 < x < 1", /do not chain/],
    ["1,5", /decimals with a point/],
    ["|x", /never closed/],
    ["e^x", /exp\(x\)/],
    ["x(2)", /Write x\*\(…\)/],
    ["atan2(x)", /takes 2 arguments/],
    ["constructor(x)", /not a function/],
    ["__proto__", /not known/],
    ["", /ends where a value should follow/],
    [`${"(".repeat(200)}x${")".repeat(200)}`, /nested more than/],
    ["x+".repeat(20000), /limit is 20000/],
  ])("refuses %.20s", (text, message) => {
    expect(() => evaluate(text, { x: 3 })).toThrow(message);
  });

  test("a sum of thousands of terms needs no deep stack", () => {
    expect(evaluate(Array(9000).fill("x").join("+"), { x: 2 }).re).toBe(18000);
  });

  test("a formula keeps its own names", () => {
    const inner = formula("a * s", { a: 2 }, ["s"]);
    expect(evaluate("inner(a) + a", { inner, a: 10 }).re).toBe(30);
  });
});

const magnitudes = fc.tuple(
  fc.double({ min: -40, max: 10, noNaN: true }),
  fc.boolean(),
  fc.integer({ min: 1000, max: 9999 }),
);
const reals = fc
  .sample(magnitudes, { seed: 2, numRuns: 1500 })
  .map(([e, isNegative, m]) => (isNegative ? -m : m) * 2 ** (e - 12));
const EDGES = [
  0,
  1,
  -1,
  1 / 32,
  700,
  -700,
  -745,
  1000,
  -1000,
  1e7,
  1.59e6,
  1e22,
  1e-300,
  5e-324,
  Infinity,
  -Infinity,
  Number.NaN,
];
const complexes = fc
  .sample(fc.tuple(fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: -1400, max: 1400 })), {
    seed: 3,
    numRuns: 300,
  })
  .map(([re, im]) => [re / 1000 + 1e-4, im / 1000 + 1e-4]);

function exactPhi(index: number, z: number[]) {
  const [x, y] = z.map((part) => BigInt(Math.round(part * 2 ** 300)));
  let [re, im, sumRe, sumIm] = [1n << 300n, 0n, 0n, 0n];
  for (let m = 2; m <= index; m++) re /= BigInt(m);
  for (let m = BigInt(index + 1); m < 300n; m++) {
    [sumRe, sumIm] = [sumRe + re, sumIm + im];
    [re, im] = [((re * x - im * y) >> 300n) / m, ((re * y + im * x) >> 300n) / m];
  }
  return [Number(sumRe) / 2 ** 300, Number(sumIm) / 2 ** 300];
}

describe.each(ENGINES)("%s", (engine) => {
  test.each([
    ["sin(a)", Math.sin],
    ["cos(a)", Math.cos],
    ["tan(a)", Math.tan],
    ["exp(a)", Math.exp],
    ["expm1(a)", Math.expm1],
    ["sinh(a)", Math.sinh],
    ["cosh(a)", Math.cosh],
    ["tanh(a)", Math.tanh],
    ["atan(a)", Math.atan],
    ["floor(a)", Math.floor],
    ["sech(a)", (a) => (2 * Math.exp(-Math.abs(a))) / (1 + Math.exp(-2 * Math.abs(a)))],
    ["log(abs(a))", (a) => Math.log(Math.abs(a))],
    ["log1p(abs(a))", (a) => Math.log1p(Math.abs(a))],
    ["sqrt(abs(a))", (a) => Math.sqrt(Math.abs(a))],
  ])("%s is accurate for any argument", (text, exact) => {
    const inputs = [...reals, ...reals.map((a) => a * 1000), ...EDGES];
    valuesOf(
      text,
      inputs.map((a) => [a]),
      engine,
    ).forEach(([value], j) => {
      const wanted = exact(inputs[j]);
      if (!Number.isFinite(wanted)) expect(value).toBe(wanted);
      else if (
        Math.abs(Math.abs(inputs[j]) - 710) > 1 &&
        !(Math.abs(value - wanted) <= 1e-15 * Math.abs(wanted) + 1e-322)
      ) {
        expect.fail(`${text} at ${inputs[j]} is ${value}, not ${wanted}`);
      }
    });
  });

  test.each([
    ["exp(log(z))", "z"],
    ["sqrt(z)^2", "z"],
    ["z^1.7", "exp(1.7*log(z))"],
    ["z^z", "exp(z*log(z))"],
    ["a^1.3", "exp(1.3*log(a))"],
    ["sin(z)", "(exp(i*z) - exp(-i*z))/(2*i)"],
    ["cos(z)", "(exp(i*z) + exp(-i*z))/2"],
    ["tan(z)", "sin(z)/cos(z)"],
    ["sinh(z)", "(exp(z) - exp(-z))/2"],
    ["tanh(z)", "sinh(z)/cosh(z)"],
    ["sech(z)", "1/cosh(z)"],
    ["tan(atan(z))", "z"],
    ["abs(z)*exp(i*arg(z))", "z"],
    ["abs(z)^2", "z*conj(z)"],
    ["sign(z)*abs(z)", "z"],
    ["atan2(b, a)", "arg(z)"],
    ["expm1(z)", "exp(z) - 1"],
    ["log1p(z)", "log(1 + z)"],
    ["log1p(a)", "log(1 + a)"],
    ["sinc(z)*z", "sin(z)"],
    ["sqrt(a)^2", "a"],
    ["z^-3*z^3", "1"],
    ["z*phi1(z) + 1", "exp(z)"],
    ["z*phi4(z) + 1/6", "phi3(z)"],
  ])("%s = %s", (left, right) => {
    const wanted = valuesOf(right, complexes, engine);
    valuesOf(left, complexes, engine).forEach(([re, im], j) => {
      expect(Math.hypot(re - wanted[j][0], im - wanted[j][1])).toBeLessThan(2e-13 * (1 + Math.hypot(...wanted[j])));
    });
  });

  test("extreme arguments keep their limits", () => {
    const at = (text, ...z) => valuesOf(text, [z], engine)[0];
    expect(at("abs(sech(z))", 1000, 1)).toEqual([0, 0]);
    expect(at("re(tanh(z))", -1000, 1)).toEqual([-1, 0]);
    expect(at("abs(z)", 3e-200, 4e-200)[0] / 5e-200).toBeCloseTo(1, 15);
    expect(at("z/z", 3e200, 4e200)[0]).toBeCloseTo(1, 15);
    expect(at("abs(a)^0.3", 0)).toEqual([0, 0]);
    expect(at("z < 1", 0, 1)[0]).toBeNaN();
  });

  test.each([1, 2, 3, 6, 12])("φ_%i equals its series summed to 90 digits, near zero too", (index) => {
    const inputs = [0, 1e-200, 1e-9, 0.3, 0.99, 1.01, index - 0.01, index + 0.01, 2 * index].flatMap((r) => [
      [0, r],
      [-r, 0],
      [0.6 * r, -0.8 * r],
    ]);
    valuesOf(`phi${index}(z)`, inputs, engine).forEach(([re, im], j) => {
      const [wantedRe, wantedIm] = exactPhi(index, inputs[j]);
      expect(Math.hypot(re - wantedRe, im - wantedIm) / Math.hypot(wantedRe, wantedIm)).toBeLessThan(2e-15);
    });
  });

  test.each([[[5]], [[4100]], [[3, 5]], [[4, 3, 7]]])(
    "loops on %j see coordinates, views and scalars, and reduce",
    (shape) => {
      const space = createSpace(box(shape), { engine });
      const [u, v] = [space.complexField(), space.realField()];
      const [gain, total, peak] = [new Scalar(), Scalar.complex(), new Scalar()];
      const last = "xyz"[shape.length - 1];
      const fill = space.loop(
        `let w = exp(i*(x + ${last}))\n u = gain*w; v = re(u); total += u*conj(w)*i; peak max= -abs2(u)`,
        { u, v, gain, total, peak },
      );
      gain.value = 3;
      fill();
      expect(total.parts[1] / space.grid.size).toBeCloseTo(3, 12);
      expect(peak.value).toBeCloseTo(-9, 12);
      expect(space.sum("1 + 0*v", { v })()).toBe(space.grid.size);
      const turn = ((shape.length === 1 ? 2 : 1) * 2 * Math.PI) / shape[0];
      const next = shifted(u, [1]);
      expect(space.max("abs(next - u*exp(i*turn))", { next, u, turn })()).toBeLessThan(1e-13);
      expect(
        space.max("abs(mirror - conj(u)) + abs(even - v)", { mirror: reflected(u), even: reflected(v), u, v })(),
      ).toBeLessThan(1e-13);
    },
  );

  test("a loop refuses what would silently go wrong", () => {
    const space = createSpace(box([4]), { engine });
    const [u, v] = [space.complexField(), space.realField()];
    expect(() => space.assign(v, "u", { u })).toThrow(/real but its value is complex/);
    expect(() => space.assign(u, "next", { next: shifted(u, [1]) })).toThrow(/through a view/);
    expect(() => space.loop("w = u", { u })).toThrow(/Use let/);
  });
});

test("both engines agree on random formulas", () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "small" },
      fc.constantFrom("z", "a", "b", "i", "0", "1", "0.37", "pi"),
      tie("binary"),
      tie("call"),
    ),
    binary: fc
      .tuple(tie("expression"), fc.constantFrom("+", "-", "*"), tie("expression"))
      .map((parts) => `(${parts.join(" ")})`),
    call: fc
      .tuple(fc.constantFrom("sin", "cos", "exp", "tanh", "conj", "abs", "re", "im", "-", "phi2"), tie("expression"))
      .map(([name, arg]) => `${name}(${arg})`),
  }));
  const inputs = complexes.slice(0, 9).map(([re, im]) => [re / 4, im / 4]);
  const agree = (text) => {
    const [fast, plain] = ENGINES.map((engine) => valuesOf(text, inputs, engine).flat());
    return fast.every((value, j) => Math.abs(value - plain[j]) <= 1e-11 * (1 + Math.abs(plain[j])));
  };
  fc.assert(fc.property(expression, agree), { seed: 4, numRuns: 200 });
});
