/** The equation as a first-order system, in the two forms that the schemes use. */
import {
  type Binding,
  type Field,
  type Formula,
  type LoopOptions,
  type Operation,
  type Space,
  type Stepper,
  sequence,
} from "@dispersive/kernel";
import type { KleinGordonContext } from "./model.ts";

const ONCE = { once: true };
/** The monitors need the output at each check, so it is worth compiling on all but small grids. */
const atOutput = ({ grid }: Space): LoopOptions => ({ once: grid.size < 2048 });

type Carried = Required<Pick<Stepper, "state" | "output">>;

export interface HalfWaves extends Carried {
  readonly a: Field;
  readonly b: Field;
}

/**
 * a, b = û ∓ i û_t/ω, which obey a' = iωa − iK f̂ and b' = −iωb + iK f̂. For real fields they are half spectra.
 * @param work A spectrum that the scheme needs only within a step.
 */
export function halfWaves({ space, u, ut }: KleinGordonContext, omega: Formula, work: Field): HalfWaves {
  const [a, b] = [space.spectrumFor(u), space.spectrumFor(u)];
  sequence(
    space.forward(u, a),
    space.forward(ut, b),
    space.loop("let q = i*b/omega; b = a + q; a = a - q", { a, b, omega }, ONCE),
  )();
  const output = sequence(
    space.assign(work, "(a + b)/2", { a, b }, atOutput(space)),
    space.inverse(work, u),
    space.assign(work, "i*omega * (a - b)/2", { a, b, omega }, atOutput(space)),
    space.inverse(work, ut),
  );
  return { a, b, state: { a, b }, output };
}

/** One of the two waves, which obey the same equation with their roles exchanged. */
export interface TwistedWave {
  /** The spectrum that is carried from step to step. */
  readonly a: Field;
  /** Room for its values on the grid. */
  readonly U: Field;
  /** The other wave's `U`. */
  readonly V: Field;
}

export interface TwistedWaves extends Carried {
  readonly waves: readonly TwistedWave[];
}

/**
 * U = u − i u_t/ω and V = ū − i ū_t/ω, so that u = (U + V̄)/2. For real fields V = U, and there is one wave only.
 * @param phase A factor that the carried spectra lack, and that the output restores.
 */
export function twistedWaves({ space, u, ut }: KleinGordonContext, omega: Formula, phase: Binding = 1): TwistedWaves {
  const U = space.complexField();
  const V = u.isComplex ? space.complexField() : U;
  const start = (own: Field, other: Field, part: string): TwistedWave => {
    const a = space.complexField(space.modes);
    sequence(
      space.assign(own, `${part}(ut)`, { ut }, ONCE),
      space.forward(own, a),
      space.assign(own, `${part}(u)`, { u }, ONCE),
      space.forward(own, space.asModes(own)),
      space.assign(a, "uHat - i*a/omega", { a, uHat: space.asModes(own), omega }, ONCE),
    )();
    return { a, U: own, V: other };
  };
  const waves = u.isComplex ? [start(U, V, ""), start(V, U, "conj")] : [start(U, U, "")];

  const gather = (target: Field, symbol: string): Operation =>
    sequence(
      ...waves.flatMap(({ a, U: own }) => [
        space.assign(space.asModes(own), `${symbol} * phase * a`, { a, omega, phase }, atOutput(space)),
        space.inverse(space.asModes(own), own),
      ]),
      space.assign(target, u.isComplex ? "(U + conj(V))/2" : "re(U)", { U, V }, atOutput(space)),
    );
  return {
    waves,
    state: Object.fromEntries(waves.map(({ a }, j) => ["UV"[j], a])),
    output: sequence(gather(u, "1"), gather(ut, "i*omega")),
  };
}
