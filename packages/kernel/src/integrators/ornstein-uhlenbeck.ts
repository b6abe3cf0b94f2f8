/**
 * What white noise f adds to v' = Lv + f in a time h, mode by mode: X = ∫ exp(sL) f(h − s) ds over s from 0 to h.
 *
 * For a field by itself, X is the mean of f over that time, times a weight that gives it the variance of the integral.
 *
 * For n coupled fields no such weight exists: a wave that turns within h gets a position and a velocity that are
 * independent. But the entries of exp(sL) span at most n functions of s (Cayley and Hamilton). Let p₀ = 1, p₁, …, pₙ be
 * orthonormal functions whose span holds them, so that exp(sL) = Σ C_j p_j(s). Then X = h Σ C_j f_j, where f₀ is the
 * mean of f and the other f_j are independent copies of it. The C_j are the columns of a Cholesky factor of the Gram
 * matrix of 1 and the entries.
 */
import { type Operation, sequence } from "../engine/engine.ts";
import { range } from "../engine/generator/butterfly.ts";
import { formula } from "../formula/bindings.ts";
import { MatrixFunctions } from "../linear/matrix-functions.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";
import { Block } from "./block.ts";
import type { Matrix } from "./matrix-tables.ts";
import { blocksOf, type LinearPart, type NamedFields } from "./system.ts";

/** The modulus makes the variance exact. The phase is that of the middle of the time, which keeps closest to the path. */
const WEIGHT = "h * sqrt(abs(phi1(2*re(z)))) * exp(i*im(z)/2)";
/** The series is summed at this norm or below, where its terms past this degree are rounding. */
const [SERIES_SIZE, SERIES_DEGREE] = [0.25, 14];
/** Elimination leaves a few hundred roundings at most, so a smaller share of a variance counts as none. */
const NEGLIGIBLE = 1e-13;

/** The Gram matrix G = ∫ exp(sA) g g* exp(sA*) ds over s from 0 to 1, and its factor. Stored as in MatrixFunctions. */
class Gramian {
  /** A. It is used up. */
  readonly matrix: Float64Array;
  /** The last column that `eliminate` found. */
  readonly column: Float64Array;
  private readonly functions: MatrixFunctions;
  private readonly gram: Float64Array;
  private readonly term: Float64Array;
  private readonly work: Float64Array;
  private readonly variances: Float64Array;

  /** @param isReal By entry of g, whether it belongs to a real field. */
  constructor(
    private readonly g: readonly number[],
    private readonly isReal: readonly boolean[],
  ) {
    this.functions = new MatrixFunctions(g.length, 0);
    this.matrix = this.functions.matrix;
    [this.gram, this.term, this.work] = [0, 1, 2].map(() => this.matrix.slice());
    this.column = new Float64Array(2 * g.length);
    this.variances = new Float64Array(g.length);
  }

  /** Sums the series of G' = AG + GA* + gg* over a short time, and doubles that by G(2t) = G + exp(tA) G exp(tA*). */
  integrate(): void {
    const { g, functions, matrix, gram, term, work } = this;
    const n = g.length;
    const norm = functions.balancedNorm();
    const halvings = Number.isFinite(norm) ? Math.max(0, Math.ceil(Math.log2(norm / SERIES_SIZE))) : 0;
    const time = 2 ** -halvings;
    for (let j = 0; j < matrix.length; j++) matrix[j] *= time;
    term.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) term[2 * (i * n + j)] = time * g[i] * g[j];
    gram.set(term);
    // An entry that joins distant fields begins up to 2(n − 2) terms late.
    for (let degree = 1; degree <= SERIES_DEGREE + 2 * (n - 2); degree++) {
      functions.multiply(matrix, term, work);
      this.adjoint(work, term);
      for (let j = 0; j < term.length; j++) {
        term[j] = (term[j] + work[j]) / (degree + 1);
        gram[j] += term[j];
      }
    }
    for (let count = 0; count < halvings; count++) {
      if (count === 0) functions.evaluate();
      else functions.double();
      functions.multiply(functions.phi[0], gram, work);
      this.adjoint(work, term);
      functions.multiply(functions.phi[0], term, work);
      for (let j = 0; j < gram.length; j++) gram[j] += work[j];
    }
    for (let j = 0; j < n; j++) this.variances[j] = gram[2 * j * (n + 1)];
  }

  /** Takes the next column of the Cholesky factor out of G. The first pivot is the first entry. */
  eliminate(): void {
    const { gram, column } = this;
    const n = this.g.length;
    // Real fields go first, so that their weights at k and −k are conjugate even if those of complex fields are not.
    let pivot = this.pivotAmong(true);
    if (pivot < 0) pivot = this.pivotAmong(false);
    column.fill(0);
    if (pivot < 0) return;
    const root = Math.sqrt(gram[2 * pivot * (n + 1)]);
    for (let j = 0; j < 2 * n; j++) column[j] = gram[2 * ((j >> 1) * n + pivot) + (j & 1)] / root;
    for (let i = 0, at = 0; i < 2 * n; i += 2) {
      for (let j = 0; j < 2 * n; j += 2, at += 2) {
        gram[at] -= column[i] * column[j] + column[i + 1] * column[j + 1];
        gram[at + 1] -= column[i + 1] * column[j] - column[i] * column[j + 1];
      }
    }
  }

  /** The first entry that is within a factor 2 of the best, so that rounding does not choose between equals. */
  private pivotAmong(isReal: boolean): number {
    const n = this.g.length;
    let best = 0;
    for (let j = 0; j < n; j++) if (this.isReal[j] === isReal) best = Math.max(best, this.shareLeft(j));
    if (best < NEGLIGIBLE) return -1;
    for (let j = 0; j < n; j++) if (this.isReal[j] === isReal && this.shareLeft(j) >= best / 2) return j;
    return -1;
  }

  /** The fields' units drop out of a share. */
  private shareLeft(j: number): number {
    return this.variances[j] > 0 ? this.gram[2 * j * (this.g.length + 1)] / this.variances[j] : 0;
  }

  private adjoint(source: Float64Array, target: Float64Array): void {
    const n = this.g.length;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        target[2 * (i * n + j)] = source[2 * (j * n + i)];
        target[2 * (i * n + j) + 1] = -source[2 * (j * n + i) + 1];
      }
    }
  }
}

