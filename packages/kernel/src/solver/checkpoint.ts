import { cloneData, type Doubles, inMemory, isLazy } from "../engine/ranks/lazy-array.ts";
import { figure, ProblemError, quote } from "../errors.ts";
import type { FoundStates } from "../ground/ledger.ts";
import type { Numeric } from "../keys/keys.ts";
import { isTable } from "../keys/reader.ts";
import type { Equation } from "../model/equation.ts";
import { type CheckedProblem, countSteps, toleranceSpan } from "../model/problem.ts";
import {
  everySteps,
  type Schedule,
  sampleSchedule,
  snapshotSchedule,
  withSamples,
  withSnapshots,
} from "../model/schedule.ts";
import type { State } from "../model/scheme.ts";
import type { SteadyStart } from "../model/steady.ts";
import { mapSources } from "../problem/dependence.ts";
import { sampleFunction } from "../problem/values.ts";
import { Field } from "../space/field.ts";
import type { Grid } from "../space/grid.ts";

export const CHECKPOINT_FORMAT = 1;

/** All that is needed to go on with a run: plain objects and Float64Arrays, so `structuredClone` can carry it. */
export interface Checkpoint<Values = Float64Array> {
  readonly format: typeof CHECKPOINT_FORMAT;
  /** With its initial data, from which a restored solver is first built exactly as the original was. */
  readonly problem: CheckedProblem;
  readonly steps: number;
  readonly time: number;
  readonly state: Readonly<Record<string, Values>>;
  readonly warnings: readonly (readonly [topic: string, message: string])[];
  /** Those that the run began from, if any. */
  readonly groundStates?: FoundStates<Values>;
  readonly steady?: SteadyStart;
}

/** A problem as it is stored. It names its tolerance's span, since a stored one without it means a unit of time. */
function storedProblem(problem: CheckedProblem): CheckedProblem {
  const { time } = problem;
  return time.tolerance === undefined || time.end === time.start
    ? problem
    : { ...problem, time: { ...time, toleranceSpan: toleranceSpan(time) } };
}

/** Undoes `storedProblem`, and lets the equation do the same for its own keys. */
export function restoredProblem(stored: CheckedProblem, equations: readonly Equation[]): CheckedProblem {
  const restore = equations.find(({ name }) => name === stored.equation)?.restoredParameters;
  const { parameters } = stored;
  return restoredSpan(restore && isTable(parameters) ? { ...stored, parameters: restore(parameters) } : stored);
}

/** A problem that was stored when tolerances were per unit of time keeps that rate. */
function restoredSpan(stored: CheckedProblem): CheckedProblem {
  if (!isTable(stored.time) || stored.time.tolerance === undefined || stored.time.end === stored.time.start)
    return stored;
  const { toleranceSpan = 1, ...time } = stored.time;
  return { ...stored, time: toleranceSpan === time.end - time.start ? time : { ...time, toleranceSpan } };
}

/** The problem as plain data of its own: functions are replaced by their values on the grid. */
export function plainProblem(problem: CheckedProblem, grid: Grid): CheckedProblem {
  const plain = mapSources(storedProblem(problem), (source, name, section) =>
    typeof source === "function" ? sampleFunction(grid, `${section}.${name}`, source as () => number) : source,
  );
  return cloneData(plain);
}

const damaged = (cause: string): ProblemError =>
  new ProblemError("checkpoint", `it is damaged: ${cause}. Use an earlier checkpoint, or run again from the start.`);

export function checkCheckpoint(checkpoint: unknown): asserts checkpoint is Checkpoint<Doubles> {
  if (!isTable(checkpoint)) throw damaged(`it is ${quote(checkpoint)}`);
  const { format, problem, steps, time, state, warnings } = checkpoint;
  if (typeof format === "number" && format > CHECKPOINT_FORMAT) {
    throw new ProblemError(
      "checkpoint",
      `it has format ${format} and this version reads format ${CHECKPOINT_FORMAT}. Update Dispersive.`,
    );
  }
  const isCount = Number.isSafeInteger(steps) && (steps as number) >= 0;
  const hasParts = isTable(problem) && isTable(state) && Array.isArray(warnings) && warnings.every(Array.isArray);
  if (format !== CHECKPOINT_FORMAT || !isCount || !Number.isFinite(time) || !hasParts)
    throw damaged("a part is missing");
  const { groundStates = {} } = checkpoint;
  const isFound = (found: unknown): boolean =>
    isTable(found) &&
    isTable(found.report) &&
    isTable(found.state) &&
    (ArrayBuffer.isView(found.state.data) || isLazy(found.state.data));
  if (!isTable(groundStates) || !Object.values(groundStates).every(isFound)) throw damaged("a ground state is missing");
  const { steady } = checkpoint;
  const hasWave = isTable(steady) && isTable(steady.report) && isTable(steady.initial);
  if (hasWave !== "steady" in problem) throw damaged("the steady wave is missing");
}

export function loadState(state: State, saved: Checkpoint<Doubles>["state"]): void {
  for (const [name, item] of Object.entries(state)) {
    // What adaptive steps remember of the fields starts anew where a checkpoint lacks it.
    if (name.includes("_control_") && !(name in saved)) continue;
    const data = saved[name];
    if (data?.length !== (item instanceof Field ? item : item.parts).length)
      throw damaged(`the array "${name}" is missing or has the wrong length`);
    if (item instanceof Field) item.set({ dtype: item.isComplex ? "complex128" : "float64", data });
    else item.parts.set(inMemory(data));
  }
}

/** The problem of a checkpoint with another end, the same step, and as nearly as can be the same gaps in its output. */
export function withEnd(problem: CheckedProblem, reached: number, end: number, given: Numeric): CheckedProblem {
  const { start, end: oldEnd, tolerance } = problem.time;
  if (oldEnd === start) {
    if (end === start) return problem;
    const remedy = "Start a new run with a later time.end, from the same problem or with this state as initial data.";
    throw new ProblemError("end", `this run has no steps to go on with. ${remedy}`);
  }
  if (!(end >= reached && end > start)) {
    throw new ProblemError("end", `got ${quote(given)}, and the run has reached t = ${reached}. Give a later time.`);
  }
  const stretch = (end - start) / (oldEnd - start);
  const steps = countSteps(problem.time);
  const stretched = ({ count, stride }: Schedule): Schedule => {
    const gaps = tolerance === undefined ? Math.min(count, steps) : count;
    const gap = stride ?? steps / gaps;
    if (tolerance === undefined && Number.isInteger(gap))
      return everySteps(gap, Math.max(1, Math.round(steps * stretch)));
    return { count: Math.max(1, Math.round(gaps * stretch)) };
  };
  const samples = sampleSchedule(problem);
  const sampled = samples ? withSamples(problem.output, stretched(samples)) : problem.output;
  const output = withSnapshots(sampled, stretched(snapshotSchedule(problem.output)));
  if (tolerance !== undefined) {
    return restoredSpan({ ...problem, time: { ...storedProblem(problem).time, end }, output });
  }

  const step = (oldEnd - start) / steps;
  const exact = steps * stretch;
  if (Math.abs(exact - Math.round(exact)) > 1e-12 * exact) {
    const nearest = [Math.floor(exact), Math.ceil(exact)].map((count) => figure(start + count * step, 15));
    const cause = `${end} is not a whole number of the run's steps of ${figure(step, 15)}, and the step cannot change.`;
    throw new ProblemError("end", `${cause} Use ${nearest.join(" or ")}.`);
  }
  return { ...problem, time: { ...problem.time, end, step }, output };
}
