/** Faults of the initial data that a spectrum alone would miss or misname. */

import { figure } from "../errors.ts";
import { type Binding, type Formula, formula, Scalar } from "../formula/bindings.ts";
import { namesIn } from "../formula/parse.ts";
import { bindDefinitions } from "../keys/constants.ts";
import type { Model, Setting } from "../model/equation.ts";
import { isRough } from "../problem/initial.ts";
import type { Field } from "../space/field.ts";
import type { AxisName, Grid } from "../space/grid.ts";
import type { RadialBasis } from "../space/radial.ts";
import type { Space } from "../space/space.ts";
import { reindexed } from "../space/views.ts";
import type { WatchedField } from "./fields.ts";

const ONCE = { once: true };
/** The share of a cell over which a formula's slope is taken: small, and not a round number. */
const NUDGE = 0.0137;
/** The share of a field's norm that may lie beyond the grid's wavenumbers. */
const ALIASED_LIMIT = 0.03;
/** The points at each end of an axis that are read. */
const REACH = 6;
const FEW_POINTS = 1024;
/** A formula is tried for a period on at most this many points of each axis. */
const SAMPLES = 17;

/** An initial field as a function of the coordinates, if it is given as one, and so can be had between the points. */
function initialFormula({ problem, grid }: Setting, name: string): Formula | undefined {
  const source = problem.initial[name];
  const text = typeof source === "object" ? (source as { formula?: unknown } | null)?.formula : source;
  if (typeof text !== "string") return undefined;
  const axes: readonly string[] = grid.axes.map((axis) => axis.name);
  // Faint noise beside a formula must not hide its faults.
  const noises = Object.entries(problem.data ?? {}).flatMap(([entry, given]) => (isRough(given) ? [[entry, 0]] : []));
  const f = formula(text, { ...bindDefinitions(problem), ...Object.fromEntries(noises), t: problem.time.start }, axes);
  const isKnown = (used: string): boolean => Object.hasOwn(f.bindings, used) || [...axes, "i", "pi"].includes(used);
  return [...namesIn(f.expression).keys()].every(isKnown) ? f : undefined;
}

/** The call of a formula at the grid's points, moved by `by` along one axis. */
const movedCall = ({ grid }: Space, axis: number, by: string): string =>
  `f(${grid.axes.map(({ name }, j) => (j === axis ? `${name} + ${by}` : name))})`;

/** The share of a field that is noise, as far as its formula tells. It is 1 where that cannot be told. */
export function noiseShare(setting: Setting, watched: WatchedField): number {
  const { space } = setting;
  const f = initialFormula(setting, watched.name);
  if (!f) return 1;
  const noise = `where(interior, abs2(u - ${movedCall(space, 0, "0")}), 0)`;
  const share = Math.sqrt(space.integrals({ noise }, { u: watched.field, f })().noise / watched.sizeOf());
  return Number.isNaN(share) ? 1 : Math.min(share, 1);
}

/** Whether the formula repeats itself from box to box, as the user then means it to. */
export function isPeriodic(setting: Setting, name: string, axis: number): boolean {
  const { space, grid } = setting;
  const f = initialFormula(setting, name);
  if (!f) return false;
  const sample = space.withPoints(grid.shape.map((points) => Math.min(points, SAMPLES)));
  const [gap, size] = [new Scalar(), new Scalar()];
  const statements = `let here = ${movedCall(sample, axis, "0")}
    gap max= abs(${movedCall(sample, axis, "length")} - here); size max= abs(here)`;
  sample.loop(statements, { f, gap, size, length: grid.axes[axis].length }, ONCE)();
  return size.value > 0 && gap.value < 1e-9 * size.value;
}

/** The formula's own ∫|∂u|² along each axis, over its ∫|u|². */
function trueGradients(space: Space, { axes }: Grid, f: Formula): number[] {
  const here = movedCall(space, 0, "0");
  const nudges = Object.fromEntries(axes.map(({ name, spacing }) => [`nudge${name}`, NUDGE * spacing]));
  const inside = (value: string): string => `where(interior, abs2(${value}), 0)`;
  const slopes = axes.map(({ name }, j) => [
    name,
    inside(`(${movedCall(space, j, `nudge${name}`)} - ${here}) / nudge${name}`),
  ]);
  const squares = space.integrals<string>({ total: inside(here), ...Object.fromEntries(slopes) }, { f, ...nudges })();
  return axes.map(({ name }) => squares[name] / squares.total);
}

/**
 * A wave that is too short for the grid is aliased to a longer one, and leaves no trace in the spectrum's tail. It shows
 * in ∫|∂u|², which is then larger for the formula than for the series through its values.
 */
