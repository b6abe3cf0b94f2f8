import { DistributedArray, type Doubles, inMemory } from "../engine/ranks/lazy-array.ts";
import { overRanks } from "../engine/ranks/ranks.ts";
import type { FieldData } from "./field.ts";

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
  return { shape: a.shape, dtype: "complex128", data };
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

/** Σ|a − b|², as the mean's part and the rest. Ranks may share the two. */
export function squares(a: FieldData<Doubles>, b?: FieldData<Doubles>): { mean: number; varying: number } {
  const parts = width(a);
  const total = (share: number): number =>
    overRanks(a.data instanceof DistributedArray ? a.data.slab.ranks : undefined, "sum", [share])[0];
  const p = ownPart(a);
  const q = b ? ownPart(b) : new Float64Array(p.length);
  let [mean, varying] = [0, 0];
  for (let part = 0; part < parts; part++) {
    let own = 0;
    for (let j = part; j < p.length; j += parts) own += p[j] - q[j];
    const sum = total(own);
    const level = (sum * parts) / a.data.length;
    mean += sum * level;
    for (let j = part; j < p.length; j += parts) varying += (p[j] - q[j] - level) ** 2;
  }
  return { mean, varying: total(varying) };
}
