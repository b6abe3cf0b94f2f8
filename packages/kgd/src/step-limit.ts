/** The steps beyond which long runs go wrong. Short runs survive them, so they are warnings and not refusals. */
import { figure } from "@dispersive/kernel/internal";
import type { KgdContext } from "./model.ts";

/** Warns if the step is at or past `limit`. Without coupling every scheme is exact, and has no limit. */
function warnPast({ problem, dt, g, warn }: KgdContext, limit: number, cause: string, other: string): void {
  if (g === 0 || problem.time.tolerance !== undefined || dt < limit) return;
  const past = `The step ${figure(dt)} is past the stability limit ${figure(limit)} of ${problem.scheme.name}`;
  warn(`${past}: ${cause}. Use a smaller step, or ${other}.`, "stability");
}

/** The three-level recursion has a second solution of alternating sign, which grows in the modes with τδ near π/2. */
export function checkParasiticResonance(context: KgdContext): void {
  const delta = Math.sqrt(context.problem.parameters.mass ** 2 + context.grid.largestK2);
  const cause = "modes with step·sqrt(ω² + |k|²) near π/2 grow out of rounding and ruin a long run";
  warnPast(context, Math.PI / 2 / delta, cause, 'symmetric with filter = "sinc", or splitting4');
}

/** The leapfrog rule for iΨ_t = g u βΨ. Returns the advice for an overflow. */
export function checkLeapfrog(context: KgdContext): string {
  const { space, u, g } = context;
  const rate = space.max("abs(g * u)", { u, g }, { once: true })();
  warnPast(context, 1 / rate, "the spinor grows wherever step·|g·u| exceeds 1", "splitting4");
  return "The three-level recursion has become unstable. Use a smaller step, or splitting4, which keeps the mass.";
}

export function checkSplittingResonance(context: KgdContext): void {
  const cause = "modes with step·sqrt(1 + |k|²) near π resonate and ruin the energy in a long run";
  warnPast(context, Math.PI / Math.sqrt(1 + context.grid.largestK2), cause, "splitting4");
}
