/** What the names of a text stand for. That decides whether u(1 − u) is a product, and Δu a Laplacian. */
import { limits } from "../limits.ts";
import { type CoordinateNames, KEYS } from "./coordinates.ts";
import { builtin } from "./functions.ts";
import { greek, spelledOut } from "./spellings.ts";
import { tokenize } from "./tokens.ts";

/** A field stands for anything with a value at each point, and a variable for a formula's parameter. */
export type Kind = "constant" | "coordinate" | "field" | "definition" | "variable";

export interface Notation {
  readonly coordinates: CoordinateNames;
  /** The declared values. They win over every reading of a name that the notation adds. */
  readonly values: ReadonlyMap<string, Kind>;
  readonly functions?: readonly string[];
  /** The texts of the definitions. */
  readonly definitions?: Readonly<Record<string, { readonly text: string }>>;
  /** The fields that do not change in time. */
  readonly data?: readonly string[];
  readonly hasDerivatives?: boolean;
}

export const declaring = (notation: Notation, kind: Kind, names: readonly string[]): Notation => ({
  ...notation,
  values: new Map([...notation.values, ...names.map((name) => [name, kind] as const)]),
});

/** A name as the code knows it. It has no kind if nothing declares it. */
export interface Meaning {
  readonly name: string;
  readonly kind?: Kind;
  /** Why the name cannot be used. */
  readonly fault?: string;
}

/** Functions of whole fields, which the readers of equations and observables add to the table. */
export const FUNCTIONALS: readonly string[] = ["lap", "integral", "maximum", "minimum", "at"];
const UNRENAMED: Notation = {
  coordinates: { x: "x", y: "y", z: "z", t: "t" },
  values: new Map(),
  hasDerivatives: true,
};
/** No longer name is taken apart, since the ways to do so grow exponentially. */
const LONGEST_PRODUCT = 16;
const GREEK = /[\p{Script=Greek}ħ]/u;

export class Lexicon {
  readonly notation: Notation;
  /** Without a notation, any name may have been declared. */
  private readonly isOpen: boolean;
  /** The key of each spelling of a coordinate. An axis that the grid lacks keeps its letter, for the error's sake. */
  private readonly keys: ReadonlyMap<string, string>;

  constructor(notation?: Notation) {
    this.notation = notation ?? UNRENAMED;
    this.isOpen = !notation;
    const entries = Object.entries(this.notation.coordinates);
    this.keys = new Map([
      ...[..."xyzt", ...entries.map(([key]) => key)].map((key) => [key, key] as const),
      ...entries.map(([key, name]) => [greek(name), key] as const),
      ...entries.map(([key, name]) => [name, key] as const),
    ]);
  }

  /** Whether the notation may give this name a meaning of its own. */
  isFree(name: string): boolean {
    const { values, functions = [], coordinates } = this.notation;
    const isTaken = (other: string): boolean =>
      values.has(other) || functions.includes(other) || Object.values(coordinates).includes(other);
    return !this.isOpen && !isTaken(name) && !isTaken(spelledOut(name));
  }

  /** The function that a name calls where a bracket follows, whatever else it names. */
  functionOf(name: string): string | undefined {
    const { values, functions = [], coordinates } = this.notation;
    if (builtin(name) || FUNCTIONALS.includes(name) || functions.includes(name)) return name;
    if (/^d[rxyz]$/.test(name) && this.keys.get(name[1]) === name[1] && (coordinates[name[1]] ?? name[1]) === name[1])
      return name;
    return !values.has(name) && functions.includes(spelledOut(name)) ? spelledOut(name) : undefined;
  }

  /** The coordinates that a suffix such as "xxt" lists, as their keys. */
  suffix(text: string): Meaning | undefined {
    const found = new Map<number, Meaning>([[0, { name: "" }]]);
    for (const [at, { name, fault }] of found) {
      for (const [spelling, key] of this.keys) {
        const end = at + spelling.length;
        if (!text.startsWith(spelling, at) || (found.has(end) && !found.get(end)?.fault)) continue;
        found.set(end, { name: name + key, fault: fault ?? this.staleness(spelling, key) });
      }
    }
    return text ? found.get(text.length) : undefined;
  }

