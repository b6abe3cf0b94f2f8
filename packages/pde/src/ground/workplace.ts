/** A space of its own for each stage of the search, so that the run carries none of the work fields. */

import {
  type Field,
  type FieldData,
  type NamedFields,
  Scalar,
  type Setting,
  type Space,
  withSpace,
} from "@dispersive/kernel";
import type { Doubles } from "@dispersive/kernel/engine";
import { Evaluator, type Sum } from "@dispersive/kernel/symbolic";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import type { Request } from "./requests.ts";

export const ONCE = { once: true };

export interface Task {
  readonly setting: Setting<CheckedPde>;
  readonly system: System;
  readonly requests: readonly Request[];
  /** The data and the other fields that the equations read. */
  readonly given: NamedFields;
  /** The fields as a study has found them on another grid, if it has. They are then the only start. */
  readonly near: readonly FieldData<Doubles>[];
}

export interface Workplace extends Task {
  readonly space: Space;
  /** For what is evaluated once or seldom. */
  readonly evaluator: Evaluator;
  /** The largest value inside the walls of a real formula in sums that hold no field. */
  largest(text: string, values: Readonly<Record<string, Sum>>): number;
}

export function inWorkplace<Result>(task: Task, work: (place: Workplace) => Result): Result {
  const { grid, space: outer, groundStates } = task.setting;
  const options = { ...outer.engineOptions, memoryLimit: groundStates.options.memoryLimit };
  const enter = (space: Space): Result => {
    const copies = Object.entries(task.given).map(([name, field]): [string, Field] => {
      const copy = field.isComplex ? space.complexField() : space.realField();
      copy.data.set(field.data);
      return [name, copy];
    });
    const given = Object.fromEntries(copies);
    const evaluator = new Evaluator(space, { given, once: true });
    const largest: Workplace["largest"] = (text, values) => {
      const most = new Scalar();
      evaluator.loop(`most max= where(interior, ${text}, -huge)`, values, {}, { most, huge: Infinity })();
      return most.value;
    };
    return work({ ...task, space, given, evaluator, largest });
  };
  return withSpace(grid, enter, options);
}

/** Fields by the names of the rows. */
export const named = (rows: readonly { name: string }[], fields: readonly Field[]): NamedFields =>
  Object.fromEntries(rows.map(({ name }, j) => [name, fields[j]]));
