import { DistributedArray, type Doubles, inMemory } from "../engine/ranks/lazy-array.ts";
import { overRanks } from "../engine/ranks/ranks.ts";
import type { FieldData } from "./field.ts";
import type { Grid } from "./grid.ts";

/** The least-squares slope of log y against log x: the order, for errors against steps. */
export function logSlope(x: readonly number[], y: readonly number[]): number {
  const centred = (values: readonly number[]): number[] => {
    const mean = values.reduce((sum, value) => sum + Math.log(value), 0) / values.length;
    return values.map((value) => Math.log(value) - mean);
  };
  const [p, q] = [centred(x), centred(y)];
  return p.reduce((sum, value, j) => sum + value * q[j], 0) / p.reduce((sum, value) => sum + value * value, 0);
}

const width = ({ dtype }: FieldData<Doubles>): number => (dtype === "complex128" ? 2 : 1);

/** a − b, which is complex if either is. */
export function difference(a: FieldData, b: FieldData): FieldData {
  if (a.shape.join() !== b.shape.join())
    throw new RangeError(`Fields of shapes ${a.shape} and ${b.shape} cannot be subtracted.`);
  if (a.dtype === b.dtype) return { ...a, data: a.data.map((value, j) => value - b.data[j]) };
  const part = (field: FieldData, j: number): number =>
    width(field) === 2 ? field.data[j] : j % 2 ? 0 : field.data[j / 2];
  const data = new Float64Array(Math.max(a.data.length, b.data.length)).map((_, j) => part(a, j) - part(b, j));
  return { ...a, dtype: "complex128", data };
}

export function lessMean(field: FieldData): FieldData {
  const [{ data }, parts] = [field, width(field)];
  const sums = [0, 0];
  for (let j = 0; j < data.length; j++) sums[j % parts] += data[j];
  return { ...field, data: data.map((value, j) => value - (sums[j % parts] * parts) / data.length) };
}

/** |u| at each point. */
export function modulus(field: FieldData): Float64Array {
  const { data } = field;
  if (width(field) === 1) return data.map(Math.abs);
  return new Float64Array(data.length / 2).map((_, j) => Math.hypot(data[2 * j], data[2 * j + 1]));
}

export function maxNorm(field: FieldData): number {
  return modulus(field).reduce((largest, value) => Math.max(largest, value), 0);
}

const ownPart = ({ data }: FieldData<Doubles>): Float64Array =>
  data instanceof DistributedArray ? data.own : inMemory(data);

/** The quadrature weight of each point that this process holds, in cells. */
function cellShares({ axes }: Grid, { data }: FieldData<Doubles>): Float64Array {
  const slab = data instanceof DistributedArray ? data.slab : undefined;
  return axes.reduce((outer, basis, axis) => {
    const [first, count] = slab?.axis === axis ? [slab.first, slab.shape[axis]] : [0, basis.points];
    const line = new Float64Array(count).map((_, j) => basis.cellShare(first + j));
    const shares = new Float64Array(outer.length * count);
    for (let i = 0; i < outer.length; i++) for (let j = 0; j < count; j++) shares[i * count + j] = outer[i] * line[j];
    return shares;
  }, Float64Array.of(1));
}

/** ∫|a − b|², as the mean's part and the rest. The two have one type, and ranks may share them. */
export function squares(grid: Grid, a: FieldData<Doubles>, b?: FieldData<Doubles>): { mean: number; varying: number } {
  const [parts, shares, p] = [width(a), cellShares(grid, a), ownPart(a)];
  const q = b ? ownPart(b) : new Float64Array(p.length);
  const integral = (own: number): number =>
    grid.cellVolume * overRanks(a.data instanceof DistributedArray ? a.data.slab.ranks : undefined, "sum", [own])[0];
  let [mean, varying] = [0, 0];
  for (let part = 0; part < parts; part++) {
    let sum = 0;
    for (let j = 0, at = part; j < shares.length; j++, at += parts) sum += shares[j] * (p[at] - q[at]);
    const level = integral(sum) / grid.volume;
    mean += grid.volume * level ** 2;
    for (let j = 0, at = part; j < shares.length; j++, at += parts) varying += shares[j] * (p[at] - q[at] - level) ** 2;
  }
  return { mean, varying: integral(varying) };
}

/** The L² distance of two fields, or the norm of one. */
export function distance(grid: Grid, a: FieldData, b?: FieldData): number {
  const { mean, varying } = squares(grid, b ? difference(a, b) : a);
  return Math.sqrt(mean + varying);
}
