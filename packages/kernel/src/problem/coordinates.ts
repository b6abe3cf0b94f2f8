/** The keys `name` and `unit` of the axes and the time. */
import { ProblemError, quote } from "../errors.ts";
import { builtin } from "../formula/functions.ts";
import { Lexicon } from "../formula/notation.ts";
import { optional, text } from "../keys/keys.ts";
import { coordinateNames, type Naming } from "../keys/notation.ts";
import { complaint, converting, type Key, notes, schemaOf } from "../keys/reader.ts";

const LONGEST = 20;

function short(about: string, form: RegExp, remedy: string): Key<string | undefined, string | undefined> {
  const schema = converting(schemaOf(text("")), (value) => {
    if (form.test(value as string) && (value as string).length <= LONGEST) return value;
    throw complaint(`got ${quote(value)}. ${remedy}, in ${LONGEST} characters at most.`);
  });
  notes.set(schema, { about });
  return optional({ schema });
}

export const labelKeys: Readonly<Record<"name" | "unit", Key<string | undefined, string | undefined>>> = {
  name: short(
    "What formulas, messages and pictures call this coordinate. Keys and files keep their names.",
    /^(?!.*π)\p{L}[\p{L}\d]*$/u,
    "Start with a letter, and go on with letters or digits",
  ),
  unit: short(
    "A label for pictures and exports. It converts nothing.",
    /^[^\p{C}\p{Zl}\p{Zp}]+$/u,
    "Give one line of text",
  ),
};

/** One name must not mean two things. The parser refuses a clash with any other declared name where it is read. */
export function checkCoordinateNames(problem: Naming): void {
  const names = Object.entries(coordinateNames(problem));
  for (const [key, name] of names) {
    if (name === key) continue;
    const refuse = (cause: string): never => {
      throw new ProblemError(`${key === "t" ? "time" : `grid.${key}`}.name`, `"${name}" ${cause}. Choose another.`);
    };
    if (["i", "pi", "k2", "d", "Δ", "lap"].includes(name) || builtin(name)) refuse("has a meaning in formulas");
    for (const section of ["constants", "functions", "data", "initial"] as const) {
      if (Object.hasOwn(Object(problem[section]), name)) refuse(`is also the name of ${section}.${name}`);
    }
    const others = names.filter(([other]) => other !== key);
    if (others.some(([, other]) => other === name)) refuse("is also the name of another coordinate");
    const suffix = new Lexicon({ coordinates: Object.fromEntries(others), values: new Map() });
    const isRun = (text: string): boolean => {
      const found = suffix.suffix(text);
      return !!found && !found.fault && [...found.name].every((letter) => others.some(([other]) => other === letter));
    };
    if (isRun(name) || (/^[kd]/.test(name) && isRun(name.slice(1))))
      refuse("reads as a derivative or a wavenumber along other coordinates");
  }
}
