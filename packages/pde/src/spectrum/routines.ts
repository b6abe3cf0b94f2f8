/** The four ways to eigenvalues. All work on A/s, orthogonally to the generators of the symmetries. */
import { sequence } from "@dispersive/kernel";
import {
  type Block,
  type Complex,
  Davidson,
  dominantSubspace,
  type Eigenpair,
  type LinearMap,
  lobpcg,
  Matrix,
  modulus,
  NotConverged,
  Schur,
  type ShiftedProblem,
  type Vector,
} from "@dispersive/kernel/internal";
import type { HermitianForm } from "./hermitian.ts";
import { type Linearisation, ONCE } from "./linearisation.ts";
import type { Preconditioners } from "./preconditioners.ts";

/** The shift lies this far from the target, which may be an eigenvalue. */
const OFFSET = 1 / 100;
/** Near a Jordan block of order m the inverse grows as the distance to the −m, and rough solves stall. Then it lies here. */
const FAR_OFFSET = 1 / 10;
/** A residual holds the waves that its vector lacks. They are about half as long, so their kinetic energy is this much higher. */
const RESIDUAL_ENERGY = 4;
/** The time over which a disturbance is propagated at once. Growth at the rate 1/10 gains a factor e. */
const SPAN = 10;
/** They give the spectral radius to 10 %, and Runge–Kutta is stable to 2.8 over it. */
const POWER_ITERATIONS = 30;
/** Two rough modes that polishing brings to within this angle's cosine are one. */
const SAME = 1 - 1e-6;

/** An eigenvalue of A/s, and the way to its vector. */
export interface Found {
  readonly value: Complex;
  vectorInto(x: Vector): void;
}

const number = (value: Complex): Matrix => Matrix.of(1, 1, () => value);

const sum = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });

function withShift<Result>(target: Complex, search: (sigma: Complex) => Result): Result {
  try {
    return search(sum(target, { re: OFFSET, im: 0 }));
  } catch (error) {
    if (!(error instanceof NotConverged)) throw error;
    return search(sum(target, { re: FAR_OFFSET, im: 0 }));
  }
}

export class Routines {
  private davidson?: Davidson;
  private radius?: number;

  constructor(
    private readonly A: Linearisation,
    private readonly preconditioners: Preconditioners,
    private readonly generators: Block,
  ) {}

  /** The whole spectrum of ΠAΠ, where Π projects the generators out. It has one zero for each. */
  dense(onSweep?: (found: number) => void): Found[] {
    const { A, generators } = this;
    const { blocks } = A;
    const unknowns = A.parts.flatMap(({ weight }, f) =>
      [...weight.data.keys()].flatMap((j) => (weight.data[j] > 0 ? { f, j } : [])),
    );
    const [x] = blocks.take(1);
    const column = new Float64Array(2 * A.size);
    const dataOf = ({ fields }: Vector): Float64Array[] => fields.map(({ data }) => data);
    const columnOf = (index: number): Float64Array => {
      for (const data of dataOf(x)) data.fill(0);
      x.fields[unknowns[index].f].data[2 * unknowns[index].j] = 1;
      blocks.project([x], generators);
      this.deflated(x, x);
      const data = dataOf(x);
      unknowns.forEach(({ f, j }, i) => {
        column[2 * i] = data[f][2 * j];
        column[2 * i + 1] = data[f][2 * j + 1];
      });
      return column;
    };
    const schur = new Schur(A.space, A.size).ofColumns(A.size, columnOf, onSweep);
    blocks.giveBack([x]);
    return schur.values.map((value, index) => ({
      value,
      vectorInto(target): void {
        const entries = schur.vector(index).data;
        const data = dataOf(target).map((values) => values.fill(0));
        unknowns.forEach(({ f, j }, i) => {
          data[f][2 * j] = entries[2 * i];
          data[f][2 * j + 1] = entries[2 * i + 1];
        });
      },
    }));
  }

  /** Nothing if the state does not minimise the energy. */
  lowest(form: HermitianForm, count: number): Found[] | undefined {
    const { factor, signs, kinetic } = form;
    const { A, generators } = this;
    const { blocks, space } = A;
    const signed =
      (value: Complex) =>
      (f: number): Matrix =>
        number(value).scaled(signs?.[f] ?? 1);
    const partners = blocks.take(signs ? generators.length : 0);
    for (const [j, x] of partners.entries()) blocks.combine([x], [generators[j]], signed({ re: 1, im: 0 }));
    const inverse = this.preconditioners.symmetric(form);
    const least = Math.min(
      ...kinetic.map(
        (T) => -space.max("where(T > rounding, -T, -huge)", { T, huge: Infinity, rounding: 1e-9 }, ONCE)(),
      ),
    );
    const sums = new Map<Vector, (() => number)[]>();
    const pairs = lobpcg(
      {
        blocks,
        signs,
        constraints: [...generators, ...blocks.orthonormalise(partners, generators)],
        apply(source, target): void {
          A.apply(source, target);
          blocks.combine([target], [target], signed(factor));
        },
        start(x): void {
          blocks.randomise(x);
          for (const [f, { isConjugate }] of A.parts.entries()) if (signs && isConjugate) x.fields[f].data.fill(0);
          for (let pass = 0; pass < 2; pass++) inverse(1)(x, x);
        },
        kineticEnergy(x): number {
          const own = sums.get(x) ?? kinetic.map((T, f) => space.sum("T * abs2(x)", { T, x: x.fields[f] }));
          sums.set(x, own);
          return Math.max(
            least,
            own.reduce((all, part) => all + part(), 0),
          );
        },
        precondition: (residual, energy) => inverse(RESIDUAL_ENERGY * energy)(residual, residual),
      },
      count,
    );
    blocks.giveBack(partners);
    return pairs?.map(({ value: { re }, vector }) =>
      this.found({ value: { re: re * factor.re, im: -re * factor.im }, vector }),
    );
  }