/** The hC_j of coupled fields, in the columns of those that are forced. */
function coupledWeights(space: Space, block: Block, forced: NamedFields, real: readonly string[], h: number): Matrix[] {
  const { names, domain, entries } = block;
  const n = names.length;
  const symbols = entries.flat().map((L) => L && space.table(domain, "h * L", { h, L }));
  const isComplex = symbols.some((symbol) => symbol?.isComplex);
  const table = (): Field => (isComplex ? space.complexField(domain) : space.realField(domain));
  const columns = names.filter((name) => Object.hasOwn(forced, name));
  const tables = Array.from({ length: n + 1 }, () => columns.flatMap(() => names.map(table)));
  // The constant, and then the columns of exp(sL), obey one equation y' = Ay with y(0) = g.
  const gramian = new Gramian(
    [1, ...columns.flatMap((column) => names.map((name) => Number(name === column)))],
    [true, ...columns.flatMap(() => names.map((name) => real.includes(name)))],
  );
  const { matrix, column } = gramian;
  const [size, width] = [1 + n * columns.length, isComplex ? 2 : 1];
  const sources = symbols.map((symbol) => symbol && { data: symbol.data, isComplex: symbol.isComplex });
  const targets = tables.map((copy) => copy.map(({ data }) => data));
  for (let mode = 0; mode < targets[0][0].length / width; mode++) {
    for (let first = 1; first < size; first += n) {
      for (let j = 0; j < n * n; j++) {
        const source = sources[j];
        if (!source) continue;
        const at = 2 * ((first + Math.floor(j / n)) * size + first + (j % n));
        matrix[at] = source.data[source.isComplex ? 2 * mode : mode];
        if (source.isComplex) matrix[at + 1] = source.data[2 * mode + 1];
      }
    }
    gramian.integrate();
    for (const target of targets) {
      gramian.eliminate();
      for (let j = 1; j < size; j++) {
        for (let part = 0; part < width; part++) target[j - 1][width * mode + part] = h * column[2 * j + part];
      }
    }
  }
  return tables.map((copy) =>
    names.map((_, row) => names.map((name) => (columns.includes(name) ? copy[n * columns.indexOf(name) + row] : 0))),
  );
}

/**
 * Returns the fields that the noise reaches, and for each f_j the means to add its term of X to their spectra. The term of
 * f₀ comes first, and takes the spectra along the linear flow too.
 * @param linear It has a row for each field.
 * @param forcing The spectra from which the operations read f_j, for the fields that are forced.
 * @param real The fields that are real.
 */
export function ornsteinUhlenbeck(
  space: Space,
  linear: LinearPart,
  forcing: NamedFields,
  real: readonly string[],
  h: number,
): { names: string[]; terms: ((spectra: NamedFields) => Operation)[] } {
  const parts = blocksOf(linear, Object.keys(linear)).flatMap((names) => {
    const forced = names.find((name) => Object.hasOwn(forcing, name));
    if (forced === undefined) return [];
    const block = new Block(space, names, linear, { [names[0]]: forcing[forced] });
    const weights =
      names.length > 1 ? coupledWeights(space, block, forcing, real, h) : [block.tables({ C: WEIGHT }, h).C];
    return { block, weights, E: block.tables({ E: "exp(z)" }, h).E };
  });
  const terms = range(Math.max(0, ...parts.map(({ weights }) => weights.length))).map(
    (j) =>
      (v: NamedFields): Operation => {
        const loops = parts.map(({ block, weights, E }) => {
          if (j >= weights.length) return undefined;
          const added = block.rows(j === 0 ? "E*v + C*f" : "C*f", { E, C: weights[j] }, { v, f: forcing });
          const rows = j === 0 ? added : added.map((row, i) => formula("v + row", { v: v[block.names[i]], row }));
          return block.loop([block.assignment("v", v, rows)]);
        });
        return sequence(...loops);
      },
  );
  return { names: parts.flatMap(({ block }) => block.names), terms };
}
