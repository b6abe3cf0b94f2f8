/** A branch as text, as a table and as arrays. */
import { type FieldData, Grid } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import type { Bifurcation, Branch, BranchPoint } from "@dispersive/pde";
import { csvCell } from "../files/csv-cell.ts";
import { npyBytes } from "../files/npy-file.ts";
import { columns } from "../terminal/print.ts";

const cellOf = (name: string, value: number): string =>
  Number.isNaN(value) && name === "unstable" ? "undecided" : figure(value, name === "growth" ? 3 : 8);

export const pointText = (point: BranchPoint): string =>
  Object.entries(point)
    .map(([name, value]) => `${name} = ${cellOf(name, value)}`)
    .join(", ");

function bifurcationLine({ kind, point, changesStability, frequency, within }: Bifurcation, constant: string): string {
  const others = pointText(Object.fromEntries(Object.entries(point).filter(([name]) => name !== constant)));
  const digits = within ? Math.ceil(Math.log10(Math.abs(point[constant]) / within)) + 1 : 9;
  const place = `${constant} = ${figure(point[constant], Math.max(2, Math.min(9, digits)))}${within ? ` ± ${figure(within, 1)}` : ""} (${others})`;
  if (kind === "fold")
    return `  A fold at ${place}${changesStability ? ", where a real eigenvalue passes through 0" : ""}.`;
  if (kind === "real")
    return `  A real eigenvalue crosses at ${place}, as where another branch begins or the mass turns.`;
  return `  A pair of eigenvalues crosses at ${place}, with the frequency ${figure(frequency ?? NaN, 6)}.`;
}

export function branchText({ constant, points, bifurcations, end }: Branch): string {
  const names = Object.keys(points[0]);
  const rows = points.map((point, j) => [String(j), ...names.map((name) => cellOf(name, point[name]))]);
  return [
    columns([["point", ...names], ...rows]),
    "",
    ...bifurcations.map((one) => bifurcationLine(one, constant)),
    `The branch ends: ${end}.`,
  ].join("\n");
}

/** One row a point, with the bifurcations in their places. Only the points have a number, which is their row in the arrays. */
export function branchCsv({ points, bifurcations }: Branch): string {
  const names = Object.keys(points[0]);
  const rowOf = (index: number | null, kind: string, point: BranchPoint): string[] =>
    [index, kind, ...names.map((name) => (Number.isNaN(point[name]) ? null : point[name]))].map(csvCell);
  const rows = points.flatMap((point, j) => [
    rowOf(j, "", point),
    ...bifurcations.filter(({ after }) => after === j).map((one) => rowOf(null, one.kind, one.point)),
  ]);
  return [["point", "bifurcation", ...names].map(csvCell), ...rows].map((cells) => `${cells.join(",")}\n`).join("");
}

export const branchJson = ({ waves: _, problem: __, ...rest }: Branch): string => JSON.stringify(rest, null, 2);

/** The coordinates at the first value of the constant, and each field with the points along its first axis. */
export function branchArrays({ problem, waves }: Branch): [name: string, content: Uint8Array][] {
  const grid = new Grid(problem.grid);
  const axes = grid.axes.map(({ name, points }, axis): [string, FieldData] => [
    name,
    { shape: [points], dtype: "float64", data: grid.coordinates(axis) },
  ]);
  const fields = Object.keys(waves[0]).map((name): [string, FieldData] => {
    const width = waves.some((wave) => wave[name].dtype === "complex128") ? 2 : 1;
    const data = new Float64Array(waves.length * grid.size * width);
    for (const [j, { [name]: field }] of waves.entries()) {
      const stride = (grid.size * width) / field.data.length;
      for (const [at, value] of field.data.entries()) data[j * grid.size * width + stride * at] = value;
    }
    return [name, { shape: [waves.length, ...grid.shape], dtype: width === 2 ? "complex128" : "float64", data }];
  });
  return [...axes, ...fields].map(([name, values]) => [`${name}.npy`, npyBytes(values)]);
}
