/** One rank of a contender under mpirun. For each line of input it steps the cubic problem and prints a step's seconds. Usage: NX NY [NZ] */
import { readSync } from "node:fs";
import { overRanks } from "@dispersive/kernel/internal";
import { joinMpi } from "@dispersive/native";
import { createSolver } from "@dispersive/nls";
import { cubicProblem } from "./problems.ts";
import { now } from "./timing.ts";

const STEPS_IN_A_ROUND = 3;

const { world, engine } = joinMpi();
const solver = createSolver(cubicProblem(process.argv.slice(2).map(Number)), { engine });
const waitForAll = (): unknown => overRanks(world, "max", [0]);
const isAsked = (): boolean =>
  world.announce(world.rank === 0 ? Uint8Array.of(readSync(0, new Uint8Array(1))) : undefined)[0] > 0;

while (isAsked()) {
  const times = Array.from({ length: STEPS_IN_A_ROUND }, () => {
    waitForAll();
    const before = now();
    solver.advance();
    waitForAll();
    return now() - before;
  });
  // mpirun gives a rank a terminal, on which `console.log` would colour a number.
  if (world.rank === 0) process.stdout.write(`${Math.min(...times)}\n`);
}
world.leave();
