import { describe, expect, test } from "vitest";
import { followBranch, followBranchAsync } from "../src/index.ts";
import { bratu, cavity, line, NLS, posed, swiftHohenberg } from "./steady-rows.ts";

const shape = { stability: false };

describe("folds", () => {
  test.each([
    ["Lugiato–Lefever", cavity, { over: { f: [1, 2.5] }, direction: "down" }, [1.80102281]],
    [
      "Swift–Hohenberg",
      swiftHohenberg,
      { over: { r: [-0.8, -0.5] }, direction: "down", maxPoints: 20 },
      [-0.70045887, -0.6259623],
    ],
    ["Bratu", bratu, { over: { lam: [0.5, 4] }, direction: "up" }, [3.51389352]],
  ])("of %s", (_, problem, options, values) => {
    const { folds, constant } = followBranch(problem, { ...options, ...shape });
    expect(folds.map((fold) => fold[constant])).toEqual(values.map((value) => expect.closeTo(value, 8)));
  });
});

describe("the course of a branch", () => {
  const family = { ...posed(NLS, line(25, 256), "sech(x)", { frequency: { u: "w" } }), constants: { w: -1 } };

  test("runs from one end of the range to the other, on the closed form", () => {
    const { points, waves, end } = followBranch(family, { over: { w: [-1.5, -0.6] }, ...shape });
    expect([points[0].w, points.at(-1).w]).toEqual([-1.5, -0.6]);
    expect(points.map(({ w }) => w)).toEqual(points.map(({ w }) => w).sort((a, b) => a - b));
    for (const { w, mass } of points) expect(mass).toBeCloseTo(4 * Math.sqrt(-w), 6);
    expect(waves).toHaveLength(points.length);
    expect(end).toMatch(/^downwards it reached the end of the range, w = -1.5; upwards/);
  });

  test("keeps a free constant solved, and follows a constant that the box reads", () => {
    const problem = {
      ...posed("i*u_t = -u_xx", { x: { from: 0, to: "L", points: 17 }, boundary: "dirichlet" }, "sin(pi*x/L)", {
        ...{ frequency: { u: "w" }, free: ["w"], conditions: ["integral(abs2(u)) = 1"] },
      }),
      constants: { L: 2, w: 2 },
    };
    const { points } = followBranch(problem, { over: { L: [2, 3] }, ...shape });
    expect(points.at(-1).L).toBe(3);
    for (const { L, w } of points) expect(w).toBeCloseTo((Math.PI / L) ** 2, 9);
  });

  test("closes a loop, with its two folds", () => {
    const circle = { ...posed("u_t = u_xx + 1 - (u - 3)^2 - p^2", line(1, 4), 4, {}), constants: { p: 0.1 } };
    const { end, folds, points } = followBranch(circle, { over: { p: [-2, 2] }, ...shape });
    expect(end).toBe("it closed in a loop");
    expect(folds.map(({ p }) => p)).toEqual([expect.closeTo(1, 7), expect.closeTo(-1, 7)]);
    expect(points.at(-1).peak).toBeCloseTo(points[0].peak, 9);
  });

  test("stops where a pattern meets the uniform state", () => {
    const pattern = { ...posed("u_t = u_xx + r*u - u^3", line(Math.PI, 32), "cos(x)", {}), constants: { r: 1.5 } };
    const { end, points, folds } = followBranch(pattern, { over: { r: [0, 2] }, direction: "down", ...shape });
    expect(end).toMatch(/uniform state/);
    expect(points.at(-1).r).toBeCloseTo(1, 1);
    expect(folds).toEqual([]);
  });

  test("warns where the grid no longer resolves the wave", () => {
    const { warnings } = followBranch({ ...family, grid: line(15, 96) }, { over: { w: [-12, -0.9] }, ...shape });
    expect(warnings).toEqual([expect.stringMatching(/^First at w = -.*resolve/)]);
  });

  test("a signal keeps the points so far", async () => {
    const stop = new AbortController();
    const onPoint = (_, count) => count === 3 && stop.abort();
    const { points, end } = await followBranchAsync(family, {
      over: { w: [-2, -0.5] },
      signal: stop.signal,
      onPoint,
      ...shape,
    });
    expect(points).toHaveLength(3);
    expect(end).toBe("it was interrupted");
  });

  test.each([
    [{ over: { mu: [0, 1] } }, /^over: "mu" is not a constant/],
    [{ over: { w: [0, 1] } }, /outside this range/],
    [{ over: { w: [0, -2] } }, /the lower one first/],
    [{ over: { w: [-2, 0] }, direction: "left" }, /^direction: /],
    [{ over: { w: [-2, 0] }, maxPoints: 0 }, /^maxPoints: /],
  ])("refuses %j", (options, message) => {
    expect(() => followBranch(family, options)).toThrow(message);
  });
});

