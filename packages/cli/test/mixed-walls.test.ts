import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasMpi } from "../../../tooling/testing/mpi.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { expectSameRun, onRanks } from "./mpi-support.ts";
import { dispersive, scratch } from "./support.ts";

const canal = (points: number, more = {}) => ({
  equation: "pde",
  grid: { x: { from: 0, to: "2*pi", points: 16 }, y: { from: 0, to: "pi", points, boundary: "neumann" } },
  parameters: {
    equations: ["h_t + dx((1 + h)*u) + dy((1 + h)*v) = 0", "u_t + h_x = 0", "v_t + h_y = 0"],
    walls: { v: "dirichlet" },
  },
  initial: { h: "sin(x)*cos(y)/20", u: 0, v: "sin(2*y)/20" },
  time: { end: 0.1, step: 0.02 },
  output: { snapshots: 1 },
  ...more,
});
const run = (cwd: string, file: string, out: string) => dispersive(cwd, "run", file, "--out", out, "--no-plots");

test("a run in a channel starts another on a finer grid, each field in its own series", async () => {
  const cwd = scratch(canal(17));
  const initial = { h: { file: "first" }, u: { file: "first" }, v: { file: "first" } };
  writeFileSync(join(cwd, "finer.json"), JSON.stringify(canal(33, { initial, time: { end: 0 } })));
  writeFileSync(join(cwd, "direct.json"), JSON.stringify(canal(33)));
  for (const [file, out] of [
    ["problem", "first"],
    ["finer", "finer"],
    ["direct", "direct"],
  ])
    expect((await run(cwd, `${file}.json`, out)).code).toBe(0);
  const [finer, direct] = ["finer", "direct"].map((name) => new RunFolder(join(cwd, name)));
  for (const name of ["h", "v"]) {
    const { data } = direct.field(name, 1);
    expect(Math.max(...finer.field(name, 0).data.map((value, j) => Math.abs(value - data[j])))).toBeLessThan(1e-12);
  }
  const { stdout } = await dispersive(cwd, "compare", "first", "direct", "--json");
  const { grid, fields } = JSON.parse(stdout);
  expect([grid.x.to, grid.y.to]).toEqual([2 * Math.PI, Math.PI]);
  expect(fields.v.relativeL2).toBeLessThan(1e-10);
});

test.runIf(hasMpi)("ranks share a channel whose fields differ at the walls", async () => {
  const { grid, parameters, ...rest } = canal(17);
  // The modes are cut along y, so that is made the periodic axis.
  const turned = { grid: { x: grid.y, y: grid.x }, parameters: { ...parameters, walls: { u: "dirichlet" } } };
  const cwd = scratch({ ...rest, ...turned, initial: { h: "cos(x)*sin(y)/20", u: "sin(2*x)/20", v: 0 } });
  expect((await onRanks(2, cwd, "run", "problem.json", "--out", "shared", "--no-plots")).code).toBe(0);
  await run(cwd, "problem.json", "alone");
  expectSameRun(cwd, "shared", "alone");
});