  nearest(target: Complex, count: number): Found[] {
    return withShift(target, (sigma) =>
      this.solver()
        .nearest(this.shifted(sigma), count)
        .map(({ value, vector }) => this.found({ value: sum(sigma, value), vector })),
    );
  }

  /** The spectral radius of A/s, roughly. */
  stiffness(): number {
    const { blocks } = this.A;
    if (this.radius !== undefined) return this.radius;
    const [x] = blocks.take(1);
    blocks.randomise(x);
    let norm = blocks.norm(x);
    for (let j = 0; j < POWER_ITERATIONS && norm > 0; j++) {
      blocks.vectors.set(x, [1 / norm, x]);
      this.A.apply(x, x);
      norm = blocks.norm(x);
    }
    blocks.giveBack([x]);
    this.radius = norm;
    return norm;
  }

  /**
   * The modes that grow fastest. They are propagated by classical Runge–Kutta, which is a polynomial in A: it has A's
   * modes, and invents no growth. The propagator's eigenvalues hide the frequencies, so A is then projected on its modes.
   * @returns With `isSure` false if some growth was seen but not confirmed.
   */
  growing(): { found: Found[]; isSure: boolean } {
    const { A, generators } = this;
    const { blocks } = A;
    const steps = Math.ceil(SPAN * Math.max(this.stiffness() / 2, 4));
    const [x, y] = blocks.take(2);
    const stages = [4, 3, 2, 1].map((order) => {
      const add = blocks.vectors.combination(order === 1 ? x : y, [x, y]);
      const factors = Float64Array.of(1, SPAN / steps / order);
      return (): void => {
        A.apply(order === 4 ? x : y, y);
        add(factors, 0);
      };
    });
    const step = sequence(...stages);
    const propagate: LinearMap = (source, target) => {
      blocks.copy(source, x);
      for (let j = 0; j < steps; j++) step();
      blocks.copy(x, target);
    };
    const X = dominantSubspace(blocks, propagate, generators, (start) => {
      blocks.randomise(start);
      this.preconditioners.smooth(start, start);
    });
    const columns = X.map((basis) => {
      A.apply(basis, y);
      return blocks.products(X, [y]);
    });
    blocks.giveBack([x, y]);
    const schur = new Schur(A.space, X.length).of(Matrix.of(X.length, X.length, (i, j) => columns[j].at(i, 0)));
    const rough = X.map((_, j) => schur.vector(j));
    blocks.combine(
      X,
      X,
      Matrix.of(X.length, X.length, (i, j) => rough[j].at(i, 0)),
    );

    const pairs: Eigenpair[] = [];
    let isSure = true;
    for (const [j, vector] of X.entries()) {
      try {
        const value = withShift(schur.values[j], (sigma) =>
          sum(sigma, this.solver().polish(this.shifted(sigma), vector)),
        );
        const isNew = pairs.every((pair) => modulus(blocks.products([pair.vector], [vector]).at(0, 0)) < SAME);
        if (isNew) pairs.push({ value, vector });
      } catch (error) {
        if (!(error instanceof NotConverged)) throw error;
        isSure = false;
      }
    }
    return { found: pairs.map((pair) => this.found(pair)), isSure };
  }

  /** The zero of each generator. */
  zeros(): Found[] {
    return this.generators.map((vector) => this.found({ value: { re: 0, im: 0 }, vector }));
  }

  private readonly deflated: LinearMap = (source, target) => {
    this.A.apply(source, target);
    this.A.blocks.project([target], this.generators);
  };

  private found({ value, vector }: Eigenpair): Found {
    return { value, vectorInto: (x): void => this.A.blocks.copy(vector, x) };
  }

  private solver(): Davidson {
    this.davidson ??= new Davidson(this.A.blocks, this.generators);
    return this.davidson;
  }

  private shifted(sigma: Complex): ShiftedProblem {
    const { blocks } = this.A;
    const scale = 1 + modulus(sigma);
    const inverse = this.preconditioners.shifted(sigma, scale);
    const less = number(sigma).scaled(-1);
    return {
      scale,
      apply: (source, target): void => {
        this.deflated(source, target);
        blocks.combine([target], [source], less, true);
      },
      precondition: (source, target): void => {
        inverse(source, target);
        blocks.project([target], this.generators);
      },
    };
  }
}
