/** The paper's two examples on [−5, 5]², and its measures of error. */
import { type FieldData, type GridSpec, withSpace } from "@dispersive/kernel";
import { modulus } from "@dispersive/kernel/studies";
import { gradientSquared } from "../../discretisation/stencil.ts";
import type { NlsProblem } from "../../library.ts";

export type Example = Omit<NlsProblem, "time"> & { readonly grid: GridSpec };

function example(cells: number, boundary: "periodic" | "dirichlet", potential: string, strength: number): Example {
  const axis = { from: -5, to: 5, points: boundary === "periodic" ? cells : cells + 1 };
  return {
    grid: { x: axis, y: axis, boundary },
    parameters: { potential, nonlinearity: { kind: "saturated", strength, saturation: 1 } },
    initial: { u: { groundState: { potential: "x^2 + y^2", mass: 1 } } },
    scheme: { name: "crank-nicolson-fem" },
  };
}

/** The tables have at most four digits, so the iteration need not go on to rounding. This halves the work. */
export const FOR_TABLES = { name: "crank-nicolson-fem", tolerance: 1e-6 } as const;

/** Example 5.2. */
export const harmonic = (cells: number): Example => example(cells, "dirichlet", "4*x^2 + 9*y^2", 1);

/** Example 5.3. */
export const discontinuous = (cells: number): Example =>
  example(cells, "periodic", "x^2 + 9*y^2 + 100*(abs(x) >= 1) + 100*(abs(y) >= 1)", 10);

/** The piecewise linear function with these nodal values, at the nodes of another square grid on the same box. */
function interpolate({ shape: [n], data }: FieldData, { x, boundary }: GridSpec): FieldData {
  const points = x?.points ?? n;
  const ends = boundary === "dirichlet" ? 1 : 0;
  const values = new Float64Array(2 * points * points).map((_, at) => {
    const [x, y] = [Math.floor(at / 2 / points), (at >> 1) % points].map((j) => (j * (n - ends)) / (points - ends));
    const [i, j] = [Math.floor(x), Math.floor(y)];
    const node = (right: number, up: number): number => data[2 * (((i + right) % n) * n + ((j + up) % n)) + (at % 2)];
    const [low, high] = [Math.min(x - i, y - j), Math.max(x - i, y - j)];
    return (1 - high) * node(0, 0) + (high - low) * (x - i > y - j ? node(1, 0) : node(0, 1)) + low * node(1, 1);
  });
  return { shape: [points, points], dtype: "complex128", data: values };
}

export interface Errors {
  /** ‖|u|² − |reference|²‖ in L¹. */
  readonly density: number;
  /** ‖∇(u − reference)‖ in L². */
  readonly gradient: number;
}

/** Both functions are taken as piecewise linear on the mesh of the reference. */
export function errors(u: FieldData, reference: FieldData, grid: GridSpec): Errors {
  return withSpace(grid, (space): Errors => {
    const [v, exact] = [space.complexField(), space.complexField()];
    v.set(interpolate(u, grid));
    exact.set(reference);
    const cell = space.grid.cellVolume;
    const density = cell * space.sum("abs(abs2(v) - abs2(exact))", { v, exact })();
    space.assign(v, "v - exact", { v, exact })();
    return { density, gradient: Math.sqrt(cell * space.sum("slope", { slope: gradientSquared(space.grid, v) })()) };
  });
}

/** |u|² along the line y = 0 of a periodic grid. */
export function densityAcross(u: FieldData): { x: number[]; y: number[] } {
  const [n] = u.shape;
  const sizes = modulus(u);
  const rows = Array.from({ length: n }, (_, j) => j);
  return { x: rows.map((j) => -5 + (10 * j) / n), y: rows.map((j) => sizes[j * n + n / 2] ** 2) };
}
