/** Which engine a command takes. It follows from the problem, never from a stopwatch, so a command always gives the same bits. */
import { type CheckedProblem, type EngineName, type EngineOptions, Grid, ProblemError } from "@dispersive/kernel";
import { countSteps, quote, suggest } from "@dispersive/kernel/internal";

export const ENGINE_NAMES: readonly EngineName[] = ["native", "simd", "portable"];
export const ENGINE_HELP =
  "native, simd or portable (default: native for a long or large run if there is a C compiler, else simd)";

/** On fewer points a call into C costs what the wider vectors save. */
const FEWEST_POINTS = 256;
/** Points times steps. The cheapest scheme then takes some seconds on `simd`, which is what compiling takes. */
const WORTH_COMPILING = 5e8;
/** From here on, a scheme with many stages may not fit in a WebAssembly memory. */
const LARGE_GRID = 2 ** 22;
/** Stands for the unknown work of adaptive steps, each of which costs as much as ten plain ones or so. */
const ADAPTIVE_STEPS = 10_000;
/** A run that turns out this long is told of the faster engine. */
const LONG_SECONDS = 30;

export interface EngineRequest {
  /** What the user insists on. */
  readonly engine?: EngineName;
  /** The engine of the run that is continued or repeated, which is kept where it can run. */
  readonly kept?: EngineName;
  /** How many times the work of one run the command does. */
  readonly runs?: number;
  /** For work that is no run: the steps that would cost as much. */
  readonly steps?: number;
  /** Called at most once, with the way to a faster engine. */
  onAdvice?(message: string): void;
}

function isWorthCompiling(
  { time }: CheckedProblem,
  points: number,
  { runs = 1, steps: given }: EngineRequest,
): boolean {
  const steps = given ?? (time.tolerance === undefined ? countSteps(time) : ADAPTIVE_STEPS);
  return points >= LARGE_GRID || (points >= FEWEST_POINTS && points * steps * runs >= WORTH_COMPILING);
}

const loadNative = (): Promise<typeof import("@dispersive/native")> => import("@dispersive/native");

/** It asks for no more than this machine lacks. */
async function advice(): Promise<string> {
  const offer = "The native engine is often two or three times as fast";
  const missing = (await loadNative()).native.missing();
  if (!missing) return `${offer}. Add --engine native to take it, on resume too.`;
  const remedy = missing.includes("C compiler") ? " It needs GCC or Clang, as cc or named by DISPERSIVE_CC." : "";
  return `${offer}, but ${missing}.${remedy}`;
}

export async function chooseEngine(problem: CheckedProblem, request: EngineRequest): Promise<EngineOptions["engine"]> {
  const { engine, kept, onAdvice } = request;
  if (engine === "native") return (await loadNative()).createNative({ required: true });
  if (engine !== undefined) {
    if (ENGINE_NAMES.includes(engine)) return engine;
    throw new ProblemError("engine", `${quote(engine)} is not an engine. ${suggest(engine, ENGINE_NAMES)}`);
  }
  if (kept === "native") return (await loadNative()).native;

  const points = new Grid(problem.grid).size;
  if (kept === undefined && isWorthCompiling(problem, points, request)) {
    const { native } = await loadNative();
    if (!native.missing()) return native;
    onAdvice?.(await advice());
  } else if (onAdvice && points >= FEWEST_POINTS) {
    setTimeout(() => advice().then(onAdvice), 1000 * LONG_SECONDS).unref();
  }
  return kept ?? "simd";
}

/** A search for eigenmodes, or a branch, costs about as much as this many steps of a run. */
export const STEPS_IN_A_SEARCH = 100_000;
