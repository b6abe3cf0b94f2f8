/**
 * Which axis of a stored array runs along which axis of the grid. Every assignment is tried: those that contradict the
 * file are dropped, and its hints choose among the rest. Every format describes its arrays in these terms.
 */
import type { FieldData } from "@dispersive/kernel";
import type { Basis } from "@dispersive/kernel/internal";
import { squeezed, stridesOf } from "@dispersive/shared";
import { indexOn, scaleAlong } from "./coordinates.ts";
import type { Request } from "./request.ts";

/** An array that gives the places along one axis of the grid. */
export interface Coordinate {
  readonly values: FieldData;
  /** Its places, unless it varies along several axes. */
  readonly list?: Float64Array;
  /** The axis of the stored array to which the file ties it. */
  readonly along?: number;
  /** Its own axis along which it varies. Those of `meshgrid` and `ogrid` tell the order of the axes by this. */
  readonly direction?: number;
}

export interface Description {
  readonly shape: readonly number[];
  /** For each axis of the array, what it is called, such as x or t, and its own list of places. */
  readonly dimensions: readonly { readonly axis?: string; readonly scale?: Coordinate }[];
  /** For each axis of the grid. */
  readonly coordinates: readonly (Coordinate | undefined)[];
}

export interface Layout {
  /** The array's axis of snapshots. */
  readonly stack?: number;
  /** For each axis of the grid, the array's axis, except for one point. Without it, each value has its own coordinates. */
  readonly along?: readonly (number | undefined)[];
  /** For each axis of the grid. */
  readonly places: readonly (Coordinate | undefined)[];
}

/** A list may differ from the values in length by the two ends of its axis. */
export const ENDS = 2;

export const isList = ({ shape }: Pick<FieldData, "shape">): boolean => squeezed(shape).length <= 1;

/** A mesh that varies along one axis alone is a list with a direction. */
export function coordinateOf(values: FieldData): Coordinate {
  const { shape, data } = values;
  const strides = stridesOf(shape);
  const direction = shape.findIndex(
    (length, axis) =>
      length > 1 && data.every((value, j) => value === data[(Math.floor(j / strides[axis]) % length) * strides[axis]]),
  );
  if (direction < 0) return { values, list: data.length === 1 ? data : undefined };
  const list = new Float64Array(shape[direction]).map((_, j) => data[j * strides[direction]]);
  return { values, list, direction };
}

const fitsAxis = (length: number, { points, isPeriodic, modeCount }: Basis): boolean =>
  [points, points + Number(isPeriodic), modeCount].includes(length);

/** The order as it is comes first, and then the reverse, which is that of the other family of languages. */
function orders(axes: readonly number[]): number[][] {
  const all = (rest: readonly number[]): number[][] =>
    rest.length < 2 ? [[...rest]] : rest.flatMap((axis, j) => all(rest.toSpliced(j, 1)).map((tail) => [axis, ...tail]));
  const [same, ...others] = all(axes);
  return [same, ...others.reverse()];
}

const rises = (values: readonly number[]): boolean => values.every((value, j) => j === 0 || value > values[j - 1]);

/** The layout with this order of the axes, unless the file or the grid contradicts it. */
function inOrder(
  { shape, dimensions, coordinates }: Description,
  along: readonly (number | undefined)[],
  { grid, interpolate, coordinates: named }: Request,
): Layout | undefined {
  const places: (Coordinate | undefined)[] = [];
  const unknown: number[] = [];
  for (const [j, basis] of grid.axes.entries()) {
    const [at, given] = [along[j], coordinates[j]];
    if (at === undefined) {
      places.push(given);
      continue;
    }
    const { axis, scale } = dimensions[at] ?? {};
    const namesake = dimensions.findIndex((other, k) => other.axis === basis.name && shape[k] > 1);
    const tied = named === undefined && namesake >= 0 ? namesake : (given?.along ?? namesake);
    if (tied >= 0 && tied !== at) return undefined;
    const fits = fitsAxis(shape[at], basis);
    // A scale of another name must not make a record of something else, such as an energy against time, pass for a field.
    const ownScale = axis === basis.name || fits || (interpolate && axis !== "t") ? scale : undefined;
    const found = given?.along === at ? given : (ownScale ?? given);
    const excess = found?.list && Math.abs(found.list.length - shape[at]);
    if (excess !== 0 && !(fits && (excess === undefined || (excess <= ENDS && !interpolate)))) return undefined;
    if (!found && tied < 0) unknown.push(at);
    places.push(found);
  }
  // Axes of which nothing is known keep their order. Where they are of one length, the other order is a doubt to report.
  const kept = unknown.toSorted();
  return unknown.every((at, j) => shape[at] === shape[kept[j]]) ? { along, places } : undefined;
}

function allLayouts(description: Description, request: Request): Layout[] {
  const { shape, coordinates } = description;
  const { axes } = request.grid;
  const spanned = [...axes.keys()].filter(
    (j) => ((coordinates[j]?.list ?? coordinates[j]?.values.data)?.length ?? axes[j].points) > 1,
  );
  const ends = [...new Set([0, shape.length - 1])].filter((axis) => shape[axis] > 0);
  return [undefined, ...ends].flatMap((stack): Layout[] => {
    const free = [...shape.keys()].filter((axis) => axis !== stack && shape[axis] !== 1);
    const isRectangular = free.length === spanned.length && coordinates.every((one) => !one || one.list);
    const layouts = (isRectangular ? orders(free) : []).flatMap((order) => {
      const along = axes.map((_, j) => order[spanned.indexOf(j)]);
      const layout = inOrder(description, along, request);
      return layout ? { ...layout, stack } : [];
    });
    if (layouts.length > 0 || spanned.length === 0) return layouts;
    const state = free.map((axis) => shape[axis]).join();
    const isPointwise = spanned.every((j) => squeezed(coordinates[j]?.values.shape ?? [0]).join() === state);
    return isPointwise
      ? [{ stack, places: axes.map((_, j) => (spanned.includes(j) ? coordinates[j] : undefined)) }]
      : [];
  });
}

/** The ways to read the array as one state or as snapshots, between which the file does not decide. The usual one is first. */
export function layoutsOf(description: Description, request: Request): Layout[] {
  const { shape, dimensions } = description;
  const { grid, snapshot } = request;
  const onEachAxis =
    (holds: (list: Float64Array, length: number, basis: Basis) => boolean) =>
    ({ along, places }: Layout): boolean =>
      places.every(
        (one, j) => !one?.list || along?.[j] === undefined || holds(one.list, shape[along[j]], grid.axes[j]),
      );
  const followsDirections = ({ along = [], places }: Layout): boolean => {
    if (new Set(places.flatMap((one) => one?.values.shape.length ?? [])).size > 1) return false;
    const pairs = along.flatMap((at, j) => (at === undefined ? [] : [[at, places[j]?.direction ?? NaN]]));
    return rises(pairs.sort(([a], [b]) => a - b).map(([, direction]) => direction));
  };
  const hints = [
    ({ stack }: Layout): boolean => (stack === undefined) === (snapshot === undefined),
    onEachAxis((list, length) => list.length === length),
    onEachAxis((list, _, basis) => list.every((place) => indexOn(basis, scaleAlong(basis, request) * place) >= 0)),
    ({ stack }: Layout): boolean => stack !== undefined && dimensions[stack]?.axis === "t",
    followsDirections,
  ];
  return hints.reduce(
    (layouts, hint) => (layouts.length > 1 && layouts.some(hint) ? layouts.filter(hint) : layouts),
    allLayouts(description, request),
  );
}
