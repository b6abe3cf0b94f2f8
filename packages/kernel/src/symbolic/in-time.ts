import { type Binding, Formula, formula, numbered, Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import { callText } from "./algebra.ts";
import { literal } from "./complex.ts";
import { type Atom, type Operator, readsAny, type Sum, traversal } from "./terms.ts";

/** A formula in t that `write` makes of some values. Those that are formulas are in t too. */
function inTime(values: readonly Binding[], write = (texts: string[]): string => texts.join("*")): Formula {
  const texts = values.map((value, j) => (value instanceof Formula ? `_${j}(t)` : `_${j}`));
  return formula(write(texts), Object.fromEntries(values.map((value, j) => [`_${j}`, value])), ["t"]);
}

/** A multiplier that reads t, at unknown wavenumbers. */
function symbolInTime(operator: Operator): Formula[] {
  if (operator.kind !== "given" || !operator.times) return [];
  const k = operator.symbol.parameters.slice(0, -1).map(() => new Scalar());
  return [
    formula(`symbol(${Object.keys(numbered("k", k))}, t)`, { symbol: operator.symbol, ...numbered("k", k) }, ["t"]),
  ];
}

/**
 * The terms of a sum that read t, as a formula in t, for `Setting.followInTime`. Each field and each multiplier stands in it
 * as an unknown number, so it has a value only if there are none.
 */
export function formulaInTime(
  sum: Sum,
  fields: readonly string[],
  given: Readonly<Record<string, Field>> = {},
): Formula {
  return withUnknowns(
    sum.filter((term) => readsAny([term], ["t"])),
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
      terms.map(({ operators, atom }) =>
        operators.length > 0 ? inTime([...operators.flatMap(symbolInTime), visit(atom), new Scalar()]) : visit(atom),
      ),
      (texts) => texts.map((text, j) => `${literal(terms[j].factor)}*${text}`).join(" + ") || "0",
    );
  return traversal(ofAtom, ofSum)(sum);
}
