/**
 * Linear elements on the grid. Each cell is cut into one simplex for each ordering of the axes, and each simplex has a
 * quadrature point near each vertex; the rule is exact for quadratics. A loop treats the same simplex of every cell,
 * and a cell is known by its lowest corner.
 */
import {
  type Binding,
  type Field,
  type Formula,
  formula,
  type LoopOptions,
  type Operation,
  type Space,
  sequence,
} from "@dispersive/kernel";
import type { Discretisation, Forms, Integrand, Point } from "../discretisation/discretisation.ts";
import {
  between,
  neighbour,
  type Offset,
  offsets,
  reversed,
  secondDifferenceSymbols,
  weightedSum,
} from "../discretisation/stencil.ts";
import { ElementMatrix } from "./matrix.ts";
import { pathsFrom, type Simplex, type SimplexRule } from "./simplex.ts";

export class Mesh implements Forms, SimplexRule {
  readonly simplices: readonly Simplex[];
  readonly weight: number;
  /** At a quadrature point each vertex counts `beta`, and the point's own vertex `own` more. */
  private readonly beta: number;
  private readonly own: number;
  /** 0 at the upper walls, where no cell begins. */
  private readonly isCell: Formula;
  private perVertex: Field[] | undefined;

  constructor(readonly space: Space) {
    const { axes, isPeriodic } = space.grid;
    const vertices = axes.length + 1;
    this.simplices = pathsFrom(axes.map(() => 0));
    this.weight = 1 / (this.simplices.length * vertices);
    this.own = 1 / Math.sqrt(vertices + 1);
    this.beta = (1 - this.own) / vertices;
    const belowWalls = axes.map(({ name, cells }) => `(j${name} < ${cells})`).join(" * ");
    this.isCell = formula(isPeriodic ? "1" : belowWalls);
  }

  get work(): readonly Field[] {
    this.perVertex ??= this.simplices[0].map(() => this.space.complexField());
    return this.perVertex;
  }

  basis(vertex: number, point: number): number {
    return this.beta + (vertex === point ? this.own : 0);
  }

  /** Between walls, the part of the mass matrix that the sine transform makes diagonal. */
  get symbols(): Forms["symbols"] {
    const { axes, isPeriodic } = this.space.grid;
    const wave = (offset: Offset): Formula => {
      const angles = axes.map(({ name, spacing }, axis) => `k${name} * ${spacing} * (${offset[axis]})`);
      return formula(isPeriodic ? `cos(${angles.join(" + ")})` : `cos(${angles.join(") * cos(")})`);
    };
    const share = this.weight / (axes.length + 2);
    const pairs = this.simplices.flatMap((simplex) =>
      simplex.flatMap((from, j) => simplex.slice(j).map((to) => [2 * share, wave(between(from, to))] as const)),
    );
    const stiffness = weightedSum(secondDifferenceSymbols(this.space.grid).map((D) => [1, D]));
    return { mass: weightedSum(pairs), stiffness };
  }

  gram(field: Field): Formula {
    const share = this.weight / (this.space.grid.axes.length + 2);
    const pairs = this.simplices.flatMap((simplex) =>
      simplex.flatMap((from) => simplex.map((to) => between(from, to))),
    );
    const stencil = offsets(this.space.grid, [-1, 0, 1]).map((offset) => {
      const count = pairs.filter((pair) => pair.join() === offset.join()).length;
      return [share * count * (offset.some(Boolean) ? 1 : 2), neighbour(field, offset)] as const;
    });
    return weightedSum(stencil);
  }

  sample(integrand: Integrand, simplex: Simplex): Formula[] {
    const { axes } = this.space.grid;
    return simplex.map((_, q) => {
      const place = axes.map(({ name, spacing }, axis) => {
        const cells = simplex.reduce((sum, vertex, j) => sum + this.basis(j, q) * vertex[axis], 0);
        return `${name} + ${cells * spacing}`;
      });
      const point: Point = {
        value: (field) =>
          this.blend(
            simplex.map((vertex) => neighbour(field, vertex)),
            q,
          ),
        evaluate({ text, bindings, parameters }): Formula {
          const here = Object.entries(bindings).map(([name, bound]) => [
            name,
            typeof bound === "object" && "domain" in bound ? point.value(bound as Field) : bound,
          ]);
          return formula(`f(${place})`, { f: formula(text, { ...bindings, ...Object.fromEntries(here) }, parameters) });
        },
      };
      return integrand(point);
    });
  }

  store(values: readonly Formula[]): Operation {
    const names = values.flatMap((value, j) => [
      [`work${j}`, this.work[j]],
      [`value${j}`, value],
    ]);
    return this.space.loop(values.map((_, j) => `work${j} = value${j}`).join("\n"), Object.fromEntries(names));
  }

  integral(integrand: Integrand, options?: LoopOptions): () => number {
    const { space, isCell } = this;
    const parts = this.simplices.map((simplex) => {
      const f = weightedSum(this.sample(integrand, simplex).map((value) => [1, value]));
      return space.sum("where(isCell, f, 0)", { isCell, f }, options);
    });
    return (): number => this.weight * space.grid.cellVolume * parts.reduce((sum, part) => sum + part(), 0);
  }

  maximum(integrand: Integrand, options?: LoopOptions): () => number {
    const parts = this.simplices.map((simplex) => {
      const f = this.sample(integrand, simplex).reduce((left, right) => formula("max(left, right)", { left, right }));
      return this.space.max("where(isCell, f, lowest)", { isCell: this.isCell, f, lowest: -Infinity }, options);
    });
    return (): number => Math.max(...parts.map((part) => part()));
  }

  /** @param start What the load is added to. */
  load(integrand: Integrand, target: Field, start: Binding = 0): Operation {
    const { space, weight } = this;
    const passes = this.simplices.flatMap((simplex, j) => {
      const values = this.sample(integrand, simplex);
      const shares = weightedSum(simplex.map((vertex, v) => [1, neighbour(this.work[v], reversed(vertex))]));
      const gather = { sum: j === 0 ? start : target, weight, shares };
      return [
        this.store(simplex.map((_, vertex) => this.blend(values, vertex))),
        space.assign(target, "where(interior, sum + weight * shares, 0)", gather),
      ];
    });
    return sequence(...passes);
  }

  operator(factor: Binding, weight: Integrand): ElementMatrix {
    return new ElementMatrix(this, factor, weight);
  }

  /** Σ_j basis(j, index) · values[j]. It is symmetric, so it serves from vertices to points and back. */
  private blend(values: readonly Binding[], index: number): Formula {
    return weightedSum([
      [this.beta, weightedSum(values.map((value) => [1, value]))],
      [this.own, values[index]],
    ]);
  }
}

export const elements: Discretisation = (space) => new Mesh(space);
