import { type Binding, type Formula, type Operation, Scalar, type Stepper, sequence } from "@dispersive/kernel";
import { checkLimitFloor, checkNonlinearStep, twistedSlope } from "./checks.ts";
import { fastPhase } from "./fast-phase.ts";
import { twistedWaves } from "./half-waves.ts";
import type { KleinGordonContext } from "./model.ts";
import { cubicStrength } from "./problem.ts";
import { exactSymbols, limitSymbols } from "./symbols.ts";

export interface LimitSplitting {
  /** Whether the free flow is that of the equation, and not of its Schrödinger limit. */
  readonly keepsDispersion: boolean;
  /** The share of the slow free flow that comes before the nonlinear one. */
  readonly lead: number;
}

/** Where exp(ic²t) enters. It commutes with both flows, so it may do so in each step or only in the output. */
interface FastFactor {
  readonly inStep: Binding;
  readonly inOutput: Binding;
  readonly update?: Operation;
}

/** Adaptive steps add up to the time only to rounding, which c² would magnify, so they take the phase from the clock. */
function fastFactor({ problem, clock, c }: KleinGordonContext, turn: Formula): FastFactor {
  if (problem.time.tolerance === undefined) return { inStep: turn, inOutput: 1 };
  const phase = Scalar.complex(1);
  const update = (): void => {
    const { cos, sin } = fastPhase(c, { start: problem.time.start, end: clock.time.value });
    phase.parts.set([cos, sin]);
  };
  return { inStep: 1, inOutput: phase, update };
}

/** Splits the free flow from the cubic term averaged over the fast phase, whose flow rotates the phase of U by −λτ(|U|² + 2|V|²)/8. */
export function limitSplitting(context: KleinGordonContext, { keepsDispersion, lead }: LimitSplitting): Stepper {
  const { space, problem, clock, u } = context;
  const [dt, h] = [clock.step, clock.span(cubicStrength(problem) / 8)];
  const { omega, A, turn } = (keepsDispersion ? exactSymbols : limitSymbols)(context);
  const fast = fastFactor(context, turn);
  const { waves, state, output } = twistedWaves(context, omega, fast.inOutput);
  const before = lead > 0 && space.table(space.modes, "exp(i*lead*dt*A)", { lead, dt, A });
  const after = space.table(space.modes, "turn * exp(i*(1 - lead)*dt*A)", { turn: fast.inStep, lead, dt, A });
  const { U, V } = waves[0];

  const slope = twistedSlope(context);
  const spectra = waves.map(({ a }) => a);
  checkLimitFloor(context, spectra, slope, keepsDispersion);
  return {
    state,
    output: sequence(fast.update, output),
    advice: checkNonlinearStep(context, slope),
    step: sequence(
      ...waves.map((wave) =>
        before ? space.filter(wave.a, wave.U, "before", { before }) : space.inverse(wave.a, wave.U),
      ),
      space.loop(
        `let p = abs2(U); let q = abs2(V)
         U = exp(-i*h * (p + 2*q)) * U
         ${u.isComplex ? "V = exp(-i*h * (q + 2*p)) * V" : ""}`,
        { U, V, h },
      ),
      ...waves.map((wave) => space.filter(wave.U, wave.a, "after", { after })),
    ),
  };
}
