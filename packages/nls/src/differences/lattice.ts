/** The operators of the finite-difference and product-Galerkin schemes: a mass stencil M, and A, which stands for −Δ. */
import { type Field, type Formula, formula, type Grid } from "@dispersive/kernel";
import type { Discretisation } from "../discretisation/discretisation.ts";
import { nodalForms } from "../discretisation/nodal.ts";
import {
  along,
  neighbour,
  type Offset,
  offsets,
  secondDifferenceSymbols,
  weightedSum,
} from "../discretisation/stencil.ts";

export class Lattice {
  /** @param spread The weight of each neighbour along an axis in M: 0 for finite differences, 1/6 for hat functions. */
  constructor(readonly spread: number) {}

  massWeight(offset: Offset): number {
    return offset.reduce((weight, cells) => weight * (cells === 0 ? 1 - 2 * this.spread : this.spread), 1);
  }

  stiffnessWeight(grid: Grid, offset: Offset): number {
    const term = (spacing: number, axis: number): number =>
      ((offset[axis] === 0 ? 2 : -1) / spacing ** 2) * this.massWeight(offset.toSpliced(axis, 1));
    return grid.axes.reduce((sum, { spacing }, axis) => sum + term(spacing, axis), 0);
  }

  mass(field: Field): Formula {
    const all = offsets(field.domain.grid, [-1, 0, 1]);
    return weightedSum(all.map((offset) => [this.massWeight(offset), neighbour(field, offset)]));
  }

  /** The weights add up to zero, so it is a sum of differences, which does not cancel on fine grids. */
  stiffness(field: Field): Formula {
    const { grid } = field.domain;
    const around = offsets(grid, [-1, 0, 1]).filter((offset) => offset.some((cells) => cells !== 0));
    const rise = (offset: Offset): Formula => formula("there - field", { there: neighbour(field, offset), field });
    return weightedSum(around.map((offset) => [this.stiffnessWeight(grid, offset), rise(offset)]));
  }

  /** The symbols of M and of M⁻¹A. */
  symbols(grid: Grid): { mass: Formula; laplacian: Formula } {
    const D = secondDifferenceSymbols(grid);
    const B = grid.axes.map(({ spacing: h }, axis) => formula("1 - b*h^2 * D", { b: this.spread, h, D: D[axis] }));
    return {
      mass: B.reduce((left, right) => formula("left * right", { left, right })),
      laplacian: weightedSum(B.map((mass, axis) => [formula("1 / mass", { mass }), D[axis]])),
    };
  }

  readonly discretisation: Discretisation = (space) => nodalForms(space, this.symbols(space.grid).laplacian);
}

export const differences: Lattice = new Lattice(0);
export const productGalerkin: Lattice = new Lattice(1 / 6);

/** The mean of the nearest neighbours. */
export function neighbourMean(field: Field): Formula {
  const { grid } = field.domain;
  const nearest = grid.axes.flatMap((_, axis) => [along(grid, axis, -1), along(grid, axis, 1)]);
  return weightedSum(nearest.map((offset) => [1 / nearest.length, neighbour(field, offset)]));
}
