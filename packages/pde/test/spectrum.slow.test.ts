import { expect, test } from "vitest";
import { eigenmodes } from "../src/index.ts";
import * as rows from "./spectrum-rows.ts";

const { levels, missBy, largestGap } = rows;

test("the septic soliton has a real pair", () => {
  const found = eigenmodes(rows.septic);
  for (const sign of [1, -1]) expect(missBy(found, sign * 2.9050884, 0)).toBeLessThan(1e-7);
  expect(found.verdict).toBe("unstable");
});

test("no copy of a level is lost in three dimensions", () => {
  const found = eigenmodes(rows.oscillator(32), { count: 10 });
  expect(largestGap(levels(found), [1.5, ...Array(3).fill(2.5), ...Array(6).fill(3.5)])).toBeLessThan(1e-8);
  expect(found.applications).toBeLessThan(400);
});

test("all eight copies of the level nearest to 8.2 are found", () => {
  const found = eigenmodes(rows.planarOscillator, { near: "-8.2*i", count: 8 });
  expect(largestGap(levels(found), Array(8).fill(8))).toBeLessThan(1e-8);
  expect(found).toMatchObject({ routine: "nearest", verdict: "undecided" });
});

test("a vortex soliton breaks up, by the azimuthal numbers 2, 3 and 1", () => {
  const found = eigenmodes(rows.vortex, { growing: true });
  const wanted = [
    [1.971776, 1.692653],
    [1.814307, 1.881502],
    [1.169441, 1.51791],
  ];
  for (const [re, im] of wanted) for (const sign of [1, -1]) expect(missBy(found, re, sign * im)).toBeLessThan(1e-6);
  expect(found).toMatchObject({ routine: "growing", verdict: "unstable" });
});
