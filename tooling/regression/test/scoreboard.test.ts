import { describe, expect, test } from "vitest";
import { development } from "../scoreboard/src/corpus/development.ts";
import { heldOut } from "../scoreboard/src/corpus/held-out/index.ts";
import { errorOf } from "../scoreboard/src/distance.ts";
import { draw, pose } from "../scoreboard/src/family.ts";
import { packageOf } from "../scoreboard/src/run.ts";

/** A real field on a square of side 2π, or of side π between walls. */
function sampled(f, shape, boundary?) {
  const [xs, ys] = shape.map((n) =>
    Array.from({ length: n }, (_, j) => Math.PI * j * (boundary ? 1 / (n - 1) : 2 / n)),
  );
  return { shape, dtype: "float64", data: Float64Array.from(xs.flatMap((x) => (ys ?? [0]).map((y) => f(x, y)))) };
}

describe("the scoreboard's error", () => {
  const periodic = { grid: {} };

  test.each([
    [undefined, (x, y) => Math.sin(3 * x + y), (x) => Math.cos(7 * x)],
    ["neumann", (x, y) => Math.SQRT2 * Math.cos(3 * x) * Math.cos(y), (x) => Math.cos(7 * x)],
    ["dirichlet", (x, y) => Math.sin(2 * x) * Math.sin(y), (x, y) => Math.sin(14 * x) * Math.sin(y)],
  ])("is the mode that a coarser grid lacks (walls: %s)", (boundary, wave, ripple) => {
    const coarse = { u: sampled(wave, [9, 6], boundary) };
    const fine = { u: sampled((x, y) => wave(x, y) + 0.75 * ripple(x, y), [22, 9], boundary) };
    expect(errorOf({ grid: { boundary } }, coarse, fine)).toBeCloseTo(0.6, 12);
    expect(errorOf({ grid: { boundary } }, fine, coarse)).toBeCloseTo(0.75, 12);
  });

  test("is not hidden by a background", () => {
    const [ours, truth] = [1.1, 1].map((a) => ({ u: sampled((x) => 300 + a * Math.cos(x), [8]) }));
    expect(errorOf(periodic, ours, truth)).toBeCloseTo(0.1, 10);
    expect(errorOf(periodic, ours, truth, "with mean")).toBeCloseTo(0.1 / Math.sqrt(180_001), 10);
  });

  test("is that of the worst field, against its scale if it has one", () => {
    const u = sampled(Math.cos, [8]);
    const [ours, truth] = [0.1, 0].map((level) => ({ u, v: sampled(() => level, [8]) }));
    expect(errorOf({ grid: {}, scales: { v: 2 } }, ours, truth)).toBeCloseTo(0.05, 12);
  });

  test("is infinite for values that are not numbers", () => {
    expect(errorOf(periodic, { u: sampled(() => NaN, [8]) }, { u: sampled(Math.cos, [8]) })).toBe(Infinity);
  });
});

describe("the corpus", () => {
  test("follows its seed", () => {
    expect(draw(development, 1)).toEqual(draw(development, 1));
    expect(draw(development, 2)).not.toEqual(draw(development, 1));
  });

  test.each([
    ["development", development],
    ["held-out", heldOut],
  ])("has valid problems of every equation in its %s set", (_, families) => {
    const checked = draw(families, 1).map((item) => packageOf(item).checkProblem(pose(item, { cells: 32, steps: 8 })));
    expect(new Set(checked.map(({ equation }) => equation)).size).toBe(8);
  });
});
