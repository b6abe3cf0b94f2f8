/** The section `steady`. */
import { ProblemError, quote, suggest } from "../errors.ts";
import { either, formula, list, type Numeric, optional, table, text } from "../keys/keys.ts";
import { expression, record } from "../keys/named.ts";
import { isTable, type Key, read } from "../keys/reader.ts";
import type { Equation } from "../model/equation.ts";
import { namesRead } from "../model/names.ts";
import type { SteadyInput } from "../model/steady.ts";

const oneSpeed = formula("A formula of constants.", []);
const speeds = list("One for each axis.", oneSpeed);
const freeKey = optional(list("The constants to solve for. Their values are guesses.", text("A constant's name.")));

export const steadyKey: Key<SteadyInput | undefined> = optional(
  table(
    {
      frequency: optional(record("ω of each field; 0 by default.", formula("A formula of constants.", []))),
      speed: optional(
        either<Numeric | readonly Numeric[], unknown>(
          "c along the first axis, or a list with one for each axis; 0 by default.",
          [oneSpeed, speeds],
          (value) => (Array.isArray(value) ? speeds : oneSpeed),
        ),
      ),
      free: freeKey,
      conditions: optional(list("Equations between numbers.", text('Such as "integral(abs2(u)) = 4".'))),
      perturbation: optional(
        record("What is added to each field before the run.", expression("A formula, which may read the wave.")),
      ),
    },
    "The initial data are a guess, and the run starts from the nearby wave U(x − ct) exp(−iωt).",
  ),
);

export function checkTakesSteady({ name, findSteady }: Equation, ranks?: number): void {
  if (ranks) {
    const remedy = "Find the wave on one machine, with time.end = 0, and start from that run's folder.";
    throw new ProblemError("steady", `it is not served under MPI. ${remedy}`);
  }
  if (findSteady) return;
  const remedy = "Call the functions that withSteadyWaves from @dispersive/pde makes of this package.";
  throw new ProblemError("steady", `the package of ${name} cannot find steady waves by itself. ${remedy}`);
}

/**
 * The constants whose values the search decides: the free ones, and those that follow from them. The latter keep
 * their formulas, in place of the values that they have at the guess.
 */
export function openConstants(
  steady: unknown,
  typed: unknown,
  resolved: Readonly<Record<string, Numeric>>,
): Record<string, Numeric> {
  const free = (isTable(steady) && read(freeKey, steady.free, "steady.free")) || [];
  const open = new Map<string, Numeric>();
  for (const name of free) {
    const refusal = (cause: string): ProblemError => new ProblemError("steady.free", `${quote(name)} ${cause}`);
    if (!Object.hasOwn(resolved, name)) {
      const known = Object.keys(resolved);
      throw refusal(
        `is not a constant. Give it a guess under [constants]. ${known.length ? suggest(name, known) : ""}`.trim(),
      );
    }
    if (open.has(name)) throw refusal("stands twice. Remove one.");
    if (typeof resolved[name] !== "number") throw refusal("is complex. Give its two parts a real constant each.");
    open.set(name, resolved[name]);
  }
  const reads = (source: string): string[] => namesRead({ constants: resolved }, source);
  for (const name of open.keys()) {
    for (const [other, value] of Object.entries(typed as object)) {
      if (!open.has(other) && typeof value === "string" && reads(value).includes(name)) open.set(other, value);
    }
  }
  return Object.fromEntries(open);
}
