/** Takes observables apart into numbers that are each found by one formula or in one pass over the grid. */

import { type Expression, mapParts } from "../formula/parse.ts";
import type { Numeric } from "../keys/keys.ts";
import { requireIntegrable } from "../symbolic/radial-algebra.ts";
import { faultAt, isDerivative, refuseCircle, type Source, TermReader, type Vocabulary } from "../symbolic/reader.ts";
import { Realness } from "../symbolic/realness.ts";
import type { HermitianSymmetry } from "../symbolic/symbols.ts";
import { hasOperators, keyOf, readsAny, type Sum } from "../symbolic/terms.ts";

/** One number. Others read it by its name, which no text can spell. */
export type Part = {
  readonly name: string;
  /** The count of passes over the grid after which it is known. */
  readonly pass: number;
  readonly sum: Sum;
} & (
  | { readonly kind: "integral" | "maximum" | "minimum" }
  | { readonly kind: "at"; readonly place: readonly Part[] }
  | { readonly kind: "formula"; readonly source: Source; readonly expression: Expression }
);

export interface Subject extends Pick<Vocabulary, "fields" | "axes" | "grid" | "gridOf" | "constants"> {
  readonly data: readonly string[];
  isReal(name: string): boolean;
}

type Call = Extract<Expression, { kind: "call" }>;
type Place = readonly Part[];

