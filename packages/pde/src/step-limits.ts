/**
 * Warns of a fixed step that is unstable, before it is taken, and names one that is stable. With frozen coefficients, a
 * wave obeys v' = Lv + Jv. The schemes treat L exactly and J explicitly, so a step h multiplies J by about hφ₁(hL), and the
 * spectral radius of that product must lie within the stability range of the explicit method.
 */
import { NumericalError, ProblemError } from "@dispersive/kernel";
import { figure, MatrixFunctions, stepFigure } from "@dispersive/kernel/internal";
import { type JacobianBound, jacobianBounds } from "./jacobian.ts";
import { decaySpread, growthRate } from "./linear/growth.ts";
import { matricesAt } from "./linear/sample.ts";
import type { PdeContext } from "./model.ts";

export interface Stability {
  /** For the nonlinear part alone: the largest product of its rate and the step. Absent if its flow is exact. */
  readonly range?: number;
  /** The scheme averages the nonlinear part over the linear flow, which weakens it on modes of high frequency. */
  readonly averages?: boolean;
  /** The longest share of a step over which the linear flow runs backward. */
  readonly backward?: number;
}

/** Backward stages may amplify a damped mode by this factor. */
const MOST_AMPLIFIED = 10;
const SAFETY = 0.8;

/** The spectral radius of |hφ₁(hL/range)|·|J|. */
function spectralRadius(L: Float64Array, { sizes }: JacobianBound, h: number, scheme: Stability): number {
  const { range = 1, averages } = scheme;
  const n = sizes.length;
  const functions = new MatrixFunctions(n, 1);
  functions.matrix.set(L.map((value) => (h * value) / range));
  functions.evaluate();
  const phi = functions.phi[1];
  const weight = (i: number, j: number): number => {
    const at = 2 * (i * n + j);
    // With the factor 2, a wave speed in the nonlinear part gets the limit of the Runge–Kutta method itself.
    if (averages || i !== j) return h * (i === j ? 1 : 2) * Math.hypot(phi[at], phi[at + 1]);
    return h / Math.max(1, -functions.matrix[at]);
  };
  const product = new Float64Array(2 * n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++)
      product[2 * (i * n + j)] = sizes.reduce((sum, row, k) => sum + weight(i, k) * row[j], 0);
  }
  return growthRate(product);
}

function stiffTerms(context: PdeContext, stability: Stability): string | undefined {
  const { system, dt, reading, problem, timed } = context;
  const { range } = stability;
  if (range === undefined || system.forced.length === 0) return undefined;
  const boundsAt = jacobianBounds(context);
  /** The longest stable step up to `dt`, and the bound that sets it. */
  const stableStep = (bounds: readonly JacobianBound[]): [number, JacobianBound?] => {
    const wavevectors = bounds.map(({ k }) => k);
    let [step, culprit]: [number, JacobianBound?] = [dt];
    for (const [j, L] of matricesAt(system, wavevectors).entries()) {
      const fastest = Math.max(...L.map(Math.abs));
      for (let [h, tries] = [step, 0]; tries < 1000; h *= 0.9, tries++) {
        if (spectralRadius(L, bounds[j], h, stability) > range) [step, culprit] = [0.9 * h, bounds[j]];
        // φ₁ oscillates while h|L| > 1, so a step that is advised must have no unstable one below it.
        else if (!culprit || h * fastest <= 1) break;
      }
    }
    return [step, culprit];
  };
  const [step, culprit] = stableStep(boundsAt(1e-6));
  // Near a point of infinite slope, as of sqrt(u) at 0, a large Jacobian holds for too small a change to limit the step.
  if (!culprit || stableStep(boundsAt(1e-4))[0] > 2 * step) return undefined;
  const names = system.names.filter((_, i) => culprit.sizes[i].some(Boolean));
  const text = names.map((name) => reading?.[name].remainder).join(" and ");
  const cause = `${problem.scheme.name} treats the nonlinear part explicitly, and ${text} is stiff on this grid.`;
  const takesTimed = timed && stability.averages && !stiffTerms({ ...context, system: timed.rest }, { range });
  if (takesTimed)
    return `${cause} Use the scheme rk4ip, which takes what varies in time exactly, or a step below ${stepFigure(SAFETY * step)}.`;
  return `${cause} Use a step below ${stepFigure(SAFETY * step)}, or time.tolerance.`;
}

function backwardDiffusion(
  { system, timed, grid, dt, problem }: PdeContext,
  { backward }: Stability,
): string | undefined {
  const limit = backward ? Math.log(MOST_AMPLIFIED) / (backward * decaySpread(timed?.whole ?? system, grid)) : Infinity;
  if (dt <= limit) return undefined;
  const cause = `${problem.scheme.name} has stages that run backward in time, where the damped modes grow.`;
  return `${cause} Use the scheme ${timed ? "rk4ip" : "etdrk4"}, or a step below ${stepFigure(SAFETY * limit)}.`;
}

/** A variation is longer than its terms. Near the limit on a formula's size, or where an iteration fails on it, the run goes ahead without the prediction. */
function unlessTooLong(predict: () => string | undefined): string | undefined {
  try {
    return predict();
  } catch (error) {
    if (error instanceof ProblemError || error instanceof NumericalError) return undefined;
    throw error;
  }
}

/** Returns the advice to give should the run overflow. */
export function checkStep(context: PdeContext, stability: Stability): string | undefined {
  if (context.problem.time.tolerance !== undefined || !context.heeds("stability")) return undefined;
  const causes = [backwardDiffusion(context, stability), unlessTooLong(() => stiffTerms(context, stability))];
  const advice = causes.filter(Boolean).join(" Also, ");
  if (advice) context.warn(`The step ${figure(context.dt)} is too large: ${advice}`, "stability");
  return advice || undefined;
}
