/** `converge`, `eigenmodes` and `follow_branch`. */

import { type CheckedProblem, type ConvergeOptions, type FieldSet, Grid, type Study } from "@dispersive/kernel";
import type { Table } from "@dispersive/kernel/internal";
import type { BranchOptions, EigenmodesOptions } from "@dispersive/pde";
import { packageOf, wavePackageFor } from "@dispersive/shared";
import { pointText } from "../branch/report.ts";
import { RUNS_IN_A_STUDY } from "../convergence/conduct.ts";
import { warningsOf } from "../convergence/table.ts";
import { STEPS_IN_A_SEARCH } from "../host/engine-choice.ts";
import type { Host } from "../host/host.ts";
import { localHost } from "../host/local.ts";
import type { LoadedProblem } from "../problem/load.ts";
import { withFilesRead } from "../problem/prepare.ts";
import { withTables } from "../problem/tables.ts";
import { type Call, machineFor, type Request } from "./call.ts";
import { mapValues, type Pieces, stacked } from "./messages.ts";
import { loadGiven, prepareGiven, withLists } from "./problem.ts";
import { axesOf } from "./result.ts";

/** The problem with its files read. */
async function posed(
  given: LoadedProblem,
  call: Call,
  host?: Host,
): Promise<{ input: Table; problem: CheckedProblem }> {
  const prepared = await prepareGiven(await withTables(given), call, host);
  return { input: withFilesRead(prepared.loaded.input, prepared), problem: prepared.problem };
}

const byField = (states: readonly FieldSet[]): Record<string, Pieces> =>
  mapValues(states[0] ?? {}, (_, name) => stacked(states.map((state) => state[name])));

export async function converge(request: Request, call: Call): Promise<Study[]> {
  const { input, problem } = await posed(await loadGiven(request, call), call);
  const studies = (await packageOf(input)).converge(input, {
    ...(withLists(request.options) as ConvergeOptions),
    ...(await machineFor(problem, request, { runs: RUNS_IN_A_STUDY })),
    onSearch: call.onSearch,
    onRun: (text) => call.report(text),
  });
  call.warn(...warningsOf(studies));
  return studies;
}

export async function followBranch(request: Request, call: Call): Promise<object> {
  const given = await loadGiven(request, call);
  const { input, problem } = await posed({ ...given, input: { steady: {}, ...given.input } }, call);
  const { waves, ...branch } = (await wavePackageFor(problem.equation)).followBranch(input, {
    ...(withLists(request.options) as BranchOptions),
    ...(await machineFor(problem, request, { steps: STEPS_IN_A_SEARCH })),
    onSearch: call.onSearch,
    onPoint: (point, count) => call.report(`Point ${count}: ${pointText(point)}`),
  });
  call.warn(...branch.warnings);
  return { ...branch, ...axesOf(branch.problem), fields: byField(waves) };
}

export async function eigenmodes(request: Request, call: Call): Promise<object> {
  const given = await loadGiven(request, call);
  const library = await wavePackageFor(given.input.equation);
  const options = withLists(request.options) as EigenmodesOptions;
  const host: Host = { ...localHost, checkProblem: async (input) => library.checkEigenproblem(input, options) };
  const { input, problem } = await posed(given, call, host);
  const { modes, ...found } = library.eigenmodes(input, {
    ...options,
    ...(await machineFor(problem, request, { steps: STEPS_IN_A_SEARCH })),
    onSearch: call.onSearch,
    onProgress: ({ stage, applications, share }) =>
      call.report(`Eigenmodes: ${stage && `${stage}, `}${applications} applications of the operator`, share),
  });
  call.warn(...found.warnings);
  // A transverse wavenumber adds an axis of one point, which is not the user's.
  const isTransverse = options.transverse !== undefined || found.over?.name === "transverse";
  const shape = new Grid(found.problem.grid).shape.slice(0, isTransverse ? -1 : undefined);
  const onGrid = (state: FieldSet = {}): FieldSet => mapValues(state, (field) => ({ ...field, shape }));
  const [fields, v, w] = (["fields", "v", "w"] as const).map((part) =>
    byField(modes.map((mode) => onGrid(mode[part]))),
  );
  const { coordinates, labels } = axesOf(found.problem);
  const own = Object.fromEntries(Object.entries(coordinates).slice(0, shape.length));
  return { ...found, coordinates: own, labels, state: onGrid(found.state), modes: fields, v, w };
}
