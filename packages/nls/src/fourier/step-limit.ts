import { figure } from "@dispersive/kernel/internal";
import type { NlsContext } from "../model.ts";

const TERMS = {
  pointwise: { text: "abs(V(t) + gamma(abs2(u)) - i*layer)", label: "max|V + γ|" },
  nonlinear: { text: "abs(gamma(abs2(u)))", label: "max|γ|" },
} as const;

/**
 * For schemes that treat terms explicitly: warns if the step is past `limit(rate)`, where the rate is the terms' largest
 * size at the start. Returns the advice to give should the run overflow.
 */
export function checkExplicitStep(
  context: NlsContext,
  terms: keyof typeof TERMS,
  limit: (rate: number) => number,
): string {
  const { space, clock, problem, dt, u, gamma, layer, warn } = context;
  const { text, label } = TERMS[terms];
  const rate = space.max(text, { u, V: context.potential(), t: clock.time, gamma, layer }, { once: true })();
  const cause = `${problem.scheme.name} treats the ${terms} terms explicitly, and ${label} = ${figure(rate)} at the start.`;
  const remedy = `Use a step below ${figure(Math.min(limit(rate), dt), 2)}, or the scheme strang, which has no such limit.`;
  if (problem.time.tolerance === undefined && dt > limit(rate))
    warn(`The step ${figure(dt)} is too large: ${cause} ${remedy}`, "stability");
  return `${cause} ${remedy}`;
}
