/** What is drawn of a run's fields. */
import type { FieldData } from "@dispersive/kernel";
import { type Lookup, largestSize, lookupIn, lookupOf, piecesOf, type Stretches } from "./pieces.ts";
import type { SavedFields } from "./run.ts";
import { strideOf } from "./sampling.ts";

export interface Quantity {
  readonly label: string;
  /** The fields that it is made of, and a name for them together. */
  readonly fields: readonly string[];
  readonly symbol: string;
  readonly isSigned: boolean;
  /** It runs from −π to π, and is NaN where it means nothing. */
  readonly isAngle?: boolean;
  /** It is an integral along one axis, and so the same on every slice across that. */
  readonly isColumn?: boolean;
  /** Its value at each point. */
  at(snapshot: number): Float64Array;
  /** For an angle: how strongly it shows at each point, from 0 to 1. */
  opacity?(snapshot: number): Float64Array;
  /** The same, a stretch at a time. */
  inPieces?(snapshot: number): Pieces;
}

interface Pieces {
  readonly at: Stretches;
  readonly opacity?: Stretches;
}

/** A quantity point by point, in pieces if it can be had so. */
export function lookupsOf(quantity: Quantity, snapshot: number, size: number): { at: Lookup; opacity?: Lookup } {
  const pieces = quantity.inPieces?.(snapshot);
  if (pieces) return { at: lookupIn(pieces.at, size), opacity: pieces.opacity && lookupIn(pieces.opacity, size) };
  return { at: lookupOf(quantity.at(snapshot)), opacity: quantity.opacity && lookupOf(quantity.opacity(snapshot)) };
}

function readBy(run: SavedFields, inPieces: (snapshot: number) => Pieces): Pick<Quantity, "at" | "inPieces"> {
  return { inPieces, at: (snapshot) => inPieces(snapshot).at(0, run.grid.size) };
}

/** What a snapshot holds, whatever it is stored as. */
export function kindOf(run: SavedFields, name: string, snapshot: number): "zero" | "real" | "complex" {
  const largest = [0, 0];
  for (const [from, to] of piecesOf(run.grid.size)) {
    const { dtype, data } = run.stretch(name, snapshot, from, to);
    if (dtype === "float64") return "real";
    for (let j = 0; j < data.length; j++) largest[j % 2] = Math.max(largest[j % 2], Math.abs(data[j]));
  }
  return largest[1] < 1e-10 * largest[0] ? "real" : largest[1] > 0 ? "complex" : "zero";
}

/** Math.hypot is slow, and needed only where squares overflow or underflow. */
export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < Infinity ? Math.sqrt(square) : Math.hypot(re, im);
}

/** A number at each point, from the real and imaginary parts there. It takes over the field's array. */
export function pointwise({ dtype, data }: FieldData, value: (re: number, im: number) => number): Float64Array {
  const isComplex = dtype === "complex128";
  const size = isComplex ? data.length / 2 : data.length;
  for (let j = 0; j < size; j++) data[j] = isComplex ? value(data[2 * j], data[2 * j + 1]) : value(data[j], 0);
  return data.subarray(0, size);
}

export type Part = "modulus" | "density" | "real" | "imaginary" | "phase";

/** Below this share of the largest modulus, numerical error decides the phase. */
const LEAST_FOR_PHASE = 1e-6;
/** From this share up it shows in full. */
const FULL_PHASE = 0.4;

function phaseOf(run: SavedFields, name: string): Quantity {
  const { size } = run.grid;
  const inPieces = (snapshot: number): Required<Pieces> => {
    const sizes: Stretches = (from, to) => pointwise(run.stretch(name, snapshot, from, to), modulus);
    const peak = largestSize(lookupIn(sizes, size), size);
    const opacity: Stretches = (from, to) =>
      sizes(from, to).map((own) => (own > LEAST_FOR_PHASE * peak ? Math.min(1, own / (FULL_PHASE * peak)) : 0));
    const at: Stretches = (from, to) => {
      const shares = opacity(from, to);
      const angles = pointwise(run.stretch(name, snapshot, from, to), (re, im) => Math.atan2(im, re));
      return angles.map((angle, j) => (shares[j] > 0 ? angle : NaN));
    };
    return { at, opacity };
  };
  const opacity = (snapshot: number): Float64Array => inPieces(snapshot).opacity(0, size);
  const words = { label: `arg ${name}`, fields: [name], symbol: name };
  return { ...words, isSigned: true, isAngle: true, ...readBy(run, inPieces), opacity };
}

