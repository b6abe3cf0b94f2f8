import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ProblemError } from "@dispersive/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { linesOf } from "../src/files/io.ts";
import { fromPlanes, stretchOf } from "../src/files/lazy-fields.ts";
import { doublesIn, NpyFile, writeNpy } from "../src/files/npy-file.ts";
import { readCheckpoint } from "../src/folder/checkpoint-file.ts";
import { loadProblem } from "../src/problem/load.ts";
import { applySettings } from "../src/problem/overrides.ts";
import { startRun } from "../src/running/start.ts";
import { loaded, scratch, soliton } from "./support.ts";

test("an array survives a .npy file, item by item", () => {
  const path = join(scratch(), "a.npy");
  const layouts = fc.record({
    dtype: fc.constantFrom("float64" as const, "complex128" as const),
    shape: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 }),
  });
  const arrays = layouts.chain((layout) => {
    const length = doublesIn(layout);
    return fc.float64Array({ minLength: length, maxLength: length }).map((data) => ({ ...layout, data }));
  });
  const survives = fc.property(arrays, (array) => {
    writeNpy(path, array);
    const file = new NpyFile(path);
    const data = Float64Array.from(Array.from({ length: array.shape[0] }, (_, j) => [...file.readItem(j).data]).flat());
    expect({ dtype: file.dtype, shape: file.shape, data }).toEqual(array);
  });
  fc.assert(survives, { seed: 1, numRuns: 50 });
});

test("any changed byte of a checkpoint is noticed", async () => {
  const folder = scratch();
  await startRun(loaded({ ...soliton, grid: { x: { from: 0, to: 1, points: 8 } } }), folder, { plots: false });
  const path = join(folder, "checkpoint.bin");
  const sound = readFileSync(path);
  const noticed = fc.property(fc.nat(sound.length - 1), fc.integer({ min: 1, max: 255 }), (place, bits) => {
    writeFileSync(path, sound.with(place, sound[place] ^ bits));
    expect(() => readCheckpoint(folder)).toThrow(ProblemError);
  });
  fc.assert(noticed, { seed: 2, numRuns: 300 });
});

test("lines are read across blocks, without an unfinished last one", () => {
  const path = join(scratch(), "a.csv");
  const lines = Array.from({ length: 20_000 }, (_, j) => `${j},${j / 7}`);
  writeFileSync(path, `${lines.join("\n")}\n1,`);
  expect([...linesOf(path)].map(({ text }) => text)).toEqual(lines);
});

test("a problem file may be UTF-8 or UTF-16, with or without a mark", async () => {
  const path = join(scratch(), "p.toml");
  for (const text of ['a = "π"\r\n', '\ufeffa = "π"\r\n']) {
    for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
      writeFileSync(path, bytes);
      expect((await loadProblem(path)).input).toEqual({ a: "π" });
    }
  }
});

test.each([
  ["p.toml", "a = 1\nto = 2*pi\n", /line 2, column \d+.*in quotes/s],
  ["p.json", '{\n"a": 1,\n}', /line 3, column 1/],
  ["p.json", "[]", /no table of keys/],
])("a mistake in %s is located", async (name, text, message) => {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  await expect(loadProblem(path)).rejects.toThrow(message);
});

test("--set takes numbers, formulas, tables and list items, and removes keys", async () => {
  const problem = { time: { step: 1 }, mass: [{ phase: 0 }] };
  const settings = ["time.step=", "time.end=2*pi", "a.b=1e-3", "u={ rough = 2 }", "mass[0].phase=1", "v=x >= 0"];
  expect(await applySettings(problem, settings)).toEqual({
    time: { end: "2*pi" },
    a: { b: 1e-3 },
    u: { rough: 2 },
    mass: [{ phase: 1 }],
    v: "x >= 0",
  });
  for (const bad of ["time", "__proto__.a=1", "time.step.a=1", "mass[3].phase=1", "time.ned="]) {
    await expect(applySettings(problem, [bad])).rejects.toThrow(ProblemError);
  }
  expect(problem).toEqual({ time: { step: 1 }, mass: [{ phase: 0 }] });
});

test("a field that is made plane by plane gives any stretch, in any order", () => {
  const [planes, plane] = [7, 200_001];
  const counting = (first: number, count: number) => new Float64Array(count).map((_, j) => first + j);
  const field = fromPlanes({ shape: [planes, plane], dtype: "float64" }, (first, count) =>
    counting(first * plane, count * plane),
  );
  const agrees = fc.property(fc.nat(planes * plane), fc.nat(planes * plane), (a, b) => {
    const from = Math.min(a, b);
    expect(stretchOf(field, from, Math.max(a, b)).data.every((value, j) => value === from + j)).toBe(true);
  });
  fc.assert(agrees, { seed: 3, numRuns: 12 });
});
