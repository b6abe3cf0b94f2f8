/** A run so far as NumPy's .npz: a zip of .npy files, named and shaped as in a run folder. */
import type { FieldData, Snapshot } from "@dispersive/kernel";
import { npyHeader } from "@dispersive/shared";
import { zipSync } from "fflate";
import type { Simulation } from "./simulation.ts";

function npy(
  shape: readonly number[],
  parts: readonly ArrayLike<number>[],
  dtype: FieldData["dtype"] = "float64",
): Uint8Array {
  const header = npyHeader({ dtype, shape });
  const bytes = new Uint8Array(header.length + 8 * parts.length * parts[0].length);
  bytes.set(header);
  const values = new Float64Array(bytes.buffer, header.length);
  for (const [j, part] of parts.entries()) values.set(part, j * part.length);
  return bytes;
}

function arraysOf(simulation: Simulation, kept?: readonly string[]): [name: string, bytes: Uint8Array][] {
  const { latest, observed } = simulation;
  const saved = simulation.past.filter(({ isSaved }) => isSaved).map(({ state }) => state);
  const states = saved.at(-1) === latest ? saved : [...saved, latest];
  const stack = (
    shape: readonly number[],
    part: (state: Snapshot) => ArrayLike<number>,
    dtype?: FieldData["dtype"],
  ): Uint8Array => npy([states.length, ...shape], states.map(part), dtype);
  const arrays: [string, Uint8Array][] = [["t", stack([], ({ time }) => [time])]];
  for (const [name, { shape, dtype }] of Object.entries(latest.fields)) {
    if (kept?.includes(name) === false) arrays.push([`last_${name}`, npy(shape, [latest.fields[name].data], dtype)]);
    else arrays.push([name, stack(shape, ({ fields }) => fields[name].data, dtype)]);
  }
  for (const name of Object.keys(latest.invariants))
    arrays.push([name, stack([], ({ invariants }) => [invariants[name]])]);
  for (const [name, values] of observed) arrays.push([`observables_${name}`, npy([values.length], [values])]);
  if (latest.origin) arrays.push(["origin", stack([latest.origin.length], ({ origin = [] }) => origin)]);
  return arrays;
}

/** `kept` is `output.fields`. */
export function npzOf(
  simulations: readonly Simulation[],
  changes: readonly number[],
  kept?: readonly string[],
): Uint8Array<ArrayBuffer> {
  const { grid } = simulations[0].solver;
  const files: Record<string, Uint8Array> = {};
  for (const [axis, { name, points }] of grid.axes.entries())
    files[`${name}.npy`] = npy([points], [grid.coordinates(axis)]);
  for (const [index, simulation] of simulations.entries()) {
    for (const [name, bytes] of arraysOf(simulation, kept)) files[`${index > 0 ? "compare_" : ""}${name}.npy`] = bytes;
  }
  if (changes.length > 0) files["changed_by_hand.npy"] = npy([changes.length], [changes]);
  return zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>;
}
