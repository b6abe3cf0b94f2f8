/** The keys and checks of `grid` and `time`. */

import { figure, ProblemError } from "../errors.ts";
import { choice, list, number, optional, table, withDefault } from "../keys/keys.ts";
import { type Key, type Names, read } from "../keys/reader.ts";
import { byteSize, limits } from "../limits.ts";
import type { Equation } from "../model/equation.ts";
import { type CheckedProblem, countSteps } from "../model/problem.ts";
import { AXIS_NAMES, type AxisName, Grid } from "../space/grid.ts";
import { labelKeys } from "./coordinates.ts";

export const accuracyKey: Key<number | undefined> = optional(
  number("The relative error to reach at the end. The points and the step are then chosen for you.", {
    min: 1e-12,
    max: 0.1,
  }),
);

const BOUNDARIES = ["periodic", "dirichlet", "neumann"] as const;

const axis = table({
  from: number("The lower end."),
  to: number("The upper end."),
  points: optional(
    number(
      "The count of points, unless accuracy is to choose it. A periodic axis leaves out its upper end; one between walls counts both.",
      { whole: true, min: 1 },
    ),
  ),
  boundary: optional(choice("The condition on this axis, in place of grid.boundary.", BOUNDARIES)),
  ...labelKeys,
});

/** Beyond these the weights and the modes near the axis leave the range of doubles. */
const [MOST_DIMENSIONS, HIGHEST_ORDER] = [16, 100];

const radialAxis = table({
  to: number("The radius at which the fields are zero.", { above: 0 }),
  points: optional(
    number("The count of points, unless accuracy is to choose it. None lies at either end.", {
      whole: true,
      min: 3,
      max: limits.radialPoints,
    }),
  ),
  dimension: withDefault(number("The dimensions of the ball.", { whole: true, min: 2, max: MOST_DIMENSIONS }), 2),
  order: withDefault(
    number("The angular order m: the fields begin as r^m.", { whole: true, min: 0, max: HIGHEST_ORDER }),
    0,
  ),
  ...labelKeys,
});

/** The cells on each axis with which the search for an accuracy begins, in one to three dimensions. */
const FIRST_CELLS = [128, 32, 16];
/** The steps with which it begins. */
const FIRST_STEPS = 16;

function checkAxes({ r, x, y, z, boundary }: Partial<Record<AxisName | "boundary", unknown>>): void {
  if (!r && !x) throw new ProblemError("grid.x", "this key is missing. Give { from, to, points }, or a radial axis r.");
  if (!r && z && !y) throw new ProblemError("grid.z", "there is no y axis. Name the second axis y.");
  if (r && (x || y))
    throw new ProblemError(x ? "grid.x" : "grid.y", "the radial axis stands for x and y. Name the axis beside it z.");
  if (r && !z && boundary === "neumann")
    throw new ProblemError("grid.boundary", "the fields are always zero at the end of a radial axis. Remove this key.");
}

export function readGrid(input: unknown, names: Names, hasAccuracy: boolean): CheckedProblem["grid"] {
  const given = read(gridKey, input, "grid", names);
  const axes = AXIS_NAMES.filter((name) => given[name]);
  checkAxes(given);
  const withCounts = (count: (name: AxisName, axis: number) => number): CheckedProblem["grid"] =>
    ({
      ...given,
      ...Object.fromEntries(
        axes.map((name, axis) => [name, { ...given[name], points: given[name]?.points ?? count(name, axis) }]),
      ),
    }) as CheckedProblem["grid"];
  const bases = new Grid(withCounts(() => 3)).axes;
  return withCounts((name, axis) => {
    if (hasAccuracy) return bases[axis].pointsFor(FIRST_CELLS[axes.length - 1]);
    throw new ProblemError(
      `grid.${name}.points`,
      "this key is missing. Give a whole number, or accuracy to have it chosen.",
    );
  });
}

/** The times with a first guess for `accuracy`. */
export function withFirstGuess(time: CheckedProblem["time"], accuracy: number): CheckedProblem["time"] {
  const { start, end, step, tolerance } = time;
  if (tolerance !== undefined || !(end > start)) return time;
  if (ADAPTIVE_KEYS.some((name) => time[name] !== undefined)) return { ...time, tolerance: accuracy };
  return { ...time, step: step ?? (end - start) / FIRST_STEPS };
}

const ADAPTIVE_KEYS = ["maxStep", "stops", "toleranceSpan"] as const;

export const gridKey: Key<Partial<Record<AxisName, { to: number; points?: number }>>> = table({
  r: optional(radialAxis),
  x: optional(axis),
  y: optional(axis),
  z: optional(axis),
  boundary: withDefault(
    choice(
      "The condition on every axis: dirichlet walls hold the value, and neumann walls have zero slope.",
      BOUNDARIES,
    ),
    "periodic",
  ),
});

