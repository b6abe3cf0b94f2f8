import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { giveProblem } from "../src/play/site.ts";
import { prepareProblem } from "../src/problem/prepare.ts";
import { dispersive, hashes, loaded, recordOf, scratch, soliton } from "./support.ts";

const ROWS = { at: [0, 1, 3], values: [5, 6, 8] };
const COMPLEX = { at: [0, 1, 3], values: { re: [5, 6, 8], im: [0, 1, 3] } };
const MODES = "# a mode solver\nn,omega (THz),beta,loss\n1,3,8,3\n2,1,6,1\n3,0,5,0\n";

async function read(source, text?: string, folder = scratch()) {
  if (text) writeFileSync(join(folder, "f.csv"), text);
  const { stated } = await prepareProblem(
    loaded({ ...soliton, functions: { f: { file: "f.csv", ...source } } }, folder),
  );
  return stated.functions?.f;
}

test.each([
  [{}, "0 5\n1 6\n3 8\n", ROWS],
  [{}, "0 1 2 3\n5 6 7 8\n", { at: [0, 1, 2, 3], values: [5, 6, 7, 8] }],
  [{}, "t,re,im\n0,5,0\n1,6,1\n3,8,3\n", COMPLEX],
  [{ coordinates: ["omega"], column: "beta" }, MODES, ROWS],
  [{ coordinates: 2, column: ["beta", 4] }, MODES, COMPLEX],
  [{ column: 1, scale: "1/2", outside: "2*3" }, "5 0\n6 2\n8 6\n", { ...ROWS, outside: 6 }],
])("a function is read from text with %j", async (source, text, rows) => {
  expect(await read(source, text)).toEqual(rows);
});

test.each([
  [{}, MODES, /^functions.f.file: .*"omega \(THz\)".*not clear/],
  [{ column: "beta" }, MODES, /not clear/],
  [{ coordinates: 2, column: "betta" }, MODES, /^functions.f.column: .*Did you mean "beta"/],
  [{}, "x y\n0 1\n1 2\n1 3\n", /line 3 and line 4 both have the argument 1/],
  [{}, "1\n2\n3\n4\n", /1 column/],
  [{ interpolate: true }, "0 1\n1 2\n", /^functions.f.interpolate: this key is not known/],
  [{}, undefined, /^functions.f.file: .*f.csv/],
])("a function's file is refused with %j", async (source, text, message) => {
  await expect(read(source, text)).rejects.toThrow(message);
});

test.skipIf(!outsideTool("NumPy and SciPy", PYTHON, "-c", "import scipy"))(
  "functions are read from arrays",
  async () => {
    const folder = scratch();
    const script = `import numpy as np, scipy.io
w, b = np.array([0., 1, 3]), np.array([5., 6, 8])
np.save("a.npy", np.c_[w, b + 1j*w]); np.savez("a.npz", w=w, b=b); scipy.io.savemat("a.mat", dict(w=w, b=b, both=np.c_[w, b]))`;
    execFileSync(PYTHON, ["-c", script], { cwd: folder });
    expect(await read({ file: "a.npy" }, undefined, folder)).toEqual(COMPLEX);
    expect(await read({ file: "a.npz", coordinates: "w" }, undefined, folder)).toEqual(ROWS);
    expect(await read({ file: "a.mat", coordinates: "w", column: ["b", "w"] }, undefined, folder)).toEqual(COMPLEX);
    expect(await read({ file: "a.mat", field: "both" }, undefined, folder)).toEqual(ROWS);
    await expect(read({ file: "a.npz" }, undefined, folder)).rejects.toThrow(/the arrays "w", "b"/);
  },
);

const driven = {
  ...soliton,
  constants: { depth: "f(1)/60" },
  functions: { f: { file: "f.csv", coordinates: "omega", column: "beta" } },
  parameters: { ...soliton.parameters, potential: "depth * f(t) * sech(x)" },
};

test("the page, a resumed run and the members of a sweep need no file", async () => {
  const folder = scratch(driven);
  writeFileSync(join(folder, "f.csv"), MODES);
  expect((await giveProblem(loaded(driven, folder))).problem.functions.f.at).toEqual([3, 1, 0]);
  expect((await dispersive(folder, "run", "problem.json", "--out", "run", "--no-plots")).code).toBe(0);
  const swept = await dispersive(
    folder,
    "sweep",
    "problem.json",
    "--over",
    "functions.f.column=beta,loss",
    "--out",
    "all",
    "--no-plots",
  );
  expect(swept.code, swept.stderr).toBe(0);
  expect(hashes(join(folder, "all", "functions.f.column=beta"))["u.npy"]).toBe(hashes(join(folder, "run"))["u.npy"]);
  expect(recordOf(join(folder, "all", "functions.f.column=loss")).problem.functions.f.values).toEqual([0, 1, 3]);
  rmSync(join(folder, "f.csv"));
  expect((await dispersive(folder, "resume", "run", "--end", "2", "--no-plots")).code).toBe(0);
  expect(recordOf(join(folder, "run")).problem.functions.f).toEqual(ROWS);
});
