/** Files as NumPy, SciPy, h5py, netCDF4 and Octave write them are read as they are meant. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Grid, ProblemError } from "@dispersive/kernel";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { exportRun } from "../src/export/export-run.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { readInitialField } from "../src/input/initial-field.ts";
import { movingWindow, runIn } from "./runs.ts";
import { launch, soliton } from "./support.ts";

const hasPython = outsideTool("SciPy, h5py and netCDF4", PYTHON, "-c", "import scipy, h5py, netCDF4");
const hasOctave = outsideTool("Octave", "octave-cli", "--version");
const python = (cwd, script) => execFileSync(PYTHON, ["-c", script], { cwd });
const octave = (cwd, script) => execFileSync("octave-cli", ["--norc", "--no-history", "--eval", script], { cwd });

const axis = (points = 8) => ({ from: -4, to: -4 + points, points });
const line = { x: axis() };
const square = { x: axis(), y: axis() };
const oblong = { x: axis(), y: axis(5) };
const cube = { ...square, z: axis() };

/** Every file holds this function, whose values tell the axes apart. */
function wanted(grid) {
  const [xs, ys = [0], zs = [0]] = new Grid(grid).axes.map((_, j) => [...new Grid(grid).coordinates(j)]);
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => x + 10 * y + 100 * z)));
}

let base: string;
beforeAll(() => {
  base = mkdtempSync(join(tmpdir(), "dispersive-"));
  return () => rmSync(base, { recursive: true });
});

async function read(file, grid = line, source = {}) {
  const said = [];
  const report = {
    note: (text) => said.push(text),
    warn: (text) => said.push(text),
    unread: (name) => said.push(name),
  };
  const { data } = await readInitialField({ file, ...source }, { field: "u", base, problem: { grid }, report });
  return { values: [...data], said };
}

const expectRead = async (file, grid = line, source = {}, said = []) =>
  expect(await read(file, grid, source), file).toEqual({
    values: wanted(grid).map((one) => expect.closeTo(one, 9)),
    said,
  });

const AS_XY = [expect.stringContaining("read as (x, y)")];

const PRELUDE = `
import h5py, netCDF4, numpy as np, scipy.io
x = y = z = np.arange(-4.0, 4); short = y[:5]
u = np.add.outer(x, 10*y); u3 = np.add.outer(u, 100*z)
`;

describe.runIf(hasPython).each([".npz", ".mat", ".h5"])("arrays beside the field in %s", (ending) => {
  beforeAll(() => {
    const script = `
X, Y = np.meshgrid(x, y); X3, Y3, Z3 = np.meshgrid(x, y, z); ends = np.arange(-4.0, 5)
sets = dict(
    lists=dict(x=x, y=y, u=u), workspace=dict(x=x, y=y, X=X, Y=Y, u=u.T), doubled=dict(x=x, y=y, xx=X, yy=Y, u=u.T),
    ogrid=dict(x=x[None, :], y=y[:, None], u=u.T), upright=dict(x=x[:, None], y=y[None, :], u=u),
    mixed=dict(x=x[None, :], y=y, u=u),
    cube=dict(x=x, y=y, z=z, X=X3, Y=Y3, Z=Z3, u=u3.transpose(1, 0, 2)),
    stack=dict(X=X, Y=Y, u=[0*u, u.T, 0*u]), onlyx=dict(x=10*x, u=u[:, :5]),
    snake=dict(X=X, Y=np.where(X % 2, Y[::-1], Y), u=X + 10*np.where(X % 2, Y[::-1], Y)),
    ends=dict(x=ends, u=x), wide=dict(x=10*ends, u=x), wider=dict(zip("XY", np.meshgrid(10*ends, ends)), u=u),
    upper=dict(x=x + 1, u=np.roll(x, -1)), unrelated=dict(x=np.arange(99.0), u=x),
    R=dict(R=u[:, :5], x=x, y=short), radius=dict(R=u[:, :5], psi=np.zeros((3, 3))), rate=dict(u=x, u_t=x))
for name, arrays in sets.items():
    if "${ending}" == ".npz": np.savez(name, **arrays)
    elif "${ending}" == ".mat": scipy.io.savemat(name + ".mat", arrays, do_compression=True)
    else:
        with h5py.File(name + ".h5", "w") as f: f.update({"run/" + key: value for key, value in arrays.items()})`;
    python(base, PRELUDE + script);
  });

  test("give the order of a square array, or else the summary does", async () => {
    for (const name of ["workspace", "doubled", "ogrid", "upright", "snake"]) await expectRead(name + ending, square);
    await expectRead(`cube${ending}`, cube);
    await expectRead(`stack${ending}`, square, { snapshot: 1 });
    for (const name of ["lists", "mixed"]) await expectRead(name + ending, square, {}, AS_XY);
  });

  test("are checked, even with an end more than the values, or for one axis alone", async () => {
    await expectRead(`ends${ending}`);
    await expectRead(`wide${ending}`, line, { scale: 0.1 });
    await expectRead(`unrelated${ending}`, line, {}, [expect.stringContaining("not checked")]);
    await expect(read(`wide${ending}`)).rejects.toThrow(/9 points from -40 to 40/);
    await expect(read(`wider${ending}`, square)).rejects.toThrow(/9 points from -40 to 40/);
    await expect(read(`onlyx${ending}`, oblong)).rejects.toThrow(/x = -40 is not a point/);
  });

  test("may give a period by its upper end", () => expectRead(`upper${ending}`));

  test("may be called R, if nothing else could be the field", async () => {
    await expectRead(`R${ending}`, oblong);
    await expect(read(`radius${ending}`, oblong)).rejects.toThrow(/not clear which is u.*field = "(run\/)?R"/);
  });

  test("may be its time derivative, which is then reported", () => expectRead(`rate${ending}`, line, {}, ["u_t"]));
});

