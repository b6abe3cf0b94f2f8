/** Coordinates are found under the names, and in the places, that people give them. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { readFunctionRows } from "../src/input/function-table.ts";
import { readInitialField } from "../src/input/initial-field.ts";
import { dispersive, recordOf, scratch } from "./support.ts";

const hasPython = outsideTool("SciPy, h5py and netCDF4", PYTHON, "-c", "import scipy, h5py, netCDF4");
const xs = [-4, -3, -2, -1, 0, 1, 2, 3];
const axis = (name?: string) => ({ from: -4, to: 4, points: 8, name });
const line = (name?: string) => ({ grid: { x: axis(name) }, time: { name: name === "t" ? "z" : "t" } });
const plane = (x?: string, y?: string) => ({ grid: { x: axis(x), y: axis(y) } });
const onPlane = xs.flatMap((x) => xs.map((y) => x + 10 * y));
const PAIRS = ["xc yc", "x_m y_m", "xg yg", "x_grid y_grid", "lon lat", "easting northing"];

let base: string;
beforeAll(() => {
  base = mkdtempSync(join(tmpdir(), "dispersive-"));
  return () => rmSync(base, { recursive: true });
});

/** Any note or warning fails the test. */
async function read(file, problem, source = {}) {
  const report = { note: expect.unreachable, warn: expect.unreachable, unread: () => {} };
  const { data } = await readInitialField({ file, ...source }, { field: "u", base, problem, report });
  return [...data].map((value) => Math.round(1e9 * value) / 1e9 + 0);
}

function text(header, rows) {
  writeFileSync(join(base, "table"), [header, ...rows.map((row) => row.join(" "))].join("\n"));
  return "table";
}

test("columns have the problem's names for its axes", async () => {
  const rows = xs.map((x) => [x, 2 * x]);
  expect(await read(text("t u", rows), line("t"))).toEqual(xs.map((x) => 2 * x));
  const timed = [0, 1].flatMap((t) => xs.map((x) => [t, x, t * x]));
  for (const header of ["z t u", "t x u"]) expect(await read(text(header, timed), line("t"))).toEqual(xs);
  const turned = xs.flatMap((y) => xs.map((x) => [y, x, x + 10 * y]));
  expect(await read(text("# s q u", turned), plane("q", "s"))).toEqual(onPlane);
});

test("z is the value over a plane", async () => {
  const rows = xs.flatMap((y) => xs.map((x) => [x, y, x + 10 * y]));
  expect(await read(text("# x y z", rows), plane())).toEqual(onPlane);
});

test("a function's namesake is never its argument", async () => {
  const file = text("beta omega", [
    [5, 0],
    [6, 1],
  ]);
  expect(await readFunctionRows({ file }, "beta", base)).toEqual({ at: [0, 1], values: [5, 6] });
});

describe.runIf(hasPython)("files of several arrays", () => {
  beforeAll(() => {
    const script = `
import h5py, netCDF4, numpy as np, scipy.io
x = np.arange(-4.0, 4); X, Y = np.meshgrid(x, x); u = X + 10*Y
def nc(name, values, dims, places=None, format="NETCDF4", field="u"):
    with netCDF4.Dataset(name, "w", format=format) as f:
        for dim, length in zip(dims, values.shape):
            f.createDimension(dim, length)
            if places is not None: f.createVariable(dim, "f8", dim)[:] = places
        f.createVariable(field, "f8", dims, fill_value=-999)[:] = values
def h5(name, arrays):
    with h5py.File(name, "w") as f: f.update(arrays)
for pair in ${JSON.stringify([...PAIRS, "nx ny", "xi tau"])}:
    a, b = pair.split(); nc(pair + ".nc", u, (b, a)); np.savez(pair, u=u, **{a: X, b: Y})
np.savez("tau", tau=2*x, u=x); nc("t.nc", x, ("t",), 2*x)
h5("parent.h5", {"x": 2*x, "step10/u": x}); h5("sibling.h5", {"grid/x": 2*x, "fields/u": x})
scipy.io.savemat("struct.mat", dict(grid=dict(x=2*x), u=x))
h5("others.h5", {"a/x": 2*x, "a/u": x, "b/u": x, "velocity/x": x*x, "b/u_x": 2*x})
wide = np.arange(-8.0, 9); land = np.add.outer(wide, 10*wide); land[wide > 5] = -999
for format in "NETCDF4", "NETCDF3_CLASSIC":
    nc(format + "-land", land, ("x", "y"), wide, format); nc(format + "-beta", x*x, ("omega",), x, format, "b")
`;
    execFileSync(PYTHON, ["-c", script], { cwd: base });
  });

  test.each(PAIRS)("%s give the order as dimensions and as meshes", async (pair) => {
    for (const ending of [".nc", ".npz"]) expect(await read(pair + ending, plane())).toEqual(onPlane);
  });

  test("so do nx and ny as dimensions, and the problem's own names", async () => {
    expect(await read("nx ny.nc", plane())).toEqual(onPlane);
    for (const file of ["xi tau.nc", "xi tau.npz"]) expect(await read(file, plane("xi", "tau"))).toEqual(onPlane);
  });

  test.each([
    ["tau.npz", "tau"],
    ["t.nc", "t"],
    ["parent.h5", "x"],
    ["sibling.h5", "x"],
    ["struct.mat", "x"],
  ])("the coordinates in %s are checked", async (file, name) => {
    await expect(read(file, line(name))).rejects.toThrow(/is not a point of the grid/);
    expect(await read(file, line(name), { scale: 0.5 })).toEqual(xs);
  });

  test("another run's coordinates, a vector's component and a derivative are not the field's coordinates", async () => {
    expect(await read("others.h5", line(), { field: "b/u" })).toEqual(xs);
  });

  test.each(["NETCDF4", "NETCDF3_CLASSIC"])(
    "%s may lack values beyond the grid, and gives a function",
    async (format) => {
      expect(await read(`${format}-land`, plane(), { interpolate: true })).toEqual(onPlane);
      const within = read(`${format}-land`, plane(), { interpolate: true, scale: 0.5 });
      await expect(within).rejects.toThrow(/missing values.* x = 3,/);
      const rows = await readFunctionRows({ file: `${format}-beta` }, "beta", base);
      expect(rows).toEqual({ at: xs, values: xs.map((x) => x * x) });
    },
  );
});

test("a square export is read again, and a constant that nothing uses gets a warning", async () => {
  const folder = scratch();
  const problem = {
    ...line("t"),
    equation: "pde",
    constants: { a: 1 },
    parameters: { equations: "u_z = a*b" },
    initial: { u: "t" },
    time: { name: "z", end: 7, step: 1 },
    output: { snapshots: 7 },
  };
  const [source, run] = [join(folder, "p.json"), join(folder, "run")];
  writeFileSync(source, JSON.stringify(problem));
  await dispersive(
    folder,
    "run",
    source,
    "--out",
    run,
    "--no-plots",
    "--set",
    "constants.A=2",
    "--set",
    "constants.b=1",
  );
  expect(recordOf(run).warnings.filter((warning) => warning.startsWith("constants."))).toEqual([
    expect.stringMatching(/^constants\.A .* Did you mean "a"/),
  ]);
  for (const file of ["u.mat", "u.npz", "u.h5", "u.csv"].map((name) => join(folder, name))) {
    await dispersive(folder, "export", run, "--to", file);
    expect(await read(file, problem, { snapshot: -1 }), file).toEqual(xs.map((x) => x + 7));
  }
});
