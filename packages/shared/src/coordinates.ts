/** The coordinates in a problem's own names and units, for pictures, exports and messages. */
import type { GridSpec } from "@dispersive/kernel";
import type { CoordinateLabel } from "@dispersive/kernel/internal";

export interface Coordinate extends CoordinateLabel {
  readonly name: string;
}

export function axisOf(grid: GridSpec, key: "r" | "x" | "y" | "z"): Coordinate {
  const { name = key, unit } = grid[key] ?? {};
  return { name, unit };
}

export const timeOf = ({ time: { name = "t", unit } }: { readonly time: CoordinateLabel }): Coordinate => ({
  name,
  unit,
});

export const wavenumberOf = ({ name, unit }: Coordinate): Coordinate => ({
  name: `k${name}`,
  unit: unit && (/^\p{L}+$/u.test(unit) ? `1/${unit}` : `1/(${unit})`),
});

/** The words for a map over an axis and the time, which need not be a time if it has another name. */
export const overBoth = (axis: Coordinate, time: Coordinate): string =>
  time.name === "t" ? "in space and time" : `in ${axis.name} and ${time.name}`;

/** "t (ps)" */
export const withUnit = ({ name, unit }: Coordinate): string => (unit ? `${name} (${unit})` : name);

/** "t = 3 ps" */
export const valueText = ({ name, unit }: Coordinate, value: string): string =>
  `${name} = ${value}${unit ? ` ${unit}` : ""}`;
