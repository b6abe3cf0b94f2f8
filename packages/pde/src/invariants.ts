import { type Invariant, type Invariants, ProblemError, Scalar } from "@dispersive/kernel";
import { Evaluator, figure, hasOperators, isUniform } from "@dispersive/kernel/internal";
import type { PdeContext } from "./model.ts";
import { keptByNoise } from "./noise/conservation.ts";

/** An imaginary part above this share of an integral's terms is neither rounding nor the error of a grid. */
const MOST_IMAGINARY = 1e-3;

/** The integrals of the problem's densities. The size of each is that of its terms, taken one by one. */
export function pdeInvariants(context: PdeContext): Invariants {
  const { space, clock, fields, known, system } = context;
  const isKept = keptByNoise(context);
  const evaluator = new Evaluator(space, { ...known, once: true });
  const measures = system.densities.map(({ name, density, source }) => {
    const terms = Object.fromEntries(density.map((term, j) => [`term${j}`, [term]]));
    const [total, size] = [Scalar.complex(), new Scalar()];
    const sum = (wrap: string): string => ["0", ...Object.keys(terms).map((term) => `${wrap}(${term})`)].join(" + ");
    // What is made of integrals already is the invariant itself.
    const weight = isUniform(density) && hasOperators(density) ? `cell / ${space.grid.volume}` : "cell";
    const statements = `total += ${weight} * (${sum("")}); size += ${weight} * (${sum("abs")})`;
    const integrate = evaluator.loop(statements, terms, { ...fields, t: clock.time }, { total, size });
    integrate();
    if (!Number.isFinite(size.value)) {
      throw new ProblemError(source.key, "it is not finite at the start. Look for a division by zero.");
    }
    if (Math.abs(total.parts[1]) > MOST_IMAGINARY * size.value) {
      const cause = `its integral has the imaginary part ${figure(total.parts[1])}.`;
      throw new ProblemError(source.key, `${cause} Give a real density, as with abs2(…), re(…) or im(…).`);
    }
    const conserved = isKept(density);
    return (): [string, Invariant] => {
      integrate();
      return [name, { value: total.value, scale: size.value, conserved, isClaimed: true }];
    };
  });
  return () => Object.fromEntries(measures.map((measure) => measure()));
}
