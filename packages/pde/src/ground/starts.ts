/** Where the search begins. */

import {
  type Field,
  type FieldData,
  groundStateGuess,
  groundStateStarts,
  type Operation,
  type Space,
  sequence,
} from "@dispersive/kernel";
import { type Doubles, modulusOfGuess } from "@dispersive/kernel/internal";
import type { Cloud } from "./cloud.ts";
import { ONCE, type SearchContext } from "./context.ts";
import type { TypedHamiltonian } from "./hamiltonian.ts";
import { imprint, vortexCounts } from "./vortices.ts";
import { winding } from "./winding.ts";

export interface Prior {
  /** Whether the energy has a single minimum. */
  readonly isUnique: boolean;
  /** Whether the least energy belongs to positive fields. */
  readonly isPositive: boolean;
  readonly flatAxes: readonly string[];
  /** For rotation or several fields, if no guess is given. */
  readonly cloud: Cloud | undefined;
  /** The fields as a study has found them on another grid, if it has. They are then the only start. */
  readonly near: readonly FieldData<Doubles>[];
}

/** The size of the ripple that sets the fields apart. */
const RIPPLE = 0.05;

/** Equal fields would stay equal, and real ones real, though that may be a saddle. */
function ripple(space: Space, u: Field, j: number, isPositive: boolean): Operation {
  const waves = space.grid.axes.map(
    ({ name, cells }, axis) => `sin(2*pi * j${name} / ${cells} + ${2 * j + axis + 0.5})`,
  );
  const phase = isPositive ? "1" : `exp(i * ${j + 1})`;
  return space.assign(u, `u * (1 + ${phase} * ${RIPPLE} * (${waves.join(" + ")}))`, { u }, ONCE);
}

/** The guesses; without any, a narrow start and a wide one. */
function plainStarts(context: SearchContext, H: TypedHamiltonian, prior: Prior): Operation[] {
  const { space, setting, requests } = context;
  const { isUnique, isPositive } = prior;
  const own = requests.map(({ guess: source, path }, j) => {
    const typed = source === undefined ? undefined : groundStateGuess(setting, `${path}.guess`, source, space);
    const guess = typed && isPositive ? modulusOfGuess(setting, `${path}.guess`, typed, space) : typed;
    // A guess may be moved to the middle only if nothing else marks a place.
    const flatAxes = guess && !(isPositive && requests.length === 1) ? [] : prior.flatAxes;
    const u = H.fields[j];
    const turn = !guess && !isPositive && space.assign(u, `exp(i * ${2 * j}) * u`, { u }, ONCE);
    const starts = groundStateStarts(space, H.components[j], { guess, isUnique, flatAxes });
    return starts.map((start) => sequence(start, turn));
  });
  const count = Math.min(...own.map((starts) => starts.length));
  return Array.from({ length: count }, (_, n) => sequence(...own.map((starts) => starts[starts.length - count + n])));
}

/** For each start, each field's share of the cloud: side by side along each axis, and each field within the others. */
function arrangements({ space }: SearchContext, { centre, widths }: Cloud, count: number): string[][] {
  const places = space.grid.axes.flatMap(({ name, points }, axis) =>
    points > 1 ? [`((${name} - (${centre[axis]})) / ${widths[axis]})`] : [],
  );
  const fields = Array.from({ length: count }, (_, j) => j);
  const core = `exp(-(${places.map((place) => `${place}^2`).join(" + ")}))`;
  return [
    ...places.map((place) => fields.map((j) => `exp(-(${place} - (${2 * j + 1 - count}))^2 / 2)`)),
    ...fields.map((inner) => fields.map((j) => (j === inner ? core : `(1 - 0.9 * ${core})`))),
  ];
}

function cloudStarts(context: SearchContext, H: TypedHamiltonian, prior: Prior, cloud: Cloud): Operation[] {
  const { space } = context;
  const { fields } = H;
  const modulus = space.realField();
  modulus.set(cloud.modulus);
  const fill = (shapes: readonly string[], counts: readonly number[]): void => {
    for (const [j, u] of fields.entries()) {
      space.assign(u, `modulus * ${shapes[j]}${prior.isPositive ? "" : ` * exp(i * ${2 * j})`}`, { modulus }, ONCE)();
      imprint(space, u, cloud, j, counts[j], H.masses.length > 1 ? j / fields.length : 0);
    }
  };
  const counts = fields.map((_, j) => vortexCounts(cloud, j));
  const lattices = counts[0].map((_, n) => counts.map((own) => own[n]));
  const distinct = [...new Map(lattices.map((lattice) => [lattice.join(), lattice])).values()];
  const shapes = fields.length > 1 ? arrangements(context, cloud, fields.length) : [];
  const apart = shapes.map((own) => (): void => fill(own, lattices[0]));
  if (distinct.length === 1) return [...apart, ...plainStarts(context, H, prior)];
  const even = fields.map(() => "1");
  return [...distinct.map((lattice) => (): void => fill(even, lattice)), ...apart];
}

export function startsOf(context: SearchContext, H: TypedHamiltonian, prior: Prior): Operation[] {
  if (prior.near.length > 0) return [sequence(...H.fields.map((u, j) => (): void => u.set(prior.near[j])))];
  const starts = prior.cloud ? cloudStarts(context, H, prior, prior.cloud) : plainStarts(context, H, prior);
  if (prior.isPositive && H.fields.length === 1) return starts;
  const ripples = H.fields.map((u, j) => ripple(context.space, u, j, prior.isPositive));
  const isGuided = context.requests.some(({ guess }) => guess !== undefined);
  const turns =
    isGuided || prior.isPositive ? [] : H.fields.flatMap((u, j) => winding(context, context.rows[j], u) ?? []);
  const wound = turns.length > 0 ? starts.map((start) => sequence(start, ...turns)) : [];
  return [...wound, ...starts].map((start) => sequence(start, ...ripples));
}
