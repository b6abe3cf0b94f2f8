/** Compositions of two exact flows, for every equation that splits into a linear and a pointwise part. */
import { type Operation, sequence } from "../engine/engine.ts";
import type { Formula } from "../formula/bindings.ts";
import type { Setting } from "../model/equation.ts";
import type { Stepper } from "../model/scheme.ts";
import { cloneState, copyState } from "../model/state.ts";
import type { Field } from "../space/field.ts";
import type { TimedFlow } from "./system.ts";

/** Flows that alternate, beginning with `first`, each over its weight times the step. */
export interface Composition {
  readonly first: "linear" | "nonlinear";
  readonly weights: readonly number[];
}

/** Completes a palindrome from its leading weights, so that each flow's weights add up to 1. */
function palindrome(leading: readonly number[]): number[] {
  const sum = (parity: number): number =>
    leading.reduce((total, weight, j) => (j % 2 === parity ? total + weight : total), 0);
  const half = [...leading, 0.5 - sum(leading.length % 2)];
  return [...half, 1 - 2 * sum(half.length % 2), ...half.toReversed()];
}

export const compositions = {
  lie: (first: Composition["first"]): Composition => ({ first, weights: [1, 1] }),
  strang: (first: Composition["first"]): Composition => ({ first, weights: palindrome([]) }),
  /** Blanes and Moan (2002), SRKN₆ᵇ: b₁, a₁, b₂, a₂, b₃. */
  blanesMoan4: {
    first: "nonlinear",
    weights: palindrome([
      0.0829844064174052, 0.245298957184271, 0.396309801498368, 0.60487266571108, -0.0390563049223486,
    ]),
  } as Composition,
  /** Blanes and Moan (2002), SRKN₁₁ᵇ: b₁, a₁, …, b₅, a₅. */
  blanesMoan6: {
    first: "nonlinear",
    weights: palindrome([
      0.0414649985182624, 0.123229775946271, 0.198128671918067, 0.290553797799558, -0.0400061921041533,
      -0.127049212625417, 0.0752539843015807, -0.246331761062075, -0.0115113874206879, 0.357208872795928,
    ]),
  } as Composition,
  /** Blanes and Moan (2002), S₁₀: a₁, b₁, …, a₅. It has order 6 for any two flows, which SRKN₁₁ᵇ has not. */
  blanesMoan6General: {
    first: "linear",
    weights: palindrome([
      0.0502627644003922, 0.148816447901042, 0.413514300428344, -0.132385865767784, 0.0450798897943977,
      0.067307604692185, -0.188054853819569, 0.432666402578175, 0.54196067845078,
    ]),
  } as Composition,
} as const;

/** An equation as two flows that act in place on a set of fields. */
export interface SplitSystem<Fields extends Readonly<Record<string, Field>>> {
  /** They hold the initial data, and receive the solution at each output. */
  readonly fields: Fields;
  /**
   * The free flow over the time `h`; it alone moves the clock.
   * @param seldom It runs only at the start or at outputs, so a table would waste memory.
   */
  linear(fields: Fields, h: Formula, seldom: boolean): Operation;
  /** The other flow over the time `h`, with the clock standing at `t`. */
  nonlinear(fields: Fields, h: Formula, t: Formula): Operation;
  /** The part of the free flow that varies in time. */
  readonly timed?: TimedFlow;
  /** Writes the model's fields from `fields`, if they are not the same. */
  readonly publish?: Operation;
}

/** On a grid this small a table costs next to nothing, and saves compiling other code. */
const SMALL_GRID = 512;

/**
 * Where a step ends with the flow that the next begins with, the two are merged: the state then lags by that last
 * flow, which is applied to a copy for output. Snapshots therefore never change the result.
 */
export function splitting<Fields extends Readonly<Record<string, Field>>>(
  { space, clock }: Pick<Setting<unknown>, "space" | "clock">,
  { first, weights }: Composition,
  system: SplitSystem<Fields>,
): Stepper {
  const state = cloneState(space, system.fields);
  const isLinear = (stage: number): boolean => (stage % 2 === 0) === (first === "linear");
  const tabulated = new Map<number, Operation>();
  /** @param lag The share of the weight that belongs to the step before. */
  const flow = (stage: number, weight: number, lag = 0): Operation => {
    const elapsed = weights.reduce((sum, other, j) => (j < stage && isLinear(j) ? sum + other : sum), 0);
    if (!isLinear(stage)) return system.nonlinear(state, clock.span(weight), clock.at(elapsed));
    const operation = tabulated.get(weight) ?? system.linear(state, clock.span(weight), false);
    tabulated.set(weight, operation);
    return sequence(operation, system.timed?.(state, elapsed - lag, elapsed - lag + weight));
  };
  const copyOut = copyState(space, state, system.fields);

  if (weights.length % 2 === 0 || typeof clock.step !== "number") {
    return {
      state,
      step: space.fused(...weights.map((weight, stage) => flow(stage, weight))),
      output: sequence(copyOut, system.publish),
    };
  }
  const last = weights[weights.length - 1];
  const edge = (fields: Fields, weight: number, lag = 0): Operation =>
    isLinear(0)
      ? sequence(
          system.linear(fields, clock.span(weight), space.grid.size > SMALL_GRID),
          system.timed?.(fields, -lag, weight - lag),
        )
      : system.nonlinear(fields, clock.span(weight), clock.at(0));
  const [opening, merged] = [edge(state, weights[0]), flow(0, last + weights[0], last)];
  const middle = sequence(...weights.slice(1, -1).map((weight, j) => flow(j + 1, weight)));
  const [firstStep, laterStep] = [sequence(opening, middle), space.fused(merged, middle)];
  return {
    state,
    step: (): void => (clock.count === 0 ? firstStep() : laterStep()),
    output: sequence(copyOut, edge(system.fields, last, last), system.publish),
  };
}
