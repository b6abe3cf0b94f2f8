/** A figure of a few charts or maps, with the words and the size that the user chose. */
import { ProblemError } from "@dispersive/kernel";
import type { PlotView } from "@dispersive/kernel/internal";
import { type Heading, heading, inGroups, MARGIN, sideBySide, stacked, titled } from "./compose.ts";
import { type HeatMap, heatMap } from "./heat-map.ts";
import { type Chart, lineChart } from "./line-chart.ts";
import type { Panel, Size } from "./style.ts";

export type Picture = HeatMap | Chart;

export interface Layout extends Pick<PlotView, "title" | "xlabel" | "ylabel"> {
  /** That of the whole figure. */
  readonly size?: Size;
  /** It has no heading, as a figure with a caption needs none. */
  readonly bare?: boolean;
}

const WIDE = { width: 876, height: 440 };
const SQUARE = { width: 696, height: 580 };
/** The size of each of several. */
const SMALL = { width: 460, height: 400 };
/** The labels and the colour bar leave a smaller picture no room. */
const LEAST = { width: 200, height: 140 };
export const IN_A_ROW = 3;

const isMap = (picture: Picture): picture is HeatMap => "raster" in picture;

export const draw = (picture: Picture, size: Size): Panel =>
  isMap(picture) ? heatMap(picture, size) : lineChart(picture, size);

export const labelled = <One extends Picture>(picture: One, { xlabel, ylabel }: Layout = {}): One => ({
  ...picture,
  x: { ...picture.x, label: xlabel ?? picture.x.label },
  y: { ...picture.y, label: ylabel ?? picture.y.label },
});

export function sheet(words: Heading, pictures: readonly Picture[], layout: Layout = {}): Panel {
  const { size, bare, title } = layout;
  const [first] = pictures;
  // Several pictures need their titles to be told apart. A lone bare one has only the title that it is given.
  const isTitleInside = bare && pictures.length === 1;
  const rows = inGroups(isTitleInside ? [{ ...first, title: title ?? "" }] : pictures, IN_A_ROW);
  const hasHeading = !bare || (title !== undefined && !isTitleInside);
  const top = { ...words, title: title ?? words.title, ...(bare && { lines: [], alert: undefined }) };
  let cell = pictures.length > 1 ? SMALL : isMap(first) && first.isToScale ? SQUARE : WIDE;
  if (size) {
    const width = size.width - (hasHeading ? 2 * MARGIN : 0);
    const height = size.height - (hasHeading ? 2 * MARGIN + heading(top, width).height : 0);
    cell = { width: width / rows[0].length, height: height / rows.length };
    if (cell.width < LEAST.width || cell.height < LEAST.height) {
      const cause = `it leaves a picture less than ${LEAST.width} by ${LEAST.height}.`;
      throw new ProblemError("--size", `${cause} Give a larger one${bare ? "" : ", or add --bare"}.`);
    }
  }
  const body = stacked(rows.map((row) => sideBySide(row.map((picture) => draw(labelled(picture, layout), cell)))));
  return { ...(hasHeading ? titled(top, body) : body), ...size };
}
