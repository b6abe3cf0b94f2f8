/**
 * A symmetry of the equations gives A a null vector g, its generator, and often a Jordan block at 0. An error δ in the state
 * splits that into eigenvalues ±√δ, which would pass for growth. So the routines work orthogonally to the generators.
 * Exact symmetries are read from the equations, since on a coarse grid Ag need not be small.
 */
import {
  add,
  applyMultiplier,
  type Block,
  Matrix,
  readsAny,
  type Sum,
  scale,
  subtract,
} from "@dispersive/kernel/internal";
import { evaluatedParts } from "../reading/system.ts";
import { phaseSymmetries } from "./charges.ts";
import type { Edge } from "./edges.ts";
import { derivativeAlong, linearPartIn } from "./equilibrium.ts";
import type { Linearisation } from "./linearisation.ts";
import type { Preconditioners } from "./preconditioners.ts";
import { atRest } from "./rows.ts";

/** Growth below this share of s counts as none. It is the root of the rounding error of an operator 10⁴ times as large. */
export const NO_GROWTH = 1e-6;
/**
 * A wall breaks the symmetry of translation by about the tail of the state there. A tail that has fallen to this share at the
 * edge is smaller still at the wall, and moves the eigenvalue by no more.
 */
const FAR_FROM_WALLS = 1e-4;
/** A motion with a defect below this may be a symmetry that the grid breaks, so growth up to the root of that proves nothing. */
const PERHAPS_SYMMETRY = 1e-3;

export interface Symmetries {
  /** Orthonormal. */
  readonly generators: Block;
  /** The largest of `residual` and ‖(s + |L|)⁻¹Ag‖. */
  readonly defect: number;
  /** ‖(s + |L|)⁻¹F(U)‖/‖U‖, for the equations F = 0 in the frame. */
  readonly residual: number;
}

interface Motion {
  /** The change of each field, in its own unit. */
  readonly changes: readonly Sum[];
  readonly isExact: boolean;
}

function motionsOf({ equilibrium }: Linearisation, edges: readonly Edge[]): Motion[] {
  const { system, grid, real, data } = equilibrium;
  const { algebra, names } = system;
  const fields = names.map((name) => algebra.name(name));
  const reads = (read: readonly string[]): boolean =>
    evaluatedParts(system).some(({ remainder }) => readsAny(remainder, read));
  const slope = (axis: string, u: Sum): Sum => algebra.apply(derivativeAlong(axis), u);
  const axes = grid.axes.filter(({ name, points }) => name !== "r" && points > 1);

  const turns = phaseSymmetries(system, real).map((q) => ({
    changes: fields.map((u, j) => scale({ re: 0, im: q[j] }, u)),
    isExact: true,
  }));
  const translations = axes
    .filter(({ name }) => !reads([name]))
    .map((axis) => {
      const isFree =
        axis.isPeriodic || edges.filter((edge) => edge.axis === axis && edge.share < FAR_FROM_WALLS).length === 2;
      const changes = fields.map((u) => scale({ re: 1 / axis.fundamental, im: 0 }, slope(axis.name, u)));
      return { changes, isExact: isFree && !reads(Object.keys(data)) };
    });
  const rotations = axes.flatMap(({ name: a }, j) =>
    axes.slice(0, j).map(({ name: b }) => {
      const moment = (arm: string, along: string, u: Sum): Sum => algebra.multiply(algebra.name(arm), slope(along, u));
      return { changes: fields.map((u) => subtract(moment(a, b, u), moment(b, a, u))), isExact: false };
    }),
  );
  return [...turns, ...translations, ...rotations].sort((a, b) => +b.isExact - +a.isExact);
}

export function symmetriesOf(A: Linearisation, { smooth }: Preconditioners, edges: readonly Edge[]): Symmetries {
  const { blocks, equilibrium } = A;
  const { algebra, names, evolutions } = equilibrium.system;
  if (!equilibrium.state) return { generators: [], defect: 0, residual: 0 };
  const fields = names.map((name) => algebra.name(name));
  const [work] = blocks.take(1);
  const smoothedNorm = (): number => {
    smooth(work, work);
    return blocks.norm(work);
  };
  A.setTo(work, fields);
  const size = blocks.norm(work);
  const balances = linearPartIn(equilibrium).map((row, i) =>
    add(atRest(equilibrium, evolutions[i].remainder), ...row.map((symbol, j) => applyMultiplier(symbol, fields[j]))),
  );
  A.setTo(work, balances, true);
  const residual = size > 0 ? smoothedNorm() / size : 0;

  const generators: (typeof work)[] = [];
  let defect = residual;
  for (const { changes, isExact } of motionsOf(A, edges)) {
    const [g] = blocks.take(1);
    A.setTo(g, changes);
    for (let pass = 0; pass < 2; pass++) blocks.project([g], generators);
    // A motion that leaves the state as it is, or repeats another, gives only the state's error.
    const norm = blocks.norm(g);
    let own = Infinity;
    if (norm > Math.sqrt(Math.max(residual, Number.EPSILON)) * size) {
      blocks.combine([g], [g], Matrix.identity(1).scaled(1 / norm));
      A.apply(g, work);
      own = smoothedNorm();
    }
    const isGenerator = own < (isExact ? Infinity : NO_GROWTH);
    if (isGenerator || own < PERHAPS_SYMMETRY) defect = Math.max(defect, own);
    if (isGenerator) generators.push(g);
    else blocks.giveBack([g]);
  }
  blocks.giveBack([work]);
  return { generators, defect, residual };
}
