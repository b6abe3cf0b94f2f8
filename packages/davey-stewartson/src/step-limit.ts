import { figure } from "@dispersive/kernel/internal";
import type { DaveyStewartsonContext } from "./model.ts";

/** For schemes that are explicit in V: warns if step·max|V| is past `reach`. Returns the advice for an overflow. */
export function checkExplicitStep(context: DaveyStewartsonContext, reach: number): string {
  const { space, problem, dt, u, V, potentialOf, warn } = context;
  potentialOf(u)();
  const largest = space.max("abs(V)", { V }, { once: true })();
  const advice =
    `${problem.scheme.name} is explicit in μ₁|u|² + μ₂v_x, which reaches ${figure(largest)} at the start. ` +
    `Use a step below ${figure(Math.min(reach / largest, dt), 2)}, or the scheme splitting4, which keeps the mass.`;
  if (problem.time.tolerance === undefined && dt * largest > reach)
    warn(`The step ${figure(dt)} is too large: ${advice}`, "stability");
  return advice;
}
