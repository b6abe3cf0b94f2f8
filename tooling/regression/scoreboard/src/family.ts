/** How the corpus states a problem, and the problems of the packages that follow from it. */

import type { Topic } from "@dispersive/kernel";

type Table = Readonly<Record<string, unknown>>;
type Axis = readonly [from: number, to: number, cells: number];

export type Equation =
  "pde" | "nls" | "quadratic-nls" | "klein-gordon" | "linear-klein-gordon" | "kdv" | "davey-stewartson" | "kgd";

/** A problem with its base grid and base count of steps, each of which leaves an error of about 1e-4 or less. */
export interface Statement {
  /** `pde` by default. */
  readonly equation?: Equation;
  readonly grid: { readonly x: Axis; readonly y?: Axis; readonly boundary?: "dirichlet" | "neumann" };
  readonly time: { readonly end: number; readonly steps: number };
  readonly constants: Readonly<Record<string, number>>;
  /** Noise, which is drawn anew on each grid. It must be too faint to matter. */
  readonly data?: Table;
  readonly parameters?: Table & { readonly noise?: Readonly<Record<string, Table>> };
  readonly initial: Table;
  readonly scheme?: Table & { readonly name: string };
  /** The warnings about the physics that the problem deserves, and that its user would silence. */
  readonly allow?: readonly Topic[];
  /** For each field that ends zero or uniform, the root mean square against which its error is measured. */
  readonly scales?: Readonly<Record<string, number>>;
  /** The flow magnifies errors, so no tolerance bounds them. */
  readonly unstable?: true;
}

/** Moves each number at random by up to a fifth. */
export type Vary = (numbers: Readonly<Record<string, number>>) => Record<string, number>;
export type Families = Readonly<Record<string, (vary: Vary) => Statement>>;

export interface Case extends Statement {
  readonly name: string;
  readonly equation: Equation;
}

/** A linear congruential generator, seeded by name, so that a new family changes no other. */
function varying(name: string, seed: number): Vary {
  let state = 0;
  const next = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  for (const letter of `${seed} ${name}`) {
    state += letter.charCodeAt(0);
    next();
  }
  return (numbers) =>
    Object.fromEntries(
      Object.entries(numbers).map(([key, value]) => [key, Number((value * (0.8 + 0.4 * next())).toPrecision(4))]),
    );
}

export function draw(families: Families, seed: number): Case[] {
  return Object.entries(families).map(([name, family]) => ({ name, equation: "pde", ...family(varying(name, seed)) }));
}

/** The cells along x are given, and those along y follow in proportion. Without `cells` the points are left open. */
export interface Settings {
  readonly cells?: number;
  readonly steps?: number;
  readonly tolerance?: number;
}

export type Problem = Table & { readonly equation: Equation };

export const baseCells = ({ grid }: Case): number => grid.x[2];

/** The cells along x at a multiple of the base grid: an even count, as users choose. */
export const cellsAt = (item: Case, factor: number): number => 2 * Math.round((factor * baseCells(item)) / 2);

export function pose(item: Case, { cells, steps, tolerance }: Settings): Problem {
  const { equation, grid, time, constants, data, parameters, initial, scheme, allow } = item;
  const axis = ([from, to, base]: Axis): Table => ({
    from,
    to,
    ...(cells && { points: Math.round((base * cells) / baseCells(item)) + (grid.boundary ? 1 : 0) }),
  });
  return {
    equation,
    grid: { ...grid, x: axis(grid.x), ...(grid.y && { y: axis(grid.y) }) },
    time: { end: time.end, ...(steps && { step: time.end / steps }), ...(tolerance && { tolerance }) },
    constants,
    initial,
    ...(data && { data }),
    ...(parameters && { parameters }),
    ...(scheme && { scheme }),
    ...(allow && { output: { allow } }),
  };
}

/** Points times steps, which stands for the cost of a run where a clock would make the scoreboard irreproducible. */
export function work(item: Case, cells: number, steps: number): number {
  return steps * cells * (item.grid.y ? (item.grid.y[2] * cells) / baseCells(item) : 1);
}
