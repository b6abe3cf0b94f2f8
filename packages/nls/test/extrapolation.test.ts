import { expect, test } from "vitest";
import { breather, solve } from "../src/index.ts";

test("adaptive steps of splitting6 subtract their estimated error, and still keep the mass", () => {
  const grid = { x: { from: -30, to: 30, points: 1024 } };
  const run = (tolerance) =>
    solve(
      {
        grid,
        parameters: { nonlinearity: { kind: "power", strength: -2 } },
        initial: { u: "2*sech(x)" },
        time: { end: 5, tolerance },
        scheme: { name: "splitting6" },
      },
      { watch: false },
    );
  expect(run(1e-2).invariants.mass.drift).toBeLessThan(1e-12);
  const exact = breather().sample(grid, 5).data;
  const error = Math.max(...run(1e-5).fields.u.data.map((value, j) => Math.abs(value - exact[j])));
  // Over these six periods, the two half steps alone are off by 9e-6.
  expect(error).toBeLessThan(3e-6);
});