describe.runIf(hasPython).each(["NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET"])(
  "%s",
  (format) => {
    const file = (name) => `${name}-${format}.nc`;
    beforeAll(() => {
      const script = `
def save(name, dimensions, *variables):
    with netCDF4.Dataset(name + "-${format}.nc", "w", format="${format}") as f:
        for key, length in dimensions.items(): f.createDimension(key, length)
        for key, kind, axes, values, attributes in variables:
            v = f.createVariable(key, kind, axes.split(), fill_value=attributes.pop("fill", None))
            v.setncatts(attributes)
            if np.ndim(values): v[:len(values)] = values
own = lambda name, values, **attributes: (name, "f8", name, values, attributes)
plain = lambda axes, values, kind="f8", name="u", **attributes: (name, kind, axes, values, attributes)
xy = dict(x=8, y=8); masked = np.ma.masked_equal(x, 1)
save("yx", xy, own("x", x), own("y", y[::-1]), plain("y x", u.T[::-1]))
save("named", xy, plain("y x", u.T))
save("zxy", dict(xy, z=8), plain("z x y", u3.transpose(2, 0, 1)))
save("lonlat", dict(lon=8, lat=8), own("lon", x, units="degrees_east"), own("lat", y, units="degrees_north"), plain("lat lon", u.T))
save("unnamed", dict(a=8, b=8), own("a", x), own("b", y), plain("b a", u.T))
save("auxiliary", dict(i=8, j=8), plain("i", x, name="x"), plain("j", y, name="y"), plain("j i", u.T))
save("crossed", dict(x=5, y=8), plain("y x", u[:, :5]))
save("bare", dict(x=8), plain("x", x, name="η"))
save("box", dict(x=8), own("x", 2*x), plain("x", 2*x))
save("history", dict(time=8, x=8), own("time", x), own("x", x), plain("x time", np.outer(x, x), name="h"), plain("time", x, name="energy"))
save("packed", dict(x=8), plain("x", x, "i2", "x", scale_factor=0.5), plain("x", x, "i2", scale_factor=2.0**-10, add_offset=2))
save("unsigned", dict(x=8), plain("x", x, "i1", _Unsigned="true", scale_factor=2.0**-5, add_offset=-4))
save("gaps", dict(x=8), plain("x", masked, "i1", "a", fill=-9), plain("x", masked, "f4", "b", missing_value=np.float32(-99.9)),
     plain("x", masked, "i2", "c", scale_factor=0.5), plain("x", masked, "f4", "d"), plain("x", x, name="e", valid_range=[-4.0, 2.0]))
save("records", dict(time=None, x=8, odd=3), own("time", [0, 1, 2]), plain("time odd", np.ones((3, 3)), "i1", "flags"),
     plain("time x", [0*x, x, np.full(8, netCDF4.default_fillvals["f8"])]))
save("lone", dict(time=None, x=5), plain("time x", [0*short, short, 0*short], "i2"))`;
      python(base, PRELUDE + script);
    });

    test("gives the order of the axes by its dimensions", async () => {
      for (const name of ["yx", "named", "lonlat", "auxiliary"]) await expectRead(file(name), square);
      await expectRead(file("zxy"), cube);
      await expectRead(file("unnamed"), square, { coordinates: ["a", "b"] });
      expect((await read(file("unnamed"), square)).said).toEqual(AS_XY);
      await expectRead(file("history"), line, { field: "h", snapshot: 5 });
      await expect(read(file("crossed"), oblong)).rejects.toThrow(
        /axes \(y = 8, x = 5\) and the grid has \(x = 8, y = 5\)/,
      );
    });

    test("may lack coordinates, and has them checked", async () => {
      await expectRead(file("bare"));
      await expectRead(file("bare"), line, { field: "η" });
      await expect(read(file("box"))).rejects.toThrow(/x = -8 is not a point/);
      await expectRead(file("box"), line, { interpolate: true });
    });

    test("is unpacked, and refused where values are missing", async () => {
      for (const name of ["packed", "unsigned"]) await expectRead(file(name));
      for (const field of "abcde")
        await expect(read(file("gaps"), line, { field }), field).rejects.toThrow(/missing values/);
      await expectRead(file("records"), line, { snapshot: 1 });
      await expect(read(file("records"), line, { snapshot: -1 })).rejects.toThrow(/missing values/);
      await expect(read(file("records"))).rejects.toThrow(/add snapshot = 0/);
      await expectRead(file("lone"), { x: axis(5) }, { snapshot: 1 });
    });

    test.runIf(format === "NETCDF3_CLASSIC")("gives only fields or ProblemErrors when it is damaged", () => {
      const edits = fc.array(fc.tuple(fc.integer({ min: 4, max: 300 }), fc.constantFrom(0, 1, 2, 6, 127, 255)), {
        maxLength: 3,
      });
      const isSound = fc.asyncProperty(edits, fc.nat(2000), async (changes, end) => {
        const bytes = readFileSync(join(base, file("records")));
        for (const [at, byte] of changes) bytes[at] = byte;
        writeFileSync(join(base, "damaged.nc"), bytes.subarray(0, end));
        const result = await read("damaged.nc", line, { snapshot: 1 }).catch((error) => error);
        if (!(result instanceof ProblemError)) expect(result.values).toHaveLength(8);
      });
      return fc.assert(isSound, { seed: 5, numRuns: 300 });
    });
  },
);

