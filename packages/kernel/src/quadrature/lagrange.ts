import { Lagrange } from "../space/polynomial.ts";

/** The Lagrange polynomials of distinct nodes, as one function that gives the values of all of them at a point. */
export function lagrangeBasis(nodes: readonly number[]): (at: number) => number[] {
  const polynomials = new Lagrange(nodes);
  return (at): number[] => polynomials.valuesAt<number[]>(at, []);
}
