/** Plain measures of one field's shape. */
import { type Field, type Operation, Scalar, type Space, sequence } from "@dispersive/kernel";

/** The values that a median is taken over. More would not move it by anything that matters here. */
const MOST_SAMPLES = 2 ** 11;

/** The real and the imaginary part of the level on which a wave stands; 0 between walls at which it is zero. */
export function medianOf({ data, isComplex, domain: { grid } }: Field): [re: number, im: number] {
  if (grid.isZeroAtWalls) return [0, 0];
  const width = isComplex ? 2 : 1;
  // An odd stride does not keep to one column.
  const stride = 2 * Math.floor(grid.size / MOST_SAMPLES / 2) + 1;
  const medianOfPart = (part: number): number => {
    const values = new Float64Array(Math.ceil(grid.size / stride)).map((_, j) => data[width * stride * j + part]);
    return values.sort()[values.length >> 1];
  };
  return [medianOfPart(0), isComplex ? medianOfPart(1) : 0];
}

/** The part of a field that is not uniform: the field less its mean, or all of it between walls at which it is zero. */
export class Ripple {
  readonly mean: Scalar;
  private readonly squares = [new Scalar(), new Scalar()] as const;
  private readonly fill: Operation;

  constructor(space: Space, u: Field) {
    const { grid } = u.domain;
    const mean = new Scalar(0, u.isComplex);
    const [varying, whole] = this.squares;
    const bindings = { u, mean, varying, whole, unit: grid.cellVolume / grid.volume };
    this.mean = mean;
    this.fill = sequence(
      !grid.isZeroAtWalls && space.loop("mean += unit * cellShare * u", bindings),
      space.loop("varying += unit * cellShare * abs2(u - mean); whole += unit * cellShare * abs2(u)", bindings),
    );
  }

  /** The root mean squares of the ripple and of the field, as they now are. */
  measure(): { ripple: number; whole: number } {
    this.fill();
    const [ripple, whole] = this.squares.map(({ value }) => Math.sqrt(value));
    return { ripple, whole };
  }
}
