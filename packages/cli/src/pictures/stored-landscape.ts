/** Finds a run's potentials and absorbing layers from its folder alone. */

import { type Binner, overview, type Panel } from "@dispersive/figures";
import { type CheckedProblem, type Checkpoint, type Feature, landscapeOf } from "@dispersive/kernel";
import { packageFor } from "@dispersive/shared";
import { leftFar } from "../files/far-values.ts";
import { readCheckpoint } from "../folder/checkpoint-file.ts";
import type { RunFolder } from "../folder/reader.ts";
import type { Crew } from "../mpi/crew.ts";

async function featuresOf(run: RunFolder, crew?: Crew): Promise<Feature[]> {
  const { problem } = run.record;
  if (run.hasMovingWindow || run.grid.size === 1) return [];
  const library = await packageFor(problem.equation);
  const landscape = (posed: CheckedProblem, states?: Checkpoint["groundStates"]): Feature[] =>
    crew
      ? crew
          .call("landscape", posed, states)
          .map((kind, j) => ({ ...kind, at: (time) => crew.call("feature", j, time) }))
      : landscapeOf(posed, library, states);
  const needsValues = Object.values(problem.data ?? {}).some((entry) => typeof entry === "object");
  if (!needsValues) return landscape(problem);
  // run.json only names the files that data came from. Their values are in the checkpoint.
  const saved = readCheckpoint(run.path, { inPieces: crew !== undefined });
  return saved.solver ? landscape(saved.solver.problem, saved.solver.groundStates) : landscape(saved.problem);
}

const onAllRanks =
  (crew: Crew, run: RunFolder): Binner =>
  (name, snapshot, binning): Float64Array =>
    crew.call("binModes", leftFar(run.farField(name, snapshot)), binning);

/** The overview. What cannot be found of the landscape costs a warning, and not the picture. */
export async function overviewInLandscape(
  run: RunFolder,
  warn?: (message: string) => void,
  crew?: Crew,
): Promise<Panel> {
  const features = await featuresOf(run, crew).catch((error: Error) => {
    warn?.(`The picture shows no potential or absorbing layer: ${error.message}`);
    return [];
  });
  return overview(run, features, crew && onAllRanks(crew, run));
}