export const timeKey: Key<CheckedProblem["time"]> = table({
  start: withDefault(number("The time of the initial data."), 0),
  end: number("The final time. If it is the start, the initial state is saved and no step is needed."),
  step: optional(number("The time step. It shrinks if needed to fit a whole number of times.", { above: 0 })),
  tolerance: optional(
    number("In place of step: the relative error that adaptive steps may make over the whole run, in each field.", {
      min: 1e-13,
      max: 0.1,
    }),
  ),
  toleranceSpan: optional(
    number("The length of time for which the tolerance stands; end − start by default.", { above: 0 }),
  ),
  maxStep: optional(number("Beside a tolerance: the longest step.", { above: 0 })),
  stops: optional(list("Beside a tolerance: times that no step crosses.", number("A time that no step crosses."))),
  ...labelKeys,
});

/** The least that any scheme holds for each point: a few complex arrays. */
const LEAST_BYTES_PER_POINT = 64;
/** 2048³. On more, the counters of complex noise would wrap round. */
const MOST_SHARED_POINTS = 2 ** 33;

export function checkGrid(spec: CheckedProblem["grid"], equation: Equation, ranks = 1): void {
  const mostPoints = Math.min(ranks * limits.points, MOST_SHARED_POINTS);
  const grid = new Grid(spec);
  const { axes, size } = grid;
  for (const { name, from, to, length, points, spacing, isPeriodic } of axes) {
    if (!(length > 0 && Number.isFinite(length))) {
      throw new ProblemError(
        `grid.${name}.to`,
        `got ${to}, with from = ${from}. Give an upper end above the lower one.`,
      );
    }
    if (!isPeriodic && points < 3) {
      throw new ProblemError(
        `grid.${name}.points`,
        `got ${points}. An axis between walls counts both ends, so give at least 3.`,
      );
    }
    if (size <= mostPoints && (from + spacing === from || to - spacing === to)) {
      throw new ProblemError(`grid.${name}`, "the points are too close to tell apart. Shift or widen the interval.");
    }
  }
  if (size > mostPoints) {
    const need = `${figure(size)} points would need at least ${byteSize(size * LEAST_BYTES_PER_POINT)}`;
    throw new ProblemError("grid", `${need}, and the limit is ${mostPoints} points. Use fewer.`);
  }
  for (const { name, points } of axes) {
    if (points > limits.axisPoints) {
      const need = `${points} points would need at least ${byteSize(size * LEAST_BYTES_PER_POINT)}`;
      throw new ProblemError(
        `grid.${name}.points`,
        `${need}, and the limit on one axis is ${limits.axisPoints}. Use fewer.`,
      );
    }
  }
  const { name, dimensions = [1, 2, 3], boundaries = ["periodic"] } = equation;
  if (spec.r && !equation.takesRadialAxis)
    throw new ProblemError("grid.r", `${name} has no radial axis. Use the axis x, or type the equation as a pde.`);
  if (!dimensions.includes(axes.length)) {
    const wanted = dimensions.map((count) => ["x alone", "x and y", "x, y and z"][count - 1]).join(", or ");
    throw new ProblemError("grid", `${name} does not run in ${axes.length}D. Give the axes ${wanted}.`);
  }
  for (const { name: along, boundary } of axes) {
    if (boundaries.includes(boundary)) continue;
    throw new ProblemError(grid.boundaryKey(along), `${name} has no "${boundary}" grids. Use "${boundaries[0]}".`);
  }
  if (grid.isMixed && !equation.mixesBoundaries)
    throw new ProblemError("grid", `${name} needs the same boundary on every axis. Give only grid.boundary.`);
}

export function checkTime(time: CheckedProblem["time"]): void {
  const { start, end, step, tolerance } = time;
  if (!(end >= start && Number.isFinite(end - start))) {
    throw new ProblemError("time.end", `got ${end}, with start = ${start}. Give an end after the start.`);
  }
  if (step === undefined && tolerance === undefined && end > start) {
    throw new ProblemError(
      "time.step",
      "this key is missing. Give a step, or time.tolerance for adaptive steps, or accuracy.",
    );
  }
  const adaptiveKey = ADAPTIVE_KEYS.find((name) => [time[name] ?? []].flat().length > 0);
  if (adaptiveKey && tolerance === undefined) {
    throw new ProblemError(`time.${adaptiveKey}`, "it is for adaptive steps. Give time.tolerance, or remove this key.");
  }
  for (const name of ["step", "maxStep"] as const) {
    const steps = countSteps({ start, end, step: time[name] });
    if (steps <= limits.steps) continue;
    throw new ProblemError(
      `time.${name}`,
      `${time[name]} makes ${figure(steps)} steps and the limit is ${figure(limits.steps)}. Use a larger step.`,
    );
  }
}

/** Each rank needs a plane of points, which are cut along x, and one of modes, which are cut along y. */
export function checkSlabs({ r, x, y }: CheckedProblem["grid"], ranks: number): void {
  if (r) throw new ProblemError("grid.r", "MPI does not serve a radial axis. Run it on one machine, with threads.");
  if (!y) {
    const remedy = "Run it without MPI. To spread many such runs over a cluster, use a sweep.";
    throw new ProblemError("grid", `MPI serves grids in 2D and 3D, and this one has only x. ${remedy}`);
  }
  const [name, { points }] = x.points <= y.points ? ["x", x] : ["y", y];
  if (points >= ranks) return;
  const remedy = `Start at most ${points}, with several threads each, or make x and y the longest axes.`;
  throw new ProblemError(`grid.${name}.points`, `${ranks} ranks cannot share ${points} along ${name}. ${remedy}`);
}
