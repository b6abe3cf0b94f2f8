import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { RunFolder } from "../src/folder/reader.ts";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { summary } from "../src/running/summary.ts";
import { launch, loaded, recordOf, scratch, soliton } from "./support.ts";

const ring = { ...soliton, initial: { u: { groundState: { mass: 2 } } }, time: { end: 0.01, step: 0.001 } };

test("run.json and the summary give the ground state, also after a resume that does not search", async () => {
  const folder = join(scratch(), "run");
  const { record } = await startRun(loaded(ring), folder, { plots: false });
  const { groundStates, seconds, searchSeconds } = recordOf(folder);
  expect(groundStates.u).toEqual({
    chemicalPotential: expect.closeTo(-1, 10),
    energy: expect.closeTo(-2 / 3, 10),
    residual: expect.closeTo(0, 10),
    passes: expect.any(Number),
    isLocal: true,
  });
  expect(searchSeconds).toBeGreaterThan(0);
  expect(seconds).toBeGreaterThan(searchSeconds);
  expect(summary(record, folder)).toMatch(/s for the ground state.* u +-1 +-0.6666666667 .*near its guess/s);

  await resumeRun(folder, { plots: false, end: 0.02, watchSetUp: (setUp) => setUp(() => expect.unreachable()) });
  expect(recordOf(folder)).toMatchObject({ groundStates, time: 0.02 });
});

test("a folder whose checkpoint lacks its ground state goes on from the saddle on which it began", async () => {
  const folder = scratch();
  cpSync(fileURLToPath(new URL("fixtures/format-1/nls.ground-state", import.meta.url)), folder, { recursive: true });
  const before = recordOf(folder);
  const { record } = await resumeRun(folder, { plots: false, end: 0.2 });
  expect(record.warnings).toEqual([]);
  expect(record.invariants.energy.initial).toBeCloseTo(before.invariants.energy.initial, 12);
  const run = new RunFolder(folder);
  const density = (snapshot: number) => Math.hypot(...run.field("u", snapshot).data.subarray(48, 50));
  expect(density(2)).toBeCloseTo(density(0), 7);
});

test("a long search logs its progress, and a signal ends it at once", async () => {
  const axis = { from: -6, to: 6, points: 200 };
  const parameters = { potential: "x^2 + y^2", nonlinearity: { kind: "custom", gamma: "50 * (rho > 0.2)" } };
  const cwd = scratch({ ...ring, grid: { x: axis, y: axis }, parameters });
  const { child, ended } = launch(cwd, ["run", "problem.json"]);
  child.stderr.once("data", () => child.kill("SIGINT"));
  expect((await ended).stderr).toMatch(/^Ground state: iteration \d+, relative residual/);
  expect(child.signalCode).toBe("SIGINT");
});
