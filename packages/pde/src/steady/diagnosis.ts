/** Why a search failed, and the ways in which one that converged can still have found no wave. */
import { NumericalError, ProblemError, Scalar } from "@dispersive/kernel";
import { figure, numbered } from "@dispersive/kernel/internal";
import type { NewtonSystem } from "./newton.ts";
import type { Outcome } from "./search.ts";

/** The Jacobian of a symmetric equation annuls the frame's motion, up to the error of the grid. More than this is no symmetry. */
const ASYMMETRY = 1e-3;
/** A mean of F above this share of its terms is no error of a grid that resolves the wave. */
const DRIFT = 1e-6;
/** Along a family of waves, a change of the constant by its unit leaves a residual below this. */
const FAMILY = 1e-4;

function failure({ family, state, scales, movers }: NewtonSystem, { end, residual, iterations }: Outcome): string {
  const { names } = family.at(state.numbers);
  if (!Number.isFinite(residual)) {
    const remedy = "Look for a division by zero, or a root or logarithm of a field that reaches zero.";
    return `the equations or their derivatives are not finite at the guess for the steady wave. ${remedy}`;
  }
  if (end === "faded") {
    const shares = scales
      .measure(state)
      .map(({ ripple }, j) => (scales.shaped[j] ? ripple / scales.first[j] : Infinity));
    const name = names[shares.indexOf(Math.min(...shares))];
    const remedy = `Give a taller guess, or a condition that holds the size of ${name}. If ${name} is meant to be uniform, guess a number.`;
    return `in the search for the steady wave, ${name} faded to a uniform state. ${remedy}`;
  }
  const cause = `no steady wave was found near the guess: the relative residual stays at ${figure(residual, 2)} after ${iterations} iterations.`;
  const remedy =
    "Check the signs of the frequency and the speed, try another guess, or follow a known wave here with branch.";
  const freed =
    " If the equations have gain or loss, a wave has its own frequency and speed: list them under steady.free.";
  return `${cause} ${remedy}${movers.length === 0 ? freed : ""}`;
}

/** A second harmonic at 2.1 times the frequency solves F = 0, and is no solution in time. */
function asymmetry(system: NewtonSystem): string | undefined {
  const { family, state, scales, vectors, gmres } = system;
  const equations = family.at(state.numbers);
  const { frame } = equations;
  if ([...Object.values(frame.frequency), ...frame.speed].every((value) => value === 0)) return undefined;
  const isTurning = Object.values(frame.frequency).some((value) => value !== 0);
  // A uniform state that moves stands still, and its gradient is rounding.
  const speed =
    scales.shaped.includes(true) || !scales.measure(state).every(({ ripple, whole }) => ripple < DRIFT * whole);
  const moving = speed ? frame : { ...frame, speed: frame.speed.map(() => 0) };
  // A real field turns into the imaginary direction, which its vectors show only after a factor i.
  const parts = [0, 1].map((im) => {
    scales.response(equations, moving, { re: 1 - im, im });
    return [vectors.norm(gmres.input), vectors.norm(gmres.output)];
  });
  const share = Math.hypot(parts[0][1], parts[1][1]) / Math.hypot(parts[0][0], parts[1][0]);
  if (!(share > ASYMMETRY)) return undefined;
  const motion = [isTurning && "these frequencies", frame.speed.some((value) => value !== 0) && "this speed"];
  const cause = `the state that was found is no solution in time: it does not keep its shape at ${motion.filter(Boolean).join(" and ")}.`;
  const symmetry =
    "The equations must stay the same when the phases turn and the wave moves, which a pump or a potential prevents.";
  return `${cause} ${symmetry} If they do, the grid is too coarse or the box too small.`;
}

/** The mean of a row is left out where it is taken to vanish by itself, or where no term can change it. */
function drift({ family, state, scales, space }: NewtonSystem): string | undefined {
  const { names, rows, evaluator, inputs, system } = family.at(state.numbers);
  for (const [j, name] of names.entries()) {
    const { inverse } = scales.rows[j];
    const isLeftOut = scales.rules[j] || (inverse.data[0] === 0 && inverse.data[1] === 0);
    if (!isLeftOut || system.gridOf(name).isZeroAtWalls) continue;
    const [mean, size] = [Scalar.complex(), new Scalar()];
    const terms = numbered(
      "term",
      rows[j].map((term) => [term]),
    );
    const each = (wrap: string): string => ["0", ...Object.keys(terms).map((term) => `${wrap}(${term})`)].join(" + ");
    evaluator.loop(`mean += cell * (${each("")}); size += cell * (${each("abs")})`, terms, inputs, { mean, size })();
    // In a uniform state every term is rounding. The least response to a change of the field is then the measure.
    const least = space.grid.volume / (space.max("abs(inverse)", { inverse }, { once: true })() || Infinity);
    if (!(Math.hypot(...mean.parts) > DRIFT * (size.value + least))) continue;
    const remedy = "Balance its sources, or free a constant that does. If they are in balance, use more points.";
    return `no wave is steady: the equation of ${name} has a mean that does not vanish, so ${name} drifts. ${remedy}`;
  }
  return undefined;
}

/** Whether the waves form a family along a free constant, as the solitons of a conservative equation do. */
function undetermined(system: NewtonSystem): string | undefined {
  const { vectors, gmres, appended, openCount, movers, units, family } = system;
  if (openCount === 0) return undefined;
  const row = appended[openCount - 1];
  const found = movers.find((q) => {
    vectors.set(row);
    vectors.set(gmres.b);
    row.numbers[q] = 1;
    gmres.b.numbers[units.length - appended.length + openCount - 1] = 1;
    // The damping forbids the long slide along a symmetry by which the grid would let any such system be solved.
    system.solve(FAMILY / 10, FAMILY / 10);
    return system.leftOver() < FAMILY;
  });
  return found === undefined ? undefined : family.constants[found];
}

/** Throws unless the state is a steady wave, and the only one at its constants. The rows of A are not kept. */
export function requireWave(system: NewtonSystem, outcome: Outcome): void {
  const { family, state } = system;
  const { start } = family.at(state.numbers).problem.time;
  if (outcome.end !== "converged") throw new NumericalError(start, failure(system, outcome));
  system.residualAt(state, system.gmres.b);
  const cause = asymmetry(system) ?? drift(system);
  if (cause) throw new NumericalError(start, cause);
  const idle = family.constants.find((_, q) => q < system.freeCount && system.units[q] === 0);
  if (idle) {
    const remedy = "Use it in the equations, the frequency or the speed, or remove it here.";
    throw new ProblemError("steady.free", `the wave does not depend on ${idle}. ${remedy}`);
  }
  const open = undetermined(system);
  if (!open) return;
  const remedy = 'Remove it here, or add a condition such as "integral(abs2(u)) = 4".';
  throw new ProblemError("steady.free", `there is a wave for every ${open} nearby, so it is not determined. ${remedy}`);
}