describe.runIf(hasPython)("from h5py, NumPy and SciPy", () => {
  beforeAll(() => {
    const script = `
for name, factor in ("scales", 1), ("squeezed", 2):
    with h5py.File(name + ".h5", "w") as f:
        f["tasks/u"] = [0*u, u.T]
        for at, (title, values) in enumerate(dict(sim_time=[0, 1], y=factor*y, x=x).items()):
            f[f"scales/hash{at}"] = values; f[f"scales/hash{at}"].make_scale(title)
            f["tasks/u"].dims[at].attach_scale(f[f"scales/hash{at}"])
with h5py.File("labels.h5", "w") as f:
    f["u"] = u.T; f["u"].dims[0].label = "y"; f["u"].dims[1].label = "x"
with h5py.File("block.h5", "w", userblock_size=4096) as f: f["u"] = x
with h5py.File("half.h5", "w") as f: f["u"] = x[:4]
for name, source in dict(whole=(".", "rest"), lost=("absent.h5", "u"), renamed=("half.h5", "v")).items():
    with h5py.File(name + ".h5", "w") as f:
        f["rest"] = x[4:]; layout = h5py.VirtualLayout((8,), "f8")
        layout[:4], layout[4:] = h5py.VirtualSource("half.h5", "u", (4,)), h5py.VirtualSource(*source, (4,))
        f.create_virtual_dataset("u", layout)
with h5py.File("many.h5", "w") as f:
    for j in range(10100): f.create_group(f"log/{j}")
    f["z/psi"] = x; f["z/round"] = f["/"]; f["latest"] = h5py.SoftLink("/z")
with h5py.File("large.h5", "w") as f:
    d = f.create_dataset("u", (512,)*3, "c16", chunks=(8, 64, 64), compression="gzip")
    d[0, 0, 1], d[300, 2, 3], d[511, 511, 511] = 1, 2j, 3 + 4j
with h5py.File("slabs.mat", "w") as f:
    f["u"] = np.arange(1500.0 * 1600).reshape(1500, 1600).T; f["u"].attrs["MATLAB_class"] = np.bytes_("double")
netCDF4.Dataset("five.nc", "w", format="NETCDF3_64BIT_DATA").close()
np.save("square", u); np.savetxt("square.txt", u); np.savetxt("upper.txt", np.c_[x + 1, np.roll(x, -1)])
np.savetxt("rate.csv", np.c_[x, x, x], header="x,u,u_t", delimiter=",")
scipy.io.savemat("struct.mat", dict(s=dict(big=np.zeros(2**25), inner=dict(v=x)), u=x), do_compression=True)`;
    python(base, PRELUDE + script);
  });

  test("dimension scales and labels give the order, and are checked", async () => {
    await expectRead("scales.h5", square, { snapshot: -1 });
    await expectRead("labels.h5", square);
    await expect(read("squeezed.h5", square, { snapshot: -1 })).rejects.toThrow(/y = -8 is not a point/);
  });

  test("text and .npy files are treated alike", async () => {
    for (const file of ["square.npy", "square.txt"]) await expectRead(file, square, {}, AS_XY);
    expect((await read("square.npy", line, { snapshot: 0 })).said).toEqual([
      expect.stringContaining("along the first"),
    ]);
    await expectRead("upper.txt");
    await expectRead("rate.csv", line, {}, ["u_t"]);
  });

  test("a user block is skipped, and a format that is not read is named", async () => {
    await expectRead("block.h5");
    await expect(read("five.nc")).rejects.toThrow(/CDF-5.*nccopy/);
  });

  test("a virtual dataset needs all its parts", async () => {
    await expectRead("whole.h5");
    await expect(read("lost.h5")).rejects.toThrow(/"u" in "absent.h5" is missing/);
    await expect(read("renamed.h5")).rejects.toThrow(/"v" in "half.h5" is missing/);
  });

  test("an array is found among any count of objects, and through links", async () => {
    for (const field of [undefined, "latest/psi"]) await expectRead("many.h5", line, { field });
  });

  test("an array larger than the library's heap is read in slabs", async () => {
    const dataOf = async (file, grid) =>
      (await readInitialField({ file }, { field: "u", base, problem: { grid } })).data;
    const data = await dataOf("large.h5", { x: axis(512), y: axis(512), z: axis(512) });
    expect([data[2], data[2 * (512 * (512 * 300 + 2) + 3) + 1], ...data.subarray(-2)]).toEqual([1, 2, 3, 4]);
    expect((await dataOf("slabs.mat", { x: axis(1500), y: axis(1600) })).every((value, j) => value === j)).toBe(true);
  });

  test.runIf(process.platform === "linux")("a large struct is never held in memory", async () => {
    const peak = String.raw`process.on("exit", () =>
      console.error(/VmHWM:\s*(\d+)/.exec(require("fs").readFileSync("/proc/self/status"))[1]))`;
    writeFileSync(join(base, "peak.cjs"), peak);
    for (const field of ["u", "v"]) {
      const problem = { equation: "kdv", grid: line, time: { end: 0 }, initial: { u: { file: "struct.mat", field } } };
      writeFileSync(join(base, "problem.json"), JSON.stringify(problem));
      const words = ["run", "problem.json", "--no-plots", "--force"];
      const { code, stderr } = await launch(base, words, 'export NODE_OPTIONS="--require ./peak.cjs"').ended;
      expect(code).toBe(0);
      // The struct takes 256 MiB.
      expect(Number(stderr.trim().split("\n").at(-1))).toBeLessThan(256 * 1024);
    }
  });
});

