import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Grid, ProblemError } from "@dispersive/kernel";
import { spline } from "@dispersive/kernel/internal";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { readInitialField } from "../src/input/initial-field.ts";
import { scratch } from "./support.ts";

const line = { x: { from: -4, to: 4, points: 8 } };
const plane = { x: { from: 0, to: 2, points: 2 }, y: { from: 0, to: 3, points: 3 } };
const octave = fileURLToPath(new URL("fixtures/octave", import.meta.url));

const read = (base, source, grid = line, section = "initial") =>
  readInitialField(source, { section, field: "u", base, problem: { grid } });

function fromText(content, source = {}, grid = line, section = "initial") {
  const base = scratch();
  writeFileSync(join(base, "data"), content);
  return read(base, { file: "data", ...source }, grid, section);
}

const xs = [-4, -3, -2, -1, 0, 1, 2, 3];
const bump = (x) => 1 / (1 + x * x);
const table = (header, row, places = xs) => `${header}\n${places.map((x) => row(x).join(",")).join("\n")}`;
const gap = (values, wanted) => Math.max(...wanted.map((value, j) => Math.abs(value - values[j])));

describe("the field's column is never guessed", () => {
  test.each([
    ...["delay", "tau", "position", "r", "Time(fs)", "x", "f", "Verzögerung"].map((name) => `${name},intensity`),
    ...["I", "n", "P", "power", "Power (W)", "rho", "density", "|u|^2", "u²", "phase", "counts"].map(
      (name) => `x,${name}`,
    ),
    ...["# tau Leistung", "# delay,signal", "# measured intensity against the delay"],
  ])("%s", async (header) => {
    for (const stretch of [1, 3]) {
      const content = table(header, (x) => [stretch * x, bump(x)]);
      await expect(fromText(content)).rejects.toThrow(/column = |coordinates = /);
    }
    const chosen = await fromText(
      table(header, (x) => [x, bump(x)]),
      { column: 2, coordinates: [1] },
    );
    expect([...chosen.data]).toEqual(xs.map(bump));
  });

  test.each(["x,I,phi", "x,n,theta", "x,power,phase", "x,rho,theta", "x,u,phi", "x,amplitude,θ", "tau,I,phi"])(
    "%s",
    (header) =>
      expect(fromText(table(header, (x) => [x, bump(x), x * x]))).rejects.toThrow(/Name them x, re, im.*\[data\]/),
  );

  test("five columns need a header", async () => {
    const content = table("", (x) => [x, 0, 0, bump(x), 2]);
    await expect(fromText(content)).rejects.toThrow(/5 columns have no names.*Add a header/);
    expect([...(await fromText(content, { column: [4, 5] })).data]).toEqual(xs.flatMap((x) => [bump(x), 2]));
    await expect(fromText(content, { column: 6 })).rejects.toThrow(/initial.u.column: .* from 1 to 5/);
  });

  test("a chosen column is not laid on the grid past coordinates that disagree", async () => {
    const content = table("delay,intensity", (x) => [2 * x, bump(x)]);
    await expect(fromText(content, { column: "intensity" })).rejects.toThrow(/coordinates = \["delay"\]/);
    for (const source of [{ coordinates: [] }, { scale: 0.5 }])
      expect([...(await fromText(content, { column: "Intensity", ...source })).data]).toEqual(xs.map(bump));
  });

  test("named data may be any one quantity", async () => {
    for (const header of ["x,V", "delay,intensity", "x,Potential (J)"])
      expect([
        ...(
          await fromText(
            table(header, (x) => [x, bump(x)]),
            {},
            line,
            "data",
          )
        ).data,
      ]).toEqual(xs.map(bump));
  });
});

test("a file may leave out Dirichlet walls", async () => {
  const grid = { x: { from: -5, to: 4, points: 10 }, boundary: "dirichlet" };
  for (const row of [(x) => [x, bump(x)], (x) => [bump(x)]])
    expect([...(await fromText(table("", row), {}, grid)).data]).toEqual([0, ...xs.map(bump), 0]);
  await expect(
    fromText(
      table("x,u", (x) => [x, 1], xs.slice(1)),
      {},
      grid,
    ),
  ).rejects.toThrow(/lacks points/);
});

