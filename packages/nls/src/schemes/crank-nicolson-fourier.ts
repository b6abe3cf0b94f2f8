import {
  defineScheme,
  FixedPoint,
  formula,
  iterationOptions,
  type Operation,
  sequence,
  solveImplicit,
} from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { shareOutOfPhase } from "../fourier/rational-phase.ts";
import { limitsOf } from "../iteration.ts";
import { meanGammaFrom, requirePrimitive } from "../mean-gamma.ts";
import type { NlsContext } from "../model.ts";
import { type CheckedNls, potentialVaries, refuseBoundaryValue } from "../problem.ts";

function warnOfPhases(context: NlsContext): void {
  const share = context.heeds("scheme") && shareOutOfPhase(context);
  if (!share) return;
  const cause = `modes with step × |a|k² above 1, which hold ${figure(100 * share, 2)} % of the gradient's norm`;
  const remedy = "Use a smaller step, or a splitting or low-regularity scheme, whose free flow is exact.";
  context.warn(
    `crank-nicolson-fourier gives wrong phases to ${cause}. Its exact invariants do not show this. ${remedy}`,
    "scheme",
  );
}

/**
 * The rule of Delfour, Fortin and Payre (1981), eq. (2.4), with the spectral Laplacian. With G the mean of γ between
 * the old and the new density, and R = 1/(1 + iτak²/2), the mean w of the old and the new values obeys
 *
 *     w = R (u − bw),    b = τ/2 (ν + iV + iG)
 *
 * That form can diverge once τ·max V > 2. The iteration w ← (bw + R (u − bw)) / (1 + b) contracts for any given b.
 */
export const crankNicolsonFourier = defineScheme({
  equation: "nls",
  name: "crank-nicolson-fourier",
  order: 2,
  summary: "Implicit; keeps mass and energy for any γ, between walls too; not for rough data",
  reference: "Delfour, Fortin and Payre (1981)",
  options: iterationOptions,
  check(problem: CheckedNls): void {
    refuseBoundaryValue(problem);
    requirePrimitive(problem);
  },
  prepare(context: NlsContext, rule): Operation {
    const { space, problem, clock, dt, u, a, nu, layer } = context;
    warnOfPhases(context);
    const R = space.table(space.modes, "1 / (1 + i*dt*a*k2/2)", { dt, a });
    const [w, z, angle] = [space.complexField(), space.complexField(), space.realField()];
    const b = formula("dt/2 * (nu + layer) + i*angle", { dt, nu, layer, angle });
    const { G, measure } = meanGammaFrom(context, u);
    const midstep = formula("potential(t)", { potential: context.potential(), t: clock.at(1 / 2) });
    const driven = potentialVaries(problem) && space.realField();

    const iteration = new FixedPoint();
    const names = { u, w, z, angle, dt, G, V: driven || midstep, b, ...iteration.names };
    const rightSide = "angle = dt/2 * (V + G(abs2(u), abs2(2*w - u))); z = u - b*w";
    const update = sequence(
      space.filter(z, z, "R", { R }),
      space.loop(`${iteration.update("w", "(b*w + z) * conj(1 + b) * (1 / abs2(1 + b))")}; ${rightSide}`, names),
    );
    return sequence(
      measure,
      driven && space.assign(driven, "midstep", { midstep }),
      space.loop(`w = u; ${rightSide}`, names),
      solveImplicit(context, iteration, update, rule, () => limitsOf(context, u, "nonlinear", "linear")),
      space.assign(u, "2*w - u", { u, w }),
    );
  },
});
