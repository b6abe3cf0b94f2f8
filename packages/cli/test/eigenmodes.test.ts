import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { NpyFile } from "../src/files/npy-file.ts";
import { dispersive, scratch } from "./support.ts";

const eigenmodes = (folder: string, ...flags: string[]) =>
  dispersive(folder, "eigenmodes", "problem.json", "--out", "modes", ...flags);
const table = (path: string) => parse<Record<string, string>>(readFileSync(path), { columns: true });

const lattice = {
  equation: "pde",
  grid: { x: { from: "-pi/2", to: "pi/2", points: 16 } },
  constants: { q: 1 },
  parameters: { equations: "i*u_t = -lap(u) + 2*q*cos(2*x)*u" },
};

describe("eigenmodes", () => {
  test("saves a growing mode that seeds a run", async () => {
    const folder = scratch({
      equation: "pde",
      grid: { x: { from: -12, to: 12, points: 96 } },
      parameters: { equations: "u_tt = u_xx - u + 2*u^3" },
      initial: { u: "sech(x)" },
      steady: {},
      time: { end: 2, step: 0.01 },
    });
    const { code, stdout, stderr } = await eigenmodes(folder, "--growing", "--count", "1", "--json");
    expect([code, stderr]).toEqual([0, ""]);
    const { verdict, growth, eigenvalues } = JSON.parse(stdout);
    expect([verdict, Object.keys(eigenvalues[0])]).toEqual(["unstable", ["re", "im", "residual", "tail", "edge"]]);
    expect(growth).toBeCloseTo(Math.sqrt(3), 6);
    expect(table(join(folder, "modes/eigenvalues.csv")).map(({ re }) => Number(re))).toEqual([growth]);
    expect(readFileSync(join(folder, "modes/spectrum.png")).toString("latin1", 1, 4)).toBe("PNG");

    const settings = [
      ...Object.entries({ a: "mode1.u", b: "mode1.u_t", wave: "state.u" }).map(
        ([name, file]) => `data.${name}={ file = "modes/${file}.npy" }`,
      ),
      'steady.perturbation={ u = "1e-6*a", u_t = "1e-6*b" }',
      "output.observables.gap=maximum(abs(u - wave))",
    ];
    await dispersive(
      folder,
      "run",
      "problem.json",
      "--out",
      "run",
      "--no-plots",
      ...settings.flatMap((one) => ["--set", one]),
    );
    const gaps = table(join(folder, "run/observables.csv")).map(({ gap }) => Number(gap));
    expect(gaps[0]).toBeCloseTo(1e-6, 10);
    expect(Math.log(gaps[gaps.length - 1] / gaps[0]) / 2).toBeCloseTo(growth, 3);
  });

  test("draws bands, and a later call leaves none of its old files but the user's", async () => {
    const folder = scratch(lattice);
    const { stdout } = await eigenmodes(folder, "--over", "bloch=0:1:3", "--count", "3");
    expect(stdout).toMatch(/1 +no growth found +0 +-0.1102488, 1.859108/);
    expect(
      table(join(folder, "modes/eigenvalues.csv"))
        .map(({ bloch }) => bloch)
        .join(),
    ).toBe("0,0,0,0.5,0.5,0.5,1,1,1");
    expect(existsSync(join(folder, "modes/over.png"))).toBe(true);

    writeFileSync(join(folder, "modes/mode3.u.npy"), "mine");
    const again = await eigenmodes(
      folder,
      "--count",
      "1",
      "--transverse",
      "2*q",
      "--set",
      "constants.q=0.5",
      "--check",
    );
    expect(again.stdout).toMatch(/1 +0 +0.878234455 .*On a finer grid/s);
    expect(readdirSync(join(folder, "modes")).filter((name) => /^(mode|over)/.test(name))).toEqual([
      "mode1.u.npy",
      "mode3.u.npy",
    ]);
    expect(new NpyFile(join(folder, "modes/mode1.u.npy")).shape).toEqual([16]);
  });

  test.each([
    [["--count", "two"], /--count: got "two"/],
    [["--over", "p=1,2"], /--over: "p" is not a constant/],
    [["--bloch", "1,2"], /--bloch: got 2 wavenumbers/],
    [["--set", "parameters.equations=u_t = u_xx + t*u"], /depends on the time/],
  ])("refuses %j, and writes nothing", async (flags, message) => {
    const folder = scratch(lattice);
    expect(await eigenmodes(folder, ...flags)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(join(folder, "modes"))).toBe(false);
  });
});