  meaning(name: string): Meaning {
    if (this.isOpen) return { name };
    const { values, coordinates } = this.notation;
    const key = this.keys.get(name);
    const kind = values.get(name);
    if (kind && key && key !== name && coordinates[key] === name)
      return { name, fault: `"${name}" names both a coordinate and something else. Rename one of them.` };
    if (kind) return { name, kind };
    if (name === "i" || name === "pi") return { name, kind: "constant" };
    if (key) return { name: key, kind: "coordinate", fault: this.staleness(name, key) };
    if (values.has(spelledOut(name))) return this.meaning(spelledOut(name));
    const meaning = this.wavenumber(name) ?? this.derivative(name) ?? { name };
    if (!values.has(meaning.name)) return meaning;
    return { name, fault: `"${name}" is known to the solver as "${meaning.name}", which you declare. Rename that.` };
  }

  /** The factors of names run together, where a Greek letter or a suffix shows the seam: iγ, αu, uu_x. */
  factors(name: string): string[] | undefined {
    if (!this.isFree(name) || this.meaning(name).kind || name.length > LONGEST_PRODUCT) return undefined;
    const isFactor = (part: string): boolean => ![undefined, "variable"].includes(this.meaning(part).kind);
    const ways = (text: string): string[][] => {
      if (isFactor(text)) return [[text]];
      return [...text].flatMap((_, at) => {
        const [head, tail] = [text.slice(0, at), text.slice(at)];
        if (!isFactor(head) || !/^\p{L}/u.test(tail)) return [];
        return ways(tail).flatMap(([next, ...rest]) => {
          const [left, right] = [this.meaning(head).kind, this.meaning(next).kind];
          // ψx may be ψ_x without its underscore.
          if (left !== "constant" && left !== "coordinate" && right === "coordinate") return [];
          const isSeam = GREEK.test(text.slice(at - 1, at + 1)) || (right === "field" && this.isFree(next));
          return isSeam ? [[head, next, ...rest]] : [];
        });
      });
    };
    const all = ways(name);
    return all.length === 1 ? all[0] : undefined;
  }

  /** Whether these names are just the variables of a field or a definition, as in u(x, t) or V(x). */
  areVariablesOf(name: string, args: readonly string[]): boolean {
    const { coordinates, definitions = {} } = this.notation;
    const given = args.map((arg) => this.meaning(arg).name);
    const read = Object.hasOwn(definitions, name)
      ? this.meaningsIn(tokenize(definitions[name].text, false))
          .filter(({ kind }) => kind && kind !== "constant")
          .map((meaning) => meaning.name)
      : Object.keys(coordinates);
    const wanted = [...new Set(read.filter((other) => !KEYS.includes(other))), ...KEYS.filter((k) => read.includes(k))];
    const timeless = (names: readonly string[]): string => names.join().replace(/(^|,)t$/, "");
    return timeless(given) === timeless(wanted);
  }

  /** The meanings of the names among some tokens, less those of functions. */
  meaningsIn(tokens: readonly { kind: string; text: string }[]): Meaning[] {
    return tokens
      .filter(({ kind, text }) => kind === "name" && (this.meaning(text).kind || !this.functionOf(text)))
      .flatMap(({ text }) => (this.factors(text) ?? [text]).map((name) => this.meaning(name)));
  }

  private staleness(spelling: string, key: string): string | undefined {
    const name = this.notation.coordinates[key] ?? key;
    if (spelling === name || spelling !== key) return undefined;
    return `"${key}" is called "${name}" here, as ${key === "t" ? "time" : `grid.${key}`}.name says. Write that.`;
  }

  private wavenumber(name: string): Meaning | undefined {
    const axis = name.slice(1);
    const key = name.startsWith("k") ? this.keys.get(axis) : undefined;
    if (name === "k2") return { name, kind: "constant" };
    return key && key !== "t" ? { name: `k${key}`, kind: "constant", fault: this.staleness(axis, key) } : undefined;
  }

  private derivative(name: string): Meaning | undefined {
    const [, stem, letters] = /^(.+)_([^_]+)$/.exec(withUnderscore(name)) ?? [];
    const suffix = stem && stem.split("_").length <= limits.formulaNesting && this.suffix(letters);
    if (!suffix) return undefined;
    const base = this.meaning(stem);
    const kind = base.kind === "field" || base.kind === "definition" ? "field" : undefined;
    if (base.kind && !kind) return undefined;
    return { name: `${base.name}_${suffix.name}`, kind, fault: base.fault ?? suffix.fault };
  }
}

/** uₓₓ is u_xx. */
export const withUnderscore = (name: string): string =>
  name.replace(/[ₓₜᵣ]+/u, (letters) => `_${letters.normalize("NFKC")}`);