export function aliasingWarning(setting: Setting, field: WatchedField): string | undefined {
  const space = setting.space.of(field.field);
  const { grid } = space;
  const { name, spectrum } = field;
  const f = initialFormula(setting, name);
  if (!f || field.beganAsZero) return undefined;
  const { total } = spectrum;
  const share = field.sizeOf() / total.value;
  const steepAxis = (meant: readonly number[]): number =>
    grid.axes.findIndex(({ points, largestWavenumber }, axis) => {
      const held = (1.1 * spectrum.gradients[axis].value) / total.value;
      return points > 1 && meant[axis] > held + share * (ALIASED_LIMIT * largestWavenumber) ** 2;
    });
  // Most formulas are smooth, and a sample of the points shows that cheaply.
  const factor = Math.min(1, Math.max(1 / 8, FEW_POINTS / grid.size)) ** (1 / grid.axes.length);
  const sample = space.withPoints(grid.shape.map((points) => Math.min(points, Math.ceil(factor * points) | 1)));
  if (factor < 1 && steepAxis(trueGradients(sample, grid, f)) < 0) return undefined;
  const meant = trueGradients(space, grid, f);
  const axis = steepAxis(meant);
  if (axis < 0 || meant[axis] === Infinity) return undefined;
  const { name: along, points, largestWavenumber } = grid.axes[axis];
  const wanted = points * Math.max(2, 2 ** Math.ceil(Math.log2((2 * Math.sqrt(meant[axis])) / largestWavenumber)));
  return (
    `initial.${name} varies faster along ${along} than the grid can hold, so the run starts from another function, with ` +
    `wavenumbers up to ${figure(largestWavenumber)} only. Raise grid.${along}.points from ${points} to ${wanted} or more.`
  );
}

/**
 * What a field lacks at an end of a radial axis. Between the two points nearest to an end, it must fall as the modes do:
 * as r^m at the axis, and as the distance at the wall. Half a power less counts as a fault.
 * @param squareAt The mean ∫|u|² of a point, were the field everywhere as it is at this index.
 */
function radialFault(basis: RadialBasis, tail: number, squareAt: (index: number) => number): string | undefined {
  const { order, points } = basis;
  const isFaulty = (end: number, next: number, ratio: number, power: number): boolean =>
    squareAt(end) > ratio ** (2 * power - 1) * squareAt(next) && basis.cellShare(end) * squareAt(end) > tail;
  if (isFaulty(points - 1, points - 2, 1 / 2, 1))
    return "is not zero at the end of r, so the wave has a jump there that no grid resolves. Raise grid.r.to.";
  if (order === 0 || !isFaulty(0, 1, basis.coordinate(0) / basis.coordinate(1), order)) return undefined;
  return `does not begin as r^${order} at the axis, as a field of that angular order does. Give it this factor, or change grid.r.order.`;
}

/**
 * Finds a jump or a corner where a periodic axis closes, or a jump at a Dirichlet wall, that is large enough to account for
 * the spectrum's tail. Either the formula has two values there, or the third differences across the ends are far larger
 * than those beside them.
 */
export function endsWarning(
  setting: Setting,
  field: Field,
  watched: WatchedField,
  { neumannRemedy }: Model,
): string | undefined {
  const { space } = setting;
  const { grid } = field.domain;
  const wallAdvice = (axis: AxisName): string => {
    const remedy = neumannRemedy?.(axis);
    return remedy ? ` If the wave is flat at both ends, as a kink or a dark soliton is, ${remedy}.` : "";
  };
  const f = initialFormula(setting, watched.name);
  for (const [axis, { name, points, from, to, isPeriodic: wraps, isZeroAtWalls }] of grid.axes.entries()) {
    if (!(wraps || isZeroAtWalls) || points < 2 * REACH) continue;
    if (wraps && isPeriodic(setting, watched.name, axis)) continue;
    const seam = space.withPoints(grid.shape.with(axis, 1));
    const at = (offset: number): Binding =>
      reindexed(field, seam.points, (j, other) => (other === axis ? (offset + points) % points : j));
    const roughness = (first: number): number => {
      const [a, b, c, d] = [0, 1, 2, 3].map((j) => at(first + j));
      return grid.cellVolume * seam.sum("abs2(d - 3*c + 3*b - a)", { a, b, c, d }, ONCE)();
    };
    const tail = watched.spectrum.tails[axis].value;
    if (!(tail > 0.1 * watched.spectrum.largestTail)) continue;
    if (name === grid.radial?.name) {
      const fault = radialFault(
        grid.radial,
        tail,
        (j) => grid.cellVolume * seam.sum("cellShare * abs2(u)", { u: at(j) }, ONCE)(),
      );
      if (fault) return `initial.${watched.name} ${fault}`;
      continue;
    }
    if (isZeroAtWalls) {
      // A jump J at a wall puts J² into the third differences, and J²/25 into the tail.
      const [atWalls, within] = [roughness(0) + roughness(-4), roughness(1) + roughness(-5)];
      if (!(atWalls > 30 * within && atWalls > 10 * tail)) continue;
      return (
        `initial.${watched.name} does not meet the value at which a wall of ${name} holds it, so the wave has a jump there ` +
        `that no grid resolves. Widen the box, or give data that meet it.${wallAdvice(name)}`
      );
    }
    const across = roughness(-3) + roughness(-2) + roughness(-1);
    const beside = roughness(-REACH) + roughness(-4) + roughness(0) + roughness(2);
    const rise = `abs2(${movedCall(seam, axis, "length")} - ${movedCall(seam, axis, "0")})`;
    const jump = f ? grid.cellVolume * seam.sum(rise, { f, length: to - from }, ONCE)() : 0;
    // A jump J puts 6J² into the third differences, and J²/50 into the tail.
    if (!(Math.max(6 * jump, across > 30 * beside ? across : 0) > 30 * tail)) continue;
    return (
      `initial.${watched.name} differs, in value or slope, at the two ends of the periodic axis ${name}, ${figure(from, 6)} ` +
      `and ${figure(to, 6)}. They are the same place, so the wave has a jump there that no grid resolves. Give data whose ` +
      `ends agree: widen the box, fit a whole number of wavelengths into it, or pair a kink with an antikink.${wallAdvice(name)}`
    );
  }
  return undefined;
}
