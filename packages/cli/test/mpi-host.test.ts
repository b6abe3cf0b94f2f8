import { expect, test } from "vitest";
import { Coordinator } from "../src/mpi/coordinator.ts";
import { mpiHost } from "../src/mpi/host.ts";
import { soliton } from "./support.ts";

test("the solver of the MPI host passes on the arguments of its methods", async () => {
  const world = { rank: 0, count: 1, announce() {}, gather: (values, all) => all.set(values) };
  const host = mpiHost(new Coordinator({ world, engine: "portable" }, () => false));
  const problem = await host.checkProblem(soliton);
  const solver = (await host.solversFor(problem, {})).create(problem, {});
  solver.advance(3);
  solver.advanceToSnapshot(2);
  expect(solver.steps).toBe(5);
});
