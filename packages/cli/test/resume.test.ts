import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NpyFile, writeNpy } from "../src/files/npy-file.ts";
import { FolderLock } from "../src/folder/lock.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { dispersive, hashes, launch, loaded, recordOf, scratch, soliton, until } from "./support.ts";

const QUIET = { plots: false };
const RUN = ["run", "problem.json", "--out", "out", "--no-plots"];
const RESUME = ["resume", "out", "--no-plots"];
const long = { ...soliton, time: { end: 10, step: 2e-4 }, output: { snapshots: 1000 } };
const endless = { ...soliton, time: { end: 1e6, step: 1e-3 } };

async function unbroken(problem: object, base?: string) {
  const folder = scratch();
  await startRun(loaded(problem, base), folder, QUIET);
  return hashes(folder);
}

/** Options that stop a run at its first report of progress. */
function stoppingSoon() {
  const stop = new AbortController();
  return { ...QUIET, signal: stop.signal, onProgress: () => stop.abort() };
}

/** NpyFile refuses a file that is shorter than its header says. */
function expectWholeSnapshots(folder: string) {
  for (const name of Object.keys(hashes(folder, /\.npy$/))) {
    const file = new NpyFile(join(folder, name));
    const items = Array.from({ length: file.shape[0] }, (_, j) => file.readItem(j).data);
    expect(items.every((data) => data.every(Number.isFinite))).toBe(true);
  }
}

describe("a resumed run equals the unbroken one, bit for bit", () => {
  const walls = { x: { from: -20, to: 20, points: 200 }, boundary: "dirichlet" };
  test.each([
    ["fixed steps", { ...long, output: { snapshots: 7 } }],
    ["adaptive steps", { ...soliton, time: { end: 5, tolerance: 1e-7 } }],
    ["several levels", { ...long, time: { end: 5, step: 2e-4 }, scheme: { name: "predictor-corrector" } }],
    [
      "a moving window",
      {
        ...soliton,
        grid: walls,
        time: { end: 5, step: 5e-4 },
        scheme: { name: "delfour-fortin-payre", window: "follow" },
      },
    ],
  ])("with %s", async (_, problem) => {
    const folder = scratch();
    let { record } = await startRun(loaded(problem), folder, stoppingSoon());
    expect(record.status).toBe("interrupted");
    while (record.status === "interrupted") ({ record } = await resumeRun(folder, stoppingSoon()));
    expect(hashes(folder)).toEqual(await unbroken(problem));
  });

  test("with a later end, and without the file of its initial data", async () => {
    const [base, folder] = [scratch(), scratch()];
    const data = new Float64Array(256).map((_, j) => 1 / Math.cosh((j - 128) / 6));
    writeNpy(join(base, "u0.npy"), { dtype: "float64", shape: [256], data });
    const problem = { ...soliton, initial: { u: { file: "u0.npy" } } };
    const expected = await unbroken({ ...problem, time: { end: 2.5, step: 0.01 }, output: { snapshots: 25 } }, base);
    await startRun(loaded(problem, base), folder, QUIET);
    rmSync(base, { recursive: true });
    const { record } = await resumeRun(folder, { ...QUIET, end: "5/2" });
    expect(record).toMatchObject({ status: "complete", steps: 250, problem: { time: { end: 2.5 } } });
    expect(hashes(folder)).toEqual(expected);
  });

  test("after kills at many moments", async () => {
    const expected = await unbroken(long);
    const delays = fc.sample(fc.integer({ min: 0, max: 120 }), { seed: 7, numRuns: 24 });
    let kills = 0;
    // The first kill of each round comes while the folder is being set up.
    for (let round = 0; round < 8; round++) {
      const cwd = scratch(long);
      const out = join(cwd, "out");
      const entries = () => (existsSync(out) ? readdirSync(out) : []);
      for (const [j, delay] of delays.splice(0, 3).entries()) {
        const words = existsSync(join(out, "run.json")) ? RESUME : RUN;
        const { child, ended } = launch(cwd, [...words, "--checkpoint-every", "0"]);
        const hasBegun = () => entries().length > round && entries().some((name) => name.includes(`.${child.pid}.`));
        await until(() => hasBegun() || child.exitCode !== null);
        if (j > 0) await new Promise((resolve) => setTimeout(resolve, delay));
        child.kill("SIGKILL");
        const { code, stderr } = await ended;
        expect(stderr).toBe("");
        if (code === null) kills++;
        expectWholeSnapshots(out);
      }
      await resumeRun(out, QUIET);
      expect(hashes(out)).toEqual(expected);
      expect(entries().sort()).toEqual(recordOf(out).files.sort());
    }
    expect(kills).toBeGreaterThanOrEqual(8);
  });

  test.skipIf(process.platform === "win32").each([5, 9, 60])("after writes fail at %i blocks", async (blocks) => {
    const cwd = scratch();
    const { code, stderr } = await launch(cwd, RUN, `ulimit -f ${blocks}`).ended;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/cannot write.*dispersive resume out/s)]);
    expectWholeSnapshots(join(cwd, "out"));
    expect((await dispersive(cwd, ...RESUME)).code).toBe(0);
    expect(hashes(join(cwd, "out"))).toEqual(await unbroken(soliton));
  });
});

