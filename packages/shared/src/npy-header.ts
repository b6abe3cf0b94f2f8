/** Writes the header of NumPy's .npy format. */
import type { FieldData } from "@dispersive/kernel";

export const MAGIC = "\x93NUMPY";

/** Our headers all have this length, so that the count of snapshots can be rewritten in place. */
export const HEADER_BYTES = 128;
export const DESCR = { complex128: "<c16", float64: "<f8" } as const;

export const npyHeader = ({ dtype, shape }: Pick<FieldData, "dtype" | "shape">): Uint8Array =>
  headerOfType(DESCR[dtype], shape);

export function headerOfType(descr: string, shape: readonly number[]): Uint8Array {
  const tuple = `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;
  const table = `{'descr': '${descr}', 'fortran_order': False, 'shape': ${tuple}, }`;
  const length = HEADER_BYTES - 10;
  const header = `${MAGIC}\x01\x00${String.fromCharCode(length)}\x00${table.padEnd(length - 1)}\n`;
  return Uint8Array.from(header, (letter) => letter.charCodeAt(0));
}
