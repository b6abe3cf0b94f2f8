/** What the command and the playground's page agree on. */
import { type CheckedProblem, type FieldData, Grid, ProblemError } from "@dispersive/kernel";
import type { Table } from "@dispersive/kernel/internal";
import type { NamedFile } from "./named-files.ts";

/** Beside the page: a GivenProblem, or null. */
export const GIVEN_FILE = "problem.json";

/** The values of `{ file = … }` data, by `dataKey`. */
export type FileValues = Readonly<Record<string, Omit<FieldData, "data"> & { readonly data: readonly number[] }>>;

export interface GivenProblem {
  readonly name: string;
  /** As the user wrote it. */
  readonly problem: Table;
  readonly files: FileValues;
}

export const dataKey = ({ key, source }: NamedFile): string => JSON.stringify([key, source]);

const MOST_POINTS = 2 ** 19;

export function checkFitsPage(problem: CheckedProblem): void {
  const { axes, shape, size } = new Grid(problem.grid);
  if (size <= MOST_POINTS) return;
  const { name } = axes[shape.indexOf(Math.max(...shape))];
  const cause = `the grid has ${size} points and the playground takes ${MOST_POINTS}.`;
  throw new ProblemError(`grid.${name}.points`, `${cause} Use fewer, or solve it with "dispersive run".`);
}
