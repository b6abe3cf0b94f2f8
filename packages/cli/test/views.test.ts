import { readFileSync } from "node:fs";
import { join } from "node:path";
import { peakOf, picturesOf, subjectOf } from "@dispersive/figures";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { RunFolder } from "../src/folder/reader.ts";
import { savePlot } from "../src/pictures/save-plot.ts";
import { startRun } from "../src/running/start.ts";
import { parseLists } from "../src/sweep/lists.ts";
import { findSweep } from "../src/sweep/manifest.ts";
import { saveSweepPlot } from "../src/sweep/picture.ts";
import { dispersive, loaded, scratch, soliton } from "./support.ts";

const axis = (points) => ({ from: 0, to: 2 * Math.PI, points });
const plain = {
  equation: "pde",
  grid: { x: axis(16) },
  parameters: { equations: ["u_t = -u", "v_t = -v"], define: { power: "abs2(u) + abs2(v)" } },
  initial: { u: "exp(2*i*x) + 0.1*exp(3*i*x)", v: "sin(x)/2" },
  time: { end: 1, step: 0.125 },
  output: { snapshots: 4 },
};

async function runOf(changes = {}, base: object = plain) {
  const folder = scratch();
  await startRun({ ...loaded({ ...base, ...changes }), name: "problem" }, folder, { plots: false });
  return new RunFolder(folder);
}
const drawn = (run, view) => picturesOf(subjectOf(run, view, view.times ? "one" : "whole"));
const svgOf = async ({ path }, flags, warn?) =>
  readFileSync(await savePlot(path, { ...flags, to: join(path, "a.svg") }, warn), "utf8");

test("formulas take derivatives and definitions, and times and fields share a scale", async () => {
  const run = await runOf();
  const [{ series }] = drawn(run, { field: "v_x + t", times: [0, "0.9"] });
  expect(series.map(({ name }) => name)).toEqual(["t = 0", "t = 1"]);
  for (const [t, { x, y }] of series.entries())
    for (const [j, at] of x.entries()) expect(y[j]).toBeCloseTo((Math.exp(-t) * Math.cos(at)) / 2 + t, 5);
  expect(drawn(run, { field: "power", times: [0] })[0].series[0].y[0]).toBeCloseTo(1.21, 12);
  const [u, v] = drawn(run, { field: "u, v", as: "density" });
  expect(v.range).toEqual(u.range);
  expect(u.range[1]).toBeCloseTo(1.21, 2);
});

test("a formula between walls takes the series of its field", async () => {
  const run = await runOf({ grid: { x: axis(17), boundary: "dirichlet" }, initial: { u: "sin(x/2)", v: "sin(x)" } });
  const [{ x, y }] = drawn(run, { field: "u_x", times: [0] })[0].series;
  for (const [j, at] of x.entries()) expect(y[j]).toBeCloseTo(Math.cos(at / 2) / 2, 10);
});

test("a comb has its lines in decibels, and a spectrum goes against a formula", async () => {
  const run = await runOf();
  const [{ x, y }] = drawn(run, { as: "comb", against: "60/(10 + kx)" })[0].series;
  const teeth = x.flatMap((at, j) => (y[j] > -100 ? [at, y[j]] : []));
  expect(teeth).toEqual([5, 0, 60 / 13, -20].map((value) => expect.closeTo(value, 8)));
  const [{ raster, x: along }] = drawn(run, { as: "spectrum-time", against: "12/kx", range: ["against=3:12"] });
  const place = along.range[0] + ((along.range[1] - along.range[0]) * peakOf(raster.values)) / raster.columns;
  // The band of the mode 2 begins halfway from that of the mode 3.
  expect(place).toBeCloseTo((12 / 2 + 12 / 3) / 2, 1);
});

test("a column density is the integral along its axis", async () => {
  const grid = { x: axis(4), y: axis(8), z: axis(4) };
  const run = await runOf({ grid, initial: { u: "(2 + cos(z))*sin(y)*exp(i*x)" } }, soliton);
  const [{ raster, y, title }] = drawn(run, { column: "y", times: [0] });
  expect([y.label, title]).toEqual(["z", "t = 0"]);
  expect([0, 4, 8].map((j) => raster.values[j] / Math.PI)).toEqual([9, 4, 1].map((n) => expect.closeTo(n, 12)));
});

