/** `converge`, `eigenmodes` and `follow_branch`. */
import type { CheckedProblem, ConvergeOptions, FieldData, Study } from "@dispersive/kernel";
import type { Table } from "@dispersive/kernel/internal";
import type { BranchOptions } from "@dispersive/pde";
import { filesIn, packageOf, wavePackageFor, withValues } from "@dispersive/shared";
import { pointText } from "../branch/report.ts";
import { RUNS_IN_A_STUDY } from "../convergence/conduct.ts";
import { warningsOf } from "../convergence/table.ts";
import { prepareProblem } from "../problem/prepare.ts";
import { withTables } from "../problem/tables.ts";
import { type Call, machineFor, type Request } from "./call.ts";
import { mapValues, type Pieces, stacked } from "./messages.ts";
import { checkSizes, loadGiven, withLists } from "./problem.ts";
import { axesOf } from "./result.ts";

/** The problem with its files read. In `input` every key keeps its formula, since any may read a constant that is varied. */
async function posed(
  request: Request,
  call: Call,
  defaults?: Table,
): Promise<{ input: Table; problem: CheckedProblem }> {
  const given = await withTables(await loadGiven(request, call.moved));
  const loaded = { ...given, input: { ...defaults, ...given.input } };
  const { problem, stated } = await prepareProblem(loaded);
  checkSizes(loaded.input, problem);
  const input = filesIn(stated).reduce(
    (before, file) => withValues(before, file, problem[file.section]?.[file.field]),
    loaded.input,
  );
  return { input, problem };
}

const byField = (states: readonly Readonly<Record<string, FieldData>>[]): Record<string, Pieces> =>
  mapValues(states[0] ?? {}, (_, name) => stacked(states.map((state) => state[name])));

export async function converge(request: Request, call: Call): Promise<Study[]> {
  const { input, problem } = await posed(request, call);
  const studies = (await packageOf(input)).converge(input, {
    ...(withLists(request.options) as ConvergeOptions),
    ...(await machineFor(problem, request, RUNS_IN_A_STUDY)),
    onSearch: call.onSearch,
    onRun: (text) => call.report(text),
  });
  call.warn(...warningsOf(studies));
  return studies;
}

export async function followBranch(request: Request, call: Call): Promise<object> {
  const { input, problem } = await posed(request, call, { steady: {} });
  const { waves, ...branch } = (await wavePackageFor(problem.equation)).followBranch(input, {
    ...(withLists(request.options) as BranchOptions),
    ...(await machineFor(problem, request)),
    onSearch: call.onSearch,
    onPoint: (point, count) => call.report(`Point ${count}: ${pointText(point)}`),
  });
  call.warn(...branch.warnings);
  return { ...branch, ...axesOf(branch.problem), fields: byField(waves) };
}
