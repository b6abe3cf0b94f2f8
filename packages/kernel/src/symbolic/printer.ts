/** Writes sums as the statements of one pointwise loop. */
import type { Binding } from "../formula/bindings.ts";
import { callText } from "./algebra.ts";
import { isOne, literal } from "./complex.ts";
import { type Atom, numberIn, type Sum, traversal, UNIT } from "./terms.ts";

/** Where a printer finds what is not pointwise arithmetic. */
export interface Leaves {
  name(name: string): Binding;
  /** The value of terms that all have multipliers. */
  filtered(terms: Sum): Binding;
  /** The value of a reduction or of a finite difference. */
  nonlocal(atom: Atom): Binding;
  isReal(sum: Sum): boolean;
  /** The sums at whose zeros a product is 0 whatever its factors are. */
  zerosOf?(product: Atom): readonly Sum[];
  /** Whether an atom is the same at all times and is to be read from a table. */
  isTabulated?(atom: Atom): boolean;
  /** The table of a product of such sums. */
  table?(factors: readonly Sum[]): Binding;
}

/** The least number whose reciprocal is safely finite. */
const LEAST_NORMAL = 2 ** -1022;

export class Printer {
  readonly statements: string[] = [];
  readonly bindings: Record<string, Binding> = {};
  /** The text of a sum's value, for a statement that follows the ones so far. */
  readonly value: (sum: Sum) => string = traversal(this.define.bind(this), this.sum.bind(this));
  private count = 0;

  constructor(private readonly leaves: Leaves) {}

  private sum(sum: Sum, textOf: (atom: Atom) => string): string {
    const fixed = sum.filter(({ atom }) => this.leaves.isTabulated?.(atom));
    const table = fixed.some(({ atom, operators }) => atom !== UNIT || operators.length > 0) ? fixed : [];
    const rest = sum.filter((term) => !table.includes(term));
    const filtered = rest.filter(({ operators }) => operators.length > 0);
    const texts = rest
      .filter(({ operators }) => operators.length === 0)
      .map(({ factor, atom }) => (isOne(factor) ? textOf(atom) : `${literal(factor)}*${textOf(atom)}`));
    if (table.length > 0) texts.push(this.bind(this.leaves.table?.([table])));
    if (filtered.length > 0) texts.push(this.bind(this.leaves.filtered(filtered)));
    return `(${texts.join(" + ") || "0"})`;
  }

  /** As `value`, with no imaginary part to carry if it is known to be zero. */
  argument(sum: Sum): string {
    return `${this.leaves.isReal(sum) ? "re" : ""}${this.value(sum)}`;
  }

  bind(binding: Binding | undefined): string {
    const name = `_${this.count++}`;
    if (binding !== undefined) this.bindings[name] = binding;
    return name;
  }

  private define(atom: Atom): string {
    if (atom.kind === "one") return "1";
    if (atom.kind === "name") return this.bind(this.leaves.name(atom.name));
    if (atom.kind === "reduction" || atom.kind === "difference") return this.bind(this.leaves.nonlocal(atom));
    const text =
      atom.kind === "call"
        ? callText(
            atom.table ? this.bind(atom.table) : atom.name,
            atom.parts.map((part) => (numberIn(part) ? this.value(part) : this.argument(part))),
          )
        : (this.leaves.zerosOf?.(atom) ?? []).reduce((value, sum) => {
            const zero = this.argument(sum);
            return `where(abs(re(${zero})) + abs(im(${zero})) < ${LEAST_NORMAL}, 0, ${value})`;
          }, this.product(atom.parts));
    const name = this.bind(undefined);
    this.statements.push(`let ${name} = ${text}`);
    return name;
  }

  /** Real factors go first, where they cost least. */
  private product(parts: readonly Sum[]): string {
    const { leaves } = this;
    const fixed = parts.filter((part) => part.every(({ atom }) => leaves.isTabulated?.(atom)));
    const rest = parts.filter((part) => !fixed.includes(part));
    const ordered = [...rest.filter((part) => leaves.isReal(part)), ...rest.filter((part) => !leaves.isReal(part))];
    const texts = ordered.map((part) => this.argument(part));
    return [...(fixed.length > 0 ? [this.bind(leaves.table?.(fixed))] : []), ...texts].join("*");
  }
}
