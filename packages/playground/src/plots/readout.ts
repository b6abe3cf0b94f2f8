/** The values under the pointer. */

import { type Range, typeset } from "@dispersive/figures";
import { figureWithin } from "@dispersive/kernel/internal";
import type { PlotAxis } from "./frame.ts";
import type { LinePlot } from "./lines.ts";
import type { Panel } from "./scene.ts";

const placeOn = ({ label, range }: PlotAxis, value: number): string =>
  `${label} = ${typeset(Number(figureWithin(value, range[1] - range[0], 4)), 17)}`;

/** Of equal cells, the one that holds a value, and its centre. */
function cellAt([low, high]: Range, cells: number, value: number): [cell: number, centre: number] {
  const cell = Math.max(0, Math.min(cells - 1, Math.floor((cells * (value - low)) / (high - low))));
  return [cell, low + ((cell + 0.5) * (high - low)) / cells];
}

function nearest(places: ArrayLike<number>, place: number): number {
  let best = 0;
  for (let j = 1; j < places.length; j++) if (Math.abs(places[j] - place) < Math.abs(places[best] - place)) best = j;
  return best;
}

/** The marker that is nearest on the page. */
function markerAt({ lines, x, y }: LinePlot, place: readonly number[]): string[] {
  const markers = lines.flatMap((line) =>
    Array.from(line.x, (across, j) => ({ name: line.name ?? "", at: [across, line.y[j]] })),
  );
  const gaps = markers.map(({ at }) =>
    Math.hypot(...[x, y].map(({ range }, k) => (at[k] - place[k]) / (range[1] - range[0]))),
  );
  const { name, at } = markers[nearest(gaps, 0)];
  return [name, `${x.label} = ${typeset(at[0], 6)}`, `value: ${typeset(at[1], 6)}`];
}

export function readoutOf({ plot, title }: Panel, [x, y]: readonly number[]): string[] {
  const named = (name: string, value = NaN): string[] =>
    Number.isFinite(value) ? [`${name}: ${typeset(value, 5)}`] : [];
  if (!("lines" in plot)) {
    const [column, across] = cellAt(plot.edges[0], plot.bitmap.canvas.width, x);
    const [row, up] = cellAt(plot.edges[1], plot.bitmap.canvas.height, y);
    return [placeOn(plot.x, across), placeOn(plot.y, up), ...named("value", plot.valueAt(column, row))];
  }
  const lines = plot.lines.filter((line) => line.x.length > 0);
  const last = lines.at(-1);
  if (!last) return [];
  if (last.style === "dots" || last.style === "rings") return markerAt(plot, [x, y]);
  const values = lines.flatMap((line) => named(line.name ?? title, line.y[nearest(line.x, x)]));
  return [placeOn(plot.x, last.x[nearest(last.x, x)]), ...values];
}
