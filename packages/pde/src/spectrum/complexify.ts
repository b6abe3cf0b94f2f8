/**
 * The linearised equations over the complex numbers. A variation is linear over the reals only, since it may hold conj δu.
 * So the disturbance of a complex field is written δu = v e^{λt} + conj(w e^{λt}), with two independent components: conj
 * swaps them, and δ|u|² becomes ūv + uw. A real field has v alone. With a further factor e^{iκx} on v and w, a multiplier
 * m(k) acts as m(k + κ) on v, as conj m(−k − κ) on w, and as it is on the state (Deconinck and Kutz, 2006).
 */
import { formula } from "@dispersive/kernel";
import {
  type Algebra,
  type Atom,
  add,
  applyMultiplier,
  constant,
  multiplier,
  type Operator,
  readsAny,
  type Sum,
  scale,
  subtract,
  type Term,
} from "@dispersive/kernel/internal";

/** κ, by the names of the axes. */
export type Wavenumbers = Readonly<Record<string, number>>;

/** One of the unknown functions of the eigenproblem. */
export interface Component {
  readonly field: string;
  /** Whether it is the w of its field. */
  readonly isConjugate: boolean;
  /** What sums call it. */
  readonly name: string;
}

export const componentOf = (field: string, isConjugate = false): Component => ({
  field,
  isConjugate,
  name: `${field}${isConjugate ? "''" : "'"}`,
});

const ONE = constant({ re: 1, im: 0 });

/** The product of two multipliers. */
const composed = (a: Sum, b: Sum): Sum =>
  add(
    ...a.map(({ factor, operators }) =>
      scale(factor, b).map((term) => ({
        ...term,
        operators: [...operators, ...term.operators].sort((p, q) => (p.name < q.name ? -1 : Number(p.name > q.name))),
      })),
    ),
  );

function shiftedOperator(operator: Operator, shift: Wavenumbers, isConjugate: boolean): Sum {
  if (operator.kind === "laplacian") return multiplier(operator);
  if (operator.kind === "derivative")
    return add(multiplier(operator), constant({ re: 0, im: shift[operator.axis] ?? 0 }));
  if (!isConjugate && !Object.values(shift).some(Boolean)) return multiplier(operator);
  const name = `${operator.name}[${isConjugate} ${Object.entries(shift)}]`;
  if (operator.kind === "inverse") {
    const of = add(...operator.of.map((term) => shiftedMultiplier(term, shift, isConjugate)));
    return multiplier({ kind: "inverse", name, of });
  }
  const { parameters } = operator.symbol;
  const along = parameters.filter((k) => k !== "k2");
  const moved = along.map((k) => (k === "kr" ? k : `(${isConjugate ? "-" : ""}(${k} + by${k}))`));
  const text = `${isConjugate ? "conj" : ""}(m(${moved.join(", ")}, ${moved.map((k) => `${k}^2`).join(" + ")}))`;
  const by = Object.fromEntries(along.map((k) => [`by${k}`, shift[k.slice(1)] ?? 0]));
  return multiplier({ ...operator, name, symbol: formula(text, { m: operator.symbol, ...by }, parameters) });
}

/** A term's factor and multipliers, as they act on v, or on w in the conjugate equation. */
export function shiftedMultiplier({ factor, operators }: Term, shift: Wavenumbers, isConjugate: boolean): Sum {
  const number = constant({ re: factor.re, im: isConjugate ? -factor.im : factor.im });
  return operators.reduce((all, operator) => composed(shiftedOperator(operator, shift, isConjugate), all), number);
}

/** What the multipliers of a term and a component become. */
interface Reading {
  multiplier(term: Term, isConjugate: boolean): Sum;
  component(component: Component): Sum;
  /** Whether an integral of the disturbance counts. */
  readonly integrates: boolean;
}

export class Complexifier {
  private readonly primed: readonly string[];

  constructor(
    private readonly algebra: Algebra,
    private readonly real: readonly string[],
  ) {
    this.primed = algebra.fields.map((field) => componentOf(field).name);
  }

  /** A variation in the directions u′, or its conjugate, in terms of v and w. */
  row(variation: Sum, isConjugate: boolean, shift: Wavenumbers): Sum {
    return this.read(variation, isConjugate, {
      multiplier: (term, conjugated) => shiftedMultiplier(term, shift, conjugated),
      component: ({ name }) => this.algebra.name(name),
      // Over the whole line e^{iκx} averages to 0.
      integrates: !Object.values(shift).some(Boolean),
    });
  }

  /** The function of place that multiplies a component in a row, without the terms that hold multipliers of it. */
  coefficient(variation: Sum, row: Component, column: Component): Sum {
    return this.read(variation, row.isConjugate, {
      multiplier: (term, conjugated) => (term.operators.length > 0 ? [] : shiftedMultiplier(term, {}, conjugated)),
      component: ({ name }) => (name === column.name ? ONE : []),
      integrates: false,
    });
  }

  private read(whole: Sum, isWholeConjugate: boolean, reading: Reading): Sum {
    const { algebra } = this;
    const known = [new Map<Atom, Sum>(), new Map<Atom, Sum>()];
    const ofAtom = (atom: Atom, isConjugate: boolean): Sum => {
      if (atom.kind === "name") {
        const field = atom.name.slice(0, -1);
        return reading.component(componentOf(field, isConjugate && !this.real.includes(field)));
      }
      const [first] = atom.parts as readonly Sum[];
      const [same, other] = [isConjugate, !isConjugate].map((conjugated) => (): Sum => ofSum(first, conjugated));
      if (atom.kind === "call") {
        if (atom.name === "conj") return other();
        if (atom.name === "assertReal") return same();
        if (atom.name === "re") return scale({ re: 1 / 2, im: 0 }, add(same(), other()));
        if (atom.name === "im") return scale({ re: 0, im: isConjugate ? 1 / 2 : -1 / 2 }, subtract(same(), other()));
      } else if (atom.kind !== "product" && !reading.integrates) return [];
      const parts = atom.parts.map((part) => ofSum(part, isConjugate));
      return algebra.withParts(atom, parts);
    };
    const ofSum = (sum: Sum, isConjugate: boolean): Sum => {
      if (!readsAny(sum, this.primed)) return isConjugate ? algebra.call("conj", [sum]) : sum;
      const done = known[Number(isConjugate)];
      const terms = sum.map((term) => {
        if (!done.has(term.atom)) done.set(term.atom, ofAtom(term.atom, isConjugate));
        // Between walls the new atom has the old one's parity, so the multipliers act in the same series.
        return applyMultiplier(reading.multiplier(term, isConjugate), done.get(term.atom) as Sum);
      });
      return add(...terms);
    };
    return ofSum(whole, isWholeConjugate);
  }
}
