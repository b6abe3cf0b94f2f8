/** Finds a run's potentials and absorbing layers from its folder alone. */

import { type DrawnFeature, overview, type Panel } from "@dispersive/figures";
import { readCheckpoint } from "../folder/checkpoint-file.ts";
import type { RunFolder } from "../folder/reader.ts";
import { type Host, isDistributed } from "../host/host.ts";
import { localHost } from "../host/local.ts";

async function featuresOf(run: RunFolder, host: Host): Promise<DrawnFeature[]> {
  const { problem } = run.record;
  if (run.hasMovingWindow || run.grid.size === 1) return [];
  const needsValues = Object.values(problem.data ?? {}).some((entry) => typeof entry === "object");
  if (!needsValues) return host.landscape(problem);
  // run.json only names the files that data came from. Their values are in the checkpoint.
  const saved = readCheckpoint(run.path, { inPieces: isDistributed(host) });
  return saved.solver ? host.landscape(saved.solver.problem, saved.solver.groundStates) : host.landscape(saved.problem);
}

/** The overview. What cannot be found of the landscape costs a warning, and not the picture. */
export async function overviewInLandscape(
  run: RunFolder,
  warn?: (message: string) => void,
  host: Host = localHost,
): Promise<Panel> {
  const features = await featuresOf(run, host).catch((error: Error) => {
    warn?.(`The picture shows no potential or absorbing layer: ${error.message}`);
    return [];
  });
  const { binModes } = host;
  return overview(
    run,
    features,
    binModes && ((name, at, binning): Float64Array => binModes(run.lazyField(name, at), binning)),
    warn,
  );
}
