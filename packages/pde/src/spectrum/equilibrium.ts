/** A state that stands still in some frame, as plain data, and its equations in that frame. */
import type { FieldData, Grid } from "@dispersive/kernel";
import { add, constant, type Frame, multiplier, type Sum, scale } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";

export interface Equilibrium {
  readonly problem: CheckedPde;
  readonly system: System;
  readonly grid: Grid;
  readonly frame: Frame;
  /** The fields that are real. */
  readonly real: readonly string[];
  /** The fields, unless the equations are linear. */
  readonly state?: Readonly<Record<string, FieldData>>;
  readonly data: Readonly<Record<string, FieldData>>;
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
