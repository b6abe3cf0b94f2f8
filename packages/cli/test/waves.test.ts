import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { NpyFile } from "../src/files/npy-file.ts";
import { dispersive, launch, recordOf, scratch, until } from "./support.ts";

const x = { from: -20, to: 20, points: 192 };
const soliton = {
  equation: "nls",
  grid: { x },
  constants: { w: -1 },
  parameters: { nonlinearity: { kind: "power", strength: -2 } },
  initial: { u: "exp(-x^2/2)" },
  steady: { frequency: { u: "w" } },
  output: { observables: { height: "maximum(abs(u))" } },
};
const run = ["run", "problem.json", "--out", "run"];
const branch = ["branch", "problem.json", "--out", "branch", "--over", "w=-1.2:-1"];

describe("steady waves through the command", () => {
  test.each([
    ["nls", soliton, 1],
    ["kdv", { equation: "kdv", initial: { u: "exp(-x^2/4)" }, steady: { speed: 1 } }, 0.5],
  ])("a wave of %s keeps its height, and its run is checked", async (_, keys, height) => {
    const output = { observables: { height: `abs(at(u, ${Number(height < 1)}*t))` } };
    const folder = scratch({ grid: { x }, ...keys, time: { end: 0.5, step: 0.001 }, output });
    const { code, stdout, stderr } = await dispersive(folder, ...run, "--check", "--no-plots");
    expect([code, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
    expect(stdout).toMatch(/steady wave/i);
    expect(recordOf(join(folder, "run")).steady.residual).toBeLessThan(1e-10);
    const rows = parse<Record<string, string>>(readFileSync(join(folder, "run/observables.csv")), { columns: true });
    for (const row of rows) expect(Number(row.height)).toBeCloseTo(height, 4);
  });

  test("branch writes its table, its waves and its diagram", async () => {
    const folder = scratch(soliton);
    const { code, stdout } = await dispersive(folder, ...branch, "--no-stability", "--json");
    const { points, folds } = JSON.parse(stdout);
    expect([code, folds]).toEqual([0, []]);
    for (const { w, height } of points) expect(height).toBeCloseTo(Math.sqrt(-w), 6);
    expect(new NpyFile(join(folder, "branch/u.npy")).shape).toEqual([points.length, x.points]);
    expect(parse(readFileSync(join(folder, "branch/branch.csv")))).toHaveLength(1 + points.length);
    expect(readFileSync(join(folder, "branch/branch.png")).toString("latin1", 1, 4)).toBe("PNG");
  });

  test("Ctrl-C keeps the points of a branch", async () => {
    const folder = scratch({ ...soliton, grid: { x: { ...x, points: 384 } } });
    const { child, ended } = launch(folder, [...branch, "--engine", "simd"]);
    let log = "";
    child.stderr.on("data", (text) => (log += text));
    await until(() => log.includes("Point") || child.exitCode !== null);
    child.kill("SIGINT");
    expect((await ended).code).toBe(130);
    const { points, end } = JSON.parse(readFileSync(join(folder, "branch/branch.json"), "utf8"));
    expect([points.length > 0, end]).toEqual([true, expect.stringContaining("interrupted")]);
  });

  test("eigenmodes reads a function from its file", async () => {
    const folder = scratch({
      equation: "pde",
      grid: { x: { from: -7, to: 7, points: 48 } },
      functions: { V: { file: "trap.csv" } },
      parameters: { equations: "i*u_t = -u_xx + V(x)*u" },
    });
    const rows = Array.from({ length: 17 }, (_, j) => `${j - 8},${(j - 8) ** 2}\n`);
    writeFileSync(join(folder, "trap.csv"), rows.join(""));
    const { stdout } = await dispersive(folder, "eigenmodes", "problem.json", "--count", "2", "--json");
    expect(JSON.parse(stdout).eigenvalues).toMatchObject([-1, -3].map((im) => ({ im: expect.closeTo(im, 6) })));
  });
});
