import { join } from "node:path";
import { linearAxis, lineChart, type Panel, subjectOf, TICK_SIZE, textWidth, wholeRun } from "@dispersive/figures";
import { figureWithin } from "@dispersive/kernel/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RunFolder } from "../src/folder/reader.ts";
import { overviewInLandscape } from "../src/pictures/stored-landscape.ts";
import { summary } from "../src/running/summary.ts";
import { runIn } from "./runs.ts";

const runOf = async (problem: object) => new RunFolder(join(await runIn(problem), "run"));
const wordsOf = ({ svg, moving }: Panel) =>
  [...`${svg}${moving}`.matchAll(/>([^<]+)<\/text>/g)].map(([, words]) => words);

type Units = readonly [L: number, T: number, A: number];
const axis = (L: number, points: number) => ({ from: -8 * L, to: 8 * L, points });
const common = ([L, T, A]: Units) => ({
  constants: { L, T, A },
  time: { end: 0.9 * T, step: 0.03 * T },
  output: { snapshots: 6 },
});
const schroedinger = (units: Units, grid: object, r2: string) => ({
  ...common(units),
  equation: "nls",
  grid,
  parameters: {
    dispersion: "L^2/T",
    potential: `${r2}/9/T`,
    damping: `${r2}^2/4000/T`,
    nonlinearity: { kind: "power", strength: "-1/A^2/T" },
  },
  initial: { u: `1.3*A*exp(-${r2}/2 + i*x/L)` },
});
const PROBLEMS: Record<string, (units: Units) => object> = {
  "a line": (units) => schroedinger(units, { x: axis(units[0], 24) }, "((x/L)^2)"),
  "a plane": (units) => schroedinger(units, { x: axis(units[0], 16), y: axis(units[0], 12) }, "((x^2 + y^2)/L^2)"),
  "fields of unlike units": (units) => ({
    ...common(units),
    equation: "pde",
    grid: { x: axis(units[0], 24) },
    parameters: { equations: ["i*E_t + L^2/T*E_xx = n*E", "n_t = L/T^2/A^2*dx(abs2(E))"] },
    initial: { E: "1.3*A*sech(x/L)*exp(i*x/L)", n: "0.7*sech(x/L - 1)/T" },
  }),
};

/** The pixels of the maps, and the shapes of all curves and areas apart from their places and sizes. */
function drawingOf(figure: Panel) {
  const pixels = (figure.images ?? []).flatMap(({ paint }) => [...paint({ width: 24, height: 24 })]);
  const paths = [...`${figure.svg}${figure.moving}`.matchAll(/ d="(M[^"hv]*L[^"hv]*)"/g)].map(([, path]) => path);
  const shapes = paths.flatMap((path) => {
    const points = [...path.matchAll(/([-\d.]+),([-\d.]+)/g)];
    return [1, 2].flatMap((part) => {
      const places = points.map((point) => Number(point[part]));
      const [low, high] = [Math.min(...places), Math.max(...places)];
      return places.map((place) => (place - low) / Math.max(20, high - low));
    });
  });
  return { pixels, shapes };
}

const largestGap = (a: number[], b: number[]) => a.reduce((gap, value, j) => Math.max(gap, Math.abs(value - b[j])), 0);

