import { ProblemError } from "../errors.ts";
import { type Formula, formula, Scalar } from "../formula/bindings.ts";
import type { Numeric } from "../keys/keys.ts";
import type { Setting } from "../model/equation.ts";
import type { Space } from "../space/space.ts";

/** A user's guess for a ground state, with a peak of 1, in the space of the search. */
export function groundStateGuess(
  setting: Pick<Setting, "userFormula" | "namedData">,
  key: string,
  source: Numeric,
  space: Space,
): Formula {
  const { text, bindings } = setting.userFormula(key, source, { where: "interior" });
  const guess = formula(text, { ...bindings, ...setting.namedData(source, space) });
  const peak = space.max("where(interior, abs(guess), 0)", { guess }, { once: true })();
  if (peak > 0) return formula("guess / peak", { guess, peak });
  throw new ProblemError(key, "it is zero at every point of the grid. Give a shape that lies in the box.");
}

/** A lobe of the other sign that holds 1 % of the mass lowers the overlap with the modulus to this. Ripples in a tail do not. */
const ONE_SIGN = 0.98;

/** The modulus of a guess, for a search among positive states. It warns if that loses nodes or a winding phase. */
export function modulusOfGuess(setting: Pick<Setting, "warn">, key: string, guess: Formula, space: Space): Formula {
  const [overlap, mass] = [Scalar.complex(), new Scalar()];
  const statements = "let g = where(interior, guess, 0); overlap += cell * g * abs(g); mass += cell * abs2(g)";
  space.loop(statements, { guess, overlap, mass }, { once: true, over: space.points })();
  if (Math.hypot(...overlap.parts) < ONE_SIGN * mass.value) {
    const remedy = "For a state with nodes or a vortex, give the guess as the initial data, and add [steady].";
    setting.warn(`${key}: its nodes and its phase are discarded, since the ground state has none. ${remedy}`);
  }
  return formula("abs(guess)", { guess });
}
