import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../../tooling/testing/index.ts";
import { evaluate } from "../src/internal/index.ts";
import { valuesOf } from "./support.ts";

// From SciPy and NumPy.
test.each([
  ["erf(1e-09)", 1.1283791670955127e-9, 0.0],
  ["erf(0.45)", 0.4754817197869238, 0.0],
  ["erf(-1.7)", -0.9837904585907745, 0.0],
  ["erf(0.3-0.2i)", 0.3412374814721385, -0.20852883788276894],
  ["erf(-2+1.5i)", -0.9636175808572928, 0.011003373852137954],
  ["erfc(0.1)", 0.8875370839817153, 0.0],
  ["erfc(-0.8)", 1.7421009647076604, 0.0],
  ["erfc(5)", 1.5374597944280347e-12, 0.0],
  ["erfc(25)", 8.300172571196522e-274, 0.0],
  ["erfc(1-3i)", 331.8153869685725, 443.3888818393935],
  ["asin(1e-09)", 1e-9, 0.0],
  ["asin(-0.999999)", -1.5693821131146521, 0.0],
  ["asin(0.3-0.2i)", 0.29803439984315466, -0.20772637624812307],
  ["asin(-2+1.5i)", -0.8877651461839051, 1.6004100552346137],
  ["acos(1e-09)", 1.5707963257948967, -0.0],
  ["acos(-0.999999)", 3.1401784399095485, -0.0],
  ["acos(0.3-0.2i)", 1.2727619269517418, 0.20772637624812307],
  ["acos(-2+1.5i)", 2.458561472978802, -1.6004100552346137],
  ["asinh(1e-09)", 1.0000000000000003e-9, 0.0],
  ["asinh(-0.999999)", -0.881372879912585, 0.0],
  ["asinh(0.3-0.2i)", 0.30107353944664245, -0.19245144716045318],
  ["asinh(-2+1.5i)", -1.6224941488715938, 0.6065115181997549],
  ["acosh(1e-09)", 0.0, 1.5707963257948967],
  ["acosh(-0.999999)", 0.0, 3.1401784399095485],
  ["acosh(0.3-0.2i)", 0.20772637624812307, -1.2727619269517418],
  ["acosh(-2+1.5i)", 1.6004100552346137, 2.458561472978802],
  ["atanh(1e-09)", 9.999999999999999e-10, 0.0],
  ["atanh(-0.999999)", -7.254328619247669, 0.0],
  ["atanh(0.3-0.2i)", 0.29574992023641433, -0.21547449370018829],
  ["atanh(-2+1.5i)", -0.3104282830771958, 1.311223269671635],
  ["log10(1e-09)", -9.0, 0.0],
  ["log10(-0.999999)", -4.3429469906312593e-7, 1.3643763538418412],
  ["log10(0.3-0.2i)", -0.4430283238465816, -0.25536628606545403],
  ["log10(-2+1.5i)", 0.3979400086720376, 1.0849073731942938],
  ["log2(1024)", 10, 0],
  ["mod(-1, 3)", 2, 0],
])("%s", (text, re, im) => {
  const value = evaluate(text);
  expect(Math.hypot(value.re - re, value.im - im)).toBeLessThan(1e-14 * Math.hypot(re, im));
});

describe.each(ENGINES)("%s", (engine) => {
  const part = fc.integer({ min: -2000, max: 2000 }).map((n) => n / 1000 + 1e-4);
  const points = fc.sample(fc.tuple(part, part), { seed: 5, numRuns: 200 });

  test.each([
    "sin(asin(z)) / z",
    "cos(acos(z)) / z",
    "sinh(asinh(z)) / z",
    "cosh(acosh(z)) / z",
    "tanh(atanh(z)) / z",
    "sin(asin(a)) / a",
    "cos(acos(a)) / a",
    "erf(z) + erfc(z)",
    "erf(a) + erfc(a)",
  ])("%s is 1", (text) => {
    for (const [re, im] of valuesOf(text, points, engine)) expect(Math.hypot(re - 1, im)).toBeLessThan(1e-12);
  });

  test.each([1e-30, 1, 1e30])(
    "a value of size %s is real if its imaginary part is rounding, and not otherwise",
    (size) => {
      const [[rounded], [complex]] = ["1 + exp(i*pi) * cos(a)", "1 + 1e-9*i*cos(a)"].map(
        (text) => valuesOf(`assertReal(${size} * (${text}))`, [[0]], engine)[0],
      );
      expect([rounded, complex]).toEqual([0, Number.NaN]);
    },
  );
});

test.each([
  ["arcsin(1)", "Write asin."],
  ["cot(1)", "Write 1/tan(x)."],
  ["coth(1)", "Write 1/tanh(x)."],
  ["sech2(1)", "Write sech(x)^2."],
  ["heaviside(1)", "Write (x > 0)."],
  ["besselj(0, 1)", "give them as data"],
  ["sn(1, 0.5)", "give them as data"],
])("%s is not taken for a misspelling", (text, remedy) => {
  expect(() => evaluate(text)).toThrow(remedy);
  expect(() => evaluate(text)).not.toThrow("Did you mean");
});