test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM", "SIGUSR1"] as const)(
  "%s writes a checkpoint and prints the command to go on",
  async (signal) => {
    const cwd = scratch(endless);
    const out = join(cwd, "out");
    const { child, ended } = launch(cwd, RUN);
    await until(() => existsSync(join(out, "invariants.csv")));
    child.kill(signal);
    expect(await ended).toMatchObject({ code: 130, stderr: expect.stringContaining("dispersive resume out") });
    const { status, time } = recordOf(out);
    expect(status).toBe("interrupted");
    const before = hashes(out, /./);
    expect(await dispersive(cwd, ...RUN)).toMatchObject({ code: 2, stderr: expect.stringContaining("resume out") });
    expect(hashes(out, /./)).toEqual(before);

    // Ending the run where it stopped saves that state as its last snapshot.
    expect((await dispersive(cwd, ...RESUME, "--end", String(time))).code).toBe(0);
    expect(new RunFolder(out).time(1)).toBe(time);
  },
);

describe("resume refuses, and changes nothing", () => {
  const edit = (path: string, from: string, to: string) =>
    writeFileSync(path, readFileSync(path, "latin1").replace(from, to), "latin1");
  const cases: [string, (path: string) => void, RegExp][] = [
    ["checkpoint.bin", (path) => truncateSync(path, statSync(path).size - 9), /checkpoint is damaged/],
    ["checkpoint.bin", (path) => edit(path, '"steps":100', '"steps":101'), /damaged: its checksum/],
    ["checkpoint.bin", (path) => edit(path, "checkpoint 1", "checkpoint 2"), /later version.*format 2/],
    ["checkpoint.bin", rmSync, /checkpoint\.bin is missing/],
    ["run.json", (path) => edit(path, '"format": 1', '"format": 2'), /later version.*format 2/],
    ["u.npy", (path) => truncateSync(path, 5000), /u\.npy: it is missing or damaged/],
    ["invariants.csv", rmSync, /invariants\.csv: it is missing/],
  ];
  test.each(cases)("a damaged %s (%#)", async (name, damage, message) => {
    const folder = scratch();
    await startRun(loaded(soliton), folder, QUIET);
    damage(join(folder, name));
    const before = hashes(folder, /./);
    await expect(resumeRun(folder, { ...QUIET, end: 2 })).rejects.toThrow(message);
    expect(hashes(folder, /./)).toEqual(before);
  });

  test("an end that is past, or between two steps", async () => {
    const folder = scratch();
    await startRun(loaded(soliton), folder, QUIET);
    const before = hashes(folder, /./);
    await expect(resumeRun(folder, { end: 0.5 })).rejects.toThrow(/later time/);
    await expect(resumeRun(folder, { end: 1.234 })).rejects.toThrow(/1\.23 or 1\.24/);
    expect((await resumeRun(folder, QUIET)).record.status).toBe("complete");
    expect(hashes(folder, /./)).toEqual(before);
  });
});

describe("the lock", () => {
  test("keeps a second process out", async () => {
    const cwd = scratch(endless);
    const { child } = launch(cwd, RUN);
    await until(() => existsSync(join(cwd, "out/invariants.csv")));
    for (const words of [RESUME, [...RUN, "--force"]]) {
      expect(await dispersive(cwd, ...words)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(`${child.pid}`),
      });
    }
  });

  test("goes to one of many that ask at once", async () => {
    const folder = scratch();
    const tries = await Promise.allSettled(Array.from({ length: 6 }, () => FolderLock.take(folder)));
    const held = tries.flatMap((one) => (one.status === "fulfilled" ? [one.value] : []));
    for (const lock of held) lock.release();
    expect([held.length, readdirSync(folder)]).toEqual([1, ["problem.json"]]);
  });

  test("of another machine holds until its lease lapses", async () => {
    const folder = scratch();
    const path = join(folder, ".lock.node7.abc.1.2.xyz");
    writeFileSync(path, "");
    await expect(FolderLock.take(folder)).rejects.toThrow(/process 1 on node7/);
    utimesSync(path, new Date(), new Date(Date.now() - 130_000));
    (await FolderLock.take(folder)).release();
    expect(existsSync(path)).toBe(false);
  });

  test("stops a run that has lost it", async () => {
    const folder = scratch();
    const onProgress = () => Object.keys(hashes(folder, /^\.lock/)).map((name) => rmSync(join(folder, name)));
    await expect(startRun(loaded(long), folder, { ...QUIET, onProgress })).rejects.toThrow(/lock .* is gone/);
  });
});
