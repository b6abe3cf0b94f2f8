/**
 * Polynomial interpolation, in the barycentric form of Berrut and Trefethen (2004), eqs. (3.3), (9.4) and (9.5). On an axis
 * it serves values that the basis does not fit, such as those that do not vanish at a Dirichlet wall.
 */

import type { Operation } from "../engine/engine.ts";
import type { Binding } from "../formula/bindings.ts";
import type { Basis } from "./basis.ts";
import type { Field } from "./field.ts";
import type { Space } from "./space.ts";
import { alongAxis, reindexed } from "./views.ts";

/** The Lagrange polynomials of distinct nodes. */
export class Lagrange {
  private readonly denominators: readonly number[];

  constructor(private readonly nodes: readonly number[]) {
    this.denominators = nodes.map((node, j) => this.product(node, j));
  }

  /** Writes their values at a place, from the index `first` on. */
  valuesAt<Values extends number[] | Float64Array>(at: number, into: Values, first = 0): Values {
    const { nodes, denominators } = this;
    const whole = this.product(at, -1);
    for (let j = 0; j < nodes.length; j++)
      into[first + j] = at === nodes[j] ? 1 : whole / ((at - nodes[j]) * denominators[j]);
    return into;
  }

  /** Their first or second derivatives at node i. Each set adds up to zero, as the derivative of a constant. */
  derivativesAt(i: number, order: number): number[] {
    const { nodes, denominators } = this;
    const row = (entry: (gap: number, j: number) => number): number[] => {
      const others = nodes.map((node, j) => (j === i ? 0 : entry(nodes[i] - node, j)));
      return others.with(i, -others.reduce((sum, value) => sum + value));
    };
    const slopes = row((gap, j) => denominators[i] / (denominators[j] * gap));
    return order === 1 ? slopes : row((gap, j) => 2 * slopes[j] * (slopes[i] - 1 / gap));
  }

  private product(at: number, omitted: number): number {
    let value = 1;
    for (let j = 0; j < this.nodes.length; j++) if (j !== omitted) value *= at - this.nodes[j];
    return value;
  }
}

/** A stencil has the most points where it can be centred, and the fewest near an end, where a long one would oscillate. */
const [MOST_POINTS, FEWEST_POINTS] = [17, 9];
const EQUISPACED = Array.from({ length: MOST_POINTS + 1 }, (_, count) => new Lagrange([...Array(count).keys()]));

function stencilAt(index: number, points: number): { first: number; count: number } {
  const nearest = Math.round(index);
  const centred = 2 * Math.min(nearest, points - 1 - nearest) + 1;
  const count = Math.min(points, MOST_POINTS, Math.max(FEWEST_POINTS, centred));
  return { first: Math.max(0, Math.min(points - count, nearest - (count >> 1))), count };
}

/** As `Basis.setWeightsAt`, for the polynomial through the nearest points. */
export function setPolynomialWeightsAt(weights: Float64Array, index: number, basis: Basis): void {
  const { first, count } = stencilAt(index, weights.length);
  if (basis.isUniform) EQUISPACED[count].valuesAt(index - first, weights.fill(0), first);
  else {
    const cellsAt = (j: number): number => basis.coordinate(j) / basis.spacing;
    const nodes = Array.from({ length: count }, (_, j) => cellsAt(first + j));
    new Lagrange(nodes).valuesAt(cellsAt(index), weights.fill(0), first);
  }
}

/** The first or second derivative of that polynomial along an axis, at each point. */
export function finiteDifference(space: Space, source: Field, target: Field, axis: number, order: number): Operation {
  const { points, spacing } = space.grid.axes[axis];
  const width = Math.min(MOST_POINTS, points);
  const stencils = Array.from({ length: points }, (_, j) => stencilAt(j, points));
  const weights = space.engine.allocate(width * points);
  const { data } = weights;
  let row: number[] = [];
  for (const [j, { first, count }] of stencils.entries()) {
    const isAsBefore = count === stencils[j - 1]?.count && first === stencils[j - 1].first + 1;
    if (!isAsBefore) row = EQUISPACED[count].derivativesAt(j - first, order);
    for (let n = 0; n < count; n++) data[n * points + j] = row[n] / spacing ** order;
  }
  const bindings: Record<string, Binding> = {};
  const terms = Array.from({ length: width }, (_, n) => {
    const pointOf = (j: number, other: number): number =>
      other === axis ? Math.min(points - 1, stencils[j].first + n) : j;
    bindings[`value${n}`] = reindexed(source, space.points, pointOf);
    bindings[`weight${n}`] = alongAxis(weights, space.points, axis, n * points);
    return `weight${n} * value${n}`;
  });
  return space.assign(target, terms.join(" + "), bindings);
}
