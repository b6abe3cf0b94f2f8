/** Solutions of u_t + a u u_x + b u_xxx = 0 on the line. On a periodic grid they hold up to their tails. */
import { type ExactSolution, ProblemError } from "@dispersive/kernel";
import { exactSolution } from "@dispersive/kernel/internal";

export interface Medium {
  /** a; 6 by default. */
  readonly advection?: number;
  /** b; 1 by default. */
  readonly dispersion?: number;
  /** The level far from the solitons; 0 by default. */
  readonly pedestal?: number;
}

export interface SolitonShape {
  /** The height above the pedestal, which has the sign of a·b; by default 12b/a, that of sech² x. */
  readonly amplitude?: number;
  /** The centre at t = 0. */
  readonly position?: number;
}

/** The height of the soliton of unit width. */
function unitHeight({ advection = 6, dispersion = 1 }: Medium): number {
  if (advection !== 0 && dispersion !== 0) return (12 * dispersion) / advection;
  const name = advection === 0 ? "advection" : "dispersion";
  throw new ProblemError(name, "a soliton balances advection against dispersion. Give a value other than 0.");
}

/** A soliton's inverse width, and the formula of its argument. */
function argumentOf(shape: SolitonShape, medium: Medium): { p: number; theta: string } {
  const { advection = 6, dispersion = 1, pedestal = 0 } = medium;
  const unit = unitHeight(medium);
  const { amplitude = unit, position = 0 } = shape;
  if (!(amplitude / unit > 0)) {
    const sign = unit > 0 ? "positive" : "negative";
    throw new ProblemError("amplitude", `got ${amplitude}, but solitons have the sign of a·b. Give a ${sign} number.`);
  }
  const p = Math.sqrt(amplitude / unit);
  const speed = 4 * dispersion * p * p + advection * pedestal;
  return { p, theta: exactSolution("p*(x - position - speed*t)", { position, p, speed }).formula };
}

/** One soliton; by default 2 sech²(x − 4t). */
export function soliton(options: SolitonShape & Medium = {}): ExactSolution {
  const { amplitude = unitHeight(options), pedestal = 0 } = options;
  const { theta } = argumentOf(options, options);
  return exactSolution("pedestal + amplitude*sech(theta)^2", { pedestal, amplitude, theta }, "float64");
}

/** Two solitons, of which the taller overtakes the other. A position is the mean of those before and after. */
export function twoSolitons(first: SolitonShape, second: SolitonShape, medium: Medium = {}): ExactSolution {
  const [slow, fast] = [argumentOf(first, medium), argumentOf(second, medium)].sort((one, two) => one.p - two.p);
  if (slow.p === fast.p) {
    throw new ProblemError("amplitude", "solitons of one height never meet. Give them different amplitudes.");
  }
  // Written in tanh and sech alone, so that nothing overflows far from the waves.
  return exactSolution(
    "pedestal + height*(q^2*sech(fast)^2 + p^2*(sech(slow)*tanh(fast))^2)/(q - p*tanh(slow)*tanh(fast))^2",
    {
      ...{ p: slow.p, slow: slow.theta, q: fast.p, fast: fast.theta },
      pedestal: medium.pedestal ?? 0,
      height: unitHeight(medium) * (fast.p ** 2 - slow.p ** 2),
    },
    "float64",
  );
}
