/** How an expression behaves at the two ends of a radial axis, given that the fields begin as r^m and vanish at the wall. */
import type { RadialBasis } from "../space/radial.ts";
import { fold } from "./algebra.ts";
import { isZero, ZERO } from "./complex.ts";
import { parityOfCall } from "./parity.ts";
import { type Atom, hasOperators, numberIn, type Sum, type Term, traversal, type WallParity } from "./terms.ts";
import { valueAt } from "./wall-algebra.ts";

export interface RadialForm {
  /** It begins at the axis as this power of r, or as a higher one if its terms cancel. */
  readonly power: number;
  /** Whether it changes sign with the fields, as their angular factor does in a turn by π/m. */
  readonly isOdd: boolean;
  readonly isZeroAtWall: boolean;
}

type Form = Omit<RadialForm, "isOdd"> & { readonly sign: WallParity };

/** In cells: the place at which the power of a function of r is measured. What the grid resolves is a pure power there. */
const NEAR = 1e-3;

export const isSlope = ({ operators }: Term): boolean => operators.some(({ name }) => name === "dr");
export const withoutSlope = (term: Term): Term => ({
  ...term,
  operators: term.operators.filter(({ name }) => name !== "dr"),
});

function formOfCall({ name, parts, table }: Extract<Atom, { kind: "call" }>, forms: readonly Form[]): Form {
  const exponent = name === "^" ? numberIn(parts[1])?.re : { "/": -1, abs2: 2, sqrt: 1 / 2 }[name];
  const signs = forms.map(({ sign }) => sign);
  const sign = parityOfCall(name, signs, name === "sqrt" ? undefined : exponent);
  if (exponent !== undefined)
    return { sign, power: exponent * forms[0].power || 0, isZeroAtWall: exponent > 0 && forms[0].isZeroAtWall };
  if (name === "where") return { ...joined(forms.slice(1)), ...(signs[0] !== 1 && { sign: 0 }) };
  const zeros = forms.map(() => ZERO);
  const { power, isZeroAtWall } = joined(forms);
  const keepsZero = isZero(fold(name, zeros, table));
  return { sign, power: keepsZero ? Math.max(0, power) : 0, isZeroAtWall: keepsZero && isZeroAtWall };
}

/** The form of a sum. Zero has every form. */
function joined(forms: readonly Form[]): Form {
  const [sign = -1, ...others] = forms.filter(({ power }) => power < Infinity).map((form) => form.sign);
  return {
    power: Math.min(...forms.map(({ power }) => power)),
    sign: others.every((other) => other === sign) ? sign : 0,
    isZeroAtWall: forms.every(({ isZeroAtWall }) => isZeroAtWall),
  };
}

export function nearAxis(
  { order, spacing }: RadialBasis,
  isField: (name: string) => boolean,
): (sum: Sum) => RadialForm {
  const ofField: Form = { power: order, sign: -1, isZeroAtWall: true };
  const ofAtom = (atom: Atom, visit: (part: Sum) => Form): Form => {
    if (atom.kind === "call") return formOfCall(atom, atom.parts.map(visit));
    if (atom.kind === "reduction") return { power: 0, sign: 1, isZeroAtWall: false };
    if (atom.kind === "name" && isField(atom.name)) return ofField;
    return atom.parts.map(visit).reduce(
      (a, b) => ({
        power: a.power + b.power,
        sign: (a.sign * b.sign || 0) as WallParity,
        isZeroAtWall: a.isZeroAtWall || b.isZeroAtWall,
      }),
      { power: Number(atom.kind === "name" && atom.name === "r"), sign: 1, isZeroAtWall: false },
    );
  };
  const ofTerm = (term: Term, inner: Form): Form => {
    const isInSeries = term.operators.some(({ kind }) => kind !== "derivative");
    const form = isInSeries ? { ...ofField, sign: inner.sign } : inner;
    return isSlope(term) ? { ...form, power: Math.abs(form.power - 1), isZeroAtWall: false } : form;
  };
  const measuredPower = (sum: Sum): number | undefined => {
    if (hasOperators(sum) || !sum.every(({ atom }) => [...atom.reads].every((name) => name === "r"))) return undefined;
    const [near, far] = [1, 2].map((cells) => valueAt(sum, { r: cells * NEAR * spacing }));
    const power = Math.round(10 * Math.log2(Math.hypot(far.re, far.im) / Math.hypot(near.re, near.im))) / 10;
    return Number.isFinite(power) ? power : undefined;
  };
  const formOf = traversal<Form>(ofAtom, (sum, visit) => {
    const form = joined(sum.map((term) => ofTerm(term, visit(term.atom))));
    return { ...form, power: measuredPower(sum) ?? form.power };
  });
  return (sum): RadialForm => {
    const { sign, ...form } = formOf(sum);
    return { ...form, isOdd: sign < 0 };
  };
}
