import { FixedPoint, type Operation, type StoppingRule, sequence, solveImplicit } from "@dispersive/kernel";
import { limitsOf } from "../iteration.ts";
import type { NlsContext } from "../model.ts";
import { cubicStrength } from "../problem.ts";
import { potentialFlow } from "./flows.ts";

/**
 * An explicit low-regularity step with the weight P(k), followed by its adjoint. With E the free flow,
 *
 *     v = E (u − iμτ u² conj(Pu)),    w = v − iμτ w² conj(P̄w),    u⁺ = w
 *
 * @param weight P, as a formula in `dt`, `a` and `k2`.
 */
export function symmetricStep(context: NlsContext, weight: string, rule: StoppingRule): Operation {
  const { space, problem, clock, dt, u, a } = context;
  const mu = cubicStrength(problem.parameters.nonlinearity) as number;
  const E = space.table(space.modes, "exp(-i*dt*a*k2)", { dt, a });
  const P = space.table(space.modes, weight, { dt, a });
  const PBar = space.table(space.modes, "conj(P)", { P });
  const [v, w, g] = [space.complexField(), space.complexField(), space.complexField()];

  const iteration = new FixedPoint();
  const update = sequence(
    space.filter(w, g, "PBar", { PBar }),
    space.loop(iteration.update("w", "v - i*mu*dt * w^2 * conj(g)"), { v, w, g, mu, dt, ...iteration.names }),
  );
  return sequence(
    potentialFlow(context, dt / 2, clock.at(0)),
    space.filter(u, g, "P", { P }),
    space.assign(v, "u - i*mu*dt * u^2 * conj(g)", { u, g, mu, dt }),
    space.filter(v, v, "E", { E }),
    space.copy(v, w),
    solveImplicit(context, iteration, update, rule, () => limitsOf(context, u, "nonlinear")),
    space.copy(w, u),
    potentialFlow(context, dt / 2, clock.at(1)),
  );
}
