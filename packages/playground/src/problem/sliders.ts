/** The numbers of a problem that get a slider. */

import { roundUp } from "@dispersive/figures";
import { isTable } from "@dispersive/kernel/internal";
import type { Path, Setup } from "./setup.ts";

export interface Slider {
  readonly path: Path;
  readonly label: string;
  readonly value: number;
  /** Whether it acts on the running wave. Any other only shapes the start, the grid or the times. */
  readonly isLive: boolean;
}

const MOST_SLIDERS = 24;
/** Parameters that are no coefficients of the equation. */
const NO_COEFFICIENTS = ["noise", "dealias", "invariants", "primitive"];

function leavesOf(value: unknown, path: Path): { path: Path; value: unknown }[] {
  if (typeof value !== "object" || value === null) return [{ path, value }];
  const inner = Object.entries(value).filter(([name]) => path.length > 2 || !NO_COEFFICIENTS.includes(name));
  return inner
    .slice(0, 100)
    .flatMap(([name, item]) => leavesOf(item, [...path, Array.isArray(value) ? Number(name) : name]));
}

/** The names that the formulas within a value read, also by way of constants and data. */
function namesRead(value: unknown, definitions: ReadonlyMap<string, unknown>): Set<string> {
  const namesIn = (item: unknown): string[] =>
    leavesOf(item, ["parameters"]).flatMap(
      ({ value }) => (typeof value === "string" && value.match(/\p{L}[\p{L}\d_₀-₉]*/gu)) || [],
    );
  const names = new Set(namesIn(value));
  // A ground state is found once, at the start.
  for (const name of names)
    if (!Object(definitions.get(name)).groundState)
      for (const other of namesIn(definitions.get(name))) names.add(other);
  return names;
}

export function slidersOf({ problem }: Setup): Slider[] {
  const [constants, data] = [problem.constants, problem.data].map((table) =>
    isTable(table) ? Object.entries(table) : [],
  );
  const definitions = new Map([...constants, ...data]);
  const acting = namesRead(problem.parameters, definitions);
  const framing = namesRead([problem.grid, problem.time], definitions);
  const named = constants.map(([label, value]) => ({
    ...{ path: ["constants", label], label, value },
    isLive: acting.has(label) && !framing.has(label),
  }));
  const plain = leavesOf(problem.parameters, ["parameters"]).map(({ path, value }) => {
    const place = path.at(-2);
    return { path, value, label: `${path.at(-1)}${typeof place === "number" ? ` ${place + 1}` : ""}`, isLive: true };
  });
  const all = [...plain, ...named].filter((one): one is Slider => Number.isFinite(one.value));
  return all.sort((a, b) => Number(b.isLive) - Number(a.isLive)).slice(0, MOST_SLIDERS);
}

/** From zero to about twice the value, in a hundred round notches. */
export function travelOf(value: number): { low: number; high: number; notch: number } {
  const reach = roundUp(2 * Math.abs(value)) || 1;
  const notch = 10 ** Math.floor(Math.log10(reach / 100) + 1e-9);
  return { low: value < 0 ? -reach : 0, high: value < 0 ? 0 : reach, notch };
}
