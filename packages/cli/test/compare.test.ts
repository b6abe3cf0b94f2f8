import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compareFields } from "../src/comparison/measure.ts";
import { Pair } from "../src/comparison/pair.ts";
import { comparisonFigure } from "../src/comparison/picture.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { movingWindow, runIn } from "./runs.ts";
import { dispersive, soliton } from "./support.ts";

const axis = (points: number, from = -20, to = 20) => ({ from, to, points });
/** Linear and free, so that every scheme is exact in time. */
const packet = { ...soliton, grid: { x: axis(200) }, parameters: {}, initial: { u: "exp(-x^2/2 + i*x)" } };
const folderOf = async (changes: object) => join(await runIn({ ...packet, ...changes }), "run");

async function compared(a: object, b: object) {
  const pair = new Pair([new RunFolder(await folderOf(a)), new RunFolder(await folderOf(b))]);
  const comparison = compareFields(pair, pair.runs[0].record.fields);
  const { svg, moving } = comparisonFigure(pair, comparison);
  expect(svg + moving).not.toMatch(/NaN|Infinity|undefined/);
  return { ...comparison, u: comparison.fields.u };
}

/** A constant potential is a pure phase rotation, so the relative difference is |exp(−iVt) − 1|. */
const shifted = { parameters: { potential: 0.01 } };
const turn = (time: number) => 2 * Math.sin(0.005 * time);
const plane = (nx: number, ny: number) => ({
  grid: { x: axis(nx, -9, 9), y: axis(ny, -9, 9) },
  initial: { u: "exp(-(x^2 + y^2)/4)" },
  time: { end: 0.5, step: 0.25 },
});

test.each([
  ["the same grid", {}, {}],
  ["grids that do not nest", { grid: { x: axis(333) } }, {}],
  ["another box", { grid: { x: axis(400, -17, 31) } }, {}],
  ["walls", { grid: { x: axis(301), boundary: "dirichlet" } }, {}],
  ["a plane whose axes are each finer in one run", plane(48, 61), plane(57, 50)],
  ["other snapshots", { output: { snapshots: 7 } }, {}],
])("the difference is right on %s", async (_, a, b) => {
  const { u, warnings } = await compared({ ...shifted, ...a }, b);
  expect(u.relativeL2).toBeCloseTo(turn(u.time), 9);
  expect(u.relativeMax).toBeCloseTo(turn(u.time), 9);
  for (const { time, relativeL2 } of u.history) expect(relativeL2).toBeCloseTo(turn(time), 3);
  expect(warnings).toEqual([]);
});

test.each([1, 1e-30, 1e30])("the norms have their units, at amplitude %d", async (A) => {
  const { u } = await compared({ initial: { u: `3*${A}*exp(-x^2/2)` } }, { initial: { u: `${A}*exp(-x^2/2)` } });
  expect([u.l2 / A, u.relativeL2]).toEqual([expect.closeTo(2 * Math.PI ** 0.25, 10), expect.closeTo(2, 10)]);
});

test("a run is interpolated in time where it must be, with a warning if that could explain the difference", async () => {
  const short = { ...shifted, time: { end: 0.775, step: 0.005 } };
  const dense = await compared(short, { output: { snapshots: 100 } });
  expect([dense.u.time, dense.warnings]).toEqual([0.775, []]);
  expect(dense.u.relativeL2).toBeCloseTo(turn(0.775), 7);
  expect(dense.notes.join()).toContain("interpolated in time");
  for (const snapshots of [1, 2, 4]) {
    expect((await compared(short, { output: { snapshots } })).warnings).toEqual([expect.stringContaining("in doubt")]);
  }
});

test("a moving window is compared in true coordinates", async () => {
  const moving = { ...movingWindow, time: { end: 3, step: 0.02 }, output: { snapshots: 5 } };
  const fixed = { ...moving, grid: { x: axis(801), boundary: "dirichlet" }, scheme: { name: moving.scheme.name } };
  expect((await compared(fixed, moving)).u.relativeL2).toBeLessThan(2e-3);
});

test("runs with nothing in common are refused", async () => {
  await expect(compared({}, plane(8, 8))).rejects.toThrow(/1D and the other in 2D/);
  await expect(compared({}, { grid: { x: axis(8, 30, 40) } })).rejects.toThrow(/no stretch of x/);
  await expect(compared({}, { time: { start: 2, end: 3, step: 0.5 } })).rejects.toThrow(/no time/);
});

test("the command prints and draws every field, and draws again unasked", async () => {
  const wave = { ...packet, equation: "klein-gordon", scheme: {}, initial: { u: "exp(-x^2/2)" } };
  const [cwd, other] = [await runIn(wave), await folderOf({ ...wave, time: { end: 1, step: 0.1 } })];
  const { stdout, code } = await dispersive(cwd, "compare", "run", other, "--to", "a.svg");
  expect([code, stdout]).toEqual([0, expect.stringMatching(/A − B at t = 1,.*\n.*\n +u +\d.*\n +ut +\d/)]);
  expect(readFileSync(join(cwd, "a.svg"), "utf8")).toContain("|A − B| in ut");
  const lastAlone = await folderOf({ ...wave, output: { fields: [] } });
  const ends = await dispersive(cwd, "compare", lastAlone, "run", "--no-plots");
  expect(ends.stdout).toMatch(/at t = 1,.*\n.*\n +u +0 .*\n +ut +0 /);
  const again = await dispersive(cwd, "compare", "run", "run", "--to", "a.svg", "--json", "--field", "ut");
  const { fields, picture } = JSON.parse(again.stdout);
  expect([Object.keys(fields), fields.ut.relativeL2, picture]).toEqual([["ut"], 0, "a.svg"]);
});