describe("interpolation", () => {
  test("the spline is exact for cubics on any knots, in any unit", () => {
    const gaps = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 3, maxLength: 20 });
    const isExact = fc.property(gaps, fc.integer({ min: -30, max: 30 }), (list, power) => {
      const total = list.reduce((a, b) => a + b);
      const knots = Float64Array.from([0, ...list].map((_, j) => list.slice(0, j).reduce((a, b) => a + b, 0) / total));
      const places = Float64Array.of(0, 0.013, 0.4, 0.77, 1);
      const cubic = (s) => 1 - 2 * s + 3 * s * s - 5 * s ** 3;
      const [from, to] = [knots, places].map((values) => values.map((s) => s * 10 ** power));
      expect(gap(spline(from, to)(knots.map(cubic)), [...places.map(cubic)])).toBeLessThan(1e-11);
    });
    fc.assert(isExact, { seed: 3 });
  });

  const uneven = Array.from({ length: 200 }, (_, j) => (2500 * Math.sinh(2 - j / 49.75)) / Math.sinh(2));
  const pulse = table(
    "Time (fs),Intensity,Phase",
    (t) => [t, bump(t / 1000), Math.atan2(Math.sin(t / 200), Math.cos(t / 200))],
    uneven,
  );
  const measured = { coordinates: ["Time (fs)"], scale: 1e-3, interpolate: true };

  test("takes uneven, falling points in another unit, and gives `outside` beyond them", async () => {
    const { data } = await fromText(pulse, { ...measured, column: "Intensity", outside: 7 }, line, "data");
    expect(
      gap(
        data,
        xs.map((x) => (Math.abs(x) > 2.5 ? 7 : bump(x))),
      ),
    ).toBeLessThan(1e-8);
  });

  test("does not smear the jumps of a wrapped phase", async () => {
    const grid = { x: { from: -2, to: 2, points: 999 } };
    const { data } = await fromText(pulse, { ...measured, column: 3 }, grid, "data");
    expect(gap(data.map(Math.cos), [...new Grid(grid).coordinates(0).map((x) => Math.cos(5 * x))])).toBeLessThan(1e-9);
  });

  test("notices a forgotten unit", async () => {
    for (const scale of [undefined, 1e-15])
      await expect(fromText(pulse, { ...measured, column: 2, scale })).rejects.toThrow(
        /give the factor as initial.u.scale/,
      );
  });

  test("carries one period round the end, and works along each axis", async () => {
    const coarse = Array.from({ length: 40 }, (_, j) => j / 40);
    const wave = (x, y) => Math.cos(2 * Math.PI * x) * Math.sin(2 * Math.PI * y + 1);
    const content = coarse.flatMap((y) => coarse.map((x) => `${x} ${y} ${wave(x, y)}`)).join("\n");
    const grid = { x: { from: 0, to: 1, points: 96 }, y: { from: 0, to: 1, points: 50 } };
    const [x, y] = [0, 1].map((axis) => [...new Grid(grid).coordinates(axis)]);
    const { data } = await fromText(content, { interpolate: true }, grid);
    expect(
      gap(
        data,
        x.flatMap((p) => y.map((q) => wave(p, q))),
      ),
    ).toBeLessThan(4e-6);
    await expect(fromText(content.replace(/.*\n/, ""), { interpolate: true }, grid)).rejects.toThrow(/do not fill/);
  });

  test("goes on for half a cell, and warns of a jump to 0 beyond that", async () => {
    const grid = { x: { from: 0, to: 1, points: 33 }, boundary: "neumann" };
    const centres = Array.from({ length: 8 }, (_, j) => (j + 0.5) / 8);
    const tried = async (f, places, source = {}) => {
      const [base, warnings] = [scratch(), []];
      writeFileSync(
        join(base, "data"),
        table("x,c", (x) => [x, f(x)], places),
      );
      const request = {
        section: "data",
        field: "c",
        base,
        problem: { grid },
        report: { warn: (text) => warnings.push(text) },
      };
      const { data } = await readInitialField({ file: "data", interpolate: true, ...source }, request);
      return [data[0], data[32], ...warnings];
    };
    const speed = (x) => 1 + x * x;
    expect(await tried(speed, centres)).toEqual([expect.closeTo(1, 12), expect.closeTo(2, 12)]);
    const short = centres.slice(0, -1);
    expect((await tried(speed, short)).slice(1)).toEqual([
      0,
      expect.stringMatching(/0.0625 to 0.8125.*data.c.outside/),
    ]);
    expect((await tried(speed, short, { outside: 0 })).slice(1)).toEqual([0]);
    expect((await tried((x) => Math.exp(-12 * x * x), short)).slice(1)).toEqual([0]);
  });

  test("needs coordinates", () =>
    expect(
      fromText(
        table("u", (x) => [bump(x)]),
        { interpolate: true },
      ),
    ).rejects.toThrow(/interpolate: .* gives no coordinates/));
});

