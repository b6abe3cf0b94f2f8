import { isTable, type Table } from "@dispersive/kernel/internal";

/** All that the page runs, and that a link holds. It is as the user wrote it: only the worker checks it. */
export interface Setup {
  readonly problem: Table;
  /** A second `scheme` table, to run beside the problem's own. */
  readonly compare?: Table;
}

export type Path = readonly (string | number)[];

/** As `ProblemError.key` writes it. */
export const keyOf = (path: Path): string =>
  path.map((part, j) => (typeof part === "number" ? `[${part}]` : j > 0 ? `.${part}` : part)).join("");

/** A copy with the value at a path replaced. `undefined` removes it. */
function replaced(parent: unknown, [name, ...rest]: Path, value: unknown): unknown {
  if (name === undefined) return value;
  const inner = replaced(Object(parent)[name], rest, value);
  if (Array.isArray(parent) && typeof name === "number") {
    return inner === undefined ? parent.toSpliced(name, 1) : parent.toSpliced(name, 1, inner);
  }
  const table: Table = { ...(isTable(parent) ? parent : {}), [name]: inner };
  if (inner === undefined) delete table[name];
  return table;
}

/** Paths start at the problem's keys, beside which stands `compare`. */
export function edited(setup: Setup, path: Path, value: unknown): Setup {
  return replaced(setup, path[0] === "compare" ? path : ["problem", ...path], value) as Setup;
}