test("a figure has the words, colours and size that were asked for", async () => {
  const run = await runOf();
  const flags = { title: "<One>", xlabel: "place", label: "height", size: "480x320" };
  const svg = await svgOf(run, { ...flags, bare: true });
  for (const words of ["&#60;One&#62;", ">place<", ">height<", 'width="480" height="320"'])
    expect(svg).toContain(words);
  expect(svg).not.toContain("steps");
  expect(await svgOf(run, { ...flags, bare: true, colours: "greys" })).not.toEqual(svg);
  const png = await savePlot(run.path, { ...flags, dpi: "192", to: join(run.path, "a.png") });
  expect(decode(readFileSync(png))).toMatchObject({ width: 960, height: 640 });
  for (const [wrong, message] of [
    [{ size: "50x50" }, /larger/],
    [{ size: "big" }, /480x320/],
    [{ dpi: "1e6" }, /--dpi/],
    [{ times: "2" }, /from 0 to 1/],
    [{ field: "abs(w)" }, /--field.*w/s],
    [{ column: "z" }, /not in 3D/],
    [{ decibels: true }, /--as spectrum/],
    [{ as: "spectrum", against: "kx^2" }, /rise or fall/],
  ] as const)
    await expect(svgOf(run, wrong)).rejects.toThrow(message);
});

test("a problem's view serves the overview and plot, and a wrong one costs a warning", async () => {
  const run = await runOf({ output: { snapshots: 4, plot: { as: "phase" } } });
  for (const flags of [{}, { bare: true }]) expect(await svgOf(run, flags)).toContain("arg u");
  expect(await svgOf(run, { as: "real" })).not.toContain("arg u");
  const warnings = [];
  await svgOf(await runOf({ output: { plot: { column: "z" } } }), {}, (text) => warnings.push(text));
  expect(warnings).toEqual([expect.stringContaining("output.plot.column")]);
});

test("a heading names the unknowns, and holds every term of a long equation", async () => {
  const terms = Array.from({ length: 12 }, (_, j) => `0.0${j + 10}*sin(${j + 1}*t)*u`);
  const run = await runOf({ parameters: { equations: [`u_t = ${terms.join(" + ")}`, "v_t = -v"] } });
  const svg = await svgOf(run, { as: "real" });
  for (const words of [">u(x, t), v(x, t)<", ...terms]) expect(svg).toContain(words);
});

test("a range of real numbers has round values, and a path is no range", async () => {
  const valuesOf = async (list) => (await parseLists([`a=${list}`]))[0].values;
  expect(await valuesOf("-0.1:0.3:5,7")).toEqual([-0.1, 0, 0.1, 0.2, 0.3, 7]);
  expect(await valuesOf("0:pi/2")).toHaveLength(21);
  expect(await valuesOf("C:/u.npy,C:\\u,at12:30.npy")).toHaveLength(3);
  for (const list of ["1:0:3", "0:1:1", "0:1:2.5"]) await expect(valuesOf(list)).rejects.toThrow(/LOW:HIGH:COUNT/);
});

test("plot draws a sweep against its key, or against time", async () => {
  const output = { observables: { peak: "maximum(abs(v))" } };
  const cwd = scratch({ ...plain, constants: { a: 1 }, initial: { u: "1", v: "a" }, output });
  await dispersive(
    cwd,
    "sweep",
    "problem.json",
    "--over",
    "constants.a=1:3:3",
    "--no-plots",
    "--jobs",
    "1",
    "--out",
    "s",
  );
  const to = join(cwd, "s.svg");
  const draw = async (flags) => readFileSync(await saveSweepPlot(findSweep(join(cwd, "s")), { ...flags, to }), "utf8");
  const heights = [...(await draw({})).matchAll(/<circle [^>]*cy="([\d.]+)"/g)].map(([, y]) => Number(y));
  expect(heights).toHaveLength(3);
  expect(heights[0]).toBeGreaterThan(heights[2]);
  expect(heights[1]).toBeCloseTo((heights[0] + heights[2]) / 2, 1);
  expect(await draw({ observables: true })).toContain("a = 3");
  await expect(draw({ as: "phase" })).rejects.toThrow(/for one run/);
});
