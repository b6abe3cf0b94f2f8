/** Whole solves of a small typed equation, as a loop over a constant calls them: with set-up and the monitor. */
import { solve } from "@dispersive/pde";
import { atMost, duration, row, table } from "../report.ts";
import { race, repeating } from "../timing.ts";

export async function repeatedSolves(): Promise<void> {
  let count = 0;
  const solving = (watch: boolean): void => {
    const { warnings } = solve(
      {
        grid: { x: { from: -20, to: 20, points: 256 } },
        constants: { g: 1 + 1e-6 * ++count },
        parameters: { equations: "i u_t + u_xx/2 + g |u|^2 u = 0" },
        initial: { u: "sech(x)" },
        time: { end: 1, step: 0.005 },
        scheme: { name: "strang" },
      },
      { engine: "simd", watch },
    );
    if (warnings.length > 0) throw new Error(`A healthy run warns: ${warnings[0]}`);
  };
  // Code that runs once a solve takes some hundred solves to be optimised.
  const contenders = [true, false].map((watch) => repeating(() => solving(watch)));
  const [watched, unwatched] = await race(contenders, 20);
  table(
    "Typed NLS, 200 steps of `strang` on 256 points, with a new constant each time",
    "ms a solve (≤ 1.5)",
    "with `watch: false`",
  );
  row(atMost(watched * 1e3, 1.5), duration(unwatched));
}
