/**
 * φ-functions of a matrix for each mode, in the engine's loops: the method of `MatrixFunctions`, by Skaflestad and Wright
 * (2009). All modes are halved as often as the stiffest needs. That costs the others no digits, since φ₀ stands for
 * exp − 1 throughout.
 */
import { type Operation, sequence } from "../engine/engine.ts";
import { range } from "../engine/generator/butterfly.ts";
import { type Binding, formula, numbered, Scalar } from "../formula/bindings.ts";
import { inverseFactorials, SERIES_DEGREE, SERIES_SIZE } from "../linear/matrix-functions.ts";
import type { Field } from "../space/field.ts";
import type { LoopOptions, Space } from "../space/space.ts";

export type Matrix = readonly (readonly (Field | 0)[])[];
export type FormulaMatrix = readonly (readonly Binding[])[];

/** A pass takes as many terms of the series as have this many complex products, which outweigh its trip through memory. */
const PRODUCTS_A_PASS = 128;

/** The degree past which the terms of each series are rounding, for a matrix of this norm. */
function degreeFor(norm: number): number {
  let degree = 1;
  while (degree < SERIES_DEGREE && norm ** degree * inverseFactorials[degree + 1] > Number.EPSILON / 2) degree++;
  return degree;
}

const dot = (a: readonly Binding[], b: readonly Binding[]): Binding =>
  formula(a.map((_, k) => `a${k}*b${k}`).join(" + "), { ...numbered("a", a), ...numbered("b", b) });

const times = (a: FormulaMatrix, b: FormulaMatrix): FormulaMatrix =>
  a.map((row) =>
    row.map((_, j) =>
      dot(
        row,
        b.map((other) => other[j]),
      ),
    ),
  );

/** Σ weight·matrix, plus a multiple of the identity. */
export function combined(
  weights: readonly Binding[],
  matrices: readonly FormulaMatrix[],
  diagonal: Binding = 0,
): FormulaMatrix {
  const entry = (i: number, j: number): Binding =>
    dot([...weights, diagonal], [...matrices.map((matrix) => matrix[i][j]), Number(i === j)]);
  return matrices[0].map((row, i) => row.map((_, j) => entry(i, j)));
}

/** One loop that sets matrices, which their new values may read. */
export function assignMatrices(
  space: Space,
  targets: readonly Matrix[],
  values: readonly FormulaMatrix[],
  options: LoopOptions,
): Operation {
  const [fields, entries] = [targets.flat(2), values.flat(2)];
  const set = range(fields.length).filter((n) => fields[n] !== 0);
  const lines = [...set.map((n) => `let new${n} = value${n}`), ...set.map((n) => `field${n} = new${n}`)];
  return space.loop(lines.join("\n"), { ...numbered("field", fields), ...numbered("value", entries) }, options);
}

/** The largest `balancedNorm` of `MatrixFunctions`. Modes at which it is not finite have no functions anyway. */
function largestNorm(space: Space, L: FormulaMatrix, { over }: LoopOptions): number {
  const logs = L.map((row) => row.map((a) => a && formula("log(abs(re(a)) + abs(im(a)))", { a })));
  const largest = (values: readonly Binding[]): Binding => values.reduce((a, b) => formula("max(a, b)", { a, b }));
  const means: Binding[] = [-Infinity];
  for (const start of L.keys()) {
    // The heaviest walks from the start to each field, by way of those that come after it.
    let walks: readonly Binding[] = logs[start];
    for (let length = 1; length <= L.length - start; length++) {
      if (walks[start]) means.push(formula("walk / length", { walk: walks[start], length }));
      walks = L.map((_, j) => {
        const ways = walks.flatMap((a, k) =>
          k >= start && a && L[k][j] ? formula("a + b", { a, b: logs[k][j] }) : [],
        );
        return ways.length > 0 ? largest(ways) : 0;
      });
    }
  }
  const bindings = { mean: largest(means), huge: Infinity };
  return L.length * Math.exp(space.max("where(mean < huge, mean, -huge)", bindings, { over, once: true })());
}

export interface ScalingAndSquaring {
  /** Sets the φ_j to those of this multiple of L. */
  evaluate(span: number): void;
  /** From the functions of A to those of 2A. */
  readonly double: Operation;
}

/** @param phi These receive exp − 1, φ₁, φ₂ and so on. */
export function scalingAndSquaring(
  space: Space,
  L: FormulaMatrix,
  phi: readonly Matrix[],
  options: LoopOptions,
): ScalingAndSquaring {
  const [size, last] = [L.length, phi.length - 1];
  const set = (k: number, value: FormulaMatrix): Operation => assignMatrices(space, [phi[k]], [value], options);
  const scale = new Scalar();
  const A = combined([scale], [L]);
  // φ_m = 1/m! + A φ_{m+1}
  const term = (next: FormulaMatrix, diagonal: Binding): FormulaMatrix => combined([1], [times(A, next)], diagonal);
  const diagonals = range(Math.max(1, Math.floor(PRODUCTS_A_PASS / size ** 3))).map(() => new Scalar());
  const goesOn = new Scalar();
  const soFar = phi[last].map((row) => row.map((sum) => sum && formula("where(goesOn, sum, 0)", { goesOn, sum })));
  const someTerms = set(last, diagonals.reduce<FormulaMatrix>(term, soFar));
  const lower = range(last).map((m) => set(m, term(phi[m + 1], m > 0 ? inverseFactorials[m] : 0)));
  const descend = sequence(...lower.toReversed());
  // 2ᵏ φ_k(2A) = φ₀φ_k + Σ φ_j/(k − j)! over j from 1 to k
  const doublings = phi.map((own, k) => {
    const between = range(k).slice(1);
    const weights = [1, 2, ...between.map((j) => inverseFactorials[k - j])];
    const sum = combined(weights, [times(phi[0], own), own, ...between.map((j) => phi[j])]);
    return set(k, combined([2 ** -k], [sum]));
  });
  const double = sequence(...doublings.toReversed());
  const norm = largestNorm(space, L, options);
  return {
    double,
    evaluate(span): void {
      const needed = Math.ceil(Math.log2((Math.abs(span) * norm) / SERIES_SIZE));
      const halvings = Number.isFinite(needed) ? Math.max(0, needed) : 0;
      scale.value = span * 2 ** -halvings;
      // An entry that joins distant fields begins up to size − 1 terms late.
      const passes = Math.ceil((degreeFor(Math.abs(scale.value) * norm) + size) / diagonals.length);
      for (let pass = 0, m = last + passes * diagonals.length - 1; pass < passes; pass++) {
        goesOn.value = pass;
        for (let j = 0; j < diagonals.length; j++, m--) diagonals[j].value = m > 0 ? inverseFactorials[m] : 0;
        someTerms();
      }
      descend();
      for (let count = 0; count < halvings; count++) double();
    },
  };
}
