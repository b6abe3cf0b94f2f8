import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startRun } from "../src/running/start.ts";
import { dispersive, hashes, loaded, recordOf, scratch, soliton } from "./support.ts";

const problem = { ...soliton, accuracy: 1e-4, grid: { x: { from: -20, to: 20 } }, time: { end: 1 }, output: {} };

test("run.json has the chosen settings and their errors, until the end moves", async () => {
  const cwd = scratch(problem);
  const { stdout, stderr } = await dispersive(cwd, "run", "problem.json", "--out", "first", "--no-plots", "--check");
  expect([stdout, stderr]).toEqual([expect.stringContaining("chosen for the accuracy 1e-4"), ""]);
  const record = recordOf(join(cwd, "first"));
  expect([record.accuracy, record.problem.accuracy, record.snapshots]).toEqual([1e-4, undefined, 101]);
  expect(record.check.time + record.check.space).toBeLessThan(1e-4);

  writeFileSync(join(cwd, "again.json"), JSON.stringify(record.problem));
  await dispersive(cwd, "run", "again.json", "--out", "again", "--no-plots");
  expect(hashes(join(cwd, "again"))).toEqual(hashes(join(cwd, "first")));
  await dispersive(cwd, "resume", "first", "--end", "2", "--no-plots");
  expect(recordOf(join(cwd, "first"))).toMatchObject({ status: "complete", time: 2 });
  expect(recordOf(join(cwd, "first"))).not.toHaveProperty("check");
});

test("a search that is stopped leaves no folder", async () => {
  const [folder, stop] = [join(scratch(), "run"), new AbortController()];
  const options = { signal: stop.signal, onTrial: () => stop.abort("enough") };
  await expect(startRun(loaded({ ...problem, accuracy: 1e-9 }), folder, options)).rejects.toBe("enough");
  expect(existsSync(folder)).toBe(false);
});

test("init writes a problem that asks for an accuracy", async () => {
  const cwd = scratch();
  await dispersive(cwd, "init");
  expect(readFileSync(join(cwd, "problem.toml"), "utf8").replace(/#.*/g, "")).not.toMatch(/points|step/);
  const { stdout, stderr } = await dispersive(cwd, "run", "problem.toml", "--no-plots", "--json");
  expect([JSON.parse(stdout).accuracy, stderr]).toEqual([1e-6, ""]);
});
