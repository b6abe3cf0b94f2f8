/** A whole problem as a typed equation. */
import { type FieldData, type GridSpec, resampleField } from "@dispersive/kernel";
import type { Native } from "@dispersive/native";
import { type Problem, solve } from "@dispersive/pde";
import { type Answer, type Choice, type Entry, goalOf, isTolerance, joined, mean } from "./entry.ts";

/** The method that is `strang` with the cheaper treatment of additive noise. */
export const HELD = "strang, held";

const hasWalls = ({ boundary }: Entry): boolean => boundary === "dirichlet" || boundary === "neumann";

/** Between walls both programs have the same cells. Our points are their corners, and those of XMDS2 their centres. */
function gridOf(entry: Entry): GridSpec {
  const { shape, reach, boundary } = entry;
  if (boundary === "radial") return { r: { to: reach, points: shape[0] } };
  const [x, y, z] = shape.map((cells) => ({ from: -reach, to: reach, points: cells + Number(hasWalls(entry)) }));
  return { x, y, z, boundary };
}

function problemOf(entry: Entry, [method, setting]: Choice, seed: number): Problem {
  const { end, initial, potential, noise, ours } = entry;
  return {
    grid: gridOf(entry),
    data: potential ? { V: potential } : undefined,
    parameters: { ...ours, noise: noise && { eta: { seed, complex: noise.complex, held: method === HELD } } },
    initial,
    time: isTolerance(setting) ? { end, tolerance: setting } : { end, step: end / setting },
    scheme: { name: method === HELD ? "strang" : method },
  } as Problem;
}

/** The last fields of each path. */
export function solvePaths(
  entry: Entry,
  choice: Choice,
  options: { readonly engine: Native; readonly watch?: boolean },
  firstSeed = 0,
): FieldData[][] {
  return Array.from({ length: entry.noise?.paths ?? 1 }, (_, path) => {
    const { fields } = solve(problemOf(entry, choice, firstSeed + path), options);
    return Object.keys(entry.initial).map((name) => fields[name]);
  });
}

const pairs = ({ dtype, data }: FieldData): Float64Array =>
  dtype === "complex128" ? data : new Float64Array(2 * data.length).map((_, j) => (j % 2 ? 0 : data[j >> 1]));

/** The centres of the cells are the odd points of a grid that is twice as fine. */
function atCentres(entry: Entry, field: FieldData): Float64Array {
  const shape = entry.shape.map((cells) => 2 * cells + 1);
  const isCentre = (point: number, axis: number): boolean =>
    axis < 0 || ((point % shape[axis]) % 2 === 1 && isCentre(Math.floor(point / shape[axis]), axis - 1));
  return pairs(resampleField(field, gridOf(entry), shape)).filter((_, j) => isCentre(j >> 1, shape.length - 1));
}

export function ourAnswer(entry: Entry, paths: readonly FieldData[][]): Answer {
  if (!entry.noise) return joined(paths[0].map((field) => (hasWalls(entry) ? atCentres(entry, field) : pairs(field))));
  const power = (u: Float64Array): number =>
    mean(new Float64Array(u.length / 2).map((_, j) => (u[2 * j] ** 2 + u[2 * j + 1] ** 2) ** 2));
  return Float64Array.of(mean(Float64Array.from(paths, ([u]) => power(pairs(u)))));
}

/** It is our own, and XMDS2 confirms it by reaching it. An ensemble's has twice the paths, and shares none. */
export function referenceOf(entry: Entry, engine: Native): Answer {
  const { noise } = entry;
  const options = { engine, watch: false };
  if (!noise) return ourAnswer(entry, solvePaths(entry, ["etdrk4", goalOf(entry) / 100], options));
  const batch = (j: number): FieldData[][] =>
    solvePaths(entry, ["strang", noise.referenceSteps], options, j * noise.paths);
  return ourAnswer(entry, [1, 2].flatMap(batch));
}
