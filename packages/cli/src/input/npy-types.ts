/** NumPy's numeric types, read as doubles. */
import { ProblemError } from "@dispersive/kernel";
import { quote } from "@dispersive/kernel/internal";
import { bytesOf } from "../files/io.ts";

type Read = (view: DataView, at: number, isLittle: boolean) => number;

export interface NpyType {
  readonly isComplex: boolean;
  /** The bytes of one real number. */
  readonly size: number;
  /** Turns bytes into the doubles of `into`. */
  convert(view: DataView, into: Float64Array): void;
}

/** A float from the 16 bits of its sign and exponent, and a significand from 0 to 2. */
function assemble(top: number, significand: number): number {
  const exponent = top & 0x7fff;
  return (top & 0x8000 ? -1 : 1) * (exponent === 0x7fff ? NaN : significand * 2 ** (exponent - 16383));
}

const half: Read = (view, at, isLittle) => {
  const bits = view.getUint16(at, isLittle);
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
};

/** The 80 bits of x86, followed by padding. */
const extended: Read = (view, at) =>
  assemble(view.getUint16(at + 8, true), Number(view.getBigUint64(at, true)) / 2 ** 63);

/** IEEE's 128 bits, as on ARM. */
const quadruple: Read = (view, at) =>
  assemble(view.getUint16(at + 14, true), 1 + Number(view.getBigUint64(at + 6, true)) / 2 ** 64);

/** NumPy has one name for both. In the x86 form, the leading bit is set exactly where the exponent is not zero. */
function longDouble(view: DataView, size: number, path: string): Read {
  let [isExtended, largest, hasTop] = [true, 0, false];
  for (let at = 0; at < view.byteLength; at += size) {
    const exponent = view.getUint16(at + 8, true) & 0x7fff;
    isExtended &&= exponent > 0 === view.getUint8(at + 7) >= 128;
    if (exponent < 0x7fff) largest = Math.max(largest, exponent);
    hasTop ||= view.getUint16(at + size - 2, true) !== 0;
  }
  if (size === 12 || !hasTop || (isExtended && Math.abs(largest - 16383) < 1024)) return extended;
  if (!isExtended) return quadruple;
  throw new ProblemError(path, "its long doubles could be those of x86 or of ARM. Save it as float64 or complex128.");
}

const READERS: Readonly<Record<string, Read>> = {
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  f2: half,
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

/** `descr` is NumPy's name for the type, such as `<c16`. */
export function npyType(descr: string, path: string): NpyType {
  const [, order, kind, bytes] = /^([<>|=]?)([biufc])(\d+)$/.exec(descr) ?? [];
  const [isComplex, isLittle] = [kind === "c", order !== ">"];
  const size = Number(bytes) / (isComplex ? 2 : 1);
  const name = `${isComplex ? "f" : kind}${size}`;
  const isLong = name === "f12" || name === "f16";
  if (!isLong && !READERS[name]) {
    throw new ProblemError(path, `its type ${quote(descr)} is not a number. Save it as float64 or complex128.`);
  }
  const convert = (view: DataView, into: Float64Array): void => {
    if (isLong && !isLittle) {
      for (let at = 0; at < view.byteLength; at += size) new Uint8Array(view.buffer, at, size).reverse();
    }
    if (name === "f8" && isLittle) {
      bytesOf(into).set(bytesOf(view));
      return;
    }
    const read = isLong ? longDouble(view, size, path) : READERS[name];
    for (let j = 0; j < into.length; j++) into[j] = read(view, j * size, isLittle);
  };
  return { isComplex, size, convert };
}
