import { createSpace } from "@dispersive/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BrownianPath } from "../src/noise/brownian.ts";

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The increments of one path, by the number of the step. */
function increments(size: number, step: number, pathStep = step) {
  const space = createSpace({ x: { from: 0, to: 1, points: size } }, { engine: "portable" });
  const newField = () => space.realField();
  const path = new BrownianPath(space, { key: [7, 0, 0, 0], step, pathStep, diffusion: 1, newField });
  return (count: number) => {
    path.moveTo(count);
    return path.slope.data.map((slope) => slope * step);
  };
}

test.each([0.01, 0.013])("steps of 0.01 on the path of %f are independent, with the step as variance", (pathStep) => {
  const at = increments(2048, 0.01, pathStep);
  const steps = Array.from({ length: 70 }, (_, count) => at(count));
  const gaps = steps.flatMap((a, i) =>
    steps.slice(i).map((b, j) => {
      const covariance = mean(a.map((value, point) => value * b[point])) / 0.01;
      return j === 0 ? (covariance - 1) / Math.SQRT2 : covariance;
    }),
  );
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(4.5 / Math.sqrt(2048));
});

test("two half steps make a step, in any unit and whatever was visited before", () => {
  const counts = fc.oneof(fc.nat(70), fc.nat(1e6), fc.integer({ min: 2 ** 32, max: 2 ** 32 + 99 }));
  fc.assert(
    fc.property(fc.double({ min: -20, max: 20, noNaN: true }), counts, (decades, count) => {
      const step = 10 ** decades;
      const [whole, half] = [increments(5, step), increments(5, step / 2)];
      const [second, first, both] = [half(2 * count + 1), half(2 * count), whole(count)];
      for (const [j, value] of both.entries())
        expect((first[j] + second[j] - value) / Math.sqrt(step)).toBeCloseTo(0, 8);
      const walked = increments(5, step);
      for (let before = Math.max(0, count - 40); before < count; before++) walked(before);
      expect(walked(count)).toEqual(both);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("steps that do not halve follow a path that they are given", () => {
  const sum = (at, from, to) => mean(Array.from({ length: to - from }, (_, j) => at(from + j)[0])) * (to - from);
  const [seven, five] = [increments(1, 1 / 7, 1 / 12), increments(1, 1 / 5, 1 / 12)];
  expect(sum(seven, 0, 7)).toBeCloseTo(sum(increments(1, 1 / 12), 0, 12), 8);
  expect(sum(five, 5, 10)).toBeCloseTo(sum(seven, 7, 14), 8);
  expect(sum(increments(1, 1 / 21, 1 / 12), 3, 6)).toBeCloseTo(seven(1)[0], 2);
});
