/**
 * Exact derivatives of expressions. The variation of F at u in the direction v is the Gateaux derivative
 *
 *     δF = d/dε F(u + εv) at ε = 0, for real ε.
 *
 * It is linear in v over the reals only, so it exists for conj, re and abs2 too: δ|u|² = 2 Re(ūv). A multiplier is linear,
 * and so commutes with δ, as do an integral and the value at a fixed place. A product follows Leibniz's rule, and a function
 * the differential in its entry of the table. A maximum changes as its argument does at the point where it is taken.
 */
import { type Builtin, builtin } from "../formula/functions.ts";
import { evaluate } from "../formula/lower.ts";
import { type Expression, parseExpression } from "../formula/parse.ts";
import type { Algebra } from "./algebra.ts";
import { type Atom, add, constant, derivativeAlong, multiplier, readsAny, type Sum, sumOf } from "./terms.ts";

function reductionRule(algebra: Algebra, atom: Atom & { kind: "reduction" }, [df, ...moves]: readonly Sum[]): Sum {
  const { name, axes, parts } = atom;
  const [f, ...place] = parts;
  const integral = (sum: Sum): Sum => algebra.reduce("integral", [sum], axes);
  if (name === "integral") return integral(df);
  if (name === "at") {
    const at = (sum: Sum): Sum => algebra.reduce(name, [sum, ...place], axes);
    const slope = (j: number): Sum => at(algebra.apply(multiplier(derivativeAlong(axes[j])), f));
    return add(at(df), ...moves.map((move, j) => (move.length > 0 ? algebra.multiply(slope(j), move) : [])));
  }
  const isThere = algebra.call(name === "maximum" ? ">=" : "<=", [f, sumOf(atom)]);
  return algebra.divide(integral(algebra.multiply(isThere, df)), integral(isThere));
}

/** The derivative of a product or a function, from the derivatives of its parts. */
export function chainRule(algebra: Algebra, atom: Atom, changes: readonly Sum[]): Sum {
  const parts: readonly Sum[] = atom.parts;
  if (atom.kind !== "call") return add(...changes.map((change, j) => algebra.withParts(atom, parts.with(j, change))));
  const [[a, b, c], [da, db, dc]] = [parts, changes];
  if (atom.table) return da.length > 0 ? algebra.multiply(algebra.callTable(atom.table.derivative(), a), da) : [];
  const values: Readonly<Record<string, Sum>> = { a, b, c, da, db, dc };
  const read = (part: Expression): Sum =>
    part.kind === "name" ? (values[part.name] ?? constant(evaluate(part.name))) : algebra.combine(part, read);
  return read(parseExpression((builtin(atom.name) as Builtin).differential));
}

/**
 * At a jump or a corner this is the derivative on one side. Where a function has an infinite slope, as sqrt has at 0, its
 * value is not finite.
 * @param directions The change of each name that varies. For a disturbance that is a field of its own, take a name that
 * ends in a prime, as in `{ u: algebra.name("u'") }`: no text can spell it, and between walls it has that field's parity.
 */
export function variation(algebra: Algebra, sum: Sum, directions: Readonly<Record<string, Sum>>): Sum {
  return algebra.map(sum, (atom, vary): Sum => {
    if (!readsAny(sumOf(atom), Object.keys(directions))) return [];
    if (atom.kind === "name") return directions[atom.name];
    const changes = atom.parts.map(vary);
    return atom.kind === "reduction" ? reductionRule(algebra, atom, changes) : chainRule(algebra, atom, changes);
  });
}
