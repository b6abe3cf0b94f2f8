import { DryRunEngine, type EngineTraits } from "../engine/dry-run.ts";
import { overRanks } from "../engine/ranks/ranks.ts";
import type { Checked } from "../problem/check.ts";
import { mapSources } from "../problem/dependence.ts";
import { Grid } from "../space/grid.ts";
import { assemble } from "./assemble.ts";
import { SteppingSolver } from "./solver.ts";

/** Smaller grids are set up so quickly that they need no forecast. */
const WORTH_FORECASTING = 2 ** 21;

/** The bytes that a solver will hold, found by going through its real set-up and first step without any values. */
export function dryRunBytes(checked: Checked, host: EngineTraits): number {
  const engine = new DryRunEngine(host);
  const { problem } = checked;
  const { size } = new Grid(problem.grid);
  // A user's function is not called twice at every point. Memory that is never written costs nothing.
  const standIn = (source: unknown): unknown =>
    typeof source === "function" ? { shape: [size], dtype: "complex128", data: new Float64Array(2 * size) } : source;
  try {
    // Some work is prepared only when it is first asked for.
    new SteppingSolver(assemble({ ...checked, problem: mapSources(problem, standIn) }, engine)).advance();
  } catch {
    // The count so far is a lower bound. If the cause was not the lack of values, the real set-up will report it.
  }
  return engine.bytes;
}

/** As `dryRunBytes`, but 0 for a small grid. Of several ranks, the one that needs most counts. */
export function forecastBytes(checked: Checked, host: EngineTraits): number {
  if (new Grid(checked.problem.grid).size < WORTH_FORECASTING) return 0;
  return overRanks(host.ranks, "max", [dryRunBytes(checked, host)])[0];
}
