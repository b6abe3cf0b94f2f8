import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadProblem } from "../src/problem/load.ts";
import { resumeRun } from "../src/running/resume.ts";
import { startRun } from "../src/running/start.ts";
import { summary } from "../src/running/summary.ts";
import { scratch } from "./support.ts";

const grid = { x: { from: 0, to: "2*pi", points: 16 } };
const wave = {
  equation: "pde",
  grid,
  time: { end: 1, step: 0.01 },
  parameters: { equations: "u_tt = u_xx" },
  initial: { u: "sin(x)" },
  output: { snapshots: 1, observables: { c: "at(u, pi/2)" } },
};

async function run(cwd: string, name: string, problem: object) {
  writeFileSync(join(cwd, "problem.json"), JSON.stringify(problem));
  return (await startRun(await loadProblem(join(cwd, "problem.json")), join(cwd, name), { plots: false })).record;
}

test("initial.file takes every field of a run, and a time derivative that is left out is warned of", async () => {
  const cwd = scratch();
  await run(cwd, "first", wave);
  const whole = await run(cwd, "whole", { ...wave, initial: { file: "first" } });
  expect([whole.observables.c.final, whole.warnings]).toEqual([expect.closeTo(Math.cos(2), 9), []]);

  const dropped = await run(cwd, "dropped", { ...wave, initial: { u: { file: "first" } } });
  expect(dropped.warnings).toEqual([expect.stringMatching(/^u_t starts from 0.*initial = \{ file/)]);
  expect((await resumeRun(join(cwd, "dropped"), { end: 2, plots: false })).record.warnings).toEqual(dropped.warnings);

  const meant = await run(cwd, "meant", { ...wave, initial: { file: "first", u_t: 0 } });
  expect([meant.observables.c.final, meant.warnings]).toEqual([expect.closeTo(Math.cos(1) ** 2, 9), []]);
  expect((await run(cwd, "rest", { ...wave, initial: { u: { file: "first", snapshot: 0 } } })).warnings).toEqual([]);
});

test("another equation takes the fields that it has, by its own names", async () => {
  const cwd = scratch();
  await run(cwd, "first", wave);
  const still = { grid, time: { end: 0 }, initial: { file: "first" } };
  const fields = async (name, problem) => Object.keys((await run(cwd, name, { ...still, ...problem })).problem.initial);
  expect(await fields("a", { equation: "klein-gordon" })).toEqual(["u", "ut"]);
  expect(await fields("b", { equation: "kdv" })).toEqual(["u"]);
  expect(await fields("c", { equation: "pde", parameters: { equations: "u_t = u_xx" } })).toEqual(["u"]);
  const alone = await run(cwd, "d", { ...still, equation: "klein-gordon", initial: { u: { file: "first" } } });
  expect(alone.warnings).toEqual([expect.stringMatching(/^ut starts from 0/)]);
  await expect(fields("e", { equation: "kdv", initial: { file: "first", u: 1 } })).rejects.toThrow(/takes none/);
  await expect(fields("f", { equation: "kdv", initial: { file: "problem.json" } })).rejects.toThrow(/initial.u.file/);
  const own = { equation: "pde", parameters: { equations: "file_t = file_xx" }, initial: { file: "sin(x)" } };
  expect(await fields("g", own)).toEqual(["file"]);
});

test("the summary says how a square matrix was read", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "u.txt"), "1 2 3\n4 5 6\n7 8 9");
  const axis = { from: 0, to: 1, points: 3 };
  const problem = { equation: "nls", grid: { x: axis, y: axis }, time: { end: 0 }, initial: { u: { file: "u.txt" } } };
  expect(summary(await run(cwd, "run", problem), "run")).toMatch(/^initial.u: .* read as \(x, y\)\.$/m);
});
