import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { npyHeader } from "@dispersive/shared";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasMpi } from "../../../tooling/testing/mpi.ts";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import {
  countOf,
  expectSameRun,
  launchWith,
  leavingPids,
  mpirun,
  onRanks,
  packet,
  pidOf,
  stepsIn,
} from "./mpi-support.ts";
import { dispersive, recordOf, scratch, until } from "./support.ts";

const RUN = ["run", "problem.json", "--no-plots", "--out"];
/** It cannot end before it is stopped. */
const endless = { ...packet, time: { end: 1e4, step: 0.01 }, output: { stepsPerSnapshot: 1e6 } };

/** Takes a stopped run some steps further, and holds its last state to that of an unbroken one. */
async function expectToResume(cwd: string, resume: (...args: string[]) => ReturnType<typeof dispersive>) {
  // After a kill the checkpoint may be ahead of run.json.
  const header = readFileSync(join(cwd, "run", "checkpoint.bin"), "latin1");
  const end = `${Number(/"steps":(\d+)/.exec(header)?.[1]) + 20}/100`;
  expect((await resume("resume", "run", "--end", end, "--no-plots")).code).toBe(0);
  await dispersive(cwd, ...RUN, "alone", "--set", `time.end=${end}`);
  expectSameRun(cwd, "run", "alone");
}

describe.runIf(hasMpi)("under mpirun", () => {
  test("a run goes on with another count of ranks, and with none", async () => {
    const cwd = scratch(packet);
    await dispersive(cwd, ...RUN, "run");
    expect((await onRanks(4, cwd, "resume", "run", "--end", "1", "--no-plots")).code).toBe(0);
    expect((await onRanks(3, cwd, "resume", "run", "--end", "1.5", "--no-plots", "--threads", "2")).code).toBe(0);
    expect(recordOf(join(cwd, "run"))).toMatchObject({ ranks: 3, threads: 2 });
    await dispersive(cwd, "resume", "run", "--end", "2", "--no-plots");
    expect(recordOf(join(cwd, "run")).ranks).toBeUndefined();
    await dispersive(
      cwd,
      ...RUN,
      "alone",
      "--set",
      "time.end=2",
      "--set",
      "output.snapshots=8",
      "--set",
      "output.samples=40",
    );
    expectSameRun(cwd, "run", "alone");
  });

  test("files, a coarser run and a ground state reach the ranks, and the folder alone resumes", async () => {
    const cwd = scratch(packet);
    await dispersive(cwd, ...RUN, "coarse", "--set", "grid.x.points=50", "--set", "time.end=0");
    const bumps = Float32Array.from({ length: 70 * 62 }, (_, j) => Math.sin((2 * Math.PI * (j % 62)) / 62));
    const header = Buffer.from(npyHeader({ dtype: "float64", shape: [70, 62] })).toString("latin1");
    writeFileSync(
      join(cwd, "bumps.npy"),
      Buffer.concat([Buffer.from(header.replace("<f8", "<f4"), "latin1"), Buffer.from(bumps.buffer)]),
    );
    const problem = {
      ...packet,
      data: { bumps: { file: "bumps.npy" }, before: { file: "coarse" }, rest: { groundState: { mass: 1 } } },
      parameters: { ...packet.parameters, potential: "(x^2 + y^2)/2 + bumps" },
      initial: { u: "rest + before/2" },
    };
    writeFileSync(join(cwd, "problem.json"), JSON.stringify(problem));
    await dispersive(cwd, ...RUN, "alone");
    await dispersive(cwd, "resume", "alone", "--end", "1", "--no-plots");
    expect((await onRanks(3, cwd, ...RUN, "run")).code).toBe(0);
    for (const name of ["bumps.npy", "coarse"]) rmSync(join(cwd, name), { recursive: true });
    const { code, stderr } = await onRanks(2, cwd, "resume", "run", "--end", "1");
    expect([code, stderr.includes("warning")]).toEqual([0, false]);
    expectSameRun(cwd, "run", "alone");
    expect(existsSync(join(cwd, "run", "overview.png"))).toBe(true);
  });

  test.runIf(outsideTool("h5py", PYTHON, "-c", "import h5py"))(
    "HDF5 arrays and a table to interpolate reach the ranks",
    async () => {
      const data = {
        parts: { file: "wave.h5", column: ["re", "im"], snapshot: 1 },
        fromMatlab: { file: "wave.h5", field: "other/turned" },
        measured: { file: "table.csv", interpolate: true },
      };
      const cwd = scratch({ ...packet, data, initial: { u: "parts * (1 + fromMatlab + measured)" } });
      const script = `
import h5py, numpy as np
x, y = np.linspace(-8, 8, 70, endpoint=False), np.linspace(-8, 8, 62, endpoint=False)
X, Y = np.meshgrid(x, y, indexing="ij")
with h5py.File("wave.h5", "w") as f:
    u = np.array([0*X, np.exp(-(X - 1)**2 - Y**2/2 + 1j*Y)])
    f["x"], f["y"], f["re"], f["im"], f["other/turned"] = x, y, u.real, u.imag, (X/20 + Y/30).T
    f["other/turned"].attrs["MATLAB_class"] = "double"
rows = [(a, b, np.cos(a/3) * b/9) for a in range(-9, 10) for b in range(-9, 10, 2)]
np.savetxt("table.csv", rows, delimiter=",", header="x,y,value", comments="")`;
      execFileSync(PYTHON, ["-c", script], { cwd });
      expect((await onRanks(3, cwd, ...RUN, "run")).code).toBe(0);
      await dispersive(cwd, ...RUN, "alone");
      expectSameRun(cwd, "run", "alone");
    },
  );

  test("a signal to one rank stops all at the same step", async () => {
    const cwd = scratch(endless);
    const { ended } = launchWith(leavingPids(3), cwd, [...RUN, "run", "--mpi", "--checkpoint-every", "0.1"]);
    await until(() => stepsIn(join(cwd, "run")) > 0);
    process.kill(pidOf(cwd, 2), "SIGUSR1");
    const { code, stderr } = await ended;
    expect([code, countOf(stderr, "mpirun -n 3 dispersive resume run --mpi")]).toEqual([130, 1]);
    await expectToResume(cwd, (...args) => onRanks(2, cwd, ...args));
  });

  test.each([0, 1])("a kill of rank %i ends all, and the folder resumes", async (rank) => {
    const cwd = scratch(endless);
    const { ended } = launchWith(leavingPids(2), cwd, [...RUN, "run", "--mpi", "--checkpoint-every", "0.1"]);
    await until(() => stepsIn(join(cwd, "run")) > 0);
    process.kill(pidOf(cwd, rank), "SIGKILL");
    const { code, stderr } = await ended;
    expect(code).not.toBe(0);
    expect(stderr).toContain(`rank ${rank}`);
    await expectToResume(cwd, (...args) => dispersive(cwd, ...args));
  });

  test("an error on one rank ends all, and names the rank", async () => {
    const cwd = scratch(packet);
    const launcher = [
      ...mpirun(2),
      "sh",
      "-c",
      '[ $OMPI_COMM_WORLD_RANK = 0 ] || export DISPERSIVE_CC=absent; exec "$@"',
      "sh",
    ];
    const { code, stderr } = await launchWith(launcher, cwd, [...RUN, "run", "--mpi"]).ended;
    expect(code).toBe(2);
    expect(stderr).toMatch(/"absent" was not found[\s\S]*rank 1 of 2/);
  });

  test("a blow-up is reported once, and recorded", async () => {
    const typed = { equation: "pde", parameters: { equations: "u_t = u^2" }, scheme: {}, output: {} };
    const cwd = scratch({ ...packet, ...typed, initial: { u: "20*exp(-(x - 5)^2 - y^2)" } });
    const { code, stderr } = await onRanks(2, cwd, ...RUN, "run");
    expect([code, countOf(stderr, "not finite"), recordOf(join(cwd, "run")).status]).toEqual([3, 1, "failed"]);
  });

  test.each([
    [["--set", "scheme.name=crank-nicolson-fem"], /scheme.name: .*Use one of lie, strang/],
    [["--set", "grid.y.points=1"], /grid.y.points: 2 ranks cannot share 1/],
    [["--set", 'initial.u={ file = "problem.json" }'], /initial.u.file: .*It reads a run folder/],
    [["--memory-limit", "100K"], /on each rank/],
    [["--check"], /--check: /],
    [["--engine", "simd"], /--engine: /],
    [["--thraeds", "2"], /unknown option/],
  ])("%j is refused once, before any work", async (flags, message) => {
    const cwd = scratch(packet);
    const { code, stderr } = await onRanks(2, cwd, ...RUN, "run", ...flags);
    expect(stderr).toMatch(message);
    expect([code, countOf(stderr, "error:"), existsSync(join(cwd, "run"))]).toEqual([2, 1, false]);
  });
});

