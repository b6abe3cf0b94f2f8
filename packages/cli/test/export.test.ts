import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { prepareProblem } from "../src/problem/prepare.ts";
import { movingWindow, runIn } from "./runs.ts";
import { dispersive, launch, loaded, soliton, until } from "./support.ts";

const axis = (from: number, points: number) => ({ from, to: 4, points });
const brief = { time: { end: 0.02, step: 0.01 }, output: { snapshots: 2 } };
const spinor = {
  ...brief,
  equation: "kgd",
  grid: { x: axis(-4, 6), y: axis(-3, 5), z: axis(-2, 4) },
  initial: { u: "x + 2*y - z", psi1: "exp(i*π*x/4) * (y − 3*z)" },
};
const wide = { ...soliton, ...brief, grid: { x: axis(-4, 301), y: axis(-3, 250) }, initial: { u: "sech(x + i*y/9)" } };

async function exported(problem: object, ...calls: string[]) {
  const cwd = await runIn(problem);
  for (const call of calls) expect((await dispersive(cwd, "export", "run", "--to", ...call.split(" "))).code).toBe(0);
  return cwd;
}

const PRELUDE = `
import json, os, numpy as np
from numpy.testing import assert_array_equal as same
run = json.load(open("run/run.json", encoding="utf-8"))
arrays = {name[:-4]: np.load("run/" + name) for name in os.listdir("run") if name.endswith(".npy")}
axes = [name for name in "xyz" if name in arrays]
`;
const python = (cwd: string, script: string) =>
  expect(execFileSync(PYTHON, ["-c", `${PRELUDE}${script}\nprint("agreed")`], { cwd, encoding: "utf8" })).toBe(
    "agreed\n",
  );

describe.runIf(outsideTool("h5py", PYTHON, "-c", "import h5py"))("h5py and NumPy", () => {
  test.each(Object.entries({ spinor, wide, movingWindow }))("read all of the run %s", async (_, problem) => {
    const script = `
import h5py, zipfile
h5, npz = h5py.File("a.h5"), np.load("a.npz")
assert zipfile.ZipFile("a.npz").testzip() is None
invariants = np.genfromtxt("run/invariants.csv", delimiter=",", names=True)
for file in h5, npz:
    for name, array in arrays.items():
        same(file[name][...], array)
        assert file[name].dtype == array.dtype
    for name in run["invariants"]: same(file["invariants/" + name][...], invariants[name])
assert json.loads(h5.attrs["problem"]) == json.loads(str(npz["problem"])) == run["problem"]
assert h5["u"].dims[0][0].name == "/t"
table = np.genfromtxt("a.csv", delimiter=",", names=True).reshape(arrays["u"].shape)
mesh = dict(zip(["t"] + axes, np.meshgrid(*(arrays[name] for name in ["t"] + axes), indexing="ij")))
if "origin" in arrays:
    assert arrays["origin"][-1, 0] > arrays["x"][0] + 1
    mesh["x"] += arrays["origin"] - arrays["x"][0]
for name in mesh: same(table[name], mesh[name])
for name in run["fields"]:
    same(table[name] if np.isrealobj(arrays[name]) else table[name + "_re"] + 1j * table[name + "_im"], arrays[name])`;
    python(await exported(problem, "a.h5", "a.npz", "a.csv"), script);
  });

  test("find only the chosen field and snapshot", async () => {
    const script = `
file = np.load("a.npz")
assert "u" not in file
same(file["psi1"], arrays["psi1"][1:2]), same(file["t"], [0.01])
same(file["invariants/energy"], np.genfromtxt("run/invariants.csv", delimiter=",", names=True)["energy"][1:2])`;
    python(await exported(spinor, "a.npz --field psi1 --snapshot -2"), script);
  });
});

describe.runIf(outsideTool("xarray", PYTHON, "-c", "import xarray, h5netcdf"))("xarray", () => {
  test.each(Object.entries({ spinor, movingWindow }))("opens %s with its axes named", async (_, problem) => {
    const script = `
import xarray
data = xarray.open_dataset("a.h5", engine="h5netcdf")
for name, array in arrays.items(): same(data[name], array)
for name in run["fields"]: assert data[name].dims == ("t", *axes)
assert ("moving" in data.x.attrs.get("long_name", "")) == ("origin" in arrays)
if "origin" in arrays: same(data.origin.sel(axis=0) + (data.x - data.x[0]), arrays["origin"] + (arrays["x"] - arrays["x"][0]))
invariants = xarray.open_dataset("a.h5", engine="h5netcdf", group="invariants")
assert invariants.energy.dims == ("t",) and invariants.energy[-1] == run["invariants"]["energy"]["final"]
one = xarray.open_dataset("one.h5", engine="h5netcdf")
same(one.u.sel(t=arrays["t"][1]), arrays["u"][1])`;
    python(await exported(problem, "a.h5", "one.h5 --snapshot 1"), script);
  });
});