const REDUCTIONS = ["integral", "maximum", "minimum"] as const;
const REAL_REMEDY = "Put it in re(…), im(…), abs(…) or abs2(…).";
/** What is written for a reduction elsewhere. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(int|integrate|sum|trapz|Integral)$/, "Write integral(…)."],
  [/^(mean|avg|average)$/, "Write integral(…) / integral(1)."],
  [/^norm$/, "Write sqrt(integral(abs2(…)))."],
  [/^a?max$/, "Write maximum(…) for the largest value on the grid."],
  [/^a?min$/, "Write minimum(…) for the least value on the grid."],
];

export class ObservableReader {
  /** Each comes after those that it reads. */
  readonly parts: Part[] = [];
  readonly terms: TermReader;
  private readonly known = new Map<string, Part>();
  private readonly given: string[];
  private readonly path: string[] = [];
  private readonly realness: Realness;

  constructor(
    private readonly formulas: Readonly<Record<string, Numeric>>,
    private readonly subject: Subject,
  ) {
    this.given = [...subject.data];
    this.terms = new TermReader({ ...subject, given: this.given, observables: formulas });
    this.realness = new Realness({
      isRealName: (name): boolean => {
        const part = this.parts.find((other) => other.name === name);
        return part ? this.realness.isReal(part.sum) : [...subject.axes, "t"].includes(name) || subject.isReal(name);
      },
      symmetry: (): HermitianSymmetry => "real",
      // The root of a variance is real. One of a negative number is caught when it arises.
      staysReal: ({ parts }): boolean => parts.every((part) => this.realness.isReal(part)),
    });
  }

  /** The part that is an observable's value. */
  observable(name: string): Part {
    const source = { key: `output.observables.${name}`, text: String(this.formulas[name]) };
    refuseCircle(this.path, name, source);
    this.path.push(name);
    const whole = this.terms.parse(source);
    const part = this.known.get(source.key) ?? this.number(source, whole);
    this.path.pop();
    this.known.set(source.key, part);
    return part;
  }

  /** A formula that must have one real value. */
  private number(source: Source, whole: Expression): Part {
    const expression = this.reduced(source, whole);
    const sum = this.terms.read(source, expression);
    const { fields, data, axes } = this.subject;
    const varying = [...fields, ...data, ...axes].find((name) => readsAny(sum, [name]));
    if (varying || hasOperators(sum)) {
      const cause = `${varying ?? "a derivative"} has a value at each point, and one number is needed here.`;
      throw faultAt(source, whole.at, `${cause} Put it in integral(…), maximum(…), minimum(…) or at(…).`);
    }
    if (!this.realness.isReal(sum)) throw faultAt(source, whole.at, `this may be complex. ${REAL_REMEDY}`);
    return this.add(`formula ${keyOf(sum)}`, { kind: "formula", sum, source, expression, pass: this.passOf(sum) });
  }

  /**
   * The expression with names in place of its reductions. At a place, each field is interpolated before any function is
   * taken of it, since a modulus or a phase need not be smooth.
   */
  private reduced(source: Source, expression: Expression, place?: Place): Expression {
    const standIn = ({ name }: Part): Expression => ({ kind: "name", name, at: expression.at });
    const { fields, data, axes, constants } = this.subject;
    if (expression.kind === "name") {
      const { name } = expression;
      const isTaken = [...fields, ...data, ...axes, "i", "pi"].includes(name) || Object.hasOwn(constants, name);
      if (!isTaken && Object.hasOwn(this.formulas, name)) return standIn(this.observable(name));
      if (!place) return expression;
      if (axes.includes(name)) return standIn(place[axes.indexOf(name)]);
      const sum = this.terms.read(source, expression);
      return readsAny(sum, [...fields, ...data]) ? standIn(this.probe(sum, place)) : expression;
    }
    if (expression.kind === "call") {
      const { name, args, at } = expression;
      const kind = REDUCTIONS.find((reduction) => reduction === name);
      if (kind) return standIn(this.reduction(source, expression, kind));
      if (name === "at") return this.reduced(source, args[0], this.placeOf(source, expression));
      if (place && isDerivative(name, axes)) {
        return standIn(this.probe(this.terms.read(source, this.reduced(source, expression)), place));
      }
      const remedy = args.length === 1 && SPELLINGS.find(([spelling]) => spelling.test(name))?.[1];
      if (remedy) throw faultAt(source, at, `${name}(…) is not known here. ${remedy}`);
    }
    return mapParts(expression, (part) => this.reduced(source, part, place));
  }

  private reduction(source: Source, { args, at }: Call, kind: (typeof REDUCTIONS)[number]): Part {
    if (args.length !== 1) {
      const remedy = `It runs over the whole grid; for a part of it, write as in ${kind}((x > 0) * abs2(u)).`;
      throw faultAt(source, at, `${kind} takes 1 argument, not ${args.length}. ${remedy}`);
    }
    const sum = this.terms.read(source, this.reduced(source, args[0]));
    if (kind === "integral") requireIntegrable(this.terms.algebra, sum, source.key);
    if (kind !== "integral" && !this.realness.isReal(sum)) {
      throw faultAt(source, args[0].at, `this may be complex, and so has no ${kind}. ${REAL_REMEDY}`);
    }
    return this.add(`${kind} ${keyOf(sum)}`, { kind, sum, pass: this.passOf(sum) + 1 });
  }

  private placeOf(source: Source, { args, at }: Call): Place {
    const { axes } = this.subject;
    if (args.length === axes.length + 1) return args.slice(1).map((arg) => this.number(source, arg));
    throw faultAt(source, at, `at takes a value and a place on each axis. Write at(…, ${axes.join(", ")}).`);
  }

  private probe(sum: Sum, place: Place): Part {
    const pass = Math.max(this.passOf(sum), ...place.map((part) => part.pass)) + 1;
    return this.add(`at ${place.map(({ name }) => name)} ${keyOf(sum)}`, { kind: "at", sum, place, pass });
  }

  private passOf(sum: Sum): number {
    return Math.max(0, ...this.parts.filter(({ name }) => readsAny(sum, [name])).map(({ pass }) => pass));
  }

  private add(key: string, part: Unnamed<Part>): Part {
    if (!this.known.has(key)) {
      const named = { ...part, name: `#${this.parts.length}` };
      this.known.set(key, named);
      this.parts.push(named);
      this.given.push(named.name);
    }
    return this.known.get(key) as Part;
  }
}

type Unnamed<Kind> = Kind extends unknown ? Omit<Kind, "name"> : never;