const hasSlurm =
  hasMpi &&
  outsideTool(
    "Slurm",
    "sh",
    "-c",
    "PATH=$PATH:/usr/sbin; for name in slurmctld slurmd srun munged ss; do command -v $name || exit; done",
  );

test.runIf(hasSlurm)("srun starts the ranks, and Slurm's signal makes them checkpoint", async () => {
  const cwd = scratch(endless);
  const cluster = fileURLToPath(new URL("../../../tooling/slurm/cluster.sh", import.meta.url));
  // Munge wants every folder above its socket to be open to all.
  execFileSync("chmod", ["755", cwd]);
  const env = { SLURM_CONF: join(cwd, "cluster", "slurm.conf") };
  execFileSync(cluster, ["start", join(cwd, "cluster")]);
  onTestFinished(() => void execFileSync(cluster, ["stop", join(cwd, "cluster")]));
  const srun = ["srun", "--ntasks=2", "--kill-on-bad-exit", "--mpi=pmix"];

  const forgotten = await launchWith(srun, cwd, [...RUN, "run"], env).ended;
  expect([forgotten.code, countOf(forgotten.stderr, "Add --mpi")]).toEqual([2, 1]);

  const { ended } = launchWith(srun, cwd, [...RUN, "run", "--mpi", "--checkpoint-every", "0.1"], env);
  await until(() => stepsIn(join(cwd, "run")) > 0);
  const slurm = (...words: string[]) =>
    execFileSync(words[0], words.slice(1), { env: { ...process.env, ...env }, encoding: "utf8" }).trim();
  slurm("scancel", "--signal=USR1", slurm("squeue", "--noheader", "--states=running", "--format=%i"));
  expect((await ended).stderr).toContain("Interrupted, with a checkpoint written");
  await expectToResume(cwd, (...args) => launchWith(srun, cwd, [...args, "--mpi"], env).ended);
  expect(recordOf(join(cwd, "run")).ranks).toBe(2);
});
