/** What the watchers know of the run that they watch. */
import type { Model, Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import type { Checked } from "../problem/check.ts";
import { USUAL_STEPS } from "../refinement/disturbance.ts";
import type { Reruns } from "../refinement/rerun.ts";
import type { Measured } from "./drift.ts";
import type { Warnings } from "./warnings.ts";

/** The steps times points of a spectral run that takes a few hundredths of a second. */
const CHEAP_WORK = 2 ** 20;
/** The portable engine is slower by about this factor, and so is a scheme that solves linear systems. */
const SLOWER = 16;
/** Advice on a cheap run is tried by runs that are cheap too, or at most this many times as long. */
export const ADVICE_FACTOR = 8;

export interface WatchedRun {
  readonly checked: Checked;
  readonly setting: Setting;
  readonly model: Model;
  readonly stepper: Stepper & Required<Pick<Stepper, "state">>;
  readonly warnings: Warnings;
  /** The count of fixed steps; undefined for adaptive ones, which see to their own error. */
  readonly steps: number | undefined;
  /** If not, only the tails and the drift are looked at, at the start and the end. */
  readonly isThorough: boolean;
  /** False if a checkpoint is about to be put in place. */
  readonly isFresh: boolean;
  /** Without them, symptoms are reported as they are. */
  readonly reruns: Reruns | undefined;
  /** Brings the model's fields up to date. */
  publish(): void;
  invariants(): Measured;
}

export function shareReached({ steps, setting }: WatchedRun): number {
  const { start, end } = setting.problem.time;
  if (end === start) return 0;
  return steps === undefined ? (setting.clock.time.value - start) / (end - start) : setting.clock.count / steps;
}

export const workOf = ({ steps = USUAL_STEPS, setting }: WatchedRun): number => steps * setting.grid.size;

export const cheapWork = ({ setting, checked }: WatchedRun): number =>
  CHEAP_WORK / SLOWER ** (Number(setting.space.engine.name === "portable") + Number(checked.scheme.spectral === false));

/** Whether the whole run can be repeated in no time to speak of. */
export const isCheap = (run: WatchedRun): boolean => workOf(run) <= cheapWork(run);
