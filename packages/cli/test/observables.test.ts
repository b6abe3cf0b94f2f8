import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasCompiler } from "../../../tooling/testing/native.ts";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { exportRun } from "../src/export/export-run.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { savePlot } from "../src/pictures/save-plot.ts";
import { prepareProblem } from "../src/problem/prepare.ts";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { runIn } from "./runs.ts";
import { dispersive, hashes, launch, loaded, recordOf, scratch, soliton, until } from "./support.ts";

const QUIET = { plots: false };
const RUN = ["run", "problem.json", "--out", "run", "--no-plots"];
const observables = { centre: "integral(x*abs2(u))/mass", mass: "integral(abs2(u))", σ: "maximum(abs(u))" };
const observed = (output: object, time: object = soliton.time) => ({
  ...soliton,
  time,
  output: { observables, ...output },
});
const waves = {
  equation: "klein-gordon",
  grid: { x: { from: 0, to: "2*pi", points: 16 } },
  initial: { u: "cos(x)", ut: "sin(x)" },
  time: { end: 0.1, step: 0.01 },
};

const unbroken = async (problem: object) => hashes(join(await runIn(problem), "run"));

function tableIn(path: string) {
  const [names, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, j) => [name, rows.map((row) => Number(row[j]))]));
}

test("observables go to their file, the record and the summary", async () => {
  const cwd = scratch(observed({}));
  const { stdout } = await dispersive(cwd, ...RUN);
  const table = tableIn(join(cwd, "run/observables.csv"));
  expect(Object.keys(table)).toEqual(["t", "centre", "mass", "σ"]);
  for (const [j, centre] of table.centre.entries()) expect(centre).toBeCloseTo(j / 100, 8);
  expect(recordOf(join(cwd, "run"))).toMatchObject({
    samples: 101,
    observables: { centre: { initial: table.centre[0], final: table.centre[100] } },
  });
  expect(stdout).toMatch(/observable +initial +final.*101 samples/s);
});

test.each([
  [250, 50, undefined],
  [6284, 100, 63],
  [101, 101, undefined],
])("the default snapshots of %i steps have equal gaps", async (steps, snapshots, stepsPerSnapshot) => {
  const { problem } = await prepareProblem(loaded({ ...soliton, time: { end: steps, step: 1 }, output: {} }));
  expect(problem.output).toEqual({ snapshots, stepsPerSnapshot });
});

describe("the samples and the last state equal those of an unbroken run", () => {
  test("after kills, and a line that was cut short", async () => {
    const problem = observed({ samples: 10_000, fields: [] }, { end: 6, step: 2e-4 });
    const cwd = scratch(problem);
    const file = join(cwd, "run/observables.csv");
    for (const [j, words] of [RUN, ["resume", "run", "--no-plots"]].entries()) {
      const { child, ended } = launch(cwd, [...words, "--checkpoint-every", "0.03"]);
      await until(() => child.exitCode !== null || (existsSync(file) && statSync(file).size > 1e5 * (j + 1)));
      child.kill("SIGKILL");
      expect(await ended).toMatchObject({ code: null, stderr: "" });
      appendFileSync(file, "5.9,0.");
      expect(new RunFolder(join(cwd, "run")).observables()?.t.length).toBeGreaterThan(1000);
    }
    await resumeRun(join(cwd, "run"), QUIET);
    expect(hashes(join(cwd, "run"))).toEqual(await unbroken(problem));
    expect(readdirSync(join(cwd, "run")).sort()).toEqual(recordOf(join(cwd, "run")).files.sort());
  });

  test.skipIf(process.platform === "win32")("after the disk was full", async () => {
    const problem = observed({ fields: [] }, { end: 1, step: 1e-3 });
    const cwd = scratch(problem);
    const { code, stderr } = await launch(cwd, RUN, "ulimit -f 40").ended;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/cannot write.*dispersive resume run/s)]);
    expect(readFileSync(join(cwd, "run/observables.csv"), "utf8")).toMatch(/\d\n$/);
    await resumeRun(join(cwd, "run"), QUIET);
    expect(hashes(join(cwd, "run"))).toEqual(await unbroken(problem));
  });

  test.each([{ step: 0.01 }, { tolerance: 1e-4, toleranceSpan: 1 }])("after a later end, with %j", async (time) => {
    const cwd = await runIn(observed({ snapshots: 2, samples: 20, fields: [] }, { end: 1, ...time }));
    await resumeRun(join(cwd, "run"), { ...QUIET, end: 2 });
    const whole = observed({ snapshots: 4, samples: 40, fields: [] }, { end: 2, ...time });
    expect(hashes(join(cwd, "run"))).toEqual(await unbroken(whole));
  });
});

