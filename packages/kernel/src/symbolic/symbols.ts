/** Multipliers as formulas in the wavenumbers. */
import { type Binding, type Bindings, type Formula, formula, Scalar } from "../formula/bindings.ts";
import type { Domain } from "../space/domain.ts";
import type { Space } from "../space/space.ts";
import { bindComplex } from "./complex.ts";
import type { Operator, Sum } from "./terms.ts";

/** Some wavenumbers that loops can run over: a space's modes, or a sample of them. */
export interface Modes {
  readonly space: Space;
  readonly over: Domain;
  /** kx, ky and kz, if they are not the domain's own. */
  readonly k?: Bindings;
}

/**
 * What a multiplier makes of real fields: real ones if its symbol is Hermitian, m(−k) = conj m(k), and imaginary ones if
 * it is anti-Hermitian.
 */
export type HermitianSymmetry = "real" | "imaginary" | undefined;

/** @param k What stands for the wavenumbers, if not the domain's own, and for t, if not the start. */
export function operatorSymbol(operator: Operator, k: Bindings = {}): Formula {
  if (operator.kind === "derivative") return formula(`i * k${operator.axis}`, k);
  if (operator.kind === "laplacian") return formula(`-k${operator.axis}^2`, k);
  // A multiplier may vanish at a mode that the field lacks, or that the equations leave free.
  if (operator.kind === "inverse")
    return formula("where(abs(re(symbol)) + abs(im(symbol)), 1 / symbol, 0)", { symbol: symbolOf(operator.of, k) });
  const { symbol, times } = operator;
  const wavenumbers = symbol.parameters.includes("kr") ? "abs(kr), kz, kr^2 + kz^2" : "kx, ky, kz, kx^2 + ky^2 + kz^2";
  return formula(`symbol(${wavenumbers}${times ? ", t" : ""})`, { t: times?.[0] ?? 0, ...k, symbol });
}

/** The symbol of the multipliers in some terms, whatever their atoms. */
export function symbolOf(terms: Sum, k: Bindings = {}): Formula {
  const bindings: Record<string, Binding> = {};
  const bind = (value: Binding): string => {
    const name = `s${Object.keys(bindings).length}`;
    bindings[name] = value;
    return name;
  };
  const products = terms.map(({ factor, operators }) =>
    [bindComplex(factor), ...operators.map((operator) => operatorSymbol(operator, k))].map(bind).join("*"),
  );
  return formula(products.join(" + ") || "0", bindings);
}

/**
 * The symbol as it acts on a real field. The Nyquist mode of an even axis stands for +k and −k at once, so it gets the
 * mean of their values: an odd derivative is zero there.
 * @param nyquist With "zero", the Nyquist mode counts as k = 0 on its axis.
 */
export function realSymbolOf(
  terms: Sum,
  { grid }: Domain,
  nyquist: "mean" | "zero" = "mean",
  now: Bindings = {},
): Formula {
  const even = grid.axes.filter(({ hasNyquistMode }) => hasNyquistMode);
  if (even.length === 0 || terms.every(({ operators }) => operators.length === 0)) return symbolOf(terms, now);
  const withNyquistTimes = (factor: number): Formula => {
    const k = even.map(({ name, points }) => [
      `k${name}`,
      formula(`where(j${name} - ${points / 2}, 1, ${factor}) * k${name}`),
    ]);
    return symbolOf(terms, { ...now, ...Object.fromEntries(k) });
  };
  if (nyquist === "zero") return withNyquistTimes(0);
  return formula("(symbol + mirrored) / 2", { symbol: symbolOf(terms, now), mirrored: withNyquistTimes(-1) });
}

/** The key of a given operator, or of the one whose part it is. */
export const operatorKey = ({ name }: Operator): string => `parameters.operators.${name.replace(/\[.*/, "")}`;

/** The times at which to judge an operator. One will do if it is constant. */
export const timesOf = (operator: Operator): readonly number[] => (operator.kind === "given" && operator.times) || [0];

export function hermitianSymmetryOf(operator: Operator, { space, over, k = {} }: Modes): HermitianSymmetry {
  if ("axis" in operator) return "real";
  const opposite = Object.fromEntries(["kx", "ky", "kz"].map((name) => [name, formula(`-${name}`, k)]));
  const t = new Scalar();
  const bindings = { a: operatorSymbol(operator, { ...k, t }), b: operatorSymbol(operator, { ...k, ...opposite, t }) };
  const holds = (sign: string): boolean => {
    const fails = space.max(`abs(a ${sign} conj(b)) > 1e-13 * abs(a)`, bindings, { over, once: true });
    return timesOf(operator).every((time) => {
      t.value = time;
      return fails() <= 0;
    });
  };
  return holds("-") ? "real" : holds("+") ? "imaginary" : undefined;
}
