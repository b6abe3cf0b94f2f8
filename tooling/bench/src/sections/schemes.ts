import { execFileSync } from "node:child_process";
import { getHeapStatistics } from "node:v8";
import type { Solver } from "@dispersive/kernel";
import { dimensionsOf, sampleProblem } from "../../../testing/samples.ts";
import { PYTHON } from "../../../testing/tools.ts";
import { peerFile, scipy } from "../peers.ts";
import { native, packageOf, packages } from "../problems.ts";
import { atLeast, atMost, duration, row, shapeName, table } from "../report.ts";
import { race, stepping } from "../timing.ts";

const shapeFor = (equation: string): number[] => (dimensionsOf(equation).includes(1) ? [4096] : [256, 256]);

/** The least growth of the heap over a batch of steps, once the code is warm. */
function bytesPerStep(solver: Solver): number {
  const heap = (): number => getHeapStatistics().used_heap_size;
  const growth = (steps: number): number => {
    globalThis.gc?.();
    const before = heap();
    solver.advance(steps);
    return heap() - before;
  };
  // A collection discards code that was compiled for earlier solvers, so it must come before the warm-up ends.
  for (let round = 0; round < 20; round++) growth(2000);
  const least = (steps: number): number => Math.min(...[0, 1, 2].map(() => growth(steps)));
  const bytes = Math.max(0, least(2000) - least(0)) / 2000;
  solver.dispose();
  return bytes;
}

export async function everyScheme(): Promise<void> {
  table(
    "Every scheme on `simd` and `portable`",
    "equation",
    "scheme",
    "points",
    "a step on `simd`",
    "`portable` ÷ `simd` (≥ 2)",
    "bytes allocated a step (< 1)",
  );
  for (const { schemes, createSolver } of packages) {
    for (const { equation, name } of schemes) {
      const shape = shapeFor(equation);
      const problem = (points: readonly number[]): object =>
        sampleProblem(equation, name, points, { end: 1, step: 1e-5 });
      const solvers = (["simd", "portable"] as const).map((engine) => createSolver(problem(shape), { engine }));
      const [simd, portable] = await race(
        solvers.map((solver) => stepping(solver)),
        3,
      );
      // The monitor's checks allocate, and are no part of a step.
      const bytes = bytesPerStep(createSolver(problem(shape.map(() => 16)), { watch: false }));
      row(equation, `\`${name}\``, shapeName(shape), duration(simd), atLeast(portable / simd, 2), atMost(bytes, 1));
    }
  }
}

export async function againstNumpy(): Promise<void> {
  table(
    "Other equations against NumPy and SciPy",
    "equation",
    "scheme",
    "points",
    "`native`",
    "`simd`",
    "NumPy ÷ `native` (≥ 4)",
    "NumPy ÷ `simd` (≥ 2)",
  );
  for (const [equation, scheme] of [
    ["kdv", "etdrk4"],
    ["davey-stewartson", "low-regularity"],
    ["kgd", "symmetric"],
  ]) {
    const { solve, createSolver } = packageOf(equation);
    const shape = shapeFor(equation);
    const problem = sampleProblem(equation, scheme, shape, { end: 0.01, step: 1e-3 });
    const { dtype, data } = solve(problem, { engine: native }).fields.u;
    const theirs = Number(execFileSync(PYTHON, [peerFile("schemes.py"), "check", equation, ...shape.map(String)]));
    if (!(Math.abs(theirs - data[dtype === "float64" ? 1 : 2]) < 1e-11))
      throw new Error(`The two versions of ${equation} disagree.`);
    const long = sampleProblem(equation, scheme, shape, { end: 1, step: 1e-5 });
    const [compiled, simd, python] = await race([
      stepping(createSolver(long, { engine: native })),
      stepping(createSolver(long)),
      scipy(equation, shape),
    ]);
    const gains = [atLeast(python / compiled, 4), atLeast(python / simd, 2)];
    row(equation, `\`${scheme}\``, shapeName(shape), duration(compiled), duration(simd), ...gains);
  }
}
