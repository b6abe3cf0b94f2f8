import {
  type Formula,
  formula,
  Grid,
  key,
  type Operation,
  ProblemError,
  Scalar,
  type Stepper,
} from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { differences } from "../differences/lattice.ts";
import { MidpointStep } from "../differences/midpoint.ts";
import { checkStencil, type LatticeStepper } from "../differences/step.ts";
import { inMovingWindow } from "../differences/window.ts";
import { defineDiscretisedScheme } from "../discretisation/discretisation.ts";
import { meanGamma, meanPower, requirePrimitive } from "../mean-gamma.ts";
import type { NlsContext } from "../model.ts";
import { type CheckedNls, hasAbsorbingLayer, hasBoundaryValue } from "../problem.ts";

const DECAYS = ["exact", "rational", "quotient"] as const;
const TERM = "(V + G(abs2(v), abs2(2*m - v))) * m";
/** With the paper's damping term the iteration seldom converges, so it is cut off. */
const QUOTIENT_SWEEPS = 10;

/** G, and what it needs at the start of a step. A primitive may have no correct digits in the tails of a wave. */
function meanOfGamma(context: NlsContext, { v }: MidpointStep): { G: Formula; measure?: Operation } {
  const { nonlinearity } = context.problem.parameters;
  if (nonlinearity?.kind === "power" && nonlinearity.exponent !== 1)
    return { G: meanPower(nonlinearity.strength, nonlinearity.exponent) };
  const peak = new Scalar();
  const G = meanGamma(context, formula("abs(s - r) <= 1e-3 * peak", { peak }, ["r", "s"]));
  return nonlinearity?.kind === "custom" ? { G, measure: context.space.loop("peak max= abs2(v)", { v, peak }) } : { G };
}

/** The factor of each half step under which the mass follows the paper's eq. (2.7). */
function rationalDamping({ space, dt, nu, layer }: NlsContext): Formula {
  const z = formula("(nu + layer) * dt", { nu, layer, dt });
  const largest = space.max("abs(z)", { z }, { once: true })();
  if (largest < 1) return formula("abs((1 - z) / (1 + z))^(1/4)", { z });
  const remedy = `Use a step below ${figure(dt / largest)}, or "exact".`;
  throw new ProblemError(
    "scheme.decay",
    `"rational" needs |damping| × step < 1, and it is ${figure(largest)}. ${remedy}`,
  );
}

function prepareStep(context: NlsContext, decay: (typeof DECAYS)[number]): LatticeStepper {
  const { nu, layer } = context;
  const damping = decay === "exact" ? undefined : decay === "rational" ? rationalDamping(context) : formula("1");
  const step = new MidpointStep(context, differences, damping);
  const { G, measure } = meanOfGamma(context, step);
  if (decay !== "quotient" || (nu === 0 && layer === 0)) return step.finish(measure, step.iterate(TERM, { G }));

  const quotient = "where(abs(s - r) <= 1e-3 * (s + r), m, 2 * (s + r) / (s - r) * (m - v))";
  const q = formula(quotient, step.names, ["r", "s"]);
  const sweep = step.solve(`${TERM} - i*(nu + layer) * q(abs2(v), abs2(2*m - v))`, { G, q, nu, layer });
  return step.finish(measure, ...Array<Operation>(QUOTIENT_SWEEPS).fill(sweep));
}

function checkWindow(problem: CheckedNls): void {
  const refusal = (need: string, remedy: string): ProblemError =>
    new ProblemError("scheme.window", `"follow" needs ${need}. ${remedy}, or use "fixed".`);
  if (new Grid(problem.grid).isPeriodic) throw refusal("walls", 'Set grid.boundary = "dirichlet"');
  if (hasBoundaryValue(problem)) throw refusal("zero end values", "Remove parameters.boundaryValue");
  if (hasAbsorbingLayer(problem)) throw refusal("uniform damping", "Give parameters.damping as a number");
}

/**
 * The midpoint rule with γ replaced by its mean G between the old and the new density, which keeps the energy:
 * Delfour, Fortin and Payre (1981), eq. (2.4).
 */
export const delfourFortinPayre = defineDiscretisedScheme({
  equation: "nls",
  name: "delfour-fortin-payre",
  order: 2,
  summary: "Finite differences that keep mass and energy; its box can follow a packet",
  reference: "Delfour, Fortin and Payre (1981)",
  discretisation: differences.discretisation,
  options: {
    decay: key.withDefault(
      key.choice("How damping acts; the paper's quotient is for demonstration only.", DECAYS),
      "exact",
    ),
    window: key.withDefault(key.choice("Whether the box follows the centre of mass.", ["fixed", "follow"]), "fixed"),
  },
  check(problem: CheckedNls, { window }): void {
    checkStencil(problem);
    requirePrimitive(problem);
    if (window === "follow") checkWindow(problem);
  },
  prepare(context, { decay, window }): Stepper {
    if (decay === "quotient") {
      const cause = "its damping term is inconsistent, so a damped run does not converge to the solution";
      context.warn(`decay = "quotient" is for demonstration only: ${cause}. Use "exact".`, "scheme");
    }
    return window === "follow"
      ? inMovingWindow(context, (moving) => prepareStep(moving, decay))
      : prepareStep(context, decay);
  },
});
