import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { problemJsonSchema } from "@dispersive/kernel/internal";
import { fullRegistry } from "@dispersive/shared";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { exampleNames } from "../src/examples.ts";
import { loadProblem } from "../src/problem/load.ts";
import { prepareProblem } from "../src/problem/prepare.ts";
import { scratch, soliton } from "./support.ts";

async function load(name: string, content: string | Buffer) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return (await loadProblem(path)).input;
}

test.each([
  ["p.toml", 'from = −2e−1\nu = "−π" # it’s “fine”'],
  ["p.toml", "from\u00a0=\u202f–0.2\u200b\ru = “−π”\r"],
  ["p.toml", "from = -0.2\nu = ‘−π’"],
  ["p.toml", 'from = -0.2\nu = "−π”'],
  ["p.json", "{ “from”:\u00a0−0.2, „u“: “−π” }"],
])("pasted signs in %s are read as meant", async (name, text) => {
  expect(await load(name, text)).toEqual({ from: -0.2, u: "−π" });
});

test("a legacy code page is harmless in comments, and refused where it matters", async () => {
  expect(await load("p.toml", Buffer.from("# Schrödinger\na = 1", "latin1"))).toEqual({ a: 1 });
  await expect(load("p.toml", Buffer.from('# ö\nto = "2\xb9"', "latin1"))).rejects.toThrow(/line 2, column 8.*UTF-8/);
});

test.each([
  ["p.toml", "a = 1\nto = 2π # end", /line 2.*in quotes: "2π"$/s],
  ["p.toml", "x = { from = −π, to = 1 }", /in quotes: "-π"$/],
  ["p.toml", "u = atan2(x, 1) * 1j", /in quotes: "atan2\(x, 1\) \* 1j"$/],
  ["p.toml", "step = 0,01", /decimal point: 0.01$/],
  ["p.toml", "step = .5", /number as 0.5$/],
  ["p.toml", "flag = True", /Write true$/],
  ["p.toml", 'file = "C:\\data\\u0.npy"', /write \/ in place/],
  ["p.json", '{\n"to": 2π\n}', /line 2.*in quotes: "2π"$/s],
  ["p.json", '{\n"a": 1,\n"to": pi\n}', /line 3, column 7.*in quotes: "pi"$/s],
  ["p.json", '{ "a": { "b": 1 }, "b": 2,\n"a": 3 }', /line 2: "a" is given twice/],
])("%s with %j is refused with the fix", (name, text, message) => expect(load(name, text)).rejects.toThrow(message));

test("a problem file past the limit is refused with its size", async () => {
  const path = join(scratch(), "problem.json");
  truncateSync(path, 100 * 2 ** 20);
  await expect(loadProblem(path)).rejects.toThrow(/takes 100 MiB.*64 MiB/);
});

describe("problem.schema.json", () => {
  const schema = JSON.parse(readFileSync(new URL("../problem.schema.json", import.meta.url), "utf8"));
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);

  test("is current", async () => {
    expect(schema, "Run: pnpm --filter @dispersive/cli schema").toEqual(problemJsonSchema(await fullRegistry()));
  });

  test.each(exampleNames())("accepts %s, also with its defaults filled in", async (name) => {
    const loaded = await loadProblem(name);
    for (const problem of [loaded.input, (await prepareProblem(loaded)).stated]) {
      expect(validate(problem) || validate.errors).toBe(true);
    }
  });

  test("knows the keys of each equation and scheme", () => {
    expect(validate({ ...soliton, $schema: "problem.schema.json", initial: { u: { file: "a", snapshot: 2 } } })).toBe(
      true,
    );
    for (const change of [
      { equation: "kdv" },
      { scheme: { name: "strong" } },
      { time: { ned: 1 } },
      { initial: { v: 1 } },
    ]) {
      expect(validate({ ...soliton, ...change })).toBe(false);
    }
  });
});