const six = [1, 2, 3, 4, 5, 6];
const complexSix = six.flatMap((value) => [value + 0.25, -2]);

describe("files from Octave", () => {
  test.each(["v6.mat", "v7.mat", "octave.h5"])("%s", async (file) => {
    const values = async (source) => [...(await read(octave, { file, ...source }, plane)).data];
    expect(await values({})).toEqual(complexSix);
    expect(await values({ field: "counts" })).toEqual(six);
    expect(await values({ field: "history", snapshot: 1 })).toEqual(complexSix);
    await expect(values({ field: "history" })).rejects.toThrow(/as if it were \(x, t\).*snapshot = 0/);
    await expect(values({ field: "label" })).rejects.toThrow(/no array of numbers named "label"/);
  });

  test("coordinates from meshgrid set the axes right", async () =>
    expect([...(await read(octave, { file: "meshgrid.mat" }, plane)).data]).toEqual(complexSix));

  test("several matrices in text are not run together", async () =>
    expect([...(await read(octave, { file: "several.txt" }, plane)).data]).toEqual(complexSix));

  test("its text may have been through an editor, and other comments are not taken for it", async () => {
    const edited = readFileSync(join(octave, "several.txt"), "utf8").replaceAll("\n", "  \r\n");
    expect([...(await fromText(edited, {}, plane)).data]).toEqual(complexSix);
    expect([...(await fromText("# name: pulse\n# type: measured\n1 2 3\n4 5 6", {}, plane)).data]).toEqual(six);
  });

  test("damaged MAT-files give only fields or ProblemErrors", () => {
    const base = scratch();
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 9, 14, 15, 127, 255)), { maxLength: 4 });
    const isSound = fc.asyncProperty(
      fc.constantFrom("v6.mat", "v7.mat"),
      edits,
      fc.nat(4000),
      async (file, changes, end) => {
        const bytes = readFileSync(join(octave, file));
        for (const [at, byte] of changes) bytes[126 + (at % (bytes.length - 126))] = byte;
        writeFileSync(join(base, file), bytes.subarray(0, end));
        const result = await read(base, { file }, plane).catch((error) => error);
        if (!(result instanceof ProblemError)) expect(result.shape).toEqual([2, 3]);
      },
    );
    return fc.assert(isSound, { seed: 11, numRuns: 400 });
  });
});

