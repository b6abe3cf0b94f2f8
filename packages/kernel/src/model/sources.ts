/** The ways in which a user gives values on the grid. */
import type { Numeric } from "../keys/keys.ts";
import type { FieldData } from "../space/field.ts";

/** The value at a point: a real number, `[re, im]` or `{ re, im }`. */
export type PointFunction = (
  x: number,
  y: number,
  z: number,
) => number | readonly number[] | { re: number; im: number };

/** Values in C order, flat or nested. A flat array of twice the length holds interleaved complex values. */
export type ArrayInput = ArrayLike<number> | readonly ArrayInput[];

/** A column by its name, or by its number from 1. */
type Column = string | number;

export interface FileData<Value = number> {
  readonly file: string;
  readonly field?: string;
  readonly snapshot?: Value;
  readonly column?: Column | readonly Column[];
  readonly coordinates?: Column | readonly Column[];
  readonly scale?: Value | readonly Value[];
  readonly interpolate?: boolean;
  readonly outside?: Value;
}

export interface FunctionFile extends Pick<FileData, "file" | "field" | "column" | "coordinates"> {
  readonly scale?: Numeric;
  readonly outside?: Numeric;
}

export type InitialInput =
  | Numeric
  | PointFunction
  | ArrayInput
  | FieldData
  | { readonly re: ArrayInput; readonly im: ArrayInput }
  | FileData<Numeric>
  | { readonly formula: Numeric; readonly mass?: Numeric }
  | { readonly rough: Numeric; readonly seed?: Numeric; readonly norm?: "l2" | "max" }
  | { readonly white: Numeric; readonly seed?: Numeric; readonly complex?: boolean };

export type DataInput =
  InitialInput | (Extract<InitialInput, { readonly rough: Numeric }> & { readonly complex?: boolean });
