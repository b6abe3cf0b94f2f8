import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasMpi } from "../../../tooling/testing/mpi.ts";
import { outsideTool } from "../../../tooling/testing/tools.ts";
import { countOf, launchWith, mpirun, packet } from "./mpi-support.ts";
import { launch, recordOf, scratch } from "./support.ts";

const small = {
  ...packet,
  grid: { x: { from: -8, to: 8, points: 8 }, y: { from: -8, to: 8, points: 8 } },
  time: { end: 0 },
  output: {},
};
const RUN = ["run", "problem.json", "--no-plots"];

describe.runIf(hasMpi)("under mpirun", () => {
  test.runIf(outsideTool("strace", "strace", "-V"))("no rank forks once MPI has started", async () => {
    const cwd = scratch({ ...packet, time: { end: 0.02, step: 0.01 }, output: {} });
    const traced = 'exec strace -o trace$OMPI_COMM_WORLD_RANK -e trace=%process,connect "$@"';
    const env = { DISPERSIVE_CACHE: join(cwd, "cache") };
    const launcher = [...mpirun(2), "sh", "-c", traced, "sh"];
    expect((await launchWith(launcher, cwd, ["run", "problem.json", "--mpi"], env).ended).code).toBe(0);
    for (const rank of [0, 1]) {
      const lines = readFileSync(join(cwd, `trace${rank}`), "utf8").split("\n");
      const isFork = (line) => /^(v?fork|clone3?)\(/.test(line) && !line.includes("CLONE_THREAD");
      // MPI_Init begins by connecting to the launcher.
      const start = lines.findIndex((line) => line.startsWith("connect("));
      expect([lines.slice(0, start).some(isFork), start > 0, lines.slice(start).filter(isFork)]).toEqual([
        true,
        true,
        [],
      ]);
    }
  });

  test
    .runIf(spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", "/mnt"]).status === 0)
    .each(["noexec", "size=4k"])("a temporary folder with %s gives way to the cache", async (option) => {
    const cwd = scratch(small);
    mkdirSync(join(cwd, "tmp"));
    const mounted = `mount -t tmpfs -o ${option} none tmp && exec "$@"`;
    const withCache = (cache) =>
      launchWith(
        ["unshare", "-rm", "sh", "-c", mounted, "sh", ...mpirun(1), "env", `TMPDIR=${cwd}/tmp`],
        cwd,
        [...RUN, "--mpi"],
        {
          DISPERSIVE_CACHE: join(cwd, cache),
        },
      ).ended;
    const refused = await withCache("tmp/cache");
    expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining("Set TMPDIR or DISPERSIVE_CACHE")]);
    expect((await withCache("cache")).code).toBe(0);
  });

  test("a shell that replaces itself by the command may give each copy its own folder", async () => {
    const cwd = scratch(small);
    const launcher = [...mpirun(2), "bash", "-c", '"$@" --out m$OMPI_COMM_WORLD_RANK', "bash"];
    expect((await launchWith(launcher, cwd, RUN).ended).code).toBe(0);
    expect(["m0", "m1"].map((name) => recordOf(join(cwd, name)).status)).toEqual(["complete", "complete"]);
  });

  test.runIf(spawnSync("mpirun.openmpi", ["--version"]).status === 0)(
    "copies are refused under Debian's name for the launcher, and in an interactive job",
    async () => {
      const { code, stderr } = await launchWith(["mpirun.openmpi", "-n", "2"], scratch(small), RUN, {
        SLURM_PTY_PORT: "1",
      }).ended;
      expect([code, countOf(stderr, "Add --mpi")]).toEqual([2, 1]);
    },
  );
});

describe.runIf(process.platform === "linux")("in an interactive job of Slurm", () => {
  const job = { SLURM_PTY_PORT: "1", SLURM_STEP_NUM_TASKS: "2", SLURM_PROCID: "0", _: "/usr/bin/srun" };

  test.each([
    ["a typed command is no copy", ["env"], 0, ""],
    ["the tasks of srun are copies", ["./slurmstepd"], 2, expect.stringContaining("Add --mpi")],
    [
      "those of srun bash -c get a note",
      ["./slurmstepd", "bash", "-c", '"$@"', "bash"],
      0,
      expect.stringMatching(/^note/),
    ],
  ])("%s", async (_, launcher, code, stderr) => {
    const cwd = scratch(small);
    writeFileSync(join(cwd, "slurmstepd"), '#!/bin/sh\nenv _=/usr/bin/srun "$@"\nexit $?\n', { mode: 0o700 });
    const env = { ...job, DISPERSIVE_CC: "cc" };
    const outcome = await launchWith(
      launcher,
      cwd,
      [...RUN, "--set", "initial.u=1", "--set", "parameters.potential=0"],
      env,
    ).ended;
    expect([outcome.code, outcome.stderr]).toEqual([code, stderr]);
  });
});

test.skipIf(process.platform === "win32").each([
  ["while Node starts", "send(); while (!inspector.url() && process.uptime() < 20);"],
  ["while the command loads", 'process.once("newListener", () => process.nextTick(send));'],
])("SIGUSR1 %s stops the run, and leaves no debugger open", async (_, when) => {
  const cwd = scratch();
  const script = `const inspector = require("node:inspector"), send = () => process.kill(process.pid, "SIGUSR1");
    process.on("exit", () => console.log("debugger:", inspector.url()));
    ${when}`;
  writeFileSync(join(cwd, "send.cjs"), script);
  const words = [...RUN, "--out", "run", "--set", "time.step=1e-6", "--engine", "simd"];
  const { code, stdout } = await launch(cwd, words, 'export NODE_OPTIONS="--require ./send.cjs"').ended;
  expect([code, recordOf(join(cwd, "run")).status]).toEqual([130, "interrupted"]);
  expect(stdout).toContain("debugger: undefined");
});
