/**
 * How large the terms of the linearised equations are. That gives a preconditioner, and a residual without units.
 *
 * The entry J_jl of the Jacobian is a sum of terms, each some multipliers m(k) and coefficients g(x) applied to the change
 * of the field l. Those without coefficients add up to the symbol L_jl(k). With the amplitudes a_l of the fields,
 *
 *     D_j(k) = Σ_l a_l (|L_jl(k)| + Σ |m(k)| rms g),        W_j(x) = Σ |g(x)| rms m  over the terms of J_jj.
 *
 * The root mean squares are weighted by the wave: those of g by Σ|U/a|², and those of m by the power spectrum of U. D stays
 * positive where L is singular or indefinite, and W damps the step where a trap is steep.
 */
import { type Binding, type Field, formula, type Operation, Scalar, sequence } from "@dispersive/kernel";
import {
  type Atom,
  fitsWalls,
  multiplier,
  multiplierOf,
  numbered,
  readsAny,
  realSymbolOf,
  type Sum,
  symbolOf,
  type Term,
} from "@dispersive/kernel/internal";
import type { SteadyEquations } from "./equations.ts";

/** Where the terms of L cancel, this share of their sizes is left in D. Their rounding errors then stay below the goal. */
const CANCELLATION = 1e-4;

/** One term of an entry, written out. */
interface Monomial {
  readonly factor: number;
  readonly operators: Term["operators"];
  readonly coefficients: readonly Sum[];
}

function monomialsOf(sum: Sum, change: string): Monomial[] {
  const ofAtom = (atom: Atom): Monomial[] => {
    if (atom.kind === "name") return [{ factor: 1, operators: [], coefficients: [] }];
    // An integral acts on one direction among all, and the Krylov solver finds that in one iteration.
    if (atom.kind !== "product" && atom.kind !== "call") return [];
    const coefficients = atom.kind === "product" ? atom.parts.filter((part) => !readsAny(part, [change])) : [];
    return atom.parts
      .flatMap((part) => monomialsOf(part, change))
      .map((inner) => ({ ...inner, coefficients: [...coefficients, ...inner.coefficients] }));
  };
  return sum
    .filter((term) => readsAny([term], [change]))
    .flatMap(({ factor, operators, atom }) =>
      ofAtom(atom).map((inner) => ({
        ...inner,
        factor: Math.hypot(factor.re, factor.im) * inner.factor,
        operators: [...operators, ...inner.operators],
      })),
    );
}

const total = (terms: readonly Binding[]): Binding =>
  formula(terms.map((_, j) => `s${j}`).join(" + ") || "0", numbered("s", terms));
const modulusOf = ({ operators }: Monomial): Binding => formula("abs(m)", { m: symbolOf(multiplier(...operators)) });

export class TermSizes {
  /** exp(−i arg L_jj)/D_j on the modes, and 0 where D_j is. */
  readonly inverses: readonly Field[];
  /** min(1, rms W_j/W_j) on the points. */
  readonly weights: readonly Field[];
  /** L_jj */
  readonly symbols: readonly Binding[];
  /** |L_jj| and the size of the rest of J_jj, on the modes. */
  readonly diagonals: readonly Binding[];
  private readonly amplitudes: readonly Scalar[];
  private readonly fill: Operation;

