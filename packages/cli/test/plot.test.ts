import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  frameOf,
  framesOf,
  modeFrame,
  paint,
  partOf,
  peakOf,
  spaceTimeMap,
  spectrumChart,
  spectrumInTime,
  subjectOf,
  wholeRun,
} from "@dispersive/figures";
import { expect, test } from "vitest";
import { outsideTool, PYTHON } from "../../../tooling/testing/tools.ts";
import { RunFolder } from "../src/folder/reader.ts";
import { type PlotOptions, savePlot } from "../src/pictures/save-plot.ts";
import { loadProblem } from "../src/problem/load.ts";
import { runIn } from "./runs.ts";
import { dispersive, soliton } from "./support.ts";

const axis = (points: number) => ({ from: 0, to: 2 * Math.PI, points });
const wave = (u: string, ...shape: number[]) => ({
  ...soliton,
  grid: Object.fromEntries(shape.map((points, j) => ["xyz"[j], axis(points)])),
  initial: { u },
  output: { snapshots: 4 },
});
const runOf = async (problem: object) => new RunFolder(join(await runIn(problem), "run"));

test.each([[[16]], [[8, 7]], [[6, 5, 4]], [[8, 1, 6]]])("every view of a run on %j points is sound", async (shape) => {
  const { path } = await runOf(wave("exp(i*x)", ...shape));
  const labels = {
    modulus: "|u|",
    density: "|u|²",
    real: "Re u",
    imaginary: "Im u",
    phase: "arg u",
    spectrum: "Spectrum of u",
  };
  for (const [as, label] of Object.entries(labels) as [PlotOptions["as"], string][]) {
    for (const snapshot of [undefined, "2"]) {
      const svg = readFileSync(await savePlot(path, { as, snapshot, to: join(path, "a.svg") }), "utf8");
      expect(svg).toContain(label);
      if (snapshot) expect(svg).toContain("t = 0.5");
      expect(svg.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
    }
  }
});

test("slices and spectra show values at their places", async () => {
  const run = await runOf(wave("exp(i*(2*x - y)) * (2 + cos(z))", 8, 5, 4));
  const { raster, x, y, title } = frameOf(run, partOf(run, "u", "real"), 0, { focus: [0, 1, 0], normal: 1 });
  expect([x.label, y.label, title]).toEqual(["x", "z", "t = 0, slice at y = 1.257"]);
  expect(raster.values[2 * 8 + 1]).toBeCloseTo(Math.cos(Math.PI / 2 - (2 * Math.PI) / 5), 12);
  const modes = modeFrame(run, "u", 0);
  const peak = peakOf(modes.raster.values);
  expect([modes.x.range[0] + (peak % 8) + 0.5, modes.y.range[0] + Math.floor(peak / 8) + 0.5]).toEqual([2, -1]);
});

test("a phase is never averaged across its jump", async () => {
  const run = await runOf({ ...wave("-exp(0.1*i*sin(x))", 16), parameters: {} });
  expect(spaceTimeMap(run, partOf(run, "u", "phase")).raster.values.every((angle) => Math.abs(angle) > 3)).toBe(true);
});

test.each([[[16]], [[8, 8]]])("the frames on %j points share their scales", async (shape) => {
  const run = await runOf(wave("1 + cos(x)/2", ...shape));
  for (const as of ["modulus", "spectrum"] as const) {
    const frameAt = framesOf(subjectOf(run, { as }, "film"), [0, 2]);
    expect(frameAt(0).svg).toEqual(frameAt(2).svg);
    expect(frameAt(0).moving).not.toEqual(frameAt(2).moving);
  }
});

test("the phase fades where the modulus vanishes, and has no seam at its jump", async () => {
  const run = await runOf(wave("-sin(x/2)^2 * exp(1e-3*i*cos(8*y))", 16, 16));
  const { raster } = frameOf(run, partOf(run, "u", "phase"), 0, { focus: [] });
  const pixels = paint(raster, { palette: "cyclic", range: [-Math.PI, Math.PI] }, { width: 64, height: 64 });
  const saturation = (x: number, y: number) => pixels[4 * (64 * y + x)] - pixels[4 * (64 * y + x) + 1];
  expect(saturation(1, 30)).toBeLessThan(5);
  expect(saturation(10, 30)).toBeGreaterThan(30);
  expect(saturation(10, 30)).toBeLessThan(120);
  for (let y = 0; y < 64; y++) expect(saturation(33, y)).toBeGreaterThan(180);
});

test("ranges crop the axes and set the colours, on a linear or logarithmic scale", async () => {
  const run = await runOf({ ...soliton, parameters: { dispersion: 0 } });
  const subject = subjectOf(run, { as: "density", log: true, range: ["x=-pi:8", "t=0.5:", "colour=1e-4:1"] }, "whole");
  const { raster, x, y } = spaceTimeMap(run, subject.quantity, subject.limits);
  expect([x.range, y.range]).toEqual([
    [-Math.PI, 8],
    [0.5, 1],
  ]);
  expect(raster.values[raster.columns - 1] * Math.cosh(8) ** 2).toBeCloseTo(1, 1);
  expect(wholeRun(subject).svg).toMatch(/>10⁻⁴<.*>10⁻²<.*>1</);
  const colours = { palette: "sequential", range: [1e-4, 1] } as const;
  const pixel = (value: number, isLog: boolean) =>
    paint({ values: Float64Array.of(value), columns: 1, rows: 1 }, { ...colours, isLog }, { width: 1, height: 1 });
  expect(pixel(0.1, true)).toEqual(pixel(0.75, false));

  const plane = await runOf(wave("x + i*y", 8, 8));
  const part = frameOf(plane, partOf(plane, "u", "real"), 0, subjectOf(plane, { range: ["x=pi:1.5*pi"] }, "one"));
  expect([...part.raster.values.slice(0, part.raster.columns)].map((value) => value / Math.PI)).toEqual([1, 1.25, 1.5]);
});

test("the spectrum in time follows a packet that a force speeds up", async () => {
  const run = await runOf({ ...soliton, parameters: { potential: "-3*x" }, initial: { u: "exp(-x^2/8)" } });
  const { raster, x } = spectrumInTime(run, partOf(run, "u", "modulus"), { k: [-5, 5] });
  const wavenumber = (row: number) => {
    const line = raster.values.subarray(row * raster.columns, (row + 1) * raster.columns);
    return x.range[0] + ((x.range[1] - x.range[0]) * peakOf(line)) / raster.columns;
  };
  for (const share of [0, 0.5, 0.999]) {
    expect(Math.abs(wavenumber(Math.floor(share * raster.rows)) - 3 * share)).toBeLessThan(0.2);
  }
});

test.each([
  ["a wave that repeats", wave("1/(2 + cos(4*x))", 256), true],
  ["an oblique ridge", wave("1/(2 + cos(x + y))", 64, 64), false],
])("the spectrum of %s falls without a zigzag", async (_, problem, isEnvelope) => {
  const run = await runOf({ ...problem, parameters: { dispersion: 0 } });
  const { title, series } = spectrumChart(run, [partOf(run, "u", "modulus")]);
  expect(title.includes("envelope")).toBe(isEnvelope);
  const tail = series[0].y.filter((_, j) => series[0].x[j] > 0 && series[0].x[j] < 25);
  expect(tail.length).toBeGreaterThan(5);
  expect(tail).toEqual(tail.toSorted((a, b) => b - a));
});

test.each(["png", "svg", "gif"])("a %s is replaced unasked only while it is as we wrote it", async (format) => {
  const { path } = await runOf({ ...wave("exp(i*x)", 8), output: { snapshots: 1 } });
  const flags = { as: "real", to: join(path, `a.${format}`) } as const;
  await savePlot(path, flags);
  await savePlot(path, flags);
  const ours = readFileSync(flags.to);
  for (const change of [
    () => appendFileSync(flags.to, " "),
    () => writeFileSync(flags.to, ours.with(60, ours[60] ^ 1)),
  ]) {
    change();
    await expect(savePlot(path, flags)).rejects.toThrow(/--force/);
  }
  await savePlot(path, { ...flags, force: true });
  expect(readFileSync(flags.to).equals(ours)).toBe(true);
});

test("a resolved field with values at the walls has a spectrum that falls", async () => {
  const run = await runOf({ ...(await loadProblem("dark-soliton")).input, time: { end: 0.01, step: 0.005 } });
  const { title, series } = spectrumChart(run, [partOf(run, "u", "modulus")]);
  expect(title).toBe("Tapered spectrum");
  for (const { y } of series) expect(Math.max(...y.slice(y.length / 2))).toBeLessThan(1e-8);
});

test("the command draws the overview by default, and refuses what it cannot do", async () => {
  const cwd = await runIn(soliton);
  expect((await dispersive(cwd, "plot", "run")).stdout).toBe("Wrote run-overview.png.\n");
  expect(readFileSync(join(cwd, "run-overview.png"), "latin1")).toMatch(/^\x89PNG/);
  writeFileSync(join(cwd, "mine.png"), "a photograph");
  const refusals: [PlotOptions, RegExp][] = [
    [{ to: join(cwd, "mine.png") }, /--force/],
    [{ range: ["y=0:1"] }, /no axis y/],
    [{ range: ["x=30:40"] }, /from -20 to 20/],
    [{ range: ["x=2:1"] }, /lower first/],
    [{ range: ["x"] }, /two ends/],
    [{ range: ["colour=5:"] }, /both ends/],
    [{ log: true, range: ["colour=0:1"] }, /positive/],
    [{ log: true, as: "phase" }, /--as density/],
    [{ as: "spectrum-time", snapshot: "0" }, /--as spectrum/],
    [{ to: "a.jpg" }, /\.png, \.svg, \.gif/],
    [{ field: "v" }, /no field "v"/],
    [{ slice: "z=0" }, /not in 3D/],
    [{ snapshot: "1", to: "a.gif" }, /all snapshots/],
  ];
  for (const [flags, message] of refusals) await expect(savePlot(join(cwd, "run"), flags)).rejects.toThrow(message);
});

test.runIf(outsideTool("Pillow", PYTHON, "-c", "import PIL"))("Pillow reads a frame for each snapshot", async () => {
  const cwd = await runIn(wave("exp(i*(x + y))", 8, 8));
  await dispersive(cwd, "plot", "run", "--as", "phase", "--to", "a.gif");
  const script = `
from PIL import Image, ImageSequence
gif = Image.open("a.gif")
frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
print(len({frame.tobytes() for frame in frames}), gif.info["loop"], {frame.getpixel((0, 0)) for frame in frames})`;
  expect(execFileSync(PYTHON, ["-c", script], { cwd, encoding: "utf8" })).toBe("5 0 {(255, 255, 255)}\n");
});
