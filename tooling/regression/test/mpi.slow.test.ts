import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { deserialize } from "node:v8";
import { describe, expect, test } from "vitest";
import { emptyFolder, program } from "../../../packages/native/test/support.ts";
import { hasMpi } from "../../testing/mpi.ts";
import { mpiEnvironment, type Transport } from "../../testing/mpi-environment.ts";
import { cases, outcomeOf } from "./mpi-cases.ts";

const largest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

const SETTINGS: [ranks: number, Transport][] = [
  [2, "shared memory"],
  [3, "shared memory"],
  [4, "shared memory"],
  [2, "TCP"],
  [3, "TCP"],
  [4, "TCP"],
];
const EVERYWHERE = ["nls strang", "a box that the ranks divide", "real values with fewer modes than ranks"];
const FAILING = ["a potential that is not finite", "a blow-up"];

describe.runIf(hasMpi)("ranks equal one process", () => {
  // Each case runs in one of the settings, since every rank compiles its code.
  const shares = SETTINGS.map(([ranks, transport], j) => {
    const names = Object.keys(cases).filter((name, n) => n % SETTINGS.length === j || EVERYWHERE.includes(name));
    return { ranks, transport, names };
  });
  test.each(shares)("$ranks over $transport", { timeout: 300_000 }, async ({ ranks, transport, names }) => {
    const output = join(emptyFolder(), "outcomes");
    const script = program('import "../../../tooling/regression/test/mpi-program.ts";');
    const env = { ...mpiEnvironment(transport), DISPERSIVE_CC: "cc -O0" };
    const words = ["-n", String(ranks), process.execPath, script, output, ...names];
    await promisify(execFile)("mpirun", words, { env, timeout: 290_000 });
    const outcomes = deserialize(readFileSync(output));
    for (const name of names) {
      const [{ arrays, ...rest }, alone] = [outcomes[name], outcomeOf(name, {})];
      expect({ ...rest, arrays: Object.keys(arrays) }, name).toEqual({ ...alone, arrays: Object.keys(alone.arrays) });
      expect("error" in alone, name).toBe(FAILING.includes(name));
      for (const [key, values] of Object.entries<Float64Array>(alone.arrays)) {
        const gap = largest(values.map((value, j) => value - arrays[key][j]));
        expect(gap, `${name}: ${key}`).toBeLessThanOrEqual(1e-12 * largest(values));
      }
    }
  });
});

test.each([
  ["a warning of the step", /step 0.05 is too large/],
  ["reruns on a smaller grid, with rough data", /step 0.05 is too large/],
  ["a warning of the step under noise", /step 0.04 is too large/],
  ["a warning of the ends", /two ends/],
  ["a warning of the edge", /has reached it along y/],
  ["a potential that is not finite", /x = 3, y = 0/],
  ["a blow-up", /not finite/],
])("the case of %s is what it says", (name, message) => {
  const { error, warnings } = outcomeOf(name, {});
  expect(error ?? warnings?.join()).toMatch(message);
});
