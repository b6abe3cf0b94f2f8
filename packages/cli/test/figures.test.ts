import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { invariantCharts, lineChart, peakOf, quantitiesOf, spaceTimeMap, text } from "@dispersive/figures";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { RunFolder } from "../src/folder/reader.ts";
import { toPng } from "../src/pictures/png.ts";
import { addonRasteriser, webAssemblyRasteriser } from "../src/pictures/rasterise.ts";
import { overviewInLandscape } from "../src/pictures/stored-landscape.ts";
import { markupOf, svgDocument, toSvg } from "../src/pictures/svg.ts";
import { startRun } from "../src/running/start.ts";
import { movingWindow } from "./runs.ts";
import { loaded, scratch, soliton } from "./support.ts";

async function runOf(changes: object, name = "test") {
  const folder = scratch();
  await startRun({ ...loaded({ ...soliton, ...changes }), name }, folder, { plots: false });
  return new RunFolder(folder);
}

const overviewOf = async (run: RunFolder) => toSvg(await overviewInLandscape(run, (message) => expect.fail(message)));

const axis = (points: number) => ({ from: -4, to: 4, points });
const real = { parameters: {}, scheme: {} };
const typed = (equations: string) => ({ equation: "pde", parameters: { equations }, scheme: {} });

test.each([
  ["a line", {}, "|u| in space and time"],
  ["one interval", { output: { snapshots: 1 } }, "Profile"],
  ["one point", { grid: { x: axis(1) } }, "Re u"],
  ["a zero field", { initial: { u: 0 } }, "Spectrum"],
  ["huge values", { parameters: {}, initial: { u: "1e120 * sech(x)" } }, "|u| / 10¹²⁰"],
  ["a real field", { ...real, equation: "kdv", initial: { u: "sech(x)" } }, ">u in space and time"],
  ["a spinor", { ...real, equation: "kgd", initial: { psi1: "sech(x)" } }, "|Ψ|² in space and time"],
  ["walls in 2D", { grid: { x: axis(9), y: axis(7), boundary: "dirichlet" } }, "Cut at y = 0"],
  ["a flat axis", { grid: { x: axis(1), y: axis(16) }, initial: { u: "sech(y)" } }, "in space and time"],
  ["3D", { grid: { x: axis(8), y: axis(6), z: axis(4) } }, "slice at z = 0"],
  ["its parameters", {}, "power nonlinearity (strength = −2"],
  ["a trap", { parameters: { potential: "x^2" } }, "V: 0 to 400"],
  ["a trap that moves", { parameters: { potential: "(x - 5*t)^2" } }, "V at t = 1: 0 to 625"],
  [
    "a layer in 2D",
    { grid: { x: axis(16), y: axis(16) }, parameters: { damping: "x^8/4^8" } },
    "edge of the absorbing",
  ],
  ["a mass", { ...real, equation: "linear-klein-gordon", parameters: { mass: [{ amplitude: "x^2" }] } }, "m: 0 to 400"],
  ["a typed trap", typed("i*u_t + u_xx = (x^2 + abs2(u) - i*abs(x))*u"), /damping: 0 to 20.*V: 0 to 400/],
  ["a damped trap", typed("u_t = (i + 0.3)*(u_xx - x^2*u)"), /^(?!.*damping: ).*V: 0 to 400/s],
  ["a typed wave", typed("u_tt = u_xx - x^2*u - abs(x)*u_t"), /damping: 0 to 20.*V: 0 to 400/],
  ["frames that fade", { grid: { x: axis(8), y: axis(8) }, parameters: { damping: 5 } }, "its own colour scale"],
  ["a failure", { initial: { u: "100 * sech(x)" }, scheme: { name: "etdrk4" } }, "Failed after t = 0"],
])("the overview of %s is sound", async (_, changes, words) => {
  const svg = await overviewOf(await runOf(changes, "<b>&"));
  expect(svg).toMatch(words);
  expect(svg.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined|<b>/);
});

