import { type Binding, Formula, formula, Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import { callText } from "./algebra.ts";
import { literal } from "./complex.ts";
import { type Atom, readsAny, type Sum, traversal } from "./terms.ts";

/** A formula in t that `write` makes of some values. Those that are formulas are in t too. */
function inTime(values: readonly Binding[], write = (texts: string[]): string => texts.join("*")): Formula {
  const texts = values.map((value, j) => (value instanceof Formula ? `_${j}(t)` : `_${j}`));
  return formula(write(texts), Object.fromEntries(values.map((value, j) => [`_${j}`, value])), ["t"]);
}

/**
 * A sum as a formula in t, for `Setting.followInTime`. It is not for evaluation: each field and each multiplier stands
 * in it as an unknown number.
 */
export function formulaInTime(
  sum: Sum,
  fields: readonly string[],
  given: Readonly<Record<string, Field>> = {},
): Formula {
  return withUnknowns(
    sum.filter(({ atom }) => atom.reads.has("t")),
    fields,
    given,
  );
}

/** The same for all terms, whether they read t or not. */
export function withUnknowns(sum: Sum, fields: readonly string[], given: Readonly<Record<string, Field>>): Formula {
  const ofAtom = (atom: Atom, visit: (part: Sum) => Formula): Formula => {
    if (atom.kind === "one") return inTime([1]);
    if (atom.kind === "call" && atom.table)
      return formula("f(a(t))", { f: atom.table, a: visit(atom.parts[0]) }, ["t"]);
    if (atom.kind === "call") return inTime(atom.parts.map(visit), (args) => callText(atom.name, args));
    if (atom.kind === "name" && fields.includes(atom.name)) return inTime([Scalar.complex()]);
    if (atom.kind === "name")
      return inTime([Object.hasOwn(given, atom.name) ? given[atom.name] : formula(atom.name, {}, ["t"])]);
    // The given factors go first, so that (t > a)*(t < b) is bounded as one pulse.
    return inTime(atom.parts.toSorted((a, b) => Number(readsAny(a, fields)) - Number(readsAny(b, fields))).map(visit));
  };
  const ofSum = (terms: Sum, visit: (atom: Atom) => Formula): Formula =>
    inTime(
      terms.map(({ operators, atom }) => (operators.length > 0 ? inTime([visit(atom), new Scalar()]) : visit(atom))),
      (texts) => texts.map((text, j) => `${literal(terms[j].factor)}*${text}`).join(" + ") || "0",
    );
  return traversal(ofAtom, ofSum)(sum);
}
