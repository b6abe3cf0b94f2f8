/** The small complex matrices of projected eigenproblems. */

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

export class Matrix {
  /** By rows, with real and imaginary parts interleaved. */
  readonly data: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.data = new Float64Array(2 * rows * columns);
  }

  static of(rows: number, columns: number, entry: (i: number, j: number) => Complex | number): Matrix {
    const matrix = new Matrix(rows, columns);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        const value = entry(i, j);
        matrix.data[2 * (i * columns + j)] = typeof value === "number" ? value : value.re;
        matrix.data[2 * (i * columns + j) + 1] = typeof value === "number" ? 0 : value.im;
      }
    }
    return matrix;
  }

  static identity(size: number): Matrix {
    return Matrix.of(size, size, (i, j) => Number(i === j));
  }

  at(i: number, j: number): Complex {
    return { re: this.data[2 * (i * this.columns + j)], im: this.data[2 * (i * this.columns + j) + 1] };
  }

  /** The first rows and columns. */
  corner(rows: number, columns: number): Matrix {
    return Matrix.of(rows, columns, (i, j) => this.at(i, j));
  }

  beside(right: Matrix): Matrix {
    const { rows, columns } = this;
    return Matrix.of(rows, columns + right.columns, (i, j) => (j < columns ? this.at(i, j) : right.at(i, j - columns)));
  }

  above(lower: Matrix): Matrix {
    const whole = new Matrix(this.rows + lower.rows, this.columns);
    whole.data.set(this.data);
    whole.data.set(lower.data, this.data.length);
    return whole;
  }

  /** A Hermitian matrix with further columns, and their adjoints as further rows. */
  bordered(border: Matrix): Matrix {
    const { rows } = border;
    return this.above(border.corner(this.rows, border.columns).adjoint()).corner(rows, this.rows).beside(border);
  }

  adjoint(): Matrix {
    return Matrix.of(this.columns, this.rows, (i, j) => ({ re: this.at(j, i).re, im: -this.at(j, i).im }));
  }

  scaled(factor: number): Matrix {
    const result = new Matrix(this.rows, this.columns);
    result.data.set(this.data.map((value) => factor * value));
    return result;
  }

  times(right: Matrix): Matrix {
    const result = new Matrix(this.rows, right.columns);
    const [a, b, c, width] = [this.data, right.data, result.data, 2 * right.columns];
    for (let i = 0; i < this.rows; i++) {
      for (let l = 0; l < this.columns; l++) {
        const re = a[2 * (i * this.columns + l)];
        const im = a[2 * (i * this.columns + l) + 1];
        for (let j = 0; j < width; j += 2) {
          c[i * width + j] += re * b[l * width + j] - im * b[l * width + j + 1];
          c[i * width + j + 1] += re * b[l * width + j + 1] + im * b[l * width + j];
        }
      }
    }
    return result;
  }

  /** Q*MQ */
  inBasis(Q: Matrix): Matrix {
    return Q.adjoint().times(this.times(Q));
  }

  /**
   * Gram–Schmidt on the unit vectors, in the inner product that this Hermitian matrix M defines. The result Q has
   * Q*MQ = 1, and is the inverse of Cholesky's factor if M is positive definite. A vector is left out unless the square of
   * its norm, after the earlier ones are taken from it, is above its `least`.
   */
  orthonormaliser(least: (j: number) => number = (): number => 0): Matrix {
    const { rows: n } = this;
    // Elimination turns the rows [M, 1] into [R, R⁻*].
    const { data } = this.beside(Matrix.identity(n));
    const kept: Float64Array[] = [];
    for (let i = 0; i < n; i++) {
      const row = data.subarray(4 * n * i, 4 * n * (i + 1));
      if (!(row[2 * i] > least(i))) continue;
      const root = Math.sqrt(row[2 * i]);
      for (let j = 0; j < row.length; j++) row[j] /= root;
      kept.push(row.subarray(2 * n));
      for (let l = i + 1; l < n; l++) {
        const [re, im] = [row[2 * l], -row[2 * l + 1]];
        for (let j = 2 * l; j <= 2 * (n + i); j += 2) {
          data[4 * n * l + j] -= re * row[j] - im * row[j + 1];
          data[4 * n * l + j + 1] -= re * row[j + 1] + im * row[j];
        }
      }
    }
    return Matrix.of(n, kept.length, (i, j) => ({ re: kept[j][2 * i], im: -kept[j][2 * i + 1] }));
  }

  /** An orthonormal basis of the columns, in their order, without those that depend on earlier ones. */
  orthonormalised(): Matrix {
    const pass = (columns: Matrix): Matrix => {
      const gram = columns.adjoint().times(columns);
      return columns.times(gram.orthonormaliser((j) => DEPENDENT * gram.at(j, j).re));
    };
    return pass(pass(this));
  }
}

/**
 * A vector depends on others if they leave less than this share of the square of its norm. Through the Gram matrix,
 * Gram–Schmidt errs by ε over that share, which a second pass removes while it is well below 1.
 */
export const DEPENDENT = 1e-12;
