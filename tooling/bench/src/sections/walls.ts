/** A step between walls against a periodic one with as many cells. */
import type { Boundary } from "@dispersive/kernel";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import { native } from "../problems.ts";
import { atMost, duration, row, table } from "../report.ts";
import { type Contender, cpuSeconds, race, stepping } from "../timing.ts";

const CELLS = 256;
const ENGINES = { native, simd: "simd" } as const;
type Engine = (typeof ENGINES)[keyof typeof ENGINES];
type Solver = Parameters<typeof stepping>[0];

/** Amplitudes near 1, in a shape that suits the boundary. */
function setting(boundary: Boundary): Pick<nls.NlsProblem, "grid" | "time"> & { initial: { u: string } } {
  const axis = { from: 0, to: 64 * Math.PI, points: CELLS + (boundary === "periodic" ? 0 : 1) };
  const wave = boundary === "dirichlet" ? "sin" : "cos";
  return {
    grid: { x: axis, y: axis, boundary },
    initial: { u: `${wave}(x/8) * ${wave}(y/8)` },
    time: { end: 1e3, step: 1e-3 },
  };
}

function complex(boundary: Boundary, engine: Engine): Solver {
  const parameters = { nonlinearity: { kind: "power", strength: 2 } } as const;
  const problem = { ...setting(boundary), parameters, scheme: { name: "strang" } } as const;
  return nls.createSolver(problem, { engine, threads: 1 });
}

function real(name: "strang" | "etdrk4"): typeof complex {
  const parameters = { equations: "u_t = lap(u) + u - u^3" };
  return (boundary, engine): Solver =>
    pde.createSolver({ ...setting(boundary), parameters, scheme: { name } }, { engine, threads: 1 });
}

/** The first steps are slower, since code is still being compiled. */
function warm(solver: Solver): Contender {
  solver.advance(100);
  return stepping(solver, cpuSeconds);
}

export async function walls(): Promise<void> {
  table(
    `A step between walls on ${CELLS + 1}² points against a periodic one on ${CELLS}²`,
    "field",
    "engine",
    "periodic",
    "Dirichlet ÷ periodic (≤ 1.5)",
    "Neumann ÷ periodic (≤ 1.5)",
  );
  const cases = {
    "complex: nls, `strang`": complex,
    "real: typed, `strang`": real("strang"),
    "real: typed, `etdrk4`": real("etdrk4"),
  };
  for (const [name, solverOn] of Object.entries(cases)) {
    for (const [label, engine] of Object.entries(ENGINES)) {
      const boundaries = ["periodic", "dirichlet", "neumann"] as const;
      const [periodic, ...others] = await race(boundaries.map((boundary) => warm(solverOn(boundary, engine))));
      row(name, `\`${label}\``, duration(periodic), ...others.map((time) => atMost(time / periodic, 1.5)));
    }
  }
}
