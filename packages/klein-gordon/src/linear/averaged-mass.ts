/**
 * A fast term A cos ωt of the mass acts like a steady A²/2ω² (Kapitza, 1951). That is of second order in A, and the
 * schemes, which take each step's integrals of the mass, lose it once a step spans much of a period. Halving the step
 * does not show the loss, so it is judged beforehand.
 */
import { type Formula, formula, Scalar } from "@dispersive/kernel";
import { figure, stepFigure } from "@dispersive/kernel/internal";
import type { LinearKleinGordonContext, MassTerm } from "./model.ts";

/** The phase that the loss may cost over the run, and what the advised step aims at. */
const [TOLERATED, AIM] = [0.1, 0.02];
const ONCE = { once: true };
/** Shares of the run at which amplitudes are read. */
const MOMENTS = [0.1, 0.3, 0.5, 0.7, 0.9];

/** The squared amplitude of terms of one frequency, whose phases may add up or cancel. */
function squaredAmplitude(terms: readonly MassTerm[], t: Scalar): Formula {
  const sum = terms.reduce(
    (rest, { amplitude, frequency, phase }) =>
      formula("rest + amplitude(t) * exp(i*phase)", { rest, amplitude, t, phase: Math.sign(frequency) * phase }),
    formula("0"),
  );
  return formula("abs2(sum)", { sum });
}

/** @param lostAt The ω·step at which the scheme has lost the term; below it the loss falls with the fourth power. */
export function checkAveragedMass(context: LinearKleinGordonContext, lostAt: number): void {
  const { space, problem, dt, u, ut, a, mass, warn, heeds } = context;
  const frequencies = [...new Set(mass.map(({ frequency }) => Math.abs(frequency)))];
  const fast = frequencies.filter((omega) => omega * dt > lostAt / 4);
  if (fast.length === 0 || !heeds("drive")) return;
  const { start, end } = problem.time;
  const wave = space.max("abs2(u)", { u }, ONCE)() > 0 ? u : ut;
  const t = new Scalar();
  const total = space.sum("cell * abs2(wave)", { wave }, ONCE)();
  const meanAt = (omega: number): number => {
    const square = squaredAmplitude(
      mass.filter(({ frequency }) => Math.abs(frequency) === omega),
      t,
    );
    const weighted = space.sum(
      `${omega === 0 ? "sqrt(square)" : "square"} * cell * abs2(wave)`,
      { wave, square },
      ONCE,
    );
    const values = MOMENTS.map((share) => {
      t.value = start + share * (end - start);
      return weighted();
    });
    return values.reduce((sum, value) => sum + value) / MOMENTS.length / total;
  };
  const modes = space.spareSpectrumFor(wave);
  space.forward(wave, modes)();
  const k2 = space.sum("parseval * k2 * abs2(modes)", { modes }, ONCE)() / total;
  const slow = a * k2 + meanAt(0);
  const terms = fast.map((omega) => ({ omega, averaged: meanAt(omega) / (2 * omega ** 2) }));
  const phaseLost = (step: number): number => {
    const lost = terms.reduce(
      (sum, { omega, averaged }) => sum + averaged * Math.min(1, ((omega * step) / lostAt) ** 4),
      0,
    );
    return ((end - start) * lost) / (Math.sqrt(slow + lost) + Math.sqrt(slow));
  };
  if (!(phaseLost(dt) > TOLERATED)) return;
  let step = dt;
  while (phaseLost(step) > AIM) step *= 0.9;
  warn(
    `The step ${figure(dt)} is too large for so strong a fast mass: ${problem.scheme.name} loses its averaged effect, ` +
      `amplitude²/(2·frequency²), which shifts the phase by ${figure(phaseLost(Infinity), 2)} over the run. Use a step below ` +
      `${stepFigure(step)}, or give that average as a steady term in place of the fast one.`,
    "drive",
  );
}
