import { join } from "node:path";
import { checkProblem } from "@dispersive/nls";
import { describe, expect, test, vi } from "vitest";
import { hasCompiler } from "../../../tooling/testing/native.ts";
import { chooseEngine } from "../src/host/engine-choice.ts";
import { dispersive, hashes, launch, recordOf, scratch, soliton } from "./support.ts";

const run = (out: string, ...more: string[]) => ["run", "problem.json", "--out", out, "--no-plots", ...more];
const NO_COMPILER = "export DISPERSIVE_CC=no-such-compiler";

function problemOn(shape: number[], time: object) {
  const grid = Object.fromEntries(shape.map((points, axis) => ["xyz"[axis], { from: 0, to: 1, points }]));
  return checkProblem({ ...soliton, grid, time: { end: 1, ...time } });
}

test.runIf(hasCompiler).each([
  [[1024], { step: 1e-3 }, {}, "simd"],
  [[1024], { step: 1e-6 }, {}, "native"],
  [[1024], { step: 1e-5 }, { runs: 16 }, "native"],
  [[32], { step: 1e-9 }, {}, "simd"],
  [[1024], { tolerance: 1e-6 }, {}, "simd"],
  [[256, 256], { tolerance: 1e-6 }, {}, "native"],
  [[256, 256, 256], { step: 1 }, {}, "native"],
  [[256, 256, 256], { step: 1 }, { engine: "simd" }, "simd"],
  [[256, 256, 256], { step: 1 }, { kept: "simd" }, "simd"],
  [[32], { step: 1 }, { kept: "native" }, "native"],
  [[32], { step: 1 }, { kept: "native", engine: "portable" }, "portable"],
] as const)("%j points with %j and %j take %s", async (shape, time, wish, name) => {
  const engine = await chooseEngine(problemOn([...shape], time), wish);
  expect(typeof engine === "object" ? engine.name : engine).toBe(name);
});

test.runIf(hasCompiler)(
  "a run on simd that turns out long is told of the faster engine, unless simd was asked for",
  async () => {
    vi.useFakeTimers();
    const onAdvice = vi.fn();
    for (const engine of [undefined, "simd"] as const)
      await chooseEngine(problemOn([1024], { tolerance: 1e-9 }), { engine, onAdvice });
    expect(onAdvice).not.toHaveBeenCalled();
    vi.runAllTimers();
    vi.useRealTimers();
    await expect.poll(() => onAdvice.mock.calls).toEqual([[expect.stringContaining("--engine native")]]);
    expect(onAdvice.mock.calls[0][0]).not.toMatch(/compiler|GCC/);
  },
);

test("with no compiler a long run takes simd and says once what it lacks, and --engine native is refused", async () => {
  const cwd = scratch();
  const { child, ended } = launch(cwd, run("long", "--set", "time.step=1e-8"), NO_COMPILER);
  const refused = await launch(cwd, run("refused", "--engine", "native"), NO_COMPILER).ended;
  expect([refused.code, refused.stderr]).toEqual([
    2,
    expect.stringMatching(/native cannot run.*"no-such-compiler" was not found/),
  ]);
  await expect.poll(() => recordOf(join(cwd, "long"))).toMatchObject({ engine: "simd", warnings: [] });
  child.kill("SIGTERM");
  expect((await ended).stderr.match(/^note: .*was not found.*DISPERSIVE_CC/gm)).toHaveLength(1);
});

describe.runIf(hasCompiler)("--engine native", () => {
  test("is named, checked on, and kept by resume where it can run", async () => {
    const cwd = scratch();
    const half = ["--engine", "native", "--set", "time.end=0.5", "--set", "output.snapshots=5"];
    const [whole] = await Promise.all([
      dispersive(cwd, ...run("whole", "--engine", "native", "--check")),
      dispersive(cwd, ...run("halves", ...half)),
    ]);
    expect([whole.stdout, whole.stderr]).toEqual([expect.stringContaining("(native engine)"), ""]);
    expect(recordOf(join(cwd, "whole")).check.time).toBeLessThan(1e-3);
    await dispersive(cwd, "resume", "halves", "--end", "1", "--no-plots");
    expect(hashes(join(cwd, "halves"), /u\.npy/)).toEqual(hashes(join(cwd, "whole"), /u\.npy/));

    const elsewhere = await launch(cwd, ["resume", "halves", "--end", "2", "--no-plots"], NO_COMPILER).ended;
    expect(elsewhere.stderr).toMatch(/^warning: Using the slower simd engine/);
    expect(recordOf(join(cwd, "halves"))).toMatchObject({ status: "complete", engine: "simd", time: 2 });
  });

  test("serves converge and sweep", async () => {
    const cwd = scratch();
    const [study] = await Promise.all([
      dispersive(cwd, "converge", "problem.json", "--engine", "native", "--json"),
      dispersive(
        cwd,
        "sweep",
        "problem.json",
        "--over",
        "time.end=1",
        "--engine",
        "native",
        "--out",
        "sweep",
        "--no-plots",
      ),
    ]);
    expect(JSON.parse(study.stdout)[0].order).toBeCloseTo(2, 1);
    expect(recordOf(join(cwd, "sweep", "time.end=1")).engine).toBe("native");
  });
});