test("a moving window is drawn in true coordinates", async () => {
  const run = await runOf(movingWindow);
  const {
    raster,
    x: { range: x },
  } = spaceTimeMap(run, quantitiesOf(run)[0]);
  const lastRow = raster.values.slice(-raster.columns).map((value) => value || 0);
  expect(x[0] + ((x[1] - x[0]) * peakOf(lastRow)) / raster.columns).toBeCloseTo(15, 0);
});

test("a log–log chart leaves out what it cannot show, and draws its guides", () => {
  const series = [{ name: "strang", x: [0.1, 0.01, 1e-3, 1e-4], y: [Infinity, 1e-4, 1e-6, 0] }];
  const axes = { x: { label: "step", log: true }, y: { label: "error", log: true } };
  const svg = markupOf(lineChart({ title: "Order", ...axes, series, slopes: [2] }, { width: 500, height: 400 }));
  expect(svg.match(/<circle/g)).toHaveLength(2);
  expect(svg).toContain("slope 2");
});

test("Greek and mathematical signs reach the PNG, each as a glyph of its own", async () => {
  const ink = async (sign: string) => {
    const { data } = decode(await toPng({ width: 20, height: 20, svg: text(sign, 0, 15) }));
    return [...data].reduce((sum, value) => sum + 255 - value, 0);
  };
  const signs = [" ", "\u{10ffff}", "Ψ", "τ", "⁻", "⁹", "×", "∫"];
  expect(new Set(await Promise.all(signs.map(ink))).size).toBe(signs.length);
});

test("resvg's addon and its WebAssembly build give the same premultiplied pixels", async () => {
  const marks = `<rect width="2" height="2" fill="red" opacity="0.2"/>${text("Ψ²", 4, 15)}`;
  const svg = svgDocument(marks, { width: 30, height: 20 });
  const [addon, portable] = [await addonRasteriser(), await webAssemblyRasteriser()].map((draw) => [...draw(svg)]);
  expect(addon.slice(0, 4)).toEqual([51, 0, 0, 51]);
  expect(Math.max(...addon.map((byte, j) => Math.abs(byte - portable[j])))).toBeLessThanOrEqual(2);
});

test("what is not conserved is drawn as its value, and what is zero is left out", async () => {
  const damped = invariantCharts(await runOf({ parameters: { damping: 0.5 }, initial: { u: "sech(x)" } }));
  expect(damped.map(({ title }) => title)).toEqual(["Mass, not conserved", "Energy, not conserved"]);
  expect(damped[0].series[0].y.at(-1)).toBeCloseTo(2 / Math.E, 10);
  const [drift] = invariantCharts(await runOf({ ...real, equation: "klein-gordon", initial: { u: "sech(x)" } }));
  expect(drift.series.map(({ name }) => name)).toEqual(["energy"]);
});

test("a potential from a file is drawn from the folder alone", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "trap.txt"), Array.from({ length: 256 }, (_, j) => (j < 128 ? 0 : 7)).join("\n"));
  const problem = { ...soliton, data: { trap: { file: "trap.txt" } }, parameters: { potential: "2*trap" } };
  await startRun(loaded(problem, cwd), join(cwd, "run"), { plots: false });
  rmSync(join(cwd, "trap.txt"));
  expect(await overviewOf(new RunFolder(join(cwd, "run")))).toContain("V: 0 to 14");

  rmSync(join(cwd, "run", "checkpoint.bin"));
  const warnings: string[] = [];
  const { svg } = await overviewInLandscape(new RunFolder(join(cwd, "run")), (message) => warnings.push(message));
  expect([svg.includes("V: "), warnings]).toEqual([false, [expect.stringContaining("shows no potential")]]);
});

const stored = fileURLToPath(new URL("fixtures/format-1", import.meta.url));

test("every stored run has an overview", async () => {
  const folders = readdirSync(stored).filter((name) => !name.endsWith("unstarted"));
  for (const name of folders) {
    const { svg, moving } = await overviewInLandscape(new RunFolder(join(stored, name)), (text) => expect.fail(text));
    expect(svg + moving).toContain("Spectrum");
    expect(svg + moving).not.toMatch(/NaN|Infinity|undefined/);
  }
});