test("an end between two samples adds one, and lost samples are noticed", async () => {
  const folder = scratch();
  const stop = new AbortController();
  const options = { ...QUIET, signal: stop.signal, onProgress: () => stop.abort() };
  const { record } = await startRun(
    loaded(observed({ samples: 1 }, { end: 2 ** 20, step: 2 ** -10 })),
    folder,
    options,
  );
  await resumeRun(folder, { ...QUIET, end: record.time });
  expect(tableIn(join(folder, "observables.csv")).t).toEqual([0, record.time]);
  truncateSync(join(folder, "observables.csv"), 20);
  await expect(resumeRun(folder, { ...QUIET, end: 100 })).rejects.toThrow(/observables.csv.*should hold the 2 samples/);
});

test("a field without snapshots can be drawn, exported and started from, at its last time alone", async () => {
  const all = new RunFolder(join(await runIn({ ...waves, output: { snapshots: 5 } }), "run"));
  const cwd = await runIn({ ...waves, output: { snapshots: 5, fields: ["u"] } });
  const run = new RunFolder(join(cwd, "run"));
  expect([run.count, run.record.fields, run.record.lastFields]).toEqual([6, ["u"], ["ut"]]);
  const from = (source: object) => prepareProblem(loaded({ ...waves, initial: { u: source, ut: source } }, cwd));
  expect((await from({ file: "run" })).problem.initial).toEqual({ u: all.field("u", 5), ut: all.field("ut", 5) });
  await expect(from({ file: "run", snapshot: 0 })).rejects.toThrow(/of ut this run kept only the last state/);
  await exportRun(run.path, { to: join(cwd, "ut.csv"), field: ["ut"] });
  expect(tableIn(join(cwd, "ut.csv"))).toMatchObject({ t: Array(16).fill(0.1), ut: [...all.field("ut", 5).data] });
});

test("a run without snapshots is drawn with its observables, which leaves its record true", async () => {
  const cwd = scratch(observed({ fields: [] }));
  const { record } = await startRun(loaded(observed({ fields: [] })), join(cwd, "run"));
  expect(record).toMatchObject({ fields: [], lastFields: ["u"], files: expect.arrayContaining(["overview.png"]) });
  const drawn = async (options: object) =>
    readFileSync(await savePlot(join(cwd, "run"), { to: join(cwd, "a.svg"), ...options }), "utf8");
  expect(await drawn({})).toMatch(/>centre<.*>σ<.*>Drift</s);
  expect(await drawn({ field: "u" })).toContain("t = 1");
  expect(await drawn({ observables: "σ" })).not.toContain(">centre<");
  await expect(drawn({ observables: "center" })).rejects.toThrow(/Did you mean "centre"/);
});

const engines = hasCompiler ? (["simd", "native"] as const) : (["simd"] as const);

