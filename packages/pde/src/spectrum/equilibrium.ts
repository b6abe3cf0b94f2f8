/** A state that stands still in some frame, as plain data, and its equations in that frame. */
import type { FieldData, Grid, NamedFields } from "@dispersive/kernel";
import {
  add,
  constant,
  type Frame,
  multiplier,
  readsAny,
  type Sum,
  scale,
  variation,
} from "@dispersive/kernel/internal";
import type { PdeModel } from "../model.ts";
import type { System } from "../reading/system.ts";
import { componentOf } from "./complexify.ts";

export interface Equilibrium {
  readonly system: System;
  readonly grid: Grid;
  readonly frame: Frame;
  /** The fields that are real. */
  readonly real: readonly string[];
  /** The fields, unless the equations are linear. */
  readonly state?: Readonly<Record<string, FieldData>>;
  readonly data: Readonly<Record<string, FieldData>>;
}

const copies = (fields: NamedFields): Record<string, FieldData> =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field.copy()]));

/** The variation of each field's nonlinear part, in the directions u′. */
export function variationsOf({ algebra, names, evolutions }: System): Sum[] {
  const directions = Object.fromEntries(names.map((name) => [name, algebra.name(componentOf(name).name)]));
  return evolutions.map(({ remainder }) => variation(algebra, remainder, directions));
}

/** Sources are allowed, since a disturbance does not feel them. */
export const isLinear = (system: System): boolean => !variationsOf(system).some((sum) => readsAny(sum, system.names));

/** The model's fields must hold the state. */
export function equilibriumOf({ system, known, fields }: PdeModel, grid: Grid, frame: Frame): Equilibrium {
  const state = isLinear(system) ? undefined : copies(fields);
  return { system, grid, frame, real: known.real, state, data: copies(known.given) };
}

export const derivativeAlong = (axis: string): Sum => multiplier({ kind: "derivative", name: `d${axis}`, axis });

/** The multipliers of the linear part in the frame, where each field gains (iω + c·∇)u. */
export function linearPartIn({ system, frame }: Equilibrium): Sum[][] {
  const drift = system.axes.map((axis, j) => scale({ re: frame.speed[j] ?? 0, im: 0 }, derivativeAlong(axis)));
  return system.names.map((name, i) => {
    const turn = constant({ re: 0, im: frame.frequency[system.rates[name] ?? name] ?? 0 });
    return system.matrix[i].with(i, add(system.matrix[i][i], turn, ...drift));
  });
}
