import { describe, expect, test } from "vitest";
import { solve } from "../src/index.ts";
import { rows } from "./steady-rows.ts";

const found = (problem, options = {}) => {
  const result = solve(problem, { watch: false, ...options });
  const observed = Object.entries(result.observables).map(([name, values]) => [name, values[0]]);
  return { ...result, values: { ...Object.fromEntries(observed), ...result.steady.constants } };
};

describe("known waves", () => {
  test.each(rows)("%s", (_, problem, known, decimals) => {
    const { values, steady } = found(problem);
    console.log(_, JSON.stringify(steady), values);
    for (const [name, value] of Object.entries(known)) expect(values[name]).toBeCloseTo(value, decimals);
    expect(steady.residual).toBeLessThan(1e-8);
    expect(steady.iterations).toBeLessThan(12);
  });
});
