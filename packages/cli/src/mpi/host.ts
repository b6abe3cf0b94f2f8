/** All ranks as one host, as the first rank sees them. Each operation on the grid is a task of theirs. */
import type { DrawnFeature } from "@dispersive/figures";
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { packageOf } from "@dispersive/shared";
import type { HostSolver } from "../folder/run-writer.ts";
import type { Host, Solvers } from "../host/host.ts";
import type { Coordinator } from "./coordinator.ts";

/** Its properties are those of this rank's part, and each call of a method is made on all ranks. */
function distributedSolver(coordinator: Coordinator, stop?: () => void): HostSolver {
  const advanceBriefly = (limit: number): boolean => {
    const { isSnapshot, isToStop } = coordinator.call("advanceBriefly", limit);
    if (isToStop) stop?.();
    return isSnapshot;
  };
  return new Proxy(coordinator.tasks.solver, {
    get(own, name: keyof HostSolver): unknown {
      if (name === "advanceBriefly") return advanceBriefly;
      if (typeof own[name] !== "function") return own[name];
      return (...args: unknown[]): unknown => coordinator.call("callSolver", name, args);
    },
  });
}

export const mpiHost = (coordinator: Coordinator): Host => ({
  ranks: coordinator.mpi.world.count,
  spawn: coordinator.mpi.world.spawn,
  resourceLimits: () => coordinator.resourceLimits,
  checkProblem: async (input) => (await packageOf(input)).checkProblem(input, { engine: coordinator.mpi.engine }),
  onGrid: (values, { spec }) => coordinator.call("onGrid", values, spec),
  async solversFor({ equation }, { engine = "native" }, stop): Promise<Solvers> {
    if (engine !== "native") {
      const cause = `got ${quote(engine)}, but --mpi runs on the native engine.`;
      throw new ProblemError("--engine", `${cause} Remove one of the two.`);
    }
    await coordinator.call("load", equation);
    return {
      create(problem, options): HostSolver {
        coordinator.call("create", problem, options);
        return distributedSolver(coordinator, stop);
      },
      restore(checkpoint, options): HostSolver {
        coordinator.call("restore", checkpoint, options);
        return distributedSolver(coordinator, stop);
      },
    };
  },
  async landscape(problem, states): Promise<DrawnFeature[]> {
    await coordinator.call("load", problem.equation);
    const kinds = coordinator.call("landscape", problem, states);
    return kinds.map((kind, j) => ({ ...kind, at: (time) => coordinator.call("feature", j, time) }));
  },
  binModes: (field, binning) => coordinator.call("binModes", field, binning),
});
