/** Eigenmodes as text, as a table and as arrays. */
import { type FieldData, Grid } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import type { Eigenmodes, Eigenvalue } from "@dispersive/pde";
import { csvCell } from "../files/csv-cell.ts";
import { valueText } from "../sweep/lists.ts";
import { columns } from "../terminal/print.ts";

/** Parts of λ below this share of the problem's rate are rounding. Files keep them. */
const ROUNDING = 1e-9;
const MARKS = {
  grid: "grid: it lies in the shortest waves, so it belongs to the grid.",
  box: "box: it reaches the edge, so it belongs to the box or to a continuum.",
  symmetry: "symmetry: a turn of phase or a shift of the state.",
} as const;

const shown = (part: number, scale: number, digits = 9): string =>
  figure(Math.abs(part) > ROUNDING * scale ? part : 0, digits);

function aboutLine({ about, frequency, speed, problem }: Eigenmodes): string {
  if (about === "zero") return "About zero.";
  const frame = [
    ...Object.entries(frequency).flatMap(([name, value]) =>
      value ? `the frequency ${figure(value, 9)} of ${name}` : [],
    ),
    ...(speed.some(Boolean) ? [`the speed ${speed.map((value) => figure(value, 9)).join(", ")}`] : []),
  ];
  const solved = (problem.steady?.free ?? []).map((name) => `${name} = ${figure(Number(problem.constants[name]), 9)}`);
  return `About the ${about}${frame.length > 0 ? `, in the frame of ${frame.join(" and ")}` : ""}${solved.length > 0 ? `, with ${solved.join(", ")}` : ""}.`;
}

function valuesTable({ eigenvalues, modes, scale }: Eigenmodes): string[] {
  const listed = eigenvalues.slice(0, modes.length);
  if (listed.length === 0) return [];
  const changes = (["finer", "wider"] as const).filter((name) => listed[0][name] !== undefined);
  const rows = listed.map((value, j) => [
    ...[String(j + 1), shown(value.re, scale), shown(-value.im, scale)],
    ...[value.residual, value.tail, value.edge, ...changes.map((name) => value[name] ?? NaN)].map((share) =>
      figure(share, 1),
    ),
    value.mark ?? "",
  ]);
  const head = [
    "mode",
    "growth Re λ",
    "frequency −Im λ",
    "residual",
    "tail",
    "edge",
    ...changes.map((name) => `moves if ${name}`),
    "",
  ];
  const more = eigenvalues.length - listed.length;
  return [
    columns([head, ...rows]),
    ...(more > 0 ? [`  and ${more} more, in the table's file`] : []),
    ...Object.entries(MARKS).flatMap(([mark, words]) =>
      listed.some((value) => value.mark === mark) ? `  ${words}` : [],
    ),
    "",
  ];
}

function sweepTable({ over }: Eigenmodes): string[] {
  if (!over) return [];
  const rows = over.spectra.map(({ value, verdict, growth, eigenvalues, scale }) => [
    ...[valueText(value), verdict, shown(growth, scale)],
    eigenvalues
      .slice(0, 4)
      .map(({ im }) => shown(-im, scale, 7))
      .join(", "),
  ]);
  const head = [over.name, "verdict", "growth", "first frequencies"];
  return [columns([head, ...rows]), "", `At ${over.name} = ${valueText(over.spectra[over.shown].value)}:`];
}

export function eigenmodesText(result: Eigenmodes): string {
  const { verdict, reason, check = {}, scale } = result;
  const checks = Object.entries(check).map(([name, other]) => {
    const where = name === "finer" ? "On a finer grid" : "In a wider box";
    return `${where}, of ${new Grid(other.grid).shape.filter((points) => points > 1).join(" × ")} points: ${other.verdict}, with the growth ${shown(other.growth, scale)}.`;
  });
  return [
    ...sweepTable(result),
    aboutLine(result),
    "",
    ...valuesTable(result),
    ...checks,
    `Verdict: ${verdict}. ${reason}`,
  ].join("\n");
}

/** One row an eigenvalue. */
export function eigenmodesCsv(result: Eigenmodes): string {
  const { over, check } = result;
  const names: (keyof Eigenvalue)[] = [
    "re",
    "im",
    "residual",
    "tail",
    "edge",
    "mark",
    ...(check ? (["finer", "wider"] as const) : []),
  ];
  const rows = (over?.spectra ?? [{ ...result, value: undefined }]).flatMap(({ value, eigenvalues }) =>
    eigenvalues.map((one, j) => [
      ...(over ? [typeof value === "number" ? value : valueText(value)] : []),
      ...[j + 1, ...names.map((name) => one[name] ?? null)],
    ]),
  );
  return [[...(over ? [over.name] : []), "mode", ...names], ...rows]
    .map((cells) => `${cells.map(csvCell).join(",")}\n`)
    .join("");
}

export const eigenmodesJson = ({ modes: _, state: __, problem, ...rest }: Eigenmodes): string =>
  JSON.stringify({ ...rest, constants: problem.constants }, null, 2);

/** The coordinates, the state, and for each mode its disturbance and its parts v and w. A transverse axis is left out. */
export function eigenmodesArrays(
  { problem, state = {}, modes }: Eigenmodes,
  isTransverse: boolean,
): [name: string, values: FieldData][] {
  const grid = new Grid(problem.grid);
  const shape = grid.shape.slice(0, isTransverse ? -1 : undefined);
  const files = (stem: string, fields: Eigenmodes["state"] = {}, ending = ""): [string, FieldData][] =>
    Object.entries(fields).map(([name, values]) => [`${stem}.${name}${ending}.npy`, { ...values, shape }]);
  return [
    ...shape.map((points, axis): [string, FieldData] => [
      `${grid.axes[axis].name}.npy`,
      { shape: [points], dtype: "float64", data: grid.coordinates(axis) },
    ]),
    ...files("state", state),
    ...modes.flatMap(({ fields, v, w }, j) => [
      ...files(`mode${j + 1}`, fields),
      ...(w ? [...files(`mode${j + 1}`, v, ".v"), ...files(`mode${j + 1}`, w, ".w")] : []),
    ]),
  ];
}
