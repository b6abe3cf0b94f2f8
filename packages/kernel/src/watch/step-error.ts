/**
 * The error of the step, from two short twins of the run: one with its step, and one with a shorter step that does not
 * divide it, so that a fast drive cannot look the same to both.
 */
import type { Doubles } from "../engine/ranks/lazy-array.ts";
import { figure, NumericalError, stepFigure } from "../errors.ts";
import type { Setting } from "../model/equation.ts";
import type { FieldData } from "../space/field.ts";
import { squares } from "../space/measure.ts";
import type { Anchor } from "./anchor.ts";
import { errorFigure } from "./figures.ts";

/** A run of the same problem from an anchor, on an engine of its own. */
export interface Twin {
  /** Steps on to this count, and returns the fields there. Throws a NumericalError if they are not finite. */
  reach(count: number): Readonly<Record<string, FieldData<Doubles>>>;
  origin(): string;
  dispose(): void;
}

/** Makes a twin that takes `steps` equal steps over the time `span`. It has no noise unless that is asked for. */
export type TwinMaker = (anchor: Anchor, span: number, steps: number, options?: { withNoise?: boolean }) => Twin;

/** How far a field is from its finer twin, relative to its size. */
export type Distance = (name: string, coarse: FieldData<Doubles>, fine: FieldData<Doubles>) => number;

/** A result that may be off by this share gets a warning. */
export const GROSS = 0.1;
/** The error that the advised step aims at. */
const AIM = 0.01;
/** An error that stays below this when it is taken to grow linearly needs no trial. */
export const HARMLESS = 0.003;
/** The steps that the two twins take over the same time. Successive probes differ, in case a drive fits one ratio. */
const RATIOS = [
  [3, 7],
  [5, 11],
  [1, 3],
] as const;
/** This many steps times points cost about as much as setting a twin up. */
const CHEAP_WORK = 2 ** 16;

export interface Probe {
  readonly makeTwin: TwinMaker;
  readonly distance: Distance;
  /** The fields to compare. */
  readonly names: readonly string[];
  readonly order: number;
  readonly dt: number;
  /** The count of steps of the whole run. */
  readonly steps: number;
}

export interface StepError {
  readonly field: string;
  /** What the error would come to over the whole run. */
  readonly error: number;
}

interface Gap extends StepError {
  /** The relative difference of the two norms. */
  readonly loss: number;
  /** How far the field has come from the anchor, relative to its size. */
  readonly travel: number;
}

/** Undefined where the twins cannot be compared; infinite if only the one with the run's step breaks down. */
function gapAt(probe: Probe, anchor: Anchor, twins: readonly Twin[], counts: readonly number[]): Gap | undefined {
  const { names, distance } = probe;
  const fine = twins[1].reach(counts[1]);
  try {
    const coarse = twins[0].reach(counts[0]);
    if (twins[0].origin() !== twins[1].origin()) return undefined;
    const gaps = names.map((name) => ({ field: name, error: distance(name, coarse[name], fine[name]) }));
    const { field, error } = gaps.reduce((worst, gap) => (gap.error > worst.error ? gap : worst));
    const loss = Math.abs(Math.sqrt(squares(coarse[field]).varying / squares(fine[field]).varying) - 1);
    const isAlike = anchor.fields[field].dtype === fine[field].dtype;
    return { field, error, loss, travel: isAlike ? distance(field, anchor.fields[field], fine[field]) : 0 };
  } catch (error) {
    if (error instanceof NumericalError) return { field: names[0], error: Infinity, loss: 0, travel: 0 };
    throw error;
  }
}

/**
 * Most of a single step's error may cancel later, as it does for a splitting or on rough data. So the twins go on, over
 * windows that double, for as long as the error could still add up to much, and its growth is measured.
 */
function follow(
  probe: Probe,
  anchor: Anchor,
  twins: readonly Twin[],
  [m, n]: readonly number[],
  room: number,
): StepError | undefined {
  const { steps, order } = probe;
  const gain = 1 / (1 - (m / n) ** order);
  const errors: number[] = [];
  let verdict: StepError | undefined;
  let wholeTravel: number | undefined;
  for (let times = 1; times <= room; times *= 2) {
    const window = times * m;
    const gap = gapAt(probe, anchor, twins, [window, times * n]);
    if (!gap) continue;
    const [error, stretch] = [gain * gap.error, steps / window];
    const linear = error * stretch;
    // A soliton that loses height also loses speed, so its error grows with the square of time, and shows only late.
    wholeTravel ??= gap.travel * stretch;
    const quadratic = (Math.min(error, gain * gap.loss) * stretch * wholeTravel) / 2 || 0;
    // A chaotic flow blows any error up in the end, which is no fault of the step.
    if (linear < GROSS / 5 && !(quadratic > 2 * GROSS && linear > HARMLESS / 10)) return undefined;
    const over = (doublings: number): number => Math.log2(error / errors[errors.length - doublings]) / doublings;
    // As the square overtakes the error of the first steps, the last doubling is the one to go by.
    const growth = errors.length < 2 ? 1 : quadratic > GROSS ? Math.max(over(1), over(2)) : over(2);
    const expected = Math.max(error, error * Math.min(4 * stretch, stretch ** Math.min(2, Math.max(0.5, growth || 1))));
    errors.push(error);
    verdict = expected < GROSS ? undefined : { field: gap.field, error: expected };
    if (error >= GROSS) return verdict;
    const isCheap = 2 * window <= Math.max(steps / 200, CHEAP_WORK / anchor.grid.size);
    const isOpen = verdict !== undefined || Math.max(linear, quadratic) >= 3 * GROSS;
    if (!isCheap && (!isOpen || (window >= steps / 8 && errors.length > 2))) return verdict;
  }
  return verdict;
}

/** @param turn Counts the probes of a run. Undefined if the step is good enough, or nothing can be said. */
export function probeStep(probe: Probe, anchor: Anchor, left: number, turn: number): StepError | undefined {
  const ratio = left < 10 ? RATIOS[left < 3 ? 2 : 0] : RATIOS[turn % 2];
  const room = 2 ** Math.floor(Math.log2(left / ratio[0]));
  const twins: Twin[] = [];
  try {
    for (const count of ratio) twins.push(probe.makeTwin(anchor, room * ratio[0] * probe.dt, room * count));
    return follow(probe, anchor, twins, ratio, room);
  } finally {
    for (const twin of twins) twin.dispose();
  }
}

export function stepWarning({ dt, problem }: Setting, order: number, { field, error }: StepError): string {
  // A step this long is not yet in the range where a high order shows.
  const shrink = Math.min(0.5, (AIM / Math.min(error, 100)) ** (1 / Math.min(order, 3)));
  return (
    `The step ${figure(dt)} is too large for ${problem.scheme.name}: a trial at a shorter one shows that ${field} may be off by ` +
    `${errorFigure(error)} at the end. Use a step below ${stepFigure(shrink * dt)}.`
  );
}
