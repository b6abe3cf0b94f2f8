/** Where the search for one field begins. */
import type { Operation } from "../engine/engine.ts";
import { type Binding, type Bindings, type Formula, formula } from "../formula/bindings.ts";
import type { Grid } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import { reindexed } from "../space/views.ts";
import type { Component } from "./hamiltonian.ts";

const ONCE = { once: true };
/** The share of a guess's peak that is added everywhere, so that no well is empty from the start. */
const TRACE = 1e-3;
/** The width in cells of the start in the deepest well. */
const NARROW = 4;

/** Has none of the box's symmetries, except that it is even about the middle of a flat axis. */
function asymmetric({ axes }: Grid, flatAxes: readonly string[]): Formula {
  const factors = axes.map(({ name, cells }, axis) => {
    const angle = `2*pi * (j${name} / ${cells} - 1/2)`;
    return `(1 + ${0.3 / (1 + axis)} * ${flatAxes.includes(name) ? `cos(${angle})` : `sin(${angle} + 1)`})`;
  });
  return formula(factors.join(" * "));
}

/** The indices of the first interior point at which a real field is least, to within rounding of `size`. */
function lowestPoint(space: Space, height: Binding, size: number): number[] {
  const lowest = (text: string, bindings: Bindings): number =>
    -space.max(`where(interior, -(${text}), -infinity)`, { height, infinity: Infinity, ...bindings }, ONCE)();
  const bottom = lowest("height", {}) + 1e-12 * size;
  let isThere = "(height <= bottom)";
  return space.grid.axes.map(({ name }) => {
    const index = lowest(`where(${isThere}, j${name}, infinity)`, { bottom });
    isThere += ` * (abs(j${name} - ${index}) < 1/2)`;
    return index;
  });
}

/** A narrow bell on the point of these indices. */
function bell({ axes }: Grid, bottom: readonly number[], flatAxes: readonly string[]): Formula {
  const distances = axes.map(({ name, cells, isPeriodic }, axis) => {
    const gap = `abs(j${name} - ${flatAxes.includes(name) ? cells / 2 : bottom[axis]})`;
    return isPeriodic ? `min(${gap}, ${cells} - ${gap})^2` : `${gap}^2`;
  });
  return formula(`exp(-(${distances.join(" + ")}) / ${2 * NARROW ** 2})`);
}

/**
 * Along a flat axis the state is even about the middle. A wave that began elsewhere would take thousands of iterations to
 * creep there, pushed by distant walls, so the guess is moved and mirrored.
 */
function centred(space: Space, guess: Formula, flatAxes: readonly string[]): Formula {
  if (flatAxes.length === 0) return guess;
  const { axes } = space.grid;
  const table = space.table(space.points, "where(interior, guess, 0)", { guess });
  const peak = lowestPoint(space, formula("-table", { table }), 1);
  const [ahead, behind] = [1, -1].map((side) =>
    reindexed(table, space.points, (j, axis) => {
      const { name, cells, isPeriodic } = axes[axis];
      if (!flatAxes.includes(name)) return j;
      const index = peak[axis] + side * Math.floor(Math.abs(j - cells / 2));
      return isPeriodic ? (index + cells) % cells : Math.min(Math.max(index, 0), cells);
    }),
  );
  return formula("ahead + behind", { ahead, behind });
}

export interface StartOptions {
  /** The user's guess, with a peak of 1. Give its modulus if the minimum is single or an axis is flat. */
  readonly guess: Formula | undefined;
  /** Whether the energy has a single minimum. */
  readonly isUnique: boolean;
  /** Those along which the potential is constant. */
  readonly flatAxes: readonly string[];
}

/**
 * A single minimum has all the problem's symmetries, and an even start keeps them where wells are too far apart to
 * feel each other. Otherwise an even start may stay on a saddle, and a wide one may settle in the wrong well.
 */
export function groundStateStarts(
  space: Space,
  component: Component,
  { guess, isUnique, flatAxes: flat }: StartOptions,
): Operation[] {
  const { grid } = space;
  const { field: u, potential: height = 0, kinetic } = component;
  const steepest = space.max("T", { T: kinetic }, { ...ONCE, over: space.modes })() || 1;
  // High walls are empty from the start.
  const from = (shape: Binding): Operation =>
    space.assign(u, "where(interior, shape * steepest / (steepest + height), 0)", { shape, steepest, height }, ONCE);
  if (isUnique) return [from(guess ? formula("guess + TRACE", { guess, TRACE }) : 1)];
  // Neumann walls attract a lump, and so does the centre of a radial axis. There it is not to be held in the middle.
  const flatAxes = grid.axes.flatMap(({ name, parity, isUniform }) =>
    parity <= 0 && isUniform && flat.includes(name) ? name : [],
  );
  const tilt = asymmetric(grid, flatAxes);
  if (guess) return [from(formula("guess * tilt", { guess: centred(space, guess, flatAxes), tilt }))];
  // Among equal wells the last start wins. That is the wide one, which chooses the same well on every grid.
  return [from(bell(grid, lowestPoint(space, height, steepest), flatAxes)), from(tilt)];
}