// VTK is too large to require. Its reader is tried where it is installed, beside a plain one that follows its manual.
describe.runIf(outsideTool("NumPy", PYTHON, "-c", "import numpy"))("VTK's files", () => {
  test.each(Object.entries({ spinor, wide }))("hold each value of %s at its place and time", async (_, problem) => {
    const script = `
from importlib.util import find_spec
from xml.etree import ElementTree

def plain(path):
    head, raw = open(path, "rb").read().split(b'<AppendedData encoding="raw">_', 1)
    image = ElementTree.fromstring(head + b"</VTKFile>")[0]
    origin, spacing, extent = (np.array(image.get(key).split(), float) for key in ("Origin", "Spacing", "WholeExtent"))
    block = lambda at: np.frombuffer(raw, "<f8", int.from_bytes(raw[at:at + 8], "little") // 8, at + 8)
    values = {one.get("Name"): block(int(one.get("offset"))) for one in image.find(".//PointData")}
    return float(image.find("FieldData")[0].text), origin, spacing, (extent[1::2] + 1).astype(int), values

def vtk(path):
    from vtkmodules.vtkIOXML import vtkXMLImageDataReader
    reader = vtkXMLImageDataReader()
    reader.SetFileName(path)
    reader.Update()
    image = reader.GetOutput()
    data = image.GetPointData()
    values = {data.GetArrayName(j): np.array(memoryview(data.GetArray(j))) for j in range(data.GetNumberOfArrays())}
    time = image.GetFieldData().GetArray("TimeValue").GetValue(0)
    return time, image.GetOrigin(), image.GetSpacing(), image.GetDimensions(), values

sets = ElementTree.parse("a&b.pvd").findall(".//DataSet")
same([float(one.get("timestep")) for one in sets], arrays["t"])
for read in [plain, vtk] if find_spec("vtkmodules") else [plain]:
    for n, path in [*enumerate(one.get("file") for one in sets), (-1, "last.vti")]:
        time, origin, spacing, shape, values = read(path)
        assert time == arrays["t"][n]
        for j, name in enumerate(axes): assert np.allclose(origin[j] + spacing[j] * np.arange(shape[j]), arrays[name])
        for name in run["fields"]:
            field = arrays[name][n].ravel(order="F")
            same(values[name] if np.isrealobj(field) else values[name + "_re"] + 1j * values[name + "_im"], field)
            assert np.isrealobj(field) or np.allclose(values[name + "_abs"], abs(field))`;
    python(await exported(problem, "a&b.pvd", "last.vti"), script);
  });
});

test("an exported CSV file serves as initial data", async () => {
  const cwd = await exported(spinor, "a.csv");
  const initial = { u: { file: "a.csv" }, psi2: { file: "a.csv", field: "psi1", snapshot: 1 } };
  const { problem } = await prepareProblem(loaded({ ...spinor, initial: { ...initial, ut: 0 } }, cwd));
  const run = new RunFolder(join(cwd, "run"));
  expect(problem.initial).toMatchObject({ u: run.field("u", 2), psi2: run.field("psi1", 1) });
});

test("bad requests are refused, and no file is replaced without --force", async () => {
  const cwd = await exported(soliton);
  writeFileSync(join(cwd, "mine.csv"), "mine");
  const refusals = {
    "mine.csv": /--force/,
    "run/invariants.csv --force": /run's own files/,
    "a.xls": /\.h5/,
    "a.vti": /2D and 3D/,
    "a.csv --field v": /no field "v"/,
    "a.csv --snapshot 1.5": /0 to 10/,
  };
  for (const [call, message] of Object.entries(refusals)) {
    const outcome = await dispersive(cwd, "export", "run", "--to", ...call.split(" "));
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  }
  expect(readFileSync(join(cwd, "mine.csv"), "utf8")).toBe("mine");
  await dispersive(cwd, "export", "run", "--to", "mine.csv", "--force");
  expect(readFileSync(join(cwd, "mine.csv"), "utf8")).toMatch(/^t,x,u_re,u_im\n0,-20,/);
});

test.skipIf(process.platform === "win32")(
  "a full disk or Ctrl-C leaves the old file, and no half of a new one",
  async () => {
    const cwd = await exported({ ...wide, time: { end: 0.1, step: 0.01 }, output: { snapshots: 10 } });
    const names = ["a.csv", "a.h5", "a.npz", "a.pvd"];
    for (const name of names) {
      writeFileSync(join(cwd, name), "old");
      const outcome = await launch(cwd, ["export", "run", "--to", name, "--force"], "ulimit -f 100").ended;
      expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/^error: cannot write .*\n$/) });
    }
    const { child, ended } = launch(cwd, ["export", "run", "--to", "a.csv", "--force"]);
    await until(() => readdirSync(cwd).some((name) => name.endsWith(".partial")));
    child.kill("SIGINT");
    expect((await ended).code).toBe(130);
    expect(readdirSync(cwd).sort()).toEqual([...names, "problem.json", "run"]);
    for (const name of names) expect(readFileSync(join(cwd, name), "utf8")).toBe("old");
  },
);