  constructor(equations: SteadyEquations) {
    const { space, system, names, state, derivatives, evaluator, inputs } = equations;
    const amplitudes = names.map(() => new Scalar());
    const densities = state.map((u, j) => formula("where(a, abs2(u / a), 0)", { u, a: amplitudes[j] }));
    // With no wave to weigh by, every point counts alike.
    const [weight, wholeWeight] = [formula("cellShare * (w + 1e-30)", { w: total(densities) }), new Scalar()];
    const operations = [space.loop("sum += weight", { sum: wholeWeight, weight }, { over: space.points })];
    const sizeOf = (monomial: Monomial, stem: string): string =>
      `abs(${[1, ...monomial.coefficients.map((_, n) => `${stem}_${n}`)].join(" * ")})`;
    /** The root mean square of a formula in named sums. A logarithm may be infinite where the wave is 0. */
    const rmsOf = (text: string, values: Record<string, Sum>, bindings = {}): Binding => {
      const sum = new Scalar();
      const statements = `let g = ${text}\nsum += where(g < huge, weight * g^2, 0)`;
      operations.push(evaluator.loop(statements, values, inputs, { ...bindings, sum, weight, huge: Infinity }));
      return formula("sqrt(abs(sum / wholeWeight))", { sum, wholeWeight });
    };

    const rows = names.map((name, j) => {
      const own = space.of(state[j]);
      const spectrum = own.spareSpectrumFor(state[j]);
      const modes = spectrum.domain;
      const entries = names.map((column) => {
        const terms = derivatives[j].filter((term) => readsAny([term], [`${column}'`]));
        const linear = terms.filter((term) => term.atom.kind === "name" && fitsWalls([term], system.gridOf(name)));
        const symbol = state[j].isComplex ? symbolOf(multiplierOf(linear)) : realSymbolOf(multiplierOf(linear), modes);
        const rest = terms.filter((term) => !linear.includes(term));
        const sizes = monomialsOf(rest, `${column}'`).map((monomial) => {
          const g = rmsOf(sizeOf(monomial, "g"), numbered("g_", monomial.coefficients));
          return formula("factor * g * m", { factor: monomial.factor, g, m: modulusOf(monomial) });
        });
        const apart = total(linear.map((term) => formula("abs(m)", { m: symbolOf([term]) })));
        const own = formula(`abs(symbol) + ${CANCELLATION} * apart`, { symbol, apart });
        return { symbol, size: total([own, ...sizes]) };
      });
      const D = total(entries.map(({ size }, l) => formula("a * size", { a: amplitudes[l], size })));
      const inverse = space.complexField(modes);
      const L = entries[j].symbol;
      operations.push(space.assign(inverse, "where(D > 0, where(abs(L) > 0, conj(sign(L)), 1) / D, 0)", { D, L }));

      const monomials = monomialsOf(derivatives[j], `${name}'`);
      const power = formula(`parseval * abs2(u) * ${own.grid.isZeroAtWalls ? 1 : "(k2 > 0)"}`, { u: spectrum });
      const [wholePower, ...squares] = [0, ...monomials].map(() => new Scalar());
      const statements = ["whole += power", ...monomials.map((_, n) => `square${n} += power * m${n}^2`)].join("\n");
      const spectral = {
        whole: wholePower,
        ...numbered("square", squares),
        ...numbered("m", monomials.map(modulusOf)),
      };
      operations.push(own.forward(state[j], spectrum), space.loop(statements, { ...spectral, power }, { over: modes }));
      const rates = monomials.map(({ factor, operators }, n) => {
        const text = operators.length > 0 ? "factor * where(whole, sqrt(abs(square / whole)), 0)" : "factor";
        return formula(text, { factor, square: squares[n], whole: wholePower });
      });
      const W = ["0", ...monomials.map((monomial, n) => `rate${n} * ${sizeOf(monomial, `g${n}`)}`)].join(" + ");
      const values = Object.assign({}, ...monomials.map(({ coefficients }, n) => numbered(`g${n}_`, coefficients)));
      const [mean, damping] = [rmsOf(W, values, numbered("rate", rates)), own.realField()];
      const bindings = { ...numbered("rate", rates), mean, damping, huge: Infinity };
      const last = `let W = ${W}\ndamping = where((W < huge) * (mean > 0), min(1, mean / W), 1)`;
      operations.push(evaluator.loop(last, values, inputs, bindings));
      return { inverse, damping, symbol: L, diagonal: entries[j].size };
    });
    this.inverses = rows.map(({ inverse }) => inverse);
    this.weights = rows.map(({ damping }) => damping);
    this.symbols = rows.map(({ symbol }) => symbol);
    this.diagonals = rows.map(({ diagonal }) => diagonal);
    this.amplitudes = amplitudes;
    this.fill = sequence(...operations);
  }

  /** Measures the terms at the state of the equations. */
  measure(amplitudes: readonly number[]): void {
    for (const [j, scalar] of this.amplitudes.entries()) scalar.value = amplitudes[j];
    this.fill();
  }
}
