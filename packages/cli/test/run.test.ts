import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "@dispersive/nls";
import { equationNames } from "@dispersive/shared";
import { describe, expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { writeNpy } from "../src/files/npy-file.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { loadProblem } from "../src/problem/load.ts";
import { prepareProblem } from "../src/problem/prepare.ts";
import { startRun } from "../src/running/start.ts";
import { dispersive, hashes, launch, loaded, recordOf, scratch, soliton } from "./support.ts";

const RUN = ["run", "problem.json", "--out", "out", "--no-plots"];
const hasNumpy = outsideTool("Python with NumPy", PYTHON, "-c", "import numpy");

describe("run", () => {
  test("saves what the library computes, and prints run.json with --json", async () => {
    const cwd = scratch();
    const { code, stdout, stderr } = await dispersive(cwd, ...RUN, "--json");
    expect([code, stderr]).toEqual([0, ""]);
    const run = new RunFolder(join(cwd, "out"));
    expect(JSON.parse(stdout)).toEqual(run.record);
    expect(run.record).toMatchObject({ format: 1, status: "complete", steps: 100, time: 1, snapshots: 11 });
    expect(readdirSync(run.path).sort()).toEqual([...run.record.files].sort());
    const { snapshots } = solve(soliton as never);
    expect(snapshots.map((_, j) => run.field("u", j))).toEqual(snapshots.map(({ fields }) => fields.u));
    expect([...run.invariants()]).toEqual(snapshots.map(({ time, invariants }) => ({ t: time, ...invariants })));
  });

  test.skipIf(!hasNumpy)("writes files that NumPy opens", async () => {
    const grid = { x: { from: 0, to: 1, points: 3 }, y: { from: 0, to: 2, points: 4 } };
    const cwd = scratch();
    await startRun(loaded({ ...soliton, grid, initial: { u: "x + i*y" } }), cwd, { plots: false });
    const script = `
import numpy as np
u, t, x, y = (np.load(name + ".npy") for name in "utxy")
print(u.shape, u.dtype, t[-1], abs(u[0] - x[:, None] - 1j * y).max() < 1e-15)`;
    expect(spawnSync(PYTHON, ["-c", script], { cwd }).stdout.toString()).toBe("(11, 3, 4) complex128 1.0 True\n");
  });

  test.each([
    [["--set", "grid.x.pionts=8"], /grid\.x\.pionts.*Did you mean "points"/],
    [["--set", "initial.u=sech(x"], /initial\.u/],
    [["--set", "initial.u=1/x"], /not finite/],
    [["--set", "equation="], /equation: this key is missing/],
    [["--set", "equation=nsl"], /Did you mean "nls"/],
    [["--engine", "smid"], /Did you mean "simd"/],
    [["--threads", "many"], /--threads/],
    [["--froce"], /--force/],
  ])("refuses %j with exit 2 and makes no folder", async (flags, message) => {
    const cwd = scratch();
    const { code, stdout, stderr } = await dispersive(cwd, ...RUN, ...flags);
    expect(stderr).toMatch(message);
    expect([code, stdout, existsSync(join(cwd, "out"))]).toEqual([2, "", false]);
  });

  test("stops a blow-up with exit 3, and keeps the good snapshots", async () => {
    const blowUp = { equation: "quadratic-nls", parameters: { form: "square" }, initial: { u: "2*i" } };
    const cwd = scratch({ ...soliton, ...blowUp, scheme: { name: "etdrk4" } });
    const { code, stderr } = await dispersive(cwd, ...RUN);
    expect([code, stderr]).toEqual([3, expect.stringContaining("not finite")]);
    const run = new RunFolder(join(cwd, "out"));
    expect(run.record).toMatchObject({ status: "failed", snapshots: run.count, time: run.time(run.count - 1) });
    expect(run.count).toBeGreaterThanOrEqual(5);
    expect(run.field("u", run.count - 1).data.every(Number.isFinite)).toBe(true);
  });

  test("warns once of a grid that is too coarse", async () => {
    const { code, stderr } = await dispersive(scratch(), ...RUN, "--set", "grid.x.points=32");
    expect([code, stderr.match(/warning: The grid does not resolve/g)?.length]).toEqual([0, 1]);
  });

  test.runIf(process.platform === "linux")("still runs and draws under ulimit -v", async () => {
    const cwd = scratch();
    const { code, stderr } = await launch(cwd, RUN.slice(0, -1), "ulimit -v 4000000").ended;
    expect([code, stderr]).toEqual([0, expect.stringContaining("portable engine")]);
    expect(readFileSync(join(cwd, "out/overview.png"), "latin1")).toMatch(/^\x89PNG/);
  });

  test("reads initial data from a .npy file beside the problem", async () => {
    const cwd = scratch();
    const { u } = solve(soliton as never).fields;
    writeNpy(join(cwd, "u0.npy"), u);
    const problem = { ...soliton, initial: { u: { file: "u0.npy" } } };
    const { record } = await startRun(loaded(problem, cwd), join(cwd, "out"), { plots: false });
    expect(new RunFolder(join(cwd, "out")).field("u", 0)).toEqual(u);
    expect(record.problem.initial).toEqual(problem.initial);
    const coarse = { ...problem, grid: { x: { ...soliton.grid.x, points: 128 } } };
    await expect(prepareProblem(loaded(coarse, cwd))).rejects.toThrow(/initial\.u\.file.*\(256\).*\(128\)/);
  });

  test("chooses a count of snapshots that keeps large runs small", async () => {
    const count = async (...shape: number[]) => {
      const grid = Object.fromEntries(shape.map((points, j) => ["xyz"[j], { from: 0, to: 1, points }]));
      return (await prepareProblem(loaded({ ...soliton, grid, output: undefined }))).problem.output.snapshots;
    };
    expect(await Promise.all([count(64), count(64, 64), count(8, 8, 8), count(256, 256, 256)])).toEqual([
      100, 20, 4, 1,
    ]);
  });
});

describe("a folder that is not empty", () => {
  const options = { plots: false, force: true };
  const plane = { ...soliton, grid: { ...soliton.grid, y: { from: 0, to: 1, points: 2 } } };

  test("is left alone without --force", async () => {
    const cwd = scratch();
    await dispersive(cwd, ...RUN);
    const before = hashes(join(cwd, "out"), /./);
    const { code, stderr } = await dispersive(cwd, ...RUN);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/dispersive resume out.*--force/s)]);
    expect(hashes(join(cwd, "out"), /./)).toEqual(before);
  });

  test("loses the old run's files to --force, and nothing else", async () => {
    const cwd = scratch();
    for (const name of ["notes.txt", "z.npy", "overview.png"]) writeFileSync(join(cwd, name), "mine");
    mkdirSync(join(cwd, "figures"));
    await startRun(loaded(plane), cwd, { plots: false });
    const { record } = await startRun(loaded(soliton), cwd, options);
    const others = readdirSync(cwd).filter((name) => !record.files.includes(name));
    expect(others.sort()).toEqual(["figures", "notes.txt", "overview.png", "problem.json", "z.npy"]);
  });

  test.each(["u.npy", "run.json", "checkpoint.bin"])("keeps a user's own %s even with --force", async (name) => {
    const cwd = scratch();
    writeFileSync(join(cwd, name), "{}");
    await expect(startRun(loaded(soliton), cwd, options)).rejects.toThrow(`would overwrite ${name}`);
    expect(readdirSync(cwd)).toHaveLength(2);
  });

  test.each(["run.json", "checkpoint.bin"])("can be replaced when its %s is damaged", async (name) => {
    const cwd = scratch();
    await startRun(loaded(plane), cwd, options);
    writeFileSync(join(cwd, name), "");
    await startRun(loaded(soliton), cwd, options);
    expect([recordOf(cwd).status, existsSync(join(cwd, "y.npy"))]).toEqual(["complete", false]);
  });

  test("cannot lead --force to files outside it", async () => {
    const cwd = scratch();
    const { record } = await startRun(loaded(soliton), join(cwd, "out"), options);
    writeFileSync(
      join(cwd, "out/run.json"),
      JSON.stringify({ ...record, files: [...record.files, "../problem.json"] }),
    );
    await startRun(loaded(soliton), join(cwd, "out"), options);
    expect(existsSync(join(cwd, "problem.json"))).toBe(true);
  });
});

describe("list and init", () => {
  test("list names equations, schemes with their order, and examples", async () => {
    const { stdout } = await dispersive(scratch(), "list");
    for (const name of equationNames) expect(stdout).toContain(`Schemes for ${name}\n`);
    expect(stdout).toMatch(/splitting6 \* +order 6 +\w.*soliton-collision/s);
  });

  test.each(equationNames)("init writes a valid problem for %s", async (equation) => {
    const cwd = scratch();
    expect((await dispersive(cwd, "init", "--from", equation)).code).toBe(0);
    const { problem } = await prepareProblem(await loadProblem(join(cwd, "problem.toml")));
    expect(problem.equation).toBe(equation);
  });

  test("init explains named data and the keys of the output", async () => {
    const { stdout } = await dispersive(scratch(), "init", "-");
    expect(stdout).toMatch(/^# \[data\] .*^# \[output\]$.*enough for a picture.*^# +observables .*^# +allow /ms);
  });

  test("init does not overwrite", async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "problem.toml"), "mine");
    expect([(await dispersive(cwd, "init")).code, readFileSync(join(cwd, "problem.toml"), "utf8")]).toEqual([
      2,
      "mine",
    ]);
  });
});