describe.runIf(hasOctave)("from Octave", () => {
  const FORMATS = ["text", "hdf5", "float-hdf5", "v6", "v7"];
  beforeAll(() => {
    const script = `
for format = {${FORMATS.map((format) => `"-${format}"`)}}
  to = @(name) [name format{1}];
  x = -4:3; y = 3:-1:-4; [X, Y] = meshgrid(x, y); u = X + 10*Y; save(format{1}, to("range"), "x", "y", "X", "Y", "u");
  x = -40:10:30; u = x + 0; save(format{1}, to("wide"), "x", "u");
  x = (-0.4:0.1:0.3); u = -4:3; save(format{1}, to("tenths"), "x", "u");
  u = int16((-4:3)' + 10*(-4:0)); save(format{1}, to("whole"), "u");
  c = double(u) + 2i; f = single(u); note = "text"; cells = {1, {double(u)}}; S = sparse(double(u)); none = [];
  s.first = cells; s.inner.deep = double(u); s.stack = cat(3, 0*f, f); d = 3*eye(8);
  save(format{1}, to("mixed"), "note", "cells", "S", "none", "s", "c", "f", "d");
end
c = single(c); try; save -hdf5 failed c; end`;
    octave(base, script);
  });

  test.each(FORMATS)("-%s", async (format) => {
    await expectRead(`range-${format}`, square);
    await expect(read(`wide-${format}`)).rejects.toThrow(/x = -40 is not a point/);
    await expectRead(`tenths-${format}`, line, { scale: 10 });
    await expectRead(`whole-${format}`, oblong);
    for (const source of [{ field: "f" }, { field: "deep" }, { field: "stack", snapshot: 1 }])
      await expectRead(`mixed-${format}`, oblong, source);
    const values = async (field, grid = oblong) => (await read(`mixed-${format}`, grid, { field })).values;
    expect(await values("c")).toEqual(wanted(oblong).flatMap((value) => [value, 2]));
    expect(await values("d", square)).toEqual(wanted(square).map((_, j) => (j % 9 ? 0 : 3)));
    for (const field of ["note", "S", "data"]) await expect(values(field)).rejects.toThrow(/no array of numbers named/);
  });

  test("the zeros of a save that failed are not read", () =>
    expect(read("failed", oblong)).rejects.toThrow(/Save with -v7/));
});