test.each(Object.keys(PROBLEMS))("%s in other units gets the pictures of the original", async (name) => {
  const picturesIn = async (units: Units) => {
    const run = await runOf(PROBLEMS[name](units));
    const flags = [{ as: "phase" }, { as: "density", log: true }, { as: "spectrum-time" }] as const;
    return [await overviewInLandscape(run), ...flags.map((view) => wholeRun(subjectOf(run, view, "whole")))];
  };
  const plain = (await picturesIn([1, 1, 1])).map(drawingOf);
  const factor = fc.double({ min: -30, max: 30, noNaN: true }).map((power) => 10 ** power);
  const random = fc.sample(fc.tuple(factor, factor, factor), { seed: 14, numRuns: 1 });
  for (const units of [[1e-30, 1e30, 1e-30], [3.7e29, 2.1e-30, 1e30], ...random] as Units[]) {
    for (const [j, figure] of (await picturesIn(units)).entries()) {
      const { pixels, shapes } = drawingOf(figure);
      expect([pixels.length, shapes.length]).toEqual([plain[j].pixels.length, plain[j].shapes.length]);
      expect(largestGap(pixels, plain[j].pixels)).toBeLessThan(8);
      expect(largestGap(shapes, plain[j].shapes)).toBeLessThan(0.02);
      expect(wordsOf(figure).join()).not.toMatch(/NaN|Infinity|undefined/);
    }
  }
});

test("ticks are few, short and true, wherever the axis lies and however long it is", () => {
  const real = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const property = fc.property(real(-30, 30), real(-1, 1), fc.integer({ min: 0, max: 12 }), (power, place, far) => {
    const [span, from] = [10 ** power, place * 10 ** (power + far)];
    const { ticks, label } = linearAxis([from, from + span], 6);
    const marks = ticks.map((tick) => Number(label(tick).replace("−", "-")));
    expect(marks.length).toBeGreaterThan(2);
    expect(new Set(marks).size).toBe(marks.length);
    expect(Math.max(...ticks.map((tick) => label(tick).length))).toBeLessThan(10);
    const unit = (ticks[1] - ticks[0]) / (marks[1] - marks[0]);
    expect(Math.log10(unit) / 3).toBeCloseTo(Math.round(Math.log10(unit) / 3), 2);
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
});

test("a small box and a short run, both far from zero, have axes and times that can be read", async () => {
  const run = await runOf({
    equation: "nls",
    grid: { x: { from: 0.999999, to: 1.000001, points: 64 }, y: { from: -1e-9, to: 1e-9, points: 16 } },
    parameters: { dispersion: 1e-6 },
    initial: { u: "1e-20*exp(-((x-1)/2e-7)^2 - (y/3e-10)^2 + i*(x-1)*2e7)" },
    time: { start: 1e-9, end: 1.00001e-9, step: 1e-15 },
    output: { snapshots: 2 },
  });
  const expected = ["t = 10⁻⁹", "t = 1.000005×10⁻⁹", "t = 1.00001×10⁻⁹", "(x − 1) / 10⁻⁶", "(t − 10⁻⁹) / 10⁻¹⁵"];
  expect(wordsOf(await overviewInLandscape(run))).toEqual(expect.arrayContaining(expected));
  const problem = { ...run.record.problem, time: { start: 1e9, end: 1e9 + 0.5, step: 0.125 } };
  expect(summary({ ...run.record, problem, time: 1e9 + 0.125 }, "run")).toContain("t = 1.000000000125e9 ");
  expect([figureWithin(3e-17, 2, 4), figureWithin(1.23456e-4, 100, 4)]).toEqual(["0", "1.235e-4"]);
});

test("the labels of a narrow logarithmic axis of tiny steps do not touch", () => {
  const series = [{ name: "", x: [2e-16, 4e-16, 8e-16], y: [1e-3, 1.0001e-3, 1.0002e-3] }];
  const axes = { x: { label: "step", log: true }, y: { label: "error", log: true } };
  const chart = lineChart({ title: "", ...axes, series }, { width: 300, height: 300 });
  expect(wordsOf(chart)).toEqual(expect.arrayContaining(["step / 10⁻¹⁸", "200"]));
  const labels = [...chart.svg.matchAll(/translate\(([\d.]+),[^>]*font-size="12" text-anchor="middle"[^>]*>([^<]+)/g)];
  expect(labels.length).toBeGreaterThan(2);
  for (const [j, [, at, words]] of labels.slice(1).entries()) {
    expect(Number(at) - Number(labels[j][1])).toBeGreaterThan(textWidth(words, TICK_SIZE));
  }
});
