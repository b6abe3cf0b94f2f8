/** What limits the step of the schemes that iterate, for the message that a failed iteration gives. */
import type { Field, IterationLimits } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import type { NlsContext } from "./model.ts";

/** A pointwise term, and the value of step × max|term| from which an iteration on it may fail. */
const TERMS = {
  nonlinear: { text: "gamma(abs2(u))", label: "max|γ|", bound: 1 },
  pointwise: { text: "V(t) + gamma(abs2(u))", label: "max|V + γ| over the whole grid", bound: 1 },
  linear: { text: "V(t) - i*(nu + layer)", label: "max|V − iν| over the whole grid", bound: 3 },
} as const;

/** At this share of its bound a step takes a few dozen iterations at most. */
const COMFORTABLE = 0.25;

/**
 * The limits that the worst of these terms sets.
 * @param u The values from which the failed step began.
 */
export function limitsOf(context: NlsContext, u: Field, ...terms: (keyof typeof TERMS)[]): IterationLimits {
  const { space, clock, problem, dt, gamma, nu, layer } = context;
  const names = { u, gamma, nu, layer, V: context.potential(), t: clock.at(1 / 2) };
  const largest = (text: string): number => space.max(`abs(${text})`, names, { once: true })();
  if (!Number.isFinite(largest("u") + largest(TERMS.pointwise.text))) {
    const cause =
      "a term is not finite. Check that the potential and the nonlinearity are finite and real in this step";
    return { cause, step: 0 };
  }
  const limits = terms.map((term) => {
    const { text, label, bound } = TERMS[term];
    const rate = largest(text);
    const cause = `step × ${label} is ${figure(dt * rate)}, and should be well below ${bound}`;
    return { cause, step: (COMFORTABLE * bound) / rate };
  });
  const worst = limits.reduce((a, b) => (b.step < a.step ? b : a));
  if (problem.parameters.nonlinearity?.kind !== "custom") return worst;
  const rounding = `a formula of parameters.nonlinearity loses digits, or jumps. Write it so that it does not cancel, as with log1p and expm1, or use the scheme strang.`;
  return { ...worst, rounding };
}
