import { defineScheme, type Formula, key, type Operation, type Stepper, sequence } from "@dispersive/kernel";
import { figure } from "@dispersive/kernel/internal";
import { isPast, stepFigure } from "../../step-advice/step-figure.ts";
import { checkNonlinearStep, duhamelLimit, firstSwing } from "../checks.ts";
import { halfWaves } from "../half-waves.ts";
import type { KleinGordonContext } from "../model.ts";
import { exactSymbols } from "../symbols.ts";

/** The largest c²τ that counts as resolved. There the sinc filter already weakens a cubic term by a sixth. */
const RESOLVED_ANGLE = 0.5;
const TOLERATED_PHASE = 0.02;

/**
 * Without the filter the kicks sample each harmonic of f, and their errors cancel from step to step, unless a step holds
 * nearly a whole number of its periods. Then they add up, to this phase at the most.
 */
function resonantPhase({ problem, c, dt }: KleinGordonContext, slope: number): number {
  const { start, end } = problem.time;
  const harmonics = problem.parameters.nonlinearity.kind === "cubic" ? [2, 4] : [1, 2, 3, 4];
  const detuning = Math.min(...harmonics.map((m) => Math.abs(Math.sin((m * c * c * dt) / 2))));
  return detuning > 0.1 ? 0 : (slope / 8) * Math.min(end - start, dt / detuning);
}

function checkOscillation(context: KleinGordonContext, isFiltered: boolean, slope: number): void {
  const { problem, c, dt, warn } = context;
  const { nonlinearity } = problem.parameters;
  const isExact = nonlinearity.kind === "cubic" && nonlinearity.strength === 0;
  const limit = RESOLVED_ANGLE / (c * c);
  if (isExact || !isPast(dt, limit) || !(isFiltered || resonantPhase(context, slope) > TOLERATED_PHASE)) return;
  const cause = isFiltered ? "needs c²·step well below 1" : "resonates where c²·step is near a multiple of π/2 or 2π/3";
  warn(
    `The step ${figure(dt)} does not resolve the oscillation: trigonometric ${cause}, and it is ` +
      `${figure(c * c * dt)}. Use a step below ${stepFigure(limit)}, or uniform-quadrature, whose step need not shrink with c.`,
    "step",
  );
}

/**
 * The classical baseline: half a kick by f, the exact free flow, and half a kick. With the sinc filter it is the mollified
 * impulse method of García-Archilla, Sanz-Serna and Skeel (1998); without, the method of Deuflhard (1979).
 */
export const trigonometric = defineScheme({
  equation: "klein-gordon",
  name: "trigonometric",
  order: 2,
  summary: "The classical symmetric method, for any f; cheap at small c, but needs a step well below 1/c²",
  reference: "García-Archilla, Sanz-Serna and Skeel (1998); Deuflhard (1979)",
  options: {
    filter: key.withDefault(key.choice("The filter on both sides of f: sinc(ωτ), or none.", ["sinc", "none"]), "sinc"),
  },
  prepare(context: KleinGordonContext, { filter }): Stepper {
    const { space, clock, dt, u, c, f } = context;
    const { omega, K, E: flow } = exactSymbols(context);
    const [w, wHat, kick] = [space.like(u), space.spectrumFor(u), space.spectrumFor(u)];
    const swing = firstSwing(context, w);
    checkOscillation(context, filter === "sinc", swing.slope);

    const { a, b, state, output } = halfWaves(context, omega, wHat);
    const E = space.table(a.domain, "flow", { flow });
    const s = filter === "sinc" ? space.table(a.domain, "im(E) / (omega*dt)", { E, omega, dt }) : 1;
    const weight = space.table(a.domain, "dt/2 * K * s", { dt, K, s });
    const force = (t: Formula): Operation =>
      sequence(space.inverse(wHat, w), space.assign(w, "f(w, t)", { w, f, t }), space.forward(w, wHat));
    const bindings = { a, b, wHat, kick, E, s, weight };

    // A kick leaves u as it is, so the one that ends a step also begins the next.
    space.assign(wHat, "s * (a + b)/2", bindings, { once: true })();
    force(clock.at(0))();
    space.assign(kick, "i*weight * wHat", bindings, { once: true })();
    return {
      state: { ...state, kick },
      output,
      advice: checkNonlinearStep(context, swing.slope, duhamelLimit(c, swing.slope)),
      step: sequence(
        space.loop("a = E * (a - kick); b = conj(E) * (b + kick); wHat = s * (a + b)/2", bindings),
        force(clock.at(1)),
        space.loop("kick = i*weight * wHat; a = a - kick; b = b + kick", bindings),
      ),
    };
  },
});
