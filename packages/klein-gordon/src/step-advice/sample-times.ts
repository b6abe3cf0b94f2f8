import type { Setting } from "@dispersive/kernel";
import { countSteps } from "@dispersive/kernel/internal";

type Timing = Pick<Setting, "dt"> & { readonly problem: Pick<Setting["problem"], "time"> };

/** The beginnings of a few steps, spread over the run. */
export function sampleTimes({ problem, dt }: Timing): number[] {
  const last = countSteps(problem.time) - 1;
  const steps = new Set(Array.from({ length: 9 }, (_, j) => Math.round((j * last) / 8)));
  return [...steps].map((count) => problem.time.start + count * dt);
}