describe.runIf(hasPython && hasOctave)("export to .mat", () => {
  const greek = {
    equation: "pde",
    grid: { x: axis(6), y: axis(5), z: axis(4) },
    time: { end: 0.02, step: 0.01 },
    parameters: { equations: ["ψ_t = i*lap(ψ)", "u_tt = lap(u)"], invariants: { mass: "abs2(ψ)" } },
    initial: { ψ: "exp(i*π*x/3) * (y − 3*z)", u: "x + 2*y - z" },
    output: { snapshots: 2, observables: { middle: "at(u, 0, 0, -2)" } },
  };

  test.each(Object.entries({ greek, movingWindow }))("%s opens in SciPy and Octave", async (_, problem) => {
    const cwd = await runIn(problem);
    await exportRun(join(cwd, "run"), { to: join(cwd, "a.mat") });
    octave(cwd, 's = load("a.mat"); assert(ischar(s.problem) && isrow(s.problem)); save -v7 again.mat -struct s');
    const script = `
import json, os, numpy as np, scipy.io
from numpy.testing import assert_array_equal as same
run = json.load(open("run/run.json", encoding="utf-8"))
for path in "a.mat", "again.mat":
    file = scipy.io.loadmat(path, simplify_cells=True)
    for name in os.listdir("run"):
        if name.endswith(".npy"): same(file[name[:-4].replace("ψ", "psi")], np.moveaxis(np.load("run/" + name), 0, -1).squeeze())
    for group in "invariants", "observables":
        if group not in run: continue
        table = np.genfromtxt(f"run/{group}.csv", delimiter=",", names=True)
        for name in run[group]: same(file[group][name], table[name])
    assert json.loads(file["problem"]) == run["problem"] and json.loads(file["run"]) == run
print("agreed")`;
    expect(String(python(cwd, script))).toBe("agreed\n");
  });

  test("is read again", async () => {
    const cwd = await runIn(soliton);
    await exportRun(join(cwd, "run"), { to: join(cwd, "a.mat") });
    const { values } = await read(join(cwd, "a.mat"), soliton.grid, { snapshot: 3 });
    expect(values).toEqual([...new RunFolder(join(cwd, "run")).field("u", 3).data]);
  });
});