test.each(engines)("a run that fails on %s keeps its samples, and the state of its last snapshot", async (engine) => {
  const cwd = await runIn(
    {
      equation: "pde",
      grid: { x: { from: 0, to: 1, points: 4 } },
      parameters: { equations: "u_t = u^2" },
      initial: { u: 1 },
      time: { end: 1.8, step: 0.01 },
      output: { snapshots: 4, fields: [], observables: { top: "maximum(u)" } },
    },
    { engine },
  );
  const run = new RunFolder(join(cwd, "run"));
  expect([run.record.status, run.time(0)]).toEqual(["failed", 0.9]);
  expect(run.field("u", 0).data[0]).toBeCloseTo(10, 2);
  expect(run.observables()?.top[95]).toBeCloseTo(20, 1);
});

test.runIf(outsideTool("Python with h5py and xarray", PYTHON, "-c", "import h5py, h5netcdf, xarray"))(
  "exports hold the observables",
  async () => {
    const cwd = await runIn(observed({ snapshots: 4, fields: [] }));
    for (const to of ["a.h5", "a.npz"]) await exportRun(join(cwd, "run"), { to: join(cwd, to) });
    await exportRun(join(cwd, "run"), { to: join(cwd, "a.csv"), observables: true });
    expect(readFileSync(join(cwd, "a.csv"))).toEqual(readFileSync(join(cwd, "run/observables.csv")));
    const script = `
import h5py, numpy as np, xarray
table = np.loadtxt("a.csv", delimiter=",", skiprows=1, encoding="utf-8")
group = xarray.open_dataset("a.h5", engine="h5netcdf", group="observables")
assert (group.centre.t.values == table[:, 0]).all()
for file in h5py.File("a.h5"), np.load("a.npz"):
    print((file["observables/σ"][:] == table[:, 3]).all(), file["u"].shape, file["t"][0], file["invariants/mass"].shape)`;
    expect(execFileSync(PYTHON, ["-c", script], { cwd, encoding: "utf8" })).toBe("True (1, 256) 1.0 (5,)\n".repeat(2));
  },
);

test("a sweep gives the final values, and their mean and standard error over seeds", async () => {
  const cwd = scratch({
    ...observed({ samples: 2, fields: [] }, { end: 0.1, step: 0.01 }),
    constants: { a: 1 },
    data: { noise: { rough: 2 } },
    initial: { u: "a*sech(x) + 0.1*noise" },
  });
  const lists = ["--over", "constants.a=1,2", "--over", "data.noise.seed=1..3"];
  expect((await dispersive(cwd, "sweep", "problem.json", ...lists, "--out", "s", "--no-plots")).code).toBe(0);
  const [summary, ensemble] = ["summary", "ensemble"].map((name) => tableIn(join(cwd, `s/${name}.csv`)));
  expect(summary['"observables.mass_final"']).toHaveLength(6);
  expect([ensemble.t, ensemble.members]).toEqual([[0, 0.05, 0.1, 0, 0.05, 0.1], Array(6).fill(3)]);
  const finals = summary.centre_final.slice(3);
  const mean = finals.reduce((sum, value) => sum + value) / 3;
  expect(ensemble.centre_mean[5]).toBeCloseTo(mean, 14);
  expect(ensemble.centre_stderr[5]).toBeCloseTo(Math.hypot(...finals.map((value) => value - mean)) / Math.sqrt(6), 14);
});

test("an end at the start saves and draws the state", async () => {
  const parameters = { dispersion: 0.5, potential: "x^2/2" };
  const cwd = scratch({ ...observed({}, { end: 0 }), parameters, initial: { u: { groundState: {} } } });
  const { code, stdout, stderr } = await dispersive(cwd, "run", "problem.json", "--out", "run", "--check");
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/no steps.*chemical potential +energy +residual.*u +0\.5 +0\.5 .*in space.*overview/s);
  expect(recordOf(join(cwd, "run"))).toMatchObject({ status: "complete", steps: 0, snapshots: 1, samples: 1 });
  const before = hashes(join(cwd, "run"));
  await resumeRun(join(cwd, "run"), QUIET);
  await expect(resumeRun(join(cwd, "run"), { end: 1 })).rejects.toThrow(/no steps to go on with/);
  expect(hashes(join(cwd, "run"))).toEqual(before);
});
