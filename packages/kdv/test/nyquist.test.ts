import { expect, test } from "vitest";
import { solve } from "../src/index.ts";

const warningsOf = (u, points = 32, more = {}) =>
  solve({ grid: { x: { from: 0, to: "2*pi", points } }, initial: { u }, time: { end: 1e-4, step: 1e-6 }, ...more })
    .warnings;
const zigzag = { shape: [32], dtype: "float64", data: Float64Array.from({ length: 32 }, (_, j) => 1 + (-1) ** j) };

test.each([
  ["cos(16*x)", "1"],
  ["cos(x) + cos(16*x)/100", "0.014"],
  ["1e-30*(1000 + cos(x) + cos(16*x)/100)", "0.014"],
  [zigzag, "1"],
])("the loss of the Nyquist mode is warned of (case %#)", (u, share) => {
  const wanted = new RegExp(`: ${share} of its norm.*Nyquist.*grid.x.points from 32 to 64.*topic: resolution`);
  expect(warningsOf(u)).toContainEqual(expect.stringMatching(wanted));
});

test("the advised points are enough", () => {
  expect(warningsOf("cos(x) + cos(16*x)/100", 64)).toEqual([]);
});

test.each([
  ["0", 32],
  ["0.3", 30],
  ["sin(x)^2 + cos(x)^2", 6],
  ["exp(cos(x))", 32],
  ["cos(x) + cos(16*x)/1e4", 32],
  [{ rough: 1, seed: 1 }, 8],
])("%j on %i points is not warned of", (u, points) => {
  expect(warningsOf(u, points)).toEqual([]);
});

test("nor are named data that are declared rough", () => {
  expect(warningsOf("r", 8, { data: { r: { rough: 1, seed: 1 } } })).toEqual([]);
});

test("a jump at the ends keeps its own advice", () => {
  expect(warningsOf("x")).toEqual([expect.stringMatching(/two ends of the periodic axis/)]);
});
