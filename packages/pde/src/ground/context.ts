/** What the stages of the search share. Each has a space of its own, so that it frees its work fields for the next. */
import { type Field, type NamedFields, Scalar, type Setting, type Space } from "@dispersive/kernel";
import { Evaluator, type GroundStateFinder, type Sum } from "@dispersive/kernel/internal";
import type { CheckedPde } from "../problem.ts";
import type { System } from "../reading/system.ts";
import type { MassConstraint, Request } from "./requests.ts";
import type { Row } from "./rows.ts";

export const ONCE = { once: true };

export interface Task {
  readonly setting: Setting<CheckedPde>;
  readonly finder: GroundStateFinder;
  readonly system: System;
  readonly requests: readonly Request[];
  /** One for each request. */
  readonly rows: readonly Row[];
  readonly constraints: readonly MassConstraint[];
  /** The data and the other fields that the equations read. */
  readonly given: NamedFields;
}

export interface SearchContext extends Task {
  readonly space: Space;
  /** For what is evaluated once or seldom. */
  readonly evaluator: Evaluator;
  /** The largest value inside the walls of a real formula in sums that hold no field. */
  largest(text: string, values: Readonly<Record<string, Sum>>): number;
}

export function inContext<Result>(task: Task, work: (context: SearchContext) => Result): Result {
  return task.finder.withSpace((space) => {
    const copies = Object.entries(task.given).map(([name, field]): [string, Field] => {
      const copy = space.like(field, space.points);
      copy.data.set(field.data);
      return [name, copy];
    });
    const given = Object.fromEntries(copies);
    const evaluator = new Evaluator(space, { given, once: true });
    const largest: SearchContext["largest"] = (text, values) => {
      const most = new Scalar();
      evaluator.loop(`most max= where(interior, ${text}, -huge)`, values, {}, { most, huge: Infinity })();
      return most.value;
    };
    return work({ ...task, space, given, evaluator, largest });
  });
}

/** Values by the names of the rows. */
export const named = <Value>(rows: readonly { name: string }[], values: readonly Value[]): Record<string, Value> =>
  Object.fromEntries(rows.map(({ name }, j) => [name, values[j]]));
