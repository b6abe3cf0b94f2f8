import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { dispersive, hashes, loaded, recordOf, scratch } from "./support.ts";

// These were stored when time.tolerance was per unit of time, so never make them anew.
const copyFixture = (name, to) =>
  cpSync(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)), to, { recursive: true });

test.each([
  ["nls.adaptive", 1e-5],
  ["nls.adaptive.unstarted", 1e-6],
])("the stored run %s keeps its rate through two sessions", async (name, tolerance) => {
  const folder = scratch();
  copyFixture(`format-1/${name}`, folder);
  for (const end of [2, 4]) {
    const { record } = await resumeRun(folder, { plots: false, end });
    expect(record.problem.time).toEqual({ start: 0, end, tolerance, toleranceSpan: 1 });
  }
});

test("a new run keeps the rate with which it began, from its first moment on", async () => {
  const { problem } = JSON.parse(readFileSync(new URL("fixtures/sweep-format-1.adaptive/sweep.json", import.meta.url)));
  const [extended, straight] = [scratch(), scratch()];
  await startRun(loaded(problem), extended, { plots: false, signal: AbortSignal.abort() });
  expect((await resumeRun(extended, { plots: false })).record.problem.time).toEqual({ ...problem.time, start: 0 });
  const { record } = await resumeRun(extended, { plots: false, end: 8 });
  expect(record.problem.time).toEqual({ start: 0, end: 8, tolerance: 1e-6, toleranceSpan: 4 });
  await startRun(loaded(record.problem), straight, { plots: false });
  expect(hashes(extended)).toEqual(hashes(straight));
});

test("a stored sweep's unstarted and added members keep its rate, and a new sweep's have none", async () => {
  const cwd = scratch();
  copyFixture("sweep-format-1.adaptive", join(cwd, "old"));
  const { problem } = JSON.parse(readFileSync(join(cwd, "old", "sweep.json"), "utf8"));
  writeFileSync(join(cwd, "problem.json"), JSON.stringify(problem));
  const sweep = (out, ends) => dispersive(cwd, "sweep", "problem.json", "--over", ends, "--out", out, "--no-plots");
  expect((await dispersive(cwd, "sweep", "old", "--no-plots")).code).toBe(0);
  expect((await sweep("old", "time.end=3,4,5")).code).toBe(0);
  expect((await sweep("new", "time.end=3")).code).toBe(0);
  const spanOf = (out, end) => recordOf(join(cwd, out, `time.end=${end}`)).problem.time.toleranceSpan;
  expect([spanOf("old", 3), spanOf("old", 5), spanOf("new", 3)]).toEqual([1, 1, undefined]);
  // The release that stored the sweep took 75. A tolerance spread over the whole run would take √2 times as many.
  const { steps } = recordOf(join(cwd, "old", "time.end=4"));
  expect(Math.abs(Math.log(steps / 75))).toBeLessThan(Math.log(2) / 4);
});
