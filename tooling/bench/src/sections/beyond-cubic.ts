/** Steps that lie one term away from the cubic split step, each against its plainer neighbour. */
import * as pde from "@dispersive/pde";
import { cubicProblem, native } from "../problems.ts";
import { atMost, duration, row, table } from "../report.ts";
import { type Contender, cpuSeconds, race, stepping } from "../timing.ts";

const ENGINES = { native, simd: "simd" } as const;
type Engine = (typeof ENGINES)[keyof typeof ENGINES];

const CUBIC = "i*u_t = -lap(u) + 2*abs2(u)*u";
const ADAPTIVE = ["etdrk4", "splitting4"] as const;

function fixedSteps(engine: Engine, name: "strang" | "etdrk4", parameters: pde.Problem["parameters"]): Contender {
  const { grid, initial, time } = cubicProblem([256, 256]);
  const problem = { grid, initial, time, parameters, scheme: { name } } as pde.Problem;
  const solver = pde.createSolver(problem, { engine, threads: 1, watch: false });
  solver.advance(64);
  // The levels of a Brownian path are drawn at different rates, so a batch must hold many steps.
  return stepping({ advance: (batches) => solver.advance(64 * batches), dispose: () => solver.dispose() }, cpuSeconds);
}

/** A chain of condensates, each coupled to its neighbours. A round is a whole run without its set-up, for each step. */
function coupled(engine: Engine, name: (typeof ADAPTIVE)[number], count: number): Contender {
  const fields = ["u", "v", "w"].slice(0, count);
  const equations = fields.map((u, j) => {
    const neighbours = [fields[j - 1], fields[j + 1]].filter(Boolean).join(" + ");
    return `i*${u}_t = -lap(${u})/2 + ${j}*${u} + ${neighbours} - abs2(${u})*${u}`;
  });
  const axis = { from: -16, to: 16, points: 128 };
  const problem = {
    grid: { x: axis, y: axis },
    parameters: { equations },
    initial: Object.fromEntries(fields.map((u, j) => [u, `exp(-((x - ${j})^2 + y^2)/4)`])),
    time: { end: 1, tolerance: 1e-6 },
    scheme: { name },
  };
  return {
    round(): number {
      const solver = pde.createSolver(problem, { engine, threads: 1, watch: false });
      const start = cpuSeconds();
      while (!solver.done) solver.advanceToSnapshot();
      const took = (cpuSeconds() - start) / solver.steps;
      solver.dispose();
      return took;
    },
  };
}

export async function beyondCubic(): Promise<void> {
  table("One term away from the cubic split step", "work", "engine", "a step", "its neighbour", "ratio", "target");
  for (const [label, engine] of Object.entries(ENGINES)) {
    const report = (work: string, time: number, neighbour: number, target: number): void => {
      const ratio = time / neighbour;
      const verdict = engine === native ? [atMost(ratio, target), `≤ ${target}`] : [ratio.toFixed(2), ""];
      row(work, `\`${label}\``, duration(time), duration(neighbour), ...verdict);
    };
    const batches = await race([
      fixedSteps(engine, "strang", { equations: CUBIC }),
      fixedSteps(engine, "strang", { equations: `${CUBIC} + eta/100`, noise: { eta: { seed: 1, complex: true } } }),
      fixedSteps(engine, "etdrk4", { equations: CUBIC }),
    ]);
    const [plain, noisy, exponential] = batches.map((time) => time / 64);
    report("`strang` at 256² with additive complex noise, over the step without", noisy, plain, 2.5);
    report("`etdrk4` at 256², over four `strang` steps", exponential, 4 * plain, 1.3);
    for (const name of ADAPTIVE) {
      const [two, three] = await race([coupled(engine, name, 2), coupled(engine, name, 3)], 3);
      report(`three linearly coupled fields over two, 128², adaptive \`${name}\``, three, two, 2);
    }
  }
}
