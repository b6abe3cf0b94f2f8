/** The plots of a steady wave and of its eigenvalues. */
import { rangeOf } from "@dispersive/figures";
import type { Stability, View } from "../worker/protocol.ts";
import { Bitmap, type Colouring } from "./bitmap.ts";
import type { Line } from "./lines.ts";
import { peakOf } from "./ranges.ts";
import { type Panel, SCHEME_COLOURS, spaceAxis } from "./scene.ts";

function wavePlot(
  { curve, plane, isSigned }: NonNullable<Stability["wave"]>,
  view: View,
  isDark: boolean,
): Panel["plot"] {
  const x = spaceAxis(view, 0);
  if (!plane) {
    const [low, high] = rangeOf([0, ...rangeOf(curve.y)]);
    const y = { label: "", range: [1.05 * low, 1.05 * high] as const };
    return { x, y, lines: [{ ...curve, colour: SCHEME_COLOURS[0], style: "filled" }] };
  }
  const { columns, rows, values } = plane;
  const colouring: Colouring = { peak: peakOf(rangeOf(values)) || 1, palette: isSigned ? "signed" : "sizes", isDark };
  const [y, bitmap] = [spaceAxis(view, 1), new Bitmap()];
  bitmap.paint(plane, { columns, rows }, (row) => ({ values: values.subarray(row * columns) }), colouring);
  const edges = [x.range, y.range] as const;
  const valueAt = (column: number, row: number): number => values[row * columns + column];
  return { x, y, bitmap, colouring, edges, contours: { lines: [], within: edges }, valueAt, isToScale: true };
}

export function stabilityPanels({ wave, spectrum }: Stability, view: View, isDark: boolean): Panel[] {
  const lines = spectrum.series.map(
    ({ name, x, y, colour = SCHEME_COLOURS[0], isOpen }): Line => ({
      name,
      x,
      y,
      colour,
      style: isOpen?.[0] ? "rings" : "dots",
    }),
  );
  const plot = {
    x: { label: spectrum.x.label, range: spectrum.x.range ?? ([0, 1] as const) },
    y: { label: "", range: spectrum.y.range ?? ([0, 1] as const) },
    lines,
  };
  return [
    ...(wave ? [{ area: "state", title: `${wave.label} of the steady wave`, plot: wavePlot(wave, view, isDark) }] : []),
    { area: "eigenvalues", title: `${spectrum.title}: ${spectrum.y.label}`, plot },
  ];
}
