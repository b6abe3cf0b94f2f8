import { describe, expect, test } from "vitest";
import { Grid, regrid, resampleField, withSpace } from "../src/index.ts";
import { distance, exactSolution, unresolvedShare } from "../src/internal/index.ts";
import { largestGap, noise } from "./support.ts";

const gridOf = (boundary, ...shape) =>
  new Grid({ ...Object.fromEntries(shape.map((points, j) => ["xyz"[j], { from: -1, to: 2 + j, points }])), boundary });

describe.each([
  ["periodic", 12, "sin(k*(x + 1) + 0.4)"],
  ["periodic", 13, "sin(k*(x + 1) + 0.4)"],
  ["dirichlet", 7, "sin(k*(x + 1))"],
  ["neumann", 7, "cos(k*(x + 1))"],
])("the basis of a %s axis of %i points", (boundary, points, mode) => {
  const grid = gridOf(boundary, points);
  const [basis] = grid.axes;
  const k = basis.wavenumber(5);
  const wave = exactSolution(mode, { k });

  test("gives loops the numbers that it gives code", () => {
    const shares = grid.coordinates(0).map((_, j) => basis.cellShare(j));
    withSpace(grid, (space) => {
      expect(largestGap(space.table(space.points, "x").data, grid.coordinates(0))).toBeLessThan(1e-15);
      expect(space.table(space.points, "cellShare").data).toEqual(shares);
      expect(space.table(space.modes, "kx").data).toEqual(grid.wavenumbers(0));
    });
    expect(Math.abs(basis.wavenumber(basis.lastMode))).toBe(basis.largestWavenumber);
  });

  test("interpolates its highest mode", () => {
    const weights = new Float64Array(points);
    const { data } = wave.sample(grid, 0);
    for (const index of [0, 0.3, 2, 3.5, basis.cells - 0.01, basis.cells]) {
      basis.setWeightsAt(weights, index);
      const value = weights.reduce((sum, weight, j) => sum + weight * data[2 * j], 0);
      expect(value).toBeCloseTo(wave.at(0)(basis.coordinate(index)).re, 13);
    }
  });

  test("differentiates it", () => {
    const { series, factor } = basis.derivative;
    const slope = withSpace(grid, (space) => {
      const u = space.complexField();
      const modes = space.asModes(u);
      u.set(wave.sample(grid, 0));
      space.forward(u, modes)();
      space.assign(modes, `${factor} * i * kx * modes`, { modes })();
      space.inverse(modes, u, [series])();
      return u.copy();
    });
    const wanted = exactSolution(`k * ${mode.replace("x + 1", "x + 1 + pi/(2*k)")}`, { k });
    expect(largestGap(slope.data, wanted.sample(grid, 0).data)).toBeLessThan(1e-12);
  });

  test("puts it in the tail, and a low mode outside", () => {
    withSpace(grid, (space) => {
      const share = (j) => unresolvedShare(space, space.table(space.modes, `abs(jx - ${j}) < 0.5`));
      expect([share(1), share(5)]).toEqual([undefined, 1]);
    });
  });

  test.each(["float64", "complex128"])(
    "has one norm for %s values, on the points, on the modes and in code",
    (dtype) => {
      const plane = gridOf(boundary, points, 6);
      withSpace(plane, (space) => {
        const u = dtype === "float64" ? space.realField() : space.complexField();
        const modes = space.spectrumFor(u);
        u.data.set(noise(u.data.length));
        space.assign(u, "interior * (u + 2)", { u })();
        space.forward(u, modes)();
        const { square, area } = space.integrals({ square: "abs2(u)", area: "1" }, { u })();
        expect(area).toBeCloseTo(12, 12);
        expect(space.integrals({ square: "abs2(modes)" }, { modes })().square).toBeCloseTo(square, 11);
        expect(distance(plane, u.copy()) ** 2).toBeCloseTo(square, 11);
        expect(distance(plane, u.copy(), space.table(space.points, "u + 3*i", { u }).copy()) ** 2).toBeCloseTo(108, 11);
      });
    },
  );
});

test.each([
  ["float64", [17, 13]],
  ["complex128", [8, 21]],
])("resampling %s values to %j keeps those on Dirichlet walls", (dtype, shape) => {
  const grid = gridOf("dirichlet", 9, 11);
  const f = exactSolution("(2 + x + sin(pi*(x + 1))) * (i - y + sin(pi*(y + 1)/2))", {}, dtype);
  const values = resampleField(f.sample(grid, 0), grid, shape);
  expect(values).toMatchObject({ shape, dtype });
  expect(largestGap(values.data, f.sample(grid.withPoints(shape), 0).data)).toBeLessThan(1e-13);
  expect(regrid(f.sample(grid, 0), "dirichlet", shape)).toEqual(values);
});
