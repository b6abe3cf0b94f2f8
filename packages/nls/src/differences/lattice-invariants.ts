/** The invariants of the two lattices of Li, Luo and Feng (2023), for the cubic equation in 1D. */
import {
  type Field,
  type FieldData,
  type Formula,
  formula,
  type GridSpec,
  type Invariant,
  type Invariants,
  ProblemError,
  Scalar,
  withSpace,
} from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { gradientSquared, neighbour } from "../discretisation/stencil.ts";
import type { CubicCoefficients } from "../exact.ts";
import { isIsolated } from "../invariants.ts";
import type { NlsContext } from "../model.ts";
import { cubicStrength, dependsOnPlace, hasBoundaryValue } from "../problem.ts";

const ONCE = { once: true };

/** u at the point `cells` further on, and 0 beyond a wall. */
function beside(u: Field, cells: number): Formula {
  const { isPeriodic, size } = u.domain.grid;
  const isInBox = isPeriodic ? "1" : "(jx + cells >= 0) * (jx + cells < size)";
  return formula(`where(${isInBox}, value, 0)`, { value: neighbour(u, [cells]), cells, size });
}

export interface LatticeOptions extends CubicCoefficients {
  /** The modulus far from a dark soliton; 0 by default. */
  readonly background?: number;
}

/** In the paper's notation. The direct lattice keeps Q1, S1 and E1; that of Ablowitz and Ladik keeps F1, S2 and F2. */
export interface LatticeInvariants {
  readonly Q1: number;
  readonly S1: number;
  readonly E1: number;
  readonly F1: { readonly re: number; readonly im: number };
  readonly S2: { readonly re: number; readonly im: number };
  readonly F2: { readonly re: number; readonly im: number };
}

/** The lattice invariants of a 1D field. E1 and F2 are corrected: as printed, neither is conserved. */
export function latticeInvariants(
  field: FieldData,
  grid: GridSpec,
  { dispersion = 1, strength = -2, background = 0 }: LatticeOptions = {},
): LatticeInvariants {
  if (grid.y || !grid.x) throw new ProblemError("grid", "the lattice invariants belong to 1D. Give the x axis alone.");
  if (field.shape.join() !== String(grid.x.points))
    throw new ProblemError("grid.x.points", `the field has ${field.shape.join(" × ")} values. Give its own grid.`);
  return withSpace(grid, (space): LatticeInvariants => {
    const W = space.complexField();
    W.set(field);
    const [Q1, E1, F1, F2] = [new Scalar(), new Scalar(), Scalar.complex(), Scalar.complex()];
    const [h, q] = [space.grid.cellVolume, -strength / dispersion];
    const views = { next: beside(W, 1), previous: beside(W, -1), slope: gradientSquared(space.grid, W) };
    space.loop(
      `let rho = abs2(W)
       let bond = next * conj(W)
       Q1 += (rho - background^2) / 2
       E1 += -slope/2 + q/4 * (rho^2 - background^4)
       F1 += bond
       F2 += sigma * bond^2 + 2 * next * conj(previous) * (1 + sigma * rho)`,
      { W, ...views, background, q, sigma: (q * h * h) / 2, Q1, E1, F1, F2 },
      ONCE,
    )();
    const [first, second] = [F1, F2].map(({ parts: [re, im] }) => ({ re, im }));
    return {
      Q1: Q1.value,
      S1: 2 * h * Q1.value,
      E1: E1.value,
      F1: first,
      S2: { re: 0, im: -2 * first.im },
      F2: second,
    };
  });
}

/** h Σ log(1 + σρ)/σ with σ = −μh²/2a, which takes the place of the mass. It exists for the cubic equation only. */
function logarithmicMass({ space, grid, problem, u, a, warn }: NlsContext): (() => number) | undefined {
  const mu = cubicStrength(problem.parameters.nonlinearity);
  if (mu === undefined || a === 0) return undefined;
  const h = grid.cellVolume;
  const sigma = (-mu * h * h) / (2 * a);
  const depth = space.max("-sigma * abs2(u)", { u, sigma }, ONCE)();
  if (depth >= 1) {
    const cause = "The grid is too coarse for the defocusing Ablowitz–Ladik lattice, which needs μh²|u|²/2a < 1.";
    warn(`${cause} Use a spacing well below ${figure(h / Math.sqrt(depth))}.`, "differences");
  }
  if (depth >= 1 || hasBoundaryValue(problem)) return undefined;
  return space.sum(sigma === 0 ? "h * abs2(u)" : "h/sigma * re(log1p(sigma * abs2(u)))", { u, h, sigma }, ONCE);
}

/** What `ablowitz-ladik` keeps in 1D: F1 = Σ u₊ū exactly, and its own mass to second order in the step. */
export function ablowitzLadikInvariants(context: NlsContext): Invariants {
  const { space, grid, problem, u } = context;
  if (grid.axes.length > 1) return (): Record<string, Invariant> => ({});
  const [F1, total] = [Scalar.complex(), new Scalar()];
  const measure = space.loop("F1 += next * conj(u); total += abs2(u)", { u, next: beside(u, 1), F1, total }, ONCE);
  const latticeMass = logarithmicMass(context);
  const { potential, nonlinearity } = problem.parameters;
  const isFree = isIsolated(context) && !dependsOnPlace(problem, potential);
  const isIntegrable = isFree && grid.isPeriodic && cubicStrength(nonlinearity) !== undefined;
  return (): Record<string, Invariant> => {
    measure();
    return {
      ...(latticeMass && { latticeMass: { value: latticeMass(), conserved: isIsolated(context) } }),
      reF1: { value: F1.parts[0], scale: total.value, conserved: isFree },
      imF1: { value: F1.parts[1], scale: total.value, conserved: isIntegrable },
    };
  };
}
