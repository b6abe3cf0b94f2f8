/** Elimination without pivoting, which is stable if the matrix is diagonally dominant or its real part is definite. */
import { type Operation, sequence } from "../engine/engine.ts";
import type { Field } from "../space/field.ts";
import type { Space } from "../space/space.ts";

export interface Tridiagonal {
  /** Factors the matrix from the present values of its bands. */
  readonly factor: Operation;
  /** Replaces a right-hand side by the solution. */
  solve(field: Field): Operation;
}

/** Values below this become zero. A decaying tail would otherwise linger among the subnormal numbers, which are slow. */
const NEGLIGIBLE = 1e-290;

/** LDLᵀ of the rows from `first` to `last`. Indices count doubles, so a row takes two. */
class Factors {
  private readonly multipliers: Field;
  private readonly inversePivots: Field;

  constructor(
    space: Space,
    private readonly first: number,
    private readonly last: number,
  ) {
    this.multipliers = space.complexField();
    this.inversePivots = space.complexField();
  }

  factor(diagonal: Float64Array, coupling: Float64Array): void {
    const l = this.multipliers.data;
    const inverse = this.inversePivots.data;
    for (let j = this.first, fillRe = 0, fillIm = 0; j <= this.last; j += 2) {
      const re = diagonal[j] - fillRe;
      const im = diagonal[j + 1] - fillIm;
      const size = re * re + im * im;
      inverse[j] = re / size;
      inverse[j + 1] = -im / size;
      l[j] = coupling[j] * inverse[j] - coupling[j + 1] * inverse[j + 1];
      l[j + 1] = coupling[j] * inverse[j + 1] + coupling[j + 1] * inverse[j];
      fillRe = l[j] * coupling[j] - l[j + 1] * coupling[j + 1];
      fillIm = l[j] * coupling[j + 1] + l[j + 1] * coupling[j];
    }
  }

  /** One loop a method: V8 compiles a long first loop before it has seen a second, and then has to discard it. */
  solve(x: Float64Array): void {
    this.eliminate(x);
    this.substitute(x);
  }

  private eliminate(x: Float64Array): void {
    const { first, last } = this;
    const l = this.multipliers.data;
    for (let j = first + 2, re = x[first], im = x[first + 1]; j <= last; j += 2) {
      const next = x[j] - l[j - 2] * re + l[j - 1] * im;
      im = x[j + 1] - l[j - 2] * im - l[j - 1] * re;
      re = next;
      if (Math.abs(re) + Math.abs(im) < NEGLIGIBLE) re = im = 0;
      x[j] = re;
      x[j + 1] = im;
    }
  }

  private substitute(x: Float64Array): void {
    const { first, last } = this;
    const l = this.multipliers.data;
    const inverse = this.inversePivots.data;
    for (let j = last, re = 0, im = 0; j >= first; j -= 2) {
      const next = x[j] * inverse[j] - x[j + 1] * inverse[j + 1] - l[j] * re + l[j + 1] * im;
      im = x[j] * inverse[j + 1] + x[j + 1] * inverse[j] - l[j] * im - l[j + 1] * re;
      re = next;
      if (Math.abs(re) + Math.abs(im) < NEGLIGIBLE) re = im = 0;
      x[j] = re;
      x[j + 1] = im;
    }
  }
}

function betweenWalls(space: Space, diagonal: Field, coupling: Field): Tridiagonal {
  const end = 2 * (space.grid.size - 1);
  const factors = new Factors(space, 2, end - 2);
  return {
    factor: (): void => factors.factor(diagonal.data, coupling.data),
    solve: (field) => (): void => {
      const x = field.data;
      factors.solve(x);
      x[0] = x[1] = x[end] = x[end + 1] = 0;
    },
  };
}

/** The last unknown is set apart. It is coupled to the first and the last of the others, which form a plain system. */
function cyclic(space: Space, diagonal: Field, coupling: Field): Tridiagonal {
  const end = 2 * (space.grid.size - 1);
  const factors = new Factors(space, 0, end - 2);
  /** The others' response to the last unknown; in its own place, the Schur complement. */
  const response = space.complexField();
  const subtractCoupled = (x: Float64Array, bond: number, row: number): void => {
    const c = coupling.data;
    x[end] -= c[bond] * x[row] - c[bond + 1] * x[row + 1];
    x[end + 1] -= c[bond] * x[row + 1] + c[bond + 1] * x[row];
  };
  const eliminateOthers = (x: Float64Array): void => {
    if (end === 0) return;
    factors.solve(x);
    subtractCoupled(x, end, 0);
    subtractCoupled(x, end - 2, end - 2);
  };
  return {
    factor(): void {
      const c = coupling.data;
      const z = response.data.fill(0);
      factors.factor(diagonal.data, c);
      // A ring of one or two points has both bonds on the same entry.
      const before = Math.max(0, end - 2);
      for (let part = 0; part < 2; part++) {
        z[end + part] = diagonal.data[end + part];
        z[part] += c[end + part];
        z[before + part] += c[before + part];
      }
      eliminateOthers(z);
    },
    solve: (field) => (): void => {
      const x = field.data;
      const z = response.data;
      eliminateOthers(x);
      const size = z[end] * z[end] + z[end + 1] * z[end + 1];
      const re = (x[end] * z[end] + x[end + 1] * z[end + 1]) / size;
      const im = (x[end + 1] * z[end] - x[end] * z[end + 1]) / size;
      for (let j = 0; j < end; j += 2) {
        x[j] -= re * z[j] - im * z[j + 1];
        x[j + 1] -= re * z[j + 1] + im * z[j];
      }
      x[end] = re;
      x[end + 1] = im;
    },
  };
}

/**
 * A complex symmetric matrix on a 1D grid, where `coupling` at a point joins it to the next. On a periodic grid the
 * matrix is cyclic. Between walls the unknowns are the interior values, and a solution's end values are zero.
 */
export function tridiagonal(space: Space, diagonal: Field, coupling: Field): Tridiagonal {
  if (space.grid.axes.length > 1 || !diagonal.isComplex || !coupling.isComplex)
    throw new RangeError("A tridiagonal matrix takes complex bands on a 1D grid.");
  const matrix = (space.grid.isPeriodic ? cyclic : betweenWalls)(space, diagonal, coupling);
  return space.isDryRun ? { factor: sequence(), solve: () => sequence() } : matrix;
}