describe("changes of stability", () => {
  const uniform = (equations, initial, constants) => ({
    grid: { x: { from: 0, to: 1, points: 4 } },
    constants,
    parameters: { equations },
    initial,
  });
  const brusselator = (b) =>
    uniform(["u_t = u_xx + 1.5 - (b + 1)*u + u^2*v", "v_t = v_xx + b*u - u^2*v"], { u: 1.5, v: "b/1.5" }, { b });

  test("the Brusselator has its Hopf point at b = 1 + a², with the frequency a", () => {
    const { bifurcations, points } = followBranch(brusselator(2.6), { over: { b: [2.6, 4] } });
    expect(bifurcations).toMatchObject([
      { kind: "pair", point: { b: expect.closeTo(3.25, 6) }, frequency: expect.closeTo(1.5, 5) },
    ]);
    for (const { b, growth, unstable } of points) {
      expect(growth).toBeCloseTo((b - 3.25) / 2, 8);
      expect(unstable).toBe(b > 3.25 ? 2 : 0);
    }
  });

  test("a fold changes the stability, and is not reported twice", () => {
    const { bifurcations, points } = followBranch(uniform("u_t = u_xx + p - u^2", { u: 1 }, { p: 1 }), {
      over: { p: [-1, 1] },
    });
    expect(bifurcations).toMatchObject([{ kind: "fold", changesStability: true, point: { p: expect.closeTo(0, 7) } }]);
    expect(points.map(({ growth }) => growth)).toEqual(
      expect.arrayContaining([-2, 2].map((g) => expect.closeTo(g, 8))),
    );
  });

  test("a real eigenvalue crosses where the first wave fits the box", () => {
    const { bifurcations } = followBranch(uniform("u_t = u_xx + r*sin(u - 1)", { u: 1 }, { r: 30 }), {
      over: { r: [30, 50] },
    });
    expect(bifurcations).toMatchObject([{ kind: "real", point: { r: expect.closeTo(4 * Math.PI ** 2, 4) } }]);
  });
});

test("a change of stability among undecided points is still marked, and a fold is no pair", () => {
  const driven = {
    ...posed("i*u_t + u_xx + 2*abs2(u)*u - u = h*conj(u) - 0.3i*u", line(8, 64), "sech(x)*exp(-0.5*i)", {}),
    constants: { h: 0.35 },
  };
  // In this small box the oscillating mode grows, recovers and grows again. The last change lies at an undecided point.
  const { bifurcations, points } = followBranch(driven, { over: { h: [0.25, 0.6] }, maxPoints: 22 });
  const counts = points.map(({ unstable }) => unstable).filter((count, j, all) => !Object.is(count, all[j - 1]));
  expect(counts).toEqual([1, 0, 2, 0, NaN, 2]);
  expect(bifurcations.map(({ kind }) => kind)).toEqual(["fold", "pair", "pair", "pair"]);
  expect(bifurcations[0]).toMatchObject({ point: { h: expect.closeTo(0.3, 5) }, changesStability: true });
});