describe.runIf(outsideTool("SciPy and h5py", PYTHON, "-c", "import scipy, h5py"))("files from Python", () => {
  let base: string;
  beforeAll(() => {
    base = mkdtempSync(join(tmpdir(), "dispersive-"));
    const script = `
import h5py, numpy as np, scipy.io, zipfile
a = np.arange(1, 7).reshape(2, 3); u = a + 0.25 - 2j
x = np.arange(-4.0, 4); fine = np.linspace(-5, 5, 401); bump = lambda x: 1 / (1 + x * x)
sets = dict(
    one=dict(psi=u.astype(">c8"), note="text", dt=0.1),
    two=dict(a=u.real, b=u.imag.astype(">f4")),
    named=dict(x=[0, 1], y=[0, 1, 2], psi=u.T),
    history=dict(x=x, tt=np.arange(5.0), uu=np.outer(bump(x), np.arange(5))),
    other=dict(delay=fine, envelope=bump(fine)),
    shifted=dict(x=x + 0.3, u=bump(x)),
    power=dict(x=x, intensity=bump(x)),
    table=dict(rows=np.c_[x, 0 * x, 0 * x, bump(x), x]))
for name, arrays in sets.items():
    np.savez(name, **arrays); np.savez_compressed(name + "-packed", **arrays)
    scipy.io.savemat(name + ".mat", arrays); scipy.io.savemat(name + "-packed.mat", arrays, do_compression=True)
    with h5py.File(name + ".h5", "w") as f:
        for key, value in arrays.items():
            f.create_dataset("run/1/" + key, data=value, compression="gzip" if np.ndim(value) else None)
# The layout of MATLAB's -v7.3: a user block, reversed axes, and the parts real and imag.
with h5py.File("v73.mat", "w", userblock_size=512) as f:
    f["u"] = np.ascontiguousarray(u.T).view([("real", "f8"), ("imag", "f8")])
    f["u"].attrs["MATLAB_class"] = np.bytes_("double")
with open("v73.mat", "r+b") as f: f.write(b"MATLAB 7.3 MAT-file")
with h5py.File("huge.h5", "w") as f: f.create_dataset("u", (2**40, 2), "f8", chunks=(8, 2))
np.savez_compressed("stack", u=np.zeros((3, 8)))
raw = bytearray(open("stack.npz", "rb").read()); at = raw.rfind(b"PK\\x01\\x02") + 24
raw[at:at + 4] = (130).to_bytes(4, "little"); open("understated.npz", "wb").write(raw)
with zipfile.ZipFile("bomb.npz", "w", zipfile.ZIP_DEFLATED) as z, z.open("u.npy", "w") as f:
    np.lib.format.write_array_header_1_0(f, dict(descr="<f8", fortran_order=False, shape=(2**26, 8)))
    f.write(bytes(2**18))
raw = bytearray(open("bomb.npz", "rb").read()); at = raw.rfind(b"PK\\x01\\x02") + 24
raw[at:at + 4] = (2**32 - 2).to_bytes(4, "little"); open("bomb.npz", "wb").write(raw)
np.save("columns-of-time", np.outer(bump(x), np.arange(5)))`;
    execFileSync(PYTHON, ["-c", script], { cwd: base });
    return () => rmSync(base, { recursive: true });
  });

  test.each([".npz", "-packed.npz", ".mat", "-packed.mat", ".h5"])("%s", async (ending) => {
    const values = async (name, source = {}, grid = line) => [
      ...(await read(base, { file: name + ending, ...source }, grid)).data,
    ];
    expect(await values("one", {}, plane)).toEqual(complexSix);
    expect(await values("named", {}, plane)).toEqual(complexSix);
    expect(await values("two", { column: ["a", "b"] }, plane)).toEqual(complexSix);
    expect(await values("history", { snapshot: 1 })).toEqual(xs.map(bump));
    expect(await values("table", { column: 4, coordinates: [1] })).toEqual(xs.map(bump));
    expect(gap(await values("other", { coordinates: "delay", interpolate: true }), xs.map(bump))).toBeLessThan(1e-12);
    await expect(values("two", {}, plane)).rejects.toThrow(/not clear which is u.*field = /);
    await expect(values("history")).rejects.toThrow(/\(x, t\).*snapshot = 0/);
    await expect(values("other")).rejects.toThrow(/no array in it fits.*interpolate = true/);
    await expect(values("shifted")).rejects.toThrow(/x = -3.7 is not a point of the grid/);
    await expect(values("power")).rejects.toThrow(/not clear which is u/);
  });

  test("MATLAB's HDF5 has its axes reversed", async () =>
    expect([...(await read(base, { file: "v73.mat" }, plane)).data]).toEqual(complexSix));

  test("a .npy file of shape (x, t) gives a snapshot", async () => {
    expect([...(await read(base, { file: "columns-of-time.npy", snapshot: 1 })).data]).toEqual(xs.map(bump));
    await expect(read(base, { file: "columns-of-time.npy" })).rejects.toThrow(/\(x, t\)/);
  });

  test("the limits hold after unpacking", async () => {
    await expect(read(base, { file: "bomb.npz", snapshot: 0 })).rejects.toThrow(/4 GiB once unpacked/);
    await expect(read(base, { file: "understated.npz", snapshot: 0 })).rejects.toThrow(/damaged/);
    await expect(read(base, { file: "huge.h5", column: 2 })).rejects.toThrow(/The limit is/);
  });
});
