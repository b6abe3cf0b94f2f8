import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inSection, overview } from "@dispersive/figures";
import { expect, test } from "vitest";
import { compareFields } from "../src/comparison/measure.ts";
import { Pair } from "../src/comparison/pair.ts";
import { comparisonFigure } from "../src/comparison/picture.ts";
import { exportRun } from "../src/export/export-run.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { runIn } from "./runs.ts";
import { scratch } from "./support.ts";

const z = { from: -Math.PI, to: Math.PI, points: 8 };
const ring = (r = {}, more = {}) => ({
  equation: "nls",
  grid: { r: { to: 10, points: 48, order: 1, ...r }, z },
  initial: { u: "r * exp(-r^2/2 + i*z)" },
  time: { end: 0.2, step: 0.1 },
  ...more,
});
const folderOf = async (problem: object) => new RunFolder(join(await runIn(problem), "run"));

/** The largest error of the real part in the first snapshot. */
function errorAtStart(run: RunFolder) {
  const [rs, zs] = [0, 1].map((axis) => run.grid.coordinates(axis));
  const { data } = run.field("u", 0);
  const errors = [...rs].flatMap((r, i) =>
    [...zs].map((height, j) => data[2 * (i * zs.length + j)] - r * Math.exp((-r * r) / 2) * Math.cos(height)),
  );
  return Math.max(...errors.map(Math.abs));
}

test("pictures and images show a section, across which a field of odd order changes sign", async () => {
  const run = await folderOf(ring());
  const section = inSection(run);
  expect([section.origin(0)[0], section.grid.axes[0].to]).toEqual([-10, 10]);
  expect(errorAtStart(section)).toBeLessThan(1e-5);
  expect(overview(run).svg).not.toMatch(/NaN|Infinity|undefined/);
  const to = join(scratch(), "u.vti");
  await exportRun(run.path, { to });
  expect(readFileSync(to, "latin1")).toContain('WholeExtent="0 192 0 7 0 0" Origin="-10 ');
});

test("a run starts from another on other points, from its export, and from a table", async () => {
  const run = await folderOf(ring());
  const [csv, table] = ["u.csv", "table.csv"].map((name) => join(scratch(), name));
  await exportRun(run.path, { to: csv, snapshot: "0" });
  const rows = Array.from({ length: 1001 }, (_, j) => j / 100).flatMap((r) =>
    [...run.grid.coordinates(1)].map((height) => [r, height, r * Math.exp((-r * r) / 2) * Math.cos(height)]),
  );
  writeFileSync(table, ["r,z,u", ...rows].join("\n"));
  const from = (u: object, r = {}) => folderOf(ring(r, { initial: { u } }));
  expect(errorAtStart(await from({ file: run.path, snapshot: 0 }, { points: 61 }))).toBeLessThan(1e-12);
  expect(errorAtStart(await from({ file: csv }))).toBeLessThan(1e-14);
  expect(errorAtStart(await from({ file: table, interpolate: true }))).toBeLessThan(1e-8);
  await expect(from({ file: table })).rejects.toThrow(/r = 0 is not a point of the grid/);
  await expect(from({ file: run.path }, { order: 0 })).rejects.toThrow(/order 1 and the grid .* order 0/);
});

test("runs are compared in the norm of the whole space, if their axes are of one kind", async () => {
  const plain = await folderOf(ring());
  for (const r of [{}, { points: 59 }, { to: 11, points: 59 }]) {
    const pair = new Pair([await folderOf(ring(r, { parameters: { potential: 0.5 } })), plain]);
    const comparison = compareFields(pair, ["u"]);
    // The potential turns the phase by 0.1, and the mass is 2π².
    expect(comparison.fields.u.l2).toBeCloseTo(2 * Math.sin(0.05) * Math.SQRT2 * Math.PI, 10);
    expect(comparison.warnings).toEqual([]);
    expect(comparisonFigure(pair, comparison).svg).not.toMatch(/NaN|Infinity|undefined/);
  }
  const sphere = await folderOf(ring({ dimension: 3 }));
  expect(() => new Pair([plain, sphere])).toThrow(/dimension 2 .* dimension 3/);
});