export function partOf(run: SavedFields, name: string, part: Part): Quantity {
  if (part === "phase") return phaseOf(run, name);
  const parts: Record<typeof part, [label: string, value: (re: number, im: number) => number]> = {
    modulus: [`|${name}|`, modulus],
    density: [`|${name}|²`, (re, im): number => re * re + im * im],
    real: [`Re ${name}`, (re): number => re],
    imaginary: [`Im ${name}`, (_, im): number => im],
  };
  const [label, value] = parts[part];
  const values = readBy(run, (snapshot) => ({
    at: (from, to) => pointwise(run.stretch(name, snapshot, from, to), value),
  }));
  return { label, fields: [name], symbol: name, isSigned: part === "real" || part === "imaginary", ...values };
}

/** A real field with its sign, a complex one by its modulus. One that is stored as complex may yet stay real. */
export function ofField(run: SavedFields, name: string): Quantity {
  const last = run.count - 1;
  const staysReal = (): boolean => [last, 1].every((snapshot) => kindOf(run, name, snapshot) === "real");
  const isSigned = last > 0 ? staysReal() : run.stretch(name, 0, 0, 1).dtype === "float64";
  return isSigned ? { ...partOf(run, name, "real"), label: name } : partOf(run, name, "modulus");
}

/** The integral of a quantity along an axis, by the trapezoidal rule, as an absorption image shows a cloud. */
export function columnOf(run: SavedFields, quantity: Quantity, axis: number, name: string): Quantity {
  const { size, shape, axes } = run.grid;
  const [stride, { points, spacing, isPeriodic }] = [strideOf(shape, axis), axes[axis]];
  const placeOf = (point: number): number => Math.floor(point / (stride * points)) * stride + (point % stride);
  const inPieces = (snapshot: number): Pieces => {
    const { at } = lookupsOf(quantity, snapshot, size);
    const sums = new Float64Array(size / points);
    for (let point = 0; point < size; point++) {
      const isEnd = !isPeriodic && (Math.floor(point / stride) % points) % (points - 1) === 0;
      sums[placeOf(point)] += (isEnd ? spacing / 2 : spacing) * at(point);
    }
    return { at: (from, to) => new Float64Array(to - from).map((_, j) => sums[placeOf(from + j)]) };
  };
  return { ...quantity, label: `∫ ${quantity.label} d${name}`, isColumn: true, ...readBy(run, inPieces) };
}

function spinorDensity(run: SavedFields, fields: readonly string[]): Quantity {
  const values = readBy(run, (snapshot) => ({
    at: (from, to) =>
      fields
        .map((name) => pointwise(run.stretch(name, snapshot, from, to), (re, im) => re * re + im * im))
        .reduce((sum, squares) => sum.map((value, j) => value + squares[j])),
  }));
  const symbol = run.record.lastFields?.some((name) => /^psi/.test(name) && !fields.includes(name))
    ? fields.join()
    : "Ψ";
  return { label: `|${symbol}|²`, fields, symbol, isSigned: false, ...values };
}

export function quantitiesOf(run: SavedFields): Quantity[] {
  const { problem, fields } = run.record;
  const isRate = (name: string): boolean => name.endsWith("_t") || (name === "ut" && problem.equation !== "pde");
  const spinor = problem.equation === "kgd" ? fields.filter((name) => name.startsWith("psi")) : [];
  const plain = fields.filter((name) => !spinor.includes(name) && (!isRate(name) || fields.every(isRate)));
  return [...plain.map((name) => ofField(run, name)), ...(spinor.length > 0 ? [spinorDensity(run, spinor)] : [])];
}
